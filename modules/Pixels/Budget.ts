import { Work, type default as Driver } from "embedded:peripheral/LED/core/Driver";

const ON = "on";

/** Keeps the LED current of several drivers under one limit, between frames too. */
export default class Budget {
	readonly #drivers: readonly Driver[];
	/** In mA for each driver: the frame about to be shown, and the most that its chip may be showing. */
	readonly #next: Float64Array;
	readonly #shown: Float64Array;
	/** For each driver, whether its chip could not be dimmed for this frame. */
	readonly #stuck: Uint8Array;
	readonly #before: Uint8Array;
	/** A lone chip that latches its frames never shows parts of two. */
	readonly #latched: boolean;
	#limit = Infinity;
	#failure: unknown;
	#scale = 1;

	constructor(drivers: readonly (Driver & { columns?: number })[]) {
		this.#drivers = drivers;
		this.#next = new Float64Array(drivers.length);
		this.#shown = new Float64Array(drivers.length);
		this.#stuck = new Uint8Array(drivers.length);
		this.#latched = drivers.length === 1 && !drivers[0].columns;
		this.#before = new Uint8Array(Math.max(...drivers.map(driver => driver.frame.length)));
	}

	get limit(): number {
		return this.#limit;
	}

	set limit(value: number) {
		// Without a limit nothing was counted.
		for (let i = 0; this.#limit === Infinity && value < Infinity && i < this.#drivers.length; i++) {
			const driver = this.#drivers[i];
			this.#shown[i] = 0;
			for (let channel = 0; channel < driver.length; channel++)
				this.#shown[i] += driver.current(driver.frame[channel], channel / driver.group | 0);
		}
		this.#limit = value;
	}

	/** Dims what is drawn until it fits, and makes room for it on the chips. Returns a driver's error, if any. */
	prepare(): unknown {
		this.#stuck.fill(0);
		this.#failure = undefined;
		if (this.#limit === Infinity && this.#scale === 1)
			return;
		let peak = this.#fit(this.#limit);
		for (let i = 0; i < this.#shown.length; i++)
			peak += this.#shown[i];
		// While a frame is on the bus, part of the last one still shows. If both together are too much, what falls goes first.
		const held = this.#lowerAll(peak > this.#limit && !this.#latched);
		if (held) {
			this.#fit(Math.max(0, this.#limit - held));
			this.#lowerAll(true);
		}
		return this.#failure;
	}

	/** Such a driver is not to be updated: each try might leave more lit. */
	isStuck(index: number): boolean {
		return !!this.#stuck[index];
	}

	/** Notes how the update of one driver went. After an error, parts of both frames may show. */
	settle(index: number, done: boolean): void {
		this.#shown[index] = this.#next[index] + (done ? 0 : this.#shown[index]);
	}

	/** Lowers all drivers, or only those that failed before. Returns the mA that the stuck ones may hold. */
	#lowerAll(all: boolean): number {
		let held = 0;
		for (let i = 0; i < this.#drivers.length; i++) {
			try {
				if (!this.#stuck[i] && (all || this.#drivers[i].work & Work.Power)) {
					this.#lower(this.#drivers[i]);
					this.#shown[i] = Math.min(this.#shown[i], this.#next[i]);
				}
			}
			catch (error) {
				this.#failure ??= error;
				this.#stuck[i] = 1;
				held += this.#shown[i];
			}
		}
		return held;
	}

	#fit(limit: number): number {
		let scale = 1, total = this.#estimate(scale);
		// Duties are rounded, so the exact ratio may still be too much.
		for (let margin = 1 / 256; total > limit; margin *= 2)
			total = this.#estimate(scale *= limit / total * (1 - margin));
		for (let i = 0; scale !== this.#scale && i < this.#drivers.length; i++) {
			const driver = this.#drivers[i];
			driver.from = 0;
			driver.to = driver.length;
		}
		this.#scale = scale;
		return total;
	}

	#estimate(scale: number): number {
		let total = 0;
		for (let i = 0; i < this.#drivers.length; i++) {
			const driver = this.#drivers[i];
			driver.scale = scale;
			total += this.#next[i] = driver.length && driver.estimateCurrent();
		}
		return total;
	}

	#lower(driver: Driver): void {
		if (driver.state !== ON)
			return driver.sync();
		const frame = driver.frame, before = this.#before;
		before.set(frame);
		driver.render();
		for (let i = driver.from, end = driver.to; i < end; i++) {
			if (frame[i] > before[i])
				frame[i] = before[i];
		}
		// The enable bytes. Any other bytes after the duties have not changed.
		for (let i = driver.length; i < frame.length; i++)
			frame[i] &= before[i];
		driver.sync();
	}
}
