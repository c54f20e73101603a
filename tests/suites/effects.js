import Animation from "embedded:peripheral/LED/Animation";
import { mix } from "embedded:peripheral/LED/color";
import * as effects from "embedded:peripheral/LED/effects";
import { gamma32, gamma64 } from "embedded:peripheral/LED/gamma";
import Layers from "embedded:peripheral/LED/Layers";
import { grid, strip } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import * as assert from "uvu/assert";
import { makers } from "./makers.js";
import { board, group, near, range, refuses, sn3193, sn3218, snledI2C, snledShared } from "./rig.js";
import { stage } from "./stages.js";

const NINE = strip({ length: 9, order: "W" });
const SQUARE = grid({ width: 3, height: 3, order: "W", stride: 3 });

group("effects", test => {
	test("breathe steps through the datasheets' duties, whatever the driver's gamma", () => {
		for (const [period, table] of [
			[1000, gamma32],
			[2000, gamma64],
			[5000, gamma64],
		]) {
			for (const gamma of [1, 1.8]) {
				const { pixels, at } = stage(undefined, gamma);
				const effect = effects.breathe(pixels, { period, color: 0xff00ff });
				const steps = [...table, ...table.slice(0, -1).reverse()];
				steps.forEach((duty, i) => {
					const [red, green] = at(effect, Math.round((i * period) / (steps.length - 1)));
					near(red, duty, gamma === 1 ? 0 : 1);
					assert.is(green, 0);
				});
			}
		}
	});

	test("a slow breath moves by one duty at a time, and can stop at a lowest level", () => {
		const { pixels, at } = stage();
		const effect = effects.breathe(pixels, { period: 10_000 });
		const seen = range(626).map(frame => at(effect, 16 * frame)[0]);
		assert.equal(
			[Math.max(...seen.slice(1).map((duty, i) => Math.abs(duty - seen[i]))), seen[0], Math.max(...seen)],
			[2, 0, 255],
		);
		const floored = effects.breathe(pixels, { color: 0xff8000, lowest: 51 });
		assert.equal(
			[0, 1000, 2000].map(time => at(floored, time).slice(0, 3)),
			[
				[51, 26, 0],
				[255, 128, 0],
				[51, 26, 0],
			],
		);
	});

	test("breathe can breathe what is drawn, and follows what is drawn meanwhile", () => {
		const { pixels, at } = stage(strip({ length: 2 }));
		const effect = effects.breathe(pixels, { color: "drawn" });
		const third = (2000 * 21) / 126;
		pixels.setPixels([0xff0000, 0x00c864]);
		assert.equal(
			[0, third, 1000].map(time => at(effect, time).slice(0, 6)),
			[
				[0, 0, 0, 0, 0, 0],
				[38, 0, 0, 0, 30, 15],
				[255, 0, 0, 0, 200, 100],
			],
		);
		at(effect, 2000);
		pixels.setPixels([0, 0x000010]);
		assert.equal(at(effect, 3000).slice(0, 6), [0, 0, 0, 0, 0, 16]);
		at(effect, 4000);
		assert.equal(
			at(effects.breathe(pixels, { color: "drawn", period: 500 }), 250).slice(0, 6),
			[0, 0, 0, 0, 0, 16],
		);
	});

	test("gradient lays a palette along each figure", () => {
		const { pixels, at } = stage(SQUARE);
		const shown = (along, repeat) =>
			at(effects.gradient(pixels, { palette: [0, 240], along, repeat, period: Infinity }), 777).slice(0, 9);
		for (const [along, repeat, expected] of [
			["across", 0.5, [0, 120, 240, 0, 120, 240, 0, 120, 240]],
			["down", 0.5, [0, 0, 0, 120, 120, 120, 240, 240, 240]],
			["diagonal", 0.5, [0, 60, 120, 60, 120, 180, 120, 180, 240]],
			["outward", 0.5, [240, 170, 240, 170, 0, 170, 240, 170, 240]],
			["around", 1, [60, 0, 60, 120, 240, 120, 180, 240, 180]],
			["spiral", 1, [60, 141, 60, 219, 240, 21, 180, 99, 180]],
		])
			shown(along, repeat).forEach((duty, i) => near(duty, expected[i], 2));
	});

	test("gradient moves once round in a period, either way, and with repeat 0 all LEDs cycle together", () => {
		const { pixels, at } = stage(NINE);
		const palette = [240, 0, 0, 0];
		const brightest = (settings, time) =>
			at(effects.gradient(pixels, { palette, period: 800, ...settings }), time).indexOf(240);
		assert.equal(
			[[100, 200, 900].map(time => brightest({}, time)), brightest({ reverse: true }, 200)],
			[[1, 2, 1], 6],
		);
		assert.equal(
			at(effects.gradient(pixels, { palette, repeat: 0, period: 800 }), 100).slice(0, 9),
			Array(9).fill(120),
		);
	});

	test("twinkle lights about its density of the LEDs, each in its own time and in the palette's colours", () => {
		const { pixels, at } = stage();
		const rain = effects.twinkle(pixels, { palette: [0xff0000, 0x0000ff], duration: 256, density: 0.25, rise: 0 });
		const frames = range(1600).map(i => at(rain, 32 * i));
		const lit = frames.flatMap(frame => range(6).map(led => +(frame[3 * led] + frame[3 * led + 2] > 0)));
		near(lit.reduce((sum, on) => sum + on) / lit.length, 0.25, 0.04);
		assert.ok(range(18).every(channel => frames.some(frame => frame[channel] > 220) === (channel % 3 !== 1)));
		// Rain only ever rises to the top.
		assert.ok(
			frames
				.slice(1)
				.every((frame, i) => frame.every((duty, channel) => duty <= frames[i][channel] || duty > 220)),
		);
		const stars = effects.twinkle(pixels, { duration: 256, density: 1 });
		const curve = range(257).map(time => at(stars, time));
		assert.ok(curve.slice(1).every((frame, i) => Math.abs(frame[0] - curve[i][0]) <= 2));
		assert.is(new Set(range(6).map(led => curve[0][3 * led])).size, 6);
	});

	test("flashes start with the next frame, fade out once, and run side by side", () => {
		const { pixels, at } = stage(NINE);
		const effect = effects.flash(pixels, { color: 200, duration: 100 });
		const shown = time => at(effect, time).slice(0, 3);
		assert.equal(shown(1000), [0, 0, 0]);
		effect.fire(0);
		assert.equal(
			[shown(1016), shown(1066)],
			[
				[200, 0, 0],
				[100, 0, 0],
			],
		);
		effect.fire(2, 80);
		assert.equal(
			[shown(1091), shown(1116), shown(5000)],
			[
				[50, 0, 80],
				[0, 0, 60],
				[0, 0, 0],
			],
		);
		effect.fire(0);
		assert.is(
			range(64)
				.map(i => shown(6000 + 0.8 * i)[0])
				.at(-1),
			100,
		);
		refuses(() => effect.fire(9), /index .* 0 to 8/);
		refuses(() => effect.fire(0, "red"), /color/);
	});

	test("a splash spreads once from its LED, beside others", () => {
		const { pixels, at } = stage(NINE);
		const effect = effects.splash(pixels, { duration: 900 });
		const lit = time => range(9).filter(i => at(effect, time)[i] > 200);
		effect.fire(0);
		assert.equal([0, 100, 200].map(lit), [[0], [1], [2]]);
		effect.fire(8);
		assert.equal([300, 500, 800, 1100, 1200, 2000].map(lit), [[3, 8], [5, 6], [3, 8], [0], [], []]);
	});

	test("every effect can keep to some LEDs, and leaves the others", () => {
		for (const [name, make] of Object.entries(makers)) {
			const { pixels, at } = stage(NINE);
			const effect = make(pixels, { leds: [6, 2, 3], density: 1 });
			pixels.fill(7);
			effect.fire?.(2);
			const frames = range(30).map(i => at(effect, 50 * i));
			assert.equal([name, range(9).filter(led => frames.some(frame => frame[led] !== 7))], [name, [2, 3, 6]]);
			refuses(() => make(pixels, { leds: [9] }), /an index in leds .* 0 to 8/);
			refuses(() => make(pixels, { leds: 3 }), /leds must be an array/);
		}
	});

	test("in every effect, an LED that is listed twice counts once", () => {
		for (const [name, make] of Object.entries(makers)) {
			const [once, twice] = [
				[0, 1],
				[0, 1, 1],
			].map(leds => {
				const { pixels, at } = stage();
				const effect = make(pixels, { leds, density: 1 });
				pixels.fill(0x808080);
				effect.fire?.(1);
				return range(30).map(frame => at(effect, 100 * frame));
			});
			assert.equal(twice, once, name);
		}
	});

	test("fadeBy in the trough of a breath makes its next peak that much darker, and black can still be drawn there", () => {
		const { pixels, at } = stage(strip({ length: 2 }));
		const effect = effects.breathe(pixels, { color: "drawn" });
		pixels.fill(200);
		at(effect, 0);
		pixels.fadeBy(0.01);
		pixels.setPixel(1, 0);
		assert.equal(at(effect, 1000).slice(0, 6), [0, 0, 198, 0, 0, 0]);
	});

	test("a slow gradient moves by at most 2 levels at a time, and through the colours of a fast one", () => {
		const eight = [0xff0000, 0, 0x00ff00, 0xffffff, 0x0000ff, 0xffff00, 0x00ffff, 0xff00ff];
		for (const settings of [{ palette: eight }, { palette: eight, reverse: true }, {}]) {
			const { pixels, at } = stage(strip({ length: 1 }));
			const [fast, slow] = [4000, 600_000].map(period => effects.gradient(pixels, { ...settings, period }));
			const frames = range(400).map(frame => at(slow, 580_000 + 100 * frame));
			const jumps = frames.slice(1).flatMap((frame, i) => range(3).map(k => Math.abs(frame[k] - frames[i][k])));
			assert.ok([1, 2].includes(jumps.reduce((most, jump) => Math.max(most, jump))));
			assert.equal(at(slow, 150_000), at(fast, 1000));
		}
	});

	test("refuses a wrong setting by name", () => {
		const { pixels } = stage();
		for (const [name, settings] of [
			["gradient", { along: "up" }],
			["gradient", { palette: [] }],
			["gradient", { palette: [1, "red"] }],
			["gradient", { repeat: -1 }],
			["gradient", { x: "1" }],
			["twinkle", { density: 2 }],
			["twinkle", { palette: 5 }],
			["breathe", { lowest: 0.5 }],
			["breathe", { color: "blue" }],
			["splash", { duration: 0 }],
		])
			refuses(() => effects[name](pixels, settings), Object.keys(settings)[0]);
	});

	test("layers: black is clear, a colour covers as far as it is bright, and a solid layer wholly", () => {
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

	test("mix", () => {
		assert.equal(
			[-1, 0, 0.25, 1, 2].map(share => mix(0xff0010, 0x00ff50, share)),
			[0xff0010, 0xff0010, 0xbf4020, 0x00ff50, 0x00ff50],
		);
		refuses(() => mix(0, 1), /share must be numbers, not undefined/);
	});

	test("blink", () => {
		const { pixels, at } = stage();
		const effect = effects.blink(pixels, { color: 0x500000, period: 200 });
		assert.equal(
			[0, 99, 100, 199, 200].map(time => at(effect, time)[15]),
			[0x50, 0x50, 0, 0, 0x50],
		);
	});

	test("fade goes from what is drawn at its start", () => {
		const { pixels, at } = stage();
		const effect = effects.fade(pixels, { color: 0x0000c8, duration: 400 });
		pixels.setPixel(0, 0x640000);
		assert.equal(
			[0, 100, 500].map(time => at(effect, time).slice(0, 6)),
			[
				[100, 0, 0, 0, 0, 0],
				[75, 0, 50, 0, 0, 50],
				[0, 0, 200, 0, 0, 200],
			],
		);
	});

	test("rainbow goes by position, not by index", () => {
		const { pixels, at } = stage([20, 0, 10].map((x, i) => ({ channels: [3 * i, 3 * i + 1, 3 * i + 2], x, y: 7 })));
		const effect = effects.rainbow(pixels, { period: 300 });
		assert.equal(
			[0, 100].map(time => at(effect, time).slice(0, 9).join()),
			["0,0,255,255,0,0,0,255,0", "0,255,0,0,0,255,255,0,0"],
		);
	});

	test("ripple spreads from the middle, or from where it is told", () => {
		const { pixels, at } = stage(strip({ length: 9, order: "W" }));
		const brightest = (effect, time) => range(9).filter(i => at(effect, time)[i] === 255);
		assert.equal(
			[0, 100, 300, 500].map(time => brightest(effects.ripple(pixels, { period: 600 }), time)),
			[[], [4], [2, 6], [0, 8]],
		);
		assert.equal(brightest(effects.ripple(pixels, { period: 600, x: 0 }), 200), [2]);
	});

	test("walk lights each LED red, green and blue, and ends dark", () => {
		const { pixels, at } = stage(strip({ length: 2, order: "GRB" }));
		const effect = effects.walk(pixels, { step: 10 });
		assert.equal(
			range(7).map(step => range(18).filter(i => at(effect, 10 * step)[i])),
			[[1], [0], [2], [4], [3], [5], []],
		);
		assert.equal([effect(59), effect(60)], [false, true]);
	});

	if (!globalThis.engine) return;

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
				assert.equal([engine.allocated(() => sim.advance(1590)), frames], [{ slots: 0, bytes: 0 }, 100]);
			}
		});
	}
});
