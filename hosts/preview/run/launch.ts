// Starts a player in a process of its own, which can be ended even when the app is stuck in a loop.

import { once } from "node:events";
import { relative } from "node:path";
import type { Readable } from "node:stream";
import { checkManifest, findPreloaded } from "../../app/checkManifest";
import { findImport } from "../../app/imports";
import { PREFIX, type Message, type Order } from "../../player/messages";
import type { Place, Player } from "./Player";
import { startProcess } from "./spare";
import Watchdog, { PATIENCE } from "./Watchdog";

export interface Ending {
	error?: string;
	/** Where the app threw the error, as in "main.js:6: ", or else empty. */
	place: string;
}

export interface Launched {
	order(order: Order): void;
	kill(): void;
	ended: Promise<Ending>;
}

type Failure = Extract<Message, { error: string }>;

/** Of what the engine prints as an error, the end is kept. */
const LONGEST_COMPLAINT = 20_000;
/** In ms: how long a stuck process has to tell where it is. */
const LAST_WORDS = 2000;

const STUCK =
	`The app has not returned for ${PATIENCE} s, so it seems stuck in a loop. No timer fires while it computes or calls Timer.delay. ` +
	"To do something again and again, use Timer.repeat or an Animation.";

function inWords({ app }: Player, place?: Place): string {
	return place ? `${relative(app?.folder ?? "", place.file)}:${place.line}: ` : "";
}

/** The player's messages. It reads on only as they are taken, so a player that prints faster has to wait. */
async function* messagesOf(output: Readable): AsyncGenerator<Message> {
	let rest = "";
	for await (const chunk of output.setEncoding("utf8")) {
		const lines = (rest + chunk).split("\n");
		rest = lines.pop()!;
		for (const line of lines) {
			// What an app writes straight to the pipe has no prefix, and counts as a trace.
			const [printed, json] = line.split(PREFIX);
			if (printed || !json) yield { trace: json ? printed : `${printed}\n` };
			if (json) yield JSON.parse(json);
		}
	}
}

/** A warning with its place in front, or nothing if its condition does not hold. */
function placeWarning(
	player: Player,
	{ warning, stack = "", condition }: Extract<Message, { warning: string }>,
): string | undefined {
	const { app } = player;
	const places = player.placesIn(stack);
	if (condition === "preloading") {
		// The outermost place is in the module that is loading.
		const loading = places.at(-1)?.file;
		if (!app || !loading || !findPreloaded(app).has(loading)) return undefined;
	}
	if (condition === "calledByApp") {
		// After its title and the watcher's own line, a stack has the caller. mcpack adds the timers that an app uses.
		const caller = stack.split("\n")[2] ?? "";
		if (!player.placesIn(caller).length || app?.isPacked) return undefined;
	}
	return inWords(player, places[0]) + warning;
}

function placeFailure(player: Player, { error, stack }: Failure, complaint: string): Ending {
	const reworded = player.reword?.(error);
	if (reworded) return { error: reworded, place: "" };
	// Node gives the line of a syntax error only as it ends, and none for an import that it cannot find.
	const thrownAt = stack ? player.placesIn(`${stack}\n${complaint}`)[0] : undefined;
	return { error, place: inWords(player, thrownAt ?? (player.app && findImport(error, player.app))) };
}

/** `take` gets each message but the error, and each warning once, with its place in front. The player waits for it. */
export function launch(player: Player, take: (message: Message) => void | Promise<void>): Launched {
	const child = startProcess(player);
	const closed = once(child, "close");
	const kill = (): void => void child.kill("SIGKILL");
	const warnings = new Set<string>();
	let complaint = "";
	let isStuck = false;

	const watchdog = new Watchdog(() => {
		isStuck = true;
		player.interrupt(child);
		setTimeout(kill, LAST_WORDS).unref();
	});

	async function warn(warning?: string): Promise<void> {
		if (!warning || warnings.has(warning)) return;
		warnings.add(warning);
		await take({ warning });
	}

	/** Only the app's own code is timed. After a snapshot, the player waits for an order. */
	function time(message: Message): void {
		if ("snapshot" in message || ("loading" in message && message.loading)) watchdog.stop();
		else if ("loading" in message || "frame" in message) watchdog.start();
	}

	async function listen(): Promise<Ending> {
		let failure: Failure | undefined;
		for (const warning of player.app ? checkManifest(player.app) : []) await warn(warning);
		for await (const message of messagesOf(child.stdout)) {
			time(message);
			if ("error" in message) failure = message;
			else if ("warning" in message) await warn(placeWarning(player, message));
			else await take(message);
		}

		const [status, signal] = await closed;
		if (isStuck) return { error: STUCK, place: inWords(player, player.placesIn(complaint)[0]) };
		if (status !== 0) failure ??= { error: complaint.trim() || `${player.engine} ended with ${signal ?? status}` };
		return failure ? placeFailure(player, failure, complaint) : { place: "" };
	}

	child.stderr.setEncoding("utf8").on("data", text => (complaint = (complaint + text).slice(-LONGEST_COMPLAINT)));
	// A write fails only if the process has ended, which `ended` tells.
	for (const pipe of child.stdio) pipe?.on("error", () => {});
	process.once("exit", kill);

	return {
		order(order) {
			watchdog.start();
			child.stdin.write(`${JSON.stringify(order)}\n`);
		},
		kill,
		ended: listen().finally(() => {
			watchdog.stop();
			kill();
			process.off("exit", kill);
			player.cleanUp?.();
		}),
	};
}
