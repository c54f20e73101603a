// A worker owns the LEDs, so a frame on the bus never holds up the app, which only sends short messages.

import config from "mc/config";
import Timer from "timer";
import Worker from "worker";
import type { Command, Report } from "./leds";

// A size that is not given is the main machine's. The heap and the stack are in slots, and the rest in bytes.
const worker = new Worker("leds", {
	static: 0,
	chunk: { initial: 10240, incremental: 0 },
	heap: { initial: 1152, incremental: 0 },
	stack: 512,
	nativeStack: 10240,
});
const send = (command: Command): void => worker.postMessage(command);

worker.onmessage = (report: Report): void => {
	// No sooner, or the worker might end in the middle of a write, with the bus locked.
	if (report === "closed") worker.terminate();
	else trace(`${report.error}\n`);
};

const flashes = Timer.repeat(() => send({ flash: Math.floor(64 * Math.random()) }), 150);
Timer.set(() => {
	Timer.clear(flashes);
	send("close");
}, 1000 * config.seconds);
