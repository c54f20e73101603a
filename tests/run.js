import { execFileSync } from "node:child_process";
import { delimiter, dirname, join } from "node:path";
import { command, root } from "../hosts/project";
import { buildEngine } from "../hosts/xs/build";
import { bundle } from "../hosts/xs/bundle";
import { pack } from "./host/consumer.js";
import { finish, runSuites } from "./tally.js";

/** The paths of further `node` programs, listed as in PATH. */
const FURTHER_NODES = process.env.NODES?.split(delimiter).filter(Boolean) ?? [];

async function runPortable() {
	const engine = await buildEngine();
	const entry = `import ${JSON.stringify(join(root, "tests/portable.js"))};`;
	const [script, inC, twins] = await Promise.all([
		bundle({ entry }),
		bundle({ entry, native: true }),
		bundle({ entry: 'import "./tests/twins.js";' }),
	]);
	await runSuites("Node", process.execPath, [script]);
	await runSuites("XS", engine, [script]);
	await runSuites("XS, with the loops in C", engine, [inC]);
	await runSuites("The twins", engine, [twins]);
}

async function runOnHosts() {
	const TARBALL = pack();
	await runSuites("Commands, package and manual", process.execPath, ["--import", "tsx", "tests/host/all.js"], {
		TARBALL,
	});
	for (const node of FURTHER_NODES) {
		const version = execFileSync(node, ["--version"], { encoding: "utf8" }).trim();
		const PATH = dirname(node) + delimiter + process.env.PATH;
		await runSuites(
			`The installed package on Node ${version}`,
			node,
			["--import", "tsx", "tests/host/installed.js"],
			{ TARBALL, PATH },
		);
	}
}

await command(async () => {
	await Promise.all([runPortable(), runOnHosts()]);
	finish();
});
