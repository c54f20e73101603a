import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { FRAME_TIME, type Frame } from "../../player/picture";
import type { Scene } from "../../simulator/simulator";
import { launch, type Ending } from "../run/launch";
import type { Player } from "../run/Player";
import Lines from "./Lines";
import type { Viewer } from "./viewers";

export interface Run extends Ending {
	layout?: Scene["layout"];
	/** Empty, unless the frames were to be kept. */
	frames: Frame[];
}

interface Options {
	makeViewer?(layout: Scene["layout"]): Viewer;
	/** Whether each frame waits for its time. */
	isLive?: boolean;
	keepsFrames?: boolean;
}

/** Runs an app for its seconds, and gives its frames and its output to a viewer. */
export async function runToEnd(player: Player, { makeViewer, isLive, keepsFrames }: Options): Promise<Run> {
	const frames: Frame[] = [];
	const lines = new Lines(line => (viewer?.trace ?? console.log)(line));
	const closeViewer = (): void => viewer?.close();
	let layout: Scene["layout"] | undefined;
	let viewer: Viewer | undefined;
	let began = 0;
	let time = 0;

	async function show(frame: Frame): Promise<void> {
		if (isLive) await sleep(Math.max(0, began + time - performance.now()));
		viewer?.show(frame, time);
		if (keepsFrames) frames.push(frame);
		time += FRAME_TIME;
	}

	process.once("exit", closeViewer);
	const ending = await launch(player, async message => {
		if ("board" in message) {
			({ layout } = message.board);
			if (keepsFrames && !layout.length)
				throw new Error("the scene's layout must have at least one LED for --record");
			viewer = makeViewer?.(layout);
			began = performance.now();
		} else if ("frame" in message) await show(message.frame);
		else if ("warning" in message) (viewer?.warn ?? console.error)(message.warning);
		else if ("trace" in message) lines.add(message.trace);
		// A slow reader of our output holds up the app, so that nothing piles up here.
		if (process.stdout.writableNeedDrain) await once(process.stdout, "drain");
	}).ended;
	lines.flush();
	process.off("exit", closeViewer);
	closeViewer();
	return { ...ending, layout, frames };
}
