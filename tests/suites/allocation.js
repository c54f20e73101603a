// Frames that use several modules together allocate nothing. Only XS can count allocations.

import Animation from "embedded:peripheral/LED/Animation";
import { mix } from "embedded:peripheral/LED/color";
import Display from "embedded:peripheral/LED/Display";
import * as effects from "embedded:peripheral/LED/effects";
import Layers from "embedded:peripheral/LED/Layers";
import { grid, strip } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import { text } from "embedded:peripheral/LED/text";
import * as assert from "uvu/assert";
import { makers } from "./makers.js";
import { board, group, sn3193, sn3218, snledI2C, snledShared } from "./rig.js";

if (globalThis.engine) {
	group("allocation", test => {
		test("five effects inside one another leave 40 slots of a stack of 384, also in the frame in which they are stopped", () => {
			const { blink, crossfade, during, repeat, sequence } = effects;
			const pixels = new Pixels({
				drivers: [new sn3218.Driver({ communication: sn3218.idle() })],
				layout: strip({ length: 1 }),
			});
			const layers = new Layers({ pixels });
			const layer = layers.add();
			layers.play(layer, repeat(sequence(during(10, crossfade(layer, blink(layer))))));
			const whole = layers.combine();
			const TOP_LEVEL = 60;
			for (const time of [0, 10]) {
				const slots = TOP_LEVEL + engine.stack(() => whole(time));
				assert.ok(slots <= 344, `${slots} slots`);
			}
		});

		test("frames with trims, RGBW, indicators, roundUp and a limit by white allocate nothing", () => {
			const leds = new snledI2C.Driver({ communication: snledI2C.idle() });
			const layout = [...grid({ width: 8, height: 2, trim: 0.9 }), { channels: [8, 9, null, 10] }];
			const pixels = new Pixels({ drivers: [leds], layout, roundUp: true, currentLimit: 5, limitBy: "white" });
			const colors = new Uint32Array(4);
			assert.equal(
				engine.allocated(() => {
					for (let i = 0; i < 100; i++) {
						pixels.fill(0x010203 * i);
						pixels.setPixels(colors, 2);
						pixels.setIndicator(16, i & 1 ? 0xff8080 : undefined);
						pixels.brightness = i;
						leds.setTrim(0, i / 100);
						pixels.estimateCurrent();
						pixels.update();
					}
				}),
				{ slots: 0, bytes: 0 },
			);
		});

		test("no getter of a number, a string or a boolean allocates, nor does dimming by one step", () => {
			const drivers = [snledI2C, sn3218, sn3193(0x68)].map(
				family => new family.Driver({ communication: family.idle() }),
			);
			const pixels = new Pixels({
				drivers,
				layout: grid({ width: 16, height: 12, order: "W" }),
				gamma: [0, 9, 255],
			});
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

		test("frames with indexAt, fadeBy, a dimmed layer and changing colours allocate nothing", () => {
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

		const settings = { brightness: 1 };
		const own = pixels => time => {
			settings.brightness = (time % 7) / 7;
			pixels.configure(settings);
			pixels.fill(pixels.makeHSB(time, 1000, 1000), 3, 40);
			pixels.setPixel(0, pixels.makeRGB(time, 0, 9) ^ pixels.getPixel(1));
		};
		const layered = pixels => {
			const layers = new Layers({ pixels });
			const [back, top] = [layers.add(), layers.add()];
			return layers.combine(effects.rainbow(back), effects.breathe(back, { color: "drawn" }), time =>
				top.setPixel(1, mix(0, 0xff00, time / 999)),
			);
		};
		const { crossfade, during, repeat, sequence } = effects;
		const bytes = new Uint8Array(30);
		const timed = pixels =>
			repeat(
				sequence(
					effects.fade(pixels, { duration: 90 }),
					during(70, () => pixels.setPixels(bytes)),
					crossfade(pixels, effects.walk(pixels, { step: 2 }), { duration: 90 }),
				),
			);
		const repeatedLayers = pixels => {
			const layers = new Layers({ pixels });
			return repeat(
				during(
					100,
					layers.combine(sequence(effects.fade(layers.add(), { duration: 50 })), effects.blink(layers.add())),
				),
			);
		};
		const played = pixels => {
			const layers = new Layers({ pixels });
			const layer = layers.add();
			const effect = effects.fade(layer, { color: 9, duration: 50 });
			return layers.combine(time => time % 160 < 16 && layers.play(layer, effect));
		};
		for (const [name, make] of Object.entries({
			...makers,
			"an app's own drawing": own,
			layers: layered,
			"effects in time": timed,
			"a played layer": played,
			"layers that repeat": repeatedLayers,
		})) {
			test(`${name} allocates nothing, with or without a current limit`, () => {
				for (const currentLimit of [Infinity, 20]) {
					const sim = board();
					const drivers = [snledI2C, snledShared, sn3218, sn3193(0x68)].map(
						family => new family.Driver({ communication: family.idle() }),
					);
					const layout = [
						...grid({ width: 8, height: 4 }),
						...grid({ driver: 1, width: 8, height: 2, order: "W" }),
						...strip({ driver: 2, length: 6 }),
						...strip({ driver: 3, length: 1 }),
					];
					const pixels = new Pixels({ drivers, layout });
					pixels.configure({ currentLimit });
					pixels.fill(0xff8040);
					let frames = 0;
					const effect = make(pixels, { duration: 5000 });
					new Animation({ pixels }).start(time => {
						frames++;
						effect.fire?.(frames % 50);
						effect(time);
					});
					assert.equal(
						{ allocated: engine.allocated(() => sim.advance(1590)), frames },
						{ allocated: { slots: 0, bytes: 0 }, frames: 100 },
					);
				}
			});
		}
	});
}
