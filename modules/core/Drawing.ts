import type { Shape } from "./Chip";
import { DEFAULT_CURVE } from "./curve";
import { copyMasked, planDuties } from "./loops";
import { blocksOf, Full, newPicture, sizeOf } from "./picture";
import type { Settings } from "./settings";

/**
 * The channels that are exempt from the brightness, though not from a current limit. A Pixels sets this up for its
 * indicators.
 */
export interface Exempt {
	/** A picture with 255 for each exempt channel. */
	readonly mask: Int32Array;
	/** The bytes of `mask`. */
	readonly channels: Uint8Array;
	/** The blocks that have ever had an exempt channel. */
	blocks: number;
	/** The picture in which the exempt channels' duties are worked out. */
	readonly scratch: Int32Array;
}

/** What is added to a duty before its fraction is dropped, in 65536ths. */
const enum Rounding {
	NEAREST = 0x8000,
	UP = 0xffff,
}

/** What is drawn for one chip, and the duties that it gives. */
export default class Drawing {
	/** The levels, and then the enable bytes. */
	readonly picture: Int32Array;
	/** The bytes of `picture`. Whoever writes a level adds its block to `changed`. */
	readonly levels: Uint8Array;
	/** The blocks whose duties may have changed since they were last taken for the chip. */
	changed = 0;
	/**
	 * A Painter whose colours have not been turned into levels yet. Call its `paint` before you read or write the
	 * levels.
	 */
	painter?: { paint(): void };

	curve = DEFAULT_CURVE;
	brightness = 1;
	roundUp = false;
	trims?: Uint16Array;
	exempt?: Exempt;

	/** The factor, from 0 to 1, by which a current limit multiplies the brightness. */
	dimming = 1;
	/** The Load that set `dimming`. */
	dimmedBy?: object;
	/**
	 * The Load that last checked this drawing against its limit and sent it. The field is cleared when the same levels
	 * may take another current, and whenever the outgoing picture is prepared.
	 */
	checkedBy?: object;

	readonly #shape: Shape;
	#preview?: Int32Array;

	constructor(shape: Shape) {
		this.#shape = shape;
		this.picture = newPicture(shape);
		this.levels = new Uint8Array(this.picture.buffer);
	}

	/**
	 * Notes a change of anything but levels and brightness, which a current limit must check afresh. By default the
	 * change affects every duty.
	 */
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

	/** Makes every level 0, drops the trims and the dimming, and enables every channel that the part has. */
	clear(): void {
		const { length, groupSize, columns = 16 } = this.#shape;
		const row = (1 << columns) - 1;
		const size = sizeOf(this.#shape);
		this.painter?.paint();
		this.levels.fill(0);
		// A row of a matrix has two enable bytes.
		for (let i = length; i < size; i++) this.levels[i] = (row >> (8 * (i & 1))) & ((1 << groupSize) - 1);
		this.trims = undefined;
		this.exempt?.mask.fill(0);
		this.dimming = 1;
		this.markRevised(blocksOf(0, size));
	}

	/**
	 * Works out the duties at the given dimming, and writes them to the given blocks of `duties`. The drawing does not
	 * change.
	 */
	plan(duties: Int32Array, blocks: number, dimming: number): void {
		const { exempt, brightness } = this;
		this.planLevels(duties, this.picture, blocks, brightness, dimming);
		if (brightness < 1 && exempt && blocks & exempt.blocks) {
			this.planLevels(exempt.scratch, this.picture, blocks & exempt.blocks, 1, dimming);
			copyMasked(duties, exempt.scratch, exempt.mask, blocks & exempt.blocks);
		}
	}

	/** Works as `plan` does, for any levels and brightness, and with no exempt channels. */
	planLevels(duties: Int32Array, levels: Int32Array, blocks: number, brightness: number, dimming: number): void {
		// An ESP32 has no hardware for doubles. The app's brightness may need one to round as documented, but a dimmed
		// frame does not.
		const gain = dimming < 1 ? (Full.GAIN * brightness * dimming) | 0 : Full.GAIN * brightness;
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

	/** Returns the duties that an update would show. The next call overwrites the same array. */
	preview(): Int32Array {
		this.painter?.paint();
		this.#preview ??= newPicture(this.#shape);
		this.plan(this.#preview, blocksOf(0, this.levels.length), this.dimming);
		return this.#preview;
	}
}
