import { isNumber, refuse } from "embedded:peripheral/LED/core/check";
import { mixIn256 } from "embedded:peripheral/LED/Pixels/color";

/** The colour that is `share` of the way from one to another. A share outside 0 to 1 is clamped. */
export function mix(from: number, to: number, share: number): number {
	if (+from !== from || +to !== to || +share !== share)
		refuse("from, to and share", !isNumber(from) ? from : !isNumber(to) ? to : share, "numbers");
	return mixIn256(from, to, share <= 0 ? 0 : share >= 1 ? 256 : share * 256 + 0.5 | 0);
}
