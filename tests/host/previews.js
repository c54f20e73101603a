// Runs an app under both previews: the installed package's on Node, and the clone's on XS.

import { existsSync, symlinkSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { root } from "../../hosts/project";
import { pack } from "./consumer.js";
import { firstApp } from "./samples.js";
import { attempt, elsewhere, sh, writeFiles } from "./shell.js";

export const project = elsewhere();
const { scene } = firstApp;
export const preview = (...args) => attempt(join(project, "node_modules/.bin/xs-led-drivers"), args, project);
export const start = (...args) =>
	attempt(process.execPath, ["--import", "tsx", "hosts/preview/cli/start.ts", ...args], root, { INIT_CWD: project });
let apps = 0;

export function makeApp(files) {
	return writeFiles(join(project, `an app (${++apps})`), { "scene.js": scene, ...files });
}

/** What both commands print, which must be the same. */
export function both(app, status, seconds = "1") {
	const [onNode, onXS] = [preview, start].map(run => run(app, "--seconds", seconds));
	assert.is(onNode.status, status, onNode.output);
	assert.is(onXS.status, status, onXS.output);
	assert.is(onNode.stdout, onXS.stdout);
	assert.is(
		onNode.output.slice(onNode.stdout.length),
		onXS.output.slice(onXS.stdout.length).replace(/^(Building| +compiled) .*\n/gm, ""),
	);
	return onNode.output;
}

/** Runs a test's body with tsx installed in the project, and takes tsx away again. */
export function withTsx(body) {
	const link = join(project, "node_modules/tsx");
	symlinkSync(join(root, "node_modules/tsx"), link);
	try {
		body();
	} finally {
		unlinkSync(link);
	}
}

/** For a suite's `before`. */
export function installOnce() {
	if (existsSync(join(project, "node_modules"))) return;
	writeFiles(project, { "package.json": {}, "main.js": firstApp.main, "scene.js": scene });
	sh("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", pack()], project, { CC: "false" });
}

/** The warnings and the errors that both previews print. */
export const warningsOf = (app, status = 0) =>
	both(app, status)
		.split("\n")
		.filter(line => /^\S+:\d+: |^\S*manifest|^Address|^"main"/.test(line));

/** The manifest of one of our modules, as an app from `makeApp` includes it. */
export const ours = name => `../node_modules/xs-led-drivers/dist/modules/${name}/manifest.json`;
