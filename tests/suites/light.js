// Dimming, white balance, RGBW, indicators and a steady limit.

import { grid, strip } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import * as assert from "uvu/assert";
import { cost, duties, dutyOf, group, near, open, peak, range, refuses, snledI2C } from "./rig.js";
import { mixed, single } from "./stages.js";

function showing({ chip, pixels }, color, count) {
	pixels.fill(color);
	pixels.update();
	return duties(chip, count);
}

group("light", test => {
	test("roundUp keeps dim colours apart, and brightness 0 dark", () => {
		const rig = single(strip({ length: 1 }));
		rig.pixels.configure({ gamma: 1.8, brightness: 10 / 255 });
		assert.equal(showing(rig, 0x961600, 3), [4, 0, 0]);
		rig.pixels.configure({ roundUp: true });
		assert.equal(
			[0x961600, 0x960000, 0xff0101].map(color => showing(rig, color, 3)),
			[
				[4, 1, 0],
				[4, 0, 0],
				[10, 1, 1],
			],
		);
		rig.pixels.brightness = 0;
		assert.equal(showing(rig, 0xffffff, 3), [0, 0, 0]);
	});

	test("a current limit wins over roundUp, and leaves every channel lit while that fits", () => {
		const rig = single(strip({ length: 6 }));
		for (const currentLimit of [10, 1.7, 1, 0]) {
			rig.pixels.configure({ roundUp: true, currentLimit });
			const shown = showing(rig, 0xff0101, 18);
			assert.ok(rig.chip.totalCurrent <= currentLimit);
			assert.is(shown.every(Boolean), currentLimit > 18 * 0.09);
		}
	});

	test("a layout's trims multiply the duties, after gamma", () => {
		const layout = [
			...strip({ length: 1, order: "GRB", trim: [1, 176 / 255, 240 / 255] }),
			...grid({ width: 2, height: 1, order: "W", start: 3, trim: 0.5 }),
			{ channels: [5, null, 6], trim: [0.2, null, 1] },
		];
		const rig = single(layout);
		rig.pixels.configure({ gamma: 1.8 });
		assert.equal(showing(rig, 0xffffff, 7), [176, 255, 240, 128, 128, 51, 255]);
		assert.equal(showing(rig, 0x808080, 3), [51, 74, 70]);
		near(rig.pixels.estimateCurrent(), rig.chip.totalCurrent);
	});

	test("white takes the smallest component, and null is a colour that an LED lacks", () => {
		const rig = single([
			{ channels: [0, 1, 2, 17] },
			{ channels: [3, 4, null] },
			{ channels: [null, null, 5] },
			{ channels: [6, 7, 8, null] },
		]);
		const shown = showing(rig, 0xff8040);
		assert.equal(
			[shown.slice(0, 9), shown[17], rig.pixels.getPixel(0)],
			[[191, 64, 0, 255, 128, 64, 255, 128, 64], 64, 0xff8040],
		);
		rig.pixels.setPixel(0, 0xffffff);
		rig.pixels.update();
		assert.equal([duties(rig.chip, 3), duties(rig.chip)[17]], [[0, 0, 0], 255]);
	});

	test("refuses a bad trim or an LED of nothing, and trims no other", () => {
		const { chip, leds } = open(snledI2C);
		const first = { channels: [0], trim: 0 };
		for (const [entry, pattern] of [
			[{ channels: [1], trim: 2 }, /layout\[1\].trim .* 0 to 1/],
			[{ channels: [1, 2, 3], trim: [1, 1] }, /layout\[1\].trim must be one factor, or 3/],
			[{ channels: [1, 2, 3], trim: [1, null, 1] }, /layout\[1\].trim\[1\]/],
			[{ channels: [null, null, null] }, /not only null/],
			[{ channels: [1, 2, 3, 0] }, /already used by layout\[0\]/],
			[{ channels: [1, 2, undefined] }, /channels\[2\]/],
		])
			refuses(() => new Pixels({ drivers: [leds], layout: [first, entry] }), pattern);
		refuses(
			() => new Pixels({ drivers: [leds], layout: [first], limitBy: "all" }),
			/limitBy must be frame or white/,
		);
		leds.fill(255);
		leds.update();
		assert.is(chip.light(0), 1);
	});

	test("an indicator shows over the drawing at any brightness, with gamma and trim, until it is cleared", () => {
		const rig = single([
			{ channels: [0, 1, 2, 9], trim: [0.5, 1, 1, 1] },
			{ channels: [3] },
			{ channels: [4, 5, 6] },
		]);
		const { sim, pixels } = rig;
		pixels.configure({ gamma: 1.8, brightness: 0 });
		pixels.setIndicator(0, 0xff9010);
		pixels.setIndicator(1, 0x000080);
		assert.equal(showing(rig, 0xffffff, 10), [Math.round(dutyOf(239) / 2), 74, 0, 74, 0, 0, 0, 0, 0, dutyOf(16)]);
		assert.equal([pixels.getPixel(0), cost(sim, () => pixels.update())], [0xffffff, [0, 0]]);
		pixels.configure({ brightness: 0.2 });
		pixels.setIndicator(0);
		pixels.setIndicator(1, 0);
		pixels.update();
		assert.equal(duties(rig.chip, 10), [0, 0, 0, 0, 51, 51, 51, 0, 0, 51]);
		refuses(() => pixels.setIndicator(3, 1), /index .* 0 to 2/);
		refuses(() => pixels.setIndicator(0, "red"), /color/);
	});

	test("the limit holds over indicators, and estimateCurrent() gives what will show without showing it", () => {
		const { sim, pixels, total } = mixed();
		pixels.configure({ brightness: 0, currentLimit: 30 });
		[0, 6, 20].forEach(led => pixels.setIndicator(led, 0xffffff));
		let estimate;
		assert.equal(
			cost(sim, () => (estimate = pixels.estimateCurrent())),
			[0, 0],
		);
		assert.ok(peak(sim, total, () => pixels.update()) <= 30);
		near(total(), estimate);
		near(estimate, 29.5, 0.5);
	});

	test("limitBy white: a steady LED stays steady, and the whole range of brightness acts", () => {
		const { chip, leds, pixels } = single(grid({ width: 16, height: 4 }), snledI2C);
		const steady = () =>
			[0, 0xffffff].map(color => {
				pixels.fill(color);
				pixels.setPixel(0, 0xffffff);
				pixels.update();
				assert.ok(chip.totalCurrent <= pixels.configuration.currentLimit);
				return duties(chip, 1)[0];
			});
		pixels.configure({ currentLimit: 50 });
		assert.equal(steady(), [255, 43]);
		pixels.configure({ limitBy: "white" });
		assert.equal(steady(), [43, 43]);
		pixels.configure({ brightness: 0.5 });
		steady().forEach(duty => near(duty, 43 / 2, 0.5));
		pixels.configure({ brightness: 1, currentLimit: 100 });
		assert.equal(steady(), [87, 87]);
		// Each of these halves what white takes.
		leds.configure({ current: 10 });
		steady().forEach(duty => near(duty, 173, 1));
		leds.configure({ current: 20 });
		range(96).forEach(i => leds.setTrim(96 + i, 0));
		steady().forEach(duty => near(duty, 174, 1));
		pixels.configure({ balance: [1, 0, 0] });
		assert.equal(steady(), [255, 255]);
		pixels.configure({ limitBy: "frame", balance: [1, 1, 1], currentLimit: 50 });
		assert.is(steady()[0], 255);
	});

	test("by white, a new trim frees current for the other LEDs at the next update", () => {
		const { chip, leds, pixels } = single(strip({ length: 2, order: "W" }));
		pixels.configure({ currentLimit: 20, limitBy: "white" });
		showing({ chip, pixels }, 0xffffff);
		leds.setTrim(1, 0);
		pixels.update();
		near(chip.totalCurrent, 20, 0.2);
	});

	test("by white, a frame goes out in one step, and within the limit", () => {
		const { sim, chip, pixels } = single(grid({ width: 16, height: 4 }), snledI2C);
		pixels.configure({ currentLimit: 50, limitBy: "white" });
		pixels.fill(0xffff80);
		pixels.update();
		pixels.fill(0xc0f0ff);
		let sent;
		assert.ok(
			peak(
				sim,
				() => chip.totalCurrent,
				() => (sent = cost(sim, () => pixels.update())),
			) <= 50,
		);
		assert.equal(sent, [1, 194]);
	});

	test("limitBy white still dims a frame that takes more than white", () => {
		const rig = single([{ channels: [0, 1, 2, 3] }]);
		rig.pixels.configure({ currentLimit: 10, limitBy: "white" });
		showing(rig, 0xffff00);
		near(rig.chip.totalCurrent, 9.9, 0.1);
	});

	if (globalThis.engine) {
		test("frames with all of these allocate nothing", () => {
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
	}
});
