import { checkInteger } from "embedded:peripheral/LED/core/check";
import type { Layout } from "embedded:peripheral/LED/Pixels/layout";

export interface Grid {
	readonly columns: number;
	/** For each cell, row by row: its LED, or -1. */
	readonly cells: Int16Array;
}

const isCell = (place?: number): place is number => (place! & 1023) === place;

/** The grid of a layout whose positions are cells. */
export function gridOf(layout: Layout): Grid {
	let columns = 0, rows = 0;
	for (let i = 0; i < layout.length; i++) {
		const { x, y } = layout[i];
		if (!isCell(x) || !isCell(y)) {
			checkInteger(`layout[${i}].x, as a grid cell,`, x, 0, 1023);
			checkInteger(`layout[${i}].y, as a grid cell,`, y, 0, 1023);
		}
		columns = Math.max(columns, x! + 1);
		rows = Math.max(rows, y! + 1);
	}
	const cells = new Int16Array(checkInteger("the number of grid cells", columns * rows, 1, 16384)).fill(-1);
	for (let i = 0; i < layout.length; i++) {
		const cell = layout[i].y! * columns + layout[i].x!;
		if (cells[cell] >= 0)
			throw new RangeError(`layout[${i}] is in the same cell as layout[${cells[cell]}]: give each its own x and y`);
		cells[cell] = i;
	}
	return { columns: columns | 0, cells };
}
