// What a Pixels was given stays in force, whatever else touches its drivers.

import { grid, strip } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import * as assert from "uvu/assert";
import { cost, duties, group, near, open, peak, range, seeded, sn3193, sn3218, snledI2C, snledSPI } from "./rig.js";
import { attempt, snledAt, together } from "./stages.js";

const RGB = grid({ width: 16, height: 3 });
const SPARE = 191;

/** 48 RGB LEDs that show white. */
function white(settings, layout = RGB, family = snledI2C) {
	const rig = open(family);
	const pixels = new Pixels({ drivers: [rig.leds], layout, ...settings });
	pixels.fill(0xffffff);
	pixels.update();
	return { ...rig, pixels };
}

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

group("a Pixels beside others", test => {
	test("the limit is back after a reset and a direct update", () => {
		const { chip, leds, pixels } = white({ currentLimit: 50 });
		leds.reset();
		pixels.fill(0xffffff);
		leds.update();
		near(chip.totalCurrent, 144 * snledI2C.full);
		pixels.update();
		near(chip.totalCurrent, 49.5, 0.5);
	});

	test("a second Pixels with no limit leaves the share alone, and one with a higher limit is corrected", () => {
		const { chip, leds, pixels } = white({ currentLimit: 50 });
		const before = chip.totalCurrent;
		const other = new Pixels({ drivers: [leds], layout: [{ channels: [SPARE] }] });
		near(other.estimateCurrent(), before);
		other.update();
		near(chip.totalCurrent, before);
		other.configure({ currentLimit: 100 });
		other.update();
		pixels.update();
		near(chip.totalCurrent, before);
		other.configure({ currentLimit: null });
		other.update();
		near(chip.totalCurrent, before);
	});

	test("between a reset and the next frame it reports what it was given, and the driver's own settings stand", () => {
		const { chip, leds, pixels } = white({ brightness: 0.2, gamma: [0, 255], power: "standby" });
		leds.reset();
		assert.equal([pixels.brightness, pixels.configuration.gamma], [51, [0, 255]]);
		leds.configure({ brightness: 1 });
		pixels.fill(0x808080);
		pixels.update();
		assert.equal(duties(chip, 1), [128]);
	});

	test("an estimate changes nothing that shows", () => {
		for (const limitBy of ["frame", "white"]) {
			const [asked, unasked] = [true, false].map(asks => {
				const { chip, leds, pixels } = white({ currentLimit: 50, limitBy });
				pixels.fill(0, 4);
				pixels.configure({ currentLimit: 10 });
				if (asks) assert.ok(pixels.estimateCurrent() <= 10);
				leds.update();
				return duties(chip);
			});
			assert.equal(asked, unasked);
		}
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
		assert.equal([chip.totalCurrent, leds.configuration.brightness], [0, 1]);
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

	test("a new Pixels takes its own channels from an old one's indicators, and no others", () => {
		const { chip, leds, pixels: old } = white({ brightness: 0.2 });
		[0, 1].forEach(led => old.setIndicator(led, 0xff0000));
		const pixels = new Pixels({ drivers: [leds], layout: [{ channels: [0] }] });
		pixels.fill(0xffffff);
		pixels.update();
		assert.equal(duties(chip, 3), [51, 255, 51]);
	});

	test("a driver sees at once what a Pixels has drawn, and what it draws itself afterwards stands", () => {
		for (const overdraw of [leds => leds.setLevel(0, 9), leds => leds.fill(9, 0, 1), leds => leds.setLevels([9])]) {
			const { chip, leds, pixels } = white({ gamma: 1 });
			pixels.fill(0x200000);
			overdraw(leds);
			pixels.update();
			assert.equal(duties(chip, 2), [9, 0x20]);
			pixels.setPixel(1, 0x300000);
			assert.is(leds.getLevel(1), 0x30);
			pixels.fill(0);
			assert.is(leds.estimateCurrent(), 0);
		}
	});

	test("of two Pixels on one LED, the later drawing shows, whichever updates", () => {
		const { chip, leds, pixels } = white({ gamma: 1 });
		const other = new Pixels({ drivers: [leds], layout: [{ channels: [0] }] });
		for (const [first, second] of [
			[pixels, other],
			[other, pixels],
		]) {
			for (const updater of [first, second, leds]) {
				first.setPixel(0, 0x100000);
				second.setPixel(0, 0x200000);
				updater.update();
				assert.equal(duties(chip, 1), [0x20]);
			}
		}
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

	test("saved settings with power on leave a kept picture lit", () => {
		const { chip, options, pixels: earlier } = white();
		const saved = earlier.configuration;
		earlier.close({ keepLit: true });
		const pixels = new Pixels({ drivers: [new snledI2C.Driver({ ...options, keepLit: true })], layout: RGB });
		pixels.configure(saved);
		assert.is(chip.light(0), 1);
		pixels.configure({ power: "standby" });
		assert.is(chip.light(0), 0);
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

	test("an estimate leaves an idle Pixels idle", () => {
		const { sim, pixels } = white({ currentLimit: 50 });
		assert.equal(
			cost(sim, () =>
				range(2).forEach(() => {
					pixels.estimateCurrent();
					pixels.update();
				}),
			),
			[0, 0],
		);
	});

	test("through random meddling and faults, no byte of an update raises the current above the limit, and it ends below", () => {
		const layouts = [
			grid({ width: 15, height: 1, trim: 0.9 }),
			grid({ driver: 1, width: 16, height: 3, order: "W" }),
			strip({ driver: 2, length: 6 }),
			strip({ driver: 3, length: 1 }),
		];
		const families = [snledAt(0x74), snledAt(0x75), sn3218, sn3193(0x68)];
		let checked = 0;
		let dimmed = 0;
		for (const seed of range(globalThis.engine ? 3 : 40)) {
			const random = seeded(seed);
			const currentLimit = 40 + random(120);
			const pick = list => list[random(list.length)];
			const { sim, chips, drivers, pixels, total } = together(
				families,
				driver => layouts[driver],
				{ currentLimit, brightness: 0.8, gamma: 1 },
				{ rows: 3 },
			);
			const other = new Pixels({ drivers: [drivers[0]], layout: [{ channels: [15] }] });
			const meddle = [
				() => pick(drivers).reset(),
				() => pick(drivers).update(),
				() => pick(drivers).restore(),
				() => pick(drivers).setEnabled(random(3), !random(2)),
				() => drivers[random(2)].configure({ current: 1 + random(39) }),
				() => drivers[3].configure({ current: pick([5, 10, 42]) }),
				() => pixels.estimateCurrent(),
				() => other.fill(random(256)),
				() => other.update(),
				() => pixels.setIndicator(random(pixels.length), random(3) ? random(0x1000000) : undefined),
				() => pixels.configure({ limitBy: pick(["frame", "white"]) }),
			];
			range(40).forEach(() => {
				range(random(3)).forEach(() => pick(meddle)());
				if (random(2)) pixels.fill(0);
				range(random(3)).forEach(() =>
					pixels.fill(random(0x1000000) | 0x808080, random(pixels.length), 1 + random(40)),
				);
				if (!random(4)) sim.fail({ after: random(8), byte: random(20), delivered: !random(2) });
				// What a driver was told directly may be above the limit already. Then the update must only lower it.
				const allowed = Math.max(currentLimit, total()) + 1e-6;
				let done;
				const most = peak(sim, total, () => (done = attempt(() => pixels.update())));
				assert.ok(most <= allowed, `${most} of ${allowed} mA with seed ${seed}`);
				sim.heal();
				if (!done) return;
				assert.ok(total() <= currentLimit + 1e-6, `${total()} of ${currentLimit} mA with seed ${seed}`);
				near(pixels.estimateCurrent(), total());
				assert.equal(
					drivers.map(({ configuration }) => [configuration.brightness, configuration.gamma]),
					chips.map(() => [0.8, 1]),
				);
				checked++;
				dimmed += total() > 0.9 * currentLimit;
			});
		}
		assert.ok(dimmed > checked / 10, `${dimmed} of ${checked} frames came near the limit`);
	});
});
