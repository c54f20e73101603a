import Chip from "./Chip";
import { at, now, Timer, type Alarm } from "./clock";
import { hex, type RegisterGroup } from "./words";

/** The defined bits of each register. */
const BITS: Readonly<Record<number, number>> = {
	0x00: 0x21,
	0x01: 0x37,
	0x02: 0x20,
	0x03: 0x1c,
	0x04: 0xff,
	0x05: 0xff,
	0x06: 0xff,
	0x07: 0xff,
	0x0a: 0xf0,
	0x0b: 0xf0,
	0x0c: 0xf0,
	0x10: 0xfe,
	0x11: 0xfe,
	0x12: 0xfe,
	0x16: 0xfe,
	0x17: 0xfe,
	0x18: 0xfe,
	0x1c: 0xff,
	0x1d: 0x07,
	0x2f: 0xff,
};
const MILLIAMPS = [42, 10, 5, 30, 17.5, 17.5, 17.5, 17.5];

const GROUPS: readonly RegisterGroup[] = [
	{
		first: 0x00,
		name: "shutdown",
		meaning: value => (value & 0x01 ? "shut down" : value & 0x20 ? "run" : "all channels off"),
	},
	{
		first: 0x01,
		name: "breathing control",
		meaning: value => (!(value & 0x20) ? "repeat" : value & 0x10 ? "stop at rest" : "stop at hold"),
	},
	{ first: 0x02, name: "LED mode", meaning: value => (value & 0x20 ? "breathe" : "steady") },
	{ first: 0x03, name: "current", meaning: value => `${MILLIAMPS[(value >> 2) & 7]} mA` },
	{ first: 0x04, name: "PWM", count: 3 },
	{ first: 0x07, name: "data update" },
	{ first: 0x0a, name: "T0 of channel", count: 3 },
	{ first: 0x10, name: "T1 and T2 of channel", count: 3 },
	{ first: 0x16, name: "T3 and T4 of channel", count: 3 },
	{ first: 0x1c, name: "time update" },
	{ first: 0x1d, name: "LED control", meaning: hex },
	{ first: 0x2f, name: "reset" },
];

// T0, T2 and T4 start at 0 and T1 and T3 at 0.13 s. From there each code doubles the time.
const pause = (code: number): number => code && 130 * 2 ** (code - 1);
const ramp = (code: number): number => 130 * 2 ** code;

/** Where a channel is in its breath. `until` is the time of the next edge on V_BM. */
interface Moment {
	/** How much of its full light the channel gives, from 0 to 1. */
	fraction: number;
	/** Whether the breathing mark holds V_BM low. */
	marked: boolean;
	until: number;
}

/**
 * A simulated SN3193, with three channels that can breathe. Where the datasheet is silent, it assumes that a breath
 * fades in straight lines, runs on during shutdown, and restarts on entering the breathing mode and on a write to 0x1C.
 */
export default class SN3193Model extends Chip {
	/** The chip's name in messages, "SN3193". */
	override readonly part: string = "SN3193";
	readonly length: number = 3;
	/** @internal */
	override readonly addresses: readonly number[] = [0, 1, 2, 3].map(ad => 0b11010_00 | ad);
	/** @internal */
	override readonly pins: readonly string[] = ["shutdown", "mark"];
	/** @internal */
	override readonly registerGroups: readonly RegisterGroup[] = GROUPS;
	/**
	 * The registers 0x00 to 0x1D, as they were written. Levels and on/off bits act from the next write to 0x07, and
	 * times from 0x1C.
	 */
	readonly registers: Uint8Array = new Uint8Array(0x1e);
	/**
	 * Whether the chip acknowledges a write to its reset register. The default is `true`. Reports of real chips differ.
	 */
	acknowledgesReset = true;
	readonly #data = new Uint8Array(0x1e);
	readonly #times = new Uint8Array(0x1e);
	/** For each channel, when its breath began. The time is moved on after a hold, as if there had been no hold. */
	readonly #started = [0, 0, 0];
	#edge?: Alarm;

	/** Makes a chip that has just been powered, and so is dark. Give it to a simulator's `attach()`. */
	constructor() {
		super();
		this.powerLoss();
	}

	// SSD = 1 is shutdown, the opposite of what the datasheet prints.
	get power(): "on" | "standby" | "sleep" {
		return !this.enabled ? "sleep" : this.registers[0] & 0x01 ? "standby" : "on";
	}

	/** @internal */
	override get animating(): boolean {
		return this.power === "on" && !!this.registers[0x02];
	}

	light(channel: number): number {
		this.checkChannel(channel);
		const isLit = this.power === "on" && this.registers[0] & 0x20 && (this.#data[0x1d] >> channel) & 1;
		if (!isLit || !this.hasLED(channel)) return 0;
		return (this.#data[0x04 + channel] / 255) * (this.registers[0x02] ? this.#moment(channel).fraction : 1);
	}

	current(channel: number): number {
		return (MILLIAMPS[this.registers[0x03] >> 2] * this.light(channel) * 255) / 256;
	}

	powerLoss(): void {
		this.registers.fill(0);
		this.registers[0x00] = 0x01;
		this.registers[0x1d] = 0x07;
		this.#data.set(this.registers);
		this.#times.set(this.registers);
		this.#driveMark();
	}

	/** @internal */
	override pin(name: "shutdown", level: number): void {
		this.clock();
		super.pin(name, level);
		this.#driveMark();
	}

	/** @internal Brings V_BM up to date. */
	override clock(): void {
		while (this.#edge && this.#edge.due <= now()) this.#driveMark(this.#edge.due);
	}

	protected override store(register: number, byte: number): boolean | void {
		if (BITS[register] === undefined) return super.store(register, byte);
		const value = this.takeBits(register, byte, BITS[register]);
		const code =
			register >= 0x0a && register <= 0x0c
				? value >> 4
				: register >= 0x10 && register <= 0x18
					? (value >> 1) & 15
					: 0;
		const highestCode = register >= 0x10 && register <= 0x12 ? 8 : 10;
		const marksNoChannel = register === 0x01 && (value & 3) === 3;
		if (code > highestCode || marksNoChannel)
			return this.complain(`${hex(value)} in register ${hex(register)} has an undefined code`);
		if (register === 0x2f) {
			this.powerLoss();
			return this.acknowledgesReset;
		}

		const restartsBreath = register === 0x1c || (register === 0x02 && value > this.registers[0x02]);
		if (restartsBreath) this.#started.fill(now());
		const endsHold = register === 0x01 && (this.registers[0x01] & 0x30) === 0x20 && (value & 0x30) !== 0x20;
		if (endsHold) this.#release();

		if (register === 0x07) this.#data.set(this.registers);
		else if (register === 0x1c) this.#times.set(this.registers);
		else this.registers[register] = value;
		this.#driveMark();
	}

	/** Ends a hold. A channel that is held in T2 goes on with T3, and a channel that still rises has its T2 first. */
	#release(): void {
		for (let channel = 0; channel < this.length; channel++) {
			const up = this.#times[0x10 + channel];
			const risen = pause(this.#times[0x0a + channel] >> 4) + ramp(up >> 5);
			if (now() >= this.#started[channel] + risen) this.#started[channel] = now() - risen - pause((up >> 1) & 15);
		}
	}

	#moment(channel: number, present = now()): Moment {
		const times = this.#times;
		const up = times[0x10 + channel];
		const down = times[0x16 + channel];
		const rise = ramp(up >> 5);
		const fall = ramp(down >> 5);
		const stop = this.registers[0x01] & 0x30;
		const hold = stop === 0x20 ? Infinity : pause((up >> 1) & 15);
		const rest = stop === 0x30 ? Infinity : pause((down >> 1) & 15);
		const lit = rise + hold + fall;
		const cycle = lit + rest;
		const elapsed = present - this.#started[channel] - pause(times[0x0a + channel] >> 4);
		const time = elapsed < 0 ? elapsed : elapsed % cycle;
		if (time < rise) return { fraction: Math.max(0, time / rise), marked: false, until: present + rise - time };
		if (time < lit)
			return { fraction: Math.min(1, (lit - time) / fall), marked: true, until: present + lit - time };
		return { fraction: 0, marked: false, until: present + cycle - time + rise };
	}

	/**
	 * Drives V_BM as at `time`, and sets a timer for the next edge. An edge that came while the program was busy is
	 * driven late, with its own `time`, so that no edge is left out.
	 */
	#driveMark(time = now()): void {
		const control = this.registers[0x01];
		const isMarkOn = control & 0x04 && this.registers[0x02] && this.power === "on";
		const moment = isMarkOn ? this.#moment(control & 3, time) : undefined;
		Timer.clear(this.#edge);
		// The timer is a little late, so that rounding cannot make it fire before the edge.
		const due = (moment?.until ?? Infinity) + 1e-3;
		this.#edge = due < Infinity ? at(due, () => this.#driveMark(due)) : undefined;
		this.onMark?.(moment?.marked ? 0 : 1);
	}
}
