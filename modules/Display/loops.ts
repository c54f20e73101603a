// The loops that run for every pixel. In an area, the cell of the pixel at (x, y) is first + x × right + y × down.

const enum Format {
	Gray = 5,
	RGB565BE = 8,
	RGB24 = 9,
}

// The top bits are repeated below, so that white stays 0xFFFFFF.
function from565(value: number): number {
	const r = value >> 11;
	const g = (value >> 5) & 63;
	const b = value & 31;
	return (((r << 3) | (r >> 2)) << 16) | (((g << 2) | (g >> 4)) << 8) | (b << 3) | (b >> 2);
}

/** What each byte of an RGB565 pixel adds to its colour. Made at preload, so they are in ROM. */
const LOW_565 = Object.freeze(Array.from({ length: 256 }, (_, byte) => from565(byte)));
const HIGH_565 = Object.freeze(Array.from({ length: 256 }, (_, byte) => from565(byte << 8)));

/**
 * Draws `count` pixels, at least one, from `offset` in `bytes`. They follow the `sent` pixels that the area already
 * has. It decodes in place, since a call for each pixel would add a tenth to a frame.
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

/** The LEDs of an area lie from `start` up to `end`. Returns `end << 16 | start`, or 0 if it has none. */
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
