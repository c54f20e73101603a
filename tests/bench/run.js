import { transformSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import App from "../../hosts/app/App";
import { sourcesOf } from "../../hosts/preview/run/sources";
import { command, root } from "../../hosts/project";
import { buildEngine } from "../../hosts/xs/build";
import { bundle } from "../../hosts/xs/bundle";
import { canCount, runOnRV32, RV32 } from "../../hosts/xs/rv32/run";
import { samplesByHeading } from "../host/samples.js";

const MHZ = 160;

const ANIMATED = ["piglow", "matrix", "keyboard", "macro-pad"];

function printTable(title, head, rows) {
	const widths = head.map((name, column) => Math.max(3, name.length, ...rows.map(row => String(row[column]).length)));
	const rule = widths.map((width, column) => "-".repeat(width - 1) + (column ? ":" : "-"));
	console.log(`\n${title}\n`);
	for (const row of [head, rule, ...rows])
		console.log(
			`| ${row.map((cell, column) => String(cell)[column ? "padStart" : "padEnd"](widths[column])).join(" | ")} |`,
		);
}

const thousands = count => Math.round(count / 1000).toLocaleString("en");
const time = count => [thousands(count), (count / MHZ / 1000).toFixed(2)];
const onBus = ({ transactions, bytes, wireTime }) => [
	`${+transactions.toFixed(1)} / ${+bytes.toFixed(1)}`,
	wireTime.toFixed(2),
];
const sent = (name, { i2c, spi, garbage }) => [name, ...onBus(i2c), ...onBus(spi), Math.round(garbage)];

/** What a program prints on RV32: with the loops in TypeScript, and in C. */
async function onBothTwins(program) {
	const results = [];
	for (const native of [false, true]) results.push(JSON.parse(await runOnRV32(await bundle({ ...program, native }))));
	return results;
}

const ONE_CHIP = `import { grid } from "embedded:peripheral/LED/layouts"; import Pixels from "embedded:peripheral/LED/Pixels"; import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
	export const pixels = new Pixels({ drivers: [new SNLED2735({ communication: device.I2C.default })], layout: grid({ width: 16, height: 12, order: "W" }) });`;

/** Each app runs as it stands in its file or on its page. */
async function measureApps() {
	const compile = code => transformSync(`${code}; export { pixels as measured };`, { loader: "ts" }).code;
	const starter = name => readFileSync(join(root, "starters/SNLED2735", name), "utf8");
	const recipes = samplesByHeading("docs/recipes.md");
	const threeChips = compile(recipes["Pictures on a matrix"]);
	const apps = [
		["the SNLED2735's starter", { app: compile(starter("main.ts")), "./layout": starter("layout.ts") }],
		...["A fire", "A plasma"].flatMap(name => [
			[`${name}, 192 LEDs on one chip`, { app: compile(recipes[name]), "./matrix": ONE_CHIP }],
			[`${name}, 192 RGB LEDs on three`, { app: compile(recipes[name]), "./matrix": threeChips }],
		]),
	];
	const entry = 'import { measure } from "./tests/bench/app.js"; import { measured } from "app"; measure(measured);';
	const rows = [];
	for (const [name, modules] of apps) rows.push([name, ...(await onBothTwins({ entry, modules })).flatMap(time)]);
	return rows;
}

await command(async () => {
	const { frames, memory } = JSON.parse(
		execFileSync(await buildEngine(), [await bundle({ entry: 'import "./tests/bench/traffic.js";' })], {
			encoding: "utf8",
		}),
	);
	printTable(
		"A frame on an SNLED2735, on a simulated bus: I2C at 400 kHz, SPI at 4 MHz.",
		["Work", "I2C writes / bytes", "ms", "SPI writes / bytes", "ms", "Garbage"],
		frames.flatMap(({ name, ours, baseline }) => [
			sent(name, ours),
			...(baseline ? [sent("  on the baseline", baseline)] : []),
		]),
	);
	printTable("RAM, at ESP32's 16 bytes a slot.", ["Instance", "Bytes"], memory);
	if (!canCount()) return console.log(`\n${RV32.missing}`);

	const counts = await onBothTwins({ entry: 'import "./tests/bench/instructions.js";' });
	printTable(
		`Thousands of RV32 instructions, with update(), and the least time at ${MHZ} MHz. An emulator has no cache misses.`,
		["Work", "In TypeScript", "ms", "In C", "ms", "Baseline"],
		[
			...counts[0].frames.map(({ baseline }, i) => [
				frames[i].name,
				...counts.flatMap(twin => time(twin.frames[i].ours)),
				baseline ? thousands(baseline) : "",
			]),
			...counts[0].making.map(([name], i) => [name, ...counts.flatMap(twin => time(twin.making[i][1])), ""]),
		],
	);

	printTable(
		"The mean frame of the starter and of two recipes, in thousands of instructions.",
		["App", "In TypeScript", "ms", "In C", "ms"],
		await measureApps(),
	);

	const examples = [];
	const entry = 'import { measure } from "./tests/bench/example.js"; import "main"; measure();';
	const runs = [
		...ANIMATED.map(name => [name]),
		...process.argv.slice(2).map(board => ["keyboard", resolve(process.env.INIT_CWD ?? "", board)]),
	];
	for (const [name, board] of runs) {
		const twins = await onBothTwins({ entry, ...(await sourcesOf(new App(join(root, "examples", name)), board)) });
		examples.push([
			board ? basename(board) : name,
			...twins.flatMap(({ instructions, ms }) => [thousands(instructions), ms.toFixed(2)]),
			twins[0].interval,
		]);
	}
	printTable(
		"The slowest frame in each example's first seconds. Its ms include the wire.",
		["Example", "In TypeScript", "ms", "In C", "ms", "Interval"],
		examples,
	);
});
