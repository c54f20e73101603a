import type Driver from "embedded:peripheral/LED/core/Driver";

const ON = "on";

/** Keeps the LED current of several drivers under one limit, between frames too. */
export default class Budget {
	readonly #drivers: readonly Driver[];
	/** In mA for each driver: the frame about to be shown, and the most that its chip may be showing. */
	readonly #next: Float64Array;
	readonly #shown: Float64Array;
	readonly #before: Uint8Array;
	#limit = Infinity;
	/** Whether `#shown` is known. It is not kept up without a limit. */
	#known = false;
	#scale = 1;

	constructor(drivers: readonly Driver[]) {
		this.#drivers = drivers;
		this.#next = new Float64Array(drivers.length);
		this.#shown = new Float64Array(drivers.length);
		this.#before = new Uint8Array(Math.max(...drivers.map(driver => driver.frame.length)));
	}

	get limit(): number {
		return this.#limit;
	}

	set limit(value: number) {
		this.#known &&= this.#limit < Infinity;
		this.#limit = value;
	}

	/** Dims what is drawn until it fits, and makes room for it on the chips. Returns a driver's error, if any. */
	prepare(): unknown {
		if (this.#limit === Infinity && this.#scale === 1)
			return;
		const drivers = this.#drivers, shown = this.#shown;
		let peak = this.#fit(this.#limit), failure: unknown, stuck = 0;
		for (let i = 0; i < drivers.length; i++)
			peak += shown[i];
		// While a frame is on the bus, part of the last one still shows. If both together are too much, what falls goes first.
		for (let i = 0; (peak > this.#limit || !this.#known) && i < drivers.length; i++) {
			try {
				this.#lower(drivers[i]);
			}
			catch (error) {
				failure ??= error;
				stuck += shown[i];
			}
		}
		if (stuck)
			this.#fit(Math.max(0, this.#limit - stuck));
		this.#known = true;
		return failure;
	}

	/** Notes how the update of one driver went. */
	settle(index: number, done: boolean): void {
		if (done || this.#next[index] > this.#shown[index])
			this.#shown[index] = this.#next[index];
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
			return;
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
