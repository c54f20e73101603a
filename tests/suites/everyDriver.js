// What every driver must do. Each chip's suite calls this for each of its buses and addresses.

import { gamma32, gamma64 } from "embedded:peripheral/LED/gamma";
import fc from "fast-check";
import * as assert from "uvu/assert";
import { cost, duties, dutyOf, heldBy, near, open, peak, range, refuses, SDB, SYSRST, throws, wire } from "./rig.js";

export default function everyDriver(test, family) {
	const { Driver, length } = family;
	const last = length - 1;
	const dark = Array(length).fill(0);
	const pattern = range(length).map(i => 40 + ((i * 37) % 200));
	const lit = pattern.map(level => dutyOf(level));
	const wirings = [{}, { shutdown: SDB }];

	function showing(pins) {
		const rig = open(family, {}, pins);
		rig.leds.setLevels(pattern);
		rig.leds.update();
		return rig;
	}

	/** The duty of each of the 256 levels. */
	function curveOf({ chip, leds }) {
		return range(256).map(level => {
			leds.setLevel(last, level);
			leds.update();
			return Math.round(255 * chip.light(last));
		});
	}

	test("is lit by construct, set, update, at the datasheet's current", () => {
		const { chip, leds } = open(family);
		assert.is(leds.length, length);
		leds.setLevel(0, 255);
		assert.is(chip.totalCurrent, 0);
		leds.update();
		near(chip.current(0), family.full);
		near(chip.totalCurrent, family.full);
	});

	test("starts dark and fully enabled from any register contents, and never brighter on the way", () => {
		const { sim, chip, options } = wire(family);
		family.mess(chip, sim);
		sim.advance(500);
		const before = chip.totalCurrent;
		let leds;
		assert.ok(before > 0);
		assert.ok(
			peak(
				sim,
				() => chip.totalCurrent,
				() => (leds = new Driver(options)),
			) <= before,
		);
		assert.is(chip.totalCurrent, 0);
		leds.fill(255);
		leds.update();
		chip.currents.forEach(current => near(current, family.full));
	});

	test("drives and disables every channel alone", () => {
		const { chip, leds } = open(family);
		for (const channel of range(length)) {
			leds.fill(0);
			leds.setLevel(channel, 255);
			leds.update();
			assert.is(duties(chip).join(), dark.map((_, i) => (i === channel ? 255 : 0)).join());
			leds.fill(255);
			leds.setEnabled(channel, false);
			leds.update();
			assert.is(duties(chip).join(), dark.map((_, i) => (i === channel ? 0 : 255)).join());
			assert.is(leds.getLevel(channel), 255);
			leds.setEnabled(channel, channel & 1 ? 1 : true);
		}
	});

	test("rounds and clamps levels", () => {
		const { leds } = open(family);
		for (const [given, kept] of [
			[256, 255],
			[Infinity, 255],
			[-1, 0],
			[0.49, 0],
			[0.5, 1],
			[2.5, 3],
			[254.6, 255],
		]) {
			leds.setLevel(0, given);
			leds.setLevels([given], 1);
			leds.fill(given, 2, 1);
			assert.equal(
				range(3).map(channel => leds.getLevel(channel)),
				[kept, kept, kept],
			);
		}
	});

	test("takes spans, and leaves the app its array", () => {
		const { chip, leds } = open(family);
		const levels = Uint8Array.of(255, 128);
		leds.setLevels(levels, length - 2);
		levels.fill(9);
		leds.update();
		assert.equal(duties(chip), [...dark.slice(2), 255, 74]);
		leds.fill(255, 1);
		leds.fill(0, last, 1);
		leds.setLevels([], length);
		leds.update();
		assert.equal(
			duties(chip),
			dark.map((_, i) => (i && i < last ? 255 : 0)),
		);
	});

	test("duty is round(curve × brightness), with 0 to 0 and 255 to 255", () => {
		const rig = open(family);
		const curve = curveOf(rig);
		assert.equal([curve[0], curve[1], curve[128], curve[255]], [0, 1, 74, 255]);
		assert.equal(
			curve,
			range(256).map(level => dutyOf(level)),
		);
		for (const [brightness, gamma] of [
			[0.5, 1],
			[0.7, 2.2],
			[0, 1.8],
		]) {
			rig.leds.configure({ brightness, gamma });
			assert.equal(
				curveOf(rig),
				range(256).map(level => dutyOf(level, brightness, gamma)),
			);
		}
	});

	test("with roundUp, duty is that rounded up", () => {
		const rig = open(family, { roundUp: true });
		for (const [top, bottom] of [
			[1, 1],
			[10, 255],
			[7, 10],
			[1, 1000],
			[0, 1],
		]) {
			rig.leds.configure({ brightness: top / bottom });
			assert.equal(
				curveOf(rig),
				range(256).map(level => Math.ceil((dutyOf(level) * top) / bottom)),
			);
		}
	});

	test("a trim multiplies one channel's duty, counts in the estimate, and goes in reset()", () => {
		const { chip, leds } = open(family);
		leds.fill(255);
		leds.setTrim(0, 176 / 255);
		leds.setTrim(last, 0.7);
		leds.update();
		assert.equal(
			duties(chip),
			dark.map((_, i) => (i === last ? 179 : i ? 255 : 176)),
		);
		leds.configure({ brightness: 0.5, roundUp: true });
		leds.setTrim(last, 0.001);
		const estimate = leds.estimateCurrent();
		leds.update();
		assert.equal(
			duties(chip),
			dark.map((_, i) => (i === last ? 1 : i ? 128 : 88)),
		);
		near(estimate, chip.totalCurrent);
		for (const args of [[0, 1.1], [0, -1], [0, "1"], [0], [length, 1]])
			refuses(() => leds.setTrim(...args), /factor|channel/);
		leds.reset();
		leds.fill(255);
		leds.update();
		assert.equal(
			duties(chip),
			dark.map(() => 255),
		);
	});

	test("spreads a gamma table over the levels, and keeps its own copy", () => {
		const rig = open(family);
		const table = [10, 20, 0, 255];
		rig.leds.configure({ gamma: table });
		table.fill(0);
		const curve = curveOf(rig);
		assert.equal(
			[0, 17, 85, 102, 170, 171, 255].map(level => curve[level]),
			[10, 12, 20, 16, 0, 3, 255],
		);
		assert.equal(rig.leds.configuration.gamma, [10, 20, 0, 255]);
		rig.leds.configure({ gamma: gamma64 });
		assert.is(curveOf(rig)[85], 38);
		rig.leds.configure({ gamma: Uint8Array.from(gamma32) });
		assert.is(curveOf(rig)[255], 255);
	});

	test("only update() shows drawing, brightness and gamma", () => {
		const { sim, chip, leds } = showing();
		assert.equal(
			cost(sim, () => {
				leds.fill(255);
				leds.setEnabled(0, false);
				leds.configure({ brightness: 0.5, gamma: 1 });
			}),
			[0, 0],
		);
		leds.configure(family.own[0]);
		assert.equal(duties(chip), lit);
		leds.update();
		assert.equal(
			duties(chip),
			dark.map((_, i) => i && 128),
		);
	});

	test("sends nothing when nothing changed", () => {
		const { sim, leds } = showing();
		assert.equal(
			cost(sim, () => {
				leds.update();
				leds.fill(0);
				leds.setLevels(pattern);
				leds.setEnabled(0, false);
				leds.setEnabled(0, true);
				leds.configure(leds.configuration);
				leds.update();
			}),
			[0, 0],
		);
	});

	test("configure changes only what is named, and ignores what it does not know", () => {
		const target = {};
		const { options } = wire(family);
		Object.freeze(options.communication);
		const leds = new Driver(Object.freeze({ ...options, target, colour: 1 }));
		const before = leds.configuration;
		assert.is(leds.target, target);
		assert.is(before.brightness, 1);
		assert.is(before.gamma, 1.8);
		assert.is(before.power, "on");
		leds.configure(Object.freeze({ brightness: 0.25, colour: 1, gamma: undefined }));
		assert.equal(leds.configuration, { ...before, brightness: 0.25 });
	});

	test("its configuration survives JSON", () => {
		for (const own of family.own) {
			const from = open(family, { gamma: gamma32, brightness: 0.3, ...own });
			const json = JSON.stringify(from.leds.configuration);
			const to = open(family);
			to.leds.configure(JSON.parse(json));
			assert.equal(to.leds.configuration, from.leds.configuration);
		}
	});

	test("shows no internals", () => {
		const { leds } = open(family);
		const api =
			/^(constructor|length|setLevels?|getLevel|fill|setEnabled|setTrim|update|configure|configuration|estimateCurrent|restore|reset|close|fadeOut|isHot|verify|diagnose)$/;
		for (let object = leds; object !== Object.prototype; object = Object.getPrototypeOf(object))
			assert.equal(
				Object.getOwnPropertyNames(object).filter(name => !api.test(name)),
				[],
			);
	});

	test("estimates the current of what is drawn", () => {
		const { chip, leds } = open(family);
		for (const own of family.own) {
			leds.setLevels(pattern);
			leds.setEnabled(1, false);
			leds.configure({ brightness: 0.3, ...own });
			const estimate = leds.estimateCurrent();
			leds.update();
			assert.ok(estimate > 0);
			near(estimate, chip.totalCurrent);
		}
	});

	for (const pins of wirings) {
		const how = pins.shutdown ? "with SDB" : "without SDB";
		const lowest = pins.shutdown || family.name === "SNLED2735" ? "sleep" : "standby";

		test(`stays dark until power is on, and then shows only the new frame, ${how}`, () => {
			for (const power of ["standby", "sleep"]) {
				const { sim, chip, leds } = showing(pins);
				leds.configure({ power });
				assert.is(chip.power, power === "sleep" ? lowest : power);
				assert.is(
					peak(
						sim,
						() => chip.totalCurrent,
						() => leds.configure(family.own[0]),
					),
					0,
				);
				assert.equal(
					cost(sim, () => {
						leds.fill(0);
						leds.setLevel(last, 255);
						leds.update();
					}),
					[0, 0],
				);
				assert.is(
					peak(
						sim,
						() => chip.totalCurrent,
						() => leds.restore(),
					),
					0,
				);
				assert.is(chip.power, power === "sleep" ? lowest : power);
				assert.is(
					peak(
						sim,
						() => chip.light(0),
						() => leds.configure({ power: "on" }),
					),
					0,
				);
				assert.equal(duties(chip), [...dark.slice(1), 255]);
				near(chip.totalCurrent, leds.estimateCurrent());
			}
		});

		test(`the picture is back after the supply was cut in standby or sleep, ${how}`, () => {
			for (const powers of [["standby"], ["sleep"], ["sleep", "standby"], ["standby", "sleep"]]) {
				const { sim, chip, leds } = showing(pins);
				leds.configure(family.own[0]);
				leds.setEnabled(1, false);
				leds.update();
				const before = chip.currents;
				const total = chip.totalCurrent;
				leds.configure({ power: powers[0] });
				chip.powerLoss();
				leds.configure({ power: powers.at(-1) });
				assert.ok(
					peak(
						sim,
						() => chip.totalCurrent,
						() => leds.configure({ power: "on" }),
					) <= total,
				);
				assert.equal(chip.currents, before);
			}
		});

		test(`close() darkens, powers down and releases, and the chip opens again, ${how}`, () => {
			const { sim, chip, options, leds, idle } = showing(pins);
			leds.close();
			sim.advance(1);
			// The released SDB is pulled up.
			assert.equal(
				{ current: chip.totalCurrent, power: chip.power, inUse: sim.inUse },
				{ current: 0, power: family.name === "SNLED2735" ? "sleep" : "standby", inUse: idle },
			);
			const again = new Driver(options);
			again.setLevels(pattern);
			again.update();
			again.close({ keepLit: true });
			assert.equal(duties(chip), lit);
			assert.equal(sim.inUse, idle);
		});

		test(`reset() returns to the state after construction, ${how}`, () => {
			const { chip, leds } = showing(pins);
			const fresh = leds.configuration;
			leds.setEnabled(0, false);
			leds.configure({ brightness: 0.5, gamma: 1, power: "sleep", ...family.own[0] });
			leds.reset();
			assert.equal(
				{
					configuration: leds.configuration,
					level: leds.getLevel(1),
					current: chip.totalCurrent,
					power: chip.power,
				},
				{ configuration: fresh, level: 0, current: 0, power: "on" },
			);
			leds.setLevel(0, 255);
			leds.update();
			near(chip.totalCurrent, family.full);
		});

		test(`random calls with random bus faults, then one good update(), ${how}`, () => {
			const channel = fc.nat(last);
			const level = fc.nat(255);
			const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
			const calls = fc.oneof(
				call("setLevel", channel, level),
				call("fill", level, channel),
				call("setEnabled", channel, fc.boolean()),
				call("setLevels", fc.array(level, { maxLength: 3 }), fc.nat(length - 3)),
				call("update"),
				call("update"),
				call("restore"),
				call("reset"),
				call("configure", fc.constantFrom({ brightness: 0.4 }, { brightness: 1 }, { gamma: 1 }, ...family.own)),
				call("configure", fc.record({ power: fc.constantFrom("on", "standby", "sleep") })),
			);
			const fault = fc.option(fc.record({ after: fc.nat(3), byte: fc.nat(8), delivered: fc.boolean() }), {
				freq: 2,
				nil: undefined,
			});
			fc.assert(
				fc.property(fc.array(fc.tuple(calls, fault), { minLength: 4, maxLength: 16 }), steps => {
					const { sim, chip, leds } = open(family, {}, pins);
					const enabled = dark.map(() => true);
					for (const [[name, ...args], fault] of steps) {
						if (fault) sim.fail(fault);
						try {
							leds[name](...args);
						} catch (error) {
							assert.match(error.message, /failed$/);
						}
						sim.heal();
						if (name === "setEnabled") enabled[args[0]] = args[1];
						if (name === "reset") enabled.fill(true);
					}
					leds.update();
					const { brightness, gamma, power } = leds.configuration;
					if (power !== "on") {
						assert.is(chip.totalCurrent, 0);
						leds.configure({ power: "on" });
					}
					assert.equal(
						duties(chip),
						enabled.map((on, i) => (on ? dutyOf(leds.getLevel(i), brightness, gamma) : 0)),
					);
					near(chip.totalCurrent, leds.estimateCurrent());
				}),
				{ seed: 3218, numRuns: 60 },
			);
		});
	}

	test("close() leaves the chip asleep where the board pulls SDB down, from any power state, and dark on a dead bus", () => {
		for (const power of ["on", "standby", "sleep", "dead"]) {
			const { sim, chip, leds } = showing({ shutdown: SDB });
			sim.drive(SDB, 0);
			if (power === "dead") chip.connected = false;
			else leds.configure({ power });
			leds.close();
			assert.is(chip.totalCurrent, 0);
			assert.is(chip.power, "sleep");
		}
	});

	test("the constructor takes the settings before anything lights, and reset() returns to them", () => {
		const settings = { brightness: 0.5, gamma: 1, ...family.own[0] };
		const configured = open(family);
		configured.leds.configure(settings);
		configured.leds.fill(200);
		configured.leds.update();
		const expected = [configured.leds.configuration, configured.chip.currents];
		const { chip, leds } = open(family, settings);
		for (const again of [false, true]) {
			if (again) {
				leds.configure({ brightness: 1, gamma: 2, ...family.own[1] });
				leds.reset();
			}
			leds.fill(200);
			leds.update();
			assert.equal([leds.configuration, chip.currents], expected);
		}
	});

	test("the constructor can leave the chip powered down, and still needs it to answer", () => {
		for (const power of ["standby", "sleep"]) {
			const { sim, chip, options } = wire(family, { shutdown: SDB });
			chip.connected = false;
			throws(() => new Driver({ ...options, power }), /no answer/);
			chip.connected = true;
			family.mess(chip, sim);
			const leds = new Driver({ ...options, power });
			leds.setLevel(0, 255);
			leds.update();
			assert.equal(chip.power, power);
			assert.is(chip.totalCurrent, 0);
			leds.configure({ power: "on" });
			near(chip.totalCurrent, family.full);
		}
	});

	test("with keepLit, the picture stays until the first update() and goes over to the new one with no dark moment", () => {
		const {
			sim,
			chip,
			options,
			leds: earlier,
		} = showing({ shutdown: SDB, ...(family.length > 18 && { reset: SYSRST }) });
		earlier.close({ keepLit: true });
		const dimmest = peak(
			sim,
			() => 1 - Math.min(chip.light(0), chip.light(last)),
			() => {
				const leds = new Driver({ ...options, keepLit: true });
				leds.configure({ gamma: 1, ...family.own[0] });
				leds.fill(200);
				assert.equal(duties(chip), lit);
				leds.update();
				near(chip.totalCurrent, leds.estimateCurrent());
			},
		);
		assert.ok(dimmest < 1);
		assert.equal(
			duties(chip),
			dark.map(() => 200),
		);
	});

	test("with keepLit, a cold or a closed chip lights at the first update(), and a missing one is named", () => {
		const { chip, options } = wire(family);
		range(2).forEach(() => {
			const leds = new Driver({ ...options, keepLit: true });
			leds.setLevel(last, 255);
			leds.update();
			near(chip.totalCurrent, family.full);
			leds.close();
		});
		chip.connected = false;
		throws(() => new Driver({ ...options, keepLit: true }), /no answer.*Check its supply/);
	});

	test("a configure() that failed acts when it is called again", () => {
		for (const settings of [{ power: "standby" }, ...(family.length === 18 ? [] : [family.own[0]])]) {
			const { sim, chip, leds } = showing();
			sim.fail();
			throws(() => leds.configure(settings), /failed/);
			leds.configure(settings);
			near(chip.totalCurrent, settings.power ? 0 : leds.estimateCurrent());
		}
	});

	test("after a sleep that failed on the bus, SDB keeps the chip dark", () => {
		const { sim, chip, leds } = showing({ shutdown: SDB });
		sim.fail();
		throws(() => leds.configure({ power: "sleep" }), /failed/);
		assert.equal({ cost: cost(sim, () => leds.update()), power: chip.power }, { cost: [0, 0], power: "sleep" });
		leds.configure({ power: "on" });
		assert.equal(duties(chip), lit);
	});

	test("restore() brings back a chip that lost power", () => {
		const { chip, leds } = showing();
		leds.configure(family.own[0]);
		leds.setEnabled(1, false);
		leds.update();
		const before = chip.currents;
		chip.powerLoss();
		assert.is(chip.totalCurrent, 0);
		leds.restore();
		assert.equal(chip.currents, before);
	});

	test("a frame that failed at any byte stays pending, also when the old one is drawn again", () => {
		for (const byte of [0, 1, 2, 3, 4, 23, 193]) {
			for (const again of [false, true]) {
				const { sim, chip, leds } = showing();
				leds.fill(255);
				sim.fail({ byte, delivered: true });
				throws(() => leds.update(), /failed/);
				if (again) leds.setLevels(pattern);
				leds.update();
				assert.equal(duties(chip), again ? lit : dark.map(() => 255));
			}
		}
	});

	test("refuses a wrong argument by name, before anything changes", () => {
		const { sim, leds } = showing();
		const before = leds.configuration;
		const wrong = [
			...[-1, length, 0.5, NaN, "1", undefined].flatMap(channel => [
				[() => leds.setLevel(channel, 1), new RegExp(`channel .* 0 to ${last}`)],
				[() => leds.getLevel(channel), /channel/],
				[() => leds.setEnabled(channel, false), /channel/],
			]),
			...[NaN, "9", null, undefined, {}].flatMap(level => [
				[() => leds.setLevel(0, level), /level must be a number/],
				[() => leds.fill(level), /level/],
				[() => leds.setLevels([1, level]), /level/],
				[() => leds.setLevels([level, 1]), /level/],
			]),
			[() => leds.setEnabled(0), /on must be true or false/],
			[() => leds.setLevels(7), /levels/],
			[() => leds.setLevels(), /levels/],
			[() => leds.setLevels(new Uint8Array(length + 1)), /count/],
			[() => leds.setLevels([1, 2], last), /count/],
			[() => leds.fill(1, -1), /start/],
			[() => leds.fill(1, 0.5, 1), /start/],
			[() => leds.fill(1, 1, length), /count/],
			[() => leds.configure({ brightness: 0, roundUp: 1 }), /roundUp must be true or false/],
			[() => leds.configure(), /options/],
			[() => leds.configure(0.5), /options/],
			...[-0.1, 1.1, NaN, "1", null].map(brightness => [
				() => leds.configure({ brightness, power: "standby" }),
				/brightness .* 0 to 1/,
			]),
			...[0, -1, NaN, Infinity, "2", null, [], [1], [0, 256], [0, 0.5], Array(4), Array(257).fill(0)].map(
				gamma => [() => leds.configure({ brightness: 0, gamma }), /gamma/],
			),
			[
				() => leds.configure({ brightness: 0, ...family.own[0], power: "off" }),
				/power must be on or standby or sleep, not "off"/,
			],
		];
		assert.equal(
			cost(sim, () => {
				wrong.forEach(([body, pattern]) => refuses(body, pattern));
				leds.update();
			}),
			[0, 0],
		);
		assert.equal(leds.configuration, before);
	});

	test("refuses wrong wiring by name, and leaves nothing open", () => {
		const { sim, options, idle } = wire(family);
		const { communication } = options;
		const shutdown = { io: sim.device.io.Digital, pin: SDB };
		refuses(() => new Driver(), /communication/);
		refuses(
			() => new Driver(communication),
			/communication must be an IO dictionary, as in { communication: device.I2C.default }, not undefined/,
		);
		refuses(
			() => new Driver({ ...options, shutdown: 25 }),
			/shutdown must be { io: device.io.Digital, pin: 25 } or left out, not 25/,
		);
		refuses(
			() => new Driver({ ...options, shutdown: { ...shutdown, pin: family.spi ? 14 : 21 } }),
			/shutdown: pin \d+ is in use/,
		);
		for (const value of [null, 0, false, "25", {}, { io: shutdown.io }, { ...shutdown, pin: -1 }]) {
			refuses(() => new Driver({ ...options, shutdown: value }), /shutdown/);
			if (family.length > 18) refuses(() => new Driver({ ...options, shutdown, reset: value }), /reset/);
		}
		for (const wrong of [
			{ brightness: 2 },
			{ gamma: 0 },
			{ power: "off" },
			...(family.length === 18 ? [] : [{ current: 50 }]),
		])
			refuses(() => new Driver({ ...options, ...wrong }), Object.keys(wrong)[0]);
		for (const beside of [{ address: 0x10 }, { hz: 100_000 }, { select: 9 }])
			refuses(
				() => new Driver({ ...options, ...beside }),
				`${Object.keys(beside)[0]} belongs inside communication`,
			);
		if (!family.spi) {
			refuses(
				() => new Driver({ communication: { ...communication, io: sim.device.io.I2C.Async } }),
				/synchronous/,
			);
			refuses(() => new Driver({ communication: { ...communication, address: 0x10 } }), family.place);
			const { address } = communication;
			const [seven, eight] = [address, 2 * address].map(value => `0x${value.toString(16)}`);
			refuses(
				() => new Driver({ communication: { ...communication, address: 2 * address } }),
				`7-bit ${seven}, not ${eight}`,
			);
		}
		if (!family.shared) {
			const fast = { communication: { ...communication, hz: family.limit + 1 } };
			refuses(() => new Driver(fast), new RegExp(`hz.*overclock.*${family.limit}`));
			assert.equal(sim.log, []);
			new Driver({ ...fast, overclock: true }).close();
		}
		assert.equal(sim.inUse, idle);
		new Driver({ ...options, ...family.wiring, hz: family.limit }).close();
	});

	test("whatever an IO class throws is quoted, with the pins that were tried", () => {
		const { sim, options, idle } = wire(family);
		const { communication } = options;
		for (const thrown of [Object.freeze(new RangeError("inUse")), new Error("inUse"), "inUse"]) {
			const refusing = io =>
				class extends io {
					constructor(options) {
						super(options);
						this.close();
						throw thrown;
					}
				};
			const failing = class extends communication.io {
				write() {
					throw thrown;
				}
				transfer = this.write;
			};
			const pins = family.shared
				? "select 5"
				: family.spi
					? "clock 14, out 13, in 12, select 5"
					: "data 21, clock 22";
			throws(
				() => new Driver({ communication: { ...communication, io: refusing(communication.io) } }),
				new RegExp(`^${family.name} at [^,]*, communication: inUse. Pins tried.* ${pins}$`),
			);
			throws(
				() => new Driver({ ...options, shutdown: { io: refusing(sim.device.io.Digital), pin: SDB } }),
				/^[^,]*, shutdown: inUse. Pins tried.* pin 25$/,
			);
			throws(
				() => new Driver({ communication: { ...communication, io: failing } }),
				/^[^,]*, no answer: inUse. Check/,
			);
		}
		assert.equal(sim.inUse, idle);
	});

	test("the error of a constructor has the code of the IO class's own", () => {
		const {
			options: { communication },
		} = wire(family);
		const fail = () => {
			throw Object.assign(new Error("EREMOTEIO"), { code: "EREMOTEIO", errno: 121 });
		};
		const unopened = class extends communication.io {
			constructor() {
				super(fail());
			}
		};
		const silent = class extends communication.io {
			write() {
				fail();
			}
		};
		for (const io of [unopened, silent])
			assert.throws(
				() => new Driver({ communication: { ...communication, io } }),
				({ message, code, errno }) => message.startsWith(family.name) && code === "EREMOTEIO" && errno === 121,
			);
	});

	test("knows an IO class by what it is, and not by its name or by having a transfer method", () => {
		const {
			sim,
			chip,
			options: { communication },
		} = wire(family);
		const { I2C } = sim.device.io;
		refuses(
			() => new Driver({ communication: { ...sim.device.I2C.default, io: class Mine extends I2C.Async {} } }),
			/synchronous/,
		);
		if (family.length <= 18)
			refuses(
				() => new Driver({ communication: { ...sim.device.SPI.default, select: 5 } }),
				`${family.name} is an I2C chip`,
			);
		const leds = new Driver({
			communication: {
				...communication,
				io: class NotAsync extends communication.io {
					transfer(bytes) {
						super.transfer(bytes);
					}
					flush(deselect) {
						super.flush(deselect);
					}
				},
			},
		});
		leds.fill(255);
		leds.update();
		assert.is(chip.light(0), 1);
	});

	test("names a chip that does not answer, and leaves nothing open", () => {
		const { sim, chip, options, idle } = wire(family, { shutdown: SDB });
		chip.connected = false;
		throws(() => new Driver(options), new RegExp(`${family.name} at .*no answer`));
		throws(() => new Driver(options), family.place);
		assert.equal(sim.inUse, idle);
	});

	test("close() never throws, and after it everything else does", () => {
		const { sim, chip, leds, idle } = showing({ shutdown: SDB });
		chip.connected = false;
		leds.close();
		leds.close(null);
		assert.equal(sim.inUse, idle);
		const calls = {
			setLevel: [0, 0],
			getLevel: [0],
			setLevels: [[]],
			fill: [0],
			setEnabled: [0, true],
			setTrim: [0, 1],
			update: [],
			configure: [{}],
			estimateCurrent: [],
			restore: [],
			reset: [],
			...(family.name === "SNLED2735" && { isHot: [], verify: [], diagnose: [] }),
			...(family.name === "SN3193" && { fadeOut: [] }),
		};
		for (const [name, args] of Object.entries(calls)) throws(() => leds[name](...args), /is closed/);
		throws(() => leds.configuration, /is closed/);
	});

	if (!globalThis.engine) return;

	const bytes = [Uint8Array.from(pattern), new Uint8Array(length)];
	const arrays = [pattern, dark];
	const settings = { brightness: 1 };
	const frames = {
		setLevel: (leds, i) => leds.setLevel(i % length, i / 3),
		"setLevels of bytes": (leds, i) => leds.setLevels(bytes[i & 1]),
		"setLevels of an array": (leds, i) => leds.setLevels(arrays[i & 1]),
		fill: (leds, i) => leds.fill(i & 255, i % length),
		setEnabled: (leds, i) => leds.setEnabled(0, !(i & 1)),
		"a brightness change"(leds, i) {
			settings.brightness = (i % 10) / 10;
			leds.configure(settings);
		},
	};

	function allocated(frame) {
		const leds = new Driver({ communication: family.idle() });
		leds.fill(200);
		return engine.allocated(() => {
			for (let i = 0; i < 1000; i++) {
				frame(leds, i);
				leds.update();
			}
		});
	}

	for (const [name, frame] of Object.entries(frames))
		test(`1,000 frames of ${name} allocate nothing`, () => assert.equal(allocated(frame), { slots: 0, bytes: 0 }));

	if (!family.spi) {
		test("a frame enters no try, which would take from the C heap", () => {
			const communication = family.idle();
			const depths = new Set();
			const leds = new Driver({
				communication: {
					...communication,
					io: class extends communication.io {
						write() {
							depths.add(engine.jumps());
						}
					},
				},
			});
			assert.ok(Math.max(...depths) > engine.jumps());
			depths.clear();
			leds.fill(255);
			leds.update();
			assert.equal([...depths], [engine.jumps()]);
		});
	}

	test("the same count catches a subarray", () => {
		assert.ok(allocated(leds => leds.setLevels(bytes[0].subarray(1))).slots >= 4000);
	});

	test("an instance fits its memory budget, with a gamma table of 128 duties and SDB", () => {
		const options = {
			communication: family.idle(),
			shutdown: {
				io: class {
					write() {}
				},
				pin: SDB,
			},
		};
		const gamma = range(128);
		const size = heldBy(() => new Driver({ ...options, gamma }));
		assert.ok(size > length && size <= (length > 18 ? 4096 : 2688), `${size} bytes`);
	});
}
