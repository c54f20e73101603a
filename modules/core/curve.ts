// Gamma curves, which turn a level into a duty.

import { checkInteger, checkNumber, isNumber, refuse } from "./check";

/**
 * An exponent from 0.01 to 100, or a table of 2 to 256 PWM values of 0 to 255, which is spread evenly over the levels.
 */
export type Gamma = number | readonly number[] | Uint8Array;

/** A gamma curve. It never changes once it is made, so several drivers can use the same one. */
export interface Curve {
	/**
	 * The duty of each of the 256 levels at full brightness. If the curve came from a table, that table follows the 256
	 * duties, which saves an array.
	 */
	readonly duties: Uint8Array;
	readonly exponent?: number;
}

function curveOfExponent(exponent: number): Curve {
	const duties = new Uint8Array(256);
	for (let level = 1; level < 256; level++) duties[level] = Math.max(1, Math.round(255 * (level / 255) ** exponent));
	return { duties, exponent };
}

function curveOfTable(table: Uint8Array): Curve {
	const duties = new Uint8Array(256 + table.length);
	duties.set(table, 256);
	for (let level = 0; level < 256; level++) {
		const place = (level * (table.length - 1)) / 255;
		const below = table[Math.floor(place)];
		const above = table[Math.ceil(place)];
		duties[level] = Math.round(below + (above - below) * (place % 1));
	}
	return { duties };
}

/** The default curve is made at preload, so it is in ROM. */
export const DEFAULT_CURVE: Curve = Object.freeze(curveOfExponent(1.8));

export function curveOf(gamma: Gamma): Curve {
	if (gamma === DEFAULT_CURVE.exponent) return DEFAULT_CURVE;
	if (isNumber(gamma)) return curveOfExponent(checkNumber("gamma", gamma, 0.01, 100));
	if (!Array.isArray(gamma) && !ArrayBuffer.isView(gamma))
		refuse("gamma", gamma, "an exponent from 0.01 to 100, or a table of duties");
	const table = new Uint8Array(checkInteger("gamma.length", gamma.length, 2, 256));
	for (let i = 0; i < table.length; i++) table[i] = checkInteger("a duty in gamma", gamma[i], 0, 255);
	return curveOfTable(table);
}

/** The setting that gave a curve. */
export function gammaOf({ duties, exponent }: Curve): Gamma {
	return exponent ?? Array.from(new Uint8Array(duties.buffer, 256));
}
