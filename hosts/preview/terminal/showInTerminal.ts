import { writeFileSync } from "node:fs";
import { toGIF } from "./gif";
import { colorViewer, plainViewer } from "./viewers";
import { exitOnSignals, swallowKeys } from "../run/keyboard";
import type { Player } from "../run/launch";
import { collectFrames, type Run } from "./collectFrames";

/** Plays an app in the terminal. A run that fails is not recorded. */
export async function showInTerminal(player: Player, record?: string): Promise<Run> {
	exitOnSignals();
	const live = process.stdout.isTTY;
	const giveKeysBack = swallowKeys();
	const run = await collectFrames(
		player,
		live && !process.env.NO_COLOR && process.env.TERM !== "dumb" ? colorViewer : plainViewer,
		live,
	).finally(giveKeysBack);
	if (record && !run.error) {
		writeFileSync(record, toGIF(run.layout!, run.frames));
		console.log(`Recorded ${record}`);
	}
	return run;
}
