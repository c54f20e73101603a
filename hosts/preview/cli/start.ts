// The command `npm start`: previews an example or an app on XS, from a clone.

import { realpathSync } from "node:fs";
import { parseArgs } from "node:util";
import App from "../../app/App";
import { bundlePage } from "../web/bundlePage.js";
import { command, fromUser } from "../../project";
import { buildEngine, WITH_LINES } from "../../xs/build";
import { showInBrowser } from "../web/showInBrowser";
import { findApp, listExamples } from "./examples";
import { sourcesOf } from "../run/sources";
import type { Player } from "../run/Player";
import { onXS } from "../run/onXS";
import { OPTIONS, OPTIONS_HELP, readOptions } from "./options";
import { showInTerminal } from "../terminal/showInTerminal";

function help(): string {
	return `Usage: npm start -- [NAME] [options]

Runs an example (piglow by default), or the app in a folder, on XS against simulated chips.

${[...listExamples()].map(([name, summary]) => `  ${name.padEnd(15)}${summary}`).join("\n")}

  --board FILE   a board file of your own, for keyboard
${OPTIONS_HELP}`;
}

await command(async () => {
	const { values, positionals } = parseArgs({
		allowPositionals: true,
		options: { ...OPTIONS, board: { type: "string" } },
	});
	if (values.help) return console.log(help());
	if (positionals.length > 1)
		throw new Error(`Give one name, and options after --, as in: npm start -- keyboard --board FILE\n\n${help()}`);
	const name = positionals[0] ?? "piglow";
	const board = values.board && fromUser(values.board);
	const { seconds, record, port, platform } = readOptions(values, fromUser(""));
	const folder = findApp(name, fromUser(name));
	const makePlayer = async (app: App): Promise<Player> => onXS(await sourcesOf(app, board), seconds);
	if (port !== undefined) {
		await buildEngine(WITH_LINES);
		return showInBrowser(folder, {
			makePlayer,
			page: await bundlePage(),
			port,
			platform,
			more: board ? [board] : [],
		});
	}
	const { layout, error, place } = await showInTerminal(
		await makePlayer(new App(realpathSync(folder), platform)),
		record,
	);
	// What the keyboard throws before its first frame is about the board.
	if (error) throw new Error(board && !layout ? `${board}: ${error.replace(/^\w*Error: /, "")}` : place + error);
});
