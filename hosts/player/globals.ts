// The globals that an app finds in the previews.

import type { Device } from "../simulator/device";
import type { Warn } from "./messages";

const TIMERS = { setTimeout: "Timer.set", setInterval: "Timer.repeat" };

/** Says what to use in place of a timer function that only Node has, if `text` names one. */
export function adviseOnTimer(text: string): string | undefined {
	const [name, instead] = Object.entries(TIMERS).find(([name]) => text.includes(name)) ?? [];
	return name && `a device has no ${name}. Use ${instead}, with: import Timer from "timer"`;
}

/** Node's timers go on working, in real time, and each use is told. */
export function watchTimers(warn: Warn): void {
	for (const name of Object.keys(TIMERS).filter(each => each in globalThis)) {
		const watched = new Proxy(Reflect.get(globalThis, name), {
			apply(real, self, args) {
				warn(adviseOnTimer(name), new Error().stack, "calledByApp");
				return Reflect.apply(real, self, args);
			},
		});
		Reflect.set(globalThis, name, watched);
	}
}

/** Sets the global `device`, and tells of each use of it until the returned function is called. */
export function watchDevice(first: Device, warn: Warn): () => void {
	let value = first;
	Object.defineProperty(globalThis, "device", {
		configurable: true,
		get() {
			const problem = "there is no device yet while a preloaded module loads, so the build would fail";
			warn(
				`${problem}. Use it in a function that runs later, or take the module out of "preload"`,
				new Error().stack,
				"preloading",
			);
			return value;
		},
		set: (next: Device) => (value = next),
	});
	return () => void Object.defineProperty(globalThis, "device", { value, writable: true });
}
