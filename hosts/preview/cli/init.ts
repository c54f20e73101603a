// Writes a starter, from the package's starters/, into an app's folder.

import { existsSync, lstatSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { PARTS as MATRICES } from "../../../modules/SNLED2735/settings";
import { readJSON } from "../../app/json";
import { findLibrary, findPackage, fromManifest } from "../../app/packages";
import { writeAll } from "./writeAll";

/** The starter of each part that a board file can name. */
const STARTERS: Readonly<Record<string, string>> = {
	SN3218: "SN3218",
	SN3218A: "SN3218",
	IS31FL3218: "SN3218",
	SN3193: "SN3193",
	IS31FL3193: "SN3193",
	...Object.fromEntries(Object.keys(MATRICES).map(part => [part, "SNLED2735"])),
};

export const CHIPS = `The chips are ${Object.keys(STARTERS).join(", ")}.`;

const SCRIPTS = {
	start: "xs-led-drivers .",
	test: "node --import tsx --import xs-led-drivers/register main.test.mjs",
	check: "tsc",
};
const TOOLS = ["@moddable/typings", "tsx", "typescript"];
/** The SDK compiles for es2025, which earlier versions reject. */
const OLDEST_TYPESCRIPT = 6;

interface Package {
	version?: string;
	workspaces?: unknown;
	scripts?: Record<string, unknown>;
	dependencies?: Record<string, string>;
	devDependencies?: Record<string, string>;
}

/** A command for the user to run next, and what it does. */
export type Step = [command: string, purpose: string];

function readPackage(folder: string): Package {
	const path = join(folder, "package.json");
	const value = existsSync(path) ? readJSON(path) : {};
	if (Object(value) !== value || Array.isArray(value))
		throw new Error(`${path} must hold an object, so nothing was written.`);
	return value as Package;
}

/** The part's name as the drivers spell it. `usage` is shown if the user gave none. */
export function readPart(chip: string, usage: string): string {
	const part = chip.trim().toUpperCase();
	if (Object.hasOwn(STARTERS, part)) return part;
	const problem = chip ? `"${chip}" is not a chip that these drivers know.` : `Name your chip, as in: ${usage}`;
	throw new Error(`${problem}\n${CHIPS}`);
}

/** Where the app's TypeScript is, or where `npm install` will put it. */
function findTypeScript(folder: string): string {
	const own = join(folder, "node_modules/typescript");
	const installed = findPackage("typescript", folder);
	if (installed) return parseInt(readPackage(installed).version ?? "") >= OLDEST_TYPESCRIPT ? installed : own;
	const nodeModules = dirname(findLibrary(folder));
	const isInWorkspace = !!readPackage(dirname(nodeModules)).workspaces;
	return isInWorkspace ? join(nodeModules, "typescript") : own;
}

/** The starter's files by name. They are stored for the first part of each family, with node_modules beside them. */
function filesFor(part: string, folder: string, library: string): Map<string, string> {
	const matrix = MATRICES[part as keyof typeof MATRICES];
	const changes = [
		[`part: "${STARTERS[part]}"`, `part: "${part}"`],
		["./node_modules/xs-led-drivers", fromManifest(folder, findLibrary(folder))],
		[
			"$(MAIN_DIR)/node_modules/typescript",
			`$(MAIN_DIR)/${fromManifest(folder, findTypeScript(folder)).replace(/^\.\//, "")}`,
		],
	];
	if (matrix) changes.push(["width: 16, height: 4", `width: ${matrix.columns}, height: ${matrix.rows / 3}`]);

	const files = new Map<string, string>();
	for (const starter of ["common", STARTERS[part]]) {
		const from = join(library, "starters", starter);
		for (const name of readdirSync(from)) {
			const stored = readFileSync(join(from, name), "utf8");
			files.set(
				name,
				changes.reduce((text, [old, fitted]) => text.replaceAll(old, fitted), stored),
			);
		}
	}
	return files;
}

function refuseToOverwrite(folder: string, files: string[]): void {
	// A main.js would lose its place to our main.ts.
	const names = files.flatMap(name => (name.endsWith(".ts") ? [name, name.replace(/ts$/, "js")] : name));
	const taken = names.filter(name => lstatSync(join(folder, name), { throwIfNoEntry: false }));
	if (taken.length)
		throw new Error(
			`This folder already has ${taken.join(", ")}, so nothing was written. Move ${taken.length > 1 ? "them" : "it"} away, or use an empty folder.`,
		);
}

/**
 * Adds the starter's scripts and tools to a package. What is there stays, but for the test script of `npm init`, which
 * only fails.
 */
export function withTools(app: Package, library: string): Package {
	const scripts = { ...app.scripts };
	for (const [name, script] of Object.entries(SCRIPTS)) {
		const existing = scripts[name];
		if (typeof existing !== "string" || existing.includes("Error: no test specified")) scripts[name] = script;
	}
	const devDependencies = { ...app.devDependencies };
	for (const tool of TOOLS.filter(name => !app.dependencies?.[name]))
		devDependencies[tool] ??= readPackage(library).devDependencies![tool];
	return { ...app, scripts, devDependencies };
}

/** The text of a package.json, with the indentation and the line ends of the one that is in the folder. */
function formatPackage(value: Package, folder: string): string {
	const path = join(folder, "package.json");
	const before = existsSync(path) ? readFileSync(path, "utf8") : "";
	const indent = before.match(/^[ \t]+(?=")/m)?.[0] ?? "  ";
	const lineEnd = before.includes("\r\n") ? "\r\n" : "\n";
	return `${JSON.stringify(value, null, indent)}\n`.replaceAll("\n", lineEnd);
}

/**
 * Writes the starter, or nothing at all. `library` is this package's folder. Returns the names of the new files, and
 * what to run.
 */
export function writeStarter(part: string, folder: string, library: string): { names: string[]; steps: Step[] } {
	const files = filesFor(part, folder, library);
	const names = [...files.keys()].sort();
	refuseToOverwrite(folder, names);
	const app = withTools(readPackage(folder), library);
	writeAll(folder, files.set("package.json", formatPackage(app, folder)));
	if (/\s/.test(folder))
		console.warn(
			`The path "${folder}" has a space, so the Moddable SDK cannot build there. The preview and the test work. To flash the app, move it.`,
		);

	// A script that the app has of its own was kept, so ours is given in full.
	const isOurs = (script: keyof typeof SCRIPTS): boolean => app.scripts![script] === SCRIPTS[script];
	const steps: Step[] = [
		["npx xs-led-drivers . --web", "shows the app in a browser"],
		[isOurs("test") ? "npm test" : SCRIPTS.test, "runs its unit test"],
		[isOurs("check") ? "npm run check" : "npx tsc", "checks its types"],
		["mcconfig -d -m -p esp32/nodemcu", "flashes it, with the Moddable SDK"],
	];
	return { names, steps };
}

export function listSteps(steps: Step[]): string {
	const lines = steps.map(([command, purpose]) => `  ${command.padEnd(32)}  # ${purpose}`);
	return `Your drawing goes in main.ts. Next:\n\n${lines.join("\n")}`;
}

/** The command --init. Returns what to tell the user. */
export function init(chip: string, folder: string, library: string): string {
	const part = readPart(chip, "npx xs-led-drivers --init SN3218");
	const { names, steps } = writeStarter(part, folder, library);
	return `Wrote ${names.join(", ")} for the ${part}. ${listSteps([["npm install", "gets the tools"], ...steps])}`;
}
