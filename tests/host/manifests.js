// Where an app's manifest gives a device something else than the preview finds.

import * as assert from "uvu/assert";
import { suite } from "../suite.js";
import { BASE, CASES, IO } from "./manifestCases.js";
import { both, installOnce, makeApp, ours, preview, start, warningsOf } from "./previews.js";

const test = suite("manifests");
test.before(installOnce);

function warnsOnce(app, pattern) {
	const warnings = warningsOf(app);
	assert.is(warnings.length, 1, warnings.join("\n"));
	assert.match(warnings[0], pattern);
}

const firstLines = (output, count) =>
	output
		.split("\n")
		.filter(line => !/^\S+:\d+: /.test(line))
		.slice(0, count);

test('a module that only "..." brings is missing on an ESP32, and there on a Pico', () => {
	warnsOnce(makeApp(CASES["one entry"]), /^main.js:1: .* does not bring "\.\/extra" for esp32\/nodemcu/);
	assert.not.match(preview(makeApp(CASES["one entry"]), "--platform", "pico").output, "does not bring");
	const manifest = { modules: { main: "./main" }, platforms: { esp32: {}, "...": { include: ours("gamma") } } };
	warnsOnce(
		makeApp({ "manifest.json": manifest, "main.js": 'import "xs-led-drivers/gamma";' }),
		/Add to its "include": ".*gamma/,
	);
});

test("an entry that hides the one with the IO is named, with the cure, and so is a manifest with no IO", () => {
	warnsOnce(
		makeApp(CASES["hidden entry"]),
		/no `device`.*"esp32\/nodemcu" hides "esp32".*"include": "\$\(MODDABLE\)\/modules\/io\/manifest.json"/,
	);
	warnsOnce(
		makeApp({ "manifest.json": { include: BASE, modules: { main: "./main" } }, "main.js": "device.I2C;" }),
		/brings no IO/,
	);
});

test("config comes from a pattern's entry, and --platform chooses the target on either engine", () => {
	const app = makeApp(CASES.patterns);
	assert.equal(firstLines(both(app, 0), 1), ["any 1,2,3"]);
	for (const run of [preview, start])
		assert.equal(firstLines(run(app, "--platform", "esp32/esp32c3").output, 1), ["c3 9,2,3"]);
	assert.match(preview(app, "--platform", "esp23").output, /^--platform takes .* not "esp23"/);
});

test("a module is found by an include's variable, and by the platform's", () => {
	const app = makeApp(CASES.variables);
	assert.equal(firstLines(both(app, 0), 2), ['"shared"', '"esp32"']);
	assert.equal(firstLines(preview(app, "--platform", "pico").output, 2), ['"shared"', '"pico"']);
});

test("of two files with one name, the firmware's runs, and the app is told", () => {
	const app = makeApp(CASES["same name"]);
	assert.equal(firstLines(both(app, 0), 2), ['"included"', '"included"']);
	warnsOnce(app, /^main.js:1: "colors" is lib.colors.js and not colors.js/);
	assert.equal(firstLines(both(makeApp(CASES["same name, under a star"]), 0), 1), ['"own"']);
});

test("an import of a .json path, or of a file's second name, gets its cure", () => {
	warnsOnce(makeApp(CASES.json), /^main.js:1: a device does not find "\.\/data.json".*Import "\.\/data"/);
	warnsOnce(makeApp(CASES["two names"]), /^main.js:2: a device does not find "\.\/lib\/bar".*Import it as "bar"/);
});

test("an include that is not there is named, and the rest is still checked", () => {
	const manifest = { include: [BASE, ours("Pixel")], modules: { main: "./main" } };
	const [missing, import_] = warningsOf(
		makeApp({ "manifest.json": manifest, "main.js": 'import "xs-led-drivers/Pixels"; import "preference";' }),
	);
	assert.is(missing, `manifest.json includes "${ours("Pixel")}", which is not there, so mcconfig would stop`);
	assert.match(import_, 'does not bring "xs-led-drivers/Pixels"');
});

test("preference needs no include, since the SDK's base brings it", () => {
	const manifest = { include: BASE, modules: { main: "./main" } };
	assert.equal(warningsOf(makeApp({ "manifest.json": manifest, "main.js": 'import "preference";' })), []);
});

test("using device while a preloaded module loads is named, and using it later is not", () => {
	const app = (preload, board, main = 'import { bus } from "./board"; bus();') =>
		makeApp({
			"manifest.json": { include: [BASE, IO], modules: { "*": ["./main", "./board"] }, preload },
			"main.js": main,
			"board.js": board,
		});
	const later = "export const bus = () => device.I2C.default;";
	warnsOnce(
		app("board", `${later}\nconst { Digital } = device.io;`),
		/^board.js:2: there is no device yet while a preloaded module loads/,
	);
	warnsOnce(app("main", `${later}\nbus();`, 'import "./board";'), /^board.js:1: there is no device yet/);
	assert.equal(warningsOf(app("board", later)), []);
	assert.equal(warningsOf(app("main", later, 'import { bus } from "./board"; export default () => bus();')), []);
});

test("a broken manifest gets its line", () => {
	assert.match(
		both(makeApp({ "manifest.json": '{\n"modules": {}\n"config": {} }', "main.js": "" }), 1),
		/manifest.json:3: not valid JSON \(comma expected\)/,
	);
});

test.run();
