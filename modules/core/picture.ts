// A picture is a byte for each channel and then an enable byte for each group of channels, kept in an Int32Array.
// A set of blocks has a bit for every 8 bytes of one, so that work is done only where something was drawn.

import type { Shape } from "./Chip";

/** What stands for 1 in a gain and in a trim. Both 255ths and thousandths are whole numbers of a trim's parts. */
export const enum Full {
	GAIN = 0x10000,
	TRIM = 51_000,
}

/** In bytes. */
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
