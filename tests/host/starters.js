// Each starter, made outside the checkout from the packed tarball, and the types that an editor gets there.

import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { makeStarter } from "./consumer.js";
import { namedSamples, pages, samples } from "./samples.js";
import { attempt, elsewhere, sh, writeFiles } from "./shell.js";
import { suite } from "../suite.js";

const test = suite("the starters");
let project;

test.before(() => {
	project = makeStarter("SNLED2735");
});

const command = (args, cwd) => attempt(join(project, "node_modules/.bin/xs-led-drivers"), args, cwd);

for (const chip of ["sn3218", "IS31FL3193", "Snled27351"]) {
	test(`${chip}: it shows with no warning, passes its test and has sound types`, () => {
		const project = makeStarter(chip);
		const { status, stdout, output } = attempt("npm", ["start", "--silent", "--", "--seconds", "1"], project);
		assert.equal([status, output.slice(stdout.length)], [0, ""]);
		assert.match(stdout, /0\.5 s: \d+ bus bytes a frame, LED current [1-4]\d\.\d mA/);
		assert.match(sh("npm", ["test"], project), /pass 1\n.*fail 0/);
		sh("npm", ["run", "check"], project);
	});
}

test("the tutorial's effect and test fit into each starter", () => {
	for (const chip of ["SN3218", "SN3193", "SNLED2735"]) {
		const folder = writeFiles(join(project, `tutorial-${chip}`), { "package.json": {} });
		const read = name => readFileSync(join(folder, name), "utf8");
		command(["--init", chip], folder);
		writeFiles(folder, {
			"main.ts": read("main.ts").replace(/^function draw[^]*?^}\n/m, samples("docs/tutorial.md", "ts")[0]),
			"main.test.mjs": read("main.test.mjs") + samples("docs/tutorial.md", "js")[0],
		});
		assert.match(sh("npm", ["test"], folder), /pass 2\n.*fail 0/);
		sh("npm", ["run", "check"], folder);
	}
});

test("without a chip it lists them, and the smaller parts get layouts that fit", () => {
	const { status, output } = command(["--init"], elsewhere());
	assert.equal([status, output.match(/The chips are (.*)\./)[1].split(", ").length], [1, 12]);
	assert.match(command(["--init", "WS2812"], elsewhere()).output, /"WS2812" is not a chip[^]*SN3218A/);
	for (const part of ["SNLED27352", "SNLED2734", "SNLED27341", "SNLED27342", "IS31FL3218"]) {
		const folder = writeFiles(join(project, part), { "package.json": {} });
		assert.is(command(["--init", part], folder).status, 0);
		assert.match(readFileSync(join(folder, "main.ts"), "utf8"), `part: "${part}"`);
		assert.match(command([".", "--seconds", "0.1"], folder).output, /LED current [34]\d\.\d mA/);
	}
});

const SOUND = `import Animation from "xs-led-drivers/Animation";
import { breathe } from "embedded:peripheral/LED/effects";
import Pixels from "xs-led-drivers/Pixels";
import SN3218 from "embedded:peripheral/LED/SN3218";
import Timer from "timer";
import layout from "layout";
const communication = device.I2C.default, driver = new SN3218({ communication });
const pixels = new Pixels({ drivers: [driver], layout }), animation = new Animation({ pixels }), color = 0xFF0000;
Timer.repeat(() => trace("tick\\n"), 100);
animation.start(breathe(pixels, { color }));
`;

const MISTAKES = [
	"new SN3218({ communication, currentLimit: 20 })",
	"new SN3218({ communication, current: 5 })",
	"new Pixels({ drivers: [driver], layout, current: 5 })",
	"new Animation({ pixels, speed: 2 })",
	"animation.interval = 20",
	"driver.brightness = 0.5",
	"breathe(pixels, 0xFF0000)",
	"pixels.setPixel(3, 2, color)",
	'Timer.delay("1")',
	"new device.io.Digital({ pin: 4, mode: device.io.Digital.Ouput })",
	"console.log(1)",
];

test("a tsconfig.json of one line catches the common slips, in TypeScript and in JavaScript", () => {
	const code = SOUND + MISTAKES.map(mistake => `${mistake};\n`).join("");
	const first = SOUND.split("\n").length;
	const folder = writeFiles(join(project, "slips"), {
		"tsconfig.json": { extends: "xs-led-drivers/tsconfig.json" },
		"a.ts": code,
		"b.js": code,
	});
	cpSync(join(project, "layout.ts"), join(folder, "layout.ts"));
	const { output } = attempt(join(project, "node_modules/.bin/tsc"), [], folder);
	assert.equal(
		output.match(/^\S+?(?=,\d+\): error)|^error.*/gm),
		["a.ts", "b.js"].flatMap(file => MISTAKES.map((_, i) => `${file}(${first + i}`)),
	);
});

test("every module that the manual imports has its types, and the manual's stand-in passes the check", () => {
	const code = pages.flatMap(page => [...samples(page, "ts"), ...samples(page, "js")]).join("\n");
	const inManual = [...code.matchAll(/^import \w+ from "((?!node:|i2c-bus|\.).*)";/gm)].map(
		([, specifier]) => specifier,
	);
	const specifiers = new Set([...inManual, "preference", "worker", "commodetto/Poco", "Resource"]);
	const imports = [...specifiers].map(
		(specifier, i) => `import module${i} from "${specifier}"; trace(typeof module${i});\n`,
	);
	const folder = writeFiles(join(project, "typed"), { "package.json": {} });
	command(["--init", "SN3218"], folder);
	writeFiles(folder, {
		"imports.ts": `${imports.join("")} import "piu/MC"; new Application(null, { skin: new Skin({ fill: "red" }) });`,
		"stand-ins/wifi.js": namedSamples("docs/simulator.md")["stand-ins/wifi.js"],
	});
	sh("npm", ["run", "check"], folder);
});

test("with node_modules in a folder above, the starter's manifest and the preview's advice name the path that is there", () => {
	const folder = writeFiles(join(project, "apps/lamp"), { "package.json": {} });
	command(["--init", "SN3218"], folder);
	const manifest = readFileSync(join(folder, "manifest.json"), "utf8");
	const paths = manifest.replace("$(MAIN_DIR)/", "").match(/[./]*node_modules[^"\\]*/g);
	assert.equal(
		paths.filter(path => !existsSync(join(folder, path))),
		[],
	);
	assert.ok(paths.includes("../../node_modules/typescript/bin/tsc"));

	writeFiles(folder, { "manifest.json": { modules: { main: "./main", layout: "./layout" } } });
	assert.match(
		command([".", "--seconds", "0.1"], folder).output,
		'"include": "../../node_modules/xs-led-drivers/dist/modules/Pixels/manifest.json"',
	);
});

test.run();
