// The loops over LEDs and channels that only Pixels needs. Their variables are declared once, which is faster on XS.

import { Balance, Channel, Indicator } from "embedded:peripheral/LED/Pixels/layout";

/** Makes `count` colours, from `start` on, of red, green and blue bytes. */
export function packColors(colors: Int32Array, start: number, bytes: Uint8Array, count: number): void {
	for (let i = start, end = start + count, at = 0; i < end; i++, at += 3)
		colors[i] = bytes[at] << 16 | bytes[at + 1] << 8 | bytes[at + 2];
}

/**
 * Turns the colours of one driver's LEDs, from `start` up to `end`, into its levels. Returns the blocks that it wrote.
 * The last three are left out where they change nothing.
 */
export function paintLevels(
	levels: Uint8Array, colors: Int32Array, wiring: Int32Array, driver: number, start: number, end: number,
	whites?: Uint8Array, balance?: Int32Array, indicators?: Int32Array,
): number {
	let blocks = 0, wires, color, red, green, blue;
	for (let i = start; i < end; i++) {
		wires = wiring[i];
		if ((wires >> 24 & 255) !== driver)
			continue;
		color = indicators && indicators[i] !== Indicator.NONE ? indicators[i] : colors[i];
		red = color >> 16 & 255;
		green = color >> 8 & 255;
		blue = color & 255;
		if ((wires & 0xFF00) === Channel.SINGLE << 8) {
			levels[wires & 255] = red > green ? red > blue ? red : blue : green > blue ? green : blue;
			blocks |= 1 << (wires >> 3 & 31);
			continue;
		}
		if (whites && whites[i] !== Channel.NONE) {
			const white = red < green ? red < blue ? red : blue : green < blue ? green : blue;
			levels[whites[i]] = white;
			blocks |= 1 << (whites[i] >> 3);
			red -= white;
			green -= white;
			blue -= white;
		}
		if (balance) {
			red = red * balance[0] + Balance.HALF >> Balance.BITS;
			green = green * balance[1] + Balance.HALF >> Balance.BITS;
			blue = blue * balance[2] + Balance.HALF >> Balance.BITS;
		}
		// A typed array passes over a write beyond its end, which is where Channel.NONE is.
		levels[wires >> 16 & 255] = red;
		levels[wires >> 8 & 255] = green;
		levels[wires & 255] = blue;
		blocks |= 1 << (wires >> 19 & 31) | 1 << (wires >> 11 & 31) | 1 << (wires >> 3 & 31);
	}
	// That leaves out the block that Channel.NONE would be in.
	return blocks & 0xFFFFFF;
}

/**
 * Of two pictures with `length` channels, the lower duties and the enable bits that both have. With `higher`, the
 * higher duties and the bits that either has. `into` may be one of the two.
 */
export function mergePictures(into: Int32Array, one: Int32Array, other: Int32Array, length: number, higher: boolean): void {
	const words = into.length, shared = length >> 2, enables = -1 << 8 * (length & 3), sharedBits = higher ? one[shared] | other[shared] : one[shared] & other[shared];
	const flip = higher ? -1 : 0;
	let a, b, even, odd;
	for (let i = 0, end = length + 3 >> 2; i < end; i++) {
		a = one[i];
		b = other[i];
		// Every second byte, with a spare bit over it that survives the subtraction unless a's is below b's.
		even = (a & 0xFF00FF | 0x1000100) - (b & 0xFF00FF);
		odd = (a >> 8 & 0xFF00FF | 0x1000100) - (b >> 8 & 0xFF00FF);
		into[i] = a ^ (a ^ b) & (((even >> 8 & 0x10001) * 255 | (odd >> 8 & 0x10001) * 255 << 8) ^ flip);
	}
	// The first enable bytes may share a word with the last duties.
	into[shared] = into[shared] & ~enables | sharedBits & enables;
	for (let i = shared + 1; i < words; i++)
		into[i] = higher ? one[i] | other[i] : one[i] & other[i];
}

/** In those blocks, copies the bits that `mask` has. */
export function copyMasked(into: Int32Array, from: Int32Array, mask: Int32Array, blocks: number): void {
	let bits;
	for (let i = 0, words = into.length; i < words; i++) {
		if (!(blocks >> (i >> 1) & 1))
			continue;
		bits = mask[i];
		if (bits)
			into[i] = into[i] & ~bits | from[i] & bits;
	}
}
