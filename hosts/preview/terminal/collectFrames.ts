import { setTimeout as sleep } from "node:timers/promises";
import type { Scene } from "../../simulator/simulator";
import { FRAME_TIME, type Frame } from "../../player/picture";
import type { Viewer } from "./viewers";
import { launch, type Ending, type Player } from "../run/launch";

export interface Run extends Ending {
	layout?: Scene["layout"];
	frames: Frame[];
}

/** Runs an app to its end. With `live`, its frames come in their own time. */
export async function collectFrames(
	player: Player,
	makeViewer?: (layout: Scene["layout"]) => Viewer,
	live = false,
): Promise<Run> {
	const frames: Frame[] = [];
	const closeViewer = (): void => viewer?.close();
	let layout: Scene["layout"] | undefined;
	let viewer: Viewer | undefined;
	let began = 0;
	process.once("exit", closeViewer);
	const ending = await launch(player, async message => {
		if ("board" in message) {
			({ layout } = message.board);
			viewer = makeViewer?.(layout);
			began = performance.now();
		} else if ("frame" in message) {
			const time = frames.length * FRAME_TIME;
			if (live) await sleep(Math.max(0, began + time - performance.now()));
			viewer?.show(message.frame, time);
			frames.push(message.frame);
		} else if ("warning" in message) (viewer?.warn ?? console.error)(message.warning);
		else if ("trace" in message) (viewer?.trace ?? console.log)(message.trace);
	}).ended;
	process.off("exit", closeViewer);
	closeViewer();
	return { ...ending, layout, frames };
}
