// The command `npm run new`: makes an app that has its own copy of the package, and so needs neither this clone nor a C
// compiler.

import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { command, fromUser, root } from "../../project";
import { CHIPS, listSteps, readPart, withTools, writeStarter } from "./init";

const USAGE = "npm run new -- ../lamp SN3218";

/** Runs the npm that started this command. Going through Node needs no shell, which npm.cmd on Windows would. */
function npm(args: string[], cwd: string): void {
	const script = process.env.npm_execpath;
	const [program, ...first] = script?.endsWith("npm-cli.js") ? [process.execPath, script] : ["npm"];
	const { status, error } = spawnSync(program, [...first, ...args, "--loglevel=error"], {
		cwd,
		stdio: ["ignore", "ignore", "inherit"],
	});
	if (status !== 0)
		throw new Error(`"npm ${args[0]}" did not finish${error ? ` (${error.message})` : ""}, so no app was made.`);
}

/**
 * Makes sure of an empty folder. Returns a function that takes away all that is put there, and any folder that was made
 * for it.
 */
function claim(folder: string): () => void {
	const found = statSync(folder, { throwIfNoEntry: false });
	if (found && (!found.isDirectory() || readdirSync(folder).length))
		throw new Error(
			`${folder} is not an empty folder, so nothing was written. Name a new one. For a project that exists, see --init in docs/tutorial.md.`,
		);
	const firstMade = mkdirSync(folder, { recursive: true });
	return () => {
		const paths = firstMade ? [firstMade] : readdirSync(folder).map(name => join(folder, name));
		paths.forEach(path => rmSync(path, { recursive: true, force: true }));
	};
}

function installLibrary(folder: string): void {
	console.log("Building the package.");
	npm(["pack", "--pack-destination", folder], root);
	const [tarball] = readdirSync(folder);

	const name =
		basename(folder)
			.toLowerCase()
			.replace(/[^a-z\d]+/g, "-")
			.replace(/^-|-$/g, "") || "app";
	const app = { name, private: true, type: "module", dependencies: { "xs-led-drivers": `file:${tarball}` } };
	writeFileSync(join(folder, "package.json"), JSON.stringify(withTools(app, root), null, 2));
	console.log("Installing it and its tools.");
	npm(["install", "--include=dev", "--no-audit", "--no-fund"], folder);
}

await command(async () => {
	const [path, chip = "", ...surplus] = process.argv.slice(2);
	if (!path || path.startsWith("-") || surplus.length)
		throw new Error(`Give a new folder and your chip, as in: ${USAGE}\n${CHIPS}`);
	const part = readPart(chip, USAGE);
	const folder = fromUser(path);
	const cleanUp = claim(folder);

	// Ctrl-C also reaches npm, whose failure then leads to the clean-up.
	process.on("SIGINT", () => {});
	try {
		installLibrary(realpathSync(folder));
		const { steps } = writeStarter(part, realpathSync(folder), root);
		const way = relative(fromUser(""), folder) || ".";
		console.log(
			`Made an app for the ${part}. ${listSteps([[`cd ${/\s/.test(way) ? `"${way}"` : way}`, "goes to its folder"], ...steps])}`,
		);
	} catch (error) {
		cleanUp();
		throw error;
	}
});
