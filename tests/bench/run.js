import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { sourcesOf } from "../../hosts/cli/app";
import { command, root } from "../../hosts/project";
import { buildEngine } from "../../hosts/xs/build";
import { bundle } from "../../hosts/xs/bundle";
import { canCount, runOnRV32, RV32 } from "../../hosts/xs/rv32/run";

const MHZ = 160;

const script = name => bundle({ entry: `import "./tests/bench/${name}";` });
const ANIMATED = ["piglow", "matrix", "keyboard", "macro-pad"];

function printTable(title, head, rows) {
	const widths = head.map((name, column) => Math.max(3, name.length, ...rows.map(row => String(row[column]).length)));
	const rule = widths.map((width, column) => "-".repeat(width - 1) + (column ? ":" : "-"));
	console.log(`\n${title}\n`);
	for (const row of [head, rule, ...rows])
		console.log(`| ${row.map((cell, column) => String(cell)[column ? "padStart" : "padEnd"](widths[column])).join(" | ")} |`);
}

const thousands = count => Math.round(count / 1000).toLocaleString("en");
const time = count => [thousands(count), (count / MHZ / 1000).toFixed(2)];
const onBus = ({ transactions, bytes, wireTime }) => [`${+transactions.toFixed(1)} / ${+bytes.toFixed(1)}`, wireTime.toFixed(2)];
const sent = (name, { i2c, spi, garbage }) => [name, ...onBus(i2c), ...onBus(spi), Math.round(garbage)];

await command(async () => {
	const { frames, memory } = JSON.parse(execFileSync(await buildEngine(), [await script("traffic.js")], { encoding: "utf8" }));
	printTable(
		"A frame on an SNLED2735, on a simulated bus: I2C at 400 kHz, SPI at 4 MHz.",
		["Work", "I2C writes / bytes", "ms", "SPI writes / bytes", "ms", "Garbage"],
		frames.flatMap(({ name, ours, baseline }) => [sent(name, ours), ...baseline ? [sent("  on the baseline", baseline)] : []]),
	);
	printTable("RAM, at ESP32's 16 bytes a slot.", ["Instance", "Bytes"], memory);
	if (!canCount())
		return console.log(`\n${RV32.missing}`);

	const counts = JSON.parse(await runOnRV32(await script("instructions.js")));
	printTable(
		`Thousands of RV32 instructions, with update(), and the least time at ${MHZ} MHz. An emulator has no cache misses.`,
		["Work", "Instructions", "ms", "Baseline"],
		[
			...counts.frames.map(({ ours, baseline }, i) => [frames[i].name, ...time(ours), baseline ? thousands(baseline) : ""]),
			...counts.making.map(([name, count]) => [name, ...time(count), ""]),
		],
	);

	const examples = [];
	for (const name of ANIMATED) {
		const entry = 'import { measure } from "./tests/bench/example.js"; import "main"; measure();';
		const { instructions, wireTime, ms, interval } = JSON.parse(await runOnRV32(await bundle({ entry, ...await sourcesOf(join(root, "examples", name)) })));
		examples.push([name, thousands(instructions), wireTime.toFixed(2), ms.toFixed(2), interval]);
	}
	printTable("The slowest frame in each example's first seconds.", ["Example", "Instructions", "Wire ms", "In all, ms", "Interval"], examples);
});
