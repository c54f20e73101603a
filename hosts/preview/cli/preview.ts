// The package's command. The app runs in a second process, so that Ctrl-C ends even one that is stuck in a loop.

import { readFileSync, readSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import App, { isApp } from "../../app/App";
import { installHooks } from "../../node/installHooks";
import { listenForInterrupt } from "../../node/interrupt";
import { playOnNode } from "../../node/playOnNode";
import { CHIPS, init } from "./init";
import type { Player } from "../run/Player";
import { AS_PLAYER, onNode } from "../run/onNode";
import { OPTIONS, OPTIONS_HELP, readOptions } from "./options";
import { showInTerminal } from "../terminal/showInTerminal";

const HELP = `Usage: npx xs-led-drivers FOLDER [options]
       npx xs-led-drivers --init CHIP

Runs the app in a folder on Node against simulated chips. Beside its main.js or main.ts it needs
a scene.js or scene.ts, which says where the LEDs are: see docs/preview.md in this package.

${OPTIONS_HELP}

--init writes a small app for that chip into the working folder.
${CHIPS}`;

async function preview(): Promise<void> {
	const { values, positionals } = parseArgs({
		allowPositionals: true,
		options: { ...OPTIONS, init: { type: "boolean" } },
	});
	const [folder] = positionals;
	if (values.help) return console.log(HELP);
	if (values.init)
		return console.log(
			init(positionals.join(" "), process.cwd(), fileURLToPath(new URL("../..", import.meta.url))),
		);
	if (positionals.length !== 1) throw new Error(`Give one folder, as in: npx xs-led-drivers .\n\n${HELP}`);
	const { seconds, record, port, platform } = readOptions(values, process.cwd());
	if (!isApp(folder)) throw new Error(`"${folder}" is not a folder with a manifest.json or a main.js.`);
	const makePlayer = (app: App): Player => onNode(fileURLToPath(import.meta.url), app, seconds);
	if (port !== undefined) {
		const { showInBrowser } = await import("../web/showInBrowser");
		const page = JSON.parse(readFileSync(new URL("page.json", import.meta.url), "utf8"));
		return showInBrowser(resolve(folder), { makePlayer, page, port, platform });
	}
	const { error, place } = await showInTerminal(makePlayer(new App(realpathSync(folder), platform)), record);
	if (error) throw new Error(place + error);
}

if (process.argv[2] === AS_PLAYER) {
	const [folder, seconds, platform] = process.argv.slice(3);
	installHooks({ isPreview: true, platform });
	listenForInterrupt();
	// Under --web this process may be a spare one, which waits for a byte of input.
	if (Number(seconds) < Infinity || readSync(0, new Uint8Array(1))) await playOnNode(folder, Number(seconds));
} else {
	await preview().catch((error: Error) => {
		console.error(error.message);
		process.exit(1);
	});
}
