import { grid, strip } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import * as assert from "uvu/assert";
import { showing } from "./frames.js";
import { group, near, open, refuses, snledI2C } from "./rig.js";
import { single } from "./stages.js";

group("trims", test => {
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
});
