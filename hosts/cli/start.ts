import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import type { Scene } from "xs-led-drivers/simulator";
import { command } from "../project";
import { toGIF } from "../viewer/gif";
import { FRAME_TIME, type Frame } from "../viewer/picture";
import { colorViewer, plainViewer, type Viewer } from "../viewer/terminal";
import { buildEngine } from "../xs/build";
import type { Message } from "../xs/player";
import { bundleApp, findApp, listExamples } from "./app";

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

interface Run {
	layout?: Scene["layout"];
	frames: Frame[];
	error?: string;
}

async function play(engine: string, script: string): Promise<Run> {
	const child = spawn(engine, [script], { stdio: ["ignore", "pipe", "pipe"] }), closed = once(child, "close"), complaint = text(child.stderr);
	const run: Run = { frames: [] }, live = process.stdout.isTTY;
	let viewer: Viewer | undefined, began = 0;
	process.once("exit", () => {
		child.kill();
		viewer?.close();
	});
	for await (const line of createInterface({ input: child.stdout })) {
		const message: Message = JSON.parse(line);
		if ("layout" in message) {
			viewer = (live && !process.env.NO_COLOR && process.env.TERM !== "dumb" ? colorViewer : plainViewer)(run.layout = message.layout);
			began = performance.now();
		}
		else if ("frame" in message) {
			const time = run.frames.length * FRAME_TIME;
			if (live)
				await sleep(Math.max(0, began + time - performance.now()));
			viewer!.show(message.frame, time);
			run.frames.push(message.frame);
		}
		else if ("error" in message)
			run.error = message.error;
		else if (viewer)
			viewer.trace(message.trace);
		else
			console.log(message.trace);
	}
	const [status, signal] = await closed;
	if (status !== 0)
		run.error ??= (await complaint).trim() || `XS ended with ${signal ?? status}`;
	return run;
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

	const script = await bundleApp(findApp(name, fromUser(name)), seconds, board);
	const { layout, frames, error } = await play(await buildEngine(), script);
	// What the keyboard throws before its first frame is about the board.
	if (error)
		throw new Error(board && !layout ? `${board}: ${error.replace(/^\w*Error: /, "")}` : error);
	if (record) {
		writeFileSync(record, toGIF(layout!, frames));
		console.log(`Recorded ${record}`);
	}
});
