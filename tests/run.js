// The command `npm test`. Words after `--` pick the suites and tests that have them in their names.

import { execFileSync } from "node:child_process";
import { delimiter, dirname } from "node:path";
import { command } from "../hosts/project";
import { buildEngine } from "../hosts/xs/build";
import { bundle } from "../hosts/xs/bundle";
import { pack } from "./host/consumer.js";
import { finish, runSuites } from "./tally.js";

const TEST_WORD = process.argv.slice(2).join(" ");

/** The paths of further `node` programs, listed as in PATH. */
const FURTHER_NODES = process.env.NODES?.split(delimiter).filter(Boolean) ?? [];

function bundleSuites(file, native = false) {
	const word = `globalThis.TEST_WORD = ${JSON.stringify(TEST_WORD)};`;
	return bundle({ entry: `import "word"; import "./tests/${file}";`, modules: { word }, native });
}

async function runPortable() {
	const engine = await buildEngine();
	const script = await bundleSuites("portable.js");
	const options = { mayBeEmpty: !!TEST_WORD };
	await runSuites("Node", process.execPath, [script], options);
	await runSuites("XS", engine, [script], options);
	await runSuites("XS, with the loops in C", engine, [await bundleSuites("portable.js", true)], options);
	await runSuites("The twins", engine, [await bundleSuites("twins.js")], options);
}

async function runOnHosts() {
	// Packing takes a while, so a picked test that needs the package packs it for itself.
	const env = { TEST_WORD, TARBALL: TEST_WORD ? process.env.TARBALL : pack() };
	const mayBeEmpty = !!TEST_WORD;
	await runSuites("Commands, package and manual", process.execPath, ["--import", "tsx", "tests/host/all.js"], {
		env,
		mayBeEmpty,
	});
	for (const node of FURTHER_NODES) {
		const version = execFileSync(node, ["--version"], { encoding: "utf8" }).trim();
		const PATH = dirname(node) + delimiter + process.env.PATH;
		const args = ["--import", "tsx", "tests/host/installed.js"];
		await runSuites(`The installed package on Node ${version}`, node, args, { env: { ...env, PATH }, mayBeEmpty });
	}
}

await command(async () => {
	await Promise.all([runPortable(), runOnHosts()]);
	if (!finish()) throw new Error(`No suite or test has "${TEST_WORD}" in its name.`);
});
