import type { Shape } from "./Chip";
import type { Curve } from "./curve";
import type { Settings } from "./settings";

/** To draw, write `levels` and name the blocks, as core/blocks counts them. */
export interface Drawing {
	readonly levels: Uint8Array;
	markDrawn(blocks: number): void;
	/** Whether the brightness passes over a channel. */
	setUndimmed(channel: number, on: boolean): void;
	brightness: number;
	readonly curve: Curve;
	/** Goes up when the same levels at the same brightness may take another current. */
	readonly revision: number;
}

/** All that Pixels and its current limit know of a driver, besides its public calls. Currents are in mA. */
export interface Port {
	readonly shape: Shape;
	readonly drawing: Drawing;
	/** Takes checked settings, and leaves any writing to the next update. */
	adopt(settings: Settings, curve?: Curve): void;

	/** Whether an update has anything to do. */
	readonly pending: boolean;
	/** Whether an error has left it unknown what the LEDs show. */
	readonly inDoubt: boolean;
	/** Dims the drawing to `share` from now on, and returns what it will take. */
	plan(share: number): number;
	/** The most that the chip may be taking now, and at any moment of an update. */
	readonly heldCurrent: number;
	readonly peakCurrent: number;
	/** The part of an update that raises no current. */
	lower(): void;
	update(): void;
	/** The next update writes everything. */
	distrust(): void;
}
