// Finds an app's modules as the SDK does, for `npm start`, the preview and tests on Node.

import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, extname, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

type OneOrMore<T> = T | T[];
type Source = string | { source: string };

interface Manifest {
	build?: Record<string, string>;
	include?: OneOrMore<string | object>;
	modules?: Record<string, OneOrMore<Source>>;
	config?: object;
	platforms?: Record<string, Manifest>;
}

/** Either spelling of one of our modules. */
export const OURS = /^(?:embedded:peripheral\/LED|xs-led-drivers)\/(\w+)$/;

const ENDINGS = [".ts", ".js", ".mjs", ".json"];
/** A module that only some platforms have is taken from the simulator's, and else from ESP32's. */
const PLATFORMS = ["lin", "...", "esp32"];
const IN_SDK = /^\$\((MODDABLE|MODULES|BUILD|COMMODETTO|PIU)\)/;
/** How the SDK's modules call into C. */
const NATIVE = /\b[Nn]ative\(["']|[\w)] +@ +"\w+"/;
/** The simulated class, for an app that imports the SDK's. This file is as deep in dist/ as it is in the sources. */
const SPI = fileURLToPath(new URL("../../hosts/moddable/spi.js", import.meta.url));

const list = <T>(value: OneOrMore<T> = []): T[] => (Array.isArray(value) ? value : [value]);
const isFile = (path: string): boolean => !!statSync(path, { throwIfNoEntry: false })?.isFile();
const withEnding = (path: string): string | undefined => ENDINGS.map(ending => path + ending).find(isFile);
const asScript = (path: string): string | undefined => (/\.[jt]s$/.test(path) && isFile(path) ? path : undefined);

export default class App {
	readonly folder: string;
	config: object = {};
	/** Files by specifier. */
	readonly modules = new Map<string, string>();
	/** The paths of those that were read. */
	readonly manifests = new Set<string>();
	/**
	 * False if modules may come from where this cannot see: from git, a manifest that is missing, or the host of a mod.
	 */
	isWhole = true;
	readonly #onEveryPlatform: boolean;
	readonly #excluded = new Set<string>();
	readonly #variables: Record<string, string | undefined> = { ...process.env, MODULES: "$(MODDABLE)/modules" };

	/** Without MODDABLE set, what the manifest takes from the SDK is passed over. */
	constructor(folder: string, onEveryPlatform = false) {
		this.folder = folder;
		this.#onEveryPlatform = onEveryPlatform;
		this.#include(join(folder, "manifest.json"));
	}

	/**
	 * The file of a stand-in, of a module that the manifest names, or of a relative path, which may lack its ending.
	 */
	find(specifier: string, importer: string): string | undefined {
		const path = resolve(dirname(importer), specifier);
		if (/^\.\.?\//.test(specifier))
			return asScript(path) ?? withEnding(path) ?? this.#named(specifier.replace(/^\.\//, ""));
		return (
			withEnding(this.#standIn(specifier)) ??
			this.#named(specifier) ??
			(specifier === "embedded:io/spi" ? SPI : undefined)
		);
	}

	/** A file in the app's folder that the manifest ought to give this name. */
	findUnnamed(specifier: string): string | undefined {
		return /^\w[\w/-]*$/.test(specifier) && !this.modules.has(specifier)
			? withEnding(join(this.folder, specifier))
			: undefined;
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

	/** For a module that was not found. */
	explain(specifier: string): string {
		if (specifier.startsWith(".")) return `There is no file for "${specifier}".`;
		if (specifier.startsWith("embedded:peripheral/LED/"))
			return `"${specifier}" is not one of the modules of xs-led-drivers. Check its spelling and its capitals.`;
		const why = this.modules.has(specifier)
			? "has native code, so only the SDK can run it"
			: "is not among the app's own modules, so it may be one that only the SDK has";
		return `"${specifier}" ${why}. To run without it, write a stand-in with the same exports: ${this.#standIn(specifier)}.js`;
	}

	#standIn(specifier: string): string {
		return join(this.folder, "stand-ins", specifier.replace(":", "/"));
	}

	#named(specifier: string): string | undefined {
		const path = this.modules.get(specifier);
		return path && !NATIVE.test(readFileSync(path, "utf8")) ? path : undefined;
	}

	#include(path: string): void {
		this.isWhole &&= isFile(path);
		if (this.manifests.has(path) || !isFile(path)) return;
		this.manifests.add(path);
		const manifest: Manifest = Object(readJSON(path));
		const folder = dirname(path);
		const platforms = this.#onEveryPlatform ? Object.keys(manifest.platforms ?? {}) : PLATFORMS;
		const parts = [manifest, ...platforms.flatMap(name => manifest.platforms?.[name] ?? [])];
		for (const { build } of parts) Object.assign(this.#variables, build);
		for (const { modules } of parts)
			list(modules?.["~"]).forEach(source =>
				this.#match(source, folder).forEach(({ file }) => this.#excluded.add(file)),
			);
		// What comes first stands, so a manifest comes before what it includes.
		for (const { modules } of parts)
			Object.entries(modules ?? {}).forEach(([target, sources]) =>
				list(sources).forEach(source => this.#add(target, source, folder)),
			);
		for (const { config = {} } of parts) this.config = merge(config, this.config);
		for (const include of parts.flatMap(part => list(part.include))) {
			if (typeof include !== "string" || include.endsWith("/manifest_mod.json")) this.isWhole = false;
			if (typeof include !== "string") continue;
			// The SDK's manifests bring none of ours or the app's, so they are not missed.
			const included = resolve(folder, this.#expand(include));
			if (!IN_SDK.test(include) || (isFile(included) && !this.#onEveryPlatform)) this.#include(included);
		}
	}

	#add(target: string, source: Source, folder: string): void {
		for (const { file, name } of this.#match(source, folder)) {
			const specifier = target.replace(/\*.*/, () => name);
			if (!this.#excluded.has(file) && !this.modules.has(specifier)) this.modules.set(specifier, file);
		}
	}

	/** The files that a source names, each with what a `*` in the target stands for. */
	#match(source: Source, folder: string): { file: string; name: string }[] {
		const path = resolve(folder, this.#expand(typeof source === "string" ? source : source.source));
		const from = dirname(path);
		const pattern = basename(path);
		const prefix = pattern.includes("*") ? pattern.slice(0, pattern.lastIndexOf("*")) : undefined;
		return (existsSync(from) ? readdirSync(from) : []).flatMap(entry => {
			const name = basename(entry, extname(entry));
			const matches = prefix === undefined ? pattern === name || pattern === entry : name.startsWith(prefix);
			return matches && ENDINGS.includes(extname(entry)) && !/\.d\.ts$|^manifest.*\.json$/.test(entry)
				? { file: join(from, entry), name: name.slice(prefix?.length) }
				: [];
		});
	}

	/** A variable without a value stays, and then no file matches. */
	#expand(text: string, depth = 0): string {
		return depth > 8
			? text
			: text.replace(/\$\((\w+)\)/g, (whole, name: string) =>
					this.#expand(this.#variables[name] ?? whole, depth + 1),
				);
	}
}

export function isOurs(module: string): boolean {
	return existsSync(new URL(`../../modules/${module}/${module}.ts`, import.meta.url));
}

/** An app that only the simulator runs can do without a manifest. */
export function isApp(folder: string): boolean {
	return ["manifest.json", "main.js", "main.ts"].some(name => existsSync(join(folder, name)));
}

/** The source of a module that exports `value`. */
export function jsonModule(value: unknown): string {
	return `export default JSON.parse(${JSON.stringify(JSON.stringify(value))});`;
}

export function readJSON(path: string): unknown {
	try {
		return JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
	} catch (error) {
		throw new Error(`${path}: ${(error as Error).message}`, { cause: error });
	}
}

/** `over` wins, key by key. */
function merge(under: object, over: object): object {
	const isRecord = (value: unknown): value is object => Object(value) === value && !Array.isArray(value);
	const merged: Record<string, unknown> = { ...under };
	for (const [key, value] of Object.entries(over))
		merged[key] = isRecord(value) && isRecord(merged[key]) ? merge(merged[key], value) : value;
	return merged;
}
