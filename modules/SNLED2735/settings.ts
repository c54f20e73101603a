// The SNLED2730 series' parts and own settings, from what an app gives to the values of the registers.

import { checkBoolean, checkNumber, refuse } from "embedded:peripheral/LED/core/check";
import { Value } from "embedded:peripheral/LED/SNLED2735/registers";

export interface Part {
	readonly columns: number;
	readonly rows: number;
	/** Whether the part lacks SPI, the shutdown pin (SDB) and the reset pin (SYSRST). */
	readonly i2cOnly?: boolean;
}

export const PARTS = Object.freeze({
	SNLED2735: Object.freeze({ columns: 16, rows: 12 }),
	SNLED27351: Object.freeze({ columns: 16, rows: 12 }),
	SNLED27352: Object.freeze({ columns: 12, rows: 12 }),
	SNLED2734: Object.freeze({ columns: 15, rows: 3 }),
	SNLED27341: Object.freeze({ columns: 16, rows: 6 }),
	SNLED27342: Object.freeze({ columns: 16, rows: 12, i2cOnly: true }),
	CKLED2001: Object.freeze({ columns: 16, rows: 12 }),
});

/** The bits of the de-ghost register, 13h. */
const DEGHOST = Object.freeze({
	/** Whether the columns (the CA pins) are de-ghosted in the chip's latch time. The default is `true`. */
	columnsOnLatch: 0x80,
	/** Whether the columns (the CA pins) are de-ghosted in the chip's scan time. The default is `true`. */
	columnsOnScan: 0x20,
	/** Whether the rows (the CB pins) are de-ghosted in the chip's latch time. The default is `true`. */
	rowsOnLatch: 0x08,
	/** Whether the rows (the CB pins) are de-ghosted in the chip's scan time. The default is `true`. */
	rowsOnScan: 0x02,
});
/** The bits of the slew rate register, 16h. */
const SLEW = Object.freeze({
	/** Whether the columns (the CA pins) switch with softened edges. The default is `true`. */
	columns: 0x80,
	/** Whether the rows (the CB pins) switch with softened edges. The default is `true`. */
	rows: 0x40,
});

/** One step of a row's current, in mA. */
export const CURRENT_STEP = 0.157;

type Bits = Readonly<Record<string, number>>;
/** One boolean for a whole group of switches, or an object that sets some of them and leaves the rest. */
type Switches<B> = boolean | { [name in keyof B]?: boolean };

/** The settings that only the SNLED2730 series has. They act at once, and `null` leaves one as it is. */
export interface OwnSettings {
	/**
	 * The current of a lit LED while its row has its turn, from 0 to 40 mA, by default 20. It is rounded to a step of
	 * 0.157 mA. Give one number, or an array with one for each row.
	 */
	current?: number | readonly number[];
	/**
	 * Whether the chip prevents ghosting, the faint glow of LEDs that should be dark. The default is `true`.
	 * An object sets its four switches one by one.
	 */
	deghost?: Switches<typeof DEGHOST>;
	/**
	 * Whether the chip starts its channels' pulses at different moments, which evens out the load on the supply. The
	 * default is `true`.
	 */
	stagger?: boolean;
	/**
	 * Whether the outputs switch with softened edges, which makes less electrical noise. The default is `true`.
	 * An object sets this for `columns` and `rows` separately.
	 */
	slew?: Switches<typeof SLEW>;
}

/** A full set of checked settings, as register values. It never changes once it is made. */
export interface Setup {
	/** The current step of each scanned row, or where one current was given, of all twelve. */
	readonly steps: Uint8Array;
	readonly byRow: boolean;
	readonly deghost: number;
	readonly stagger: boolean;
	readonly slew: number;
}

export const DEFAULTS: Setup = Object.freeze({
	steps: checkCurrent(20, 12),
	byRow: false,
	deghost: 0xaa,
	stagger: true,
	slew: 0xc0,
});

/** `base` with the changes that `settings` names, or `base` itself if it names none. */
export function changeSetup(base: Setup, { current, deghost, stagger, slew }: OwnSettings, rows: number): Setup {
	if (!isGiven(current ?? deghost ?? stagger ?? slew)) return base;
	return {
		steps: isGiven(current) ? checkCurrent(current, rows) : base.steps,
		byRow: isGiven(current) ? Array.isArray(current) : base.byRow,
		deghost: changeBits("deghost", deghost, DEGHOST, base.deghost),
		stagger: checkBoolean("stagger", stagger ?? base.stagger),
		slew: changeBits("slew", slew, SLEW, base.slew),
	};
}

export function settingsOf({ steps, byRow, deghost, stagger, slew }: Setup): Required<OwnSettings> {
	// Multiplying before dividing gives each current as its shortest decimal.
	const milliamps = (step: number): number => (step * 157) / 1000;
	return {
		current: byRow ? Array.from(steps, milliamps) : milliamps(steps[0]),
		deghost: switchesOf(DEGHOST, deghost),
		stagger,
		slew: switchesOf(SLEW, slew),
	};
}

/** The values of registers 13h to 16h. */
export function registersOf({ deghost, stagger, slew }: Setup, rows: number): Uint8Array {
	return Uint8Array.of(deghost, 12 - rows, stagger ? Value.STAGGER : 0, slew);
}

/** The bytes of the chip's page of currents, one for each scanned row. */
export function stepsOf({ steps }: Setup, rows: number): Uint8Array {
	return steps.subarray(0, rows);
}

function isGiven<T>(value: T | null | undefined): value is T {
	return value !== undefined && value !== null;
}

function checkCurrent(current: number | readonly number[], rows: number): Uint8Array {
	if (!Array.isArray(current)) return new Uint8Array(12).fill(stepOf("current", current as number));
	// QMK's boards list twelve, however many rows they scan.
	if (current.length < rows || current.length > 12)
		refuse("current.length", current.length, `${rows < 12 ? `${rows} to ` : ""}12, one for each row`, RangeError);
	return Uint8Array.from(current, (each, row) => stepOf(`current[${row}]`, each)).slice(0, rows);
}

function stepOf(name: string, current: number): number {
	// In doubles, 255 × CURRENT_STEP is just above 40.035, and would fail the check.
	const step =
		current === 255 * CURRENT_STEP ? 255 : Math.round(checkNumber(name, current, 0, 40.035, "mA") / CURRENT_STEP);
	// Steps 1 to 3 all give the current of step 3.
	return step < 2 ? 0 : Math.max(step, 3);
}

/** `before` with the switches changed that `value` names. */
function changeBits(name: string, value: Switches<Bits> | undefined, all: Bits, before: number): number {
	if (Array.isArray(value) || (isGiven(value) && typeof value !== "boolean" && typeof value !== "object"))
		refuse(name, value, `true or false, or some of { ${Object.keys(all).join(", ")} }`);
	let bits = before;
	for (const key of Object.keys(all)) {
		const on = typeof value === "object" ? value?.[key] : value;
		if (isGiven(on)) bits = checkBoolean(`${name}.${key}`, on) ? bits | all[key] : bits & ~all[key];
	}
	return bits;
}

/** A group of switches as `configuration` reports it: one boolean if they all agree, and otherwise an object. */
function switchesOf(all: Bits, bits: number): Switches<Bits> {
	const switches = Object.keys(all).map((key): [string, boolean] => [key, (bits & all[key]) !== 0]);
	return switches.every(([, on]) => on === switches[0][1]) ? switches[0][1] : Object.fromEntries(switches);
}
