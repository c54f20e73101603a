import { checkInteger, checkNumber, checkOneOf } from "embedded:peripheral/LED/core/check";
import type { Layout, LED } from "embedded:peripheral/LED/Pixels/layout";

const ORDERS = Object.freeze(["RGB", "RBG", "GRB", "GBR", "BRG", "BGR", "W"] as const);

/** The colours of an LED's channels from the lowest up, or "W" for one channel. */
export type Order = (typeof ORDERS)[number];

export interface Options {
	order?: Order;
	driver?: number;
	/** The first LED's lowest channel, and its position. */
	start?: number;
	x?: number;
	y?: number;
	/** For every LED. */
	trim?: LED["trim"];
}

/** LEDs in a row, on channels that follow one another. */
export function strip(options: Options & { length: number }): Layout {
	// A matrix one column wide has the same channels.
	const column = grid({ ...options, width: 1, height: checkInteger("length", options?.length, 1, 192), stride: 1 });
	return freeze(column.map((led, i) => ({ ...led, x: led.x! + i, y: column[0].y })));
}

/**
 * LEDs in a matrix, row by row. An LED takes one column of the chip and, if it is RGB, three rows.
 * `stride` is the number of channels in a row of the chip.
 */
export function grid(options: Options & { width: number, height: number, stride?: number }): Layout {
	const stride = checkInteger("stride", options?.stride ?? 16, 1, 192);
	const start = checkInteger("start", options?.start ?? 0, 0, 191);
	const width = checkInteger("width", options?.width, 1, stride - start % stride), height = checkInteger("height", options.height, 1, 192);
	const { order = "RGB", driver = 0, x = 0, y = 0, trim } = options;
	checkOneOf("order", order, ORDERS);
	checkNumber("x", x, -1e9, 1e9);
	checkNumber("y", y, -1e9, 1e9);
	const offsets = order === "W" ? [0] : ["R", "G", "B"].map(color => order.indexOf(color) * stride);
	const trimmed = trim === undefined ? {} : { trim: Array.isArray(trim) ? Object.freeze([...trim]) : trim };
	return freeze(Array.from({ length: width * height }, (_, i) => {
		const column = i % width, row = Math.floor(i / width), first = start + column + row * order.length * stride;
		return { driver, channels: offsets.map(offset => first + offset), x: x + column, y: y + row, ...trimmed };
	}));
}

// Frozen throughout, so that a preloaded layout lives in ROM.
function freeze<T extends LED>(layout: T[]): readonly T[] {
	layout.forEach(led => Object.freeze(Object.freeze(led).channels));
	return Object.freeze(layout);
}

/** Pimoroni's PiGlow: three arms of six one-colour LEDs, each from the tip inward. `color` is the LED's own. */
export const piglow: readonly (LED & { readonly color: number })[] = freeze([
	6, 7, 8, 5, 4, 9, 17, 16, 15, 13, 11, 10, 0, 1, 2, 3, 14, 12,
].map((channel, i) => {
	const ring = i % 6, radius = 20 - 3.2 * ring, angle = (Math.floor(i / 6) * 120 + ring * (14 + 2.5 * ring)) * Math.PI / 180;
	return {
		channels: [channel], x: Math.round(20 + radius * Math.sin(angle)), y: Math.round(20 - radius * Math.cos(angle)),
		color: [0xFF0000, 0xFF7000, 0xFFE000, 0x00FF00, 0x0040FF, 0xFFFFFF][ring],
	};
}));

function displayOTron(order: Order): Layout {
	const zones = [6, 3, 0].flatMap((start, i) => strip({ length: 1, order, start, x: 1 + 3 * i }));
	return freeze([...zones, ...strip({ length: 9, order: "W", start: 9, y: 1 })]);
}

/** The Display-o-Tron 3000: the left, middle and right of the backlight, then the nine LEDs of the bar graph. */
export const displayOTron3000: Layout = displayOTron("RGB");

/** Its first batch, which swaps green and blue. */
export const displayOTron3000FirstBatch: Layout = displayOTron("RBG");

/** The Display-o-Tron HAT: six zones from the left. */
export const displayOTronHAT: Layout = strip({ length: 6, order: "BGR" });
