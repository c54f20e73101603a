import { check, refuse } from "embedded:peripheral/LED/core/check";
import type Driver from "embedded:peripheral/LED/core/Driver";

export interface LED {
	/** An index into `drivers`, 0 by default. */
	readonly driver?: number;
	/** Red, green and blue, or one channel. */
	readonly channels: readonly number[];
	readonly x?: number;
	readonly y?: number;
}

export type Layout = readonly LED[];

/** One LED's bytes in the map. A one-channel LED has its channel three times. */
export const enum At { Driver, Red, Green, Blue, From, To, Size }

/** Checks a layout against its drivers, and packs it. */
export function toMap(layout: Layout, drivers: readonly (Driver & { columns?: number })[]): Uint8Array {
	if (!Array.isArray(layout))
		refuse("layout", layout, "an array with an entry for each LED");
	const map = new Uint8Array(layout.length * At.Size), users = drivers.map(driver => new Uint16Array(driver.length));
	for (let i = 0; i < layout.length; i++) {
		const entry = `layout[${i}]`, led: LED = layout[i] ?? refuse(entry, layout[i], "{ driver, channels, x, y }");
		const { driver = 0, channels, x = 0, y = 0 } = led;
		if (!Number.isInteger(driver) || !drivers[driver])
			throw new RangeError(`${entry}.driver is ${JSON.stringify(driver)}, but the drivers are 0 to ${drivers.length - 1}: add the driver, or correct the entry`);
		if (!Array.isArray(channels) || channels.length !== 1 && channels.length !== 3)
			throw new TypeError(`${entry}.channels must be [red, green, blue] or one [channel]`);
		check(`${entry}.x`, x, -1e9, 1e9);
		check(`${entry}.y`, y, -1e9, 1e9);

		const { length, columns } = drivers[driver];
		for (let k = 0; k < channels.length; k++) {
			const channel: number = channels[k], row = (channel >> 4) + 1;
			if (columns && channel >= length && row <= 12)
				throw new RangeError(`${entry}: channel ${channel} is on CB${row}, but driver ${driver} scans ${length / 16} rows: construct it with rows: ${row} or more`);
			check(`${entry}.channels[${k}], on driver ${driver},`, channel, 0, length - 1, true);
			if (columns && channel % 16 >= columns)
				throw new RangeError(`${entry}: channel ${channel} is on CA${channel % 16 + 1}, but the part of driver ${driver} ends at CA${columns}: correct the entry or the part`);
			if (users[driver][channel])
				throw new RangeError(`${entry}: channel ${channel} of driver ${driver} is already used by layout[${users[driver][channel] - 1}]: give each its own`);
			users[driver][channel] = i + 1;
		}
		const [red, green = red, blue = red] = channels;
		map.set([driver, red, green, blue, Math.min(red, green, blue), Math.max(red, green, blue) + 1], i * At.Size);
	}
	return map;
}
