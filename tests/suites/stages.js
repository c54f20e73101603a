// Pixels over simulated chips.

import { grid, strip } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import * as assert from "uvu/assert";
import { board, duties, open, sn3193, sn3218, snledI2C, snledSPI, wire } from "./rig.js";

/** One chip of each family: 6, 1 and 16 RGB LEDs. */
export function mixed() {
	const sim = board();
	const families = [sn3218, sn3193(0x68), snledSPI];
	const rigs = families.map(family => wire(family, {}, undefined, sim));
	const chips = rigs.map(rig => rig.chip);
	const drivers = rigs.map((rig, i) => new families[i].Driver({ ...rig.options, rows: 3 }));
	const layout = [
		...strip({ length: 6, order: "GRB" }),
		{ driver: 1, channels: [2, 0, 1] },
		...grid({ driver: 2, width: 16, height: 1, order: "BRG" }),
	];
	return {
		sim,
		chips,
		drivers,
		pixels: new Pixels({ drivers, layout }),
		total: () => chips.reduce((sum, chip) => sum + chip.totalCurrent, 0),
	};
}

export function single(layout, family = sn3218, more = {}) {
	const rig = open(family, more);
	const pixels = new Pixels({ drivers: [rig.leds], layout });
	pixels.configure({ gamma: 1 });
	return { ...rig, pixels };
}

/** `at` shows the frame of an effect for a time, and gives the duties. */
export function stage(layout = strip({ length: 6 }), gamma = 1) {
	const rig = open(sn3218);
	const pixels = new Pixels({ drivers: [rig.leds], layout });
	pixels.configure({ gamma });
	const at = (effect, time) => {
		effect(time);
		pixels.update();
		return duties(rig.chip);
	};
	return { ...rig, pixels, at };
}

export const snledAt = address => ({
	...snledI2C,
	wiring: { address },
	communication: sim => ({ ...sim.device.I2C.default, address }),
});

/** Chips on one I2C bus, with `layoutOf(driver)` on each. */
export function together(families, layoutOf, settings, more) {
	const sim = board();
	const rigs = families.map(family => wire(family, {}, undefined, sim));
	const chips = rigs.map(rig => rig.chip);
	const drivers = rigs.map((rig, i) => new families[i].Driver({ ...rig.options, ...more }));
	const pixels = new Pixels({ drivers, layout: drivers.flatMap((_, driver) => layoutOf(driver)), ...settings });
	return { sim, chips, drivers, pixels, total: () => chips.reduce((sum, chip) => sum + chip.totalCurrent, 0) };
}

/** Whether `body` met no bus error, and no brown-out as it read a chip's ID. */
export function attempt(body) {
	try {
		body();
		return true;
	} catch (error) {
		assert.match(error.message, /failed$|its ID reads 0x0,/, error.message);
		return false;
	}
}
