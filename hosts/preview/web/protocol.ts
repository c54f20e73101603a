// What passes between the server and the page.

import Log, { type Rows } from "../../player/Log";
import type { Action, Board, ChipState } from "../../player/messages";
import { addSample, type Sample } from "../../player/samples";

/** How fast the app's time may run. */
export const SPEEDS: readonly number[] = [100, 10, 1, 0.5, 0.25, 0.1];

/** The state of the preview. It is sent whole whenever any of it changes. */
export interface State {
	name: string;
	/** Goes up each time that the app starts. */
	run: number;
	status: "starting" | "running" | "stopped";
	paused: boolean;
	speed: number;
	/** The board stays while the app starts again, so that the page does not jump. */
	board?: Board;
	/** For each control that is a slider, the value that the app has. */
	values: (number | null)[];
	error?: string;
	warnings: string[];
}

/** What has happened in some stretch of a run. */
export interface News {
	chips?: ChipState[];
	samples?: Sample[];
	/** The bus twice: with a row for each change of the words, and with one for each change of the bytes. */
	busWords?: Rows;
	busBytes?: Rows;
	output?: Rows;
	/** The line of output that has not ended yet. */
	begunLine?: string;
}

/** News that add up, in a level amount of memory. */
export class History implements News {
	chips?: ChipState[];
	samples: Sample[] = [];
	busWords = new Log(false);
	busBytes = new Log();
	output = new Log();
	begunLine?: string;

	add(news: News): void {
		this.chips = news.chips ?? this.chips;
		this.begunLine = news.begunLine ?? this.begunLine;
		news.samples?.forEach(sample => addSample(this.samples, sample));
		for (const name of ["busWords", "busBytes", "output"] as const) {
			if (news[name]) this[name].append(news[name]);
		}
	}
}

/** With `isWhole`, the news take the place of all that the page has. */
export interface PageEvent {
	state?: State;
	news: News;
	isWhole: boolean;
}

export type Command = { paused: boolean } | { speed: number } | { step: true } | { restart: true } | { action: Action };
