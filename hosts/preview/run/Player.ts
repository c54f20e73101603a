import type { ChildProcess } from "node:child_process";
import type App from "../../app/App";

export interface Place {
	file: string;
	line: number;
}

/** A program that runs the player around an app, on one of the engines. */
export interface Player {
	engine: string;
	program: string;
	args: string[];
	env?: NodeJS.ProcessEnv;
	/** Whether it reads nothing of the app until it gets a byte of input, so that it can be started ahead. */
	waitsToBegin?: boolean;
	/** There is none if the app was made of strings. */
	app?: App;
	/** The places of a stack that are in the app's own files, innermost first. */
	placesIn(stack: string): Place[];
	/** Makes a process that is stuck print its stack as an error, and end. */
	interrupt(child: ChildProcess): void;
	/** Puts an error of the engine's into words that say what to do. */
	reword?(error: string): string | undefined;
	/** Removes the files that were made for this run. */
	cleanUp?(): void;
}
