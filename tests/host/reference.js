// Runs each sample of the reference pages, as it stands there, on the simulator.

import { transformSync } from "esbuild";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as assert from "uvu/assert";
import { NAMES } from "../../hosts/build/lists.js";
import { root } from "../../hosts/project";
import { bundle } from "../../hosts/xs/bundle";
import { pages, samples } from "./samples.js";
import { suite } from "../suite.js";

const test = suite("the reference");
const codeOf = (page, i = 0) => transformSync(samples(`docs/${page}.md`, "ts")[i], { loader: "ts" }).code;
const duties = (chip, ...channels) => channels.map(channel => Math.round(255 * chip.light(channel)));
const litIn = chip => chip.currents.filter(Boolean).length;

/**
 * For each page and sample: how many ms it runs, what to look at, and what that should be. The samples' LEDs are green,
 * red and blue.
 */
const EXPECTED = {
	drivers: [[0, ({ sn3218 }) => duties(sn3218, 0, 1, 2), [128, 37, 0]]],
	SN3218: [[0, ({ sn3218 }) => duties(sn3218, 0, 17), [74, 74]]],
	SN3193: [
		[1040, ({ sn3193 }) => duties(sn3193, 0, 2), [255, 0]],
		[3520, ({ sn3193 }) => Math.round(100 * sn3193.light(0)), 50],
	],
	SNLED2735: [[0, ({ right }) => [litIn(right), right.light(37)], [1, 1]]],
	SharedSPI: [[0, ({ left, right }) => [left.power, right.power], ["on", "on"]]],
	Pixels: [[0, ({ matrix }) => duties(matrix, 0, 16, 32), [74, 255, 0]]],
	layouts: [[0, ({ exports }) => [exports.default.length, exports.default[1].channels], [64, [17, 1, 33]]]],
	Animation: [[100, ({ matrix }) => litIn(matrix) > 100, true]],
	effects: [[1500, ({ matrix }) => [litIn(matrix), matrix.light(16) > matrix.light(0)], [128, true]]],
	Layers: [[5, ({ matrix }) => new Set(duties(matrix, 5, 21, 37)).size, 1]],
	color: [
		[
			0,
			({ matrix }) => ({
				mixed: duties(matrix, 16, 32),
				warm: duties(matrix, 1, 17, 33),
				hot: duties(matrix, 2, 18, 34),
			}),
			{ mixed: [152, 21], warm: [122, 255, 36], hot: [0, 255, 0] },
		],
	],
	draw: [
		[
			0,
			({ matrix }) => [duties(matrix, 48 + 3, 64 + 3, 80 + 3), duties(matrix, 48 + 2, 64 + 2, 80 + 2)],
			[
				[0, 255, 0],
				[0, 0, 255],
			],
		],
	],
	gamma: [[0, ({ exports }) => exports.pixels.configuration.gamma.length, 256]],
	text: [[100, ({ matrix }) => litIn(matrix), 12 + 12 + 4]],
};

for (const [page, expectations] of Object.entries(EXPECTED)) {
	expectations.forEach(([time, look, expected], i) =>
		test(`sample ${i + 1} of ${page}.md`, async () => {
			const sample = page === "gamma" ? `${codeOf(page)} export { pixels };` : codeOf(page, i);
			const modules = { sample: sample, "./pixels": codeOf("Pixels"), "./layout": codeOf("layouts") };
			const kit = await import(
				pathToFileURL(
					await bundle({
						entry: 'export * from "xs-led-drivers/simulator"; export const start = () => import("sample");',
						modules,
						external: [],
					}),
				)
			);
			const simulator = new kit.Simulator();
			const matrixAt = wiring => simulator.attach(new kit.SNLED2735Model(), wiring);
			const chips = {
				sn3218: simulator.attach(new kit.SN3218Model()),
				sn3193: simulator.attach(new kit.SN3193Model()),
				matrix: matrixAt(),
				left: matrixAt({ select: 5 }),
				right: matrixAt({ select: 15 }),
			};
			globalThis.device = simulator.device;
			try {
				const exports = await kit.start();
				simulator.advance(time);
				assert.equal([look({ ...chips, exports }), simulator.violations], [expected, []]);
			} finally {
				delete globalThis.device;
			}
		}),
	);
}

test("no TypeScript sample goes unrun", () => {
	// These run with the recipes, the starters, bring-up, the preview and, since Poco needs it, the SDK.
	const elsewhere = ["docs/recipes.md", "docs/tutorial.md", "docs/new-board.md", "README.md", "docs/Display.md"];
	for (const page of pages.filter(each => !elsewhere.includes(each)))
		assert.equal([page, samples(page, "ts").length], [page, EXPECTED[page.slice(5, -3)]?.length ?? 0]);
});

test("every module has a page and a row in the table", () => {
	const read = page => readFileSync(join(root, page), "utf8");
	assert.equal(
		NAMES.filter(
			name =>
				!pages.includes(`docs/${name}.md`) || !read("docs/modules.md").includes(`| [${name}](${name}.md) |`),
		),
		[],
	);
});

test.run();
