import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import type { Scene } from "xs-led-drivers/simulator";
import { FRAME_TIME, type Frame } from "../viewer/picture";
import type { Viewer } from "../viewer/terminal";
import { buildEngine } from "../xs/build";
import type { Message } from "../xs/player";

export interface Run {
	layout?: Scene["layout"];
	frames: Frame[];
	error?: string;
}

/** Runs a bundled app on XS. With `live`, its frames come in their own time. */
export async function play(script: string, makeViewer?: (layout: Scene["layout"]) => Viewer, live = false): Promise<Run> {
	const child = spawn(await buildEngine(), [script], { stdio: ["ignore", "pipe", "pipe"] }), closed = once(child, "close"), complaint = text(child.stderr);
	const run: Run = { frames: [] };
	let viewer: Viewer | undefined, began = 0;
	const end = (): void => {
		child.kill();
		viewer?.close();
	};
	process.once("exit", end);
	for await (const line of createInterface({ input: child.stdout })) {
		const message: Message = JSON.parse(line);
		if ("layout" in message) {
			run.layout = message.layout;
			viewer = makeViewer?.(message.layout);
			began = performance.now();
		}
		else if ("frame" in message) {
			const time = run.frames.length * FRAME_TIME;
			if (live)
				await sleep(Math.max(0, began + time - performance.now()));
			viewer?.show(message.frame, time);
			run.frames.push(message.frame);
		}
		else if ("error" in message)
			run.error = message.error;
		else if (viewer)
			viewer.trace(message.trace);
		else
			console.log(message.trace);
	}
	const [status, signal] = await closed;
	process.off("exit", end);
	end();
	if (status !== 0)
		run.error ??= (await complaint).trim() || `XS ended with ${signal ?? status}`;
	return run;
}
