import type { default as Bus, BusOptions } from "./Bus";
import { check, oneOf, refuse } from "./check";
import type { Digital, Pin } from "./io";

/** An exponent, or 2 to 256 duties spread evenly over the levels. */
export type Gamma = number | readonly number[] | Uint8Array;

export type Power = "on" | "standby" | "sleep";

export interface DriverOptions extends BusOptions {
	/** The SDB pin. */
	shutdown?: Pin;
	target?: unknown;
}

export interface Settings {
	brightness?: number;
	gamma?: Gamma;
	power?: Power;
}

/** What a chip is owed besides its frame. A bit stays set until the write that pays it has returned. */
export const enum Work {
	None = 0,
	/** Nothing that the chip holds can be trusted. */
	Registers = 1,
	/** It may be asleep. */
	Wake = 2,
	Power = 4,
	/** Three bits for the chip's own options. */
	Options = 0x38,
	All = 0x3F,
	Reset = 0x40,
}

const on = "on", sleep = "sleep", GAIN = "brightness";

/** The duty of each level at full brightness. A copy of a table follows, since an array of its own costs 128 bytes more. */
const toCurve = (gamma: number & number[]): Uint8Array => {
	const length = gamma?.map as unknown ? check("gamma.length", gamma.length, 2, 256) : 0;
	if (!length)
		check("gamma", gamma, 0.01, 100);
	return new Uint8Array(256 + length).map((at, level) => {
		at = level * (length - 1) / 255;
		return level > 255 ? check("a duty in gamma", gamma[level - 256], 0, 255, true) : Math.round(length
			? gamma[at | 0] + (gamma[Math.ceil(at)] - gamma[at | 0]) * (at % 1)
			: Math.max(255 * (level / 255) ** gamma, level && 1));
	});
};

// The default curve is made at preload, so it lives in ROM and all drivers share it.
const CURVE = toCurve(1.8 as never);

// The half rounds when a Uint8Array truncates.
const toLevel = (level: number): number => +level !== level ? refuse("level", level, "a number") : level < 0 ? 0 : level > 255 ? 255 : level + 0.5;

/**
 * What all chips share. Drawing changes `levels` and `enables`. `update()` turns them into `frame`, an image of the
 * chip's registers with the duties first and then the enable bytes, and a subclass writes the runs that differ from
 * what was sent. Members here and in the drivers are private to TypeScript alone, since each #name costs about
 * 50 bytes of bytecode.
 */
export default abstract class Driver<S extends Settings = Settings> {
	declare target?: unknown;
	/** The number of channels. 0 once closed. */
	declare readonly length: number;
	/** @internal */
	declare readonly levels: Uint8Array;
	/** @internal */
	declare readonly frame: Uint8Array;
	/** @internal */
	declare readonly group: number;
	/** @internal */
	declare curve: Uint8Array;
	/** @internal Multiplies the brightness, for a current limit. */
	declare scale: number;
	/** @internal The span of channels drawn since the last update. */
	declare from: number;
	/** @internal */
	declare to: number;
	/** @internal */
	declare state: Power;
	/** For a subclass to note that an enable bit was set since the last update. */
	declare protected toggled: number;
	/** @internal */
	declare work: Work;
	declare protected readonly bus: Bus;
	declare protected readonly shutdown?: Digital;
	/** `levels` and `frame` as words, and the frame that the chip holds. */
	declare private readonly drawn: Int32Array;
	declare private readonly words: Int32Array;
	declare private readonly sent: Int32Array;
	declare private readonly enables: Uint8Array;
	/** The brightness, and the exponent of `curve` or NaN. */
	declare private gain: number;
	declare private exponent: number;

	/** `group` is the number of channels in an enable byte, and `words` the size of `frame`. */
	protected constructor(options: DriverOptions, bus: Bus, length: number, group: number, words: number) {
		if (options.target !== undefined)
			this.target = options.target;
		this.levels = new Uint8Array((this.drawn = new Int32Array(words)).buffer);
		this.frame = new Uint8Array((this.words = new Int32Array(words)).buffer);
		this.sent = new Int32Array(words);
		this.enables = new Uint8Array(length / group);
		this.group = group;
		this.length = this.from = this.to = length;
		this.bus = bus;
		this.shutdown = bus.output("shutdown", options.shutdown);
	}

	setLevel(channel: number, level: number): void {
		this.levels[this.check(channel)] = toLevel(level);
		if (channel < this.from)
			this.from = channel;
		if (channel >= this.to)
			this.to = channel + 1;
	}

	getLevel(channel: number): number {
		return this.levels[this.check(channel)];
	}

	setLevels(levels: ArrayLike<number>, start = 0): void {
		const count = levels?.length ?? refuse("levels", levels, "an array");
		this.draw(start, count);
		if (levels instanceof Uint8Array)
			return this.levels.set(levels, start);
		// Checked before any is taken.
		for (let i = count; i--;)
			toLevel(levels[i]);
		for (let i = count; i--;)
			this.levels[start + i] = toLevel(levels[i]);
	}

	fill(level: number, start = 0, count: number = this.length - start): void {
		this.draw(start, count);
		this.levels.fill(toLevel(level), start, start + count);
	}

	setEnabled(channel: number, on: boolean): void {
		const i = this.check(channel) / this.group | 0, bit = 1 << channel % this.group;
		if (on != !!on)
			refuse("on", on, "true or false");
		this.enables[i] = this.enables[i] & ~bit | +on * bit;
		this.draw(channel, 1);
	}

	update(): void {
		if (this.to || this.work) {
			if (this.state === on)
				this.render();
			this.sync();
			this.from = this.length;
			this.to = this.toggled = 0;
		}
	}

	configure(options: S): void {
		this.check(0);
		if (Object(options) !== options)
			refuse("options", options, "an object");
		const { brightness = this.gain, gamma, power = this.state } = options;
		check(GAIN, brightness, 0, 1);
		const curve = gamma === undefined ? this.curve : toCurve(gamma as never);
		let work = Work.None;
		if (power !== this.state) {
			oneOf("power", power, [on, "standby", sleep]);
			work = this.state === sleep ? Work.Power | Work.Wake : Work.Power;
		}
		this.work |= work |= this.accept?.(options) as number;
		this.exponent = +(gamma ?? this.exponent);
		this.curve = curve;
		this.gain = brightness;
		this.state = power;
		this.draw(0, this.length);
		if (work & Work.Power)
			this.update();
		else if (work || this.work & Work.Power)	// or an error left the chip behind, and this may be the retry
			this.sync();
	}

	get configuration(): Required<Settings> {
		this.check(0);
		return { brightness: this.gain, gamma: this.exponent || Array.from(this.curve.slice(256)), power: this.state };
	}

	estimateCurrent(): number {
		this.check(0);
		const levels = this.levels, curve = this.curve, scale = this.gain * this.scale;
		let sum = 0;
		for (let group = this.enables.length; group--;) {
			let duty = 0;
			for (let bit = this.enables[group], i = group * this.group; bit; bit >>= 1, i++)
				duty += bit & 1 && curve[levels[i]] * scale + 0.5 | 0;
			sum += this.current(duty, group);
		}
		return sum;
	}

	restore(): void {
		this.work |= Work.All;
		this.update();
	}

	reset(): void {
		this.fill(0);
		this.enables.fill((1 << this.group) - 1);
		// A constructor comes through here too, before there is a power state, and only writes every register.
		if (this.state)
			this.work = Work.Reset;
		this.state = on;
		this.gain = this.scale = 1;
		this.exponent = 1.8;
		this.curve = CURVE;
		this.accept?.();
		this.restore();
	}

	close(options?: { keepLit?: boolean }): void {
		this.state = sleep;
		// Even a sleeping chip is put to sleep, since traffic for another may have woken it.
		this.work = Work.All;
		try {
			if (!options?.keepLit)
				this.sync();
		}
		catch { /* a dead bus must not keep the IO open */ }
		(this.length as number) = 0;
		this.bus.close();
	}

	/** @internal Turns what is drawn into `frame`. */
	render(): void {
		// Four to a word is faster than a table lookup for each, and the brightness then needs no table.
		const levels = this.drawn, words = this.words, curve = this.curve, scale = this.gain * this.scale, half = 0.5;
		for (let i = this.from >> 2, end = this.to + 3 >> 2, word; i < end; ++i) {
			words[i] = curve[(word = levels[i]) & 255] * scale + half | curve[word >> 8 & 255] * scale + half << 8
				| curve[word >> 16 & 255] * scale + half << 16 | curve[word >>> 24] * scale + half << 24;
		}
		this.frame.set(this.enables, this.length);
	}

	/** @internal Brings the chip in line with `frame` and the settings. What a sleeping chip misses, it gets in full when it wakes. */
	sync(): void {
		this.check(0);
		const work = this.work, off = this.state === sleep;
		// After an error any part of a write may have arrived, or the chip may have lost power.
		this.work |= Work.All;
		if (work & Work.Power)
			this.shutdown?.write(1);
		try {
			this.write(off ? work & (Work.Power | Work.Wake) : work);
		}
		finally {
			this.sent.set(this.words);
			// SDB darkens the chip even after an error. Raising it to try again would light it.
			if (off && this.shutdown) {
				this.shutdown.write(0);
				this.work &= ~Work.Power;
			}
		}
		this.work = off && work & ~(Work.Power | Work.Wake) ? Work.Registers | Work.Options : Work.None;
	}

	/** Checks the chip's own options and only then takes them. Without options, takes the defaults. Returns its `Work`. */
	protected accept?(options?: S): number;
	/** Pays `work` and writes the changes in `frame`. */
	protected abstract write(work: Work): void;
	/** Writes one run of `frame`. */
	protected abstract send(start: number, end: number): unknown;
	/** @internal The mA of a sum of duties on the channels of one enable byte. */
	abstract current(duties: number, group: number): number;

	/** Ends a subclass's constructor. */
	protected start(): void {
		try {
			this.reset();
		}
		catch (error) {
			throw this.bus.fail("no answer", error as Error);
		}
	}

	/**
	 * Calls `send` for each run of changed bytes, and returns what the last call did. With `all` at -1, every byte counts
	 * as changed. Runs at most `gap` apart are joined: on I2C a transaction costs as much as 4 bytes. Words are little-endian.
	 */
	protected sendRuns(from: number, to: number, all: number, gap = 4): unknown {
		const words = this.words, sent = this.sent;
		let start = 0, end = -1 - gap;
		for (let i = from >> 2, at = i << 2, diff; at < to; ++i, at += 4) {
			// A run that goes on through the whole word needs no closer look.
			if ((diff = words[i] ^ sent[i] | all) >> 24 && at === end)
				end += 4;
			else if (diff) {
				from = at + (diff << 24 ? 0 : diff << 16 ? 1 : diff << 8 ? 2 : 3);
				if (from - end > gap) {
					if (end > 0)
						this.send(start, end);
					start = from;
				}
				end = at + (diff >> 24 ? 4 : diff >> 16 ? 3 : diff >> 8 ? 2 : 1);
			}
		}
		return end > 0 && this.send(start, end < to ? end : to);
	}

	/** @internal Checks a span of channels and marks it as drawn. */
	draw(start: number, count: number): void {
		this.check(0);
		if (start >>> 0 !== start || count >>> 0 !== count || start + count > this.length)
			check("count", count, 0, this.length - check("start", start, 0, this.length, true), true);
		if (start < this.from)
			this.from = start;
		if (start + count > this.to)
			this.to = start + count;
	}

	/** Throws once closed, and for a channel outside the chip. */
	private check(channel: number): number {
		if (!this.length)
			throw new Error(this.bus.name + " is closed");
		return channel >>> 0 === channel && channel < this.length ? channel : check("channel", channel, 0, this.length - 1, true);
	}
}
