// Lets the npm scripts run in a fresh clone. JavaScript, because nothing can run TypeScript yet.
// With --dist it also makes sure of dist/, which the examples' manifests include.

import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";

/** @type {(path: string) => number} */
const modified = path => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** @type {(message: string, command: string) => void} */
function run(message, command) {
	console.error(message);
	const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
	if (status !== 0) process.exit(status ?? 1);
}

if (modified("node_modules/.package-lock.json") < modified("package-lock.json"))
	run(
		"Installing the development tools.",
		"npm ci --include=dev --ignore-scripts --no-audit --no-fund --dry-run=false",
	);
if (process.argv.includes("--dist") && !modified("dist")) run("Compiling the modules.", "rollup -c --silent");
