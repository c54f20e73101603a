// The player's host on Node.

import { once, type EventEmitter } from "node:events";
import { createInterface } from "node:readline";
import { setImmediate } from "node:timers/promises";
import { play, type Host } from "../player/player";

const asURL = (source: string): string => `data:text/javascript,${encodeURIComponent(source)}`;

/**
 * Node compiles all the modules of an import before it runs any. So the first module to run can tell that compiling is
 * over.
 */
async function load(name: string, folder: string, onCompiled: () => void): ReturnType<Host["load"]> {
	(process as EventEmitter).once(`${name} compiled`, onCompiled);
	const herald = asURL(`process.emit("${name} compiled");`);
	const { app } = await import(
		asURL(`import "${herald}"; export * as app from "app:${name}?${encodeURIComponent(folder)}";`)
	);
	return app;
}

/** Needs the hooks. It ends the process, whatever the app has left open. */
export async function playOnNode(folder: string, seconds: number): Promise<void> {
	const rejections: unknown[] = [];
	const keep = (reason: unknown): number => rejections.push(reason);
	// Not before it is needed, since an open input would keep the process from ever being idle.
	let lines: AsyncIterator<string> | undefined;
	process.on("unhandledRejection", keep);
	try {
		await play(
			{
				print: text => process.stdout.write(text),
				read: async () =>
					(await (lines ??= createInterface({ input: process.stdin })[Symbol.asyncIterator]()).next()).value,
				load: (name, onCompiled) => load(name, folder, onCompiled),
				idle: () => once(process, "beforeExit"),
				async settle() {
					await (process.stdout.writableNeedDrain ? once(process.stdout, "drain") : setImmediate());
					if (rejections.length) throw rejections[0];
				},
			},
			seconds,
		);
	} finally {
		await new Promise(resolve => process.stdout.write("", resolve));
		process.off("unhandledRejection", keep);
	}
	process.exit(0);
}
