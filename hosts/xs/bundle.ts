import { build, type BuildFailure, type Plugin } from "esbuild";
import { join } from "node:path";
import { root, scratch } from "../project";

export interface Program {
	/** The entry module's source. */
	entry: string;
	/** Sources by specifier. */
	modules?: Record<string, string>;
	/** What to leave to the host. With it the bundle is a module, and otherwise a script. */
	external?: string[];
}

const clock = JSON.stringify(join(root, "hosts/simulator/clock.ts"));

/** Away from the SDK, Timer and Time are the simulator's. */
const CLOCK = { timer: `export { Timer as default } from ${clock};`, time: `export { Time as default } from ${clock};` };

function fromStrings(sources: Record<string, string>): Plugin {
	return {
		name: "strings",
		setup(bundler) {
			bundler.onResolve({ filter: /./ }, ({ path }) => Object.hasOwn(sources, path) ? { path, namespace: "string" } : undefined);
			bundler.onLoad({ filter: /./, namespace: "string" }, ({ path }) => ({ contents: sources[path], resolveDir: root }));
		},
	};
}

/** Makes one file of a program, and returns its path. */
export async function bundle({ entry, modules, external }: Program): Promise<string> {
	const outfile = join(scratch(), external ? "bundle.js" : "bundle.cjs");
	await build({
		stdin: { contents: entry, resolveDir: root },
		outfile, external, bundle: true, logLevel: "silent",
		format: external ? "esm" : "iife",
		banner: { js: '"use strict";' },
		platform: "neutral", mainFields: ["module", "main"], target: "es2022",
		tsconfig: join(root, "tsconfig.json"),
		plugins: [fromStrings({ ...CLOCK, ...modules })],
	}).catch(({ errors: [{ text, location }] }: BuildFailure) => {
		throw new Error(location ? `${location.file}:${location.line}: ${text}` : text);
	});
	return outfile;
}
