import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { command, root } from "../../hosts/project";
import { buildEngine } from "../../hosts/xs/build";
import { bundle } from "../../hosts/xs/bundle";

await command(async () => {
	const script = await bundle({ entry: `import ${JSON.stringify(join(root, "tests/bench/bench.js"))};`, files: [join(root, "tests/bench/Baseline.ts")] });
	process.exitCode = spawnSync(await buildEngine(), [script], { stdio: "inherit" }).status ?? 1;
});
