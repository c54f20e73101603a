// The previews find every module, while a device has only those that the app's manifest brings. This tells of the
// difference.

import { existsSync } from "node:fs";
import { dirname, extname, join, posix, relative } from "node:path";
import App, { isOurs, OURS, readJSON } from "./App";
import { findLibrary, fromManifest } from "./packages";
import { importsFrom } from "./imports";

/** mcpack finds the modules by itself, from the `main` of package.json. */
function isPacked(folder: string): boolean {
	const path = join(folder, "package.json");
	const { main } = Object(existsSync(path) && readJSON(path));
	return typeof main === "string" && existsSync(join(folder, main));
}

/** A warning for each module that the app imports and that its manifest brings on no platform. */
export function checkManifest(folder: string): string[] {
	const app = new App(folder);
	const manifest = new App(folder, true);
	const main = app.entry("main");
	const nameOf = (file: string): string | undefined => [...manifest.modules].find(([, each]) => each === file)?.[0];
	if (!manifest.isWhole || (!nameOf(main) && isPacked(folder))) return [];

	const ownPath = (file: string): string => fromManifest(folder, file.slice(0, -extname(file).length));
	const addOwn = (name: string, file: string): string => `Add to its "modules": "${name}": "${ownPath(file)}"`;
	// It follows the includes that the app has, which may be those of the sources.
	const [other] = [...manifest.manifests].filter(path => /[\\/]modules[\\/]core[\\/]manifest\.json$/.test(path));
	const modules = fromManifest(folder, other ? dirname(dirname(other)) : join(findLibrary(folder), "dist/modules"));

	const warnings = new Map<string, string>(
		nameOf(main)
			? []
			: [
					[
						"main",
						`manifest.json does not bring ${relative(folder, main)}, so a device has no app. ${addOwn("main", main)}`,
					],
				],
	);
	for (const { importer, line, specifier, file } of importsFrom(main, app)) {
		const ours = specifier.match(OURS)?.[1];
		const isOwn =
			file && !app.isStandIn(file) && (specifier.startsWith(".") || file === app.findUnnamed(specifier));
		// On a device, a relative path goes from the importer's name in the manifest, and not from its file.
		const name = specifier.startsWith(".")
			? posix
					.join(posix.dirname(nameOf(importer) ?? ownPath(importer)), specifier)
					.replace(/\.(m?js|ts|json)$/, "")
			: specifier;
		if (!(ours ? isOurs(ours) : isOwn) || manifest.modules.has(name) || warnings.has(ours ?? name)) continue;
		const cure = !ours
			? addOwn(name, file!)
			: manifest.modules.has(`embedded:peripheral/LED/${ours}`)
				? `The sources' manifests give it only the name "embedded:peripheral/LED/${ours}"`
				: `Add to its "include": "${modules}/${ours}/manifest.json"`;
		warnings.set(
			ours ?? name,
			`${relative(folder, importer)}:${line}: manifest.json does not bring "${specifier}", so the app would stop on a device. ${cure}`,
		);
	}
	return [...warnings.values()];
}
