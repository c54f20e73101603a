// For `node --import xs-led-drivers/register`: gives an unchanged app the modules and globals of a Moddable host.

import { register } from "node:module";
import { newest } from "../simulator/device";

register("./hooks.js", import.meta.url);

Object.defineProperty(globalThis, "device", {
	configurable: true,
	get: () => newest,
	set: (value: unknown) => Object.defineProperty(globalThis, "device", { value, configurable: true, writable: true }),
});
Object.assign(globalThis, {
	trace(...parts: unknown[]) {
		process.stdout.write(parts.join(""));
	},
});
