// The loops over a chip's channels. They are dense on purpose, since on XS every call and every local costs time. They
// take four channels at a time, as a little-endian word, because XS spends as long on a byte of a typed array as on a
// word. Their variables are declared once, which is faster too.

import { Full } from "./picture";

const { clz32 } = Math;

/**
 * The index of the first word of the lowest block in a set. The loops take a span of adjacent blocks at a time: adding
 * a set's lowest bit to the set clears its lowest span, and carries into the bit above.
 */
const firstWord = (blocks: number): number => 62 - 2 * clz32(blocks & -blocks);

/** Of two words' XOR, the index of the first byte that is not 0. */
const firstByte = (change: number): number => (change & 0xff ? 0 : change & 0xff00 ? 1 : change & 0xff0000 ? 2 : 3);
/** Of two words' XOR, the index after the last byte that is not 0. */
const endByte = (change: number): number => (change >> 24 ? 4 : change >> 16 ? 3 : change >> 8 ? 2 : 1);

/**
 * In the given blocks, turns the `length` levels of `drawn` into duties in `picture`. A duty is the curve's value times
 * the gain and the trim, with `rounding` 65536ths added. If any of the blocks may have enable bytes, all the enable
 * bytes are copied. `picture` and `drawn` may be the same array.
 */
export function planDuties(
	picture: Int32Array,
	drawn: Int32Array,
	length: number,
	blocks: number,
	curve: Uint8Array,
	gain: number,
	rounding: number,
	trims?: Uint16Array,
): void {
	// An ESP32 has no hardware for doubles, and XS multiplies as integers only what it holds as integers.
	const scale = trims ? gain / Full.TRIM : (gain | 0) === gain ? gain | 0 : gain;
	const words = (length + 3) >> 2;
	const shared = drawn[length >> 2];
	let levels;
	for (let rest = blocks, carry; rest; rest &= carry) {
		carry = rest + (rest & -rest);
		const start = firstWord(rest);
		const spanEnd = firstWord(carry);
		const end = spanEnd < words ? spanEnd : words;
		if (trims) {
			for (let i = start; i < end; i++) {
				levels = drawn[i];
				picture[i] =
					((((curve[levels & 255] * trims[4 * i] * scale + 0.5) | 0) + rounding) >> 16) |
					(((((curve[(levels >> 8) & 255] * trims[4 * i + 1] * scale + 0.5) | 0) + rounding) >> 16) << 8) |
					((((curve[(levels >> 16) & 255] * trims[4 * i + 2] * scale + 0.5) | 0) + rounding) & 0xff0000) |
					(((((curve[(levels >> 24) & 255] * trims[4 * i + 3] * scale + 0.5) | 0) + rounding) >> 16) << 24);
			}
		} else if (scale === Full.GAIN) {
			for (let i = start; i < end; i++) {
				levels = drawn[i];
				picture[i] =
					curve[levels & 255] |
					(curve[(levels >> 8) & 255] << 8) |
					(curve[(levels >> 16) & 255] << 16) |
					(curve[(levels >> 24) & 255] << 24);
			}
		} else {
			for (let i = start; i < end; i++) {
				levels = drawn[i];
				picture[i] =
					((((curve[levels & 255] * scale) | 0) + rounding) >> 16) |
					(((((curve[(levels >> 8) & 255] * scale) | 0) + rounding) >> 16) << 8) |
					((((curve[(levels >> 16) & 255] * scale) | 0) + rounding) & 0xff0000) |
					(((((curve[(levels >> 24) & 255] * scale) | 0) + rounding) >> 16) << 24);
			}
		}
	}
	if (!(blocks >> (length >> 3))) return;
	// The first enable bytes may share a word with the last duties.
	const enables = -1 << (8 * (length & 3));
	picture[length >> 2] = (picture[length >> 2] & ~enables) | (shared & enables);
	for (let i = (length >> 2) + 1, end = drawn.length; i < end; i++) picture[i] = drawn[i];
}

/**
 * Finds the first run of bytes in which two pictures differ, in the given blocks and from the word that has byte
 * `from`. A run goes on over up to `gap` equal bytes, and `gap` must be 10 or more. Returns three bytes, from the
 * lowest: the run's start, its end, and the start of the next run. The result is 0 if there is no run, and its third
 * byte is 0 if there is no next run.
 */
export function nextRun(picture: Int32Array, held: Int32Array, blocks: number, from: number, gap: number): number {
	const first = from >> 2;
	const words = picture.length;
	let start = -1;
	let last = 0;
	let lastChange = 0;
	let change;
	for (let rest = blocks & (-1 << (first >> 1)), carry; rest; rest &= carry) {
		carry = rest + (rest & -rest);
		const spanStart = firstWord(rest);
		const spanEnd = firstWord(carry);
		for (let i = spanStart > first ? spanStart : first, end = spanEnd < words ? spanEnd : words; i < end; i++) {
			change = picture[i] ^ held[i];
			if (!change) continue;
			// The single bytes of a word are looked at only where a run starts or may end.
			if (start < 0) start = 4 * i + firstByte(change);
			else if (i - last > 2) {
				const runEnd = 4 * last + endByte(lastChange);
				const next = 4 * i + firstByte(change);
				if (next - runEnd > gap) return start | (runEnd << 8) | (next << 16);
			}
			last = i;
			lastChange = change;
		}
	}
	return start < 0 ? 0 : start | ((4 * last + endByte(lastChange)) << 8);
}

/** The sum of duty × weight over the enabled channels. A group has the weight of the 16 channels in which it begins. */
export function sumLoad(picture: Int32Array, length: number, groupSize: number, weights: Uint8Array): number {
	const all = (1 << groupSize) - 1;
	let load = 0;
	let bits;
	let sum;
	let low;
	let high;
	for (let first = 0, at = length; first < length; first += groupSize, at++) {
		bits = (picture[at >> 2] >> (8 * (at & 3))) & all;
		if (bits === 0xff) {
			// Eight enabled channels are two words, whose bytes are added two at a time.
			low = picture[first >> 2];
			high = picture[(first + 4) >> 2];
			sum = (low & 0xff00ff) + ((low >> 8) & 0xff00ff) + (high & 0xff00ff) + ((high >> 8) & 0xff00ff);
			sum = (sum & 0xffff) + (sum >> 16);
		} else {
			sum = 0;
			for (let i = first; bits; i++, bits >>= 1) sum += bits & 1 ? (picture[i >> 2] >> (8 * (i & 3))) & 255 : 0;
		}
		load += sum * weights[first >> 4];
	}
	return load;
}

/**
 * Merges two pictures of `length` channels: takes the lower duties, and the enable bits that both have. With `higher`,
 * takes the higher duties, and the bits that either has. `into` may be one of the two pictures.
 */
export function mergePictures(
	into: Int32Array,
	one: Int32Array,
	other: Int32Array,
	length: number,
	higher: boolean,
): void {
	const words = into.length;
	const shared = length >> 2;
	const enables = -1 << (8 * (length & 3));
	const sharedBits = higher ? one[shared] | other[shared] : one[shared] & other[shared];
	const flip = higher ? -1 : 0;
	let a;
	let b;
	let even;
	let odd;
	for (let i = 0, end = (length + 3) >> 2; i < end; i++) {
		a = one[i];
		b = other[i];
		// Each subtraction compares two channels at once. A spare bit above each byte survives unless a's byte is below
		// b's.
		even = ((a & 0xff00ff) | 0x1000100) - (b & 0xff00ff);
		odd = (((a >> 8) & 0xff00ff) | 0x1000100) - ((b >> 8) & 0xff00ff);
		into[i] = a ^ ((a ^ b) & (((((even >> 8) & 0x10001) * 255) | ((((odd >> 8) & 0x10001) * 255) << 8)) ^ flip));
	}
	// The first enable bytes may share a word with the last duties.
	into[shared] = (into[shared] & ~enables) | (sharedBits & enables);
	for (let i = shared + 1; i < words; i++) into[i] = higher ? one[i] | other[i] : one[i] & other[i];
}

/** In the given blocks, copies the bits that are set in `mask`. */
export function copyMasked(into: Int32Array, from: Int32Array, mask: Int32Array, blocks: number): void {
	let bits;
	for (let i = 0, words = into.length; i < words; i++) {
		if (!((blocks >> (i >> 1)) & 1)) continue;
		bits = mask[i];
		if (bits) into[i] = (into[i] & ~bits) | (from[i] & bits);
	}
}

/**
 * Copies the bytes from `start` up to `end` into the packet at `at`. The packet must have room for all of `bytes`
 * there, and its bytes after the run may be overwritten.
 */
export function copyRun(packet: Uint8Array, at: number, bytes: Uint8Array, start: number, end: number): void {
	if (end - start === 1) {
		packet[at] = bytes[start];
		return;
	}
	// A `subarray` would allocate.
	packet.set(bytes, at);
	packet.copyWithin(at, at + start, at + end);
}
