// Runs on XS for RV32 before an app that starts one Animation, with IO that does nothing. `measure` prints a frame's
// mean cost.

import Animation from "embedded:peripheral/LED/Animation";
import { NullI2C } from "../suites/idle.js";

const WARM_UP = 40;
const FRAMES = 20;

let effect;

globalThis.device = { I2C: { default: { io: NullI2C } } };
Animation.prototype.start = given => (effect = given);

export function measure(pixels) {
	let instructions = 0;
	for (let frame = -WARM_UP; frame < FRAMES; frame++) {
		const time = 16 * (WARM_UP + frame);
		const count = engine.instructions(() => {
			effect(time);
			pixels.update();
		});
		if (frame >= 0) instructions += count / FRAMES;
	}
	engine.print(JSON.stringify(instructions));
}
