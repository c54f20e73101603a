// The worker: a rainbow, and over it the flashes that the app asks for.

import Animation from "embedded:peripheral/LED/Animation";
import { flash, rainbow } from "embedded:peripheral/LED/effects";
import Layers from "embedded:peripheral/LED/Layers";
import Pixels from "embedded:peripheral/LED/Pixels";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import config from "mc/config";
import layout from "./layout";

export type Command = { flash: number } | "close";
export type Report = { error: string } | "closed";

declare const self: { onmessage(command: Command): void, postMessage(report: Report): void };

export default function (): void {
	const chip = new SNLED2735({ communication: { ...device.I2C.default, ...config.i2c } });
	const pixels = new Pixels({ drivers: [chip], layout, brightness: 0.6, currentLimit: 200 });
	const layers = new Layers({ pixels }), background = rainbow(layers.add()), flashes = flash(layers.add());
	const animation = new Animation({ pixels, onError: error => self.postMessage({ error: `${error}` }) });
	animation.start(layers.combine(background, flashes));

	self.onmessage = command => {
		if (command !== "close")
			return flashes.fire(command.flash);
		animation.close();
		pixels.close();
		self.postMessage("closed");
	};
}
