// What passes between the player and the command that started it, as lines of JSON.

import type { Scene } from "../simulator/simulator";
import type { Frame } from "./picture";

/** Comes before each message, to tell it from whatever else an app prints. */
export const PREFIX = "\x1E";

/** A control of the scene, less its callback. */
export type Control =
	{ name: string; pin: number; key?: string } | { name: string; min: number; max: number; value: number };

/** What stays the same for one run of an app. */
export interface Board {
	layout: Scene["layout"];
	/** As in "SNLED2735 0x74". */
	chips: string[];
	controls: Control[];
}

export interface ChipState {
	power: string;
	connected: boolean;
	/** For each channel: the duty that its LED shows, 0 to 255, and its current in µA. */
	duties: number[];
	microamps: number[];
}

export interface BusLine {
	/** In ms from the app's start. */
	time: number;
	words: string;
	bytes: number[];
	fault?: "failed" | "violation";
}

/** The board after one order. */
export interface Snapshot {
	time: number;
	chips: ChipState[];
	/** The ms for which the bus was busy since the last snapshot, and its latest transactions. */
	busTime: number;
	bus: BusLine[];
}

export type Action =
	{ control: number; value: number } | { chip: number; connected: boolean } | { chip: number; brownOut: true };

/** Take the action, and then run for so many ms, or until the app's next frame. */
export interface Order {
	action?: Action;
	run: number | "frame";
}

/**
 * Some warnings hold only for certain places in the app, and only the command can tell which files a stack leads
 * through. "calledByApp" needs the app's own code to have made the call, and "preloading" needs a preloaded module to
 * be loading.
 */
export type Condition = "calledByApp" | "preloading";

export type Warn = (warning?: string, stack?: string, condition?: Condition) => void;

export type Message =
	/** True while the engine reads and compiles modules, which is not the app's own time. */
	| { loading: boolean }
	| { board: Board }
	| { frame: Frame }
	| { snapshot: Snapshot }
	/** What the app has printed, with its line breaks. It may begin or end in the middle of a line. */
	| { trace: string }
	| { warning: string; stack?: string; condition?: Condition }
	| { error: string; stack?: string };
