// Reads an app's manifest.json and its includes for one platform, by the rules of the SDK's mcconfig.

import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { readJSON } from "./json";
import { keysFor } from "./platforms";

type OneOrMore<T> = T | T[];
type Source = string | { source: string };

/** A manifest's top level, or one entry of its `platforms`. */
export interface Section {
	build?: Record<string, unknown>;
	include?: OneOrMore<string | object>;
	modules?: Record<string, OneOrMore<Source>>;
	data?: Record<string, OneOrMore<Source>>;
	preload?: OneOrMore<string>;
	config?: object;
	platforms?: Record<string, Section>;
}

export const ENDINGS = [".ts", ".js", ".mjs", ".json"];

/** Without the SDK, MODDABLE has no value, so each path into the SDK still begins with this. */
const IN_SDK = "$(MODDABLE)";

/** The variables that mcconfig and the SDK's own manifests set. */
const SDK_VARIABLES = {
	BUILD: "$(MODDABLE)/build",
	BUILD_SIMULATOR: "$(MODDABLE)/build/simulators",
	MODULES: "$(MODDABLE)/modules",
	COMMODETTO: "$(MODDABLE)/modules/commodetto",
	PIU: "$(MODDABLE)/modules/piu",
	IO: "$(MODDABLE)/modules/io",
	NETWORK: "$(MODDABLE)/modules/network",
	BLEMODULEPATH: "$(MODDABLE)/modules/network/ble/nimble",
};

export const list = <T>(value: OneOrMore<T> = []): T[] => (Array.isArray(value) ? value : [value]);
export const isFile = (path: string): boolean => !!statSync(path, { throwIfNoEntry: false })?.isFile();

export default class Manifest {
	readonly platform: string;
	/** The file that each module's name stands for. The first file to be given a name keeps it. */
	readonly modules = new Map<string, string>();
	/** By name, a file that was also given that name, and so is not built. */
	readonly displaced = new Map<string, string>();
	/** Files by a further name, which the build lacks, since a file gets only its first. */
	readonly secondNames = new Map<string, string>();
	readonly config: object = {};
	/** The paths of the manifests that were read. */
	readonly files = new Set<string>();
	/** The includes that are not there, each as it is written and with the manifest that names it. */
	readonly missing: { include: string; file: string }[] = [];
	/** The includes and the modules that lie in the SDK, and could not be read since MODDABLE is not set. */
	readonly unread: string[] = [];
	/**
	 * False if modules may come from where this cannot look: from git or the host of a mod, or if there is no manifest.
	 */
	isWhole = true;

	/** Each manifest comes after those that it includes, and its top level before its entry for the platform. */
	readonly #sections: { section: Section; folder: string }[] = [];
	readonly #variables = new Map<string, string>();

	constructor(folder: string, platform: string) {
		this.platform = platform;
		this.#setVariables(folder);
		const path = join(folder, "manifest.json");
		if (isFile(path)) this.#read(realpathSync(path));
		else this.isWhole = false;

		for (const { section } of this.#sections) mergeInto(this.config, section.config);
		this.#nameModules();
	}

	nameOf(file: string): string | undefined {
		return [...this.modules].find(([, each]) => each === file)?.[0];
	}

	/** The files of the modules that `preload` lists, by name or by a pattern. */
	get preloaded(): string[] {
		const patterns = this.#sections.flatMap(({ section }) => list(section.preload));
		const isListed = (name: string): boolean =>
			patterns.some(pattern =>
				pattern.endsWith("*") ? name.startsWith(pattern.slice(0, -1)) : name === pattern,
			);
		return [...this.modules].filter(([name]) => isListed(name)).map(([, file]) => file);
	}

	#setVariables(folder: string): void {
		const [family, target] = this.platform.split("/");
		const targetFolder = `$(MODDABLE)/build/devices/${family}/targets/${target}`;
		const variables = {
			...SDK_VARIABLES,
			NAME: basename(folder),
			PLATFORM: family,
			FULLPLATFORM: this.platform,
			ESP32_SUBCLASS: "esp32",
			...(target && {
				SUBPLATFORM: target,
				SUBPLATFORMDIRECTORY: targetFolder,
				SUBPLATFORMMANIFEST: `${targetFolder}/manifest.json`,
			}),
		};
		for (const [name, value] of Object.entries(variables)) this.#variables.set(name, this.#expand(value));
	}

	/** Puts in the value of each variable. One that has no value stays as it is written. */
	#expand(text: string): string {
		return text.replace(
			/\$\((\w+)\)/g,
			(whole, name: string) => this.#variables.get(name) ?? (process.env[name] || whole),
		);
	}

	#read(file: string): void {
		this.files.add(file);
		const manifest: Section = Object(readJSON(file));
		const [key] = keysFor(this.platform, manifest.platforms);
		const sections: Section[] = key === undefined ? [manifest] : [manifest, Object(manifest.platforms![key])];
		const folder = dirname(file);

		for (const { build } of sections) this.#takeVariables(build ?? {}, folder);
		for (const include of sections.flatMap(section => list(section.include))) this.#include(include, file);
		for (const section of sections) this.#sections.push({ section, folder });
	}

	#takeVariables(build: Record<string, unknown>, folder: string): void {
		for (const [key, given] of Object.entries(build)) {
			// With "NAME ?=", the shell's value wins.
			const name = key.replace(/ \?=$/, "");
			const value = (name !== key && process.env[name]) || this.#expand(String(given));
			this.#variables.set(name, value.startsWith("./") ? folder + value.slice(1) : value);
		}
	}

	#include(include: string | object, file: string): void {
		if (typeof include !== "string" || include.endsWith("/manifest_mod.json")) this.isWhole = false;
		if (typeof include !== "string") return;

		const expanded = this.#expand(include);
		const path = resolve(dirname(file), expanded);
		if (expanded.startsWith(IN_SDK)) {
			this.unread.push(expanded);
			// The SDK's manifests use the key "*", which so comes before the app's other keys.
			this.#sections.push({ section: { modules: { "*": [] } }, folder: "" });
		} else if (!isFile(path)) this.missing.push({ include, file });
		else if (!this.files.has(realpathSync(path))) this.#read(realpathSync(path));
	}

	/** The paths that all manifests list under each key. The keys are in the order in which they first appear. */
	#gather(kind: "modules" | "data"): Map<string, string[]> {
		const paths = new Map<string, string[]>();
		for (const { section, folder } of this.#sections) {
			for (const [key, sources] of Object.entries(section[kind] ?? {})) {
				const expanded = list(sources).map(source =>
					this.#expand(typeof source === "string" ? source : source.source),
				);
				this.unread.push(...expanded.filter(source => source.startsWith(IN_SDK)));
				paths.set(key, [...(paths.get(key) ?? []), ...expanded.map(source => resolve(folder, source))]);
			}
		}
		return paths;
	}

	#nameModules(): void {
		const paths = this.#gather("modules");
		const dataPaths = [...this.#gather("data").values()].flat();
		const excluded = new Set([...(paths.get("~") ?? []), ...dataPaths].flatMap(filesAt).map(({ file }) => file));
		const named = new Set<string>();
		paths.delete("~");

		for (const [key, sources] of paths) {
			for (const { file, stem } of sources.flatMap(filesAt)) {
				const name = key.replace(/\*[^*]*$/, () => stem);
				if (excluded.has(file) || this.modules.get(name) === file) continue;
				if (named.has(file)) this.secondNames.set(name, file);
				else if (this.modules.has(name)) this.displaced.set(name, file);
				else this.modules.set(name, file);
				named.add(file);
			}
		}
	}
}

/** The scripts that a path in a manifest stands for, each with what takes the place of a `*` in its key. */
function filesAt(path: string): { file: string; stem: string }[] {
	const folder = dirname(path);
	const pattern = basename(path);
	const prefix = pattern.includes("*") ? pattern.slice(0, pattern.lastIndexOf("*")) : undefined;
	const entries = existsSync(folder) ? readdirSync(folder) : [];
	return entries.flatMap(entry => {
		const stem = basename(entry, extname(entry));
		const isScript = ENDINGS.includes(extname(entry)) && !/^\.|\.d\.ts$|^manifest.*\.json$/.test(entry);
		const isMatch = prefix === undefined ? pattern === stem || pattern === entry : stem.startsWith(prefix);
		return isScript && isMatch ? { file: join(realpathSync(folder), entry), stem: stem.slice(prefix?.length) } : [];
	});
}

/** The later value wins. Objects merge by key, and arrays by index. */
function mergeInto(earlier: object, later?: object): void {
	for (const [key, value] of Object.entries(later ?? {})) {
		const old = Object.hasOwn(earlier, key) ? Reflect.get(earlier, key) : undefined;
		if (Object(old) === old && Object(value) === value) mergeInto(old, value);
		else Reflect.set(earlier, key, value);
	}
}
