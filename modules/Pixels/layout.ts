// The types of a layout, its checks, and the packed form of it that the loops read.

import { checkInteger, checkNumber, describe, isNumber, refuse } from "embedded:peripheral/LED/core/check";
import type { Shape } from "embedded:peripheral/LED/core/Chip";

/** One LED of a layout: which channels it is wired to, and where it is. */
export interface LED {
	/** Which chip the LED is on, as an index into `drivers`. The default is 0. */
	readonly driver?: number;
	/**
	 * The chip's channels that the LED is wired to: `[channel]`, `[red, green, blue]` or `[red, green, blue, white]`.
	 * Put `null` for a colour that the LED lacks. An LED with one channel shows the largest of red, green and blue.
	 */
	readonly channels: readonly (number | null)[];
	/**
	 * The LED's position from the left. Effects take any unit. `indexAt`, `Display` and `text` need an integer from 0
	 * to 1023.
	 */
	readonly x?: number;
	/**
	 * The LED's position from the top. Effects take any unit. `indexAt`, `Display` and `text` need an integer from 0 to
	 * 1023.
	 */
	readonly y?: number;
	/**
	 * Multiplies the LED's light, after gamma, by 0 to 1 (the default). Give one factor, or an array with one for each
	 * of `channels`.
	 */
	readonly trim?: number | readonly (number | null)[];
}

/**
 * A list with one entry for each LED. An LED's place in the list is its index in `setPixel` and the other drawing
 * calls.
 */
export type Layout = readonly LED[];

/**
 * Channel numbers that no chip has. In packed wiring, NONE stands for a colour that the LED lacks. SINGLE in green's
 * place means a one-channel LED, whose channel is in blue's place.
 */
export const enum Channel {
	SINGLE = 254,
	NONE = 255,
}

export const enum Indicator {
	NONE = -1,
}

/** A balance factor has this many binary places. */
export const enum Balance {
	BITS = 22,
	HALF = 1 << 21,
}

/** A driver's LEDs lie from `start` up to `end` in the layout, perhaps among the LEDs of other drivers. */
export interface Span {
	start: number;
	end: number;
}

export interface Packed {
	/** For each LED, an integer whose four bytes, from the top, are its driver and its red, green and blue channels. */
	wiring: Int32Array;
	/** Each LED's white channel, if any has one. */
	whites?: Uint8Array;
	spans: Span[];
}

interface Chip extends Span {
	length: number;
	columns?: number;
	/** For each channel, 1 plus the index of the layout's entry that uses it, or 0 if the channel is free. */
	users: Uint16Array;
}

/** Checks a layout against its drivers, and packs it. */
export function packLayout(layout: Layout, shapes: readonly Shape[]): Packed {
	if (!Array.isArray(layout)) refuse("layout", layout, "an array with an entry for each LED");
	const chips = shapes.map(({ length, columns }): Chip => ({
		length,
		columns,
		users: new Uint16Array(length),
		start: layout.length,
		end: 0,
	}));
	const wiring = new Int32Array(layout.length);
	let whites;
	let i = 0;
	try {
		for (; i < layout.length; i++) {
			wiring[i] = packLED(layout[i], i, chips);
			if (layout[i].channels.length === 4) {
				whites ??= new Uint8Array(layout.length).fill(Channel.NONE);
				whites[i] = layout[i].channels[3] ?? Channel.NONE;
			}
		}
	} catch (error) {
		(error as Error).message = `layout[${i}]${(error as Error).message}`;
		throw error;
	}
	return { wiring, whites, spans: chips.map(({ start, end }) => ({ start, end })) };
}

/** Calls `take` for each channel that has a trim. The layout must have been checked. */
export function forEachTrim(layout: Layout, take: (driver: number, channel: number, factor: number) => void): void {
	for (let i = 0; i < layout.length; i++) {
		if (layout[i].trim === undefined) continue;
		const { driver = 0, channels, trim } = layout[i];
		for (let k = 0; k < channels.length; k++) {
			const channel = channels[k];
			if (channel !== null) take(driver, channel, isNumber(trim) ? trim : trim![k]!);
		}
	}
}

// `packLayout` puts the entry's name, as in "layout[3]", before each message below. That name is slow to make, so it is
// made only for an error.

function packLED(led: LED, index: number, chips: Chip[]): number {
	const { driver = 0, channels, x = 0, y = 0, trim } = led ?? refuse("", led, "{ driver, channels, x, y }");
	if ((driver | 0) !== driver || !chips[driver])
		throw new RangeError(
			`.driver is ${describe(driver)}, but the drivers are 0 to ${chips.length - 1}: add the driver, or correct the entry`,
		);
	const count = Array.isArray(channels) ? channels.length : 0;
	if (count !== 3 && count !== 1 && count !== 4)
		refuse(
			".channels",
			channels,
			"one [channel], [red, green, blue] or [red, green, blue, white], with null for a colour that it lacks",
		);
	if ((x | 0) !== x) checkNumber(".x", x, -1e9, 1e9);
	if ((y | 0) !== y) checkNumber(".y", y, -1e9, 1e9);
	if (trim !== undefined) checkTrim(trim, channels);

	const chip = chips[driver];
	const { length, columns, users } = chip;
	if (!chip.end) chip.start = index;
	chip.end = index + 1;
	let wired = false;
	for (let k = 0, channel; k < count; k++) {
		channel = channels[k];
		if (channel === null) continue;
		if ((channel | 0) !== channel || channel < 0 || channel >= length || (columns && channel % 16 >= columns))
			refuseChannel(channels, k, driver, chip);
		if (users[channel])
			throw new RangeError(
				`: channel ${channel} of driver ${driver} is already used by layout[${users[channel] - 1}]: give each its own`,
			);
		users[channel] = index + 1;
		wired = true;
	}
	if (!wired) throw new TypeError(".channels must have a channel, not only null: leave the entry out");
	if (count === 1) return (driver << 24) | (Channel.NONE << 16) | (Channel.SINGLE << 8) | channels[0]!;
	return (
		(driver << 24) |
		((channels[0] ?? Channel.NONE) << 16) |
		((channels[1] ?? Channel.NONE) << 8) |
		(channels[2] ?? Channel.NONE)
	);
}

function checkTrim(trim: Required<LED>["trim"], channels: LED["channels"]): void {
	if (!Array.isArray(trim)) {
		checkNumber(".trim", trim as number, 0, 1);
		return;
	}
	if (trim.length !== channels.length)
		refuse(".trim", trim, `one factor, or ${channels.length}: one for each of its channels`, RangeError);
	for (let k = 0; k < trim.length; k++) {
		if (channels[k] !== null) checkNumber(`.trim[${k}]`, trim[k], 0, 1);
	}
}

/** What may be wrong with a layout that runs past its chip's last channel. */
function adviceOnGrids(isRGB: boolean, isMatrix: boolean): string {
	const order = '. An RGB LED takes three channels: if each of yours has one, give strip or grid order: "W"';
	const stride = ". A grid leaves 16 channels for each row: if yours follow one another, give it its width as stride";
	// On a matrix an RGB LED's channels must share a column, which another stride would undo.
	const join =
		". A chip has four rows of RGB LEDs: for more, join two grids, as in grid({ width: 8, height: 4, start: 8, y: 4 }), or use more chips";
	if (!isRGB) return stride;
	return order + (isMatrix ? join : stride);
}

function refuseChannel(channels: LED["channels"], place: number, driver: number, { length, columns }: Chip): never {
	const channel = channels[place]!;
	const row = (channel >> 4) + 1;
	const name = `.channels[${place}], on driver ${driver},`;
	const hint = adviceOnGrids(channels.length > 1, !!columns);
	if (columns && channel >= length && row <= 12)
		throw new RangeError(
			`: channel ${channel} is on CB${row}, but driver ${driver} scans ${length / 16} rows: construct it with rows: ${row} or more${hint}`,
		);
	if (channel >= length)
		throw new RangeError(`${name} must be an integer from 0 to ${length - 1}, not ${describe(channel)}${hint}`);
	checkInteger(name, channel, 0, length - 1);
	throw new RangeError(
		`: channel ${channel} is on CA${(channel % 16) + 1}, but the part of driver ${driver} ends at CA${columns}: correct the entry or the part`,
	);
}
