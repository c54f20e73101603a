// A picture is one chip's bytes, kept in an Int32Array: a level or a duty for each channel, and then an enable byte for
// each group of channels. A block is 8 bytes of a picture. A set of blocks is an integer with a bit for each block, by
// which work is done only where something was drawn.

import type { Shape } from "./Chip";

/**
 * The integers that stand for a factor of 1 in a gain and in a trim. A trim's is a multiple of 255 and of 1000, so that
 * 255ths and thousandths are exact.
 */
export const enum Full {
	GAIN = 0x10000,
	TRIM = 51_000,
}

/** The size of a chip's picture, in bytes. */
export function sizeOf({ length, groupSize }: Shape): number {
	return (length + length / groupSize) | 0;
}

export function newPicture(shape: Shape): Int32Array {
	return new Int32Array((sizeOf(shape) + 3) >> 2);
}

/** The blocks that hold the bytes from `start` up to `end`. */
export function blocksOf(start: number, end: number): number {
	return start < end ? (2 << ((end - 1) >> 3)) - (1 << (start >> 3)) : 0;
}
