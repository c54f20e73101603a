// A Pixels whose drivers are also used directly, or by a second Pixels.

import { grid, strip } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import * as assert from "uvu/assert";
import { white } from "./frames.js";
import { duties, group, near, peak, range, seeded, sn3193, sn3218 } from "./rig.js";
import { attempt, snledAt, together } from "./stages.js";

const SPARE = 191;

group("sharing a driver", test => {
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
