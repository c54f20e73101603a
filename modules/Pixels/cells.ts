// Finds which LED is in which cell, for indexAt, Display and text.

import { checkInteger } from "embedded:peripheral/LED/core/check";
import type { Layout } from "embedded:peripheral/LED/Pixels/layout";

export interface Rectangle {
	readonly left: number;
	readonly top: number;
	readonly columns: number;
	readonly rows: number;
}

export interface Grid {
	readonly columns: number;
	readonly rows: number;
	/** For each cell, row by row: its LED, or -1. */
	readonly cells: Int16Array;
}

const isCell = (place?: number): place is number => (place! & 1023) === place;

/** The smallest rectangle round these LEDs, by default all. Their positions must be cells. */
export function rectangleRound(layout: Layout, leds?: Uint16Array): Rectangle {
	const count = (leds ?? layout).length;
	let left = 1023;
	let top = 1023;
	let right = 0;
	let bottom = 0;
	for (let i = 0; i < count; i++) {
		const led = leds ? leds[i] : i;
		const { x, y } = layout[led];
		if (!isCell(x) || !isCell(y)) {
			checkInteger(`layout[${led}].x, as a grid cell,`, x, 0, 1023);
			checkInteger(`layout[${led}].y, as a grid cell,`, y, 0, 1023);
		}
		left = x! < left ? x! | 0 : left;
		top = y! < top ? y! | 0 : top;
		right = x! < right ? right : (x! + 1) | 0;
		bottom = y! < bottom ? bottom : (y! + 1) | 0;
	}
	return count ? { left, top, columns: right - left, rows: bottom - top } : { left: 0, top: 0, columns: 0, rows: 0 };
}

/** Puts those of the LEDs that lie in the rectangle into its cells. */
export function gridIn({ left, top, columns, rows }: Rectangle, layout: Layout, leds?: Uint16Array): Grid {
	const cells = new Int16Array(columns * rows).fill(-1);
	for (let i = 0, count = (leds ?? layout).length; i < count; i++) {
		const led = leds ? leds[i] : i;
		const column = layout[led].x! - left;
		const row = layout[led].y! - top;
		const cell = row * columns + column;
		if (column < 0 || column >= columns || row < 0 || row >= rows) continue;
		if (cells[cell] >= 0 && cells[cell] !== led)
			throw new RangeError(
				`layout[${led}] is in the same cell as layout[${cells[cell]}]: give each its own x and y`,
			);
		cells[cell] = led;
	}
	return { columns, rows, cells };
}

/** The whole layout, from cell 0. */
export function gridOf(layout: Layout): Grid {
	const round = rectangleRound(layout);
	const columns = round.left + round.columns;
	const rows = round.top + round.rows;
	checkInteger("the number of grid cells", columns * rows, 1, 16384);
	return gridIn({ left: 0, top: 0, columns, rows }, layout);
}
