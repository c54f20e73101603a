// Finds the modules and the config that an app runs with, in the previews and in tests on Node.

import { existsSync, readFileSync } from "node:fs";
import { dirname, join, posix, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { readJSON } from "./json";
import Manifest, { ENDINGS, isFile } from "./Manifest";
import { DEFAULT_PLATFORM, SIMULATOR } from "./platforms";

/** Either spelling of one of our modules. */
export const OURS = /^(?:embedded:peripheral\/LED|xs-led-drivers)\/(\w+)$/;

/** How the SDK's modules call into C. */
const NATIVE = /\b[Nn]ative\(["']|[\w)] +@ +"\w+"/;
/** The simulated class, for an app that imports the SDK's. This file is as deep in dist/ as it is in the sources. */
const SPI = fileURLToPath(new URL("../../hosts/moddable/spi.js", import.meta.url));

export const isRelative = (specifier: string): boolean => /^\.\.?\//.test(specifier);
const withEnding = (path: string): string | undefined => ENDINGS.map(ending => path + ending).find(isFile);
const asScript = (path: string): string | undefined =>
	/\.(m?js|ts|json)$/.test(path) && isFile(path) ? path : undefined;

/**
 * The name that a device looks for. A relative path goes from the importer's name in the manifest, and not from its
 * file.
 */
export function nameOnDevice(specifier: string, importerName: string): string {
	const name = isRelative(specifier) ? posix.join(posix.dirname(importerName), specifier) : specifier;
	return name.replace(/\.m?js$/, "");
}

export default class App {
	readonly folder: string;
	/** The target that the user named, if any. */
	readonly platform?: string;
	readonly config: object;
	/** The manifest as it reads for the device. */
	readonly onDevice: Manifest;
	/**
	 * The manifest as it reads for each platform that a module may be taken from. The first that has a module gives it.
	 */
	readonly #readings: Manifest[];

	/**
	 * With a `platform`, the app has that target's modules and config, and the simulator's entry only supplies what the
	 * scene needs. Without one, it has the simulator's, and whatever those lack from the ESP32's.
	 */
	constructor(folder: string, platform?: string) {
		this.folder = folder;
		this.platform = platform;
		this.onDevice = new Manifest(folder, platform ?? DEFAULT_PLATFORM);
		const simulated = [...new Set([SIMULATOR, "lin"])].map(name => new Manifest(folder, name));
		this.#readings = platform
			? [this.onDevice, ...simulated]
			: [...simulated, new Manifest(folder, "esp32"), this.onDevice];
		this.config = platform ? this.onDevice.config : this.#readings.map(({ config }) => config).reduce(fillGaps);
	}

	/** The paths of all manifests that were read. */
	get manifests(): string[] {
		return [...new Set(this.#readings.flatMap(({ files }) => [...files]))];
	}

	/** Whether the app is one for mcpack, which finds the modules by itself from the `main` of package.json. */
	get isPacked(): boolean {
		const path = join(this.folder, "package.json");
		const { main } = Object(existsSync(path) && readJSON(path));
		return !this.onDevice.modules.has("main") && typeof main === "string" && existsSync(join(this.folder, main));
	}

	/**
	 * The file of a stand-in, of a module that the manifest names, or of a relative path, which may lack its ending.
	 */
	find(specifier: string, importer: string): string | undefined {
		if (!isRelative(specifier)) {
			const simulated = specifier === "embedded:io/spi" ? SPI : undefined;
			return withEnding(this.#standIn(specifier)) ?? this.#named(specifier) ?? simulated;
		}
		const importerName = this.#readings.map(manifest => manifest.nameOf(importer)).find(Boolean);
		const asOnDevice = importerName && this.#named(nameOnDevice(specifier, importerName));
		// A file that the manifest calls "scene" means the file beside it by "./scene", and not itself.
		if (asOnDevice && asOnDevice !== importer) return asOnDevice;
		const path = resolve(dirname(importer), specifier);
		return asScript(path) ?? withEnding(path) ?? this.#named(specifier.replace(/^\.\//, ""));
	}

	/** A file in the app's folder that the manifest ought to give this name. */
	findUnnamed(specifier: string): string | undefined {
		const isFree = /^\w[\w/-]*$/.test(specifier) && !this.#fileOf(specifier);
		return isFree ? withEnding(join(this.folder, specifier)) : undefined;
	}

	/** The file of "main" or "scene". */
	entry(name: string): string {
		const beside = join(this.folder, "manifest.json");
		const path = this.find(name, beside) ?? this.find(`./${name}`, beside);
		if (!path) throw new Error(`${this.folder} needs a ${name}.ts or ${name}.js.`);
		return path;
	}

	isStandIn(path: string): boolean {
		return path.startsWith(this.#standIn("") + sep);
	}

	/** Says why a module was not found, and what to do. */
	explain(specifier: string): string {
		if (specifier.startsWith(".")) return `There is no file for "${specifier}".`;
		if (specifier.startsWith("embedded:peripheral/LED/"))
			return `"${specifier}" is not one of the modules of xs-led-drivers. Check its spelling and its capitals.`;
		const why = this.#fileOf(specifier)
			? "has native code, so only the SDK can run it"
			: "is not among the app's own modules, so it may be one that only the SDK has";
		return `"${specifier}" ${why}. To run without it, write a stand-in with the same exports: ${this.#standIn(specifier)}.js`;
	}

	#standIn(specifier: string): string {
		return join(this.folder, "stand-ins", specifier.replace(":", "/"));
	}

	/** A second name counts too, so that the app runs on and the check of its manifest can tell of it. */
	#fileOf(name: string): string | undefined {
		return this.#readings
			.map(({ modules, secondNames }) => modules.get(name) ?? secondNames.get(name))
			.find(Boolean);
	}

	#named(name: string): string | undefined {
		const path = this.#fileOf(name);
		return path && !NATIVE.test(readFileSync(path, "utf8")) ? path : undefined;
	}
}

export function isOurs(module: string): boolean {
	return existsSync(new URL(`../../modules/${module}/${module}.ts`, import.meta.url));
}

/** An app that only the simulator runs can do without a manifest. */
export function isApp(folder: string): boolean {
	return ["manifest.json", "main.js", "main.ts"].some(name => existsSync(join(folder, name)));
}

/** `first`, with each key that it lacks taken from `second`, in nested objects too. */
function fillGaps(first: object, second: object): object {
	const isRecord = (value: unknown): value is object => Object(value) === value && !Array.isArray(value);
	const filled: Record<string, unknown> = { ...second };
	for (const [key, value] of Object.entries(first))
		filled[key] = isRecord(value) && isRecord(filled[key]) ? fillGaps(value, filled[key]) : value;
	return filled;
}
