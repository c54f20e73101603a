// Colour arithmetic for apps.

import { isNumber, refuse } from "embedded:peripheral/LED/core/check";
import { mixIn256 } from "embedded:peripheral/LED/Pixels/color";

export { kelvin } from "embedded:peripheral/LED/color/kelvin";
export { palette } from "embedded:peripheral/LED/color/palette";

/**
 * Returns a blend of two 0xRRGGBB colours. The third argument goes from 0, which gives `from`, to 1, which gives `to`,
 * and is clamped.
 */
export function mix(from: number, to: number, share: number): number {
	// `+x !== x` is true for NaN and for any value that is not a number, and saves a call for each argument.
	if (+from !== from || +to !== to || +share !== share)
		refuse("from, to and share", !isNumber(from) ? from : !isNumber(to) ? to : share, "numbers");
	return mixIn256(from, to, share <= 0 ? 0 : share >= 1 ? 256 : (share * 256 + 0.5) | 0);
}
