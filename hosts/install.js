// Lets `npm start`, `npm test` and `npm pack` run in a fresh clone. JavaScript, because nothing can run TypeScript yet.

import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";

/** @type {(path: string) => number} */
const modified = path => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
	console.error("Installing the development tools.");
	const { status } = spawnSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund --dry-run=false", { shell: true, stdio: ["ignore", 2, 2] });
	process.exitCode = status ?? 1;
}
