// The names that mcconfig takes after -p, and how they choose an entry of a manifest's `platforms`.

import { existsSync } from "node:fs";
import { join } from "node:path";

/** The target that an app is checked for, unless the user names another. */
export const DEFAULT_PLATFORM = "esp32/nodemcu";

/** The platform of the SDK's simulator on this computer. */
export const SIMULATOR = { darwin: "mac", win32: "win" }[process.platform as string] ?? "lin";

const DEVICES = ["esp32", "esp", "pico", "nrf52", "zephyr", "gecko", "qca4020", "pebble"];
const SIMULATORS = ["lin", "mac", "win", "wasm"];
const OTHER_NAMES: Readonly<Record<string, string>> = { esp8266: "esp", sim: SIMULATOR, simulator: SIMULATOR };

export const isSimulator = (platform: string): boolean => SIMULATORS.includes(platform.split("/")[0]);

/** Checks the name that a user gave, and returns it as manifests spell it. */
export function readPlatform(name: string): string {
	const [, given = "", target] = name.toLowerCase().match(/^(\w+)(?:\/([\w.-]+))?$/) ?? [];
	const family = Object.hasOwn(OTHER_NAMES, given) ? OTHER_NAMES[given] : given;
	if (!DEVICES.includes(family) && !SIMULATORS.includes(family))
		throw new Error(`--platform takes a name as mcconfig's -p does, such as esp32/esp32c3 or pico, not "${name}".`);

	const sdk = process.env.MODDABLE;
	const targets = sdk && join(sdk, "build/devices", family, "targets");
	if (target && targets && existsSync(targets) && !existsSync(join(targets, target)))
		throw new Error(`--platform names "${name}", but ${targets} has no such target.`);
	return target ? `${family}/${target}` : family;
}

function matches(key: string, name: string): boolean {
	if (key.endsWith("/*")) return name.startsWith(key.slice(0, -1));
	if (key.startsWith("*/")) return name.endsWith(key.slice(1));
	return key === name;
}

/** The keys of `platforms` that suit a platform, the best first. mcconfig takes only that one. */
export function keysFor(platform: string, platforms: object = {}): string[] {
	const keys = Object.keys(platforms);
	const names = [platform, platform.split("/")[0], "..."];
	return [...new Set(names.flatMap(name => keys.filter(key => matches(key, name))))];
}
