// The loops that a Display runs for every pixel. Each has a twin in C. In an area, the cell of the pixel at (x, y) is
// first + x × right + y × down, and `cells` holds each cell's LED, or -1 for an empty cell.

const enum Format {
	Gray = 5,
	RGB565BE = 8,
	RGB24 = 9,
}

// Turns RGB565 into 0xRRGGBB. Each component's top bits fill its new low bits, so that white stays 0xFFFFFF.
function from565(value: number): number {
	const r = value >> 11;
	const g = (value >> 5) & 63;
	const b = value & 31;
	return (((r << 3) | (r >> 2)) << 16) | (((g << 2) | (g >> 4)) << 8) | (b << 3) | (b >> 2);
}

/** What the low and the high byte of an RGB565 pixel add to its colour. The tables are made at preload, in ROM. */
const LOW_565 = Object.freeze(Array.from({ length: 256 }, (_, byte) => from565(byte)));
const HIGH_565 = Object.freeze(Array.from({ length: 256 }, (_, byte) => from565(byte << 8)));

/**
 * Draws `count` pixels, at least one, from `offset` in `bytes`. They follow the `sent` pixels that the area already
 * has. The loop decodes each format inline, since a call for each pixel would make a frame a tenth slower.
 */
export function drawPixels(
	colors: Int32Array,
	cells: Int16Array,
	bytes: Uint8Array,
	offset: number,
	count: number,
	format: number,
	first: number,
	right: number,
	down: number,
	width: number,
	sent: number,
): void {
	const size = format === Format.Gray ? 1 : format === Format.RGB24 ? 3 : 2;
	const end = offset + count * size;
	const byFirst = format === Format.RGB565BE ? HIGH_565 : LOW_565;
	const bySecond = format === Format.RGB565BE ? LOW_565 : HIGH_565;
	let led;
	for (let at = offset, x = sent % width, row = first + ((sent / width) | 0) * down; at < end; x = 0, row += down) {
		const rowEnd = at + (width - x) * size;
		const limit = rowEnd < end ? rowEnd : end;
		for (let cell = row + x * right; at < limit; at += size, cell += right) {
			led = cells[cell];
			if (led < 0) continue;
			if (size === 2) colors[led] = byFirst[bytes[at]] | bySecond[bytes[at + 1]];
			else
				colors[led] =
					size === 1 ? bytes[at] * 0x010101 : (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
		}
	}
}

/**
 * Returns `end << 16 | start`, where the area's LEDs have indexes from `start` up to, but not including, `end`. Returns
 * 0 for an area with no LEDs. One packed number saves allocating an object.
 */
export function spanOf(
	cells: Int16Array,
	first: number,
	right: number,
	down: number,
	width: number,
	height: number,
): number {
	let start = 0x7fff;
	let end = 0;
	for (let y = 0; y < height; y++) {
		for (let x = 0, cell = first + y * down; x < width; x++, cell += right) {
			const led = cells[cell];
			if (led >= 0 && led < start) start = led;
			if (led >= end) end = led + 1;
		}
	}
	return end && (end << 16) | start;
}
