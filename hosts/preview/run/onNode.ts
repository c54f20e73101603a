// Says how to start the player on Node, and how to read its errors.

import { createRequire } from "node:module";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import type { Writable } from "node:stream";
import { fileURLToPath, pathToFileURL } from "node:url";
import type App from "../../app/App";
import type { Place, Player } from "./Player";

/** The first argument with which the preview starts itself as the player. */
export const AS_PLAYER = "--as-player";

const NEEDS_TSX =
	"This app has TypeScript, which needs tsx. Install it in the app's folder: npm install --save-dev tsx";

/** `preview` is the command's own file, in dist/host. */
export function onNode(preview: string, app: App, seconds: number): Player {
	const { folder, platform } = app;
	const entries = ["main", "scene"].map(name => app.entry(name));
	const tsx = findTsx([folder, dirname(preview)]);
	if (!tsx && entries.some(path => path.endsWith(".ts"))) throw new Error(NEEDS_TSX);
	const dist = dirname(dirname(preview)) + sep;
	return {
		engine: "Node",
		program: process.execPath,
		app,
		waitsToBegin: seconds === Infinity,
		args: [
			"--enable-source-maps",
			"--no-warnings",
			"--stack-trace-limit=50",
			...(tsx ? ["--import", tsx] : []),
			preview,
			AS_PLAYER,
			folder,
			String(seconds),
			...(platform ? [platform] : []),
		],
		placesIn: stack =>
			placesIn(stack).filter(
				({ file }) => !file.startsWith(dist) && !relative(folder, file).includes("node_modules"),
			),
		interrupt: child => (child.stdio[3] as Writable).write("\n"),
		reword(error) {
			const [, file, line, text] = error.match(/Transform failed.*\n(.+):(\d+):\d+: ERROR: (.*)/) ?? [];
			return file
				? `${relative(folder, file)}:${line}: ${text}`
				: error.includes('Unknown file extension ".ts"')
					? NEEDS_TSX
					: undefined;
		},
	};
}

function findTsx(paths: string[]): string | undefined {
	try {
		return pathToFileURL(createRequire(join(paths[0], "main.js")).resolve("tsx", { paths })).href;
	} catch {
		return undefined;
	}
}

function placesIn(stack: string): Place[] {
	return [...stack.matchAll(/^(?: +at (?:async )?(?:[^(/\n]* \()?)?(.+?):(\d+)(?::\d+\)?)?(?: \{)?$/gm)]
		.map(([, file, line]) => ({ file: file.startsWith("file:") ? fileURLToPath(file) : file, line: Number(line) }))
		.filter(({ file }) => isAbsolute(file));
}
