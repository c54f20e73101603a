// The library within real targets' own limits, as the SDK's manifests give them.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { root } from "../../hosts/project";
import { sh, writeFiles } from "../host/shell.js";
import {
	buildForHost,
	compiled,
	configureForDevice,
	everyModule,
	loader,
	makeApp,
	out,
	runOnHost,
	stackOf,
} from "./sdk.js";

/** In slots: what a device has taken before an app's top level runs, and what the deepest call must leave. */
const TOP_LEVEL = 60;
const SPARE = 100;

const apps = join(root, "tests/moddable/apps");
const targets = join(process.env.MODDABLE, "build/devices/esp32/targets");

function creationOf(target) {
	return JSON.parse(readFileSync(join(targets, target, "manifest.json"), "utf8")).creation;
}

const probe = [join(apps, "suites/install"), join(root, "hosts/xs/probe")];

function appOf(name, more = {}, modules = [], folder = name) {
	return makeApp(join(out, folder), {
		include: everyModule,
		modules: { main: join(apps, "limits", name), "*": [join(root, "tests/suites/idle"), ...modules] },
		...more,
	});
}

export const limits = {
	"768 LEDs with every layer and effect run in the memory of esp32/nodemcu"() {
		const app = appOf("memory", { creation: creationOf("nodemcu"), preload: "layout" }, [
			join(apps, "limits/layout"),
		]);
		assert.equal(runOnHost(buildForHost(app)).lines, ["13 effects, 400 mA"]);
	},

	"the deepest call leaves an app 100 slots of the stack on every ESP32 target"() {
		const app = appOf("stack", { creation: { static: 0, stack: 2048 } }, probe);
		const [name, deepest] = JSON.parse(runOnHost(buildForHost(app)).lines[0]).reduce((most, each) =>
			each[1] > most[1] ? each : most,
		);
		console.log(`\n  ${name}: ${TOP_LEVEL + deepest} slots of the stack`);
		const [, stated] = readFileSync(join(root, "docs/performance.md"), "utf8").match(/reaches (\d+) slots/);
		assert.ok(TOP_LEVEL + deepest <= stated, "it takes more than the manual says");
		const empty = makeApp(
			join(out, "empty"),
			{ include: everyModule, modules: { main: "./main" } },
			{ "main.js": "" },
		);
		// With no value from any manifest, mcconfig's is 384.
		const small = readdirSync(targets).filter(
			target => (creationOf(target)?.stack ?? 384) < TOP_LEVEL + deepest + SPARE,
		);
		assert.ok(small.includes("esp32c3") && small.includes("saola_wrover"));
		for (const platform of ["esp32", ...small.map(target => `esp32/${target}`)]) {
			const stack = stackOf(configureForDevice(empty, platform));
			assert.ok(TOP_LEVEL + deepest + SPARE <= stack, `${platform} has ${stack}`);
		}
	},

	"a larger stack stands: from the app's own manifest on any target, and from an earlier one where ours asks for none"() {
		const roomy = { creation: { stack: 1024 } };
		const earlier = join(writeFiles(join(out, "earlier"), { "manifest.json": roomy }), "manifest.json");
		const app = (name, more) =>
			makeApp(join(out, name), { include: everyModule, modules: { main: "./main" }, ...more }, { "main.js": "" });
		assert.is(stackOf(configureForDevice(app("own-stack", roomy), "esp32/esp32c3")), 1024);
		assert.is(
			stackOf(configureForDevice(app("earlier-stack", { include: [earlier, ...everyModule] }), "esp32/nodemcu")),
			1024,
		);
	},

	"in a stripped build no effect leaves garbage, with the C or without"() {
		for (const more of [[], [compiled("modules/native")]]) {
			const app = appOf(
				"garbage",
				{
					include: [...everyModule, ...more],
					creation: { static: 0, chunk: { initial: 1 << 20 }, heap: { initial: 1 << 15 }, stack: 1024 },
				},
				[...probe, join(root, "tests/suites/makers")],
				`garbage${more.length}`,
			);
			assert.equal(runOnHost(buildForHost(app)).lines, ["18 effects, garbage from []"]);
		}
	},

	"on an ESP8266, native leaves the TypeScript loops in place"() {
		const makefile = readFileSync(
			join(
				configureForDevice(
					appOf("rom", { include: [...everyModule, compiled("modules/native")] }),
					"esp/nodemcu",
				),
				"makefile",
			),
			"utf8",
		);
		assert.not.match(makefile, "xsLedLoops");
		assert.match(makefile, "modules/core/loops.js");
	},

	"the keyboard is built with the C in place of the TypeScript, and the C refuses a buffer in ROM"() {
		const makefile = readFileSync(
			join(configureForDevice(join(root, "examples/keyboard"), "esp32/nodemcu"), "makefile"),
			"utf8",
		);
		assert.match(makefile, "xsLedLoops.c");
		assert.not.match(makefile, /modules\/\w+\/loops\.js/);
		assert.equal(
			runOnHost(buildForHost(appOf("rom", { include: [...everyModule, compiled("modules/native")] }))).lines,
			["read-only buffer", "out of range", "255"],
		);
	},

	"a sequence that is made in a preloaded module ends, and keeps time"() {
		const app = makeApp(
			join(out, "preloaded-sequence"),
			{ include: everyModule, modules: { "*": ["./main", "./steps"] }, preload: "steps" },
			{
				"steps.js": `import { during, repeat, sequence } from "embedded:peripheral/LED/effects";
				export default repeat(sequence(during(30, () => {}), during(70, () => {})), 8);`,
				"main.js": `import steps from "steps"; let time = 0; while (!steps(time) && time < 9999) time += 16; screen.postMessage(String(time));`,
			},
		);
		assert.equal(runOnHost(buildForHost(app, { warnings: /: no const$/ })).lines, ["800"]);
	},

	"a palette and an image can be preloaded, with no warning, and drawn from ROM with the C or without"() {
		const files = {
			"art.js": `import { palette } from "embedded:peripheral/LED/color"; import { image } from "embedded:peripheral/LED/draw";
				export const ramp = palette([0, 255]), dot = image([".b"], { b: 9 });`,
			"main.js": `import { drawImage } from "embedded:peripheral/LED/draw"; import { noise } from "embedded:peripheral/LED/effects"; import { grid } from "embedded:peripheral/LED/layouts";
				import Pixels from "embedded:peripheral/LED/Pixels"; import SN3218 from "embedded:peripheral/LED/SN3218"; import { NullI2C } from "idle"; import { dot, ramp } from "art";
				const pixels = new Pixels({ drivers: [new SN3218({ communication: { io: NullI2C } })], layout: grid({ width: 2, height: 1, order: "W" }) });
				noise(pixels, { palette: ramp })(0);
				drawImage(pixels, { width: 2, height: 1, values: Uint8Array.of(70, 80), palette: ramp });
				drawImage(pixels, dot);
				screen.postMessage(pixels.getPixel(0) + " " + pixels.getPixel(1));`,
		};
		for (const more of [[], [compiled("modules/native")]]) {
			const manifest = {
				include: [...everyModule, ...more],
				modules: { "*": ["./main", "./art", join(root, "tests/suites/idle")] },
				preload: "art",
			};
			assert.equal(runOnHost(buildForHost(makeApp(join(out, `art${more.length}`), manifest, files))).lines, [
				"70 9",
			]);
		}
	},

	"an animation can be stopped from another timer in the SDK's simulator"() {
		// With freed memory overwritten, a timer that outlives its record crashes.
		const env = { MALLOC_PERTURB_: "165", GLIBC_TUNABLES: "glibc.malloc.tcache_count=0:glibc.malloc.mxfast=0" };
		assert.match(sh(loader(), [buildForHost(appOf("stop")), "600"], root, env), /^true, then 0$/m);
	},
};
