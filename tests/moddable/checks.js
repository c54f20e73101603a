// What only the SDK can show: real builds, preloading, stripping, Poco and bytecode sizes.

import { cpSync, readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { root } from "../../hosts/project";
import { install, pack } from "../host/consumer.js";
import { firstApp, samples } from "../host/samples.js";
import { elsewhere, sh } from "../host/shell.js";
import { buildForHost, linkForDevice, makeApp, out, runOnHost } from "./sdk.js";

const test = suite("Moddable SDK"), apps = join(root, "tests/moddable/apps");
const source = path => readFileSync(join(apps, path), "utf8");

for (const name of readdirSync(join(root, "examples"))) {
	const folder = join(root, "examples", name);

	test(`${name} lights LEDs on the screen of the SDK's simulator`, () => {
		const { lit } = runOnHost(buildForHost(folder, "-d"), 700);
		assert.ok(lit > 1000, `${lit} pixels`);
	});

	for (const [platform, clock] of [["esp32/nodemcu", /"clock": (22|14)/], ["esp32/esp32s3", /"clock": (5|12)/]]) {
		test(`${name} compiles and links for ${platform}, with no simulator code`, () => {
			const { makefile, config } = linkForDevice(folder, platform);
			assert.match(makefile, "LED/core/Driver.xsb");
			assert.not.match(makefile.replaceAll(root, ""), /hosts\/|\bscene\b/);
			assert.match(config, clock);
		});
	}
}

// Poco calls begin() in two ways, by whether the build defines ECMA419.display.
for (const display of [0, 1]) {
	test(`Poco draws shapes and text, with ECMA419.display at ${display}`, () => {
		const { lines } = runOnHost(buildForHost(makeApp(join(out, `poco${display}`), {
			include: ["$(MODDABLE)/examples/manifest_commodetto.json", join(root, "manifest.json"), join(root, "hosts/simulator/manifest.json")],
			creation: { static: 0, chunk: { initial: 1 << 20 }, heap: { initial: 1 << 15 }, stack: 2048 },
			defines: { ECMA419: { display } },
			modules: { "main": join(apps, "poco/main"), "commodetto/BufferOut": "$(COMMODETTO)/commodettoBufferOut" },
			resources: { "*-mask": "$(MODDABLE)/examples/assets/fonts/OpenSans-Regular-16" },
		})));
		const { shapes, text, inMemory } = JSON.parse(lines[0]), dark = "................";
		assert.equal(shapes, [dark, ".#######........", ".#..####........", ".#######........", ...Array(7).fill(dark), "...............#"]);
		assert.equal(text, inMemory);
		assert.ok(text.join("").split("#").length > 30);
	});
}

let repository;

/** A git repository of the working tree, so that changes not yet committed count. */
function gitURL() {
	if (!repository) {
		repository = elsewhere();
		for (const path of sh("git", ["ls-files", "-co", "--exclude-standard"]).trim().split("\n"))
			cpSync(join(root, path), join(repository, path));
		for (const args of [["init"], ["add", "."], ["-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "Test"]])
			sh("git", args, repository);
	}
	return `file://${repository}`;
}

for (const [how, from] of [["the tarball", pack], ["a git URL", () => `git+${gitURL()}`]]) {
	test(`installed by npm from ${how}, one chip's manifest builds a stripped JavaScript app`, () => {
		const app = makeApp(install(from()), { include: ["./node_modules/xs-led-drivers/modules/SN3218/manifest.json"], modules: { main: "./main" } }, { "main.js": source("one-chip/main.js") });
		assert.equal(runOnHost(buildForHost(app)).lines, [
			"23 bytes, 0", "2 bytes, 1", "2 bytes, 100", "2 bytes, 0", "100",
			"level must be a number, not an object {}", "address must be the 7-bit 0x54, not 0x1",
		]);
	});
}

test("included by git URL, all modules build a stripped TypeScript app with no casts", () => {
	const app = makeApp(join(elsewhere(), "typed"), { include: [{ git: gitURL() }], modules: { main: "./main" } }, { "main.ts": source("typed/main.ts") });
	assert.equal(runOnHost(buildForHost(app), 300).lines, ["7 520 0.942,2.041,2.983 18"]);
});

test("each module's manifest is enough by itself", () => {
	for (const name of readdirSync(join(root, "modules"))) {
		const app = makeApp(join(out, `only-${name}`), { include: [join(root, "modules", name, "manifest.json")], modules: { main: "./main" } }, { "main.js": "" });
		assert.match(linkForDevice(app, "esp32/nodemcu").makefile, `LED/${name}`);
	}
});

test("the manual's app and manifest build for the ESP32 and light the SDK's simulator, with a JavaScript scene", () => {
	const manifest = JSON.parse(samples("docs/getting-started.md", "json")[0]);
	const scene = ts.transpile(firstApp.scene, { module: "preserve" });
	const app = makeApp(install(pack()), manifest, { "main.ts": firstApp.main, "scene.js": scene });
	linkForDevice(app, "esp32/nodemcu");
	assert.ok(runOnHost(buildForHost(app, "-d"), 200).lit > 100);
});

test("release bytecode is no larger than the manual says, and is reported against its alarms", () => {
	const folder = join(out, "bytecode");
	sh("tsc", ["--noEmit", "false", "--rootDir", ".", "--outDir", folder]);
	const size = name => {
		const cwd = join(folder, "modules", name);
		return readdirSync(cwd).reduce((sum, file) => {
			sh("xsc", [file, "-e", "-o", out], cwd);
			return sum + statSync(join(out, file.replace(/js$/, "xsb"))).size;
		}, 0);
	};
	const manual = readFileSync(join(root, "docs/performance.md"), "utf8").split("## Bytecode")[1];
	for (const name of ["SN3218", "SN3193", "SNLED2735"]) {
		const bytes = size("core") + size(name), [, stated, alarm] = manual.match(new RegExp(`${name} \\| (\\d+) \\| (\\d+)`)).map(Number);
		console.log(`\n  ${name}: ${bytes} bytes of bytecode, ${bytes > alarm ? "OVER" : "under"} its alarm of ${alarm}`);
		assert.ok(bytes <= stated, `the manual says ${stated}`);
	}
});

test.run();
