import type { Shape } from "./Chip";
import { DEFAULT_CURVE } from "./curve";
import { copyMasked, planDuties } from "./loops";
import { blocksOf, Full, newPicture, sizeOf } from "./picture";
import type { Settings } from "./settings";

/** The channels that the brightness passes over. A Pixels sets this up for its indicators. */
export interface Undimmed {
	/** A picture with 255 for each of them, and its bytes. */
	readonly mask: Int32Array;
	readonly channels: Uint8Array;
	/** The blocks that have had any. */
	blocks: number;
	/** Where their duties are worked out. */
	readonly scratch: Int32Array;
}

/** In 65536ths. */
const enum Rounding {
	NEAREST = 0x8000,
	UP = 0xffff,
}

/** What is drawn for one chip, and the duties that it gives. */
export default class Drawing {
	/** The levels and the enable bits, and the same as bytes. Whoever writes `levels` adds the blocks to `changed`. */
	readonly picture: Int32Array;
	readonly levels: Uint8Array;
	/** The blocks whose duties may have changed since they were last taken for the chip. */
	changed = 0;
	/** Has colours that are not yet levels. Whoever is about to read or write the levels has it paint first. */
	painter?: { paint(): void };

	curve = DEFAULT_CURVE;
	brightness = 1;
	roundUp = false;
	trims?: Uint16Array;
	undimmed?: Undimmed;

	/** What a current limit multiplies the brightness by, and which limit that is. */
	share = 1;
	sharedBy?: object;
	/** A limit's mark. It goes when the same levels may take another current, and when anyone takes the duties. */
	checkedBy?: object;

	readonly #shape: Shape;
	#preview?: Int32Array;

	constructor(shape: Shape) {
		this.#shape = shape;
		this.picture = newPicture(shape);
		this.levels = new Uint8Array(this.picture.buffer);
	}

	/** For a change of anything but levels and brightness. By default it is in every duty. */
	markRevised(blocks = blocksOf(0, this.#shape.length)): void {
		this.changed |= blocks;
		this.checkedBy = undefined;
	}

	setEnabled(channel: number, on: boolean): void {
		const { length, groupSize } = this.#shape;
		const index = length + ((channel / groupSize) | 0);
		const bit = 1 << (channel % groupSize);
		if (on === ((this.levels[index] & bit) !== 0)) return;
		this.levels[index] ^= bit;
		this.markRevised(1 << (index >> 3));
	}

	setTrim(channel: number, factor: number): void {
		if (factor === 1 && !this.trims) return;
		this.trims ??= new Uint16Array(this.levels.length).fill(Full.TRIM);
		// However small, a factor above 0 leaves something to round up.
		this.trims[channel] = factor && Math.max(1, Math.round(factor * Full.TRIM));
		this.markRevised(1 << (channel >> 3));
	}

	/** Takes checked settings. */
	adopt({ brightness = this.brightness, roundUp = this.roundUp }: Settings, curve = this.curve): void {
		if (roundUp !== this.roundUp || curve !== this.curve) this.markRevised();
		else if (brightness !== this.brightness) this.changed |= blocksOf(0, this.#shape.length);
		this.brightness = brightness;
		this.roundUp = roundUp;
		this.curve = curve;
	}

	/** Dark, untrimmed and undimmed by any limit, with every channel enabled that the part has. */
	clear(): void {
		const { length, groupSize, columns = 16 } = this.#shape;
		const row = (1 << columns) - 1;
		const size = sizeOf(this.#shape);
		this.painter?.paint();
		this.levels.fill(0);
		// A row of a matrix has two enable bytes.
		for (let i = length; i < size; i++) this.levels[i] = (row >> (8 * (i & 1))) & ((1 << groupSize) - 1);
		this.trims = undefined;
		this.undimmed?.mask.fill(0);
		this.share = 1;
		this.markRevised(blocksOf(0, size));
	}

	/** Works out the duties at a share, in those blocks of `duties`. It changes nothing else. */
	plan(duties: Int32Array, blocks: number, share: number): void {
		const { undimmed, brightness } = this;
		this.planLevels(duties, this.picture, blocks, brightness, share);
		if (brightness < 1 && undimmed && blocks & undimmed.blocks) {
			this.planLevels(undimmed.scratch, this.picture, blocks & undimmed.blocks, 1, share);
			copyMasked(duties, undimmed.scratch, undimmed.mask, blocks & undimmed.blocks);
		}
	}

	/** As `plan`, for any levels and brightness. */
	planLevels(duties: Int32Array, levels: Int32Array, blocks: number, brightness: number, share: number): void {
		// An ESP32 has no hardware for doubles. The app's brightness may need one to round as documented, but a dimmed
		// frame does not.
		const gain = share < 1 ? (Full.GAIN * brightness * share) | 0 : Full.GAIN * brightness;
		planDuties(
			duties,
			levels,
			this.#shape.length,
			blocks,
			this.curve.duties,
			gain,
			this.roundUp ? Rounding.UP : Rounding.NEAREST,
			this.trims,
		);
	}

	/** The duties that an update would show. They are only lent. */
	preview(): Int32Array {
		this.painter?.paint();
		this.#preview ??= newPicture(this.#shape);
		this.plan(this.#preview, blocksOf(0, this.levels.length), this.share);
		return this.#preview;
	}
}
