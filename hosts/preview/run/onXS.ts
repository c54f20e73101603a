// Says how to start the player on XS, and how to read its errors.

import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { dirname, join, resolve, sep } from "node:path";
import { removeScratch, root } from "../../project";
import { buildEngine, WITH_LINES } from "../../xs/build";
import { bundle, type Program } from "../../xs/bundle";
import type { Place, Player } from "./Player";

const OURS = ["modules", "hosts"].map(name => join(root, name) + sep);

/** Bundles an app with its scene and the player. */
export async function onXS(sources: Omit<Program, "entry">, seconds: number): Promise<Player> {
	const entry = `import { playOnXS } from "./hosts/xs/playOnXS.ts"; playOnXS(name => name === "main" ? import("main") : import("scene"), ${seconds});`;
	const script = await bundle({ ...sources, entry, played: true });
	return {
		engine: "XS",
		program: await buildEngine(WITH_LINES),
		args: [script],
		app: sources.app,
		// With it, this engine would connect to a debugger.
		env: { ...process.env, XSBUG_HOST: undefined },
		placesIn: stack => placesIn(stack, script),
		interrupt: child => child.kill("SIGUSR1"),
		cleanUp: () => removeScratch(dirname(script)),
	};
}

/** Finds the app's own files and lines in a stack, where XS gives only lines of the bundle, and no columns. */
function placesIn(stack: string, script: string): Place[] {
	const map = new SourceMap(JSON.parse(readFileSync(`${script}.map`, "utf8")));
	const lines = readFileSync(script, "utf8").split("\n");
	// The bundler runs a module inside its importer, through __init. As on Node, the stack is to end with that module.
	const [ownStack] = stack.split(/at __init\b/);
	return [...ownStack.matchAll(/bundle\.cjs:(\d+)\)$/gm)].flatMap(([, number]) => {
		const line = Number(number) - 1;
		const entry = map.findEntry(line, lines[line].search(/\S/));
		if (
			!("originalSource" in entry) ||
			entry.generatedLine !== line ||
			/^(string|watched):|<stdin>$/.test(entry.originalSource)
		)
			return [];
		const file = resolve(dirname(script), decodeURIComponent(entry.originalSource));
		return OURS.some(folder => file.startsWith(folder)) ? [] : { file, line: entry.originalLine + 1 };
	});
}
