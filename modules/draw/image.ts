import { checkInteger, checkObject, refuse } from "embedded:peripheral/LED/core/check";

/** A picture for `drawImage`. Make one with `image()`, or write your own and change its `values` for each frame. */
export interface Image {
	/** The number of columns. */
	readonly width: number;
	/** The number of rows. */
	readonly height: number;
	/** For each cell, row by row from the top left: an index into `palette`. */
	readonly values: Uint8Array;
	/**
	 * Colours, 0xRRGGBB. An entry of -1, or an index past the end, is see-through. An `Int32Array`, as from
	 * `palette()`, is the fastest.
	 */
	readonly palette: ArrayLike<number>;
}

/** This value lies past the end of every palette that `image` makes. */
const SEE_THROUGH = 255;

/**
 * Returns an image with a string for each row and a character for each cell, as in
 * `image([".r.", "rrr"], { r: 0xFF0000 })`. A character that `colors` lacks is see-through. Call it in a preloaded
 * module, and the image takes no RAM.
 */
export function image(rows: readonly string[], colors: Readonly<Record<string, number>>): Image {
	if (!Array.isArray(rows)) refuse("rows", rows, "an array of strings");
	checkObject("colors", colors);
	const characters = Object.keys(colors);
	const palette = new Int32Array(checkInteger("the number of colors", characters.length, 0, SEE_THROUGH));
	characters.forEach((character, i) => {
		if ([...character].length !== 1) refuse("a key of colors", character, "one character", RangeError);
		palette[i] = checkInteger(`colors["${character}"]`, colors[character], -1, 0xffffff);
	});

	const cellsOf = (y: number): string[] =>
		typeof rows[y] === "string" ? [...rows[y]] : refuse(`rows[${y}]`, rows[y], "a string");
	const width = rows.length && cellsOf(0).length;
	const values = new Uint8Array(width * rows.length).fill(SEE_THROUGH);
	for (let y = 0; y < rows.length; y++) {
		const cells = cellsOf(y);
		if (cells.length !== width)
			refuse(`rows[${y}]`, rows[y], `${width} characters long, as the first row is`, RangeError);
		cells.forEach((character, x) => {
			if (Object.hasOwn(colors, character)) values[y * width + x] = characters.indexOf(character);
		});
	}
	return Object.freeze({ width, height: rows.length, values, palette });
}
