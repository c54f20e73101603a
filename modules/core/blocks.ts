// A set of blocks is an integer with a bit for every 8 bytes of a picture, so that work is done only where something
// was drawn. The loops take it a span at a time: a stretch of blocks that follow one another. Adding a set's lowest
// bit to it clears its lowest span, and carries into the bit above.

const { clz32 } = Math;

/** The blocks that hold the bytes from `start` up to `end`. */
export function blocksOf(start: number, end: number): number {
	return start < end ? (2 << (end - 1 >> 3)) - (1 << (start >> 3)) : 0;
}

/** The first 32-bit word of the lowest block. */
export function firstWord(blocks: number): number {
	return 62 - 2 * clz32(blocks & -blocks);
}
