// Calls the Moddable SDK that MODDABLE names.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import * as assert from "uvu/assert";
import { NAMES } from "../../hosts/build/lists.js";
import { root, scratch } from "../../hosts/project";
import { sh, writeFiles } from "../host/shell.js";

const sdk = process.env.MODDABLE;
const tools = ["release", "debug"].map(goal => join(sdk, "build/bin/lin", goal));
process.env.PATH = [join(root, "node_modules/.bin"), ...tools, process.env.PATH].join(delimiter);

export const out = scratch();

// The Pico's manifests name folders of C from its own SDK, which the XS linker does not need.
const picoExtras = [
	"rp2_common/pico_audio_i2s/i2s.c",
	"common/pico_audio/audio.cpp",
	"common/pico_util_buffer/buffer.c",
].flatMap(file => [
	[`src/${file}`, ""],
	[`src/${dirname(file)}/include/empty.h`, ""],
]);
process.env.PICO_EXTRAS_DIR ??= writeFiles(join(out, "pico-extras"), Object.fromEntries(picoExtras));
// Nor does resolving the ESP8266's manifests need its tools, only a folder for them.
process.env.ESP_BASE ??= out;

/** The command line picks the checks that have any of these in their names. */
export const names = process.argv.slice(2);
export const isPicked = title => !names.length || names.some(name => title.toLowerCase().includes(name.toLowerCase()));

export const compiled = folder => join(root, "dist", folder, "manifest.json");
export const everyModule = NAMES.map(name => compiled(`modules/${name}`));

/** Runs `work` with no tsc on the PATH. */
export function withoutTypeScript(work) {
	const { PATH } = process.env;
	process.env.PATH = PATH.split(delimiter)
		.filter(folder => !existsSync(join(folder, "tsc")))
		.join(delimiter);
	try {
		return work();
	} finally {
		process.env.PATH = PATH;
	}
}

/** The SDK's tools go on after a warning. Those about its own sources are not ours. */
function withoutWarnings(output, expected) {
	const warnings = output
		.split("\n")
		.filter(
			line =>
				/warning/i.test(line) &&
				!expected?.test(line) &&
				!line.startsWith(sdk) &&
				!line.includes("warning: embedded:provider/builtin:"),
		);
	assert.not(warnings.length, warnings.join("\n"));
}

/** With `packed`, the name of its package, an app goes through mcpack. */
function configure(folder, args, packed, warnings) {
	withoutWarnings(
		packed ? sh("mcpack", ["mcconfig", ...args, "-o", out], folder) : sh("mcconfig", [...args, "-o", out], folder),
		warnings,
	);
	return packed ?? basename(folder);
}

/** Builds for the SDK's simulator and returns the path of the result. */
export function buildForHost(folder, { debug, packed, warnings } = {}) {
	const name = configure(folder, [...(debug ? ["-d"] : []), "-m", "-p", "sim", "-t", "build"], packed, warnings);
	return join(out, "bin/lin/mc", debug ? "debug" : "release", name, "mc.so");
}

/** Returns the path of the archive. */
export function buildMod(folder, platform) {
	withoutWarnings(sh("mcrun", ["-m", "-p", platform, "-t", "build", "-o", out], folder));
	return platform === "sim"
		? join(out, "bin/lin/mc/release", basename(folder), "mc.xsa")
		: join(out, "bin/esp32/release", basename(folder), `${basename(folder)}.xsa`);
}

export function loader() {
	const path = join(out, "loader");
	if (!existsSync(path)) {
		const glib = sh("pkg-config", ["--cflags", "--libs", "glib-2.0"]).trim().split(" ");
		sh("cc", [
			join(root, "tests/moddable/loader.c"),
			`-I${sdk}/build/simulators/modules`,
			...glib,
			"-ldl",
			"-o",
			path,
		]);
	}
	return path;
}

/** The lines that the app posts, and how many pixels it leaves lit. */
export function runOnHost(library, time = 0, mod = []) {
	const lines = sh(loader(), [library, String(time)].concat(mod))
		.trim()
		.split("\n");
	return { lit: Number(lines.pop().replace("lit ", "")), lines };
}

/** The folder in which mcconfig has resolved an app's manifests for a device, and written its makefile. */
export function configureForDevice(folder, platform, packed) {
	return join(out, "tmp", platform, "debug", configure(folder, ["-d", "-p", platform], packed));
}

/**
 * Goes as far towards a device as one can without its maker's tools: through tsc, xsc and the XS linker. mcconfig's
 * makefile has its own variables and rules around a template that needs those tools, so the template is swapped for the
 * link step.
 */
export function linkForDevice(folder, platform) {
	const tmp = configureForDevice(folder, platform);
	const makefile = readFileSync(join(tmp, "makefile"), "utf8");
	const template = readFileSync(join(sdk, `tools/mcconfig/make.${platform.split("/")[0]}.mk`), "utf8");
	assert.ok(makefile.includes(template), "the makefile has the SDK's template in it");
	writeFileSync(
		join(tmp, "link.mk"),
		makefile.replace(
			template,
			() =>
				"\nlink: $(MODULES)\n\txsl -b $(MODULES_DIR) -o $(TMP_DIR) $(PRELOADS) $(STRIPS) $(CREATION) $(MODULES)\n",
		),
	);
	withoutWarnings(sh("make", ["-s", "-j4", "-f", "link.mk", "link"], tmp));
	assert.ok(existsSync(join(tmp, "mc.xs.c")));
	return readBuild(tmp);
}

/** In slots, from a folder that `configureForDevice` gave. */
export function stackOf(tmp) {
	return Number(
		readFileSync(join(tmp, "makefile"), "utf8")
			.match(/^CREATION = -c (.*)/m)[1]
			.split(",")[4],
	);
}

/** What mcconfig wrote into a folder: the makefile, and mc/config as source and as a value. */
export function readBuild(tmp) {
	const config = readFileSync(join(tmp, "mc.config.js"), "utf8");
	const settings = JSON.parse(
		config
			.match(/freeze\((\{[^]*\})/)[1]
			.replace(/^\t(Screen|Touch),/gm, '"$1": true,')
			.replace(/,\s*\}$/, "}"),
	);
	return { makefile: readFileSync(join(tmp, "makefile"), "utf8"), config, settings };
}

/** Writes a manifest for one of the apps in tests/moddable/apps, with any other files, into a folder of its own. */
export function makeApp(folder, manifest, files = {}) {
	const include = ["$(MODDABLE)/examples/manifest_base.json", ...manifest.include];
	return writeFiles(folder, { ...files, "manifest.json": { ...manifest, include } });
}
