// Runs on XS around an app: gives it a simulated `device`, and prints what happens as lines of JSON.

import makeScene from "scene";
import { FRAME_TIME, makeLook, type Frame } from "xs-led-drivers/picture";
import { Simulator, type Scene } from "xs-led-drivers/simulator";

export type Message = { layout: Scene["layout"] } | { frame: Frame } | { trace: string } | { error: string };

function post(message: Message): void {
	engine.print(`${JSON.stringify(message)}\n`);
}

function fail(error: unknown): never {
	post({ error: String(error) });
	return engine.exit(1);
}

const simulator = new Simulator();
let line = "";
Object.assign(globalThis, {
	device: simulator.device,
	trace(...parts: unknown[]) {
		const lines = (line + parts.join("")).split("\n");
		line = lines.pop()!;
		lines.forEach(trace => post({ trace }));
	},
});
const scene = makeScene(simulator);
if (!Array.isArray(scene?.chips) || !Array.isArray(scene.layout))
	fail("the scene's function must return { chips, layout }, each an array");
const look = makeLook(simulator, scene);

/** Ends early when the app has nothing more to wait for. */
export async function play(seconds: number, main: unknown): Promise<void> {
	try {
		if (typeof main === "function")
			main();
		post({ layout: scene.layout });
		for (let due = simulator.now, end = due + seconds * 1000, waiting = true; waiting && due < end;) {
			// By the millisecond, so that the app's promises settle on time.
			for (due += FRAME_TIME; waiting && simulator.now < due - 1e-6; waiting = simulator.advance(0))
				await simulator.advance(Math.min(1, due - simulator.now));
			throwRejection();
			post({ frame: look() });
			if (simulator.violations.length)
				fail(simulator.violations[0]);
		}
	}
	catch (error) {
		fail(error);
	}
}
