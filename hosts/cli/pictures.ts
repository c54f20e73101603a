// Records the pictures of docs/effects.md, each from the code that stands beside it.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { command, root } from "../project";
import { toGIF } from "../viewer/gif";
import { onXS } from "./onXS";
import { play } from "./play";

const SECONDS = 2;

const scene = `
import { grid } from "embedded:peripheral/LED/layouts";
import { SNLED2735Model } from "xs-led-drivers/simulator";
export const layout = [0, 1].flatMap(driver => grid({ driver, width: 12, height: 3, y: 3 * driver }));
export default simulator => ({ chips: [0x74, 0x75].map(address => simulator.attach(new SNLED2735Model(), { address })), layout });`;

const appOf = (code: string): string => `
import Animation from "embedded:peripheral/LED/Animation";
import { blink, breathe, crossfade, during, fade, flash, gradient, rainbow, repeat, ripple, sequence, splash, twinkle, walk } from "embedded:peripheral/LED/effects";
import Layers from "embedded:peripheral/LED/Layers";
import Pixels from "embedded:peripheral/LED/Pixels";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import { layout } from "scene";
import Timer from "timer";
const drivers = [0x74, 0x75].map(address => new SNLED2735({ communication: { ...device.I2C.default, address } }));
const pixels = new Pixels({ drivers, layout }), layers = new Layers({ pixels });
rainbow(pixels)(0);
const effect = ${code};
new Animation({ pixels, interval: 40 }).start(effect);
[26, 45, 7, 63, 34].forEach((led, i) => Timer.set(() => effect.fire?.(led), 300 * i));`;

await command(async () => {
	for (const [, file, code] of readFileSync(join(root, "docs/effects.md"), "utf8").matchAll(/!\[.*?\]\((.*?)\) \| `(.*?)`/g)) {
		const { layout, frames, error } = await play(await onXS({ modules: { scene, main: appOf(code) } }, SECONDS));
		if (error)
			throw new Error(`${file}: ${error}`);
		writeFileSync(join(root, "docs", file), toGIF(layout!, frames, 120));
		console.log(`Recorded docs/${file}`);
	}
});
