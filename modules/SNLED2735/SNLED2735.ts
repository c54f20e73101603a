import { check, oneOf } from "embedded:peripheral/LED/core/check";
import Driver, { Work, type DriverOptions, type Settings as DriverSettings } from "embedded:peripheral/LED/core/Driver";
import type { Communication, Digital, Pin } from "embedded:peripheral/LED/core/io";
import { I2C, SPI, type Transport } from "embedded:peripheral/LED/SNLED2735/transports";
import Timer from "timer";

const enum Page { CONTROL = 0, PWM = 1, FUNCTION = 3, CURRENT = 4 }
/** On the control page, each with a bit a channel. */
const enum Bank { ENABLE = 0x00, OPEN = 0x18, SHORT = 0x30 }
/** On the function page. Scan phase, stagger and slew follow DEGHOST. */
const enum Register {
	SHUTDOWN = 0x00, ID = 0x11, THERMAL = 0x12, DEGHOST = 0x13,
	TEST = 0x17, TEST_DUTY = 0x18, TEST_DONE = 0x19, SLEEP = 0x1A,
}
const enum Value { RUN = 0x01, ID = 0x8A, STAGGER = 0x04, OPEN = 0x80, SHORT = 0x40, SLEEP = 0x02 }

/** After the duties and enable bytes, the frame has each row's current step and then registers 13h to 16h. */
const enum Frame { Steps = 216, Deghost = 228, Scan, Stagger, Slew, End, Words = End / 4, Packet = 2 + End }

/** In ms. On ESP32, Timer.delay(1) lasts until the next tick, which can be less than the 128 or 256 µs needed. */
const enum Wait { Short = 2, Reset = 25, Test = 100 }

/** Columns, rows, and a mark on the part without SPI, SDB and SYSRST. */
const Parts = Object.freeze({
	SNLED2735: [16, 12],
	SNLED27351: [16, 12],
	SNLED27352: [12, 12],
	SNLED2734: [15, 3],
	SNLED27341: [16, 6],
	SNLED27342: [16, 12, true],
} as const, true);

const DEGHOST = Object.freeze({ columnsOnLatch: 0x80, columnsOnScan: 0x20, rowsOnLatch: 0x08, rowsOnScan: 0x02 });
const SLEW = Object.freeze({ columns: 0x80, rows: 0x40 });

type Bits = Readonly<Record<string, number>>;
type Switches<B> = boolean | { [name in keyof B]?: boolean };

export interface Options extends DriverOptions {
	part?: keyof typeof Parts;
	/** How many CB rows are scanned. */
	rows?: number;
	/** The SYSRST pin. */
	reset?: Pin;
}

export interface Settings extends DriverSettings {
	/** In mA, for all rows or for each. */
	current?: number | readonly number[];
	deghost?: Switches<typeof DEGHOST>;
	stagger?: boolean;
	slew?: Switches<typeof SLEW>;
}

export default class SNLED2735 extends Driver<Settings> {
	/** @internal */
	declare readonly columns: number;
	declare private readonly rows: number;
	declare protected readonly bus: Transport;
	declare private readonly pin?: Digital;
	declare private readonly readable: boolean;
	/** Whether the current was given for each row. */
	declare private each: boolean;

	constructor(options: Options) {
		const part = options?.part ?? "SNLED2735";
		oneOf("part", part, Object.keys(Parts));
		const has = Parts[part], rows = check("rows", options?.rows ?? has[1], 1, has[1], true);
		const io = options?.communication?.io as { prototype?: { transfer?: unknown }, shared?: Communication } | undefined;
		const spi = io?.prototype?.transfer;
		// On a SharedSPI, the bus's own speed, mode and `in` pin are what counts.
		const communication: Communication = { active: 0, mode: 0, ...options?.communication, ...io?.shared };
		if (has[2] && (spi || options.shutdown || options.reset))
			throw new RangeError(part + " has no SPI, shutdown or reset");
		if (spi) {
			oneOf("mode", communication.mode, [0]);
			check("select", communication.select as number, 0, 255);
		}
		if (communication.in === undefined)
			delete communication.in;
		options = { ...options, communication };
		const bus = spi ? new SPI(options, part, Frame.Packet, 4_000_000) : new I2C(options, part, Frame.Packet, 400_000, [0x74, 0x75, 0x76, 0x77]);
		super(options, bus, 16 * rows, 8, Frame.Words);
		this.columns = has[0];
		this.rows = rows;
		this.readable = !spi || "in" in communication;
		this.pin = bus.output("reset", options.reset);
		this.frame[Frame.Scan] = 12 - rows;
		this.work = Work.Reset;
		this.start();
	}

	override setEnabled(channel: number, on: boolean): void {
		super.setEnabled(channel, channel % 16 >= this.columns ? false : on);
		this.toggled = 1;
	}

	override get configuration(): Required<Settings> {
		const frame = this.frame, current = Array.from(frame.slice(Frame.Steps, Frame.Steps + this.rows), value => value * 157 / 1000);
		return {
			...super.configuration,
			current: this.each ? current : current[0],
			deghost: ofBits(DEGHOST, frame[Frame.Deghost]),
			stagger: !!frame[Frame.Stagger],
			slew: ofBits(SLEW, frame[Frame.Slew]),
		};
	}

	isHot(): boolean {
		return this.ask(bus => !!(bus.get(Page.FUNCTION, Register.THERMAL) & 1));
	}

	verify(): boolean {
		return this.ask(bus => {
			const on = +(this.state === "on");
			let value = bus.get(Page.FUNCTION, Register.SHUTDOWN) ^ on;
			for (let i = 4; i--;)
				value |= bus.get(Page.FUNCTION, Register.DEGHOST + i) ^ this.frame[Frame.Deghost + i];
			// In standby all of those may be at their reset values, but then the enable bytes can be read.
			for (let i = on ? 0 : 2 * this.rows; i--;)
				value |= bus.get(Page.CONTROL, Bank.ENABLE + i) ^ this.frame[this.length + i];
			return !value;
		});
	}

	diagnose(): { open: number[], short: number[] } {
		this.sync();
		oneOf("power", this.state, ["on"]);
		return { open: this.test(Value.OPEN, Bank.OPEN), short: this.test(Value.SHORT, Bank.SHORT) };
	}

	protected override accept(options?: Settings): Work {
		if (!options) {
			for (let i = this.length; i--;)
				this.setEnabled(i, true);
			options = { current: 20, deghost: true, stagger: true, slew: true };
		}
		const frame = this.frame, current = options.current;
		if ((current ?? options.stagger ?? options.deghost ?? options.slew) === undefined)
			return Work.None;
		const next = frame.slice(), each = Array.isArray(current);
		next[Frame.Deghost] = toBits("deghost", options.deghost, DEGHOST, frame[Frame.Deghost]);
		next[Frame.Slew] = toBits("slew", options.slew, SLEW, frame[Frame.Slew]);
		next[Frame.Stagger] = toBit("stagger", options.stagger, Value.STAGGER, frame[Frame.Stagger]);
		if (current !== undefined) {
			if (each)
				oneOf("current.length", current.length, [this.rows]);
			for (let i = this.rows; i--;) {
				const value = check("current", each ? current[i] : current, 0, 40.035) / 0.157 + 0.5;
				// The byte truncates. Steps 1 to 3 all give the current of step 3.
				next[Frame.Steps + i] = value < 2 ? 0 : value < 3 ? 3 : value;
			}
			this.each = each;
		}
		frame.set(next);
		return Work.Options;
	}

	protected write(work: Work): void {
		const bus = this.bus, length = this.length, all = -(work & Work.Registers), on = work & Work.Power && this.state === "on";
		// On SPI a call costs more than the bytes it saves.
		const gap = bus.select ? 4 : length;
		if (work & Work.Power) {
			bus.page = undefined;	// an error, a sleep or a reset leaves the page unknown
			if (work & Work.Reset && this.pin) {
				this.pin.write(0);
				Timer.delay(Wait.Short);
				this.pin.write(1);
				Timer.delay(Wait.Reset);
			}
			if (work & Work.Wake) {
				Timer.delay(Wait.Short);	// it may still be falling asleep
				try {
					if (bus.select)
						bus.select(Page.FUNCTION);
					else
						bus.set(Page.FUNCTION, Register.SLEEP, 0);
				}
				catch { /* any clock edge ends software sleep, but its transaction is lost */ }
				bus.page = undefined;
				Timer.delay(Wait.Short);
			}
			if (all) {
				if (this.readable)
					oneOf("the chip's ID", bus.get(Page.FUNCTION, Register.ID), [Value.ID]);
				bus.set(Page.FUNCTION, Register.SLEEP, 0);
			}
			if (work & Work.Reset || !on)
				bus.set(Page.FUNCTION, Register.SHUTDOWN, 0);
		}
		if (work & Work.Options) {
			this.sendRuns(Frame.Deghost, Frame.End, all);
			this.sendRuns(Frame.Steps, Frame.Steps + this.rows, all, gap);
		}
		this.sendRuns(all ? 0 : this.from, all ? length : this.to, all, gap);
		if (work || this.toggled)
			this.sendRuns(length, length + length / 8, all, gap);
		if (work & Work.Power) {
			if (on) {
				bus.set(Page.FUNCTION, Register.SHUTDOWN, Value.RUN);
				bus.select?.(Page.PWM);	// so that the next frame is one transaction
			}
			else if (this.state === "sleep" && !this.shutdown)
				bus.set(Page.FUNCTION, Register.SLEEP, Value.SLEEP);
			Timer.delay(Wait.Short);
		}
	}

	protected send(start: number, end: number): void {
		const page = start < this.length ? Page.PWM : start < Frame.Steps ? Page.CONTROL : start < Frame.Deghost ? Page.CURRENT : Page.FUNCTION;
		const register = start - (page === Page.PWM ? 0 : page === Page.CONTROL ? this.length : page === Page.CURRENT ? Frame.Steps : Frame.Deghost - Register.DEGHOST);
		// A lone byte spares copying the frame.
		if (end - start > 1)
			this.bus.set(page, register, this.frame, start, end);
		else
			this.bus.set(page, register, this.frame[start]);
	}

	/** @internal A row is lit for `duty` of the 279 clocks in its turn. */
	current(duties: number, group: number): number {
		return duties * this.frame[Frame.Steps + (group >> 1)] * 0.157 / 279 / this.rows;
	}

	private ask<T>(get: (bus: Transport) => T): T {
		this.sync();
		if (!this.readable || this.state === "sleep")
			throw new Error(this.bus.name + " cannot be read " + (this.readable ? "asleep" : "without an SPI in pin"));
		this.bus.page = undefined;	// a brown-out may have changed the page unseen
		this.work = Work.All;
		const value = get(this.bus);
		this.work = Work.None;
		return value;
	}

	private test(test: Value, start: Bank): number[] {
		const all: number[] = [];
		this.ask(bus => {
			bus.set(Page.FUNCTION, Register.TEST_DONE, 0);
			bus.set(Page.FUNCTION, Register.TEST, test);
			bus.set(Page.FUNCTION, Register.TEST_DUTY, 0x80);
			for (let i = 0; !(bus.get(Page.FUNCTION, Register.TEST_DONE) & test); i += Wait.Short) {
				if (i >= Wait.Test) {
					bus.set(Page.FUNCTION, Register.TEST, 0);
					throw new Error(this.bus.name + " did not finish its test");
				}
				Timer.delay(Wait.Short);
			}
			bus.set(Page.FUNCTION, Register.TEST_DONE, 0);
			for (let i = 0, bits = 0; i < this.length; i++) {
				bits = i & 7 ? bits >> 1 : bus.get(Page.CONTROL, start + i / 8);
				if (bits & 1)
					all.push(i);
			}
		});
		return all;
	}
}

const toBit = (name: string, on: unknown, bit: number, bits: number): number => {
	oneOf(name, on ??= !!(bits & bit), [true, false]);
	return on ? bits | bit : bits & ~bit;
};

/** Changes in `bits` the switches that `value` names. */
const toBits = (name: string, value: Switches<Bits> | undefined, all: Bits, bits: number): number =>
	Object.keys(all).reduce((bits, key) => toBit(name, typeof value === "object" ? value?.[key] : value, all[key], bits), bits);

/** One boolean where the switches agree. */
const ofBits = (all: Bits, bits: number, value: Record<string, boolean> = {}): Switches<Bits> =>
	!Object.keys(all).filter(key => !(value[key] = !!(bits & all[key]))).length || !!bits && value;
