import type { Curve } from "embedded:peripheral/LED/core/curve";
import type { Grid } from "embedded:peripheral/LED/Pixels/cells";
import type { Layout } from "embedded:peripheral/LED/Pixels/layout";

/** What lies under the drawing calls. Display and the effects draw on it too, since their colours need no checks. */
export interface Surface {
	readonly layout: Layout;
	/** That of the first driver. */
	readonly curve: Curve;
	/** Made when it is first asked for. That throws unless the positions are cells. */
	readonly grid: Grid;
	/** To draw, write here and call `markDrawn` for those LEDs. A colour's top byte means nothing. */
	readonly colors: Int32Array;
	/**
	 * The LEDs drawn in this frame lie from one up to the other. Once `end` is above 0, they can be widened with no
	 * call.
	 */
	start: number;
	end: number;
	/**
	 * Shared by the effects that breathe what is drawn, so that one can follow another: each colour, and what it was
	 * dimmed to.
	 */
	breath?: { full: Int32Array; left: Int32Array };
	markDrawn(start: number, end: number): void;
	checkOpen(): void;
}
