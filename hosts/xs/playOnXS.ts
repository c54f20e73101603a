// The player's host on XS.

import { play, type Host } from "../player/player";

/** main.c calls `onIdle` once, when no promise job is left. */
function idle(): Promise<unknown> {
	return new Promise(onIdle => Object.assign(globalThis, { onIdle }));
}

export function playOnXS(importModule: (name: string) => ReturnType<Host["load"]>, seconds: number): void {
	// The whole bundle was compiled before it began to run.
	const load: Host["load"] = (name, onCompiled) => {
		onCompiled();
		return importModule(name);
	};
	play(
		{
			print: engine.print,
			now: engine.now,
			read: async () => readLine(),
			load,
			idle,
			settle: () => idle().then(throwRejection),
		},
		seconds,
	).catch(() => engine.exit(1));
}
