// What a Pixels brings back after a driver was reset, or after a chip lost its state.

import { grid } from "embedded:peripheral/LED/layouts";
import * as assert from "uvu/assert";
import { RGB, white } from "./frames.js";
import { duties, group, near, range, snledI2C, snledSPI } from "./rig.js";

/** The command for software sleep reaches the chip, as noise might bring it. */
function fallAsleep(chip) {
	for (const bytes of [
		[0xfd, 3],
		[0x1a, 2],
	]) {
		chip.start(false);
		bytes.forEach(byte => chip.receive(byte));
	}
}

group("resets", test => {
	test("the limit is back after a reset and a direct update", () => {
		const { chip, leds, pixels } = white({ currentLimit: 50 });
		leds.reset();
		pixels.fill(0xffffff);
		leds.update();
		near(chip.totalCurrent, 144 * snledI2C.full);
		pixels.update();
		near(chip.totalCurrent, 49.5, 0.5);
	});

	test("between a reset and the next frame it reports what it was given, and the driver's own settings stand", () => {
		const { chip, leds, pixels } = white({ brightness: 0.2, gamma: [0, 255], power: "standby" });
		leds.reset();
		assert.is(pixels.brightness, 51);
		assert.equal(pixels.configuration.gamma, [0, 255]);
		leds.configure({ brightness: 1 });
		pixels.fill(0x808080);
		pixels.update();
		assert.equal(duties(chip, 1), [128]);
	});

	test("after a reset, its brightness, gamma, rounding, trims and indicators are back", () => {
		const { chip, leds, pixels } = white(
			{ brightness: 0.3, gamma: 1, roundUp: true },
			grid({ width: 16, height: 3, trim: [1, 0.5, 1] }),
		);
		const show = () => {
			pixels.fill(0x656565, 1);
			pixels.update();
			return [0, 16, 1, 17].map(channel => Math.round(255 * chip.light(channel)));
		};
		pixels.setIndicator(0, 0xc8c800);
		assert.equal(show(), [200, 100, 31, 16]);
		leds.reset();
		assert.is(chip.totalCurrent, 0);
		assert.is(leds.configuration.brightness, 1);
		assert.equal(show(), [200, 100, 31, 16]);
		leds.configure({ brightness: 0.1 });
		assert.equal(show(), [200, 100, 11, 6]);
		leds.reset();
		leds.configure({ brightness: 0.2 });
		leds.setTrim(17, 0.25);
		assert.equal(show(), [200, 100, 21, 6]);
	});

	test("after a reset, an update alone brings back the indicators, and a driver alone forgets them", () => {
		const { chip, leds, pixels } = white({ brightness: 0.2 });
		pixels.setIndicator(0, 0xff0000);
		leds.reset();
		leds.configure({ brightness: 0.4 });
		leds.setLevel(0, 255);
		leds.update();
		assert.equal(duties(chip, 2), [102, 0]);
		pixels.update();
		assert.equal(duties(chip, 2), [255, 0]);
	});

	test("after a reset only what is drawn since comes back, in whatever order it was drawn", () => {
		const { chip, leds, pixels } = white();
		[0, 9].forEach(led => pixels.setIndicator(led, 0xff0000));
		pixels.fill(0xffffff);
		leds.reset();
		[5, 6, 4].forEach(led => pixels.setPixel(led, 0xff0000));
		pixels.update();
		assert.equal(
			range(192).filter(channel => chip.light(channel)),
			[0, 4, 5, 6, 9],
		);
	});

	test("restore() wakes a chip that fell asleep unseen, with or without a limit", () => {
		for (const family of [snledSPI, snledI2C]) {
			for (const currentLimit of [Infinity, 50]) {
				const { sim, chip, pixels } = white({ currentLimit }, RGB, family);
				const before = chip.totalCurrent;
				fallAsleep(chip);
				sim.advance(1);
				assert.is(chip.power, "sleep");
				pixels.restore();
				near(chip.totalCurrent, before);
			}
		}
	});
});
