// Starts a player in a process of its own, which can be ended even when the app is stuck in a loop.

import { once } from "node:events";
import { relative } from "node:path";
import { createInterface } from "node:readline";
import { PREFIX, type Message, type Order } from "../../player/messages";
import { checkManifest } from "../../app/checkManifest";
import { findImport } from "../../app/imports";
import { startProcess } from "./spare";

export interface Place {
	file: string;
	line: number;
}

/** A program that runs the player around an app. */
export interface Player {
	engine: string;
	program: string;
	args: string[];
	env?: NodeJS.ProcessEnv;
	/** Whether it reads nothing of the app until it gets a byte of input, so that it can be started ahead. */
	waitsToBegin?: boolean;
	/** The app's folder. An app that was made of strings has none. */
	folder?: string;
	/** The places of a stack that are not in this package, innermost first. */
	placesIn(stack: string): Place[];
	/** Puts an error of the engine's into words that say what to do. */
	reword?(error: string): string | undefined;
	/** Removes the files that were made for this run. */
	cleanUp?(): void;
}

export interface Ending {
	error?: string;
	/** Where the app threw it, as in "main.js:6: ", or else empty. */
	place: string;
}

export interface Launched {
	order(order: Order): void;
	kill(): void;
	ended: Promise<Ending>;
}

/** Of what the engine prints as an error, the end is kept. */
const LONGEST_COMPLAINT = 20_000;

/** `take` gets each message but the error, and each warning once, with its place in front. The player waits for it. */
export function launch(player: Player, take: (message: Message) => void | Promise<void>): Launched {
	const { folder } = player;
	const child = startProcess(player);
	const closed = once(child, "close");
	const kill = (): void => void child.kill("SIGKILL");
	const inWords = (place?: Place): string => (place ? `${relative(folder ?? "", place.file)}:${place.line}: ` : "");
	let complaint = "";
	child.stderr.setEncoding("utf8").on("data", text => (complaint = (complaint + text).slice(-LONGEST_COMPLAINT)));
	child.stdin.on("error", () => {}); // it has ended, which `ended` tells
	process.once("exit", kill);

	async function listen(): Promise<Ending> {
		const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
		const warnings = new Set<string>();
		let error: string | undefined;
		let stack = "";
		for (const warning of folder ? checkManifest(folder) : []) await take({ warning });
		for await (const line of lines) {
			const message = parse(line);
			if ("error" in message) ({ error, stack = "" } = message);
			else if (!("warning" in message)) await take(message);
			else {
				const warning = inWords(player.placesIn(message.stack ?? "")[0]) + message.warning;
				if (!warnings.has(warning)) await take({ warning });
				warnings.add(warning);
			}
		}
		const [status, signal] = await closed;
		if (status !== 0) error ??= complaint.trim() || `${player.engine} ended with ${signal ?? status}`;
		const reworded = error && player.reword?.(error);
		if (!error || reworded) return { error: reworded, place: "" };
		// Node gives the line of a syntax error only as it ends, and none for an import that it cannot find.
		return {
			error,
			place: inWords(
				(stack ? player.placesIn(`${stack}\n${complaint}`)[0] : undefined) ??
					(folder ? findImport(error, folder) : undefined),
			),
		};
	}

	return {
		order: order => void child.stdin.write(`${JSON.stringify(order)}\n`),
		kill,
		ended: listen().finally(() => {
			kill();
			process.off("exit", kill);
			player.cleanUp?.();
		}),
	};
}

/** What an app prints by other means counts as a trace, as does a line that the end of the player cut short. */
function parse(line: string): Message {
	try {
		return line.startsWith(PREFIX) ? JSON.parse(line.slice(1)) : { trace: line };
	} catch {
		return { trace: line };
	}
}
