// Follows an app's imports without running it.

import { parse } from "es-module-lexer/js";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { join, sep } from "node:path";
import { OURS, type default as App } from "./App";

export interface Import {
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

export function isInSDK(file: string): boolean {
	const sdk = process.env.MODDABLE;
	return (
		!!sdk &&
		existsSync(sdk) &&
		["modules", "build"].some(name => file.startsWith(join(realpathSync(sdk), name, sep)))
	);
}

/** Every import that `entry` leads to. It does not go on through stand-ins, which no device has, or through the SDK. */
export function importsFrom(entry: string, app: App): Import[] {
	const files = new Set([entry]);
	const imports = [];
	for (const importer of files) {
		for (const found of importsOf(importer, app)) {
			imports.push(found);
			if (found.file && !app.isStandIn(found.file) && !isInSDK(found.file)) files.add(found.file);
		}
	}
	return imports;
}

/** A file and the files that it imports, directly or through others. */
export function filesFrom(entry: string, app: App): string[] {
	return [...new Set([entry, ...importsFrom(entry, app).flatMap(({ file }) => file ?? [])])];
}

/** The manifests and the sources of an app and its scene. */
export function filesOf(app: App): string[] {
	return [...app.manifests, ...["main", "scene"].flatMap(name => filesFrom(app.entry(name), app))];
}

/** The place of the import that an error quotes. */
export function findImport(error: string, app: App): { file: string; line: number } | undefined {
	const imports = ["main", "scene"].flatMap(name => importsFrom(app.entry(name), app));
	const found = imports.find(({ specifier, file }) => !file && error.includes(`"${specifier}"`));
	return found && { file: found.importer, line: found.line };
}
