// The loops that run for every channel. They take four channels at a time, as a little-endian word, because XS
// spends as long on a byte of a typed array as on a word. Their variables are declared once, which is faster too.
// Those with an `offset` work on the words from `start` up to `end`, and on those that far further on.

/** Levels to duties at full brightness. */
export function mapLevels(words: Int32Array, start: number, end: number, offset: number, curve: ArrayLike<number>): void {
	let levels;
	for (let i = start; i < end; i++) {
		levels = words[i];
		words[i + offset] = curve[levels & 255] | curve[levels >> 8 & 255] << 8 | curve[levels >> 16 & 255] << 16 | curve[levels >> 24 & 255] << 24;
	}
}

/** The same times a `gain`, with `rounding` added. Both are in 65536ths. */
export function mapDimmedLevels(words: Int32Array, start: number, end: number, offset: number, curve: ArrayLike<number>, gain: number, rounding: number): void {
	let levels;
	for (let i = start; i < end; i++) {
		levels = words[i];
		words[i + offset] = (curve[levels & 255] * gain | 0) + rounding >> 16
			| (curve[levels >> 8 & 255] * gain | 0) + rounding >> 16 << 8
			| (curve[levels >> 16 & 255] * gain | 0) + rounding & 0xFF0000
			| (curve[levels >> 24 & 255] * gain | 0) + rounding >> 16 << 24;
	}
}

/** A trim of 1. Both 255ths and thousandths are whole numbers of its parts. */
export const FULL_TRIM = 51_000;

/** As `mapDimmedLevels`, but channel by channel, so that each can have its trim. Here all places count bytes. */
export function mapChannels(bytes: Uint8Array, start: number, end: number, offset: number, curve: ArrayLike<number>, gain: number, rounding: number, trims?: Uint16Array): void {
	const scale = gain / FULL_TRIM;
	for (let i = start; i < end; i++)
		bytes[i + offset] = (curve[bytes[i]] * (trims ? trims[i] : FULL_TRIM) * scale + 0.5 | 0) + rounding >> 16;
}

/** Lowers each byte to the one further on. */
export function capBytes(words: Int32Array, start: number, end: number, offset: number): void {
	let own, cap, even, odd, above;
	for (let i = start; i < end; i++) {
		own = words[i];
		cap = words[i + offset];
		if (own === cap)
			continue;
		// Every second byte, with a spare bit over it that survives the subtraction unless the byte is below its cap.
		even = (own & 0xFF00FF | 0x1000100) - (cap & 0xFF00FF);
		odd = (own >> 8 & 0xFF00FF | 0x1000100) - (cap >> 8 & 0xFF00FF);
		above = (even >> 8 & 0x10001) * 255 | (odd >> 8 & 0x10001) * 255 << 8;
		words[i] = cap & above | own & ~above;
	}
}

/** The sum of duty × weight over the enabled channels. `duties`, `enables` and `weights` are the bytes at which each begin. */
export function sumLoad(bytes: Uint8Array, words: Int32Array, duties: number, enables: number, weights: number, groupSize: number): number {
	let load = 0, bits, sum, low, high;
	for (let first = duties, group = 0; first < enables; first += groupSize, group++) {
		bits = bytes[enables + group];
		if (bits === 0xFF) {
			// Eight enabled channels are two words, whose bytes are added two at a time.
			low = words[first >> 2];
			high = words[first + 4 >> 2];
			sum = (low & 0xFF00FF) + (low >> 8 & 0xFF00FF) + (high & 0xFF00FF) + (high >> 8 & 0xFF00FF);
			sum = (sum & 0xFFFF) + (sum >> 16);
		}
		else {
			sum = 0;
			for (let i = first; bits; i++, bits >>= 1)
				sum += bits & 1 ? bytes[i] : 0;
		}
		load += sum * bytes[weights + group];
	}
	return load;
}
