// The loops over a rectangle of cells. Each has a twin in C. `cells` holds each cell's LED, or -1 for an empty cell, in
// rows of `columns`. The rectangle begins at the cell `first`, and is at least 1 by 1. Each loop returns
// `end << 16 | start`, where the LEDs that it drew lie from `start` up to `end`. One packed number saves allocating an
// object.

/** A start above any end, which stands for no LEDs. */
const enum Span {
	NONE = 0x7fff,
}

export function fillCells(
	colors: Int32Array,
	cells: Int16Array,
	columns: number,
	first: number,
	width: number,
	height: number,
	color: number,
): number {
	let start = Span.NONE;
	let end = 0;
	for (let y = 0; y < height; y++) {
		for (let cell = first + y * columns, rowEnd = cell + width; cell < rowEnd; cell++) {
			const led = cells[cell];
			if (led < 0) continue;
			colors[led] = color;
			if (led < start) start = led;
			if (led >= end) end = led + 1;
		}
	}
	return (end << 16) | start;
}

/**
 * Each cell takes the colour that its value picks from the first `count` of the palette. The values begin at `offset`,
 * in rows of `stride`.
 */
export function drawValues(
	colors: Int32Array,
	cells: Int16Array,
	columns: number,
	first: number,
	width: number,
	height: number,
	values: Uint8Array,
	stride: number,
	offset: number,
	palette: Int32Array,
	count: number,
): number {
	let start = Span.NONE;
	let end = 0;
	for (let y = 0; y < height; y++) {
		for (
			let cell = first + y * columns, rowEnd = cell + width, at = offset + y * stride;
			cell < rowEnd;
			cell++, at++
		) {
			const led = cells[cell];
			const value = values[at];
			const color = value < count ? palette[value] : -1;
			if (led < 0 || color === -1) continue;
			colors[led] = color;
			if (led < start) start = led;
			if (led >= end) end = led + 1;
		}
	}
	return (end << 16) | start;
}
