import type Drawing from "embedded:peripheral/LED/core/Drawing";
import { mergePictures } from "embedded:peripheral/LED/core/loops";
import type Output from "embedded:peripheral/LED/core/Output";
import { blocksOf, newPicture } from "embedded:peripheral/LED/core/picture";
import { ON } from "embedded:peripheral/LED/core/settings";

/**
 * One driver under one limit. `plan` tries a share, and `peak`, `lower` and `send` are about the latest one tried.
 * Currents are in mA.
 */
export default class Load {
	readonly output: Output;
	/** Whether it could not be written in this update. */
	isStuck = false;
	readonly #drawing: Drawing;
	readonly #length: number;
	/** The latest plan. While the drawing has this load's mark, only its changed blocks can be out of date. */
	readonly #duties: Int32Array;
	#share = 1;
	#current = 0;
	/** What the plan that was last sent takes. It too holds only while the mark is there. */
	#sentCurrent?: number;
	readonly #scratch: Int32Array;
	readonly #scratchLevels: Uint8Array;

	constructor(output: Output) {
		this.output = output;
		this.#drawing = output.drawing;
		this.#length = output.chip.shape.length;
		this.#duties = newPicture(output.chip.shape);
		this.#scratch = newPicture(output.chip.shape);
		this.#scratchLevels = new Uint8Array(this.#scratch.buffer);
	}

	/** Whether only levels and brightness have changed since `send`. */
	isChecked(): boolean {
		return this.#drawing.checkedBy === this;
	}

	uncheck(): void {
		this.#drawing.checkedBy = undefined;
	}

	/**
	 * Whether nothing at all has. A dark chip is sent no frame, but needs the share for the one that it will wake with.
	 */
	isSettled(): boolean {
		const drawing = this.#drawing;
		drawing.painter?.paint();
		return !drawing.changed && drawing.checkedBy === this && !this.output.pending;
	}

	/** What the drawing takes at a share. With none, that is the one in force, unless it is this load's own. */
	plan(share = this.#drawing.sharedBy === this ? 1 : this.#drawing.share): number {
		const drawing = this.#drawing;
		drawing.painter?.paint();
		const blocks =
			drawing.checkedBy === this && share === this.#share ? drawing.changed : blocksOf(0, drawing.levels.length);
		this.#share = share;
		if (blocks) {
			drawing.plan(this.#duties, blocks, share);
			this.#current = this.output.currentOf(this.#duties);
		}
		if (this.output.closed) this.#current = 0;
		return this.#current;
	}

	/** What other levels take at a share, at full brightness and under the drawing's enable bits. */
	currentOf(levels: Uint8Array, share: number): number {
		const scratch = this.#scratch;
		scratch.set(this.#drawing.picture);
		this.#scratchLevels.set(levels);
		this.#drawing.planLevels(scratch, scratch, blocksOf(0, this.#length), 1, share);
		return this.output.closed ? 0 : this.output.currentOf(scratch);
	}

	/** The most that the chip may be taking now. */
	held(): number {
		const { output } = this;
		if (!output.mayBeLit) return 0;
		return (this.#drawing.checkedBy === this ? this.#sentCurrent : undefined) ?? output.heldCurrent();
	}

	/** What to leave for it while it is stuck. One that is meant to be dark may yet be woken with its plan. */
	reserved(): number {
		return Math.max(this.held(), this.output.power === ON ? 0 : this.#current);
	}

	/** The most that it may take at any moment of `send`: by each channel if `closely`, or else by a looser bound. */
	peak(closely: boolean): number {
		const { output } = this;
		const { changed, share } = this.#drawing;
		// Part-way, a channel has its old duty or its new one, under its old enable bit or its new one.
		if (output.mayBeLit && (closely || changed >> (this.#length >> 3)))
			return output.currentOf(this.#mergeWithHeld(true));
		// With no new enable bits, the sum of the two frames is a bound that is known already.
		return this.#share !== share || output.pending ? this.held() + this.#current : this.held();
	}

	/** Sends only the duties that fall and the enable bits that go off. */
	lower(): void {
		const { output } = this;
		this.#putInForce(this.#share);
		this.uncheck();
		if (!output.mayBeLit || !output.pending) return;
		if (output.power === ON) {
			output.raiseBound();
			output.stage(this.#mergeWithHeld(false));
		}
		output.write();
	}

	send(): void {
		this.#putInForce(this.#share);
		this.output.update(this.#duties);
		this.#sentCurrent = this.output.power === ON ? this.#current : undefined;
		this.#drawing.checkedBy = this;
	}

	/** With no limit. It takes back its own share, and no other. */
	sendUndimmed(): void {
		if (this.#drawing.sharedBy === this) {
			this.#putInForce(1);
			this.#drawing.sharedBy = undefined;
		}
		this.output.update();
	}

	#putInForce(share: number): void {
		const drawing = this.#drawing;
		if (share !== drawing.share) drawing.changed |= blocksOf(0, this.#length);
		drawing.share = share;
		drawing.sharedBy = this;
	}

	#mergeWithHeld(higher: boolean): Int32Array {
		mergePictures(this.#scratch, this.#duties, this.output.shadow.held, this.#length, higher);
		return this.#scratch;
	}
}
