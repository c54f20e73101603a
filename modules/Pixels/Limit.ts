import type Output from "embedded:peripheral/LED/core/Output";
import Load from "embedded:peripheral/LED/Pixels/Load";

const enum Chips {
	SURE = 1,
	IN_DOUBT = 2,
	ALL = 3,
}

/**
 * Updates several drivers so that together they stay under one limit, after every byte on the bus:
 *
 * 1. One share dims the new frames until they fit. A stuck chip, which cannot be written, is left alone, and the most
 *    that it may be showing comes off the room for the others.
 * 2. If the old and the new frames together may exceed the limit, every chip is first lowered. No byte of that raises
 *    any current, so it may fail anywhere. A chip that does fail is stuck, and the share is chosen again.
 * 3. Then the frames go out. Either the peak fits, or every byte left rises towards frames that fit.
 */
export default class Limit {
	readonly #loads: readonly Load[];
	#milliamps = Infinity;
	/** For each driver, its levels in white. No frame then gets a larger share than those do. */
	#whites?: readonly Uint8Array[];
	/** That share. It holds while every driver is checked. */
	#whiteShare = 1;
	/** The first error of this update. */
	#failure: unknown;

	constructor(outputs: readonly Output[]) {
		this.#loads = outputs.map(output => new Load(output));
	}

	get milliamps(): number {
		return this.#milliamps;
	}

	set milliamps(milliamps: number) {
		if (milliamps !== this.#milliamps) this.#uncheck();
		this.#milliamps = milliamps;
	}

	set whites(whites: readonly Uint8Array[] | undefined) {
		this.#whites = whites;
		this.#uncheck();
	}

	/** The mA of what is drawn, once it is dimmed. */
	estimate(): number {
		return this.#currentAt(
			this.#milliamps < Infinity ? this.#shareFor(this.#milliamps, this.#mostShare()) : undefined,
		);
	}

	/** If a driver fails, updates the others and then throws. */
	update(): void {
		if (this.#milliamps === Infinity) this.#send(false);
		else if (!this.#isSettled()) {
			this.#makeRoom();
			this.#send(true);
		}
	}

	/** Steps 1 and 2. Each load is left with the plan to send. */
	#makeRoom(): void {
		const loads = this.#loads;
		const most = this.#mostShare();
		this.#shareFor(this.#milliamps, most);
		// A lone chip that latches its frames never shows parts of two.
		if (loads.length === 1 && loads[0].output.chip.shape.latches) return;
		if (this.#isAnyInDoubt()) {
			// Such a chip may show less than its bound, and rise to it when it is lowered. So the bounds must fit
			// first, which they may not after a driver's own update, or under a new limit.
			if (loads.reduce(addHeld, 0) > this.#milliamps && this.#lower(Chips.SURE))
				this.#shareFor(this.#room(), most);
			// Then it goes before the others, or they would be dimmed for it in every frame and come back up.
			if (this.#lower(Chips.IN_DOUBT)) this.#shareFor(this.#room(), most);
		}
		// The close bound takes a pass over the channels. It pays by white, under which any mix of two frames tends to
		// fit.
		while (this.#mayExceed(false) && (!this.#whites || this.#mayExceed(true)) && this.#lower(Chips.ALL))
			this.#shareFor(this.#room(), most);
	}

	/** Returns whether a driver got stuck. */
	#lower(which: Chips): boolean {
		const loads = this.#loads;
		let gotStuck = false;
		for (let i = 0; i < loads.length; i++) {
			const load = loads[i];
			if (load.isStuck || !(which & (load.output.inDoubt ? Chips.IN_DOUBT : Chips.SURE))) continue;
			try {
				load.lower();
			} catch (error) {
				this.#failure ??= error;
			}
			load.isStuck = load.output.inDoubt;
			gotStuck ||= load.isStuck;
		}
		return gotStuck;
	}

	/** Step 3. */
	#send(isLimited: boolean): void {
		const loads = this.#loads;
		for (let i = 0; i < loads.length; i++) {
			const load = loads[i];
			try {
				if (!isLimited) load.sendUndimmed();
				else if (!load.isStuck) load.send();
			} catch (error) {
				this.#failure ??= error;
			}
			load.isStuck = false;
		}
		const failure = this.#failure;
		this.#failure = undefined;
		if (failure) throw failure;
	}

	#uncheck(): void {
		for (let i = 0; i < this.#loads.length; i++) this.#loads[i].uncheck();
	}

	// The rest are questions.

	#mostShare(): number {
		if (!this.#whites) return 1;
		if (!this.#loads.every(isChecked)) this.#whiteShare = this.#shareFor(this.#milliamps, 1, this.#whites);
		return this.#whiteShare;
	}

	/** The share, up to `most`, at which the drawing fits in `room`, or else those levels do. */
	#shareFor(room: number, most: number, levels?: readonly Uint8Array[]): number {
		let share = most;
		let total = this.#currentAt(share, levels);
		// Duties are rounded, so the exact ratio may still be too much.
		for (let margin = 1 / 256; total > room; margin = Math.min(2 * margin, 0.5)) {
			share = ((share * room) / total) * (1 - margin);
			total = this.#currentAt(share, levels);
		}
		return share;
	}

	#currentAt(share?: number, levels?: readonly Uint8Array[]): number {
		const loads = this.#loads;
		let total = 0;
		for (let i = 0; i < loads.length; i++)
			total += loads[i].isStuck ? 0 : levels ? loads[i].currentOf(levels[i], share!) : loads[i].plan(share);
		return total;
	}

	#room(): number {
		const loads = this.#loads;
		let room = this.#milliamps;
		for (let i = 0; i < loads.length; i++) room -= loads[i].isStuck ? loads[i].reserved() : 0;
		return Math.max(0, room);
	}

	#mayExceed(closely: boolean): boolean {
		const loads = this.#loads;
		let peak = 0;
		for (let i = 0; i < loads.length; i++) peak += loads[i].isStuck ? loads[i].held() : loads[i].peak(closely);
		return peak > this.#milliamps;
	}

	#isAnyInDoubt(): boolean {
		const loads = this.#loads;
		for (let i = 0; i < loads.length; i++) {
			if (loads[i].output.inDoubt) return true;
		}
		return false;
	}

	#isSettled(): boolean {
		const loads = this.#loads;
		for (let i = 0; i < loads.length; i++) {
			if (!loads[i].isSettled()) return false;
		}
		return true;
	}
}

const isChecked = (load: Load): boolean => load.isChecked();
const addHeld = (sum: number, load: Load): number => sum + load.held();
