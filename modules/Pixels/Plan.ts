import type Frame from "embedded:peripheral/LED/core/Frame";
import { blocksOf, Full } from "embedded:peripheral/LED/core/picture";
import { copyMasked } from "embedded:peripheral/LED/Pixels/loops";

/** An ESP32 has no hardware for doubles. The app's brightness may need one to round as documented, but a dimmed frame does not. */
function gainOf(brightness: number, share: number): number {
	return share < 1 ? Full.GAIN * brightness * share | 0 : Full.GAIN * brightness;
}

/** The duties that a frame's drawing gives at any share. It only answers, and changes nothing that the frame will show. */
export default class Plan {
	readonly #frame: Frame;
	readonly #everywhere: number;
	/** The latest answer and its share, so that only what was drawn since is worked out again. */
	readonly #picture: Int32Array;
	share?: number;
	/** Its mA, noted by whoever has worked them out, and dropped when it changes. */
	current?: number;
	/** Lent to whoever needs a picture for a moment. */
	readonly scratch: Int32Array;
	readonly #scratchLevels: Uint8Array;
	/** 255 for each channel that the brightness passes over, and the blocks that have had any. */
	readonly #undimmed: Int32Array;
	readonly #undimmedBytes: Uint8Array;
	#undimmedBlocks = 0;

	constructor(frame: Frame) {
		const words = frame.drawn.length;
		this.#frame = frame;
		this.#everywhere = blocksOf(0, 4 * words);
		this.#picture = new Int32Array(words);
		this.scratch = new Int32Array(words);
		this.#scratchLevels = new Uint8Array(this.scratch.buffer);
		this.#undimmed = new Int32Array(words);
		this.#undimmedBytes = new Uint8Array(this.#undimmed.buffer);
	}

	get hasUndimmed(): boolean {
		return this.#undimmedBlocks !== 0;
	}

	setUndimmed(channel: number, on: boolean): void {
		const block = 1 << (channel >> 3), byte = on ? 255 : 0;
		if (this.#undimmedBytes[channel] === byte)
			return;
		this.#undimmedBytes[channel] = byte;
		this.#undimmedBlocks |= block;
		this.#frame.markDrawn(block);
	}

	clearUndimmed(): void {
		this.#undimmed.fill(0);
		this.#undimmedBlocks = 0;
	}

	/** What is drawn. */
	at(share: number): Int32Array {
		const frame = this.#frame, drawn = frame.takeUnplanned(), blocks = share === this.share ? drawn : this.#everywhere;
		if (!blocks)
			return this.#picture;
		frame.plan(this.#picture, frame.drawn, blocks, gainOf(frame.brightness, share));
		const undimmed = blocks & this.#undimmedBlocks;
		if (undimmed && frame.brightness < 1) {
			frame.plan(this.scratch, frame.drawn, undimmed, gainOf(1, share));
			copyMasked(this.#picture, this.scratch, this.#undimmed, undimmed);
		}
		this.share = share;
		this.current = undefined;
		return this.#picture;
	}

	/** Other levels, at full brightness and under the drawing's enable bits. */
	of(levels: Uint8Array, share: number): Int32Array {
		const { scratch } = this;
		scratch.set(this.#frame.drawn);
		this.#scratchLevels.set(levels);
		this.#frame.plan(scratch, scratch, this.#everywhere, gainOf(1, share));
		return scratch;
	}
}
