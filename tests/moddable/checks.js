// What only the SDK can show: real builds, preloading, stripping, Poco and bytecode sizes.

import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { root } from "../../hosts/project";
import { install, makeStarter, pack } from "../host/consumer.js";
import { firstApp, namedSamples, samples } from "../host/samples.js";
import { elsewhere, freshCopy, sh, writeFiles } from "../host/shell.js";
import {
	buildForHost,
	buildMod,
	compiled,
	configureForDevice,
	everyModule,
	linkForDevice,
	makeApp,
	out,
	readBuild,
	runOnHost,
	stackOf,
	withoutTypeScript,
} from "./sdk.js";

/** By name. */
export const checks = new Map();

const test = (name, check) => checks.set(name, check);
const apps = join(root, "tests/moddable/apps");
const source = path => readFileSync(join(apps, path), "utf8");

/** Every pin in an example's config. */
const pinsOf = ({ i2c = {}, spi = {}, mark, keys, selects }) =>
	[i2c.data, i2c.clock, spi.clock, spi.in, spi.out, spi.select, mark, keys, selects]
		.flat()
		.filter(pin => pin !== undefined);
const from = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

/**
 * The pins that a board brings out, less those of its flash, its debugger and its own NeoPixel. A board that the
 * examples do not know has none.
 */
const FREE_PINS = {
	"esp32/nodemcu": [4, 5, ...from(12, 19), ...from(21, 23), ...from(25, 27), 32, 33],
	"esp32/esp32s3": from(1, 18),
	"esp32/esp32c3": [...from(0, 7), 9, 10, 18, 19],
	"esp32/xiao_esp32c3": from(2, 5),
	"esp32/moddable_two": [],
};

function isForDevice({ makefile }) {
	assert.match(makefile, "LED/core/Driver.xsb");
	assert.not.match(makefile.replaceAll(root, ""), /hosts\/|\bscene\b/);
	// These make `device` and the SPI class.
	assert.match(makefile, "provider/builtin.xsb");
	assert.match(makefile, "io/spi.xsb");
	// It would stop the app for want of a screen driver.
	assert.not.match(makefile, "setup/piu.xsb");
}

for (const name of readdirSync(join(root, "examples"))) {
	const folder = join(root, "examples", name);

	test(`${name} lights LEDs on the screen of the SDK's simulator`, () => {
		const { lit } = runOnHost(buildForHost(folder, { debug: true }), 700);
		assert.ok(lit > 1000, `${lit} pixels`);
	});

	test(`${name} compiles and links for esp32/esp32c3, with no simulator code`, () =>
		isForDevice(linkForDevice(folder, "esp32/esp32c3")));

	test(`${name} gives each target only pins that are free on it`, () => {
		for (const [platform, free] of Object.entries(FREE_PINS)) {
			const build = readBuild(configureForDevice(folder, platform));
			const pins = pinsOf(build.settings);
			isForDevice(build);
			assert.equal(
				pins.filter((pin, i) => !free.includes(pin) || pins.indexOf(pin) < i),
				[],
				platform,
			);
			assert.ok(pins.length || free.length < 5, platform);
		}
	});
}

for (const platform of ["pico/ws_round", "nrf52/moddable_four", "esp32/m5stick_cplus"]) {
	test(`marquee links for ${platform}, with the board's own screen left out`, () => {
		const build = linkForDevice(join(root, "examples/marquee"), platform);
		const { Screen, Touch, rotation, autorotate } = build.settings;
		isForDevice(build);
		assert.equal([Screen, Touch, rotation, autorotate], [undefined, undefined, 0, false]);
	});
}

/**
 * Poco calls begin() in two ways, by whether the build defines ECMA419.display. One build is also as on Moddable's own
 * boards, and turned.
 */
const BUILDS = [0, 1].map(display => ({
	defines: { ECMA419: { display } },
	config: display ? { format: "RGB565BE", rotation: 270 } : {},
}));

test("Poco and Piu draw upright and in true colours, and outlast errors, in either kind of build", () => {
	const [plain, turned] = BUILDS.map((build, i) =>
		JSON.parse(
			runOnHost(
				buildForHost(
					makeApp(join(out, `poco${i}`), {
						include: [
							"$(MODDABLE)/examples/manifest_commodetto.json",
							join(root, "dist/modules/Display/manifest_piu.json"),
							...everyModule,
							compiled("hosts/simulator"),
						],
						creation: { static: 0, chunk: { initial: 1 << 20 }, heap: { initial: 1 << 15 }, stack: 2048 },
						modules: {
							main: join(apps, "poco/main"),
							"commodetto/BufferOut": "$(COMMODETTO)/commodettoBufferOut",
						},
						resources: { "*-mask": "$(MODDABLE)/examples/assets/fonts/OpenSans-Regular-16" },
						...build,
					}),
				),
				1500,
			).lines[0],
		),
	);
	const dark = "................";
	for (const { shapes, text, blue, piu } of [plain, turned]) {
		assert.equal(shapes, [
			dark,
			".#######........",
			".#..####........",
			".#######........",
			...Array(7).fill(dark),
			"...............#",
		]);
		assert.equal([text, blue], [plain.inMemory, 66]);
		assert.equal(piu.slice(0, 2), [["write failed"], ["###.............", dark]]);
	}
	assert.ok(plain.text.join("").split("#").length > 30);
	assert.equal([plain.failedFrames, turned.failedFrames], [1, 2]);
	assert.equal(plain.piu[2], ["...............#", "...............#"]);
});

test("the marquee scrolls the same text in either kind of build", () => {
	const marquee = join(root, "examples/marquee");
	const [plain, turned] = BUILDS.map(
		(build, i) =>
			runOnHost(
				buildForHost(
					makeApp(join(out, `piu${i}`), {
						include: [join(marquee, "manifest.json")],
						modules: { "~": join(marquee, "scene"), scene: join(apps, "poco/scene") },
						...build,
					}),
				),
				1300,
			).lines,
	);
	assert.ok(new Set(plain.filter(picture => turned.includes(picture))).size > 3);
});

for (const chip of ["SN3218", "SN3193", "SNLED2735"]) {
	test(`the ${chip} starter builds unchanged with the C and enough stack, with no tsc on the PATH`, () =>
		withoutTypeScript(() => {
			const app = makeStarter(chip);
			for (const platform of ["esp32/nodemcu", "esp32/esp32c3"]) {
				const { makefile } = linkForDevice(app, platform);
				assert.ok(makefile.includes("xsLedLoops.c") && !makefile.includes("hosts/simulator"));
				assert.is(stackOf(configureForDevice(app, platform)), 512);
			}
			for (const platform of ["pico", "nrf52/moddable_four"])
				isForDevice(readBuild(configureForDevice(app, platform)));
			assert.ok(runOnHost(buildForHost(app), 300).lit > 1000);
		}));
}

test("a starter whose node_modules is in a folder above links for a device", () =>
	withoutTypeScript(() => {
		const app = writeFiles(join(makeStarter("SN3218"), "nested"), { "package.json": {} });
		sh("npx", ["--no", "--", "xs-led-drivers", "--init", "SN3218"], app);
		isForDevice(linkForDevice(app, "esp32/nodemcu"));
	}));

let repository;

/** A git repository of the working tree. */
function gitURL() {
	if (!repository) {
		repository = freshCopy();
		for (const args of [
			["init"],
			["add", "."],
			["-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "Test"],
		])
			sh("git", args, repository);
	}
	return `file://${repository}`;
}

for (const [how, origin] of [
	["the tarball", pack],
	["a git URL", () => `git+${gitURL()}`],
]) {
	test(`installed by npm from ${how}, one chip's manifest builds a stripped JavaScript app`, () => {
		const app = makeApp(
			install(origin()),
			{
				include: ["./node_modules/xs-led-drivers/dist/modules/SN3218/manifest.json"],
				modules: { main: "./main" },
			},
			{ "main.js": source("one-chip/main.js") },
		);
		assert.equal(runOnHost(buildForHost(app)).lines, [
			"23 bytes, 0",
			"2 bytes, 1",
			"2 bytes, 100",
			"2 bytes, 0",
			"100",
			"level must be a number, not an object {}",
			"address must be the 7-bit 0x54, not 0x1",
		]);
	});
}

test("all modules build a stripped TypeScript app with no casts, which finds one module by both of its names", () => {
	const app = makeApp(
		join(elsewhere(), "typed"),
		{ include: everyModule, modules: { main: "./main" } },
		{ "main.ts": source("typed/main.ts") },
	);
	assert.equal(runOnHost(buildForHost(app), 300).lines, ["7 520 0.942,2.041,2.983 18 true"]);
});

test("each module's manifest is enough by itself", () => {
	for (const name of readdirSync(join(root, "modules"))) {
		const app = makeApp(
			join(out, `only-${name}`),
			{ include: [compiled(`modules/${name}`)], modules: { main: "./main" } },
			{ "main.js": "" },
		);
		assert.match(
			linkForDevice(app, "esp32/nodemcu").makefile,
			name === "native" ? "LED/core/loops" : `LED/${name}`,
		);
	}
});

test("text's manifest builds a stripped app without the effects, and shares their modules when it has them", () => {
	const main = `import Pixels from "embedded:peripheral/LED/Pixels"; import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
		import { text } from "embedded:peripheral/LED/text"; import { Simulator, SNLED2735Model } from "xs-led-drivers/simulator";
		const simulator = new Simulator(), chip = simulator.attach(new SNLED2735Model(), { address: 0x74 }), layout = [];
		for (let i = 0; i < 40; i++)
			layout.push({ channels: [i], x: i & 7, y: i >> 3 });
		const pixels = new Pixels({ drivers: [new SNLED2735({ communication: { ...simulator.device.I2C.default, address: 0x74 } })], layout });
		const effect = text(pixels);
		effect.string = "😀T";
		effect(0);
		pixels.update();
		trace(layout.slice(0, 16).map((_, i) => chip.light(i) ? "#" : ".").join(""), "\\n");`;
	for (const names of [["text"], ["effects", "text", "native"]]) {
		const include = ["SNLED2735", ...names]
			.map(name => compiled(`modules/${name}`))
			.concat(compiled("hosts/simulator"));
		const app = makeApp(
			join(out, `text${names.length}`),
			{ include, modules: { main: "./main" } },
			{ "main.js": main },
		);
		assert.equal(runOnHost(buildForHost(app)).lines, ["####.####..#..#."]);
		assert.is(
			readBuild(configureForDevice(app, "esp32/nodemcu")).makefile.includes("LED/effects/gradient"),
			names.includes("effects"),
		);
	}
});

const manualScene = firstApp.scene;
const [manualManifest, modManifest] = ["modules", "mods"].map(page =>
	JSON.parse(samples(`docs/${page}.md`, "json")[0]),
);

test("the manual's app and manifest build for the ESP32 and light the SDK's simulator, with no tsc", () => {
	const app = makeApp(install(pack()), manualManifest, { "main.js": firstApp.main, "scene.js": manualScene });
	withoutTypeScript(() => {
		isForDevice(linkForDevice(app, "esp32/nodemcu"));
		isForDevice(readBuild(configureForDevice(app, "pico")));
		assert.ok(runOnHost(buildForHost(app, { debug: true }), 200).lit > 100);
	});
});

test("the manual's Poco sample draws its box in the SDK's simulator", () => {
	const files = { "main.ts": "Display", "pixels.ts": "Pixels", "layout.ts": "layouts" };
	const scene = readFileSync(join(root, "starters/SNLED2735/scene.ts"), "utf8");
	const app = makeApp(
		join(out, "manual-poco"),
		{
			include: [...everyModule, compiled("hosts/moddable")],
			modules: { "*": ["./main", "./pixels", "./layout", "./scene"] },
		},
		{
			"scene.ts": scene,
			...Object.fromEntries(
				Object.entries(files).map(([file, page]) => [file, samples(`docs/${page}.md`, "ts")[0]]),
			),
		},
	);
	// Twelve LEDs of 11 × 11 pixels.
	assert.is(runOnHost(buildForHost(app), 300).lit, 12 * 11 * 11);
});

test("the sources' manifests, included from git, build the manual's app", () => {
	const include = [
		{ git: gitURL() },
		...["modules/SN3218", "modules/native", "hosts/moddable"].map(folder => ({
			git: gitURL(),
			manifest: `${folder}/manifest.json`,
		})),
	];
	const app = makeApp(
		join(elsewhere(), "from-git"),
		{ include, modules: { main: "./main", scene: "./scene" } },
		{ "main.ts": firstApp.main, "scene.js": manualScene },
	);
	assert.ok(runOnHost(buildForHost(app), 200).lit > 100);
});

test("under mcpack the manual's app animates, on the preloaded modules and no copy of them", () => {
	const app = writeFiles(install(pack()), {
		"package.json": { name: "packed-leds", type: "module", main: "main.js" },
		"manifest.json": {
			include: [manualManifest.include[0], "./node_modules/xs-led-drivers/modules/native/manifest.json"],
			platforms: manualManifest.platforms,
			creation: { stack: 512 },
		},
		"main.js": namedSamples("docs/mcpack.md")["main.js"],
		"scene.js": manualScene,
	});
	// A breath starts dark.
	assert.ok(runOnHost(buildForHost(app, { packed: "packed-leds" }), 1000).lit > 1000);
	const makefile = readFileSync(join(configureForDevice(app, "esp32/nodemcu", "packed-leds"), "makefile"), "utf8");
	assert.match(makefile, /-p \S*LED\/Animation\.xsb/);
	assert.match(makefile, "base/timer/timer.js");
	assert.not.match(makefile, /dist\/(?!mcpack\b)\w|hosts\/simulator/);
	assert.is(stackOf(configureForDevice(app, "esp32/esp32c3", "packed-leds")), 512);
});

test("the manual's mod bundles a driver, and lights it on a host that has none", () => {
	const host = makeApp(
		join(out, "mod-host"),
		{
			include: ["$(MODULES)/base/modules/manifest.json", compiled("hosts/moddable")],
			defines: { XS_MODS: 1 },
			strip: [],
			modules: { main: "./main", scene: "./scene" },
		},
		{ "main.js": 'import Modules from "modules"; Modules.importNow("app");', "scene.js": manualScene },
	);
	const mod = writeFiles(install(pack()), { "manifest.json": modManifest, "main.js": firstApp.main });
	assert.ok(
		runOnHost(
			buildForHost(host),
			300,
			withoutTypeScript(() => buildMod(mod, "sim")),
		).lit > 100,
	);
	assert.ok(statSync(buildMod(mod, "esp32/nodemcu")).size > 10_000);
});

test("the SDK's TMP102 driver gets a temperature from a RegisterModel, in a test on Node and under npm start", () => {
	const app = writeFiles(install(pack()), {
		"manifest.json": {
			include: ["$(MODDABLE)/examples/manifest_base.json", "$(MODULES)/drivers/sensors/tmp102/manifest.json"],
		},
		"main.js": `import TMP102 from "embedded:sensor/Temperature/TMP102"; import Timer from "timer";
			const sensor = new TMP102({ sensor: { ...device.I2C.default, io: device.io.SMBus } });
			Timer.set(() => trace(sensor.sample().temperature, " degrees\\n"), 100);`,
		"scene.js": `import { RegisterModel, SN3218Model, Timer } from "xs-led-drivers/simulator";
			export default simulator => {
				const { registers } = simulator.attach(new RegisterModel(), { address: 0x48 });
				Timer.set(() => registers.set([0x19, 0x80]), 50);
				return { chips: [simulator.attach(new SN3218Model())], layout: [{ channels: [0] }] };
			};`,
		"test.js": `import { Simulator } from "xs-led-drivers/simulator"; import wire from "./scene.js";
			const simulator = new Simulator();
			wire(simulator);
			await import("./main.js");
			simulator.advance(200);`,
	});
	assert.is(sh(process.execPath, ["--import", "xs-led-drivers/register", "test.js"], app), "25.5 degrees\n");
	assert.match(sh("npm", ["start", "--", app]), "25.5 degrees");
});

test("release bytecode is no larger than the manual says", () => {
	const size = name => {
		const cwd = join(root, "dist/modules", name);
		return readdirSync(cwd)
			.filter(file => file.endsWith(".js") && file !== "alias.js")
			.reduce((sum, file) => {
				sh("xsc", [file, "-e", "-o", out], cwd);
				return sum + statSync(join(out, file.replace(/js$/, "xsb"))).size;
			}, 0);
	};
	const manual = readFileSync(join(root, "docs/performance.md"), "utf8").split("## Bytecode")[1];
	const larger = ["SN3218", "SN3193", "SNLED2735"].filter(name => {
		const bytes = size("core") + size(name);
		const [, stated] = manual.match(new RegExp(`${name} \\| (\\d+)`)).map(Number);
		console.log(`\n  ${name}: ${bytes} bytes of bytecode`);
		return bytes > stated;
	});
	assert.equal(larger, []);
});
