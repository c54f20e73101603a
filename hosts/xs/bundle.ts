import { nodeResolve } from "@rollup/plugin-node-resolve";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { rollup, type RollupOptions } from "rollup";
import { compile, virtual } from "../../rollup.config.js";
import { root, scratch } from "../project";

export interface Program {
	/** The entry module's source. */
	entry: string;
	/** Sources by specifier. */
	modules?: Record<string, string>;
	/** TypeScript files from outside the project. */
	files?: string[];
	/** What to leave to the host. With it the bundle is a module, and otherwise a script. */
	external?: RollupOptions["external"];
}

/** Makes one file of a program, and returns its path. */
export async function bundle({ entry, modules, files = [], external }: Program): Promise<string> {
	const folder = scratch(), tsconfig = join(folder, "tsconfig.json"), file = join(folder, external ? "bundle.js" : "bundle.cjs");
	writeFileSync(tsconfig, JSON.stringify({ extends: join(root, "tsconfig.json"), files }));
	const build = await rollup({
		input: "entry",
		external,
		plugins: [
			virtual({ ...modules, entry }),
			compile({ tsconfig, noCheck: true, rootDir: "/", filterRoot: false, outDir: folder }),
			nodeResolve({ rootDir: root, extensions: [".mjs", ".js", ".ts"] }),
		],
		onwarn(warning) {
			if (warning.code === "UNRESOLVED_IMPORT")
				throw new Error(warning.message.replace(/ – treating it.*/, "."));
		},
	});
	await build.write({ file, format: external ? "es" : "iife" });
	await build.close();
	return file;
}
