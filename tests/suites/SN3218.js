import { gamma32, gamma64 } from "embedded:peripheral/LED/gamma";
import * as assert from "uvu/assert";
import everyDriver from "./everyDriver.js";
import { cost, duties, group, hex, near, NullI2C, open, range, refuses, sn3218, wire } from "./rig.js";

group("SN3218", test => {
	everyDriver(test, sn3218);

	test("takes its current from R_EXT, down to each part's smallest", () => {
		for (const [part, resistor, milliamps] of [
			["SN3218", 3300, 23],
			["SN3218A", 2000, 38],
			["IS31FL3218", 2000, 38],
		]) {
			const { chip, options, leds } = open(sn3218, { part, resistor }, {}, { resistor });
			leds.setLevel(5, 255);
			leds.update();
			near(chip.current(5), milliamps, 0.2);
			near(leds.estimateCurrent(), chip.totalCurrent);
			refuses(
				() => new sn3218.Driver({ ...options, part, resistor: resistor - 1 }),
				new RegExp(`resistor .* ${resistor}`),
			);
		}
		refuses(() => open(sn3218, { part: "SN3219" }), /part must be SN3218 or SN3218A or IS31FL3218/);
	});

	test("needs no address or hz", () => {
		const { sim, chip } = wire(sn3218);
		new sn3218.Driver({ communication: sim.device.I2C.default });
		assert.is(chip.power, "on");
		near(sim.log[0].wireTime, (24 * 9 + 2) / 400);
	});

	test("refuses the host's Async class, which has no name", () => {
		const { sim } = wire(sn3218);
		const I2C = class extends NullI2C {};
		I2C.Async = class extends NullI2C {};
		globalThis.device = { io: { I2C } };
		try {
			refuses(
				() => new sn3218.Driver({ communication: { ...sim.device.I2C.default, io: I2C.Async } }),
				/synchronous/,
			);
			refuses(() => new sn3218.Driver({ communication: { io: class extends I2C.Async {} } }), /synchronous/);
			new sn3218.Driver({ communication: { io: I2C } });
		} finally {
			delete globalThis.device;
		}
	});

	test("a frame appears all at once", () => {
		const { sim, chip, leds } = open(sn3218);
		const seen = new Set();
		leds.setLevel(0, 255);
		leds.setLevel(9, 255);
		leds.setLevel(17, 255);
		leds.setEnabled(17, false);
		sim.watch(() => seen.add(duties(chip).filter(Boolean).length));
		leds.update();
		assert.equal([...seen], [0, 2]);
	});

	test("bus cost: start-up, a whole frame, each channel, two channels, an enable bit and standby", () => {
		const { sim, options } = wire(sn3218);
		let leds;
		assert.equal(
			cost(sim, () => (leds = new sn3218.Driver(options))),
			[2, 27],
		);
		const frame = draw =>
			cost(sim, () => {
				draw();
				leds.update();
			});
		assert.equal(
			frame(() => leds.fill(100)),
			[1, 24],
		);
		// With a transaction as 10 bytes more, running on through 16h is the cheaper from channel 8 on.
		for (const channel of range(18))
			assert.equal(
				frame(() => leds.setLevel(channel, 255)),
				channel < 8 ? [2, 6] : [1, 24 - channel],
			);
		assert.equal(
			frame(() => [0, 5].forEach(channel => leds.setLevel(channel, 0))),
			[2, 11],
		);
		assert.equal(
			frame(() => [1, 7].forEach(channel => leds.setLevel(channel, 0))),
			[2, 12],
		);
		assert.equal(
			frame(() => [2, 16].forEach(channel => leds.setLevel(channel, 0))),
			[2, 11],
		);
		assert.equal(
			frame(() => leds.setEnabled(17, false)),
			[1, 4],
		);
		assert.equal(
			frame(() => leds.configure({ power: "standby" })),
			[1, 3],
		);
		assert.equal(
			frame(() => leds.configure({ power: "on" })),
			[2, 27],
		);
	});

	test("reset() writes the reset register", () => {
		const { sim, leds } = open(sn3218);
		sim.takeTraffic();
		leds.reset();
		assert.is(hex(sim.log[0]), "a8 17 00");
	});

	test("the gamma tables are the datasheets'", () => {
		assert.equal(
			gamma32,
			range(32).map(i => Math.round(255 * (i / 31) ** 1.8)),
		);
		// Table 8 as its differences: so many steps of each size.
		const steps = [
			[8, 1],
			[9, 2],
			[9, 3],
			[9, 4],
			[9, 5],
			[9, 6],
			[9, 7],
			[1, 4],
		].flatMap(([count, size]) => Array(count).fill(size));
		assert.equal(
			gamma64,
			steps.reduce((table, step) => [...table, table.at(-1) + step], [0]),
		);
		assert.ok(Object.isFrozen(gamma32) && Object.isFrozen(gamma64));
	});
});
