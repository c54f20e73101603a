import type Bus from "./Bus";
import type Drawing from "./Drawing";
import type Shadow from "./Shadow";

/** The facts about a chip that decide the form of its pictures, and how it shows them. */
export interface Shape {
	/** The number of channels. */
	readonly length: number;
	/** The number of channels that one enable byte switches. */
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

	/** A channel takes duty × weight × `unitCurrent` mA. */
	readonly unitCurrent: number;
	/** One weight for every 16 channels. A change of the chip's current gives a new array. */
	readonly weights: Uint8Array;

	readonly configuration?: object;
	/**
	 * Checks the settings and only then takes them. Returns whether `show` has any to send. With `seamless`, a new
	 * `stopAt` does not restart the breath of an SN3193. The other chips ignore it.
	 */
	configure?(settings: S, seamless?: boolean): boolean;
	/** Returns to the constructor's settings. */
	resetSettings?(): void;

	/** Returns the chip's registers to their defaults. */
	reset(): void;
	/** Makes the chip ready to listen, before every change of power. */
	wake?(mayBeAsleep: boolean): void;
	/**
	 * Throws unless the chip answers, and changes nothing that it shows. With `keepLit`, this step replaces all the
	 * steps below.
	 */
	probe(): void;
	/** Forgets what the chip was sent, so that the next `show` or `run` sends every setting. */
	startOver?(): void;
	/** Darkens a chip that would otherwise show its old picture while it is set up, at start-up or in a reset. */
	blank?(): void;
	/** Darkens the chip by software shutdown. No shadow is given when the driver closes. */
	standby(shadow?: Shadow): void;
	/** Sends the settings and the parts of the frame that changed. The drawing is for a chip that must look ahead. */
	show(shadow: Shadow, drawing: Drawing): void;
	/** Works as `show` does, and leaves software shutdown. The supply may have been cut while the chip was dark. */
	run(shadow: Shadow, drawing: Drawing): void;
	/** Takes the chip from standby to the lowest power state that needs no shutdown pin. */
	sleep?(): void;
}
