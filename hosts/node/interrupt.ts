// Lets the command find out where an app on Node is stuck. The main thread is busy then, so a worker listens.

import { writeSync } from "node:fs";
import { Worker } from "node:worker_threads";

const STDERR = 2;

/** The inspector can run code on the main thread in the middle of a loop. It opens no port for that. */
const LISTENER = `
const { Session } = require("node:inspector");
const { Socket } = require("node:net");
new Socket({ fd: 3, writable: false }).on("error", () => {}).on("data", () => {
	const session = new Session();
	session.connectToMainThread();
	session.post("Runtime.evaluate", { expression: "process.emit('interrupt')" });
});`;

/** From now on, a byte on file descriptor 3 makes this process print its stack as an error, and end. */
export function listenForInterrupt(): void {
	process.on("interrupt", () => {
		writeSync(STDERR, `${new Error().stack}\n`);
		process.kill(process.pid, "SIGKILL");
	});
	// Without the worker, as in a Node with no inspector, the loop is only reported without its line.
	new Worker(LISTENER, { eval: true, execArgv: [], env: {} }).on("error", () => {}).unref();
}
