import { refuse } from "embedded:peripheral/LED/core/check";
import { BOX, type Font } from "embedded:peripheral/LED/text/fonts";

const STRING = "string";

/** What `glyphAt` returns for the second half of a surrogate pair, and beyond the end of the string. */
const enum Glyph {
	NONE = -1,
	END = -2,
}

// XS allocates a wrapper to read any property of a string, even a method or the length. In a stripped build XS also
// allocates to read a built-in method's `call`. So `call` is bound once, at preload.
const { codePointAt } = String.prototype;
const codeAt = codePointAt.call.bind(codePointAt) as (string: string, index: number) => number | undefined;

/** Returns the number of the glyph for the character at `index`, or a `Glyph`. `codes` is the font's `codes`. */
function glyphAt(string: string, index: number, codes: readonly number[]): number {
	const code = codeAt(string, index);
	if (code === undefined) return Glyph.END;
	// If `codes` holds only the built-in degree sign, the app has replaced no ASCII glyph, and the search is skipped.
	const isASCII = code >= 32 && code <= 126;
	const own = isASCII && codes.length === 1 ? -1 : codes.lastIndexOf(code);
	if (own >= 0) return BOX + 1 + own;
	if (isASCII) return code - 32;

	// A code from 0xDC00 to 0xDFFF that follows the start of a surrogate pair is that pair's second half.
	return code >> 10 === 0xdc00 >> 10 && codeAt(string, index - 1)! > 0xffff ? Glyph.NONE : BOX;
}

/** A string in a font, as columns of bits. The columns are not stored, so a long string takes no extra memory. */
export default class Line {
	readonly #font: Font;
	#string = "";
	#width = 0;
	// The first character in view at the last read, and its column. They save measuring all that has scrolled by.
	#first = 0;
	#firstColumn = 0;

	constructor(font: Font, string: string) {
		this.#font = font;
		this.string = string;
	}

	get width(): number {
		return this.#width;
	}

	get string(): string {
		return this.#string;
	}

	set string(string: string) {
		if (typeof string !== STRING) refuse(STRING, string, "a string");
		if (string === this.#string) return;
		const { starts, codes } = this.#font;
		let width = 0;
		for (let i = 0, glyph = 0; glyph !== Glyph.END; i++) {
			glyph = glyphAt(string, i, codes);
			if (glyph >= 0) width += starts[glyph + 1] - starts[glyph] + 1;
		}
		this.#string = string;
		// Each glyph was counted with an empty column after it, which the last glyph does not need.
		this.#width = width && width - 1;
		this.#rewind();
	}

	/** Fills `view` with the columns from `from` on, which may lie before the first or after the last. */
	read(view: Uint8Array, from: number): void {
		if (from < this.#firstColumn) this.#rewind();
		const { starts, columns, codes } = this.#font;
		const end = view.length;
		view.fill(0);
		for (let i = this.#first, x = this.#firstColumn - from, glyph; x < end; i++) {
			glyph = glyphAt(this.#string, i, codes);
			if (glyph === Glyph.END) break;
			if (glyph === Glyph.NONE) continue;
			if (x <= 0) {
				this.#first = i;
				this.#firstColumn = from + x;
			}
			for (let column = starts[glyph], last = starts[glyph + 1]; column < last; column++, x++) {
				if (x >= 0 && x < end) view[x] = columns[column];
			}
			x++;
		}
	}

	#rewind(): void {
		this.#first = 0;
		this.#firstColumn = 0;
	}
}
