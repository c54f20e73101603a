// What passes between the player and the command that started it, as lines of JSON.

import type { Scene } from "../simulator/simulator";
import type { Rows } from "./Log";
import type { Frame } from "./picture";
import type { Sample } from "./samples";

/** Comes before each message, to tell it from whatever else an app prints. */
export const PREFIX = "\x1E";

export interface Button {
	name: string;
	pin: number;
	key?: string;
}

/** A slider of the scene, less its callback. */
export interface Slider {
	name: string;
	min: number;
	max: number;
	value: number;
	step?: number;
}

export type Control = Button | Slider;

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
	/** What is wrong with the chip, in a word and with what an app must do. */
	fault?: { name: string; words: string };
	/** For each channel: the duty that its LED shows, 0 to 255, and its current in µA. */
	duties: number[];
	microamps: number[];
}

/** The board after one order, and what has happened since the snapshot before. */
export interface Snapshot {
	chips: ChipState[];
	samples: Sample[];
	bus: Rows;
}

export type Action =
	{ control: number; value: number } | { chip: number; connected: boolean } | { chip: number; brownOut: true };

/** Take the actions, and then run for so many ms, or until the app's next frame. */
export interface Order {
	actions: Action[];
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
