import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { GifReader } from "omggif";
import * as assert from "uvu/assert";
import { readBoard } from "../../hosts/preview/run/boardFile";
import { root } from "../../hosts/project";
import { firstApp, samples } from "./samples.js";
import { attempt, elsewhere, writeFiles } from "./shell.js";
import { suite } from "../suite.js";

const test = suite("npm start");
const folder = elsewhere();
const start = (...args) =>
	attempt(process.execPath, ["--import", "tsx", "hosts/preview/cli/start.ts", ...args], root, { INIT_CWD: folder });
const currents = output => [...output.matchAll(/LED current ([\d.]+) mA/g)].map(match => Number(match[1]));

function write(name, content) {
	writeFileSync(join(folder, name), content);
	return join(folder, name);
}

function succeeds(...args) {
	const { status, output } = start(...args);
	assert.is(status, 0, output);
	return output;
}

function fails(args, pattern) {
	const { status, output } = start(...args);
	assert.is(status, 1, output);
	assert.match(output, pattern, output);
}

/** A copy of an example with the config of `target`, whose scene also runs `code`. */
function variant(name, target, code) {
	const app = elsewhere();
	const from = join(root, "examples", name);
	const manifest = JSON.parse(readFileSync(join(from, "manifest.json"), "utf8"));
	cpSync(from, app, { recursive: true });
	return writeFiles(app, {
		"manifest.json": {
			...manifest,
			platforms: { "...": { config: manifest.platforms[target].config, modules: { scene: "./variant" } } },
		},
		"variant.js": `import wire from "./scene"; import Pixels from "embedded:peripheral/LED/Pixels"; import { Time, Timer } from "xs-led-drivers/simulator"; export default simulator => { const scene = wire(simulator); ${code}; return scene; };`,
	});
}

const NO_SPI = "globalThis.device = { ...device, SPI: undefined }";
const ON_SPI = JSON.stringify({ chips: [{ part: "SNLED2735", bus: "spi" }], layout: [{ channels: [0, 16, 32] }] });

test("the SPI examples run on esp32/esp32c3, which has no device.SPI, and on a board that has its own", () => {
	for (const [target, code] of [
		["esp32/esp32c3", NO_SPI],
		["esp32/xiao_esp32c3", ""],
	]) {
		assert.ok(currents(succeeds(variant("matrix", target, code), "--seconds", "1"))[1] > 0);
		assert.ok(
			currents(
				succeeds(variant("keyboard", target, code), "--board", write("spi.json", ON_SPI), "--seconds", "1"),
			)[1] > 0,
		);
	}
});

test("on a board that it does not know, an example says which config to give", () => {
	const bare = (name, code = "") =>
		writeFiles(variant(name, "esp32", ""), {
			"variant.js": `import { SN3218Model } from "xs-led-drivers/simulator";
		export default simulator => { ${code}; return { chips: [simulator.attach(new SN3218Model())], layout: [{ channels: [0] }] }; };`,
		});
	fails([bare("matrix")], /config\.spi\.select in manifest\.json/);
	fails([bare("matrix", NO_SPI)], /config\.spi\.clock in manifest\.json/);
	fails([bare("mood-light")], /config\.mark in manifest\.json/);
	fails([bare("macro-pad")], /config\.keys in manifest\.json/);
	fails([bare("keyboard"), "--board", write("spi.json", ON_SPI)], /config\.selects in manifest\.json/);
	fails(
		[bare("keyboard", NO_SPI), "--board", write("spi.json", ON_SPI.replace('"spi"', '"spi", "select": 5'))],
		/config\.spi\.clock/,
	);
});

test("every example outlasts a bus error", () => {
	for (const name of ["piglow", "matrix", "mood-light", "macro-pad", "keyboard", "self-test", "ticker", "worker"]) {
		const output = succeeds(variant(name, "lin", "Timer.set(() => simulator.fail(), 200)"), "--seconds", "2.1");
		assert.match(output, /(write|transfer) failed/, name);
		assert.ok(currents(output).at(-1) > 0, name);
	}
});

test("the worker example tells of an unplugged chip once, and waits for one that is missing at the start", () => {
	const unplugged = succeeds(
		variant("worker", "lin", "Timer.set(() => scene.chips[0].connected = false, 200)"),
		"--seconds",
		"2",
	);
	assert.ok([1, 2].includes(unplugged.match(/failed/g).length), unplugged);
	const late = succeeds(
		variant(
			"worker",
			"lin",
			"scene.chips[0].connected = false; Timer.set(() => scene.chips[0].connected = true, 2200)",
		),
		"--seconds",
		"4",
	);
	assert.equal([late.match(/no answer/g).length, currents(late)[1], currents(late).at(-1) > 0], [1, 0, true]);
});

test("on a wire that fails one time in five, the worker example reports two errors a second at most", () => {
	const looseWire = `let count = 0; const { write } = device.io.I2C.prototype;
		Timer.set(() => device.io.I2C.prototype.write = function (...args) {
			if (++count % 5 === 0) throw new Error(count % 10 ? "write failed" : "timeout failed");
			return write.apply(this, args);
		}, 100)`;
	const reports = succeeds(variant("worker", "lin", looseWire), "--seconds", "3").match(/failed/g).length;
	assert.ok(reports >= 2 && reports <= 6, `${reports} reports`);
});

test("macro-pad's lock still works after the ticks have wrapped", () => {
	// The scene presses the lock at 1.2 s and at 2.7 s, and the ticks wrap between the two.
	const output = succeeds(
		variant(
			"macro-pad",
			"lin",
			`const { setIndicator } = Pixels.prototype, ticks = Object.getOwnPropertyDescriptor(Time, "ticks").get;
		Object.defineProperty(Time, "ticks", { get: () => ticks() - 2000 >>> 0 });
		Pixels.prototype.setIndicator = function (led, color) { trace(color ? "locked\\n" : "unlocked\\n"); setIndicator.call(this, led, color); }`,
		),
		"--seconds",
		"3",
	);
	assert.equal(output.match(/^\w*locked/gm), ["locked", "unlocked"]);
});

test("piglow is the default, moves, prints plain frames off a terminal, and records", () => {
	const output = succeeds("--seconds", "1", "--record", "out.gif");
	const frames = output.split(/^.* mA$/m);
	assert.equal([frames.length, frames[0].match(/\S+/g).length, output.includes("\x1B")], [3, 18, false]);
	assert.is.not(frames[0].trim(), frames[1].trim());
	assert.is(new GifReader(readFileSync(join(folder, "out.gif"))).numFrames(), 25);
});

test("stopwatch times every row, with the chip or without", () => {
	const lines = succeeds("stopwatch", "--seconds", "10").match(/^.* on the CPU alone.*$/gm);
	assert.is(lines.length, 9);
	// A frame of 194 bytes takes 4.37 ms at 400 kHz, and the simulator's CPU takes no time.
	assert.match(lines[2], /^64 calls of setPixel: 0\.00 ms on the CPU alone\. With the chip: 4\.3\d ms$/);
	assert.is(
		succeeds(variant("stopwatch", "lin", "scene.chips[0].connected = false")).match(/CPU alone.*no answer/g).length,
		9,
	);
});

test("mood-light breathes on a silent bus", () => {
	assert.match(succeeds("mood-light", "--seconds", "1"), /0\.5 s: 0 bus bytes a frame, LED current 20\.1 mA/);
});

test("plain frames space the rows of a matrix evenly", () => {
	const [frame] = succeeds("matrix", "--seconds", "0.1").split(/^.* mA$/m);
	assert.match(frame, /^(\S.*\n){12}$/);
});

test("matrix sends about a whole frame each time", () => {
	assert.match(succeeds("matrix", "--seconds", "1"), /0\.5 s: 19\d bus bytes a frame/);
});

test("ticker counts the seconds above a message that scrolls", () => {
	const frames = succeeds("ticker", "--seconds", "2")
		.split(/^.* mA\n/m)
		.slice(0, 4)
		.map(frame => frame.split("\n").filter(row => row.trim()));
	const kinds = (first, end) => new Set(frames.map(rows => rows.slice(first, end).join())).size;
	assert.equal([kinds(0, 5), kinds(5, 12)], [2, 4]);
});

test("self-test names the planted faults and recovers from the brown-out", () => {
	const output = succeeds("self-test", "--seconds", "4");
	const seen = currents(output);
	assert.match(output, /open: CB2\/CA3, CB8\/CA14\nshort: CB11\/CA8\nFAIL\n[^]*brown-out: restored/);
	assert.equal([seen[5], seen[7]], [0, seen[0]]);
	assert.ok(seen[0] > 0);
});

test("macro-pad's scene presses keys that flash, and the lock", () => {
	succeeds("macro-pad", "--seconds", "3", "--record", "pad.gif");
	const gif = new GifReader(readFileSync(join(folder, "pad.gif")));
	const keyAt = (ms, column, row) => {
		const pixels = new Uint8Array(4 * gif.width * gif.height);
		const at =
			4 * (Math.round(((row + 0.5) * gif.height) / 3) * gif.width + Math.round(((column + 0.5) * gif.width) / 4));
		gif.decodeAndBlitFrameRGBA(Math.floor(ms / 40), pixels);
		return [...pixels.subarray(at, at + 3)];
	};
	assert.ok(keyAt(200, 1, 1)[1] < 100 && keyAt(320, 1, 1)[1] > 180 && keyAt(1100, 1, 1)[1] < 100);
	assert.equal(
		[1100, 2000, 2900].map(ms => keyAt(ms, 0, 0).join() === "255,40,40"),
		[false, true, false],
	);
});

test("keyboard runs its own board, and the manual's", () => {
	assert.is(
		succeeds("keyboard", "--seconds", "0.1")
			.split(/^.* mA$/m)[0]
			.match(/\S+/g).length,
		47,
	);
	write("manual.json", samples("docs/board-files.md", "json")[0]);
	assert.ok(currents(succeeds("keyboard", "--board", "manual.json", "--seconds", "0.1"))[0] > 0);
});

test("a board file may quote its numbers, and name parts and buses in any case and by their other names", () => {
	const run = board =>
		succeeds("keyboard", "--board", write("typed.json", JSON.stringify(board)), "--seconds", "0.6");
	assert.is(
		run({
			chips: [
				{ part: "ckled2001", bus: "I2C", address: "0x77", rows: "3", current: ["20", " 10.5", 5] },
				{ part: "Is31fl3193", bus: "i2c", address: "107", current: "5" },
				{ part: "snled2734", bus: "SPI", select: "4" },
			],
			layout: [
				{ driver: "0", channels: ["0", "0x10", 32], x: "0", y: "0" },
				{ driver: "1", channels: ["2"], x: "1.5", y: 0 },
			],
		}),
		run({
			chips: [
				{ part: "SNLED27351", bus: "i2c", address: 119, rows: 3, current: [20, 10.5, 5] },
				{ part: "SN3193", bus: "i2c", address: 107, current: 5 },
				{ part: "SNLED2734", bus: "spi", select: 4 },
			],
			layout: [
				{ driver: 0, channels: [0, 16, 32], x: 0, y: 0 },
				{ driver: 1, channels: [2], x: 1.5, y: 0 },
			],
		}),
	);
});

test("a broken board gets the file and the entry", () => {
	const chips = [{ part: "SNLED2735", bus: "spi" }];
	const layout = [{ channels: [0] }];
	for (const [board, pattern] of [
		[{ chips, layout: [...layout, ...layout] }, /bad\.json: layout\[1\]: channel 0 .* already used/],
		[{ chips: [...chips, { ...chips[0], rows: 13 }], layout }, /bad\.json: chips\[1\]: rows must be/],
		[{ chips: [{ ...chips[0], rows: "" }], layout }, /chips\[0\]: rows must be .* not ""/],
		[{ layout }, /bad\.json: "chips" must be/],
	])
		fails(["keyboard", "--board", write("bad.json", JSON.stringify(board))], pattern);
	fails(["keyboard", "--board", write("big.json", " ".repeat(2 ** 20) + "{}")], /big\.json: .* at most 1 MB/);
	fails(["keyboard", "--board", "none.json"], /none\.json: there is no such file/);
});

test("a board file reads the same however it was saved, and bad JSON gets its line and entry", async () => {
	const text = '{\n"name": "Größe",\n"layout": [1, 2]\n}\n';
	const utf16 = Buffer.from(`\uFEFF${text}`, "utf16le");
	for (const bytes of [
		text,
		`\uFEFF${text}`,
		text.replaceAll("\n", "\r\n"),
		utf16,
		utf16.subarray(2),
		Buffer.from(utf16).swap16(),
	])
		assert.equal(await readBoard(write("saved.json", bytes)), { name: "Größe", layout: [1, 2] });
	assert.match(
		await readBoard(write("saved.json", '{\r\n"layout": [{},\r\n{ "x": 1 "y": 2 }]}')).catch(
			error => error.message,
		),
		/line 3, in layout\[1\].*comma expected/,
	);
});

test("an app in a folder runs, and one that throws gives its error and a failing exit", () => {
	write("manifest.json", "{}");
	write("scene.ts", firstApp.scene);
	write("main.ts", firstApp.main);
	assert.ok(currents(succeeds(".", "--seconds", "1"))[1] > 0);
	write("main.ts", 'Promise.reject(new Error("caught")).catch(() => trace("handled\\n"));');
	assert.match(succeeds("."), "handled");
	for (const body of ["fail()", "Timer.set(fail, 100)", "Promise.resolve().then(fail)"]) {
		write(
			"main.ts",
			`import Timer from "timer"; const fail = (): void => { throw new RangeError("broken"); }; Timer.repeat(() => {}, 9); ${body};`,
		);
		fails(["."], /RangeError: broken/);
	}
	write("main.ts", 'import Timer from "timer"; const deep = (): number => 1 + deep(); Timer.set(deep);');
	fails(["."], /stack overflow\n$/);
});

test("an app's own modules are found by their manifest names, and one of the SDK's by a stand-in", () => {
	const app = writeFiles(elsewhere(), {
		"manifest.json": {
			include: ["$(NOWHERE)/manifest.json", "./more/manifest.json"],
			config: { pins: { a: 1 } },
			modules: {
				main: "./src/start",
				"*": ["./src/status", "./lib/*"],
				"ui/*": "./views/view*",
				"~": "./lib/wifi",
			},
		},
		"more/manifest.json": {
			platforms: { esp32: { modules: { extra: "./thing" }, config: { pins: { b: 2 } } } },
			config: { pins: { a: 9 } },
		},
		"more/thing.js": 'export default "extra";',
		"src/status.ts": 'export default "status" as string;',
		"lib/one.js": 'export default "one";',
		"lib/wifi.js": 'export default "excluded";',
		"lib/radio.js": 'export default function () { return native("xs_radio").call(this); }',
		"views/viewBar.js": 'export default "bar";',
		"scene.ts": firstApp.scene,
		"src/start.js": `import a from "status"; import b from "one"; import c from "ui/Bar"; import d from "extra"; import e from "wifi"; import config from "mc/config";
			import Pixels from "xs-led-drivers/Pixels"; import Same from "embedded:peripheral/LED/Pixels";
			export default () => trace([a, b, c, d, e, config.pins.a, config.pins.b, Pixels === Same].join(" "), "\\n");`,
	});
	fails([app], /start\.js:1: "wifi" .* only the SDK has.* stand-in .*stand-ins.wifi\.js/);
	writeFiles(app, { "stand-ins/wifi.js": 'export default "stand-in";' });
	assert.match(succeeds(app), "status one bar extra stand-in 1 2 true\n");
	writeFiles(app, { "src/start.js": 'import "radio";' });
	fails([app], /"radio" has native code, so only the SDK can run it/);
	writeFiles(app, { "src/start.js": "", "scene.ts": "export default () => ({});" });
	fails([app], /must return { chips, layout }/);
});

test("plain frames tell colours apart, and the status line keeps the bytes of an app that updates slowly", () => {
	const app = writeFiles(elsewhere(), {
		"manifest.json": {},
		"scene.js": `import { SN3218Model } from "xs-led-drivers/simulator";
			export default simulator => ({ chips: [simulator.attach(new SN3218Model())], layout: [0, 3, 6].map(first => ({ channels: [first, first + 1, first + 2] })) });`,
		"main.js": `import SN3218 from "embedded:peripheral/LED/SN3218"; import Timer from "timer";
			const leds = new SN3218({ communication: device.I2C.default });
			leds.setLevels([255, 0, 0, 0, 255, 0, 255, 255, 255]);
			Timer.repeat(() => leds.restore(), 150);`,
	});
	assert.match(succeeds(app, "--seconds", "1"), /R@@ G@@ @@@\n0\.5 s: 27 bus bytes/);
});

test("--help lists the examples, and a wrong word is named", () => {
	assert.match(
		succeeds("--help"),
		/bring-up[^]*keyboard[^]*macro-pad[^]*matrix[^]*mood-light[^]*piglow[^]*self-test[^]*ticker[^]*worker/,
	);
	fails(["piglet"], /"piglet" is neither an example/);
	fails(["--second", "1"], /--second/);
	fails(["--seconds", "soon"], /--seconds/);
	fails(["--record", "out.png"], /\.gif/);
	fails(["piglow", "--board", "manual.json"], /--board is for/);
});

test.run();
