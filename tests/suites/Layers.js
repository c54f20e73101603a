import * as effects from "embedded:peripheral/LED/effects";
import { blink, fade, flash } from "embedded:peripheral/LED/effects";
import Layers from "embedded:peripheral/LED/Layers";
import * as assert from "uvu/assert";
import { blues } from "./frames.js";
import { group, refuses, throws } from "./rig.js";
import { stage } from "./stages.js";

group("Layers", test => {
	test("black is clear, a colour covers as far as it is bright, and a solid layer wholly", () => {
		const { pixels, at } = stage();
		const layers = new Layers({ pixels });
		const [back, keys, top] = [layers.add(), layers.add({ solid: true }), layers.add()];
		keys.setPixel(3, 0x004000);
		top.setPixels([0, 0xff0000, 0x800000, 0, 0x010101]);
		const effect = layers.combine(effects.blink(back, { color: 0x0000ff }));
		assert.equal(at(effect, 0).slice(0, 15), [0, 0, 255, 255, 0, 0, 128, 0, 127, 0, 64, 0, 1, 1, 255]);
		assert.equal(at(effect, 600).slice(0, 15), [0, 0, 0, 255, 0, 0, 128, 0, 0, 0, 64, 0, 1, 1, 1]);
		refuses(() => layers.combine(back), /effects\[0\] must be an effect/);
	});

	test("a ripple leaves the rainbow under it, and combined effects end when all have", () => {
		const { pixels, at } = stage();
		const layers = new Layers({ pixels });
		const plain = at(effects.rainbow(pixels), 250);
		const shown = at(layers.combine(effects.rainbow(layers.add()), effects.ripple(layers.add(), { x: 0 })), 250);
		assert.equal([shown.slice(0, 3), shown.slice(6)], [[255, 255, 255], plain.slice(6)]);
		const fades = layers.combine(...[100, 200].map(duration => effects.fade(layers.add(), { duration })));
		assert.equal(
			[100, 200].map(time => fades(time)),
			[false, true],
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
		assert.is(back.brightness, 64);
		assert.is(top.brightness, 255);
		assert.is(solid.getPixel(1), 0x640000);
	});

	test("a new background starts at its own time 0 on a clear layer, and the flashes above run on", () => {
		const { pixels, at } = stage();
		const layers = new Layers({ pixels });
		const [back, top] = [layers.add(), layers.add({ solid: true })];
		const flashes = flash(top, { color: 200, duration: 400 });
		const effect = layers.combine(flashes);
		back.fill(99);
		flashes.fire(1);
		assert.equal(at(effect, 5000).slice(0, 6), [0, 0, 99, 0, 0, 200]);
		layers.play(back, fade(back, { color: 80, duration: 200 }));
		assert.equal(
			[5100, 5200, 5300].map(time => at(effect, time).slice(2, 6)),
			[
				[0, 0, 0, 150],
				[40, 0, 0, 100],
				[80, 0, 0, 50],
			],
		);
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

	test("combine waits for what is played, and with nothing else never ends", () => {
		const { pixels } = stage();
		const layers = new Layers({ pixels });
		const layer = layers.add();
		const times = [];
		layers.play(layer, time => times.push(time) && time >= 30);
		assert.equal([100, 120, 0, 10, 20].map(layers.combine(() => true)), [false, false, false, true, true]);
		assert.equal({ times, ended: layers.combine()(0) }, { times: [0, 20, 20, 30], ended: false });
		layers.play(layers.add(), () => layers.play(layer, blink(layer)) ?? true);
		assert.is(layers.combine(() => true)(0), false);
	});

	test("a layer can be removed, also by its own effect, and the last leaves darkness", () => {
		const { pixels, at } = stage();
		const layers = new Layers({ pixels });
		const [back, top] = [layers.add(), layers.add()];
		const effect = layers.combine();
		back.fill(50);
		layers.play(top, time => (time ? layers.remove(top) : top.fill(255)));
		assert.equal(blues(at, effect, [0, 16, 32]), [255, 50, 50]);
		layers.remove(back);
		assert.equal(blues(at, effect, [48]), [0]);
		refuses(() => layers.remove(back), /layer must be one that add\(\)/);
		refuses(() => layers.play(pixels, effect), /layer must be/);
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
});
