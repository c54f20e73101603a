// Makes all of dist/. docs/architecture.md says what each of its folders is for.

import typescript from "@rollup/plugin-typescript";
import { readFileSync, readdirSync, rmSync } from "node:fs";
import { basename, resolve } from "node:path";
import { dts } from "rollup-plugin-dts";
import { hasDefault, NAMES, PREFIX, toJSON, writeLists } from "./hosts/build/lists.js";
import { writeOptions } from "./hosts/build/options.js";
import { bundlePage } from "./hosts/preview/web/bundlePage.js";

writeLists();
writeOptions();
rmSync("dist", { recursive: true, force: true });

const tsconfig = "tsconfig.build.json";
const filesOf = folder => readdirSync(folder).map(name => `${folder}/${name}`);
const isSource = path => /(?<!\.d)\.ts$/.test(path);

/** What mcconfig builds: the modules, and the host for the SDK's simulator. */
const SDK_FILES = [
	...[...filesOf("modules"), "hosts/simulator", "hosts/moddable"].flatMap(filesOf),
	"hosts/player/picture.ts",
];

const PUBLIC = {
	...Object.fromEntries(NAMES.map(name => [`node/${name}`, `modules/${name}/${name}.ts`])),
	"node/simulator": "hosts/simulator/simulator.ts",
};

const HOST = {
	...Object.fromEntries(
		["register", "hooks", "timer", "time", "provider"].map(name => [`host/${name}`, `hosts/node/${name}.ts`]),
	),
	"host/preference": "hosts/simulator/preference.ts",
	"host/preview": "hosts/preview/cli/preview.ts",
};

/** dist/ has the sources' layout, so their manifests serve as they are. A public module also gains its package name. */
const manifests = {
	name: "manifests",
	generateBundle() {
		const emit = (fileName, source) => this.emitFile({ type: "asset", fileName, source });
		const files = new Map(
			SDK_FILES.filter(path => !isSource(path)).map(path => [path, readFileSync(path, "utf8")]),
		);
		for (const name of NAMES) {
			const path = `modules/${name}/manifest.json`;
			const manifest = JSON.parse(files.get(path));
			const alias = `xs-led-drivers/${name}`;
			const source = `export * from "${PREFIX}${name}";\n${hasDefault(name) ? `export { default } from "${PREFIX}${name}";\n` : ""}`;
			files.set(
				path,
				toJSON({
					...manifest,
					modules: { ...manifest.modules, [alias]: "./alias" },
					preload: [...manifest.preload, alias],
				}),
			);
			files.set(`modules/${name}/alias.js`, source).set(`modules/${name}/alias.d.ts`, source);
		}
		files.forEach((source, path) => emit(path, source));
	},
};

const mcpackShims = {
	name: "mcpack",
	generateBundle(_, bundle) {
		for (const name of NAMES) {
			const names = bundle[`node/${name}.js`].exports.map(each =>
				each === "default" ? `${name} as default` : each,
			);
			this.emitFile({
				type: "asset",
				fileName: `mcpack/${name}.js`,
				source: `export { ${names.join(", ")} } from "${PREFIX}mcpack";\n`,
			});
		}
	},
};

const page = {
	name: "page",
	async generateBundle() {
		this.emitFile({ type: "asset", fileName: "host/page.json", source: JSON.stringify(await bundlePage()) });
	},
};

const nodeClock = {
	name: "clock",
	resolveId: id => (id === "timer" || id === "time" ? resolve(HOST[`host/${id}`]) : null),
};

export default [
	{
		input: Object.fromEntries(SDK_FILES.filter(isSource).map(path => [path.replace(/\.ts$/, ""), path])),
		// Each file stays a module of its own, with its imports as they were written.
		external: (_, importer) => !!importer,
		makeAbsoluteExternalsRelative: false,
		treeshake: false,
		plugins: [typescript({ tsconfig, include: SDK_FILES, outDir: "dist", declaration: true }), manifests],
		output: { dir: "dist", hoistTransitiveImports: false },
	},
	{
		input: { ...PUBLIC, ...HOST },
		external: [/^node:/, "omggif", "chokidar", "es-module-lexer/js", "fastest-levenshtein", "jsonc-parser", "ws"],
		plugins: [nodeClock, typescript({ tsconfig, outDir: "dist", target: "es2022" }), mcpackShims, page],
		output: {
			dir: "dist",
			chunkFileNames: "shared/[name].js",
			banner: ({ fileName }) => (basename(fileName) === "preview.js" ? "#!/usr/bin/env node" : ""),
		},
	},
	{
		input: PUBLIC,
		external: ["timer", "time"],
		logLevel: "silent",
		plugins: [dts({ tsconfig: "tsconfig.json", compilerOptions: { stripInternal: true, noEmitOnError: false } })],
		output: { dir: "dist", chunkFileNames: "shared/[name].d.ts" },
	},
];
