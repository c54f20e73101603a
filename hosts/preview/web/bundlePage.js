// Bundles the web preview's page, so that it loads nothing from the network.

import { build } from "esbuild";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";

/** @type {(path: string) => string} */
const fromHere = path => fileURLToPath(new URL(path, import.meta.url));

/** @type {() => Promise<Record<string, string>>} The page's files by name. */
export async function bundlePage() {
	const licence = readFileSync(fromHere("../../../node_modules/uplot/LICENSE"), "utf8");
	const { outputFiles } = await build({
		entryPoints: [fromHere("../page/page.ts"), fromHere("../page/page.css")],
		bundle: true,
		minify: true,
		format: "esm",
		target: "es2022",
		outdir: "page",
		write: false,
		banner: { js: `/*! This includes uPlot.\n${licence}*/` },
	});
	return Object.fromEntries([
		...["index.html", "icon.svg"].map(name => [name, readFileSync(fromHere(`../page/${name}`), "utf8")]),
		...outputFiles.map(({ path, text }) => [basename(path), text]),
	]);
}
