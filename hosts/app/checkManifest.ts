// The previews find every module, while a device has only what the app's manifest brings. This tells of the difference.

import { readFileSync } from "node:fs";
import { dirname, extname, join, relative } from "node:path";
import { isOurs, isRelative, nameOnDevice, OURS, type default as App } from "./App";
import { filesFrom, importsFrom, isInSDK, type Import } from "./imports";
import { readJSON } from "./json";
import { list, type Section } from "./Manifest";
import { findLibrary, fromManifest } from "./packages";
import { DEFAULT_PLATFORM, isSimulator, keysFor } from "./platforms";

const IO = "$(MODDABLE)/modules/io/manifest.json";

/** The SDK's manifests that are known to bring no IO for the default target. */
const WITHOUT_IO = /\/(manifest_(base|typings)|(worker|preference)\/manifest)\.json$/;

/** What is wrong with an import, and the name of what is missing, so that it is told only once. */
type Finding = [subject: string, words: string];

const withoutEnding = (path: string): string => path.slice(0, -extname(path).length);

function adviseToAdd({ folder }: App, name: string, file: string): string {
	return `Add to its "modules": "${name}": "${fromManifest(folder, withoutEnding(file))}"`;
}

function notBrought({ onDevice }: App, specifier: string, cure: string): string {
	return `manifest.json does not bring "${specifier}" for ${onDevice.platform}, so the app would stop on a device. ${cure}`;
}

/** Whether a part of the SDK that could not be read may bring the IO. Some targets bring it by themselves. */
function mayHaveUnreadIO({ onDevice: { unread, platform } }: App): boolean {
	return unread.some(path => platform !== DEFAULT_PLATFORM || !WITHOUT_IO.test(path));
}

function checkOurs(app: App, specifier: string, module: string): Finding | undefined {
	const { modules, files } = app.onDevice;
	if (!isOurs(module) || modules.has(specifier)) return undefined;
	const name = `embedded:peripheral/LED/${module}`;
	if (modules.has(name))
		return [module, notBrought(app, specifier, `The sources' manifests give it only the name "${name}"`)];

	// The advice follows the includes that the app has, which may be those of the sources.
	const core = [...files].find(path => /[\\/]modules[\\/]core[\\/]manifest\.json$/.test(path));
	const folder = core ? dirname(dirname(core)) : join(findLibrary(app.folder), "dist/modules");
	const include = `${fromManifest(app.folder, folder)}/${module}/manifest.json`;
	return [module, notBrought(app, specifier, `Add to its "include": "${include}"`)];
}

function checkDisplaced(app: App, name: string): Finding | undefined {
	const { modules, displaced } = app.onDevice;
	const loser = displaced.get(name);
	if (!loser || isInSDK(loser)) return undefined;
	const [built, left] = [modules.get(name)!, loser].map(file => relative(app.folder, file));
	return [
		name,
		`"${name}" is ${built} and not ${left}, since the first file to get a name keeps it. Give one of them another name`,
	];
}

function checkOwn(app: App, { specifier, importer, file }: Import): Finding | undefined {
	const { onDevice, folder } = app;
	const importerName = onDevice.nameOf(importer) ?? fromManifest(folder, withoutEnding(importer));
	const name = nameOnDevice(specifier, importerName);
	if (onDevice.modules.has(name)) return checkDisplaced(app, name);
	if (isRelative(specifier) && /\.(json|ts)$/.test(specifier)) {
		const cure = `Import "${withoutEnding(specifier)}", and name that file under "modules" in manifest.json`;
		return [name, `a device does not find "${specifier}", since a module's name has no ending. ${cure}`];
	}
	if (!file || app.isStandIn(file) || name.startsWith("embedded:")) return undefined;

	const firstName = onDevice.nameOf(file);
	if (firstName)
		return [
			name,
			`a device does not find "${specifier}", since a file gets only its first name in the manifest. Import it as "${firstName}"`,
		];
	// A module that only the simulator's entry names may stand for one in a part of the SDK that was not read.
	const isSurelyOwn = isRelative(specifier) || file === app.findUnnamed(specifier) || !onDevice.unread.length;
	return isSurelyOwn ? [name, notBrought(app, specifier, adviseToAdd(app, name, file))] : undefined;
}

function checkImport(app: App, found: Import): Finding | undefined {
	const ours = found.specifier.match(OURS)?.[1];
	return ours ? checkOurs(app, found.specifier, ours) : checkOwn(app, found);
}

function usesDevice(file: string): boolean {
	const code = readFileSync(file, "utf8").replace(/\/\*[^]*?\*\/|\/\/.*/g, "");
	return /(?<![.\w])device\.(io|I2C|SPI)\b|"embedded:provider\/builtin"/.test(code);
}

/** Warns if the app uses the global `device`, and the manifest does not bring the SDK's IO, which makes it. */
function checkDevice(app: App, main: string): string[] {
	const { modules, platform, unread } = app.onDevice;
	const isIO = (include: unknown): boolean => /\/io\/manifest\.json$/.test(String(include));
	const hasDevice = isSimulator(platform) || modules.has("embedded:provider/builtin") || unread.some(isIO);
	if (hasDevice || !filesFrom(main, app).some(usesDevice)) return [];

	const { platforms = {} }: Section = Object(readJSON(join(app.folder, "manifest.json")));
	const [taken, ...others] = keysFor(platform, platforms);
	const hidden = others.find(key => list(platforms[key].include).some(isIO));
	const problem = `manifest.json brings no IO for ${platform}, so the app would have no \`device\` there`;
	if (hidden)
		return [
			`${problem}. mcconfig takes only one entry of "platforms", and "${taken}" hides "${hidden}". Add to that entry: "include": "${IO}"`,
		];
	return mayHaveUnreadIO(app)
		? []
		: [`${problem}. Add to its entry "${taken ?? "..."}" under "platforms": "include": "${IO}"`];
}

function checkIncludes({ onDevice, folder }: App): string[] {
	return onDevice.missing.map(
		({ include, file }) =>
			`${relative(folder, file)} includes "${include}", which is not there, so mcconfig would stop`,
	);
}

function checkMain(app: App, main: string): string[] {
	if (app.onDevice.modules.has("main")) return checkDisplaced(app, "main")?.slice(1) ?? [];
	const cure = adviseToAdd(app, "main", main);
	return [`manifest.json does not bring ${relative(app.folder, main)}, so a device has no app. ${cure}`];
}

/** A warning for each thing that would stop the app's build for its device, or the app on that device. */
export function checkManifest(app: App): string[] {
	if (!app.onDevice.isWhole || app.isPacked) return checkIncludes(app);
	const main = app.entry("main");
	const findings = new Map<string, string>();
	for (const found of importsFrom(main, app)) {
		const [subject, words] = checkImport(app, found) ?? [];
		if (subject && !findings.has(subject))
			findings.set(subject, `${relative(app.folder, found.importer)}:${found.line}: ${words}`);
	}
	return [...checkIncludes(app), ...checkMain(app, main), ...checkDevice(app, main), ...findings.values()];
}

/** The files that run at build time, where there is no `device`. One that tests for `device` is left out. */
export function findPreloaded(app: App): Set<string> {
	const isLibrary = (file: string): boolean =>
		/^(embedded:peripheral\/LED|xs-led-drivers)\//.test(app.onDevice.nameOf(file)!);
	const listed = app.onDevice.preloaded.filter(file => !isInSDK(file) && !isLibrary(file));
	const testsForDevice = (file: string): boolean =>
		/typeof device|globalThis\.device/.test(readFileSync(file, "utf8"));
	return new Set(listed.flatMap(file => filesFrom(file, app)).filter(file => !testsForDevice(file)));
}
