// Builds the package for Node.

import typescript from "@rollup/plugin-typescript";
import { readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { dts } from "rollup-plugin-dts";

/** @type {(path: string) => string} */
const here = path => fileURLToPath(new URL(path, import.meta.url));

/**
 * Away from the SDK, Timer and Time are the simulator's.
 * @type {import("rollup").Plugin}
 */
const clock = {
	name: "clock",
	resolveId: id => id === "timer" || id === "time" ? `\0${id}` : null,
	load: id => id.startsWith("\0") ? `export { ${id === "\0timer" ? "Timer" : "Time"} as default } from ${JSON.stringify(here("hosts/simulator/clock.ts"))};` : null,
};

/** @returns {import("rollup").RollupOptions[]} */
export default function () {
	const names = Object.keys(JSON.parse(readFileSync(here("package.json"), "utf8")).exports).map(key => key.slice(2)).filter(name => !name.endsWith(".json"));
	const input = Object.fromEntries(names.map(name => [name, here(`${name === "simulator" ? "hosts" : "modules"}/${name}/${name}.ts`)]));
	const tsconfig = here("tsconfig.json"), dir = here("dist");
	rmSync(dir, { recursive: true, force: true });
	return [
		{ input, output: { dir, chunkFileNames: "shared/[name].js" }, plugins: [clock, typescript({ tsconfig, outDir: dir, noEmit: false, sourceMap: false, noEmitOnError: true })] },
		{ input, output: { dir, chunkFileNames: "shared/[name].d.ts" }, plugins: [dts({ tsconfig, compilerOptions: { stripInternal: true, noEmitOnError: false } })] },
	];
}
