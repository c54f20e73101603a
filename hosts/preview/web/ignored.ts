import type { Stats } from "node:fs";
import nativePaths, { type PlatformPath } from "node:path";

/**
 * Whether a change to `path` leaves the app in `folder` as it is: hidden files, node_modules, and files that are no
 * source. On Windows the watcher gives paths with forward slashes, so they are compared as paths and never as text.
 */
export function isIgnored(
	folder: string,
	path: string,
	stats?: Pick<Stats, "isFile">,
	paths: PlatformPath = nativePaths,
): boolean {
	const inside = paths.relative(folder, path);
	const names = inside.split(paths.sep);
	if (names[0] === ".." || paths.isAbsolute(inside)) return false;
	const isHidden = names.some(name => name.startsWith(".") || name === "node_modules");
	const isOtherFile = !!stats?.isFile() && !/\.(m?js|ts|json)$/.test(path);
	return isHidden || isOtherFile;
}
