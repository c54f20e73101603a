import type Output from "embedded:peripheral/LED/core/Output";
import Load from "embedded:peripheral/LED/Pixels/Load";

/** Which chips to lower, as bits. A chip is in doubt when it may be lit with an unknown picture. */
const enum Chips {
	SURE = 1,
	IN_DOUBT = 2,
	ALL = 3,
}

/**
 * Updates several drivers so that together they stay under one limit, after every byte on the bus:
 *
 * 1. One dimming, a factor from 0 to 1, is chosen so that the new frames fit. A stuck chip, which cannot be written,
 *    is left alone, and the most current that it may be taking is not available to the others.
 * 2. If the old and the new frames together may exceed the limit, every chip is first lowered: it is sent only the
 *    duties that fall. No such byte raises any current, so the limit holds wherever a write fails. A chip whose write
 *    fails is stuck, and the dimming is chosen again.
 * 3. Then the frames go out. Either the peak fits, or every byte left rises towards frames that fit.
 */
export default class Limit {
	readonly #loads: readonly Load[];
	#milliamps = Infinity;
	/**
	 * With `limitBy: "white"`, each driver's levels for all white. Every frame is then dimmed at least as far as white.
	 */
	#whites?: readonly Uint8Array[];
	/** The dimming at which `#whites` fit. It is valid while every drawing is checked by its load. */
	#whiteDimming = 1;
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
		const isLimited = this.#milliamps < Infinity;
		return this.#currentAt(isLimited ? this.#dimmingFor(this.#milliamps, this.#largestFactor()) : undefined);
	}

	/** If a driver fails, updates the others and then throws. */
	update(): void {
		if (this.#milliamps === Infinity) this.#send(false);
		else if (!this.#isSettled()) {
			this.#makeRoom();
			this.#send(true);
		}
	}

	/**
	 * Chooses the dimming, and lowers the chips if need be (steps 1 and 2). Each load is left with the plan to send.
	 */
	#makeRoom(): void {
		// The deepest calls pass through here, and each variable takes a slot of the stack. So the conditions are
		// methods.
		const most = this.#largestFactor();
		const hasRoomToSpare = this.#dimmingFor(this.#milliamps, most) === 1 || !!this.#whites;

		// A lone chip that latches its frames never shows parts of two.
		if (this.#loads.length === 1 && this.#loads[0].output.chip.shape.latches) return;

		if (this.#isAnyInDoubt()) {
			// A chip in doubt may show less than its held picture, and rise to that picture when it is lowered. So the
			// held pictures must fit first, which they may not after a driver's own update, or under a new limit.
			if (this.#heldExceeds() && this.#lower(Chips.SURE)) this.#dimmingFor(this.#room(), most);
			// The chips in doubt are lowered before the rest, which would otherwise be dimmed for them in every frame
			// and then come back up.
			if (this.#lower(Chips.IN_DOUBT)) this.#dimmingFor(this.#room(), most);
		}

		// A chip that gets stuck as it is lowered leaves less room for the others.
		while (this.#needsLowering(hasRoomToSpare) && this.#lower(Chips.ALL)) this.#dimmingFor(this.#room(), most);
	}

	#heldExceeds(): boolean {
		return this.#loads.reduce(addHeld, 0) > this.#milliamps;
	}

	/**
	 * Whether a mix of the old and the new frames may exceed the limit. The close bound on that costs a pass over the
	 * channels, so it is worked out only for a frame with room to spare: one that needs no dimming, or that is dimmed
	 * for white.
	 */
	#needsLowering(hasRoomToSpare: boolean): boolean {
		return this.#mayExceed(false) && (!hasRoomToSpare || this.#mayExceed(true));
	}

	/** Sends the chosen chips only their falling duties. Returns whether a chip got stuck. */
	#lower(which: Chips): boolean {
		const loads = this.#loads;
		let gotStuck = false;
		for (let i = 0; i < loads.length; i++) {
			const load = loads[i];
			if (load.isStuck) continue;
			if (!(which & (load.output.inDoubt ? Chips.IN_DOUBT : Chips.SURE))) continue;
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

	/** Sends the frames (step 3), and then throws the first error of this update, if there was one. */
	#send(isLimited: boolean): void {
		const loads = this.#loads;
		for (let i = 0; i < loads.length; i++) {
			const load = loads[i];
			try {
				if (!isLimited) load.sendUnlimited();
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

	// The methods below write nothing to the chips.

	/** The largest dimming factor that any frame may get: 1, or the factor at which all white fits. */
	#largestFactor(): number {
		if (!this.#whites) return 1;
		if (!this.#loads.every(isChecked)) this.#whiteDimming = this.#dimmingFor(this.#milliamps, 1, this.#whites);
		return this.#whiteDimming;
	}

	/**
	 * Finds a dimming, no larger than `most`, at which the drawings fit in `room` mA, and leaves each load with that
	 * plan. Given `levels`, it fits those instead of the drawings, and changes no plan.
	 */
	#dimmingFor(room: number, most: number, levels?: readonly Uint8Array[]): number {
		let dimming = most;
		let total = this.#currentAt(dimming, levels);
		// Duties are rounded, so the exact ratio may still be too much.
		for (let margin = 1 / 256; total > room; margin = Math.min(2 * margin, 0.5)) {
			dimming = ((dimming * room) / total) * (1 - margin);
			total = this.#currentAt(dimming, levels);
		}
		return dimming;
	}

	/** The mA that the chips which are not stuck take at a dimming, for their drawings or else for `levels`. */
	#currentAt(dimming?: number, levels?: readonly Uint8Array[]): number {
		const loads = this.#loads;
		let total = 0;
		for (let i = 0; i < loads.length; i++) {
			if (loads[i].isStuck) continue;
			total += levels ? loads[i].currentOf(levels[i], dimming!) : loads[i].plan(dimming);
		}
		return total;
	}

	/** The mA that the stuck chips leave for the others. */
	#room(): number {
		const loads = this.#loads;
		let room = this.#milliamps;
		for (let i = 0; i < loads.length; i++) room -= loads[i].isStuck ? loads[i].reserved() : 0;
		return Math.max(0, room);
	}

	/** Whether the chips together may exceed the limit while the planned frames are sent. */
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
