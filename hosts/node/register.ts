// For `node --import xs-led-drivers/register`: gives an unchanged app the modules and globals of a Moddable host.

import { simulateDate } from "../player/date";
import { whenSimulated } from "../simulator/clock";
import { newest } from "../simulator/device";
import "./clock";
import { installHooks } from "./installHooks";
import { isCalledByRunner } from "./runner";

installHooks();
whenSimulated(() => simulateDate(isCalledByRunner));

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
