import Animation from "embedded:peripheral/LED/Animation";
import Pixels from "embedded:peripheral/LED/Pixels";
import SharedSPI from "embedded:peripheral/LED/SharedSPI";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import * as assert from "uvu/assert";
import { SNLED2735Model, Timer } from "xs-led-drivers/simulator";
import everyDriver from "./everyDriver.js";
import {
	board,
	cost,
	duties,
	group,
	hex,
	near,
	open,
	peak,
	range,
	refuses,
	SDB,
	seeded,
	SELECT,
	snledI2C,
	snledShared,
	snledSPI,
	SYSRST,
	throws,
	wire,
} from "./rig.js";

const registers = chip => ({
	enables: [...chip.pages[0].slice(0, 0x18)],
	duties: [...chip.pages[1]],
	setup: [...chip.pages[3].slice(0x13, 0x17)],
	steps: [...chip.pages[4]],
});

function lit(family, more, pins) {
	const rig = open(family, more, pins);
	rig.leds.setLevels(range(rig.leds.length).map(i => 255 - i));
	rig.leds.setEnabled(7, false);
	rig.leds.update();
	return rig;
}

group("SNLED2735 on a SharedSPI", test => everyDriver(test, snledShared));

for (const [bus, family] of [
	["I2C", snledI2C],
	["SPI", snledSPI],
]) {
	group(`SNLED2735 on ${bus}`, test => {
		everyDriver(test, family);

		test("each part lights the rows and columns that it has", () => {
			const parts = {
				SNLED2735: [16, 12],
				SNLED27351: [16, 12],
				CKLED2001: [16, 12],
				SNLED27352: [12, 12],
				SNLED2734: [15, 3],
				SNLED27341: [16, 6],
				...(!family.spi && { SNLED27342: [16, 12] }),
			};
			for (const [part, [columns, rows]] of Object.entries(parts)) {
				const { chip, options, leds } = open(family, { part }, {}, { part });
				leds.fill(255);
				leds.setEnabled(15, true);
				leds.update();
				assert.equal(
					{ length: leds.length, lit: duties(chip).filter(Boolean).length },
					{ length: 16 * rows, lit: columns * rows },
				);
				near(leds.estimateCurrent(), chip.totalCurrent);
				assert.equal(leds.diagnose(), { open: [], short: [] });
				refuses(() => new SNLED2735({ ...options, part, rows: rows + 1 }), new RegExp(`rows .* 1 to ${rows}`));
			}
			refuses(() => open(family, { part: "SNLED2736" }), /part must be SNLED2735 or/);
		});

		test("fewer rows each get more of the time", () => {
			for (const rows of range(12).map(i => i + 1)) {
				const { chip, leds } = open(family, { rows });
				leds.fill(255);
				leds.update();
				assert.equal(
					{ scanRegister: chip.pages[3][0x14], lastLit: duties(chip).lastIndexOf(255) },
					{ scanRegister: 12 - rows, lastLit: 16 * rows - 1 },
				);
				near(chip.current(0), (((127 * 0.157) / rows) * 255) / 279);
				near(leds.estimateCurrent(), chip.totalCurrent);
			}
		});

		test("current snaps to a step, by the rule for steps 0 to 3, for all rows or each", () => {
			const { chip, leds } = lit(family);
			for (const [current, step, reported] of [
				[0, 0, 0],
				[0.2, 0, 0],
				[0.25, 3, 0.471],
				[0.54, 3, 0.471],
				[0.56, 4, 0.628],
				[32, 204, 32.028],
				[40, 255, 40.035],
			]) {
				leds.configure({ current });
				leds.configure(leds.configuration);
				assert.equal(registers(chip).steps, Array(12).fill(step));
				assert.equal(leds.configuration.current, reported);
				near(chip.current(0), ((reported / 12) * 255) / 279, 1e-3);
			}
			leds.configure({ current: range(12).map(row => 1.57 * row) });
			assert.equal(
				registers(chip).steps,
				range(12).map(row => 10 * row),
			);
			near(leds.configuration.current[11], 17.27);
		});

		test("takes QMK's currents: 255 steps as a product, and twelve for nine rows", () => {
			const { chip, leds } = open(family, { rows: 9, current: 255 * 0.157 });
			assert.is(registers(chip).steps[8], 255);
			leds.configure({ current: range(12).map(row => (20 + row) * 0.157) });
			assert.equal(
				registers(chip).steps.slice(0, 9),
				range(9).map(row => 20 + row),
			);
			assert.is(leds.configuration.current.length, 9);
			for (const count of [8, 13])
				refuses(() => leds.configure({ current: Array(count).fill(1) }), /current.length must be 9 to 12/);
		});

		test("null names nothing, and an array of switches is a mistake", () => {
			const { leds } = open(family);
			const before = leds.configuration;
			leds.configure({ current: null, deghost: null, stagger: true, slew: { rows: null } });
			refuses(
				() => leds.configure({ slew: [true, false] }),
				/slew must be true or false, or some of { columns, rows }, not an array of 2/,
			);
			refuses(() => leds.configure({ deghost: [] }), /deghost must be/);
			assert.equal(leds.configuration, before);
		});

		test("update() of a dead chip is one failing transaction and no wait, unless it may be asleep", () => {
			const { sim, chip, leds } = lit(family);
			const attempt = body => {
				const start = sim.now;
				const [transactions] = cost(sim, () => throws(body, /write failed|its ID reads 0xff/));
				return [transactions, sim.now - start > 1];
			};
			chip.connected = false;
			attempt(() => leds.restore());
			assert.equal(
				range(3).map(() => attempt(() => leds.update())),
				Array(3).fill([1, false]),
			);
			chip.connected = true;
			leds.configure({ power: "sleep" });
			chip.connected = false;
			assert.equal(
				attempt(() => {
					leds.configure({ power: "on" });
					leds.restore();
				}).slice(1),
				[true],
			);
			chip.connected = true;
			leds.update();
			assert.is(chip.light(0), 1);
		});

		test("verify() notices a brown-out that a trip to standby or sleep has covered", () => {
			const plain = { deghost: false, stagger: false, slew: false };
			for (const power of ["standby", "sleep"]) {
				for (const [before, between, after] of [
					[plain, {}, {}],
					[{}, plain, {}],
					[{}, {}, plain],
					[{}, { current: 5, slew: false }, {}],
				]) {
					for (const whileOn of [false, true]) {
						const { chip, leds } = lit(family, before);
						const picture = duties(chip);
						leds.configure({ power });
						leds.configure({ power: "on" });
						assert.is(leds.verify(), true);
						if (whileOn) chip.powerLoss();
						leds.configure({ power });
						if (!whileOn) chip.powerLoss();
						if (power === "standby") leds.isHot(); // selects a page again
						leds.configure(between);
						leds.configure({ power: "on" });
						leds.configure(after);
						assert.equal(
							{ verified: leds.verify(), verifiedAgain: leds.verify(), duties: duties(chip) },
							{ verified: false, verifiedAgain: false, duties: picture },
						);
						leds.restore();
						assert.equal(
							{ verified: leds.verify(), duties: duties(chip) },
							{ verified: true, duties: picture },
						);
					}
				}
			}
		});

		test("after keepLit, reading does not blank the chip", () => {
			const { chip, options, leds: earlier } = lit(family);
			const picture = duties(chip);
			earlier.close({ keepLit: true });
			const leds = new SNLED2735({ ...options, keepLit: true });
			assert.equal(
				{ hot: leds.isHot(), verified: leds.verify(), duties: duties(chip) },
				{ hot: false, verified: true, duties: picture },
			);
			throws(() => leds.diagnose(), /needs an update\(\) first/);
		});

		test("each de-ghost resistor, the stagger and both slew controls have their bit", () => {
			const { chip, leds } = open(family);
			assert.equal(registers(chip).setup, [0xaa, 0x00, 0x04, 0xc0]);
			assert.equal(leds.configuration, {
				brightness: 1,
				gamma: 1.8,
				roundUp: false,
				power: "on",
				current: 19.939,
				deghost: true,
				stagger: true,
				slew: true,
			});
			for (const [settings, setup] of [
				[{ deghost: false, stagger: false, slew: false }, [0x00, 0, 0x00, 0x00]],
				[{ deghost: { columnsOnLatch: true } }, [0x80, 0, 0x00, 0x00]],
				[{ deghost: { columnsOnScan: true } }, [0xa0, 0, 0x00, 0x00]],
				[{ deghost: { rowsOnLatch: true }, stagger: true }, [0xa8, 0, 0x04, 0x00]],
				[{ deghost: { rowsOnScan: true, columnsOnLatch: false } }, [0x2a, 0, 0x04, 0x00]],
				[{ slew: { columns: true } }, [0x2a, 0, 0x04, 0x80]],
				[{ slew: { columns: false, rows: true } }, [0x2a, 0, 0x04, 0x40]],
			]) {
				leds.configure(settings);
				assert.equal(registers(chip).setup, setup);
			}
			const { deghost, slew } = leds.configuration;
			assert.equal(
				{ ...deghost, ...slew },
				{
					columnsOnLatch: false,
					columnsOnScan: true,
					rowsOnLatch: true,
					rowsOnScan: true,
					columns: false,
					rows: true,
				},
			);
		});

		test("refuses a wrong setting and takes none of the rest", () => {
			const { leds } = open(family);
			const before = leds.configuration;
			for (const [wrong, pattern] of [
				[{ current: 41 }, /current .* 0 to 40/],
				[{ current: -1 }, /current/],
				[{ current: "20" }, /current/],
				[{ current: [20] }, /current.length must be 12/],
				[{ current: [...Array(11).fill(1), NaN] }, /current/],
				[{ deghost: 1 }, /deghost must be true or false/],
				[{ slew: { rows: "on" } }, /slew/],
				[{ stagger: 4 }, /stagger/],
			])
				refuses(
					() =>
						leds.configure({
							brightness: 0,
							current: 5,
							deghost: false,
							stagger: false,
							slew: false,
							...wrong,
						}),
					pattern,
				);
			assert.equal(leds.configuration, before);
		});

		test("SYSRST resets the chip at construction and in reset()", () => {
			const { chip, options } = wire(family, { reset: SYSRST });
			chip.pages[1][191] = 1;
			const leds = new SNLED2735({ ...options, rows: 1 });
			assert.is(chip.pages[1][191], 0);
			chip.pages[1][191] = 1;
			leds.reset();
			assert.equal({ lastDuty: chip.pages[1][191], power: chip.power }, { lastDuty: 0, power: "on" });
		});

		test("SYSRST is pulsed once, not in every retry of a reset() that failed", () => {
			const { sim, chip, leds } = lit(family, {}, { reset: SYSRST });
			chip.connected = false;
			throws(() => leds.reset(), /failed|ID/);
			const start = sim.now;
			throws(() => leds.update(), /failed|ID/);
			assert.ok(sim.now - start < 1);
		});

		test("checks the ID", () => {
			const { chip, options } = wire(family);
			chip.pages[3][0x11] = 0x8b;
			throws(() => new SNLED2735(options), /^SNLED2735 at [^,]*, no answer: its ID reads 0x8b, not 0x8a/);
		});

		test("isHot() is the 70 °C flag", () => {
			const { chip, leds } = lit(family);
			assert.equal(
				[69, 70, 25].map(temperature => {
					chip.temperature = temperature;
					return leds.isHot();
				}),
				[false, true, false],
			);
		});

		test("verify() notices a brown-out, even with every setting at its reset value", () => {
			for (const settings of [{}, { deghost: false, stagger: false, slew: false, current: 32 }]) {
				for (const power of ["on", "standby"]) {
					const { chip, leds } = lit(family);
					const picture = duties(chip);
					leds.configure({ ...settings, power });
					assert.is(leds.verify(), true);
					chip.powerLoss();
					assert.equal([leds.verify(), leds.verify()], [false, false]);
					leds.restore();
					assert.is(leds.verify(), true);
					leds.configure({ power: "on" });
					assert.equal(duties(chip), picture);
				}
			}
		});

		test("restore() of a sound chip does not blink", () => {
			const { sim, chip, leds } = lit(family);
			assert.is(
				peak(
					sim,
					() => 1 - chip.light(0),
					() => leds.restore(),
				),
				0,
			);
		});

		test("diagnose() finds planted faults on enabled channels, and leaves the picture and the drawing", () => {
			const { chip, leds } = lit(family);
			[191, 0, 7, 100].forEach(channel => chip.open.add(channel));
			[16, 15].forEach(channel => chip.short.add(channel));
			const before = [chip.currents, registers(chip), leds.configuration];
			leds.fill(1);
			assert.equal(leds.diagnose(), { open: [0, 100, 191], short: [15, 16] });
			assert.equal([chip.currents, registers(chip), leds.configuration], before);
			chip.open.clear();
			assert.equal(leds.diagnose(), { open: [], short: [15, 16] });
			leds.update();
			assert.is(duties(chip)[0], 1);
		});

		test("diagnose() gives up after 100 ms", () => {
			const { sim, chip, leds } = lit(family);
			const picture = duties(chip);
			const start = sim.now;
			chip.finishesTests = false;
			throws(() => leds.diagnose(), /did not finish/);
			near(sim.now - start, 105, 5);
			assert.equal(duties(chip), picture);
		});

		test("reads do not wake or light the chip", () => {
			const { chip, leds } = lit(family);
			leds.configure({ power: "standby" });
			refuses(() => leds.diagnose(), /power must be on/);
			leds.configure({ power: "sleep" });
			throws(() => leds.isHot(), /asleep/);
			throws(() => leds.verify(), /asleep/);
			assert.is(chip.power, "sleep");
		});

		test("each transaction of each method fails in turn: no stray register, and one update() mends it", () => {
			const methods = {
				update(leds) {
					leds.setLevel(3, 1);
					leds.setLevel(150, 1);
					leds.setEnabled(9, false);
					leds.update();
				},
				configure: leds => leds.configure({ current: 7, slew: false }),
				standby: leds => leds.configure({ power: "standby" }),
				sleep: leds => leds.configure({ power: "sleep" }),
				wake: leds => leds.configure({ power: "on" }),
				restore: leds => leds.restore(),
				reset: leds => leds.reset(),
				isHot: leds => leds.isHot(),
				verify: leds => leds.verify(),
				diagnose: leds => leds.diagnose(),
			};
			for (const [name, method] of Object.entries(methods)) {
				const prepare = () => {
					const rig = lit(family, { rows: name === "diagnose" ? 2 : 12 });
					rig.leds.configure({ power: name === "wake" ? "sleep" : "on" });
					return rig;
				};
				const good = prepare();
				const before = registers(good.chip);
				const [count] = cost(good.sim, () => method(good.leds));
				const after = registers(good.chip);
				const expected = [after, good.chip.power, good.chip.currents];
				assert.ok(count, name);
				for (const [transaction, byte] of range(count).flatMap(i => [
					[i, 0],
					[i, 2],
				])) {
					const { sim, chip, leds } = prepare();
					sim.fail({ after: transaction, byte, delivered: !!byte });
					// The first transaction of these is the waking one, which is allowed to be lost.
					if (!transaction && ["wake", "restore", "reset"].includes(name)) method(leds);
					else throws(() => method(leds), /failed/);
					for (const [page, values] of Object.entries(registers(chip)))
						assert.ok(
							values.every((value, i) => value === before[page][i] || value === after[page][i]),
							`${name} ${transaction}: ${page}`,
						);
					assert.ok(!family.spi || sim.level(SELECT), "chip select is released");
					leds.update();
					assert.is(
						JSON.stringify([registers(chip), chip.power, chip.currents]),
						JSON.stringify(expected),
						`${name} ${transaction}`,
					);
				}
			}
		});

		test("a constructor or close() that fails at any transaction leaves nothing open", () => {
			for (const after of range(family.spi ? 9 : 15).slice(1)) {
				const { sim, options } = wire(family, { shutdown: SDB, reset: SYSRST });
				sim.fail({ after });
				throws(() => new SNLED2735(options), /no answer/);
				const leds = new SNLED2735(options);
				sim.fail({ after: after % 3 });
				leds.close();
				assert.equal(sim.inUse, []);
			}
		});

		test("bus cost: start-up, a whole frame and one channel", () => {
			const { sim, options } = wire(family);
			let leds;
			assert.equal(
				cost(sim, () => (leds = new SNLED2735(options))),
				family.spi ? [9, 255] : [15, 274],
			);
			leds.fill(100);
			assert.equal(
				cost(sim, () => leds.update()),
				[1, 194],
			);
			for (const channel of range(192)) {
				leds.setLevel(channel, 255);
				assert.equal(
					cost(sim, () => leds.update()),
					[1, 3],
				);
			}
		});

		test(
			family.spi ? "sends one run from the first change to the last" : "random changes cost the least possible",
			() => {
				const { sim, chip, leds } = open(family);
				const random = seeded(2735);
				const levels = new Uint8Array(192);
				leds.configure({ gamma: 1 });
				for (const [count, round] of [1, 3, 12, 48, 150].flatMap(count =>
					range(20).map(round => [count, round]),
				)) {
					const rest = range(192);
					const changed = range(count)
						.map(() => rest.splice(random(rest.length), 1)[0])
						.sort((a, b) => a - b);
					for (const channel of changed) {
						levels[channel] += 1 + random(255);
						if (round & 1) leds.setLevel(channel, levels[channel]);
					}
					if (!(round & 1)) leds.setLevels(levels);
					const [transactions, bytes] = cost(sim, () => leds.update());
					// The cheapest way to send the first k changes, over all ways to cut them into runs.
					const least = changed.reduce(
						(best, end, k) => [
							...best,
							Math.min(...range(k + 1).map(j => best[j] + 12 + end - changed[j] + 1)),
						],
						[0],
					);
					if (family.spi)
						assert.equal(
							{ transactions, bytes },
							{ transactions: 1, bytes: 3 + changed.at(-1) - changed[0] },
						);
					else assert.is(bytes + 10 * transactions, least[count]);
					assert.is(duties(chip).join(), levels.join());
				}
			},
		);
	});
}

group("SNLED2735", test => {
	function pair(spi, shutdown) {
		const sim = board();
		const { device } = sim;
		const bus = spi && new SharedSPI({ communication: device.SPI.default, Digital: device.io.Digital });
		const places = spi ? [{ select: 5 }, { select: 15 }] : [{ address: 0x75 }, { address: 0x77 }];
		const chips = places.map(place => sim.attach(new SNLED2735Model(), { ...place, shutdown }));
		const drivers = places.map(
			place => new SNLED2735({ communication: { ...(spi ? { io: bus.SPI } : device.I2C.default), ...place } }),
		);
		drivers.forEach((leds, i) => {
			leds.setLevel(i, 255);
			leds.update();
		});
		return { sim, chips, drivers, light: () => chips.flatMap(chip => duties(chip, 2)) };
	}

	test("two chips asleep on one bus stay dark and both come back", () => {
		for (const spi of [false, true]) {
			const { sim, chips, drivers, light } = pair(spi);
			drivers.forEach(leds => leds.configure({ power: "sleep" }));
			assert.equal(
				{ powers: chips.map(chip => chip.power), light: light() },
				{ powers: ["standby", "sleep"], light: [0, 0, 0, 0] },
			);
			assert.is(
				peak(
					sim,
					() => chips[1].light(1),
					() => drivers[0].configure({ power: "on" }),
				),
				0,
			);
			drivers[1].configure({ power: "on" });
			assert.equal(light(), [255, 0, 0, 255]);
		}
	});

	test("one SDB line for two chips, driven by the app", () => {
		for (const spi of [false, true]) {
			const { sim, chips, drivers, light } = pair(spi, SDB);
			const { Digital } = sim.device.io;
			const sdb = new Digital({ pin: SDB, mode: Digital.Output, initialValue: 1 });
			drivers.forEach(leds => leds.configure({ power: "sleep" }));
			sdb.write(0);
			assert.equal(
				chips.map(chip => chip.power),
				["sleep", "sleep"],
			);
			drivers[0].setLevel(1, 255);
			drivers[0].update();
			sdb.write(1);
			drivers.forEach(leds => leds.configure({ power: "on" }));
			assert.equal(light(), [255, 255, 0, 255]);
		}
	});

	test("of two that are closed on one bus, the first sleeps only with a pull-down on SDB", () => {
		for (const pullDown of [false, true]) {
			const sim = board();
			const { I2C, io } = sim.device;
			const places = [
				[0x74, SDB],
				[0x77, SYSRST],
			];
			const chips = places.map(([address, shutdown]) => sim.attach(new SNLED2735Model(), { address, shutdown }));
			places.forEach(([, pin]) => sim.drive(pin, pullDown ? 0 : 1));
			places
				.map(
					([address, pin]) =>
						new SNLED2735({
							communication: { ...I2C.default, address },
							shutdown: { io: io.Digital, pin },
						}),
				)
				.forEach(leds => leds.close());
			assert.equal(
				chips.map(chip => [chip.power, chip.totalCurrent]),
				[
					[pullDown ? "sleep" : "standby", 0],
					["sleep", 0],
				],
			);
		}
	});

	test("an unplugged SPI board, read as 0xFF or as 0, is not hot, faulty or intact", () => {
		for (const family of [snledSPI, snledShared]) {
			for (const [level, name] of [0, 1].flatMap(level => [
				[level, "isHot"],
				[level, "diagnose"],
			])) {
				const { sim, chip, leds } = lit(family);
				const picture = duties(chip);
				sim.drive(sim.device.SPI.default.in, level);
				chip.connected = false;
				assert.is(leds.verify(), false);
				throws(() => leds[name](), /select 5 does not answer/);
				throws(() => leds[name](), level ? /ID reads 0xff/ : /ID reads 0x0/);
				assert.is(leds.verify(), false);
				chip.powerLoss();
				chip.connected = true;
				leds.restore();
				assert.equal(
					{ verified: leds.verify(), hot: leds.isHot(), duties: duties(chip) },
					{ verified: true, hot: false, duties: picture },
				);
			}
		}
	});

	test("an animation on I2C outlives a power loss, with verify() each second", () => {
		const { sim, chip, leds } = open(snledI2C);
		const pixels = new Pixels({ drivers: [leds], layout: [{ channels: [0] }] });
		let level = 0;
		new Animation({ pixels }).start(() => pixels.fill(128 + (++level % 128)));
		Timer.repeat(() => leds.verify() || leds.restore(), 1000);
		sim.advance(500);
		chip.powerLoss();
		sim.advance(400);
		assert.is(chip.light(0), 0);
		sim.advance(200);
		const light = chip.light(0);
		sim.advance(100);
		assert.ok(light > 0 && chip.light(0) !== light);
	});

	test("a select pin's name is passed on", () => {
		const {
			chip,
			options: { communication },
		} = wire(snledSPI);
		const io = class extends communication.io {
			constructor(options) {
				super({ ...options, select: { PB4: SELECT }[options.select] });
			}
		};
		for (const select of ["", -1, 1.5, null, true])
			refuses(() => new SNLED2735({ communication: { ...communication, select } }), /chip select pin/);
		const leds = new SNLED2735({ communication: { ...communication, io, select: "PB4" } });
		leds.fill(255);
		leds.update();
		assert.is(chip.light(0), 1);
	});

	test("answers at four addresses, 0x74 by default", () => {
		const sim = board();
		const chips = [0x74, 0x75, 0x76, 0x77].map(address => sim.attach(new SNLED2735Model(), { address }));
		[undefined, 0x75, 0x76, 0x77].forEach((address, i) => {
			new SNLED2735({ communication: { ...sim.device.I2C.default, address } });
			assert.equal(
				chips.map(chip => chip.power === "on"),
				range(4).map(k => k <= i),
			);
		});
	});

	test("a failed page select stops there", () => {
		const { sim, leds } = lit(snledI2C);
		leds.isHot();
		leds.fill(9);
		sim.takeTraffic();
		sim.fail({ byte: 2 });
		throws(() => leds.update(), /failed/);
		assert.equal(sim.log.map(hex), ["e8 fd 01"]);
	});

	test("reads with a repeated start, or without on a host that lacks writeRead", () => {
		const { sim, options, leds } = open(snledI2C);
		leds.isHot();
		assert.is(hex(sim.log.at(-1)), "e8 12 e9 00");
		leds.close();
		const Old = class extends options.communication.io {
			writeRead = undefined;
		};
		assert.is(new SNLED2735({ communication: { ...options.communication, io: Old } }).verify(), true);
	});

	test("the SNLED27342 refuses SPI, SDB and SYSRST", () => {
		for (const [family, pins] of [[snledSPI], [snledI2C, { shutdown: SDB }], [snledI2C, { reset: SYSRST }]])
			refuses(() => open(family, { part: "SNLED27342" }, pins), /SNLED27342 has no SPI, shutdown or reset/);
	});

	test("SPI needs a select pin and mode 0, and its header has the page", () => {
		const {
			sim,
			options: { communication },
		} = wire(snledSPI);
		refuses(() => new SNLED2735({ communication: sim.device.SPI.default }), /select/);
		refuses(() => new SNLED2735({ communication: { ...communication, mode: 3 } }), /mode must be 0/);
		const leds = new SNLED2735({ communication });
		leds.setLevel(0x42, 255);
		leds.update();
		leds.isHot();
		assert.equal([hex(sim.log.at(-3)), sim.log.at(-2).bytes.slice(0, 2)], ["21 42 ff", [0xa3, 0x12]]);
	});

	test("a wake on SPI that fails before its clock is an Error that names the chip", () => {
		const {
			chip,
			options: { communication },
		} = wire(snledSPI);
		let broken = false;
		const io = class extends communication.io {
			write(buffer) {
				if (broken) throw new Error("transfer failed");
				super.write(buffer);
			}
		};
		const leds = new SNLED2735({ communication: { ...communication, io }, power: "sleep" });
		leds.fill(255);
		broken = true;
		throws(() => leds.configure({ power: "on" }), /^SNLED2735 at select 5: its ID reads 0xff, not 0x8a$/);
		assert.throws(
			() => {
				chip.connected = false;
				leds.update();
			},
			error => error.constructor === Error,
		);
		broken = false;
		chip.connected = true;
		leds.update();
		assert.is(chip.light(0), 1);
	});

	test("SPI without an in pin lights, and says why it cannot read", () => {
		for (const shared of [false, true]) {
			const { sim, chip } = wire(snledSPI);
			const wires = { ...sim.device.SPI.default, in: undefined };
			const leds = new SNLED2735({
				communication: {
					...(shared
						? { io: new SharedSPI({ communication: wires, Digital: sim.device.io.Digital }).SPI }
						: wires),
					select: SELECT,
				},
			});
			leds.setLevel(0, 255);
			leds.update();
			assert.is(chip.light(0), 1);
			for (const power of ["standby", "sleep"]) {
				leds.configure({ power });
				chip.powerLoss();
				leds.configure({ power: "on" });
				near(chip.totalCurrent, snledSPI.full);
			}
			for (const name of ["isHot", "verify", "diagnose"]) throws(() => leds[name](), /without an SPI in pin/);
		}
	});
});
