import { existsSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { parseArgs } from "node:util";
import { command } from "../project";
import { toGIF } from "../viewer/gif";
import { colorViewer, plainViewer } from "../viewer/terminal";
import { bundleApp, findApp, listExamples, sourcesOf } from "./app";
import { play } from "./play";

function help(): string {
	return `Usage: npm start -- [NAME] [options]

Runs an example (piglow by default), or the app in a folder, on XS against simulated chips.

${[...listExamples()].map(([name, summary]) => `  ${name.padEnd(15)}${summary}`).join("\n")}

  --seconds N    how long it runs (6)
  --board FILE   a board file of your own, for keyboard
  --record FILE  also saves the LEDs as an animated GIF
  --help`;
}

/** npm runs scripts in the project, and a path is meant from where the user stands. */
function fromUser(path: string): string {
	return resolve(process.env.INIT_CWD ?? "", path);
}

// Leaving through exit() restores the terminal.
process.on("SIGINT", () => process.exit(130));
process.on("SIGTERM", () => process.exit(143));
process.stdout.on("error", () => process.exit(0));

await command(async () => {
	const { values, positionals } = parseArgs({
		allowPositionals: true,
		options: { seconds: { type: "string", default: "6" }, board: { type: "string" }, record: { type: "string" }, help: { type: "boolean", short: "h" } },
	});
	if (values.help)
		return console.log(help());
	if (positionals.length > 1)
		throw new Error(`Give one name, and options after --, as in: npm start -- keyboard --board FILE\n\n${help()}`);
	const name = positionals[0] ?? "piglow", seconds = Number(values.seconds), longest = values.record === undefined ? 3600 : 60;
	const board = values.board && fromUser(values.board), record = values.record && fromUser(values.record);
	if (!(seconds > 0 && seconds <= longest))
		throw new Error(`--seconds must be above 0 and at most ${longest}, not ${values.seconds}.`);
	if (record !== undefined && !(/\.gif$/i.test(record) && existsSync(dirname(record))))
		throw new Error(`--record takes a .gif file in a folder that exists, not "${values.record}".`);

	const script = await bundleApp(await sourcesOf(findApp(name, fromUser(name)), board), seconds), live = process.stdout.isTTY;
	const { layout, frames, error } = await play(script, live && !process.env.NO_COLOR && process.env.TERM !== "dumb" ? colorViewer : plainViewer, live);
	// What the keyboard throws before its first frame is about the board.
	if (error)
		throw new Error(board && !layout ? `${board}: ${error.replace(/^\w*Error: /, "")}` : error);
	if (record) {
		writeFileSync(record, toGIF(layout!, frames));
		console.log(`Recorded ${record}`);
	}
});
