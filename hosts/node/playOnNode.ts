// The player's host on Node.

import { once, type EventEmitter } from "node:events";
import { writeSync } from "node:fs";
import { createInterface } from "node:readline";
import { setImmediate } from "node:timers/promises";
import { play, type Host } from "../player/player";

const STDOUT = 1;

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

/** Returns only when all is written, so that nothing piles up in memory while an app prints in a loop. */
function print(text: string): void {
	let bytes = Buffer.from(text);
	while (bytes.length) {
		try {
			bytes = bytes.subarray(writeSync(STDOUT, bytes));
		} catch (error) {
			// The pipe is full, or else the command has gone.
			if ((error as NodeJS.ErrnoException).code !== "EAGAIN") process.exit(1);
			Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
		}
	}
}

/** Makes `console` and the process's own streams print as `trace` does. */
function redirectOutput(): void {
	for (const stream of [process.stdout, process.stderr]) {
		stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
			Reflect.get(globalThis, "trace")(Buffer.from(chunk).toString());
			const callback = rest.at(-1);
			if (typeof callback === "function") process.nextTick(callback);
			return true;
		};
	}
}

/** Runs the app, once the hooks are installed. It ends the process, whatever the app has left open. */
export async function playOnNode(folder: string, seconds: number): Promise<void> {
	const rejections: unknown[] = [];
	const keep = (reason: unknown): number => rejections.push(reason);
	// The input is opened only when it is needed, since it would keep the process from ever being idle.
	let lines: AsyncIterator<string> | undefined;
	const host: Host = {
		print,
		async read() {
			lines ??= createInterface({ input: process.stdin })[Symbol.asyncIterator]();
			return (await lines.next()).value;
		},
		load: (name, onCompiled) => load(name, folder, onCompiled),
		now: () => performance.now(),
		idle: () => once(process, "beforeExit"),
		async settle() {
			await setImmediate();
			if (rejections.length) throw rejections[0];
		},
	};

	redirectOutput();
	process.on("unhandledRejection", keep);
	await play(host, seconds).finally(() => process.off("unhandledRejection", keep));
	process.exit(0);
}
