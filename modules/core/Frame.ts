import { blocksOf, firstWord } from "./blocks";
import { DEFAULT_CURVE, type Curve } from "./curve";
import { capBytes, FULL_TRIM, mapChannels, mapDimmedLevels, mapLevels, sumLoad } from "./loops";
import type { Drawing } from "./Port";

/** Takes the bytes of a picture from `start` up to `end`. */
export interface RunSink {
	sendRun(picture: Uint8Array, start: number, end: number): void;
}

/** The four pictures in the order in which a frame passes through them. */
const enum Stage {
	/** Levels, as the app draws them. */
	Drawn,
	/** The duties that those give. */
	Planned,
	/** What the chip is to hold. */
	Outgoing,
	/** What it holds, or after an error, the most that it may. */
	Held,
	Count,
}

/** In 65536ths. */
const FULL = 0x10000, TO_NEAREST = 0x8000, UP = 0xFFFF;

const wordsFor = (bytes: number): number => bytes + 3 >> 2;

/** In a word of differences: the first byte that has any, and the byte after the last. */
const firstByte = (change: number): number => change & 0xFF ? 0 : change & 0xFF00 ? 1 : change & 0xFF0000 ? 2 : 3;
const endByte = (change: number): number => change >> 24 ? 4 : change >> 16 ? 3 : change >> 8 ? 2 : 1;

/**
 * One chip's picture on its way from levels to runs of changed bytes. A picture is a byte for each channel, then an
 * enable byte for each group of channels, and from the next word on a weight for each group: its share of the current.
 * The drawn picture has in place of the weights a bit for each channel that the brightness does not dim.
 * All four lie in one buffer, because `copyWithin` is the fastest copy on XS.
 */
export default class Frame implements Drawing {
	readonly #bytes: Uint8Array;
	readonly #words: Int32Array;
	readonly #levels: Uint8Array;
	readonly #outgoing: Uint8Array;
	/** In bytes: one picture, and where its enable bytes begin and end. */
	readonly #size: number;
	readonly #length: number;
	readonly #end: number;
	readonly #groupSize: number;
	/** The blocks in which each stage may be ahead of the next. */
	#unplanned = 0;
	#uncommitted = 0;
	#unsent = 0;
	#sendAll = false;
	#switched = false;
	#curve = DEFAULT_CURVE;
	#brightness = 1;
	#share = 1;
	/** Their product, in 65536ths. */
	#gain = FULL;
	#rounding = TO_NEAREST;
	#trims?: Uint16Array;
	/** A bit for each group that has undimmed channels. */
	#undimmed = 0;
	#revision = 0;
	#plannedLoad?: number;
	#heldLoad?: number;

	/** `groupSize` is the number of channels in an enable byte. */
	constructor(length: number, groupSize: number) {
		const groups = length / groupSize, words = wordsFor(length + groups) + wordsFor(groups);
		this.#length = length;
		this.#end = length + groups;
		this.#groupSize = groupSize;
		this.#size = 4 * words;
		this.#words = new Int32Array(Stage.Count * words);
		const buffer = this.#words.buffer;
		this.#bytes = new Uint8Array(buffer);
		this.#levels = new Uint8Array(buffer, 0, length);
		this.#outgoing = new Uint8Array(buffer, Stage.Outgoing * this.#size, 4 * wordsFor(this.#end));
	}

	get levels(): Uint8Array {
		return this.#levels;
	}

	markDrawn(blocks: number): void {
		this.#unplanned |= blocks;
	}

	setEnabled(channel: number, on: boolean): void {
		const index = this.#length + (channel / this.#groupSize | 0), bit = 1 << channel % this.#groupSize;
		if (on === ((this.#bytes[index] & bit) !== 0))
			return;
		this.#bytes[index] ^= bit;
		this.#unplanned |= blocksOf(index, index + 1);
		this.#switched = true;
		this.#revision++;
	}

	setTrim(channel: number, factor: number): void {
		if (factor === 1 && !this.#trims)
			return;
		this.#trims ??= new Uint16Array(this.#length).fill(FULL_TRIM);
		// However small, a factor above 0 leaves something to round up.
		this.#trims[channel] = factor && Math.max(1, Math.round(factor * FULL_TRIM));
		this.#unplanned |= blocksOf(channel, channel + 1);
		this.#revision++;
	}

	setUndimmed(channel: number, on: boolean): void {
		const group = channel / this.#groupSize | 0, index = 4 * wordsFor(this.#end) + group, bit = 1 << channel % this.#groupSize;
		this.#bytes[index] = on ? this.#bytes[index] | bit : this.#bytes[index] & ~bit;
		this.#undimmed = this.#bytes[index] ? this.#undimmed | 1 << group : this.#undimmed & ~(1 << group);
		this.#unplanned |= blocksOf(channel, channel + 1);
	}

	get revision(): number {
		return this.#revision;
	}

	/** Dark, with every channel enabled and untrimmed. */
	clear(): void {
		this.#levels.fill(0);
		this.#bytes.fill((1 << this.#groupSize) - 1, this.#length, this.#end);
		this.#unplanned = blocksOf(0, this.#end);
		this.#switched = true;
		this.#trims = undefined;
		this.share = 1;
	}

	get curve(): Curve {
		return this.#curve;
	}

	set curve(curve: Curve) {
		this.#curve = curve;
		this.#unplanned |= blocksOf(0, this.#length);
		this.#revision++;
	}

	get roundUp(): boolean {
		return this.#rounding === UP;
	}

	set roundUp(roundUp: boolean) {
		if (roundUp === this.roundUp)
			return;
		this.#rounding = roundUp ? UP : TO_NEAREST;
		this.#unplanned |= blocksOf(0, this.#length);
		this.#revision++;
	}

	get brightness(): number {
		return this.#brightness;
	}

	set brightness(brightness: number) {
		if (brightness === this.#brightness)
			return;
		this.#brightness = brightness;
		this.#changeGain();
	}

	/** What a current limit multiplies the brightness by. */
	set share(share: number) {
		if (share === this.#share)
			return;
		this.#share = share;
		this.#changeGain();
	}

	/** A weight follows the chip's current, which does not wait for a commit. */
	setWeight(group: number, weight: number): void {
		for (let stage = Stage.Planned; stage < Stage.Held; stage++)
			this.#bytes[stage * this.#size + 4 * wordsFor(this.#end) + group] = weight;
		this.#plannedLoad = undefined;
		this.#revision++;
	}

	/** Whether a commit may change anything. */
	get pending(): boolean {
		return (this.#unplanned | this.#uncommitted) !== 0;
	}

	/** Whether it may change an enable bit. */
	get switched(): boolean {
		return this.#switched;
	}

	/** The sum of duty × weight over the enabled channels. */
	get plannedLoad(): number {
		if (this.#unplanned)
			this.#plan();
		this.#plannedLoad ??= this.#loadOf(Stage.Planned);
		return this.#plannedLoad;
	}

	get heldLoad(): number {
		this.#heldLoad ??= this.#loadOf(Stage.Held);
		return this.#heldLoad;
	}

	heldAt(index: number): number {
		return this.#bytes[Stage.Held * this.#size + index];
	}

	/** Makes what is drawn the outgoing picture. Returns whether that may have changed it. */
	commit(): boolean {
		if (this.#unplanned)
			this.#plan();
		const blocks = this.#uncommitted, size = this.#size;
		if (!blocks)
			return false;
		this.#bytes.copyWithin(Stage.Outgoing * size, Stage.Planned * size, Stage.Outgoing * size);
		this.#unsent |= blocks;
		this.#uncommitted = 0;
		this.#switched = false;
		return true;
	}

	/** Commits only the duties that fall and the bits that go off. The rest stays pending. */
	commitFalls(): void {
		if (this.#unplanned)
			this.#plan();
		const bytes = this.#bytes, size = this.#size, outgoing = Stage.Outgoing * size;
		bytes.copyWithin(outgoing, outgoing - size, outgoing);
		capBytes(this.#words, outgoing >> 2, wordsFor(outgoing + this.#length), size >> 2);
		// An enable byte may share its word with duties, so it is worked out from the planned one.
		for (let i = outgoing + this.#length, end = outgoing + this.#end; this.#switched && i < end; i++)
			bytes[i] = bytes[i - size] & bytes[i + size];
		this.#unsent |= this.#uncommitted;
	}

	/** Until the next `markSent`, every byte counts as changed. */
	markAllChanged(): void {
		this.#sendAll = true;
	}

	/** Sends each run of changed bytes, joining those that are at most `gap` apart, 10 or more. Returns whether there was any. */
	sendChanges(sink: RunSink, gap: number): boolean {
		if (this.#sendAll) {
			sink.sendRun(this.#outgoing, 0, this.#end);
			return true;
		}
		// It compares words, and looks at their bytes only where a run may end.
		const words = this.#words, toHeld = this.#size >> 2, base = Stage.Outgoing * toHeld, limit = this.#end + 3 >> 2;
		let start = -1, last = 0, lastChange = 0, change;
		for (let rest = this.#unsent, carry; rest; rest &= carry) {
			carry = rest + (rest & -rest);
			const spanEnd = firstWord(carry);
			for (let i = base + firstWord(rest), end = base + (spanEnd < limit ? spanEnd : limit); i < end; i++) {
				change = words[i] ^ words[i + toHeld];
				if (!change)
					continue;
				if (start < 0)
					start = 4 * (i - base) + firstByte(change);
				else if (i - last > 2) {
					const runEnd = 4 * (last - base) + endByte(lastChange), next = 4 * (i - base) + firstByte(change);
					if (next - runEnd > gap) {
						sink.sendRun(this.#outgoing, start, runEnd);
						start = next;
					}
				}
				last = i;
				lastChange = change;
			}
		}
		if (start >= 0)
			sink.sendRun(this.#outgoing, start, 4 * (last - base) + endByte(lastChange));
		return start >= 0;
	}

	/** The chip holds the outgoing picture. */
	markSent(): void {
		const size = this.#size;
		this.#bytes.copyWithin(Stage.Held * size, Stage.Outgoing * size, Stage.Held * size);
		this.#heldLoad = this.#uncommitted ? undefined : this.#plannedLoad;
		this.#unsent = 0;
		this.#sendAll = false;
	}

	/** The chip may hold anything. */
	markUnknown(): void {
		this.#bytes.fill(0xFF, Stage.Held * this.#size, Stage.Held * this.#size + this.#length);
		this.#bytes.fill((1 << this.#groupSize) - 1, Stage.Held * this.#size + this.#length, Stage.Held * this.#size + this.#end);
		this.markPartlySent();
	}

	/** Any part of the outgoing picture may have reached the chip. */
	markPartlySent(): void {
		const bytes = this.#bytes, size = this.#size, held = Stage.Held * size;
		for (let i = 0; i < size; i++) {
			const was = bytes[held + i], sent = bytes[held - size + i], isEnable = i >= this.#length && i < this.#end;
			if (sent !== was)
				bytes[held + i] = isEnable ? was | sent : Math.max(was, sent);
		}
		this.#heldLoad = undefined;
	}

	#changeGain(): void {
		// An ESP32 has no hardware for doubles. The app's brightness may need one to round as documented, but a limit's does not.
		const gain = FULL * this.#brightness * this.#share, whole = gain | 0;
		this.#gain = this.#share < 1 || whole === gain ? whole : gain;
		this.#unplanned |= blocksOf(0, this.#length);
	}

	#plan(): void {
		const blocks = this.#unplanned, length = this.#length, size = this.#size, limit = length + 3 >> 2;
		for (let rest = blocks, carry; rest; rest &= carry) {
			carry = rest + (rest & -rest);
			const start = firstWord(rest), spanEnd = firstWord(carry), end = spanEnd < limit ? spanEnd : limit;
			if (this.#trims)
				mapChannels(this.#bytes, 4 * start, Math.min(4 * end, length), size, this.#curve.duties, this.#gain, this.#rounding, this.#trims);
			else if (this.#gain === FULL)
				mapLevels(this.#words, start, end, size >> 2, this.#curve.duties);
			else
				mapDimmedLevels(this.#words, start, end, size >> 2, this.#curve.duties, this.#gain, this.#rounding);
		}
		if (this.#undimmed)
			this.#planUndimmed();
		// The enable bytes. They may share a word with the last duties.
		if (blocks >> (length >> 3))
			this.#bytes.copyWithin(size + length, length, this.#end);
		this.#uncommitted |= blocks;
		this.#unplanned = 0;
		this.#plannedLoad = undefined;
	}

	#planUndimmed(): void {
		const bytes = this.#bytes, flags = 4 * wordsFor(this.#end), gain = FULL * this.#share | 0;
		for (let groups = this.#undimmed; groups; groups &= groups - 1) {
			const group = 31 - Math.clz32(groups & -groups);
			for (let channel = group * this.#groupSize, bits = bytes[flags + group]; bits; channel++, bits >>= 1) {
				if (bits & 1)
					mapChannels(bytes, channel, channel + 1, this.#size, this.#curve.duties, gain, this.#rounding, this.#trims);
			}
		}
	}

	#loadOf(stage: Stage): number {
		const start = stage * this.#size;
		return sumLoad(this.#bytes, this.#words, start, start + this.#length, start + 4 * wordsFor(this.#end), this.#groupSize);
	}
}
