import type { Curve } from "embedded:peripheral/LED/core/curve";
import type { Grid } from "embedded:peripheral/LED/Pixels/cells";
import type { Layout } from "embedded:peripheral/LED/Pixels/layout";

/**
 * The colours behind the drawing calls of a Pixels or a layer. Display and the effects write to a Surface directly,
 * since their colours need no checks.
 */
export interface Surface {
	readonly layout: Layout;
	/** The gamma curve of the first driver. */
	readonly curve: Curve;
	/**
	 * Which LED is in which cell. The grid is made on first use, which throws unless every `x` and `y` is an integer
	 * from 0 to 1023.
	 */
	readonly grid: Grid;
	/** To draw, write here and call `markDrawn` for those LEDs. A colour's top byte means nothing. */
	readonly colors: Int32Array;
	/**
	 * The LEDs drawn in this frame lie from `start` up to `end`. Once `end` is above 0, a caller may widen the span by
	 * setting these two, without `markDrawn`.
	 */
	start: number;
	end: number;
	/**
	 * Kept here for the effects that breathe what is drawn, so that one can follow another. `full` has each LED's
	 * colour as it was drawn, and `left` the darker colour that the effect last left there.
	 */
	breath?: { full: Int32Array; left: Int32Array };
	/** Where `drawImage` copies a palette that is not an `Int32Array`. It is made when it is first needed. */
	palette?: Int32Array;
	markDrawn(start: number, end: number): void;
	checkOpen(): void;
}
