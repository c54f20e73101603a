import { writeFileSync } from "node:fs";
import { toGIF } from "./gif";
import { colorViewer, plainViewer } from "./viewers";
import { exitOnSignals, swallowKeys } from "../run/keyboard";
import type { Player } from "../run/Player";
import { runToEnd, type Run } from "./runToEnd";

/** Plays an app in the terminal. A run that fails is not recorded. */
export async function showInTerminal(player: Player, record?: string): Promise<Run> {
	exitOnSignals();
	const isLive = process.stdout.isTTY;
	const hasColor = isLive && !process.env.NO_COLOR && process.env.TERM !== "dumb";
	const makeViewer = hasColor ? colorViewer : plainViewer;
	const giveKeysBack = swallowKeys();
	const run = await runToEnd(player, { makeViewer, isLive, keepsFrames: !!record }).finally(giveKeysBack);
	if (record && !run.error) {
		writeFileSync(record, toGIF(run.layout!, run.frames));
		console.log(`Recorded ${record}`);
	}
	return run;
}
