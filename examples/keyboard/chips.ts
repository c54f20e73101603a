// Reads the chips of a board file. The drivers and Pixels check the values that they take.

import type { Layout } from "embedded:peripheral/LED/Pixels";
import config from "mc/config";

export interface Chip {
	part: string;
	family: "SN3193" | "SN3218" | "SNLED2735";
	bus: "i2c" | "spi";
	address?: number;
	select?: number;
	rows?: number;
	resistor?: number;
	current?: number | number[];
}

export interface Board {
	chips: Chip[];
	layout: Layout;
}

export function checkBoard(file: unknown): Board {
	const board = file as Board;
	if (!Array.isArray(board?.chips) || !board.chips.length)
		throw new TypeError('"chips" must be an array with an entry for each chip');
	if (!Array.isArray(board.layout) || !board.layout.length)
		throw new TypeError('"layout" must be an array with an entry for each LED');
	return board;
}

/** Calls `make` for each chip, with its select pin filled in, and names the entry in any error. */
export function mapChips<T>(board: Board, make: (chip: Chip) => T): T[] {
	const selects: number[] = [...config.selects];
	return board.chips.map((chip, i) => {
		try {
			if (typeof chip?.part !== "string" || !(chip.part.startsWith("SNLED") || ["SN3218", "SN3218A", "IS31FL3218", "SN3193"].includes(chip.part)))
				throw new TypeError(`"part" must be SN3218, SN3218A, IS31FL3218, SN3193 or an SNLED2730 series part, not ${JSON.stringify(chip?.part)}`);
			if (chip.bus !== "i2c" && chip.bus !== "spi")
				throw new RangeError(`"bus" must be "i2c" or "spi", not ${JSON.stringify(chip.bus)}`);
			const select = chip.bus === "spi" ? chip.select ?? selects.shift() : undefined;
			if (chip.bus === "spi" && select === undefined)
				throw new RangeError(`"select" is needed: the manifest has pins for ${config.selects.length} chips on SPI`);
			const { part, bus, address, rows, resistor, current } = chip;
			return make({ part, family: part.startsWith("SNLED") ? "SNLED2735" : part === "SN3193" ? "SN3193" : "SN3218", bus, address, select, rows, resistor, current });
		}
		catch (error) {
			(error as Error).message = `chips[${i}]: ${(error as Error).message}`;
			throw error;
		}
	});
}
