import type { Load } from "embedded:peripheral/LED/Pixels/Port";

const enum Chips { SURE = 1, IN_DOUBT = 2, ALL = 3 }

const isInDoubt = (load: Load): boolean => load.inDoubt;
const addHeld = (sum: number, load: Load): number => sum + load.heldCurrent;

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
	/** The sum of the drivers' changes when they last all showed what this limit gave them. */
	#settledAt?: number;
	/** For each driver, its levels in white. No frame then gets a larger share than those do. */
	#whites?: readonly Uint8Array[];
	/** That share, and the sum of the drivers' revisions for which it is known. */
	#whiteShare = 1;
	#whiteRevision?: number;
	/** These two last for one update. */
	readonly #stuck: boolean[];
	#failure: unknown;

	constructor(loads: readonly Load[]) {
		this.#loads = loads;
		this.#stuck = loads.map(() => false);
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

	set whites(whites: readonly Uint8Array[] | undefined) {
		this.#whites = whites;
		this.#forget();
	}

	/** The mA of what is drawn, once it is dimmed. */
	estimate(): number {
		return this.#currentAt(this.#milliamps < Infinity ? this.#shareFor(this.#milliamps, this.#mostShare()) : undefined);
	}

	/** If a driver fails, updates the others and then throws. */
	update(): void {
		if (this.#milliamps === Infinity)
			this.#send();
		else if (!this.#isSettled()) {
			this.#send(this.#makeRoom());
			this.#settle();
		}
		const failure = this.#failure;
		this.#failure = undefined;
		if (failure)
			throw failure;
	}

	/** Steps 1 and 2. Returns the share. */
	#makeRoom(): number {
		const loads = this.#loads, most = this.#mostShare();
		let share = this.#shareFor(this.#milliamps, most);
		// A lone chip that latches its frames never shows parts of two.
		if (loads.length === 1 && loads[0].latches)
			return share;
		if (loads.some(isInDoubt)) {
			// Such a chip may show less than its bound, and rise to it when it is lowered. So the bounds must fit first,
			// which they may not after a driver's own update, or under a new limit.
			if (loads.reduce(addHeld, 0) > this.#milliamps && this.#lower(share, Chips.SURE))
				share = this.#shareFor(this.#room(), most);
			// Then it goes before the others, or they would be dimmed for it in every frame and come back up.
			if (this.#lower(share, Chips.IN_DOUBT))
				share = this.#shareFor(this.#room(), most);
		}
		while (this.#mayExceed(share) && this.#lower(share, Chips.ALL))
			share = this.#shareFor(this.#room(), most);
		return share;
	}

	/** Returns whether a driver got stuck. */
	#lower(share: number, which: Chips): boolean {
		const loads = this.#loads, stuck = this.#stuck;
		let gotStuck = false;
		for (let i = 0; i < loads.length; i++) {
			if (stuck[i] || !(which & (loads[i].inDoubt ? Chips.IN_DOUBT : Chips.SURE)))
				continue;
			loads[i].sharedBy = this;
			try {
				loads[i].lower(share);
			}
			catch (error) {
				this.#failure ??= error;
			}
			stuck[i] = loads[i].inDoubt;
			gotStuck ||= stuck[i];
		}
		return gotStuck;
	}

	/** Step 3. */
	#send(share?: number): void {
		const loads = this.#loads;
		for (let i = 0; i < loads.length; i++) {
			if (this.#stuck[i])
				continue;
			const load = loads[i], given = share ?? this.#freeShare(load);
			if (given !== undefined)
				load.sharedBy = share === undefined ? undefined : this;
			try {
				load.update(given);
			}
			catch (error) {
				this.#failure ??= error;
			}
		}
	}

	#settle(): void {
		const loads = this.#loads, stuck = this.#stuck;
		let changes = 0, isDone = true;
		for (let i = 0; i < loads.length; i++) {
			changes += loads[i].changes;
			isDone &&= !stuck[i];
			stuck[i] = false;
		}
		this.#settledAt = isDone ? changes : undefined;
	}

	#forget(): void {
		this.#settledAt = undefined;
		this.#whiteRevision = undefined;
	}

	// The rest are questions.

	/** With no limit, it takes back its own share, and no other. */
	#freeShare(load: Load): number | undefined {
		return load.sharedBy === this ? 1 : undefined;
	}

	#mostShare(): number {
		if (!this.#whites)
			return 1;
		let revision = 0;
		for (let i = 0; i < this.#loads.length; i++)
			revision += this.#loads[i].revision;
		if (revision !== this.#whiteRevision)
			this.#whiteShare = this.#shareFor(this.#milliamps, 1, this.#whites);
		this.#whiteRevision = revision;
		return this.#whiteShare;
	}

	/** The share, up to `most`, at which the drawing fits in `room`, or else those levels do. */
	#shareFor(room: number, most: number, levels?: readonly Uint8Array[]): number {
		let share = most, total = this.#currentAt(share, levels);
		// Duties are rounded, so the exact ratio may still be too much.
		for (let margin = 1 / 256; total > room; margin = Math.min(2 * margin, 0.5)) {
			share = share * room / total * (1 - margin);
			total = this.#currentAt(share, levels);
		}
		return share;
	}

	#currentAt(share?: number, levels?: readonly Uint8Array[]): number {
		const loads = this.#loads;
		let total = 0;
		for (let i = 0; i < loads.length; i++)
			total += this.#stuck[i] ? 0 : loads[i].currentAt(share ?? this.#freeShare(loads[i]), levels?.[i]);
		return total;
	}

	#room(): number {
		const loads = this.#loads;
		let room = this.#milliamps;
		for (let i = 0; i < loads.length; i++)
			room -= this.#stuck[i] ? loads[i].heldCurrent : 0;
		return Math.max(0, room);
	}

	/** The close bound takes a pass over the channels. It pays by white, under which any mix of two frames tends to fit. */
	#mayExceed(share: number): boolean {
		return this.#peakAt(share, false) > this.#milliamps && (!this.#whites || this.#peakAt(share, true) > this.#milliamps);
	}

	#peakAt(share: number, closely: boolean): number {
		const loads = this.#loads;
		let peak = 0;
		for (let i = 0; i < loads.length; i++)
			peak += this.#stuck[i] ? loads[i].heldCurrent : loads[i].peakAt(share, closely);
		return peak;
	}

	/** Whether nothing has changed since the last frame, not even through a driver's own calls. */
	#isSettled(): boolean {
		const loads = this.#loads;
		let changes = 0;
		for (let i = 0; i < loads.length; i++) {
			if (loads[i].pending)
				return false;
			changes += loads[i].changes;
		}
		return changes === this.#settledAt;
	}
}
