import type { Port } from "embedded:peripheral/LED/core/Port";
import type White from "embedded:peripheral/LED/Pixels/White";

/** Updates several drivers so that together they stay under one limit, while a frame is on the bus too. */
export default class Limit {
	readonly #ports: readonly Port[];
	/** For each driver, whether it could not be lowered in this update. It is left alone, and keeps what it may be taking. */
	readonly #stuck: boolean[];
	#milliamps = Infinity;
	/** With `white`, no frame gets a larger share than that does. NaN until it is measured. */
	#white?: White;
	#whiteShare = NaN;
	/** How far the last frame was dimmed, and the mA that it came to: NaN unless every driver is planned for this limit. */
	#share = 1;
	#total = NaN;
	#failure: unknown;

	constructor(ports: readonly Port[]) {
		this.#ports = ports;
		this.#stuck = ports.map(() => false);
	}

	get milliamps(): number {
		return this.#milliamps;
	}

	set milliamps(milliamps: number) {
		if (milliamps === this.#milliamps)
			return;
		this.#milliamps = milliamps;
		this.#forget();
	}

	set white(white: White | undefined) {
		this.#white = white;
		this.#forget();
	}

	/** The mA of what is drawn, once it is dimmed. */
	estimate(): number {
		this.#planAll();
		return this.#total;
	}

	/** If a driver fails, updates the others and then throws. */
	update(): void {
		const ports = this.#ports, stuck = this.#stuck;
		if (this.#milliamps < Infinity) {
			if (this.#isSettled())
				return;
			this.#makeRoom();
		}
		else if (isNaN(this.#total))
			this.#planAll();
		for (let i = 0; i < ports.length; i++) {
			try {
				if (stuck[i])
					this.#total = NaN;
				else
					ports[i].update();
			}
			catch (error) {
				this.#failure ??= error;
			}
		}
		const failure = this.#failure;
		this.#failure = undefined;
		if (failure)
			throw failure;
	}

	#forget(): void {
		this.#whiteShare = NaN;
		this.#total = NaN;
	}

	/** Whether nothing has changed since the last frame, not even through a driver's own calls. */
	#isSettled(): boolean {
		const ports = this.#ports;
		let total = 0;
		for (let i = 0; i < ports.length; i++) {
			if (ports[i].pending)
				return false;
			total += ports[i].plan(this.#share);
		}
		return total === this.#total;
	}

	/** Afterwards the drivers that are not stuck can be updated in any order, and fail at any byte. */
	#makeRoom(): void {
		const ports = this.#ports;
		this.#planAll();
		// A lone chip that latches its frames never shows parts of two.
		if (ports.length === 1 && ports[0].shape.latches)
			return;
		// Chips that failed before go first, or the others would be dimmed for them in every frame and come back up.
		if (this.#lower(true))
			this.#fit();
		while (this.#peak() > this.#milliamps && this.#lower(false))
			this.#fit();
	}

	#planAll(): void {
		const white = this.#white;
		this.#stuck.fill(false);
		if (white && (isNaN(this.#whiteShare) || white.changed)) {
			white.putIn();
			this.#fit(1);
			this.#whiteShare = this.#share;
			white.takeOut();
		}
		this.#fit();
	}

	/** Dims the drawing evenly, from `most` down, until it fits in what the stuck drivers leave. */
	#fit(most = this.#white ? this.#whiteShare : 1): void {
		const ports = this.#ports;
		let room = this.#milliamps;
		for (let i = 0; i < ports.length; i++) {
			if (this.#stuck[i])
				room = Math.max(0, room - ports[i].heldCurrent);
		}
		this.#plan(most);
		// Duties are rounded, so the exact ratio may still be too much.
		for (let margin = 1 / 256; this.#total > room; margin = Math.min(2 * margin, 0.5))
			this.#plan(this.#share * room / this.#total * (1 - margin));
	}

	#plan(share: number): void {
		const ports = this.#ports;
		this.#share = share;
		this.#total = 0;
		for (let i = 0; i < ports.length; i++) {
			if (!this.#stuck[i])
				this.#total += ports[i].plan(share);
		}
	}

	#peak(): number {
		const ports = this.#ports;
		let peak = 0;
		for (let i = 0; i < ports.length; i++)
			peak += this.#stuck[i] ? ports[i].heldCurrent : ports[i].peakCurrent;
		return peak;
	}

	/** Sends what falls. Returns whether a driver got stuck. */
	#lower(onlyInDoubt: boolean): boolean {
		const ports = this.#ports, stuck = this.#stuck;
		let gotStuck = false;
		for (let i = 0; i < ports.length; i++) {
			if (stuck[i] || onlyInDoubt && !ports[i].inDoubt)
				continue;
			try {
				ports[i].lower();
			}
			catch (error) {
				this.#failure ??= error;
			}
			stuck[i] = ports[i].inDoubt;
			gotStuck ||= stuck[i];
		}
		return gotStuck;
	}
}
