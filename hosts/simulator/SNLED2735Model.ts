import Chip from "./Chip";
import { now } from "./clock";
import { PAGES } from "./SNLED2735Words";
import { describeRun, hex } from "./words";

/** For each part, the numbers of its source (CA) and sink (CB) outputs. */
const PARTS = {
	SNLED2735: [16, 12],
	SNLED27351: [16, 12],
	SNLED27352: [12, 12],
	SNLED2734: [15, 3],
	SNLED27341: [16, 6],
	SNLED27342: [16, 12],
	CKLED2001: [16, 12],
} as const;

/** The bits that may be written on the function page. IREF_EN in 1Ah must stay 0. */
const FUNCTION_BITS: Readonly<Record<number, number>> = {
	0x00: 0x01,
	0x13: 0xaa,
	0x14: 0x0f,
	0x15: 0x04,
	0x16: 0xc0,
	0x17: 0xc0,
	0x18: 0xff,
	0x19: 0xc0,
	0x1a: 0x02,
};

// The chip's timings, in ms.
const FALL_ASLEEP = 0.016;
const WAKE = 0.128;
const RESET_PULSE = 0.256;
const RESET = 20;
const PHASE = 0.034875;

/** The options of `new SNLED2735Model()`. */
interface SNLED2735ModelOptions {
	/** Which chip it is, by default "SNLED2735". The part decides which rows, columns and pins there are. */
	part?: keyof typeof PARTS;
}

/**
 * A simulated chip of the SNLED2730 series, on I2C or SPI. A channel's number is 16 × row + column, both counted from
 * 0.
 */
export default class SNLED2735Model extends Chip {
	/** Which chip it is, as given to the constructor. */
	override readonly part: keyof typeof PARTS;
	readonly length: number = 192;
	/** @internal */
	override readonly addresses: readonly number[] = [0, 1, 2, 3].map(ad => 0b11101_00 | ad);
	/** @internal */
	override readonly pins: readonly string[];
	/**
	 * The registers, by page: 0 has the on/off bits and test results, 1 the PWM values, 3 the settings, and 4 the rows'
	 * currents.
	 */
	readonly pages: Readonly<Record<number, Uint8Array>> = {
		0: new Uint8Array(0x48),
		1: new Uint8Array(0xc0),
		3: new Uint8Array(0x1b),
		4: new Uint8Array(0x0c),
	};
	/**
	 * Add a channel to this set to break its LED, which then takes no current and gives no light. `diagnose()` reports
	 * it as open.
	 */
	readonly open: Set<number> = new Set();
	/**
	 * Add a channel to this set to short-circuit its LED, which then takes current but gives no light. `diagnose()`
	 * reports it.
	 */
	readonly short: Set<number> = new Set();
	/**
	 * The chip's temperature in °C, by default 25. From 70 on the driver's `isHot()` is `true`, and from 150 on the
	 * LEDs are dark.
	 */
	temperature = 25;
	/** Set this to `false` for a chip that never finishes the tests of `diagnose()`. The default is `true`. */
	finishesTests = true;
	#page?: number;
	/** Whether a power loss has cleared the page selection, which the program cannot know. */
	#brownedOut = false;
	/** When software put the chip to sleep. */
	#asleep?: number;
	/** When SYSRST went low. */
	#held?: number;
	/** When the chip listens again after a wake or a reset. */
	#ready = 0;
	/** When the LEDs light after a shutdown has ended. */
	#lit = 0;
	/** When the running test for open and shorted LEDs ends. */
	#tested?: number;
	/** How far the SPI transaction has come. */
	#spi: "deselected" | "header" | "lost" | "write" | "read" = "deselected";
	#read = 0;

	/** Makes a chip that has just been powered, and so is dark. Give it to a simulator's `attach()`. */
	constructor({ part = "SNLED2735" }: SNLED2735ModelOptions = {}) {
		super();
		if (!Object.hasOwn(PARTS, part))
			throw new RangeError(`part must be ${Object.keys(PARTS).join(" or ")}, not ${part}`);
		this.part = part;
		this.pins = part === "SNLED27342" ? [] : ["select", "shutdown", "reset"];
		this.#reset();
	}

	get power(): "on" | "standby" | "sleep" {
		return !this.enabled || this.#asleep !== undefined ? "sleep" : this.pages[3][0x00] ? "on" : "standby";
	}

	light(channel: number): number {
		return this.short.has(channel) ? 0 : this.#duty(channel) / 255;
	}

	current(channel: number): number {
		const step = this.pages[4][channel >> 4];
		return ((step < 4 ? 0.47 : step * 0.157) * this.#duty(channel)) / (255 + 24) / this.#phases;
	}

	powerLoss(): void {
		this.#reset();
		this.#brownedOut = true;
	}

	#reset(): void {
		for (const page of Object.values(this.pages)) page.fill(0);
		this.pages[3][0x11] = 0b1000_1010;
		this.pages[4].fill(0b1100_1100);
		this.#page = this.#asleep = this.#tested = undefined;
	}

	/** @internal */
	override pin(name: "shutdown" | "reset" | "select", level: number): void {
		super.pin(name, level);
		if (name === "select") {
			this.#spi = level ? "deselected" : "header";
			return;
		}
		this.#wake();
		if (name === "reset" && !level) this.#held = now();
		else if (name === "reset") {
			if (now() - this.#held! > RESET_PULSE) {
				this.#reset();
				this.#ready = now() + RESET;
			}
			this.#held = undefined;
		}
	}

	/** @internal */
	override clock(): void {
		if (this.#asleep !== undefined && now() >= this.#asleep + FALL_ASLEEP) this.#wake();
	}

	override start(reading: boolean): boolean {
		this.#read = 0;
		return super.start(reading) && this.#listening;
	}

	override transmit(): number {
		if (this.#brownedOut) return 0;
		const page = this.#selected("read");
		const register = this.pointer ?? this.refuse("a read with no register address");
		if (this.#read++) this.refuse("a read of more than one byte, which is not known to work");

		const isInFunctionGap = page === 3 && register > 0x00 && register < 0x11;
		if (register >= this.pages[page].length || isInFunctionGap)
			this.refuse(`a read of ${hex(register)} on page ${page}, where there is no register`);
		const isFrameRegister = page !== 3 && !(page === 0 && register >= 0x18);
		if (this.pages[3][0x00] && isFrameRegister)
			this.refuse(
				`a read of ${hex(register)} on page ${page} while running: frame registers can be read only in software shutdown`,
			);
		this.#finishTest();
		return page === 3 && register === 0x12 ? +(this.temperature >= 70) : this.pages[page][register];
	}

	/** @internal MISO floats high unless the chip is answering. */
	override exchange(byte: number): number {
		if (this.#spi === "header") {
			this.#spi = "lost";
			if (this.start(false)) {
				if ((byte & 0x70) !== 0x20) this.refuse(`the SPI header ${hex(byte)} lacks the pattern 010`);
				this.#select(byte & 0x0f);
				this.#spi = byte & 0x80 ? "read" : "write";
			}
		} else if (this.#spi === "read" && this.pointer !== undefined) return this.transmit();
		else if (this.#spi === "read" || this.#spi === "write") this.receive(byte);
		return 0xff;
	}

	/** @internal */
	override describeTransaction(sent: number[], read?: number[]): string {
		return sent[0] === 0xfd
			? `select the ${PAGES[sent[1]]?.name ?? "unknown"} page`
			: this.#describe(this.#page, sent, read);
	}

	/** @internal */
	override describeExchange([header, ...sent]: number[], back: number[]): string {
		return this.#describe(header & 0x0f, sent, header & 0x80 ? back.slice(2) : undefined);
	}

	#describe(page: number | undefined, sent: number[], read?: number[]): string {
		const groups = PAGES[page ?? -1]?.groups;
		if (!groups || !sent.length)
			return `${super.describeTransaction(sent, read)}${groups ? "" : ", with no page selected"}`;
		return `${read ? "read " : ""}${describeRun(groups, sent[0], read ?? sent.slice(1))}`;
	}

	protected override store(register: number, byte: number): void {
		if (register === 0xfd && this.#spi === "deselected") return this.#select(byte);
		if (this.#brownedOut) return;
		const page = this.#selected("write");
		const registers = this.pages[page];
		const bits =
			page === 3 ? FUNCTION_BITS[register] : register < (page === 0 ? 0x18 : registers.length) ? 0xff : undefined;
		if (bits === undefined)
			return this.complain(`a write to ${hex(register)} on page ${page}, where there is no register to write`);
		const value = this.takeBits(register, byte, bits);
		const isBadScanPhase = register === 0x14 && value > 11;
		const isBadDetectionDuty = register === 0x18 && (!value || value > 0xfa);
		if (page === 3 && (isBadScanPhase || isBadDetectionDuty))
			return this.complain(`${hex(value)} is outside the range of register ${hex(register)}`);
		this.#finishTest();
		if (page === 3) this.#act(register, value);
		registers[register] = page === 3 && (register === 0x18 || register === 0x1a) ? 0 : value;
	}

	#act(register: number, value: number): void {
		const running = this.pages[3][0x00];
		if (register === 0x00 && value > running) this.#lit = now() + WAKE;
		else if (register === 0x18)
			this.#tested = running && this.finishesTests ? now() + this.#phases * PHASE : undefined;
		else if (register === 0x1a && value) this.#asleep = now();
	}

	#finishTest(): void {
		if (this.#tested === undefined || now() < this.#tested) return;
		const control = this.pages[0];
		const tests = this.pages[3][0x17];
		for (const [test, first, faults] of [
			[0x80, 0x18, this.open],
			[0x40, 0x30, this.short],
		] as const) {
			if (!(tests & test)) continue;
			control.fill(0, first, first + 0x18);
			for (let channel = 0; channel < this.length; channel++) {
				// A channel with no LED tests as open, and so does a column that the part does not bring out.
				const faulty = faults.has(channel) || (test === 0x80 && !this.#wired(channel));
				if (faulty && this.#scanned(channel)) control[first + (channel >> 3)] |= 1 << (channel & 7);
			}
		}
		this.pages[3][0x19] |= tests;
		this.pages[3][0x17] = 0;
		this.#tested = undefined;
	}

	/** Wakes the chip. From software sleep the chip goes into software shutdown. */
	#wake(): void {
		if (this.#asleep !== undefined) this.pages[3][0x00] = 0;
		this.#page = this.#asleep = undefined;
		this.#brownedOut = false;
		this.#ready = Math.max(this.#ready, now() + WAKE);
	}

	#select(page: number): void {
		if (!this.pages[page]) this.refuse(`there is no page ${page}`);
		this.#page = page;
		this.#brownedOut = false;
	}

	#selected(access: string): number {
		return (
			this.#page ??
			this.refuse(`a ${access} with no page selected: a sleep, a reset or a power loss leaves it unknown`)
		);
	}

	get #listening(): boolean {
		return this.power !== "sleep" && this.#held === undefined && now() >= this.#ready;
	}

	get #phases(): number {
		return 12 - this.pages[3][0x14];
	}

	#wired(channel: number): boolean {
		const [columns, rows] = PARTS[this.part];
		return (channel & 15) < columns && channel >> 4 < rows && this.hasLED(channel);
	}

	#scanned(channel: number): boolean {
		return channel >> 4 < this.#phases && !!((this.pages[0][channel >> 3] >> (channel & 7)) & 1);
	}

	#duty(channel: number): number {
		this.checkChannel(channel);
		const running = this.power === "on" && this.#listening && now() >= this.#lit && this.temperature < 150;
		const flows =
			running &&
			this.#wired(channel) &&
			this.#scanned(channel) &&
			this.pages[4][channel >> 4] &&
			!this.open.has(channel);
		return flows ? this.pages[1][channel] : 0;
	}
}
