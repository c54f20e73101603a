// Works out where each position lies on a grid of LEDs after a rotation and a flip.

import { checkOneOf, refuse } from "embedded:peripheral/LED/core/check";

/** A clockwise turn, in degrees. */
export type Rotation = 0 | 90 | 180 | 270;
/** A mirroring: "" is none, "h" swaps left and right, "v" swaps top and bottom, and "hv" does both. */
export type Flip = "" | "h" | "v" | "hv";

/** How an image lies on the grid: the cell of its position (x, y) is origin + x × right + y × down. */
export interface Orientation {
	readonly rotation: Rotation;
	readonly flip: Flip;
	/** The size after rotation. */
	readonly width: number;
	readonly height: number;
	readonly origin: number;
	readonly right: number;
	readonly down: number;
}

export function orient(
	{ columns, rows }: { columns: number; rows: number },
	rotation: Rotation,
	flip: Flip,
): Orientation {
	const turn = checkOneOf("rotation", rotation, [0, 90, 180, 270]) / 90;
	if (!["", "h", "v", "hv"].includes(flip)) refuse("flip", flip, '"", "h", "v" or "hv"', RangeError);

	const last = columns * rows - 1;
	const width = turn % 2 ? rows : columns;
	const height = turn % 2 ? columns : rows;
	let origin = [0, columns - 1, last, last + 1 - columns][turn];
	let right = [1, columns, -1, -columns][turn];
	let down = [columns, -1, -columns, 1][turn];

	if (flip.includes("h")) {
		origin += (width - 1) * right;
		right = -right;
	}
	if (flip.includes("v")) {
		origin += (height - 1) * down;
		down = -down;
	}
	return { rotation, flip, width, height, origin, right, down };
}
