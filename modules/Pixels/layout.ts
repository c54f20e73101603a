import { checkInteger, checkNumber, describe, refuse } from "embedded:peripheral/LED/core/check";
import type { Port } from "embedded:peripheral/LED/core/Port";

export interface LED {
	/** An index into `drivers`, 0 by default. */
	readonly driver?: number;
	/** Red, green and blue, or one channel. */
	readonly channels: readonly number[];
	readonly x?: number;
	readonly y?: number;
}

export type Layout = readonly LED[];

/** No chip has this channel. In green's place it marks a one-channel LED. */
export const enum Channel { SINGLE = 254 }

interface Chip {
	length: number;
	columns?: number;
	/** For each channel, the entry that uses it, plus 1. */
	users: Uint16Array;
}

/** Checks a layout against its drivers, and packs each LED in an integer: driver, red, green and blue, from the top. */
export function packLayout(layout: Layout, ports: readonly Port[]): Int32Array {
	if (!Array.isArray(layout))
		refuse("layout", layout, "an array with an entry for each LED");
	const chips = ports.map(({ shape }): Chip => ({ length: shape.length, columns: shape.columns, users: new Uint16Array(shape.length) }));
	const packed = new Int32Array(layout.length);
	for (let i = 0; i < layout.length; i++) {
		try {
			packed[i] = packLED(layout[i], i, chips);
		}
		catch (error) {
			(error as Error).message = `layout[${i}]${(error as Error).message}`;
			throw error;
		}
	}
	return packed;
}

// The messages below follow the entry's name, which is slow to make and so is made only for an error.

function packLED(led: LED, index: number, chips: Chip[]): number {
	const { driver = 0, channels, x = 0, y = 0 } = led ?? refuse("", led, "{ driver, channels, x, y }");
	if ((driver | 0) !== driver || !chips[driver])
		throw new RangeError(`.driver is ${describe(driver)}, but the drivers are 0 to ${chips.length - 1}: add the driver, or correct the entry`);
	if (!Array.isArray(channels) || channels.length !== 1 && channels.length !== 3)
		refuse(".channels", channels, "[red, green, blue] or one [channel]");
	checkNumber(".x", x, -1e9, 1e9);
	checkNumber(".y", y, -1e9, 1e9);

	const { length, columns, users } = chips[driver];
	for (let k = 0; k < channels.length; k++) {
		const channel: number = channels[k];
		if ((channel | 0) !== channel || channel < 0 || channel >= length || columns && channel % 16 >= columns)
			refuseChannel(channels, k, driver, chips[driver]);
		if (users[channel])
			throw new RangeError(`: channel ${channel} of driver ${driver} is already used by layout[${users[channel] - 1}]: give each its own`);
		users[channel] = index + 1;
	}
	return driver << 24 | channels[0] << 16 | (channels.length === 1 ? Channel.SINGLE << 8 : channels[1] << 8 | channels[2]);
}

function refuseChannel(channels: readonly number[], place: number, driver: number, { length, columns }: Chip): never {
	const channel = channels[place], row = (channel >> 4) + 1, name = `.channels[${place}], on driver ${driver},`;
	const hint = channels.length > 1 ? '. An RGB LED takes three channels: if each of yours has one, give strip or grid order: "W"' : "";
	if (columns && channel >= length && row <= 12)
		throw new RangeError(`: channel ${channel} is on CB${row}, but driver ${driver} scans ${length / 16} rows: construct it with rows: ${row} or more${hint}`);
	if (channel >= length)
		throw new RangeError(`${name} must be an integer from 0 to ${length - 1}, not ${describe(channel)}${hint}`);
	checkInteger(name, channel, 0, length - 1);
	throw new RangeError(`: channel ${channel} is on CA${channel % 16 + 1}, but the part of driver ${driver} ends at CA${columns}: correct the entry or the part`);
}
