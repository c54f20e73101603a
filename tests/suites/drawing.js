// What an app draws for itself: by x and y, with trails, on dimmed layers and in colours that change.

import Animation from "embedded:peripheral/LED/Animation";
import Display from "embedded:peripheral/LED/Display";
import * as effects from "embedded:peripheral/LED/effects";
import Layers from "embedded:peripheral/LED/Layers";
import { grid, strip } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import { text } from "embedded:peripheral/LED/text";
import * as assert from "uvu/assert";
import { duties, group, open, range, refuses, sn3193, sn3218, snledI2C, snledShared, throws } from "./rig.js";
import { mixed, stage } from "./stages.js";

const cells = more => grid({ width: 3, height: 2, order: "W", stride: 3, ...more });

group("an app's own drawing", test => {
	test("indexAt finds the LED in a cell, on a Pixels and on a layer, so that drawing clips itself", () => {
		const { chip, pixels } = stage(cells({ x: 1, y: 2 }).filter((_, i) => i !== 4));
		for (const canvas of [pixels, new Layers({ pixels }).add()]) {
			assert.equal([canvas.width, canvas.height], [4, 4]);
			assert.equal(
				[
					[1, 2],
					[3.9, 2.9],
					[3, 3],
					[2, 3],
					[0, 0],
					[4, 2],
					[1, 4],
					[-0.5, 3],
					[2 ** 32 + 1, 2],
					[1, -Infinity],
				].map(([x, y]) => canvas.indexAt(x, y)),
				[0, 2, 4, -1, -1, -1, -1, -1, -1, -1],
			);
			refuses(() => canvas.indexAt(1), /x and y must be numbers, not undefined/);
		}
		range(12).forEach(x => pixels.setPixel(pixels.indexAt(x - 4, 3), 0xffffff));
		pixels.update();
		assert.equal(duties(chip, 6), [0, 0, 0, 255, 0, 255]);
		refuses(() => stage([{ channels: [0], x: 0.5, y: 0 }]).pixels.indexAt(0, 0), /layout\[0\].x, as a grid cell/);
	});

	test("an app keeps a width and a height of its own", () => {
		const { leds, pixels } = stage([{ channels: [0] }]);
		class Matrix extends Pixels {
			height = 7;
			constructor(options) {
				super(options);
				this.width = 9;
			}
		}
		pixels.width = 5;
		pixels.width++;
		const matrix = new Matrix({ drivers: [leds], layout: cells() });
		assert.equal([pixels.width, matrix.width, matrix.height, matrix.indexAt(1, 1)], [6, 9, 7, 4]);
	});

	test("fadeBy darkens all that is drawn, and any share reaches black", () => {
		const { pixels, at } = stage(strip({ length: 2 }));
		pixels.setPixels([0xc86400, 0xffffff]);
		assert.equal(
			[0, 0.1, 0.5, 1].map(share => at(() => pixels.fadeBy(share)).slice(0, 4)),
			[
				[200, 100, 0, 255],
				[180, 90, 0, 229],
				[90, 45, 0, 114],
				[0, 0, 0, 0],
			],
		);
		const layer = new Layers({ pixels }).add();
		for (const share of [0.02, 1e-9]) {
			layer.fill(0xffffff);
			range(255).forEach(() => layer.fadeBy(share));
			assert.is(layer.getPixel(1), 0);
		}
		[-0.1, 20, NaN, "0.5", undefined].forEach(share =>
			refuses(() => pixels.fadeBy(share), /share must be a number from 0 to 1/),
		);
	});

	test("a layer's brightness fades it into what is under it, and leaves its drawing", () => {
		const { pixels, at } = stage();
		const layers = new Layers({ pixels });
		const [back, solid, top] = [layers.add(), layers.add({ solid: true }), layers.add()];
		const effect = layers.combine();
		back.fill(0x0000c8);
		solid.setPixel(1, 0x640000);
		top.setPixel(2, 0x00ff00);
		const shown = (...values) => {
			[back.brightness, solid.brightness, top.brightness] = values;
			return at(effect, 0).slice(0, 9);
		};
		assert.equal(shown(255, 127, 127), [0, 0, 200, 50, 0, 101, 0, 127, 101]);
		assert.equal(shown(64, 0, 999), [0, 0, 50, 0, 0, 50, 0, 255, 0]);
		refuses(() => (back.brightness = "dim"), /brightness must be a number/);
		assert.equal([back.brightness, top.brightness, solid.getPixel(1)], [64, 255, 0x640000]);
	});

	test("played with clear: false, a crossfade starts from the layer's picture", () => {
		const { pixels, at } = stage();
		const layers = new Layers({ pixels });
		const layer = layers.add();
		const effect = layers.combine();
		layer.fill(200);
		layers.play(
			layer,
			effects.crossfade(layer, () => layer.fill(100)),
			{ clear: false },
		);
		refuses(() => layers.play(layer, effect, { clear: 0 }), /clear must be true or false/);
		refuses(() => layers.play(layer, effect, false), /{ clear: false }/);
		assert.equal(
			[0, 500, 1000].map(time => at(effect, time)[2]),
			[200, 150, 100],
		);
	});

	test("an effect's colour can be read and set, and shows with the next frame", () => {
		for (const [name, time] of [
			["blink", 0],
			["breathe", 1000],
			["ripple", 1250],
			["flash", 0],
			["splash", 0],
		]) {
			const { pixels, at } = stage();
			const effect = effects[name](pixels, { color: 0xc80000 });
			effect.fire?.(0);
			assert.equal([name, effect.color, at(effect, time).slice(0, 3)], [name, 0xc80000, [200, 0, 0]]);
			effect.color = 0x006400;
			["red", -1, undefined].forEach(wrong => refuses(() => (effect.color = wrong), /color must be/));
			assert.equal([name, effect.color, at(effect, time).slice(0, 3)], [name, 0x006400, [0, 100, 0]]);
			if (!effect.fire) continue;
			effect.fire(5, 0x000032);
			effect.color = 0xffffff;
			assert.equal(at(effect, time).slice(15), [0, 0, 50]);
		}
	});

	test("a breath can change between a colour and what is drawn", () => {
		const { pixels, at } = stage();
		const effect = effects.breathe(pixels);
		effect.color = "drawn";
		pixels.fill(0x102030);
		assert.equal([effect.color, at(effect, 1000).slice(0, 3)], ["drawn", [16, 32, 48]]);
	});

	test("a turned grid shows what is drawn by x and y as a Display with the same rotation and flip does", () => {
		const turned = stage(cells({ rotation: 90 }));
		assert.equal(
			turned.at(() => turned.pixels.setPixel(turned.pixels.indexAt(0, 0), 0xffffff)).slice(0, 6),
			[0, 0, 255, 0, 0, 0],
		);
		for (const rotation of [0, 90, 180, 270]) {
			for (const flip of ["", "h", "v", "hv"]) {
				const plain = stage(cells());
				const display = new Display({ pixels: plain.pixels, format: 5, rotation, flip });
				const { width, height } = display;
				display.begin();
				display.send(Uint8Array.of(1, 2, 3, 4, 5, 6));
				display.end();
				const { pixels, at } = stage(cells({ rotation, flip }));
				const shown = at(() =>
					range(6).forEach(i => pixels.setPixel(pixels.indexAt(i % width, i / width), 1 + i)),
				);
				assert.equal([pixels.width, pixels.height, shown], [width, height, duties(plain.chip)]);
			}
		}
		refuses(() => cells({ rotation: 45 }), /rotation must be/);
		refuses(() => cells({ flip: "x" }), /flip must be/);
	});

	test("a grid that runs past the chip's channels is told of stride, or for RGB LEDs on a matrix, to join two grids", () => {
		const drivers = [open(snledI2C).leds];
		refuses(
			() => new Pixels({ drivers, layout: grid({ width: 8, height: 24, order: "W" }) }),
			/its width as stride/,
		);
		assert.is(new Pixels({ drivers, layout: grid({ width: 8, height: 24, order: "W", stride: 8 }) }).length, 192);
		refuses(
			() => new Pixels({ drivers, layout: grid({ width: 8, height: 8 }) }),
			/^(?!.*stride).*four rows of RGB.*grid\({ width: 8, height: 4, start: 8, y: 4 }\), or use more chips/,
		);
		const joined = new Pixels({
			drivers,
			layout: [...grid({ width: 8, height: 4 }), ...grid({ width: 8, height: 4, start: 8, y: 4 })],
		});
		assert.equal([joined.width, joined.height], [8, 8]);
	});

	test("after its Pixels has closed, a layer refuses to be drawn on", () => {
		const { pixels, at } = stage();
		const layers = new Layers({ pixels });
		const layer = layers.add();
		layer.setPixel(0, 255);
		at(layers.combine(), 0);
		pixels.close();
		throws(() => layer.setPixel(0, 255), /Pixels is closed/);
	});

	test("a Pixels refuses to be drawn on once it is closed, also in the middle of a frame", () => {
		const { pixels } = stage();
		pixels.setPixel(0, 255);
		pixels.close();
		throws(() => pixels.setPixel(0, 255), /Pixels is closed/);
	});

	test("brightness can be read and set while only the first driver is closed", () => {
		const { drivers, pixels } = mixed();
		drivers[0].close();
		pixels.brightness -= 55;
		assert.equal([pixels.brightness, drivers[1].configuration.brightness], [200, 200 / 255]);
	});

	if (!globalThis.engine) return;

	test("no getter of a number, a string or a boolean allocates, nor does dimming by one step", () => {
		const drivers = [snledI2C, sn3218, sn3193(0x68)].map(
			family => new family.Driver({ communication: family.idle() }),
		);
		const pixels = new Pixels({ drivers, layout: grid({ width: 16, height: 12, order: "W" }), gamma: [0, 9, 255] });
		const { io: SharedIO, select } = snledShared.idle();
		const objects = [
			...drivers,
			pixels,
			new Layers({ pixels }).add(),
			new Display({ pixels }),
			new Animation({ pixels }),
			new SharedIO({ select }),
			text(pixels, { string: "Hi", x: 1 }),
			effects.blink(pixels),
			effects.breathe(pixels, { color: "drawn" }),
		];
		const namesOf = object =>
			object && object !== Object.prototype && object !== Function.prototype
				? [...Object.getOwnPropertyNames(object), ...namesOf(Object.getPrototypeOf(object))]
				: [];
		drivers[0].reset();
		const wasteful = objects.flatMap(object =>
			namesOf(object).filter(name => {
				if (["object", "function"].includes(typeof object[name])) return false;
				const { slots, bytes } = engine.allocated(() => object[name]);
				return slots + bytes > 0;
			}),
		);
		assert.equal(wasteful, []);
		pixels.update();
		assert.equal(
			engine.allocated(() => (pixels.brightness -= 1)),
			{ slots: 0, bytes: 0 },
		);
	});

	test("none of these allocates in a frame", () => {
		const pixels = new Pixels({
			drivers: [new snledI2C.Driver({ communication: snledI2C.idle() })],
			layout: grid({ width: 16, height: 4, rotation: 90 }),
		});
		const layers = new Layers({ pixels });
		const [back, top] = [layers.add(), layers.add()];
		const all = layers.combine();
		const keep = { clear: false };
		const colored = ["blink", "breathe", "ripple", "flash", "splash"].map(name => effects[name](back));
		assert.is(pixels.width, 4);
		assert.equal(
			engine.allocated(() => {
				for (let i = 0; i < 50; i++) {
					colored[i % 5].color = 999 * i;
					layers.play(back, colored[i % 5], keep);
					back.brightness = i;
					top.fadeBy(0.1);
					top.setPixel(top.indexAt((i / 9) % top.width, i % top.height), 0xffffff);
					all(16 * i);
					pixels.update();
				}
			}),
			{ slots: 0, bytes: 0 },
		);
	});
});
