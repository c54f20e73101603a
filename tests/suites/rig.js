// Chips on a simulated board, and what their datasheets say they should do.

import SharedSPI from "embedded:peripheral/LED/SharedSPI";
import SN3193 from "embedded:peripheral/LED/SN3193";
import SN3218 from "embedded:peripheral/LED/SN3218";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import * as assert from "uvu/assert";
import { Simulator, SN3193Model, SN3218Model, SNLED2735Model } from "xs-led-drivers/simulator";
import { NullDigital, NullI2C, NullSPI } from "./idle.js";
import { range, seeded } from "./numbers.js";
import { suite } from "../suite.js";

export { NullI2C, range, seeded };
export const SDB = 25;
export const SYSRST = 26;
export const MARK = 27;
export const SELECT = 5;

let boards = [];

export function board() {
	boards.push(new Simulator());
	return boards.at(-1);
}

/** A uvu suite in which every test also fails if it misused a chip. */
export function group(name, define) {
	const test = suite(name);
	define((title, body) =>
		test(title, () => {
			boards = [];
			body();
			assert.equal(
				boards.flatMap(sim => sim.violations),
				[],
			);
		}));
	test.run();
}

export const duties = (chip, length = chip.length) =>
	range(length).map(channel => Math.round(255 * chip.light(channel)));
export const hex = entry => entry.bytes.map(byte => byte.toString(16).padStart(2, "0")).join(" ");

export function dutyOf(level, brightness = 1, gamma = 1.8) {
	return Math.round((level && Math.max(1, Math.round(255 * (level / 255) ** gamma))) * brightness);
}

export function near(actual, expected, tolerance = 1e-6) {
	assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
}

export function throws(body, pattern, ...kinds) {
	let error;
	try {
		body();
	} catch (caught) {
		error = caught;
	}
	assert.ok(error, `nothing was thrown for ${pattern}`);
	assert.match(error.message, pattern);
	assert.ok(!kinds.length || kinds.some(kind => error instanceof kind), `${error} is of the wrong kind`);
}

export const refuses = (body, pattern) => throws(body, pattern, RangeError, TypeError);

/** The transactions and bytes of `work`. */
export function cost(sim, work) {
	sim.takeTraffic();
	work();
	const { transactions, bytes } = sim.takeTraffic();
	return [transactions, bytes];
}

/** The most that `measure` gives after any byte of `work`. */
export function peak(sim, measure, work) {
	let most = 0;
	sim.watch(() => (most = Math.max(most, measure())));
	work();
	sim.watch();
	return most;
}

/** On XS: the bytes that the result of `make` holds, at ESP32's 16 a slot. */
export function heldBy(make) {
	// The first also pays for names that all instances share. It is kept, since XS 13.3 frees it only when the second
	// is made.
	const first = make();
	const { slots, bytes } = engine.retained(make);
	assert.ok(first);
	return 16 * slots + bytes;
}

/** Sends transactions by hand, as an earlier program might have. */
export function raw(sim, address, ...transactions) {
	const io = new sim.device.io.I2C({ ...sim.device.I2C.default, hz: 400_000, address });
	try {
		transactions.forEach(bytes => io.write(Uint8Array.from(bytes)));
	} finally {
		io.close();
	}
}

const onI2C = address => ({
	wiring: { address },
	place: new RegExp(`0x${address.toString(16)}`, "i"),
	limit: 400_000,
	communication: sim => ({ ...sim.device.I2C.default, address }),
	idle: () => ({ io: NullI2C, address }),
});

// `full` is a channel's mA at duty 255, `mess` leaves the chip lit all over, and `own` are settings that change the
// light.
export const sn3218 = {
	name: "SN3218",
	Driver: SN3218,
	Model: SN3218Model,
	length: 18,
	full: (((58.5 * 1.3) / 3.3) * 255) / 256,
	...onI2C(0x54),
	own: [{}],
	mess: (_, sim) => raw(sim, 0x54, [0x00, 1, ...Array(18).fill(0xff), 0x2a, 0x15, 0x3f, 0]),
};

export const sn3193 = address => ({
	name: "SN3193",
	Driver: SN3193,
	Model: SN3193Model,
	length: 3,
	full: (10 * 255) / 256,
	...onI2C(address),
	own: [{ current: 5 }, { current: 42 }, { markChannel: 1 }, { stopAt: "hold" }],
	mess: (_, sim) => raw(sim, address, [0x00, 0x20, 0x20, 0x20, 0x00, 0xff, 0xff, 0xff], [0x1d, 0x05], [0x07, 0]),
});

const snled = {
	name: "SNLED2735",
	Driver: SNLED2735,
	Model: SNLED2735Model,
	length: 192,
	full: (((127 * 0.157) / 12) * 255) / 279,
	own: [
		{ current: 5 },
		{ current: range(12).map(row => 1 + 3 * row) },
		{ deghost: false },
		{ slew: { rows: false } },
	],
	mess(chip) {
		chip.pages[0].fill(0x5a, 0, 0x18);
		chip.pages[1].fill(0xff);
		chip.pages[4].fill(0xff);
		Object.assign(chip.pages[3], { 0x00: 1, 0x14: 5, 0x19: 0xc0, 0x1a: 1 });
	},
};
const onSPI = { wiring: { select: SELECT }, place: /select 5/, limit: 4_000_000, spi: true };

export const snledI2C = { ...snled, ...onI2C(0x74) };
export const snledSPI = {
	...snled,
	...onSPI,
	communication: sim => ({ ...sim.device.SPI.default, select: SELECT }),
	idle: () => ({ io: NullSPI, select: SELECT, in: 12 }),
};
export const snledShared = {
	...snled,
	...onSPI,
	shared: true,
	communication: sim => ({
		io: new SharedSPI({ communication: sim.device.SPI.default, Digital: sim.device.io.Digital }).SPI,
		select: SELECT,
	}),
	idle: () => ({
		io: new SharedSPI({ communication: { io: NullSPI, in: 12 }, Digital: NullDigital }).SPI,
		select: SELECT,
	}),
};

/** A chip with the named pins wired, and the options that open it. */
export function wire(family, pins = {}, model = undefined, sim = board()) {
	const chip = sim.attach(new family.Model(model), { ...family.wiring, ...pins });
	const options = { communication: family.communication(sim) };
	for (const [name, pin] of Object.entries(pins)) options[name] = { io: sim.device.io.Digital, pin };
	return { sim, chip, options, idle: sim.inUse };
}

export function open(family, more = {}, pins = {}, model = undefined) {
	const rig = wire(family, pins, model);
	return { ...rig, leds: new family.Driver({ ...rig.options, ...more }) };
}
