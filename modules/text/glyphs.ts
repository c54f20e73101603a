// Checks the glyphs that an app gives to `text()`, and adds them to a font.

import { checkObject, refuse } from "embedded:peripheral/LED/core/check";
import { columnOf, type Font } from "embedded:peripheral/LED/text/fonts";

/**
 * An app's own glyphs. Each key is one character, and its value is the rows from the top, with "#" for lit and "."
 * for dark.
 */
export type Glyphs = Readonly<Record<string, readonly string[]>>;

/** A font keeps the place of each glyph in 16 bits. */
const MOST_COLUMNS = 0xffff;

function checkGlyph(character: string, rows: readonly string[], height: number): void {
	const name = `glyphs["${character}"]`;
	if ([...character].length !== 1)
		refuse("a key of glyphs", character, `one code point, where this has ${[...character].length}`, RangeError);
	if (!Array.isArray(rows) || rows.length !== height)
		refuse(
			name,
			rows,
			`an array of ${height} rows, as font ${height} has`,
			Array.isArray(rows) ? RangeError : TypeError,
		);
	rows.forEach((row, y) => {
		if (typeof row !== "string" || [...row].some(cell => cell !== "#" && cell !== "." && cell !== " "))
			refuse(`${name}[${y}]`, row, 'a string with "#" for lit and "." for dark');
		if (row.length !== rows[0].length || row.length > 255)
			refuse(`${name}[${y}]`, row, "as long as the first row, and at most 255 long", RangeError);
	});
}

/** Returns a copy of `font` with the app's glyphs after the built-in ones. */
export function withGlyphs(font: Font, glyphs: Glyphs): Font {
	checkObject("glyphs", glyphs);
	const entries = Object.entries(glyphs);
	entries.forEach(([character, rows]) => checkGlyph(character, rows, font.height));

	const width = entries.reduce((sum, [, rows]) => sum + rows[0].length, 0);
	const room = MOST_COLUMNS - font.columns.length;
	if (width > room) refuse("the width of all glyphs together", width, `at most ${room} columns`, RangeError);

	const columns = new Uint8Array(font.columns.length + width);
	const starts = new Uint16Array(font.starts.length + entries.length);
	columns.set(font.columns);
	starts.set(font.starts);
	let end = font.columns.length;
	entries.forEach(([, rows], i) => {
		for (let x = 0; x < rows[0].length; x++, end++) columns[end] = columnOf(rows, x);
		starts[font.starts.length + i] = end;
	});
	return {
		height: font.height,
		columns,
		starts,
		codes: [...font.codes, ...entries.map(([character]) => character.codePointAt(0)!)],
	};
}
