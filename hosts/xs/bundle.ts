// Joins a program and its modules into the one script that the standalone XS engine can run.

import { build, type BuildFailure, type Plugin } from "esbuild";
import { basename, dirname, join, sep } from "node:path";
import { OURS, type default as App } from "../app/App";
import { watchedModule } from "../player/watchCalls";
import { root, scratch } from "../project";
import { TWINS } from "./natives";

export interface Program {
	/** The entry module's source. */
	entry: string;
	/** Sources by specifier. */
	modules?: Record<string, string>;
	/** Where to look for modules besides the project's own. */
	app?: App;
	/** The specifiers that stay imports. Given any list, the bundle is a module, and otherwise it is a script. */
	external?: string[];
	/**
	 * For the player: a module that it imports late may await at its top level, the options of our modules are watched,
	 * and a source map goes beside the script.
	 */
	played?: boolean;
	/** Whether the loops are replaced by their twins in C, which only an engine that hosts/xs built has. */
	native?: boolean;
}

const clock = JSON.stringify(join(root, "hosts/simulator/clock.ts"));

/** Away from the SDK, Timer and Time are the simulator's. */
const CLOCK = {
	timer: `export { Timer as default } from ${clock};`,
	time: `export { Time as default } from ${clock};`,
};

function finder(sources: Record<string, string>, app?: App, watches = false): Plugin {
	return {
		name: "finder",
		setup(bundler) {
			bundler.onResolve({ filter: /./ }, ({ path, importer, namespace, kind }) => {
				if (Object.hasOwn(sources, path)) return { path, namespace: "string" };
				const ours = path.match(OURS)?.[1];
				if (
					ours &&
					watches &&
					namespace !== "watched" &&
					!importer.startsWith(join(root, "modules") + sep) &&
					watchedModule(ours, path)
				)
					return { path: ours, namespace: "watched" };
				// The library's modules always come from this clone, through tsconfig.json, even if the app has its own
				// copy.
				const packaged = path.match(/^xs-led-drivers\/(?!simulator$|picture$)(\w+)$/);
				if (packaged)
					return bundler.resolve(`embedded:peripheral/LED/${packaged[1]}`, { kind, resolveDir: root });
				const file =
					namespace === "file" &&
					!/^(embedded:peripheral\/LED|xs-led-drivers)\//.test(path) &&
					(app?.find(path, importer) ?? app?.findUnnamed(path));
				if (file) return { path: file };
				// This comes last, so that an app's own stand-in wins.
				return path === "preference" ? { path: join(root, "hosts/simulator/preference.ts") } : undefined;
			});
			bundler.onLoad({ filter: /./, namespace: "string" }, ({ path }) => ({
				contents: sources[path],
				resolveDir: root,
			}));
			bundler.onLoad({ filter: /./, namespace: "watched" }, ({ path }) => ({
				contents: watchedModule(path, join(root, "modules", path, `${path}.ts`)),
				resolveDir: root,
			}));
		},
	};
}

const twins: Plugin = {
	name: "twins",
	setup(bundler) {
		bundler.onLoad({ filter: /modules.\w+.loops\.ts$/ }, ({ path }) => ({
			contents: TWINS.get(basename(dirname(path)))!
				.map(({ name, symbol }) => `export const ${name} = ${symbol};`)
				.join("\n"),
		}));
	},
};

/** Makes one file of a program, and returns its path. */
export async function bundle({ entry, modules, app, external, played, native }: Program): Promise<string> {
	const outfile = join(scratch(), external ? "bundle.js" : "bundle.cjs");
	await build({
		stdin: { contents: entry, resolveDir: root },
		outfile,
		external,
		bundle: true,
		logLevel: "silent",
		absWorkingDir: app?.folder,
		format: external ? "esm" : "iife",
		banner: { js: '"use strict";' },
		...(played && {
			format: "esm",
			banner: { js: '"use strict"; (() => {' },
			footer: { js: "})();" },
			sourcemap: "external",
			sourcesContent: false,
		}),
		platform: "neutral",
		mainFields: ["module", "main"],
		target: "es2022",
		tsconfig: join(root, "tsconfig.json"),
		plugins: [finder({ ...CLOCK, ...modules }, app, played), ...(native ? [twins] : [])],
	}).catch(({ errors: [{ text, location }] }: BuildFailure) => {
		const missing = text.match(/^Could not resolve "(.*)"$/)?.[1];
		throw new Error(
			`${location ? `${location.file}:${location.line}: ` : ""}${missing && app ? app.explain(missing) : text}`,
		);
	});
	return outfile;
}
