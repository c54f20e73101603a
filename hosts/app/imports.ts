// Follows an app's imports without running it.

import { parse } from "es-module-lexer/js";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import App, { OURS } from "./App";

interface Import {
	importer: string;
	line: number;
	specifier: string;
	/** Its file, unless it is one of ours or was not found. */
	file?: string;
}

function importsOf(importer: string, app: App): Import[] {
	try {
		const source = importer.endsWith(".json") ? "" : readFileSync(importer, "utf8");
		return parse(source)[0].flatMap(found => {
			const { specifier, start } = found;
			if (!specifier || ("typeOnly" in found && found.typeOnly) || ("glob" in found && found.glob)) return [];
			const file = OURS.test(specifier)
				? undefined
				: (app.find(specifier, importer) ?? app.findUnnamed(specifier));
			return { importer, line: source.slice(0, start).split("\n").length, specifier, file };
		});
	} catch {
		// The engine has the better message for a file that cannot be read.
		return [];
	}
}

/** Every import that `entry` leads to. It does not go on through stand-ins, which no device has, or through the SDK. */
export function importsFrom(entry: string, app: App): Import[] {
	const files = new Set([entry]);
	const imports = [];
	for (const importer of files) {
		for (const found of importsOf(importer, app)) {
			imports.push(found);
			if (
				found.file &&
				!app.isStandIn(found.file) &&
				!(process.env.MODDABLE && found.file.startsWith(join(process.env.MODDABLE, "modules")))
			)
				files.add(found.file);
		}
	}
	return imports;
}

/** Those of the app and of its scene, as far as they can be found. */
function allImports(folder: string): { entries: string[]; imports: Import[] } {
	try {
		const app = new App(folder);
		const entries = [app.entry("main"), app.entry("scene")];
		return { entries: [...entries, ...app.manifests], imports: entries.flatMap(entry => importsFrom(entry, app)) };
	} catch {
		return { entries: [], imports: [] }; // starting the app tells why
	}
}

export function filesOf(folder: string): string[] {
	const { entries, imports } = allImports(folder);
	return [...entries, ...imports.flatMap(({ file }) => file ?? [])];
}

/** The place of the import that an error quotes. */
export function findImport(error: string, folder: string): { file: string; line: number } | undefined {
	const found = allImports(folder).imports.find(({ specifier, file }) => !file && error.includes(`"${specifier}"`));
	return found && { file: found.importer, line: found.line };
}
