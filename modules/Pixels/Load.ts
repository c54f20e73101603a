import type Drawing from "embedded:peripheral/LED/core/Drawing";
import { mergePictures } from "embedded:peripheral/LED/core/loops";
import type Output from "embedded:peripheral/LED/core/Output";
import { blocksOf, newPicture } from "embedded:peripheral/LED/core/picture";
import { ON } from "embedded:peripheral/LED/core/settings";

/**
 * What a current limit knows of one driver. `plan` works out the duties at a dimming, and `peak`, `lower` and `send`
 * use the latest plan. All currents are in mA.
 */
export default class Load {
	readonly output: Output;
	/** Whether a write to the chip has failed in this update, so that the chip is left alone. */
	isStuck = false;
	readonly #drawing: Drawing;
	readonly #length: number;
	/**
	 * The duties of the latest plan. While the drawing is checked by this load, only its changed blocks can be out of
	 * date here.
	 */
	readonly #duties: Int32Array;
	/** The dimming of the latest plan. */
	#dimming = 1;
	/** The current of the latest plan. */
	#current = 0;
	/** The current of the plan that was last sent. It is valid only while the drawing is checked by this load. */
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

	/** Whether the drawing is still checked by this load: only levels and brightness have changed since `send`. */
	isChecked(): boolean {
		return this.#drawing.checkedBy === this;
	}

	uncheck(): void {
		this.#drawing.checkedBy = undefined;
	}

	/**
	 * Whether the chip needs no update: nothing was drawn or changed since `send`. Changes count for a dark chip too,
	 * which is sent no frame but needs the dimming for the frame that it will wake with.
	 */
	isSettled(): boolean {
		const drawing = this.#drawing;
		drawing.painter?.paint();
		return !drawing.changed && drawing.checkedBy === this && !this.output.pending;
	}

	/**
	 * Plans the drawing's duties at a dimming, and returns their current. The default is the dimming that another limit
	 * has set, or 1 if this load set it.
	 */
	plan(dimming = this.#drawing.dimmedBy === this ? 1 : this.#drawing.dimming): number {
		const drawing = this.#drawing;
		drawing.painter?.paint();

		const canReusePlan = drawing.checkedBy === this && dimming === this.#dimming;
		const blocks = canReusePlan ? drawing.changed : blocksOf(0, drawing.levels.length);
		this.#dimming = dimming;
		if (blocks) {
			drawing.plan(this.#duties, blocks, dimming);
			this.#current = this.output.currentOf(this.#duties);
		}
		if (this.output.closed) this.#current = 0;
		return this.#current;
	}

	/** The current that other levels would take at a dimming, at full brightness and with the drawing's enable bits. */
	currentOf(levels: Uint8Array, dimming: number): number {
		const scratch = this.#scratch;
		scratch.set(this.#drawing.picture);
		this.#scratchLevels.set(levels);
		this.#drawing.planLevels(scratch, scratch, blocksOf(0, this.#length), 1, dimming);
		return this.output.closed ? 0 : this.output.currentOf(scratch);
	}

	/** The most current that the chip may be taking now. */
	held(): number {
		const { output } = this;
		if (!output.mayBeLit) return 0;
		const knownCurrent = this.#drawing.checkedBy === this ? this.#sentCurrent : undefined;
		return knownCurrent ?? output.heldCurrent();
	}

	/**
	 * The current to set aside for a stuck chip. A chip that is meant to be dark may yet be woken with the latest plan.
	 */
	reserved(): number {
		return Math.max(this.held(), this.output.power === ON ? 0 : this.#current);
	}

	/**
	 * The most current that the chip may take at any moment of `send`. With `closely` the bound is worked out channel
	 * by channel. Otherwise it may be a looser bound that costs less.
	 */
	peak(closely: boolean): number {
		const { output } = this;
		const { changed, dimming } = this.#drawing;
		const enablesMayChange = changed >> (this.#length >> 3) !== 0;

		// Part-way, a channel has its old duty or its new one, under its old enable bit or its new one.
		if (output.mayBeLit && (closely || enablesMayChange)) return output.currentOf(this.#mergeWithHeld(true));

		// With no new enable bits, the old frame's current plus the new one's is a bound, and both are known already.
		const sendsFrame = this.#dimming !== dimming || output.pending;
		return sendsFrame ? this.held() + this.#current : this.held();
	}

	/** Sends only the duties that fall and the enable bits that go off. */
	lower(): void {
		const { output } = this;
		this.#putInForce(this.#dimming);
		this.uncheck();
		if (!output.mayBeLit || !output.pending) return;
		if (output.power === ON) {
			output.raiseBound();
			output.prepare(this.#mergeWithHeld(false));
		}
		output.write();
	}

	/** Sends the latest plan, and notes that the drawing is checked by this load. */
	send(): void {
		this.#putInForce(this.#dimming);
		this.output.update(this.#duties);
		this.#sentCurrent = this.output.power === ON ? this.#current : undefined;
		this.#drawing.checkedBy = this;
	}

	/**
	 * Updates the chip when there is no limit. It removes a dimming that this load set, and leaves that of another
	 * limit.
	 */
	sendUnlimited(): void {
		if (this.#drawing.dimmedBy === this) {
			this.#putInForce(1);
			this.#drawing.dimmedBy = undefined;
		}
		this.output.update();
	}

	#putInForce(dimming: number): void {
		const drawing = this.#drawing;
		if (dimming !== drawing.dimming) drawing.changed |= blocksOf(0, this.#length);
		drawing.dimming = dimming;
		drawing.dimmedBy = this;
	}

	#mergeWithHeld(higher: boolean): Int32Array {
		mergePictures(this.#scratch, this.#duties, this.output.shadow.held, this.#length, higher);
		return this.#scratch;
	}
}
