// What passes between the server and the page.

import type { Action, Board, BusLine, ChipState } from "../../player/messages";

/** How fast the app's time may run. */
export const SPEEDS: readonly number[] = [1, 0.5, 0.25, 0.1];

/** How many of each the server and the page keep. */
export const KEPT = { samples: 400, bus: 100, traces: 200 } as const;

/** It is sent whole whenever any of it changes. */
export interface State {
	name: string;
	/** Goes up each time that the app starts. */
	run: number;
	status: "starting" | "running" | "stopped";
	paused: boolean;
	speed: number;
	/** It stays while the app starts again, so that the page does not jump. */
	board?: Board;
	error?: string;
	warnings: string[];
}

/** In ms of the app's time, mA, and the ms for which the bus was busy since the sample before. */
export type Sample = [time: number, current: number, busTime: number];

/** What has happened since the last event. */
export interface News {
	chips?: ChipState[];
	samples: Sample[];
	bus: BusLine[];
	traces: string[];
}

/** With `isWhole`, the news take the place of all that the page has. */
export interface PageEvent {
	state?: State;
	news: News;
	isWhole: boolean;
}

export type Command = { paused: boolean } | { speed: number } | { step: true } | { restart: true } | { action: Action };

export const noNews = (): News => ({ samples: [], bus: [], traces: [] });

export function addNews(old: News, news: Partial<News>): News {
	const join = <T>(first: T[], second: T[] = [], most: number): T[] =>
		second.length ? [...first, ...second].slice(-most) : first;
	return {
		chips: news.chips ?? old.chips,
		samples: join(old.samples, news.samples, KEPT.samples),
		bus: join(old.bus, news.bus, KEPT.bus),
		traces: join(old.traces, news.traces, KEPT.traces),
	};
}
