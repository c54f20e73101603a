// Finds the packages that npm has installed for an app. In a workspace they are in a folder above it.

import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

/** The folder of an installed package, sought as Node does: beside the app, and then in each folder above. */
export function findPackage(name: string, folder: string): string | undefined {
	const path = join(folder, "node_modules", name);
	if (existsSync(path)) return path;
	return dirname(folder) === folder ? undefined : findPackage(name, dirname(folder));
}

/** Where this library is for the app in `folder`, or where npm would put it. */
export function findLibrary(folder: string): string {
	return findPackage("xs-led-drivers", folder) ?? join(folder, "node_modules/xs-led-drivers");
}

/** A path as the manifest in `folder` writes it. */
export function fromManifest(folder: string, path: string): string {
	return relative(folder, path)
		.replaceAll(sep, "/")
		.replace(/^(?!\.\.\/)/, "./");
}
