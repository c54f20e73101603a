import Pixels from "embedded:peripheral/LED/Pixels";
import * as assert from "uvu/assert";
import { showing, white } from "./frames.js";
import { cost, duties, dutyOf, group, near, peak, refuses } from "./rig.js";
import { mixed, single } from "./stages.js";

group("indicators", test => {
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
		assert.equal(
			{ drawn: pixels.getPixel(0), cost: cost(sim, () => pixels.update()) },
			{ drawn: 0xffffff, cost: [0, 0] },
		);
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

	test("a new Pixels takes its own channels from an old one's indicators, and no others", () => {
		const { chip, leds, pixels: old } = white({ brightness: 0.2 });
		[0, 1].forEach(led => old.setIndicator(led, 0xff0000));
		const pixels = new Pixels({ drivers: [leds], layout: [{ channels: [0] }] });
		pixels.fill(0xffffff);
		pixels.update();
		assert.equal(duties(chip, 3), [51, 255, 51]);
	});
});
