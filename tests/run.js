import { join } from "node:path";
import { command, root } from "../hosts/project";
import { buildEngine } from "../hosts/xs/build";
import { bundle } from "../hosts/xs/bundle";
import { finish, runSuites } from "./tally.js";

await command(async () => {
	const engine = await buildEngine(), script = await bundle({ entry: `import ${JSON.stringify(join(root, "tests/portable.js"))};` });
	await Promise.all([
		runSuites("XS", engine, [script]),
		runSuites("Node", process.execPath, [script]).then(() => runSuites("Commands, package and manual", process.execPath, ["--import", "tsx", "tests/host/all.js"])),
	]);
	finish();
});
