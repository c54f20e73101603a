// Builds dist/: the modules for Node with their types, and for mcpack a shim for each.

import { build } from "esbuild";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import { command, root } from "./project";

const dist = join(root, "dist"), tsconfig = join(root, "tsconfig.json");
const exported: Record<string, { moddable?: string }> = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).exports;
const modules = Object.keys(exported).filter(key => exported[key].moddable).map(key => key.slice(2));

const typed = Object.fromEntries([...modules.map(name => [name, join(root, `modules/${name}/${name}.ts`)]), ["simulator", join(root, "hosts/simulator/simulator.ts")]]);
const forNode = Object.fromEntries(["register", "hooks", "timer", "time", "provider"].map(name => [name, join(root, `hosts/node/${name}.ts`)]));

await command(async () => {
	rmSync(dist, { recursive: true, force: true });
	const { metafile } = await build({
		entryPoints: { ...typed, ...forNode }, alias: { timer: forNode.timer, time: forNode.time },
		outdir: dist, chunkNames: "shared/[hash]", absWorkingDir: root, tsconfig,
		bundle: true, splitting: true, format: "esm", platform: "node", target: "es2022", charset: "utf8", metafile: true,
	});

	mkdirSync(join(dist, "mcpack"));
	for (const name of modules) {
		const names = metafile.outputs[`dist/${name}.js`].exports.map(each => each === "default" ? `${name} as default` : each);
		writeFileSync(join(dist, "mcpack", `${name}.js`), `export { ${names.join(", ")} } from "embedded:peripheral/LED/mcpack";\n`);
	}

	const types = await rollup({ input: typed, external: ["timer", "time"], logLevel: "silent", plugins: [dts({ tsconfig, compilerOptions: { stripInternal: true, noEmitOnError: false } })] });
	await types.write({ dir: dist, chunkFileNames: "shared/[name].d.ts" });
	await types.close();
});
