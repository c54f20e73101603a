// Draws on a grid of LEDs with one call for a whole picture, which is many times as fast as a call for each LED.

import { checkInteger, checkObject, isNumber, refuse } from "embedded:peripheral/LED/core/check";
import type { Image } from "embedded:peripheral/LED/draw/image";
import { drawValues, fillCells } from "embedded:peripheral/LED/draw/loops";
import Canvas from "embedded:peripheral/LED/Pixels/Canvas";
import type { Surface } from "embedded:peripheral/LED/Pixels/Surface";

export { image, type Image } from "embedded:peripheral/LED/draw/image";

const IMAGE = "image";
const IMAGE_WIDTH = "image.width";
const IMAGE_HEIGHT = "image.height";
const LONGEST_SIDE = 0x7fff;
/** A value is a byte, so it reaches no further into a palette. */
const MOST_COLORS = 256;

/** Clamps a whole number to 0 to `most`. NaN, which is what opposite infinities add up to, gives 0. */
const clip = (place: number, most: number): number => (place > 0 ? (place < most ? place | 0 : most) : 0);

function refuseNumbers(names: string[], values: number[]): never {
	const wrong = values.findIndex(isNoNumber);
	refuse(names[wrong], values[wrong], "a number");
}

const isNoNumber = (value: unknown): boolean => !isNumber(value);

function markSpan(surface: Surface, span: number): void {
	surface.markDrawn(span & 0xffff, span >> 16);
}

/**
 * The C reads only an `Int32Array` that has its buffer to itself. Any other palette is checked, and copied into one.
 */
function tableOf(palette: ArrayLike<number>, surface: Surface): Int32Array {
	if (palette instanceof Int32Array && palette.byteLength === palette.buffer.byteLength) return palette;
	if (!Array.isArray(palette) && !ArrayBuffer.isView(palette))
		refuse("image.palette", palette, "an array of colours");
	surface.palette ??= new Int32Array(MOST_COLORS);
	const table = surface.palette;
	for (let i = 0, count = clip(palette.length, MOST_COLORS); i < count; i++) {
		const color = palette[i];
		if (+color !== color) refuse(`image.palette[${i}]`, color, "a number, 0xRRGGBB or -1");
		table[i] = color;
	}
	return table;
}

/**
 * Draws an image on a `Pixels` or a layer, with its top left corner in the cell at `x` and `y`, by default 0 and 0.
 * Fractions round down. What falls outside the grid, or on a cell with no LED, is left out. It shows at the next
 * `update()`.
 */
export function drawImage(pixels: Canvas, image: Image, x = 0, y = 0): void {
	const surface = Canvas.surfaceOf(pixels);
	surface.checkOpen();
	checkObject(IMAGE, image);
	const { width, height, values, palette } = image;
	const size =
		checkInteger(IMAGE_WIDTH, width, 0, LONGEST_SIDE) * checkInteger(IMAGE_HEIGHT, height, 0, LONGEST_SIDE);
	if (!(values instanceof Uint8Array)) refuse("image.values", values, "a Uint8Array");
	if (values.length < size)
		refuse("image.values.length", values.length, `at least its width × height, ${size}`, RangeError);
	if (+x !== x || +y !== y) refuseNumbers(["x", "y"], [x, y]);
	const table = tableOf(palette, surface);

	const { columns, rows, cells } = surface.grid;
	const imageLeft = Math.floor(x);
	const imageTop = Math.floor(y);
	const left = clip(imageLeft, columns);
	const top = clip(imageTop, rows);
	const across = clip(imageLeft + width, columns) - left;
	const down = clip(imageTop + height, rows) - top;
	if (across <= 0 || down <= 0) return;

	const offset = ((top - imageTop) * width + left - imageLeft) | 0;
	const count = clip(palette.length, MOST_COLORS);
	markSpan(
		surface,
		drawValues(
			surface.colors,
			cells,
			columns,
			top * columns + left,
			across,
			down,
			values,
			width | 0,
			offset,
			table,
			count,
		),
	);
}

/**
 * Gives one colour, 0xRRGGBB, to a rectangle of cells on a `Pixels` or a layer. Fractions round down.
 * What falls outside the grid, or on a cell with no LED, is left out. It shows at the next `update()`.
 */
export function fillRect(pixels: Canvas, color: number, x: number, y: number, width: number, height: number): void {
	const surface = Canvas.surfaceOf(pixels);
	surface.checkOpen();
	if (+color !== color || +x !== x || +y !== y || +width !== width || +height !== height)
		refuseNumbers(["color", "x", "y", "width", "height"], [color, x, y, width, height]);

	const { columns, rows, cells } = surface.grid;
	const wholeX = Math.floor(x);
	const wholeY = Math.floor(y);
	const left = clip(wholeX, columns);
	const top = clip(wholeY, rows);
	const across = clip(wholeX + Math.floor(width), columns) - left;
	const down = clip(wholeY + Math.floor(height), rows) - top;
	if (across > 0 && down > 0)
		markSpan(surface, fillCells(surface.colors, cells, columns, top * columns + left, across, down, color | 0));
}
