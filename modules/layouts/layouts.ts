// Ready-made layouts for a `Pixels`: strips, grids and some boards.

import { checkInteger, checkNumber, checkOneOf } from "embedded:peripheral/LED/core/check";
import { orient, type Flip, type Rotation } from "embedded:peripheral/LED/Display/orientation";
import type { Layout, LED } from "embedded:peripheral/LED/Pixels/layout";

const ORDERS = Object.freeze(["RGB", "RBG", "GRB", "GBR", "BRG", "BGR", "W"] as const);

/** The colours of an LED's three channels, from the lowest channel up, or "W" for an LED with one channel. */
export type Order = (typeof ORDERS)[number];

/** The options that `strip()` and `grid()` both take. */
export interface Options {
	/**
	 * The colours of each LED's three channels, from the lowest channel up, by default "RGB". Use "W" for LEDs with one
	 * channel each.
	 */
	order?: Order;
	/** Which chip the LEDs are on, as an index into the `drivers` of the `Pixels`. The default is 0. */
	driver?: number;
	/** The lowest channel of the first LED, from 0 (the default) to 191. */
	start?: number;
	/** The position of the leftmost LEDs, by default 0. Each column is 1 further right. */
	x?: number;
	/** The position of the top LEDs, by default 0. Each row is 1 further down. */
	y?: number;
	/**
	 * Multiplies every LED's light by 0 to 1 (the default). Give one factor, or `[red, green, blue]`, whatever the
	 * `order`.
	 */
	trim?: LED["trim"];
}

/** The options of `strip()`. Only `length` is required. */
interface StripOptions extends Options {
	/** The number of LEDs, from 1 to 192. */
	length: number;
}

/** Returns the layout of a row of LEDs, on channels that follow one another. */
export function strip(options: StripOptions): Layout {
	// A strip has the same channels as a grid one column wide, so it is made as one and then laid on its side.
	const column = grid({
		...options,
		width: 1,
		height: checkInteger("length", options?.length, 1, 192),
		stride: 1,
		rotation: 0,
		flip: "",
	});
	return freeze(column.map((led, i) => ({ ...led, x: led.x! + i, y: column[0].y })));
}

/** The options of `grid()`. `width` and `height` are required. */
interface GridOptions extends Options {
	/**
	 * The number of LEDs in a row, as they are wired, before any rotation. It is at least 1, and must fit in `stride`.
	 */
	width: number;
	/** The number of rows of LEDs, as they are wired, before any rotation, from 1 to 192. */
	height: number;
	/**
	 * The number of channels from one row of the chip to the next, from 1 to 192. The default, 16, suits the SNLED2735.
	 */
	stride?: number;
	/** Turns what is drawn by x and y clockwise, by 0 (the default), 90, 180 or 270 degrees. */
	rotation?: Rotation;
	/**
	 * Mirrors what is drawn, before the rotation: "" (the default) for none, "h" for left and right, "v" for top and
	 * bottom, or "hv".
	 */
	flip?: Flip;
}

/**
 * Returns the layout of a matrix of LEDs, row by row. An LED takes one column of the chip and, if it is RGB, three of
 * its rows.
 */
export function grid(options: GridOptions): Layout {
	const stride = checkInteger("stride", options?.stride ?? 16, 1, 192);
	const start = checkInteger("start", options?.start ?? 0, 0, 191);
	const width = checkInteger("width", options?.width, 1, stride - (start % stride));
	const height = checkInteger("height", options.height, 1, 192);
	const { order = "RGB", driver = 0, x = 0, y = 0, trim, rotation = 0, flip = "" } = options;
	checkOneOf("order", order, ORDERS);
	checkNumber("x", x, -1e9, 1e9);
	checkNumber("y", y, -1e9, 1e9);

	const offsets = order === "W" ? [0] : ["R", "G", "B"].map(color => order.indexOf(color) * stride);
	const trimmed = trim === undefined ? {} : { trim: Array.isArray(trim) ? Object.freeze([...trim]) : trim };
	const turned = orient({ columns: width, rows: height }, rotation, flip);
	const layout = new Array<LED | undefined>(width * height).fill(undefined);
	for (let down = 0; down < turned.height; down++) {
		for (let across = 0; across < turned.width; across++) {
			const led = turned.origin + across * turned.right + down * turned.down;
			const first = start + (led % width) + Math.floor(led / width) * order.length * stride;
			layout[led] = {
				driver,
				channels: offsets.map(offset => first + offset),
				x: x + across,
				y: y + down,
				...trimmed,
			};
		}
	}
	return freeze(layout as LED[]);
}

// Freezes a layout with its LEDs and their channels, so that a preloaded layout stays in ROM.
function freeze<T extends LED>(layout: T[]): readonly T[] {
	layout.forEach(led => Object.freeze(Object.freeze(led).channels));
	return Object.freeze(layout);
}

/** An LED that has one channel and one fixed colour. */
interface ColoredLED extends LED {
	/** The colour in which the LED shines, 0xRRGGBB. */
	readonly color: number;
}

/**
 * The layout of Pimoroni's PiGlow: three arms of six LEDs, each from the tip inward red, orange, yellow, green, blue
 * and white.
 */
export const piglow: readonly ColoredLED[] = freeze(
	[6, 7, 8, 5, 4, 9, 17, 16, 15, 13, 11, 10, 0, 1, 2, 3, 14, 12].map((channel, i) => {
		const ring = i % 6;
		const radius = 20 - 3.2 * ring;
		const angle = ((Math.floor(i / 6) * 120 + ring * (14 + 2.5 * ring)) * Math.PI) / 180;
		return {
			channels: [channel],
			x: Math.round(20 + radius * Math.sin(angle)),
			y: Math.round(20 - radius * Math.cos(angle)),
			color: [0xff0000, 0xff7000, 0xffe000, 0x00ff00, 0x0040ff, 0xffffff][ring],
		};
	}),
);

function displayOTron(order: Order): Layout {
	const zones = [6, 3, 0].flatMap((start, i) => strip({ length: 1, order, start, x: 1 + 3 * i }));
	return freeze([...zones, ...strip({ length: 9, order: "W", start: 9, y: 1 })]);
}

/**
 * The layout of the Display-o-Tron 3000: the left, middle and right of the backlight, then the nine LEDs of the bar
 * graph.
 */
export const displayOTron3000: Layout = displayOTron("RGB");

/** The layout of the first batch of the Display-o-Tron 3000, which has green and blue swapped. */
export const displayOTron3000FirstBatch: Layout = displayOTron("RBG");

/** The layout of the Display-o-Tron HAT: the six zones of its backlight, from the left. */
export const displayOTronHAT: Layout = strip({ length: 6, order: "BGR" });
