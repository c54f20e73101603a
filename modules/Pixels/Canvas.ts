import { checkInteger, checkNumber, isNumber, refuse } from "embedded:peripheral/LED/core/check";
import type { Grid } from "embedded:peripheral/LED/Pixels/cells";
import { rgb } from "embedded:peripheral/LED/Pixels/color";
import type { Layout } from "embedded:peripheral/LED/Pixels/layout";
import { colorOfHSB, packColors, scaleColors } from "embedded:peripheral/LED/Pixels/loops";
import type { Surface } from "embedded:peripheral/LED/Pixels/Surface";

const START = "start";
const COUNT = "colors.length";
const LEDS = "colors.length / 3";
const SHARE = "share";

function checkColors(colors: Uint32Array | Int32Array | readonly number[]): void {
	if (Array.isArray(colors)) {
		for (let i = 0; i < colors.length; i++) {
			if (!isNumber(colors[i])) refuse(`colors[${i}]`, colors[i], "a number, 0xRRGGBB");
		}
	} else if (!(colors instanceof Uint32Array || colors instanceof Int32Array))
		refuse(
			"colors",
			colors,
			"a Uint32Array, an Int32Array or an array of colours, or a Uint8Array of red, green and blue",
		);
}

// `width` and `height` are declared here and not as accessors, so that a subclass may have fields of these names.
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
interface Canvas {
	/**
	 * The number of columns of LEDs, which is the largest `x` plus 1. It throws unless every `x` and `y` is an integer
	 * from 0 to 1023. An app may set a value of its own.
	 */
	width: number;
	/**
	 * The number of rows of LEDs, which is the largest `y` plus 1. It throws unless every `x` and `y` is an integer
	 * from 0 to 1023. An app may set a value of its own.
	 */
	height: number;
}

/**
 * Something to draw on: a `Pixels` or a layer. Colours are 0xRRGGBB, and most calls are as in the SDK's NeoPixel class.
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
class Canvas {
	readonly #surface: Surface;
	readonly #colors: Int32Array;
	readonly #length: number;
	#grid?: Grid;

	/** @internal */
	constructor(surface: Surface) {
		this.#surface = surface;
		this.#colors = surface.colors;
		this.#length = surface.colors.length;
	}

	/** @internal For Display and the effects. */
	static surfaceOf(pixels: Canvas): Surface {
		if (Object(pixels) !== pixels || !(#surface in pixels))
			refuse("pixels", pixels, "a Pixels, made with new Pixels({ drivers, layout })");
		return pixels.#surface;
	}

	/** The number of LEDs in the layout. */
	get length(): number {
		return this.#length;
	}

	/** The layout that the `Pixels` was given, with one entry for each LED. */
	get layout(): Layout {
		return this.#surface.layout;
	}

	/**
	 * Sets one LED's colour, 0xRRGGBB, to show at the next `update()`. An index outside 0 to `length` - 1 is ignored.
	 */
	setPixel(index: number, color: number): void {
		if (+index !== index || +color !== color) this.#refuse("index and color", index, color);
		const surface = this.#surface;
		const i = index | 0;
		const end = surface.end;
		if (index <= -1 || index >= this.#length) return surface.checkOpen();
		this.#colors[i] = color;
		// Apps call `setPixel` for every LED, so only the first LED of a frame pays for a call of `markDrawn`.
		if (!end) surface.markDrawn(i, i + 1);
		else if (i >= end) surface.end = i + 1;
		else if (i < surface.start) surface.start = i;
	}

	/** Returns the colour that is drawn on an LED, 0xRRGGBB, or `undefined` for an index outside 0 to `length` - 1. */
	getPixel(index: number): number | undefined {
		this.#surface.checkOpen();
		if (+index !== index) this.#refuse("index", index);
		return index > -1 && index < this.#length ? this.#colors[index | 0] & 0xffffff : undefined;
	}

	/**
	 * Copies 0xRRGGBB colours to the LEDs from `start` on, which is 0 by default, and throws if they do not fit.
	 * A `Uint8Array` holds three bytes for each LED instead: red, green and blue.
	 */
	setPixels(colors: Uint32Array | Int32Array | Uint8Array | readonly number[], start = 0): void {
		this.#surface.checkOpen();
		const isBytes = colors instanceof Uint8Array;
		if (!isBytes) checkColors(colors);
		else if (colors.length % 3)
			refuse(
				COUNT,
				colors.length,
				"a multiple of 3 in a Uint8Array: red, green and blue for each LED",
				RangeError,
			);
		checkInteger(START, start, 0, this.#length);
		const count = isBytes
			? checkInteger(LEDS, colors.length / 3, 0, this.#length - start)
			: checkInteger(COUNT, colors.length, 0, this.#length - start);
		if (isBytes) packColors(this.#colors, start | 0, colors, count | 0);
		else this.#colors.set(colors, start);
		this.#surface.markDrawn(start, (start + count) | 0);
	}

	/**
	 * Gives one colour, 0xRRGGBB, to `count` LEDs from `index` on, by default to all. It shows at the next `update()`.
	 */
	fill(color: number, index = 0, count: number = this.#length): void {
		if (+color !== color || +index !== index || +count !== count)
			this.#refuse("color, index and count", color, index, count);
		if (index <= -1 || index >= this.#length || count < 1) return this.#surface.checkOpen();
		const start = index | 0;
		const end = count < this.#length - start ? start + (count | 0) : this.#length;
		this.#colors.fill(color, start, end);
		this.#surface.markDrawn(start, end);
	}

	/**
	 * Returns the index of the LED at that column and row, rounded down, or -1 if there is none, which `setPixel`
	 * ignores. The layout's `x` and `y` must be integers from 0 to 1023.
	 */
	indexAt(x: number, y: number): number {
		if (+x !== x || +y !== y) this.#refuse("x and y", x, y);
		this.#grid ??= this.#surface.grid;
		const { columns, rows, cells } = this.#grid;
		return x >= 0 && y >= 0 && x < columns && y < rows ? cells[(y | 0) * columns + (x | 0)] : -1;
	}

	/**
	 * Darkens all that is drawn by a fraction from 0 (no change) to 1 (black). Repeated, any fraction above 0 reaches
	 * black.
	 */
	fadeBy(share: number): void {
		this.#surface.checkOpen();
		if (!checkNumber(SHARE, share, 0, 1)) return;
		const kept = 0x10000 - ((0x10000 * share) | 0 || 1);
		scaleColors(this.#colors, kept);
		// The effect that breathes what is drawn keeps its own copies of the colours. They fade too, or the effect
		// would take the faded colours for newly drawn ones.
		const { breath } = this.#surface;
		if (breath) {
			scaleColors(breath.full, kept);
			scaleColors(breath.left, kept);
		}
		this.#surface.markDrawn(0, this.#length);
	}

	/** Returns the 0xRRGGBB colour for red, green and blue, each of which is clamped to 0 to 255. */
	makeRGB(r: number, g: number, b: number): number {
		this.#surface.checkOpen();
		if (+r !== r || +g !== g || +b !== b) this.#refuse("r, g and b", r, g, b);
		return rgb(r, g, b);
	}

	/**
	 * Returns the 0xRRGGBB colour for a hue in degrees (0 is red), and a saturation and a brightness from 0 to 1000.
	 */
	makeHSB(h: number, s: number, b: number): number {
		this.#surface.checkOpen();
		if (+h !== h || +s !== s || +b !== b) this.#refuse("h, s and b", h, s, b);
		return colorOfHSB(h, s, b);
	}

	#refuse(names: string, ...values: number[]): never {
		this.#surface.checkOpen();
		refuse(names, values[values.findIndex(value => !isNumber(value))], values.length > 1 ? "numbers" : "a number");
	}
}

function keepOwn(canvas: Canvas, name: string, value: unknown): void {
	Object.defineProperty(canvas, name, { value, writable: true, enumerable: true, configurable: true });
}

// `width` and `height` come from the grid, until an app sets a value of its own.
Object.defineProperties(Canvas.prototype, {
	width: {
		get(this: Canvas) {
			return Canvas.surfaceOf(this).grid.columns;
		},
		set(this: Canvas, value: unknown) {
			keepOwn(this, "width", value);
		},
	},
	height: {
		get(this: Canvas) {
			return Canvas.surfaceOf(this).grid.rows;
		},
		set(this: Canvas, value: unknown) {
			keepOwn(this, "height", value);
		},
	},
});

export default Canvas;
