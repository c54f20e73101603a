// Builds the package for Node. hosts/xs/bundle.ts uses the same plugins for XS.

import typescript from "@rollup/plugin-typescript";
import { readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { dts } from "rollup-plugin-dts";

/** @type {(path: string) => string} */
const here = path => fileURLToPath(new URL(path, import.meta.url));

/**
 * Modules from strings. Away from the SDK, Timer and Time are the simulator's.
 * @type {(modules?: Record<string, string>) => import("rollup").Plugin}
 */
export const virtual = modules => {
	const clock = JSON.stringify(here("hosts/simulator/clock.ts"));
	const sources = new Map(Object.entries({
		timer: `export { Timer as default } from ${clock};`,
		time: `export { Time as default } from ${clock};`,
		...modules,
	}));
	return {
		name: "virtual",
		resolveId: id => sources.has(id) ? `\0${id}` : null,
		load: id => id.startsWith("\0") ? sources.get(id.slice(1)) : null,
	};
};

/** @type {(options: import("@rollup/plugin-typescript").RollupTypescriptOptions) => import("rollup").Plugin} */
export const compile = options => typescript({ noEmit: false, sourceMap: false, noEmitOnError: true, ...options });

/** @returns {import("rollup").RollupOptions[]} */
export default function () {
	const names = Object.keys(JSON.parse(readFileSync(here("package.json"), "utf8")).exports).map(key => key.slice(2)).filter(name => !name.endsWith(".json"));
	const input = Object.fromEntries(names.map(name => [name, here(`${name === "simulator" ? "hosts" : "modules"}/${name}/${name}.ts`)]));
	const tsconfig = here("tsconfig.json"), dir = here("dist");
	rmSync(dir, { recursive: true, force: true });
	return [
		{ input, output: { dir, chunkFileNames: "shared/[name].js" }, plugins: [virtual(), compile({ tsconfig, outDir: dir })] },
		{ input, output: { dir, chunkFileNames: "shared/[name].d.ts" }, plugins: [dts({ tsconfig, compilerOptions: { stripInternal: true, noEmitOnError: false } })] },
	];
}
