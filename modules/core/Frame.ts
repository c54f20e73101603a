import type { Shape } from "./Chip";
import { DEFAULT_CURVE } from "./curve";
import { nextRun, planDuties } from "./loops";
import { blocksOf, Full } from "./picture";
import type { Settings } from "./settings";

/** Takes the bytes of a picture from `start` up to `end`. */
export interface RunSink {
	sendRun(picture: Uint8Array, start: number, end: number): void;
}

/** What Pixels fits to a frame, so that a lone driver carries none of it. */
export interface Planner {
	/** The picture that the drawing gives, in place of the frame's own. */
	plan(): Int32Array;
	/** The outgoing picture or the chip's settings are about to change. */
	beforeChange(): void;
	/** The same levels at the same brightness may now take another current. */
	onRevised(): void;
	/** The driver itself has been given these. */
	onConfigured(settings: Settings): void;
	onReset(): void;
}

/** In 65536ths. */
const enum Rounding { NEAREST = 0x8000, UP = 0xFFFF }

/** One chip's picture on its way from levels to runs of changed bytes. Only its methods change its fields, except where one says so. */
export default class Frame {
	/** Levels and enable bits, as the app draws them. To draw, write `levels`, which are its bytes, and call `markDrawn`. */
	readonly drawn: Int32Array;
	readonly levels: Uint8Array;
	/** What the chip is to hold. */
	readonly outgoing: Int32Array;
	readonly #outgoingBytes: Uint8Array;
	/** What it held after the last write that returned. */
	readonly held: Int32Array;
	readonly #shape: Shape;
	/** These two take no RAM until they are needed. Pixels sets the first, and the second holds a lone driver's `preview`. */
	declare planner?: Planner;
	declare trial?: Int32Array;

	curve = DEFAULT_CURVE;
	brightness = 1;
	roundUp = false;
	trims?: Uint16Array;

	/** The blocks that were drawn since the planner last asked, and before that since the last commit. */
	#unplanned = 0;
	#uncommitted = 0;
	/** The blocks in which the outgoing picture may differ from the held one. */
	#unsent = 0;
	#sendAll = false;

	constructor(shape: Shape) {
		this.#shape = shape;
		this.drawn = new Int32Array(this.#size + 3 >> 2);
		this.levels = new Uint8Array(this.drawn.buffer);
		this.outgoing = this.drawn.slice();
		this.#outgoingBytes = new Uint8Array(this.outgoing.buffer);
		this.held = this.drawn.slice();
	}

	markDrawn(blocks: number): void {
		this.#unplanned |= blocks;
	}

	/** For a change of anything but levels and brightness. By default it is in every duty. */
	markRevised(blocks = blocksOf(0, this.#shape.length)): void {
		this.#unplanned |= blocks;
		this.planner?.onRevised();
	}

	setEnabled(channel: number, on: boolean): void {
		const { length, groupSize } = this.#shape, index = length + (channel / groupSize | 0), bit = 1 << channel % groupSize;
		if (on === ((this.levels[index] & bit) !== 0))
			return;
		this.levels[index] ^= bit;
		this.markRevised(1 << (index >> 3));
	}

	setTrim(channel: number, factor: number): void {
		if (factor === 1 && !this.trims)
			return;
		this.trims ??= new Uint16Array(this.levels.length).fill(Full.TRIM);
		// However small, a factor above 0 leaves something to round up.
		this.trims[channel] = factor && Math.max(1, Math.round(factor * Full.TRIM));
		this.markRevised(1 << (channel >> 3));
	}

	/** Takes checked settings. */
	adopt({ brightness = this.brightness, roundUp = this.roundUp }: Settings, curve = this.curve): void {
		if (roundUp !== this.roundUp || curve !== this.curve)
			this.markRevised();
		else if (brightness !== this.brightness)
			this.#unplanned |= blocksOf(0, this.#shape.length);
		this.brightness = brightness;
		this.roundUp = roundUp;
		this.curve = curve;
	}

	/** Dark and untrimmed, with every channel enabled that the part has. */
	clear(): void {
		const { length, groupSize, columns = 16 } = this.#shape, row = (1 << columns) - 1;
		this.planner?.onReset();
		this.levels.fill(0);
		// A row of a matrix has two enable bytes.
		for (let i = length; i < this.#size; i++)
			this.levels[i] = row >> 8 * (i & 1) & (1 << groupSize) - 1;
		this.trims = undefined;
		this.markRevised(blocksOf(0, this.#size));
	}

	/** Works out, in those blocks of `picture`, what `drawn` gives at `gain` 65536ths. It changes nothing else. */
	plan(picture: Int32Array, drawn: Int32Array, blocks: number, gain: number): void {
		planDuties(picture, drawn, this.#shape.length, blocks, this.curve.duties, gain, this.roundUp ? Rounding.UP : Rounding.NEAREST, this.trims);
	}

	/** For the planner: the blocks that were drawn since it last asked. */
	takeUnplanned(): number {
		const blocks = this.#unplanned;
		this.#uncommitted |= blocks;
		this.#unplanned = 0;
		return blocks;
	}

	/** For the planner, when it will give other duties for the same drawing. */
	markUncommitted(): void {
		this.#uncommitted |= blocksOf(0, this.#shape.length);
	}

	/** The blocks that a commit may change. */
	get pending(): number {
		return this.#unplanned | this.#uncommitted;
	}

	/** The picture that a commit would give. It is only lent. */
	preview(): Int32Array {
		if (this.planner)
			return this.planner.plan();
		this.trial ??= this.drawn.slice();
		this.plan(this.trial, this.drawn, blocksOf(0, this.#size), Full.GAIN * this.brightness);
		return this.trial;
	}

	/** Makes a step towards what is drawn the outgoing picture. The rest stays pending. */
	stage(picture: Int32Array): void {
		this.planner?.beforeChange();
		this.outgoing.set(picture);
		this.#unsent |= this.#unplanned | this.#uncommitted;
	}

	/** Makes what is drawn the outgoing picture. Returns whether that may have changed it. */
	commit(): boolean {
		const blocks = this.#unplanned | this.#uncommitted;
		if (!blocks)
			return false;
		if (this.planner)
			this.stage(this.planner.plan());
		else
			this.plan(this.outgoing, this.drawn, blocks, Full.GAIN * this.brightness);
		this.#unsent |= blocks;
		this.#unplanned = 0;
		this.#uncommitted = 0;
		return true;
	}

	/** Until the next `markSent`, every byte counts as changed. */
	markAllChanged(): void {
		this.#sendAll = true;
	}

	/** Sends each run of changed bytes, joining those that are at most `gap` apart. Returns whether there was any. */
	sendChanges(sink: RunSink, gap: number): boolean {
		if (this.#sendAll) {
			sink.sendRun(this.#outgoingBytes, 0, this.#size);
			return true;
		}
		for (let from = 0; ;) {
			const run = nextRun(this.outgoing, this.held, this.#unsent, from, gap);
			if (run)
				sink.sendRun(this.#outgoingBytes, run & 255, run >> 8 & 255);
			from = run >> 16;
			if (!from)
				return run !== 0;
		}
	}

	/** The chip holds the outgoing picture. */
	markSent(): void {
		this.held.set(this.outgoing);
		this.#unsent = 0;
		this.#sendAll = false;
	}

	/** The bytes of a picture. */
	get #size(): number {
		const { length, groupSize } = this.#shape;
		return length + length / groupSize | 0;
	}
}
