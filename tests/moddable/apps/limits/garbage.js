// Posts the effects whose frames allocate. In a stripped build some built-ins do that would not otherwise.

import "install";
import { kelvin } from "embedded:peripheral/LED/color";
import { drawImage, fillRect, image } from "embedded:peripheral/LED/draw";
import { breathe, crossfade, during, fade, rainbow, repeat, sequence } from "embedded:peripheral/LED/effects";
import Layers from "embedded:peripheral/LED/Layers";
import { grid } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import { text } from "embedded:peripheral/LED/text";
import { NullI2C } from "idle";
import { makers } from "makers";

const pixels = new Pixels({
	drivers: [new SNLED2735({ communication: { io: NullI2C } })],
	layout: grid({ width: 16, height: 12, order: "W" }),
	currentLimit: 50,
});
const all = {
	...makers,
	"a breath of what is drawn": () => sequence(breathe(pixels, { color: "drawn" })),
	text: () => text(pixels, { string: "a long one, with é and 😀", step: 10, glyphs: { é: Array(7).fill("#") } }),
	"effects in time": () =>
		repeat(sequence(fade(pixels, { duration: 90 }), during(70, crossfade(pixels, rainbow(pixels))))),
	layers() {
		const layers = new Layers({ pixels });
		const [back, top] = [layers.add(), layers.add()];
		layers.play(top, text(top, { string: "Hi", once: true }));
		return layers.combine(rainbow(back));
	},
	"images and whites"() {
		const heart = image([".r.", "rrr"], { r: 0xff0000 });
		const plain = { ...heart, palette: [0xff] };
		drawImage(pixels, plain);
		return time => {
			drawImage(pixels, heart, time / 100);
			drawImage(pixels, plain);
			fillRect(pixels, kelvin(2000 + time), 0, 5, time / 100, 2);
		};
	},
	"an app's own drawing": () => time => {
		pixels.fadeBy(0.1);
		pixels.setPixel(pixels.indexAt(time % pixels.width, pixels.height / 2), 0xff);
		pixels.fill(pixels.makeHSB(time, 1000, 500));
		pixels.setPixel(1, pixels.makeRGB(time, 0, 9) ^ pixels.getPixel(2));
	},
};

// The first use of a grid makes its table.
pixels.indexAt(0, 0);

const wasteful = Object.keys(all).filter(name => {
	const effect = all[name](pixels);
	const { slots, bytes } = engine.allocated(() => {
		for (let i = 0; i < 50; i++) {
			effect.fire?.(i);
			if (effect.color >= 0) effect.color = i;
			effect(16 * i);
			pixels.update();
		}
	});
	return slots || bytes;
});
screen.postMessage(`${Object.keys(all).length} effects, garbage from [${wasteful}]`);
