// The worker: a rainbow, and over it the flashes that the app asks for.

import Animation from "embedded:peripheral/LED/Animation";
import { flash, rainbow } from "embedded:peripheral/LED/effects";
import Layers from "embedded:peripheral/LED/Layers";
import Pixels from "embedded:peripheral/LED/Pixels";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import config from "mc/config";
import Time from "time";
import Timer from "timer";
import layout from "./layout";

export type Command = { flash: number } | "close";
export type Report = { error: string } | "closed";

declare const self: { onmessage(command: Command): void; postMessage(report: Report): void };

/**
 * In ms: the shortest time from one report to the next, and how long an error must have stayed away to be news again.
 */
const PAUSE = 500;
const FORGOTTEN = 2000;

let reported = "";
let reportedAt = Time.ticks - PAUSE;
let failedAt = Time.ticks;

/** On a device, a delta of over 25 days is negative. */
const since = (ticks: number): number => Math.abs(Time.delta(ticks));

/**
 * A loose wire fails in every frame, and the app's queue holds only ten messages. So the app hears only of a change,
 * and not too often.
 */
function report(cause: unknown): void {
	const error = `${cause}`;
	const isNews = error !== reported || since(failedAt) > FORGOTTEN;
	failedAt = Time.ticks;
	if (!isNews || since(reportedAt) < PAUSE) return;
	self.postMessage({ error });
	reported = error;
	reportedAt = Time.ticks;
}

function run(chip: SNLED2735): void {
	const pixels = new Pixels({ drivers: [chip], layout, brightness: 0.6, currentLimit: 200 });
	const layers = new Layers({ pixels });
	const background = rainbow(layers.add());
	const flashes = flash(layers.add());
	const animation = new Animation({ pixels, onError: report });
	animation.start(layers.combine(background, flashes));

	self.onmessage = command => {
		if (command !== "close") return flashes.fire(command.flash);
		animation.close();
		pixels.close();
		self.postMessage("closed");
	};
}

/** What a worker throws as it starts would restart the device, so a chip that is missing is tried again each second. */
export default function start(): void {
	let chip;
	try {
		chip = new SNLED2735({ communication: { ...device.I2C.default, ...config.i2c } });
	} catch (error) {
		report(error);
		const retry = Timer.set(start, 1000);
		self.onmessage = command => {
			if (command !== "close") return;
			Timer.clear(retry);
			self.postMessage("closed");
		};
		return;
	}
	run(chip);
}
