// The bring-up example, and the page "A new board".

import { transformSync } from "esbuild";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as assert from "uvu/assert";
import App from "../../hosts/app/App";
import { jsonModule } from "../../hosts/app/json";
import { sourcesOf } from "../../hosts/preview/run/sources";
import { root } from "../../hosts/project";
import { bundle } from "../../hosts/xs/bundle";
import { suite } from "../suite.js";
import { samples } from "./samples.js";

const test = suite("bring-up");
const PAGE = "docs/new-board.md";
const ENTRY = `export * from "xs-led-drivers/simulator"; export { default as wire } from "scene"; export const start = () => import("main");
	export { default as Pixels } from "embedded:peripheral/LED/Pixels"; export { default as SNLED2735 } from "embedded:peripheral/LED/SNLED2735";`;

/** Runs `check` with the example, whose config is changed by `changes`. */
async function withExample(changes, check) {
	const app = new App(join(root, "examples/bring-up"));
	const { modules } = await sourcesOf(app);
	modules["mc/config"] = jsonModule({ ...app.config, ...changes });
	const kit = await import(pathToFileURL(await bundle({ entry: ENTRY, modules, app, external: [] })));
	const simulator = new kit.Simulator();
	const lines = [];
	Object.assign(globalThis, { device: simulator.device, trace: text => lines.push(text.trimEnd()) });
	try {
		await check({ ...kit, simulator, lines });
		assert.equal(simulator.violations, []);
	} finally {
		delete globalThis.device;
		delete globalThis.trace;
	}
}

function press(simulator) {
	for (const level of [0, 1]) {
		simulator.drive(0, level);
		simulator.advance(100);
	}
}

/** Each LED of a scene that shines, with its place and which of its colours is lit. */
const lookAt = ({ chips: [chip], layout }) =>
	layout.flatMap(({ channels, x, y }) =>
		channels.flatMap((channel, color) => (chip.light(channel) ? { x, y, color } : [])),
	);

test("what it prints and what a user sees give a layout that shows the right picture", () =>
	withExample({}, async ({ simulator, wire, start, lines, Simulator, Pixels, SNLED2735 }) => {
		const scene = wire(simulator);
		await start();
		simulator.advance(10);
		const notes = new Map();
		while (!lines.at(-2).startsWith("That was every")) {
			const [{ x, y, color }, ...others] = lookAt(scene);
			assert.equal(others, []);
			assert.ok(scene.chips[0].totalCurrent < 1);
			const led = notes.get(`${x} ${y}`) ?? { channels: [], x, y };
			led.channels[color] = Number(lines.at(-1).match(/^channel (\d+): /)[1]);
			notes.set(`${x} ${y}`, led);
			press(simulator);
		}
		assert.ok(lines.includes("channel 37: CB3, CA6"));
		assert.is(`${lines.slice(1, 7).join("\n")}\n`, samples(PAGE, "text")[0]);

		// The user's own app, with the printed constructor, on the same board.
		const next = new Simulator();
		const board = wire(next);
		const chip = new Function("SNLED2735", "device", `return ${lines[1].replace("Found: ", "")}`)(
			SNLED2735,
			next.device,
		);
		const pixels = new Pixels({ drivers: [chip], layout: [...notes.values()] });
		const picture = board.layout.map(({ x, y }) => ({ x, y, color: (x + y) % 3 }));
		picture.forEach(({ x, y, color }) => pixels.setPixel(pixels.indexAt(x, y), 0xff0000 >> (8 * color)));
		pixels.update();
		next.advance(1);
		assert.equal(lookAt(board), picture);
	}));

test("it moves on by itself until the first press, and outlasts a bus error", () =>
	withExample({}, async ({ simulator, wire, start, lines }) => {
		const scene = wire(simulator);
		const channelsSoFar = () => lines.filter(line => line.startsWith("channel")).length;
		await start();
		simulator.fail();
		simulator.advance(3100);
		assert.equal({ channels: channelsSoFar(), lit: lookAt(scene).length }, { channels: 3, lit: 1 });
		press(simulator);
		simulator.advance(10_000);
		assert.is(channelsSoFar(), 4);
	}));

test("it tries only the part's addresses, and says what to check if none answers", () =>
	withExample({ part: "IS31FL3193" }, async ({ simulator, wire, start, lines }) => {
		wire(simulator);
		await start();
		assert.equal(
			[...new Set(simulator.log.map(({ bytes }) => bytes.map(byte => byte >> 1).join()))],
			["104", "105", "106", "107"],
		);
		assert.match(
			lines.join("\n"),
			/^Trying only .*0x68, 0x69, 0x6A, 0x6B.*harm.*\nNo chip answers. Check its supply/,
		);
	}));

for (const [changes, model, wirings, firstLine, lastLine] of [
	[{ part: "SN3218A", shutdown: 25 }, "SN3218", [{ shutdown: 25 }], "channel 0: OUT1", "channel 17: OUT18"],
	[
		{ part: "SN3193" },
		"SN3193",
		[{ address: 0x69 }, { address: 0x6b }],
		"driver 0, channel 0: OUT1",
		"driver 1, channel 2: OUT3",
	],
	[{ part: "SNLED2734", bus: "spi" }, "SNLED2735", [{ select: 15 }], "channel 0: CB1, CA1", "channel 46: CB3, CA15"],
]) {
	test(`it lights every channel of the ${changes.part}, one at a time and at under 3 mA`, () =>
		withExample(changes, async ({ simulator, start, lines, ...kit }) => {
			const chips = wirings.map(wiring => simulator.attach(new kit[`${model}Model`](changes), wiring));
			await start();
			assert.is(lines.at(-1), firstLine);
			for (simulator.advance(10); !lines.at(-2).startsWith("That was every"); simulator.advance(1500)) {
				const lit = chips.flatMap(chip => chip.currents.filter(Boolean));
				assert.ok(lit.length === 1 && lit[0] < 3, `${lit}`);
			}
			assert.is(lines.at(-3), lastLine);
		}));
}

test("a wrong part or bus is named", async () => {
	for (const [changes, pattern] of [
		[{ part: "WS2812" }, /config.part .* must be one of SN3218/],
		[{ part: "SN3218", bus: "spi" }, /config.bus .* must be i2c for/],
	])
		await withExample(changes, async ({ start }) =>
			assert.match((await start().catch(error => error)).message, pattern),
		);
});

test("the page's layouts are as it says", () =>
	withExample({}, async ({ simulator, wire, Pixels, SNLED2735, SNLED2735Model }) => {
		const layouts = [];
		for (const code of samples(PAGE, "ts")) {
			const entry = transformSync(code, { loader: "ts" }).code;
			layouts.push((await import(pathToFileURL(await bundle({ entry, external: [] })))).default);
		}
		const [keys, square, large, named, ...untested] = layouts;
		assert.equal([keys, untested], [wire(simulator).layout.slice(0, 2), []]);
		assert.equal(named[0].channels, [0x54, 0x34, 0x44]);

		const addresses = [0x74, 0x75, 0x76];
		const chips = addresses.map(address => simulator.attach(new SNLED2735Model(), { address }));
		const drivers = addresses.map(
			address => new SNLED2735({ communication: { ...simulator.device.I2C.default, address } }),
		);
		// The bottom right LED is on column 16 of its chip, and its red on row 10.
		for (const [layout, size, chip] of [
			[square, [8, 8], chips[0]],
			[large, [16, 12], chips[2]],
		]) {
			const pixels = new Pixels({ drivers, layout });
			pixels.setPixel(pixels.indexAt(size[0] - 1, size[1] - 1), 0xff0000);
			pixels.update();
			simulator.advance(1);
			assert.equal({ size: [pixels.width, pixels.height], light: chip.light(16 * 9 + 15) }, { size, light: 1 });
		}
	}));

test.run();
