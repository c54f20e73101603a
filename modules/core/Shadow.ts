import type { Shape } from "./Chip";
import { nextRun } from "./loops";
import { newPicture, sizeOf } from "./picture";

/** A chip's class, as a Shadow sees it: `sendRun` writes the bytes of a picture from `start` up to `end`. */
export interface RunSink {
	sendRun(picture: Uint8Array, start: number, end: number): void;
}

/** A value of `unsent` that cannot be a real set of blocks, since no picture has 32 of them. */
const enum Unsent {
	EVERY_BYTE = -1,
}

/** What a chip is to hold, what it holds, and the runs of bytes between the two. */
export default class Shadow {
	/** The picture that the chip is to hold. Whoever writes to it adds the blocks to `unsent`. */
	readonly outgoing: Int32Array;
	/** The blocks in which `outgoing` may differ from `held`. */
	unsent = 0;
	/**
	 * The picture that the chip held after the last successful write. After a failed write, `Output.raiseBound` makes
	 * it the most that the chip may be showing.
	 */
	readonly held: Int32Array;
	readonly #bytes: Uint8Array;
	readonly #size: number;

	constructor(shape: Shape) {
		this.outgoing = newPicture(shape);
		this.held = newPicture(shape);
		this.#bytes = new Uint8Array(this.outgoing.buffer);
		this.#size = sizeOf(shape);
	}

	/** Until the next `markSent`, every byte counts as changed. */
	markAllChanged(): void {
		this.unsent = Unsent.EVERY_BYTE;
	}

	/** Sends each run of changed bytes, joining those that are at most `gap` apart. Returns whether there was any. */
	sendChanges(sink: RunSink, gap: number): boolean {
		if (this.unsent === Unsent.EVERY_BYTE) {
			sink.sendRun(this.#bytes, 0, this.#size);
			return true;
		}
		for (let from = 0; ;) {
			const run = nextRun(this.outgoing, this.held, this.unsent, from, gap);
			if (run) sink.sendRun(this.#bytes, run & 255, (run >> 8) & 255);
			from = run >> 16;
			if (!from) return run !== 0;
		}
	}

	/** Notes that the chip now holds the outgoing picture. */
	markSent(): void {
		this.held.set(this.outgoing);
		this.unsent = 0;
	}
}
