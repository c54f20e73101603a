// Our reader of manifests against mcconfig itself.

import { existsSync, readdirSync } from "node:fs";
import { extname, join } from "node:path";
import * as assert from "uvu/assert";
import Manifest from "../../hosts/app/Manifest";
import { root } from "../../hosts/project";
import { CASES } from "../host/manifestCases.js";
import { attempt, elsewhere, writeFiles } from "../host/shell.js";
import { out, readBuild } from "./sdk.js";

/** mcconfig adds these to the config by itself, and turns the last two into imports. */
const ADDED = ["format", "rotation", "screen", "touch", "Screen", "Touch"];

const without = (config, keys) => Object.fromEntries(Object.entries(config).filter(([key]) => !keys.includes(key)));

/** The source of each module by its name, from the rules in a makefile. */
function modulesIn(makefile) {
	const rules = [...makefile.matchAll(/^\$\(MODULES_DIR\)\/(\S+)\.xsb: (\S+)/gm)];
	const named = rules.map(([, name, source]) => [
		name.replace(/^~\.(\w+)\//, "$1:"),
		source.replace(`$(TMP_DIR)/tsc/${name}`, ""),
	]);
	// It compiles TypeScript into a copy of its folder first, and writes some modules itself.
	return Object.fromEntries(
		named.filter(([, source]) => !source.startsWith(out)).map(([name, source]) => [name, withoutEnding(source)]),
	);
}

const withoutEnding = path => path.slice(0, -extname(path).length);

let builds = 0;

/** Returns false if mcconfig itself refuses the app for that platform. */
function compare(folder, platform) {
	const build = writeFiles(join(out, `compared-${builds++}`), { ".keep": "" });
	if (attempt("mcconfig", ["-d", "-p", platform, "-o", build], folder).status !== 0) return false;
	const [makefile] = readdirSync(build, { recursive: true }).filter(path => path.endsWith("/makefile"));
	const real = readBuild(join(build, makefile, ".."));
	const { modules, config, missing } = new Manifest(folder, platform);
	const read = Object.fromEntries([...modules].map(([name, file]) => [name, withoutEnding(file)]));
	const built = modulesIn(real.makefile);
	const differences = Object.keys({ ...read, ...built })
		.filter(name => read[name] !== built[name])
		.map(name => `${name}: we read ${read[name]}, and it built ${built[name]}`);
	assert.equal([...differences, ...missing], [], `${folder} for ${platform}:\n${differences.join("\n")}`);
	assert.equal(without(config, ADDED), without(real.settings, ADDED), `${folder} for ${platform}`);
	return true;
}

const appsIn = folder =>
	readdirSync(folder)
		.map(name => join(folder, name))
		.filter(path => existsSync(join(path, "manifest.json")));

export const manifests = {
	"the manifest reader agrees with mcconfig on apps that are easy to misread"() {
		for (const [name, files] of Object.entries(CASES)) {
			const folder = writeFiles(join(elsewhere(), name.replace(/\W+/g, "-")), files);
			for (const platform of ["esp32/nodemcu", "esp32/esp32c3"]) assert.ok(compare(folder, platform), name);
		}
	},

	"the manifest reader agrees with mcconfig on our examples and the SDK's"() {
		const groups = ["base", "js", "io/digital", "io/i2c", "drivers/sensors", "network/http", "piu"];
		const theirs = groups.flatMap(group => appsIn(join(process.env.MODDABLE, "examples", group)).slice(0, 8));
		const platforms = ["esp32/nodemcu", "esp32/moddable_two", "esp32/esp32c3", "pico", "lin"];
		const compared = [...appsIn(join(root, "examples")), ...theirs].filter((folder, i) =>
			compare(folder, platforms[i % platforms.length]),
		);
		console.log(`\n  ${compared.length} apps compared`);
		assert.ok(compared.length >= 36);
	},
};
