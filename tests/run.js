import { join } from "node:path";
import { command, root } from "../hosts/project";
import { buildEngine } from "../hosts/xs/build";
import { bundle } from "../hosts/xs/bundle";
import { finish, runSuites } from "./tally.js";

await command(async () => {
	const engine = await buildEngine(), entry = `import ${JSON.stringify(join(root, "tests/portable.js"))};`;
	const [script, inC, twins] = await Promise.all([bundle({ entry }), bundle({ entry, native: true }), bundle({ entry: 'import "./tests/twins.js";' })]);
	await Promise.all([
		runSuites("XS", engine, [script]).then(() => runSuites("XS, with the loops in C", engine, [inC])).then(() => runSuites("The twins", engine, [twins])),
		runSuites("Node", process.execPath, [script]).then(() => runSuites("Commands, package and manual", process.execPath, ["--import", "tsx", "tests/host/all.js"])),
	]);
	finish();
});
