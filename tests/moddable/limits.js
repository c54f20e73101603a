// The library within real targets' own limits, as the SDK's manifests give them.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { root } from "../../hosts/project";
import { sh } from "../host/shell.js";
import { buildForHost, compiled, configureForDevice, everyModule, loader, makeApp, out, runOnHost } from "./sdk.js";

/** In slots: what a device has taken before an app's top level runs, and what the deepest call must leave. */
const TOP_LEVEL = 60, SPARE = 100;

const apps = join(root, "tests/moddable/apps"), targets = join(process.env.MODDABLE, "build/devices/esp32/targets");

function creationOf(target) {
	return JSON.parse(readFileSync(join(targets, target, "manifest.json"), "utf8")).creation;
}

function appOf(name, more = {}, modules = []) {
	return makeApp(join(out, name), { include: everyModule, modules: { "main": join(apps, "limits", name), "*": [join(root, "tests/suites/idle"), ...modules] }, ...more });
}

export const limits = {
	"768 LEDs with every layer and effect run in the memory of esp32/nodemcu"() {
		const app = appOf("memory", { creation: creationOf("nodemcu"), preload: "layout" }, [join(apps, "limits/layout")]);
		assert.equal(runOnHost(buildForHost(app)).lines, ["13 effects, 400 mA"]);
	},

	"the deepest call leaves an app 100 slots of the stack on every ESP32 target"() {
		const app = appOf("stack", { creation: { static: 0, stack: 2048 } }, [join(apps, "suites/install"), join(root, "hosts/xs/probe")]);
		const [name, deepest] = JSON.parse(runOnHost(buildForHost(app)).lines[0]).reduce((most, each) => each[1] > most[1] ? each : most);
		console.log(`\n  ${name}: ${TOP_LEVEL + deepest} slots of the stack`);
		const empty = makeApp(join(out, "empty"), { include: everyModule, modules: { main: "./main" } }, { "main.js": "" });
		const own = target => creationOf(target)?.stack ?? 512, small = readdirSync(targets).filter(target => own(target) < TOP_LEVEL + deepest + SPARE);
		assert.ok(small.includes("esp32c3"));
		for (const target of small) {
			const makefile = readFileSync(join(configureForDevice(empty, `esp32/${target}`), "makefile"), "utf8");
			const stack = Number(makefile.match(/^CREATION = -c (.*)/m)[1].split(",")[4]);
			assert.ok(TOP_LEVEL + deepest + SPARE <= stack, `${target} has ${stack}`);
		}
	},

	"the keyboard is built with the C in place of the TypeScript, and the C refuses a buffer in ROM"() {
		const makefile = readFileSync(join(configureForDevice(join(root, "examples/keyboard"), "esp32/nodemcu"), "makefile"), "utf8");
		assert.match(makefile, "xsLedLoops.c");
		assert.not.match(makefile, /modules\/\w+\/loops\.js/);
		assert.equal(runOnHost(buildForHost(appOf("rom", { include: [...everyModule, compiled("modules/native")] }))).lines, ["read-only buffer", "out of range", "255"]);
	},

	"an animation can be stopped from another timer in the SDK's simulator"() {
		// With freed memory overwritten, a timer that outlives its record crashes.
		const env = { MALLOC_PERTURB_: "165", GLIBC_TUNABLES: "glibc.malloc.tcache_count=0:glibc.malloc.mxfast=0" };
		assert.match(sh(loader(), [buildForHost(appOf("stop")), "600"], root, env), /^true, then 0$/m);
	},
};
