import * as assert from "uvu/assert";
import { Timer } from "xs-led-drivers/simulator";
import everyDriver from "./everyDriver.js";
import {
	cost,
	duties,
	group,
	heldBy,
	hex,
	MARK,
	near,
	NullI2C,
	open,
	peak,
	range,
	refuses,
	sn3193,
	throws,
	wire,
} from "./rig.js";

for (const address of [0x68, 0x69, 0x6a, 0x6b])
	group(`SN3193 at 0x${address.toString(16)}`, test => everyDriver(test, sn3193(address)));

group("SN3193", test => {
	const family = sn3193(0x68);
	const STEPS = [0, 130, 260, 520, 1040, 2080, 4160, 8320, 16640, 33280, 66560];
	const BREATH = { delay: 260, rise: 520, hold: 130, fall: 1040, rest: 260 };

	/** Starts a breath at full level. `at` moves on to a time since its start, and gives each channel's light. */
	function breathing(settings, more, pins) {
		const rig = open(family, more, pins);
		rig.leds.fill(255);
		rig.leds.update();
		rig.leds.configure(settings);
		const start = rig.sim.now;
		return {
			...rig,
			start,
			at(time) {
				rig.sim.advance(start + time - rig.sim.now);
				return range(3).map(channel => Math.round(100 * rig.chip.light(channel)) / 100);
			},
		};
	}

	function expectLight(at, moments) {
		for (const [time, light] of moments) assert.equal([time, at(time)], [time, [light, light, light]]);
	}

	test("wakes with 20h and shuts down with 01h, at 0x68 by default", () => {
		const { sim } = wire(family);
		const leds = new family.Driver({ communication: sim.device.I2C.default });
		assert.equal(sim.log.slice(-3).map(hex), ["d0 03 04", "d0 00 20", "d0 03 04"]);
		leds.configure({ power: "standby" });
		assert.is(hex(sim.log.at(-1)), "d0 00 01");
	});

	test("gives each of the five currents at once, and never more during restore()", () => {
		const { sim, chip, leds } = open(family);
		leds.fill(255);
		leds.update();
		for (const [current, byte] of [
			[5, 0x08],
			[10, 0x04],
			[17.5, 0x10],
			[30, 0x0c],
			[42, 0x00],
		]) {
			assert.equal(
				cost(sim, () => leds.configure({ current })),
				[1, 3],
			);
			assert.is(chip.registers[0x03], byte);
			chip.powerLoss();
			near(
				peak(
					sim,
					() => chip.current(2),
					() => leds.restore(),
				),
				(current * 255) / 256,
			);
		}
	});

	test("a brown-out in standby does not bring back 42 mA", () => {
		const { chip, leds } = open(family, { current: 5, power: "standby" });
		chip.powerLoss();
		leds.fill(255);
		leds.configure({ power: "on" });
		near(chip.current(0), (5 * 255) / 256);
	});

	test("bus cost: start-up, a whole frame and each channel", () => {
		const { sim, options } = wire(family);
		let leds;
		assert.equal(
			cost(sim, () => (leds = new family.Driver(options))),
			[9, 29],
		);
		leds.fill(100);
		assert.equal(
			cost(sim, () => leds.update()),
			[2, 8],
		);
		for (const channel of range(3)) {
			leds.setLevel(channel, 255);
			assert.equal(
				cost(sim, () => leds.update()),
				[2, 6],
			);
		}
	});

	test("breathes with T0 once and T1 to T4 over and over, on a silent bus", () => {
		const { sim, leds, at } = breathing({ breathing: BREATH });
		assert.equal(
			cost(sim, () => {
				expectLight(at, [
					[0, 0],
					[255, 0],
					[520, 0.5],
					[780, 1],
					[905, 1],
					[1430, 0.5],
					[1955, 0],
					[2205, 0],
					[2470, 0.5],
					[2730 + 100 * 1950, 1],
				]);
				leds.update();
			}),
			[0, 0],
		);
	});

	test("each channel has its own times, and the level sets the peak", () => {
		const { leds, at } = breathing({ breathing: [{ rise: 260 }, { rise: 520 }, { delay: 520 }] });
		leds.setLevel(1, 128);
		leds.update();
		assert.equal(at(260), [1, 0.15, 0]);
		assert.equal(at(585), [0.75, 0.14, 0.5]);
	});

	test("every code of every time field", () => {
		const fields = {
			delay: [0, 10, 0x0a, 4],
			rise: [1, 8, 0x10, 5],
			hold: [0, 8, 0x10, 1],
			fall: [1, 8, 0x16, 5],
			rest: [0, 10, 0x16, 1],
		};
		for (const [name, [first, last, register, shift]] of Object.entries(fields)) {
			STEPS.slice(first, last + 1).forEach((step, code) => {
				const times = { delay: 0, rise: 130, hold: 0, fall: 130, rest: 0, [name]: step };
				const { delay, rise, hold, fall, rest } = times;
				const { chip, leds, at } = breathing({ breathing: { [name]: step } });
				assert.equal(leds.configuration.breathing, [times, times, times]);
				assert.equal([...chip.registers.slice(register, register + 3)], Array(3).fill(code << shift));
				expectLight(at, [
					[delay + rise / 2, 0.5],
					[delay + rise + hold + fall / 2, 0.5],
					[delay + rise + hold + fall + rest + rise / 2, 0.5],
				]);
			});
		}
	});

	test("a time snaps to the nearest step", () => {
		const { leds } = breathing({ breathing: { delay: 60, rise: 0, hold: 1500, fall: 1600, rest: 50000 } });
		assert.equal(leds.configuration.breathing[2], { delay: 0, rise: 130, hold: 1040, fall: 2080, rest: 66560 });
		leds.configuration.breathing[0].rise = 1;
		assert.is(leds.configuration.breathing[0].rise, 130);
	});

	test("stopAt holds the light, or rests after one breath until asked again", () => {
		expectLight(breathing({ breathing: BREATH, stopAt: "hold" }).at, [
			[520, 0.5],
			[1430, 1],
			[100_000, 1],
		]);
		const { leds, at } = breathing({ breathing: BREATH, stopAt: "rest" });
		expectLight(at, [
			[520, 0.5],
			[1430, 0.5],
			[2470, 0],
			[10_000, 0],
		]);
		leds.configure({ breathing: BREATH });
		expectLight(at, [[10_521, 0.5]]);
	});

	test("fadeOut() lets a held breath fall, by 01h alone", () => {
		const marks = [];
		const { sim, leds, at } = breathing(
			{ breathing: BREATH, stopAt: "hold" },
			{ onMark: phase => marks.push(phase) },
			{ mark: MARK },
		);
		expectLight(at, [[5000, 1]]);
		sim.takeTraffic();
		leds.fadeOut();
		expectLight(at, [
			[5001, 1],
			[5520, 0.5],
		]);
		leds.fadeOut();
		expectLight(at, [
			[5780, 0.25],
			[6045, 0],
			[7000, 0],
			[20_000, 0],
		]);
		assert.equal(
			{ sent: sim.log.map(hex), stopAt: leds.configuration.stopAt, marks },
			{ sent: ["d0 01 34"], stopAt: "rest", marks: ["hold", "rest"] },
		);
		leds.configure({ stopAt: "hold" });
		expectLight(at, [
			[20_521, 0.5],
			[30_000, 1],
		]);
		leds.configure({ stopAt: "rest" });
		expectLight(at, [
			[30_100, 0],
			[30_521, 0.5],
		]);
	});

	test("fadeOut() lets a breath fall that was kept lit by an earlier program", () => {
		const { sim, options, leds, at } = breathing({ breathing: BREATH, stopAt: "hold" });
		at(4000);
		leds.close({ keepLit: true });
		const next = new family.Driver({ ...options, breathing: BREATH, stopAt: "hold", keepLit: true });
		expectLight(at, [[5000, 1]]);
		sim.takeTraffic();
		next.fadeOut();
		expectLight(at, [
			[5001, 1],
			[5520, 0.5],
			[6045, 0],
			[20_000, 0],
		]);
		assert.equal(sim.log.map(hex), ["d0 01 30"]);
	});

	test("fadeOut() lets a rising channel finish, and needs a breath that stops", () => {
		const { leds, at } = breathing({ breathing: [{ fall: 1040 }, BREATH, { fall: 520 }], stopAt: "hold" });
		at(520);
		leds.fadeOut();
		assert.equal([at(780), at(1430)[1], at(9000)], [[0.75, 1, 0.5], 0.5, [0, 0, 0]]);
		for (const settings of [{ stopAt: false }, { breathing: false, stopAt: "hold" }]) {
			leds.configure(settings);
			refuses(() => leds.fadeOut(), /needs breathing, with stopAt: "hold"/);
		}
	});

	test("a dark breath that is replaced by darkness gives no flash", () => {
		for (const keepLit of [false, true]) {
			const { sim, chip, options, leds, at } = breathing({ breathing: BREATH, stopAt: "rest" });
			at(3000);
			assert.is(
				peak(
					sim,
					() => chip.totalCurrent,
					() => {
						if (keepLit) {
							leds.close({ keepLit });
							return new family.Driver({ ...options, keepLit }).update();
						}
						leds.fill(0);
						leds.configure({ breathing: false });
						leds.update();
					},
				),
				0,
			);
		}
	});

	test("nor does it after a bus error", () => {
		const { sim, chip, leds, at } = breathing({ breathing: BREATH, stopAt: "rest" });
		at(3000);
		sim.fail();
		throws(() => leds.configure({ markChannel: 1 }), /failed/);
		leds.fill(0);
		assert.is(
			peak(
				sim,
				() => chip.totalCurrent,
				() => leds.configure({ breathing: false }),
			),
			0,
		);
	});

	test("the end of breathing shows nothing brighter before update()", () => {
		const { chip, leds } = breathing({ breathing: BREATH }, { gamma: 1 });
		leds.fill(100);
		leds.update();
		leds.setLevels([0, 100, 255]);
		leds.configure({ breathing: false });
		assert.equal(duties(chip), [0, 100, 100]);
		leds.update();
		assert.equal(duties(chip), [0, 100, 255]);
	});

	test("an app that was busy for a whole breath hears of its end, and of no breath that it only restarted", () => {
		const marks = [];
		const { sim, leds } = breathing(
			{ breathing: {}, stopAt: "rest" },
			{ onMark: phase => marks.push(phase) },
			{ mark: MARK },
		);
		const heard = (busy, idle = 0) => {
			Timer.delay(busy);
			sim.advance(idle);
			return marks.splice(0);
		};
		assert.equal(heard(300, 1000), ["rest"]);
		for (const [times, expected] of [
			[{}, ["rest"]],
			[{ rise: 1040 }, []],
		]) {
			leds.configure({ breathing: {} });
			assert.equal(heard(0, 150), ["hold"]);
			leds.configure({ breathing: times });
			assert.equal(heard(300, 1), expected);
		}
	});

	test("no flash when a breath starts again, is restored or wakes", () => {
		const { sim, chip, leds } = breathing({ breathing: BREATH });
		const starts = [
			() => leds.configure({ breathing: BREATH }),
			() => leds.configure({ stopAt: "rest" }),
			() => leds.restore(),
			() => leds.configure({ power: "on" }),
		];
		starts.forEach((start, i) => {
			if (i === 3) leds.configure({ power: "standby" });
			assert.is(
				peak(sim, () => chip.totalCurrent, start),
				0,
			);
			sim.advance(520);
			near(chip.light(0), 0.5, 0.01);
			sim.advance(1500);
		});
	});

	test("starts a breath in the order that covers both known ways", () => {
		const { sim, leds } = open(family);
		sim.takeTraffic();
		leds.configure({ breathing: {} });
		assert.is(
			sim.log
				.slice(2)
				.map(entry => hex(entry).slice(3, 8))
				.join(),
			"02 00,0a 00,10 00,16 00,04 00,1d 07,01 00,02 20,1c 00,07 00",
		);
	});

	test("breathing: false returns to steady levels", () => {
		const { leds, at } = breathing({ breathing: BREATH });
		leds.configure({ breathing: false });
		expectLight(at, [
			[100, 1],
			[2000, 1],
		]);
	});

	test("a breath survives a bus error at any transaction", () => {
		for (const after of range(12)) {
			const { sim, chip, leds } = open(family);
			leds.fill(255);
			leds.update();
			sim.fail({ after, byte: 2 });
			throws(() => leds.configure({ breathing: BREATH }), /failed/);
			leds.update();
			sim.advance(520);
			near(chip.light(2), 0.5, 0.01);
		}
	});

	test("onMark comes at the end of the rise and of the fall of the marked channel", () => {
		const marks = [];
		const { sim, leds, start, at } = breathing(
			{ breathing: [{}, {}, BREATH], markChannel: 2 },
			{
				onMark(phase) {
					marks.push([phase, Math.round(sim.now - start), this === leds]);
				},
			},
			{ mark: MARK },
		);
		at(3000);
		assert.equal(marks, [
			["hold", 780, true],
			["rest", 1950, true],
			["hold", 2730, true],
		]);
	});

	test("a colour set at the rest mark changes in the dark, without a restart", () => {
		const { chip, at } = breathing(
			{ breathing: BREATH },
			{
				onMark(phase) {
					if (phase !== "rest") return;
					assert.is(chip.totalCurrent, 0);
					this.setLevels([0, 255, 0]);
					this.update();
				},
			},
			{ mark: MARK },
		);
		assert.equal(
			[at(1430), at(2470)],
			[
				[0.5, 0.5, 0.5],
				[0, 0.5, 0],
			],
		);
	});

	test("stopping, restarting, closing or another markChannel in mid-breath is no mark", () => {
		for (const stop of [
			{ markChannel: 1 },
			{ breathing: false },
			{ breathing: BREATH },
			{ power: "standby" },
			undefined,
		]) {
			const marks = [];
			const { sim, leds, at } = breathing(
				{ breathing: [BREATH, { rise: 8320 }, {}] },
				{ onMark: phase => marks.push(phase) },
				{ mark: MARK },
			);
			at(1000);
			assert.is(sim.level(MARK), 0);
			if (stop) leds.configure(stop);
			else leds.close();
			at(1500);
			assert.equal(marks, ["hold"]);
			assert.is(sim.level(MARK), 1);
		}
	});

	test("reset() works whether or not its write is acknowledged", () => {
		const { sim, chip, leds } = breathing({ breathing: BREATH });
		chip.acknowledgesReset = false;
		sim.takeTraffic();
		leds.reset();
		assert.equal(
			{ sent: hex(sim.log[0]), failed: sim.log[0].failed, breathing: leds.configuration.breathing },
			{ sent: "d0 2f 00", failed: true, breathing: false },
		);
		leds.fill(255);
		leds.update();
		assert.equal(duties(chip), [255, 255, 255]);
	});

	test("lists what the chip has for what it has not, and changes nothing", () => {
		const { sim, options, leds } = open(family);
		const before = leds.configuration;
		assert.equal(before, {
			brightness: 1,
			gamma: 1.8,
			roundUp: false,
			power: "on",
			current: 10,
			breathing: false,
			stopAt: false,
			markChannel: 0,
		});
		assert.equal(
			cost(sim, () =>
				[
					[{ current: 20 }, /current must be 5, 10, 17.5, 30 or 42 mA, not 20/],
					[{ breathing: { rise: 16641 } }, /rise must be 130 or .* or 16640, not 16641/],
					[{ breathing: { rest: 66561 } }, /rest .* 66560/],
					[{ breathing: [{}, {}, { hold: 20000 }] }, /hold must be 0 or .* 16640/],
					[{ breathing: { delay: -1 } }, /delay/],
					[{ breathing: { fall: NaN } }, /fall/],
					[{ breathing: { fall: "130" } }, /fall/],
					[{ breathing: true }, /breathing/],
					[{ breathing: null }, /breathing/],
					[{ breathing: [{}, {}] }, /breathing/],
					[{ stopAt: "fall" }, /stopAt must be false or hold or rest/],
					[{ markChannel: 3 }, /markChannel must be 0 or 1 or 2/],
				].forEach(([wrong, pattern]) =>
					refuses(() => leds.configure({ brightness: 0.5, current: 5, ...wrong }), pattern),
				),
			),
			[0, 0],
		);
		assert.equal(leds.configuration, before);
		leds.close();
		refuses(() => new family.Driver({ ...options, onMark() {} }), /onMark .* with mark/);
		refuses(() => new family.Driver({ ...options, mark: MARK }), /mark must be { io: device.io.Digital, pin: 27 }/);
		assert.equal(sim.inUse, []);
	});

	if (globalThis.engine) {
		test("a breathing instance with a mark pin fits in 2.5 KB", () => {
			const options = {
				communication: { io: NullI2C },
				mark: {
					io: class {
						read() {}
					},
					pin: MARK,
				},
				onMark() {},
			};
			const size = heldBy(() => new family.Driver({ ...options, breathing: BREATH }));
			assert.ok(size <= 2560, `${size} bytes`);
		});
	}
});
