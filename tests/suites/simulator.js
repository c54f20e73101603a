// The simulator alone, driven by hand from the datasheets.

import * as assert from "uvu/assert";
import {
	DeviceModel,
	RegisterModel,
	Simulator,
	SN3193Model,
	SN3218Model,
	SNLED2735Model,
	Time,
	Timer,
} from "xs-led-drivers/simulator";
import { group, hex, near, raw, throws, sn3193, snledI2C, snledSPI, wire } from "./rig.js";

group("simulator", test => {
	test("the models put each transaction into the datasheet's words", () => {
		const said = family => {
			const { sim, options } = wire(family);
			const words = [];
			sim.listen((_, each) => words.push(each));
			new family.Driver(options);
			return words;
		};
		assert.equal(
			said(sn3193(0x6a)).map(words => words.replace("SN3193 0x6A, ", "")),
			[
				"shutdown: shut down",
				"PWM 0 to 2",
				"LED control: 07h",
				"data update",
				"LED mode: steady",
				"breathing control: repeat",
				"current: 10 mA",
				"shutdown: run",
				"current: 10 mA",
			],
		);
		const onSPI = said(snledSPI)
			.slice(1)
			.map(words => words.replace("SNLED2735 select 5, ", ""));
		assert.equal(onSPI, [
			"read ID: 8Ah",
			"software sleep: off",
			"shutdown: shut down",
			"de-ghost: AAh, scan phase: 12 rows, PWM delay phase: on, slew rate: C0h",
			"PWM 0 to 191",
			"LED control 0 to 23",
			"current of row 0 to 11",
			"shutdown: run",
		]);
		assert.equal(
			said(snledI2C)
				.filter(words => !/select the [\w ]+ page$/.test(words))
				.map(words => words.replace("SNLED2735 0x74, ", "")),
			onSPI,
		);
	});

	// Not rig's board(), since these tests misuse chips on purpose.
	function rig(chip, wiring) {
		const sim = new Simulator();
		const address = chip.addresses[0];
		sim.attach(chip, wiring);
		const read = register => {
			const io = new sim.device.io.I2C({ ...sim.device.I2C.default, hz: 400_000, address });
			try {
				return new Uint8Array(io.writeRead(Uint8Array.of(register), 1))[0];
			} finally {
				io.close();
			}
		};
		const output = pin => new sim.device.io.Digital({ pin, mode: sim.device.io.Digital.Output, initialValue: 1 });
		return { sim, chip, read, output, send: (...transactions) => raw(sim, address, ...transactions) };
	}

	const LIGHT_FIRST = [
		[0xfd, 0],
		[0, 1],
		[0xfd, 1],
		[0, 255],
		[0xfd, 3],
		[0, 1],
	];

	test("timers fire in order, repeat, and wait while the program is blocked", () => {
		const sim = new Simulator();
		const start = Time.ticks;
		const calls = [];
		const note = name => () => calls.push(`${name}${Time.delta(start)}`);
		const repeating = Timer.repeat(note("r"), 10);
		const moved = Timer.set(note("m"), 1);
		Timer.set(note("a"), 2);
		Timer.clear(Timer.set(note("x"), 3));
		Timer.schedule(moved, 15);
		Timer.delay(5);
		assert.is(sim.advance(20), true);
		Timer.schedule(repeating);
		assert.is(sim.advance(100), false);
		assert.equal(calls, ["a5", "r10", "m15", "r20"]);
	});

	test("Time.delta is a signed 32-bit difference, as on an ESP32", () => {
		assert.is(Time.delta(2 ** 32 - 10, 20), 30, "across the wrap");
		assert.is(Time.delta(500, 200), -300, "from a time that is still to come");
		assert.is(Time.delta(0, 2 ** 31), -(2 ** 31), "after 25 days");
	});

	test("a repeating timer that has fallen behind catches up", () => {
		const sim = new Simulator();
		const start = sim.now;
		const times = [];
		Timer.repeat(() => times.push(sim.now - start), 10);
		Timer.delay(35);
		sim.advance(5);
		assert.equal(times, [35, 35, 35, 40]);
	});

	test("a released pin is pulled up, unless the board holds it low, and drive() moves an input", () => {
		const sim = new Simulator();
		const { Digital } = sim.device.io;
		const seen = [];
		sim.drive(2, 0);
		const outputs = [0, 1].map(
			initialValue => new Digital({ pin: 1 + initialValue, mode: Digital.Output, initialValue }),
		);
		assert.equal([sim.level(1), sim.level(2)], [0, 1]);
		outputs.forEach(output => output.close());
		assert.equal([sim.level(1), sim.level(2)], [1, 0]);
		const key = new Digital({
			pin: 3,
			mode: Digital.InputPullDown,
			edge: Digital.Rising,
			onReadable() {
				seen.push(this.read());
			},
		});
		seen.push(key.read());
		sim.drive(3, 1);
		sim.advance(0);
		assert.equal(seen, [0, 1]);
		throws(() => sim.drive(3, 2), /level of 0 or 1/);
	});

	test("I2C.Async writes later, and tells only its callback of an error", () => {
		const { sim, chip } = rig(new SN3218Model());
		const errors = [];
		const io = new sim.device.io.I2C.Async({ ...sim.device.I2C.default, hz: 1e5, address: 0x54 });
		sim.fail({ after: 1 });
		[1, 0].forEach(run => io.write(Uint8Array.of(0, run), error => errors.push(error?.message)));
		assert.is(chip.power, "standby");
		sim.advance(1);
		assert.equal({ power: chip.power, errors }, { power: "on", errors: [undefined, "write failed"] });
	});

	test("a pin opens once, and I2C shares pins but not an address", () => {
		const sim = new Simulator();
		const { io, I2C, SPI } = sim.device;
		const i2c = address => new io.I2C({ ...I2C.default, hz: 1e5, address });
		const opened = [i2c(1), i2c(2), new io.SPI({ ...SPI.default, hz: 1e6 })];
		throws(() => i2c(1), /address 0x1 is in use/);
		throws(() => new io.SPI({ ...SPI.default, hz: 1e6 }), /pin 14 is in use/);
		throws(() => new io.Digital({ pin: 21, mode: io.Digital.Output }), /pin 21 is in use/);
		throws(() => new io.I2C({ ...I2C.default, address: 3 }), /invalid hz/);
		throws(() => opened[0].write([1]), /buffer/);
		opened.forEach(each => each.close());
		assert.equal(sim.inUse, []);
		throws(() => opened[0].write(Uint8Array.of(1)), /closed/);
	});

	test("logs wire time, and fails at the byte asked for", () => {
		const { sim, chip, send } = rig(new SN3218Model());
		sim.fail({ after: 1, byte: 3 });
		throws(() => send([1, 1, 1, 1], [1, 2, 2, 2]), /write failed/);
		assert.equal(
			{ sent: sim.log.map(hex), registers: [...chip.registers.slice(1, 4)] },
			{ sent: ["a8 01 01 01 01", "a8 01 02 02"], registers: [2, 1, 1] },
		);
		near(sim.log[0].wireTime, 47 / 400);
		chip.connected = false;
		throws(() => send([1, 1]), /write failed/);
	});

	test("SN3218: the datasheet's example, latched by 16h", () => {
		const { chip, send } = rig(new SN3218Model());
		send([0x00, 1, 0b10110101], [0x13, 1]);
		assert.is(chip.totalCurrent, 0);
		send([0x16, 0]);
		near(chip.current(0), (23.045 * 181) / 256, 1e-3);
	});

	test("a model takes the defined bits and the rest of a transaction, and then throws", () => {
		const { sim, chip, send } = rig(new SN3218Model());
		send([0x00, 1], [0x12, 128]);
		throws(() => send([0x13, 0xff, 0xff, 0xff, 0xff]), /FFh sets a reserved bit of register 13h/);
		assert.equal(
			{ registers: [...chip.registers.slice(0x13)], light: chip.light(17), violations: sim.violations.length },
			{ registers: [0x3f, 0x3f, 0x3f], light: 128 / 255, violations: 1 },
		);

		const matrix = rig(new SNLED2735Model());
		throws(() => matrix.send([0xfd, 3], [0x12, 1, 0xff, 12, 0x04]), /12h on page 3/);
		assert.equal([...matrix.chip.pages[3].slice(0x13, 0x16)], [0xaa, 0, 0x04]);
	});

	test("a RegisterModel answers every SMBus call, at any address", () => {
		const sim = new Simulator();
		const { registers } = sim.attach(new RegisterModel({ address: 0x48 }));
		const other = sim.attach(new RegisterModel(), { address: 0x10 });
		const io = new sim.device.io.SMBus({ ...sim.device.I2C.default, hz: 400_000, address: 0x48 });
		io.writeUint8(1, 0x11);
		io.writeUint16(2, 0x3322);
		io.writeUint16(4, 0x4455, true);
		io.writeBuffer(0xff, Uint8Array.of(0xee, 0x07).buffer);
		assert.equal(
			{
				firstRegisters: [...registers.slice(0, 6)],
				lastRegister: registers[0xff],
				otherChip: other.registers[1],
			},
			{ firstRegisters: [0x07, 0x11, 0x22, 0x33, 0x44, 0x55], lastRegister: 0xee, otherChip: 0 },
		);
		assert.equal(
			{
				byte: io.readUint8(1),
				littleEndian: io.readUint16(2),
				bigEndian: io.readUint16(2, true),
				buffer: [...new Uint8Array(io.readBuffer(4, 2))],
			},
			{ byte: 0x11, littleEndian: 0x3322, bigEndian: 0x2233, buffer: [0x44, 0x55] },
		);
		io.sendByte(3);
		assert.equal([io.receiveByte(), io.receiveByte()], [0x33, 0x44]);
		io.writeQuick();
		assert.is(hex(sim.log.at(-1)), "90");
		throws(() => sim.attach(new RegisterModel()), /address 0 to 127, not undefined/);
		throws(() => sim.attach(new RegisterModel({ address: 0x90 })), /not 144/);
	});

	test("a model of one's own extends DeviceModel", () => {
		class Counter extends DeviceModel {
			part = "Counter";
			count = 0;
			load() {
				return this.count++;
			}
		}
		const sim = new Simulator();
		const io = new sim.device.io.SMBus({ ...sim.device.I2C.default, hz: 400_000, address: 9 });
		sim.attach(new Counter({ address: 9 }));
		assert.equal([io.readUint8(0), io.readUint8(0)], [0, 1]);
		throws(() => io.writeUint8(5, 1), /Counter: a write of 01h to 05h/);
	});

	test("two chips with one address sit on two buses", () => {
		const sim = new Simulator();
		const chips = [{}, { data: 4, clock: 5 }].map(pins => sim.attach(new SN3218Model(), pins));
		const [first, second] = [{}, { data: 4, clock: 5 }].map(
			pins => new sim.device.io.I2C({ ...sim.device.I2C.default, ...pins, hz: 400_000, address: 0x54 }),
		);
		first.write(Uint8Array.of(1, 10));
		second.write(Uint8Array.of(1, 20));
		assert.equal(
			chips.map(chip => chip.registers[1]),
			[10, 20],
		);
		chips[1].connected = false;
		throws(() => second.write(Uint8Array.of(1, 30)), /write failed/);
		throws(() => sim.attach(new SN3218Model(), { data: 4, clock: 5 }), /another chip has address 84/);
		throws(() => sim.attach(new SN3218Model(), { data: 4 }), /give both/);
		sim.attach(new RegisterModel(), { address: 9, data: 4, clock: 5 });
		throws(() => raw(sim, 9, [0]), /write failed/);
	});

	test("SN3218: misuse names itself", () => {
		const { sim, chip, send, read } = rig(new SN3218Model());
		throws(() => read(0), /write-only/);
		throws(() => send([0x13, 0x40]), /reserved bit of register 13h/);
		throws(() => send([0x18, 0]), /18h, where there is no register/);
		throws(() => send([0x00, 1], [0x15, 0, 0, 0]), /ran past 16h/);
		assert.is(sim.violations.length, 4);
		assert.is(chip.power, "standby");
	});

	test("SN3193: runs with 20h, not the datasheet's 21h, and has two update registers", () => {
		const { sim, chip, send } = rig(new SN3193Model());
		send([0x04, 255], [0x07, 0], [0x00, 0x21]);
		assert.is(chip.totalCurrent, 0);
		send([0x00, 0x20], [0x04, 0], [0x1c, 0]);
		near(chip.current(0), (42 * 255) / 256);
		send([0x04, 255], [0x10, 0x20], [0x07, 0], [0x02, 0x20]);
		sim.advance(65);
		near(chip.light(0), 0.5, 0.01);
		send([0x1c, 0]);
		sim.advance(65);
		near(chip.light(0), 0.25, 0.01);
	});

	test("SN3193: misuse names itself", () => {
		const { send, read } = rig(new SN3193Model());
		throws(() => read(0), /write-only/);
		throws(() => send([0x03, 0x02]), /reserved bit of register 03h/);
		throws(() => send([0x0c, 0, 0]), /0Dh, where there is no register/);
		for (const bytes of [
			[0x01, 3],
			[0x0a, 11 << 4],
			[0x12, 9 << 1],
			[0x16, 11 << 1],
		])
			throws(() => send(bytes), /undefined code/);
	});

	test("SNLED2735: misuse names itself", () => {
		const { send, read } = rig(new SNLED2735Model());
		throws(() => send([0, 1]), /no page selected/);
		throws(() => send([0xfd, 2]), /no page 2/);
		throws(() => send([0xfd, 0], [0x17, 0, 0]), /18h on page 0/);
		throws(() => send([0xfd, 1], [0xbf, 0, 0]), /C0h on page 1/);
		throws(() => send([0xfd, 3], [0x01, 0]), /01h on page 3/);
		throws(() => send([0x13, 0x01]), /reserved bit/);
		throws(() => send([0x14, 12]), /outside the range/);
		send([0xfd, 4]);
		assert.is(read(0), 0xcc);
		send([0xfd, 3], [0, 1], [0xfd, 1]);
		throws(() => read(0), /while running/);
	});

	test("SNLED2735: lights 128 µs after it starts, with the scan duty, until 150 °C", () => {
		const { sim, chip, send } = rig(new SNLED2735Model());
		send(...LIGHT_FIRST);
		assert.is(chip.totalCurrent, 0);
		sim.advance(0.128);
		near(chip.totalCurrent, (32.028 * 31.875) / 418.5);
		chip.temperature = 150;
		assert.is(chip.totalCurrent, 0);
	});

	test("SNLED2735: any traffic ends software sleep, is lost, and leaves it shut down with no page", () => {
		const { sim, chip, send } = rig(new SNLED2735Model());
		send(...LIGHT_FIRST, [0x1a, 2]);
		assert.is(chip.power, "sleep");
		throws(() => raw(sim, 0x10, [0]), /write failed/);
		throws(() => send([0xfd, 3]), /write failed/);
		sim.advance(0.128);
		assert.is(chip.power, "standby");
		throws(() => send([0, 1]), /no page selected/);
	});

	test("SNLED2735: writes with no page are lost after a power loss, and a violation after a sleep or a reset", () => {
		for (const pin of [1, 2]) {
			const { sim, chip, send, output } = rig(new SNLED2735Model(), { shutdown: 1, reset: 2 });
			const line = output(pin);
			send(...LIGHT_FIRST);
			chip.powerLoss();
			send([0, 1, 1]);
			assert.equal(
				{ firstRegisters: Object.values(chip.pages).map(page => page[0]), violations: sim.violations },
				{ firstRegisters: [0, 0, 0, 0xcc], violations: [] },
			);
			line.write(0);
			sim.advance(1);
			line.write(1);
			sim.advance(21);
			throws(() => send([0, 1]), /no page selected/);
		}
	});

	test("SNLED2735: registers survive SDB, and SYSRST needs 256 µs and then 20 ms", () => {
		const { sim, chip, send, output } = rig(new SNLED2735Model(), { shutdown: 1, reset: 2 });
		const sdb = output(1);
		const reset = output(2);
		const pulse = (pin, ms) => {
			pin.write(0);
			sim.advance(ms);
			assert.is(chip.totalCurrent, 0);
			throws(() => send([0xfd, 3]), /write failed/);
			pin.write(1);
			sim.advance(19);
			return chip.light(0);
		};
		send(...LIGHT_FIRST);
		assert.equal([pulse(sdb, 1), pulse(reset, 0.2), pulse(reset, 0.3)], [1, 1, 0]);
		throws(() => send([0xfd, 3]), /write failed/);
		sim.advance(1);
		send([0xfd, 3]);
	});

	test("SNLED2735: two SPI writes are one transaction until flush(true)", () => {
		const { sim, chip } = rig(new SNLED2735Model(), { select: 5 });
		const spi = new sim.device.io.SPI({ ...sim.device.SPI.default, hz: 4e6, select: 5, active: 0 });
		spi.write(Uint8Array.of(0x21, 0, 7));
		spi.write(Uint8Array.of(0x21, 9));
		spi.flush(true);
		assert.equal(
			{ transactions: sim.log.length, duties: [...chip.pages[1].slice(0, 3)] },
			{ transactions: 1, duties: [7, 0x21, 9] },
		);
		const bytes = Uint8Array.of(0xa3, 0x11, 0);
		spi.transfer(bytes);
		spi.flush(true);
		assert.is(bytes[2], 0x8a);
		throws(() => spi.write(Uint8Array.of(0x01)), /pattern 010/);
	});
});
