import * as effects from "embedded:peripheral/LED/effects";
import { fade } from "embedded:peripheral/LED/effects";
import { gamma32, gamma64 } from "embedded:peripheral/LED/gamma";
import { grid, strip } from "embedded:peripheral/LED/layouts";
import * as assert from "uvu/assert";
import { blues } from "./frames.js";
import { makers } from "./makers.js";
import { group, near, range, refuses } from "./rig.js";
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
			{
				largestStep: Math.max(...seen.slice(1).map((duty, i) => Math.abs(duty - seen[i]))),
				first: seen[0],
				brightest: Math.max(...seen),
			},
			{ largestStep: 2, first: 0, brightest: 255 },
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
			{ forward: [100, 200, 900].map(time => brightest({}, time)), reverse: brightest({ reverse: true }, 200) },
			{ forward: [1, 2, 1], reverse: 6 },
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

	test("fade takes what is drawn at its first frame, whenever that is", () => {
		for (const [times, expected] of [
			[
				[100, 200, 400],
				[150, 100, 0],
			],
			[
				[5000, 5100, 5400],
				[200, 150, 0],
			],
		]) {
			const { pixels, at } = stage();
			const effect = fade(pixels, { duration: 400 });
			pixels.fill(200);
			assert.equal(blues(at, effect, times), expected);
		}
	});

	test("an LED that is listed twice fades as the others do", () => {
		const { pixels, at } = stage();
		assert.equal(blues(at, fade(pixels, { color: 200, leds: [0, 1, 1] }), [0, 500], 1), [0, 100]);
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
			assert.equal(
				{ name, color: effect.color, duties: at(effect, time).slice(0, 3) },
				{ name, color: 0xc80000, duties: [200, 0, 0] },
			);
			effect.color = 0x006400;
			["red", -1, undefined].forEach(wrong => refuses(() => (effect.color = wrong), /color must be/));
			assert.equal(
				{ name, color: effect.color, duties: at(effect, time).slice(0, 3) },
				{ name, color: 0x006400, duties: [0, 100, 0] },
			);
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
		assert.is(effect.color, "drawn");
		assert.equal(at(effect, 1000).slice(0, 3), [16, 32, 48]);
	});
});
