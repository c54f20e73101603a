import type Bus from "./Bus";
import type Drawing from "./Drawing";
import type Shadow from "./Shadow";

export interface Shape {
	/** Channels in all, and in one enable byte. */
	readonly length: number;
	readonly groupSize: number;
	/** On a matrix, how many of each row's 16 channels the part brings out. */
	readonly columns?: number;
	/** Whether a frame appears all at once. */
	readonly latches: boolean;
	/** Whether the constructor takes the `reset` step too. */
	readonly resetsAtStart?: boolean;
}

/**
 * What a family of chips gives the core: its shape, its own settings `S`, and the steps that its datasheet describes.
 * Output takes the steps in the order in which they stand here. Any of them may throw a bus error.
 */
export interface Chip<S = object> {
	readonly bus: Bus;
	readonly shape: Shape;

	/**
	 * A channel takes duty × its weight × `unitCurrent` mA. Each 16 channels have one weight. A new current gives a new
	 * array.
	 */
	readonly unitCurrent: number;
	readonly weights: Uint8Array;

	readonly configuration?: object;
	/** Checks the settings and only then takes them. Returns whether `show` has any to send. */
	configure?(settings: S): boolean;
	/** Returns to the constructor's settings. */
	resetSettings?(): void;

	/** Returns its registers to their defaults. */
	reset(): void;
	/** Comes before every change of power. */
	wake?(mayBeAsleep: boolean): void;
	/**
	 * With `keepLit`, in place of all that follows. Throws unless the chip answers, and changes nothing that it shows.
	 */
	probe(): void;
	/** Nothing that it holds can be trusted: the next `show` or `run` sends every setting. */
	startOver?(): void;
	/** At start-up, for a chip that would otherwise show what it held while it is set up. */
	blank?(): void;
	/** Software shutdown. There is no shadow when the driver closes. */
	standby(shadow?: Shadow): void;
	/** Sends the settings and the parts of the frame that changed. The drawing is for a chip that must look ahead. */
	show(shadow: Shadow, drawing: Drawing): void;
	/** As `show`, and leaves software shutdown. The supply may have been cut meanwhile. */
	run(shadow: Shadow, drawing: Drawing): void;
	/** From standby to the lowest state that needs no SDB. */
	sleep?(): void;
}
