// Reads the board file, for the flashed app and the preview alike. The manifest preloads this module, so the layout
// is in ROM. The drivers and Pixels check the values that they take.

import type { Layout, LED } from "embedded:peripheral/LED/Pixels";
import config from "mc/config";
import file from "./board" with { type: "json" };

export interface Chip {
	/** The SN3193 has no such option. */
	part?: string;
	family: "SN3193" | "SN3218" | "SNLED2735";
	bus: "i2c" | "spi";
	address?: number;
	select?: number;
	rows?: number;
	resistor?: number;
	current?: number | number[];
}

const OTHER_NAMES: Readonly<Record<string, string>> = Object.freeze({ IS31FL3193: "SN3193", CKLED2001: "SNLED27351" });

const board = file as { chips: Chip[]; layout: LED[] };
if (!Array.isArray(board?.chips) || !board.chips.length)
	throw new TypeError('"chips" must be an array with an entry for each chip');
if (!Array.isArray(board.layout) || !board.layout.length)
	throw new TypeError('"layout" must be an array with an entry for each LED');

/** Takes a number out of its quotes, in an array too. Anything else stays, to be refused by name. */
function unquote<T>(value: T): T {
	if (Array.isArray(value)) return Object.freeze(value.map(unquote)) as T;
	return typeof value === "string" && value.trim() && !isNaN(Number(value)) ? (Number(value) as T) : value;
}

export const layout: Layout = Object.freeze(
	board.layout.map(
		led =>
			led &&
			Object.freeze({
				...led,
				driver: unquote(led.driver),
				channels: unquote(led.channels),
				x: unquote(led.x),
				y: unquote(led.y),
				trim: unquote(led.trim),
			}),
	),
);

function readChip(chip: Chip, freeSelects: number[]): Chip {
	const name = String(chip?.part).trim().toUpperCase();
	const part = OTHER_NAMES[name] ?? name;
	const bus = String(chip?.bus).trim().toLowerCase();
	const family = part.startsWith("SNLED")
		? "SNLED2735"
		: part === "SN3193"
			? part
			: ["SN3218", "SN3218A", "IS31FL3218"].includes(part) && "SN3218";
	if (!family)
		throw new TypeError(
			`"part" must be SN3218, SN3218A, IS31FL3218, SN3193, IS31FL3193, CKLED2001 or an SNLED2730 series part, not ${JSON.stringify(chip?.part)}`,
		);
	if (bus !== "i2c" && bus !== "spi")
		throw new RangeError(`"bus" must be "i2c" or "spi", not ${JSON.stringify(chip.bus)}`);
	const select = bus === "spi" ? (unquote(chip.select) ?? freeSelects.shift()) : undefined;
	if (bus === "spi" && select === undefined)
		throw new RangeError(
			'"select" is needed: give it here, or add a pin for this board to config.selects in manifest.json',
		);
	return {
		part: family === "SN3193" ? undefined : part,
		family,
		bus,
		select,
		address: unquote(chip.address),
		rows: unquote(chip.rows),
		resistor: unquote(chip.resistor),
		current: unquote(chip.current),
	};
}

/** Calls `make` for each chip, with its select pin filled in, and names the entry in any error. */
export function mapChips<T>(make: (chip: Chip) => T): T[] {
	const freeSelects: number[] = [...(config.selects ?? [])];
	return board.chips.map((chip, i) => {
		try {
			return make(readChip(chip, freeSelects));
		} catch (error) {
			(error as Error).message = `chips[${i}]: ${(error as Error).message}`;
			throw error;
		}
	});
}
