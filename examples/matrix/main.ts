// Waves cross on a 16 × 12 matrix over SPI, drawn through the Display class.

import SPI from "embedded:io/spi";
import Animation from "embedded:peripheral/LED/Animation";
import Display from "embedded:peripheral/LED/Display";
import Pixels from "embedded:peripheral/LED/Pixels";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import config from "mc/config";
import { layout, LEFT, RIGHT, WAVE } from "./tables";

const communication = { ...(device.SPI?.default ?? { io: SPI }), ...config.spi };
for (const pin of ["clock", "out", "select"]) {
	if (communication[pin] === undefined)
		throw new Error(`give this board's pin as config.spi.${pin} in manifest.json`);
}

const chip = new SNLED2735({ communication });
const pixels = new Pixels({ drivers: [chip], layout });
const display = new Display({ pixels, format: 5 });

const gray = new Uint8Array(display.width * display.height);

new Animation({ pixels, interval: 33, onError: error => trace(`${error}\n`) }).start(time => {
	// Tables and integers: a sine or a root for each cell would not fit in a frame on an ESP32.
	const left = time >> 3;
	const right = (time / 11) | 0;
	for (let i = 0; i < layout.length; i++) gray[i] = WAVE[(left - LEFT[i]) & 255] + WAVE[(right - RIGHT[i]) & 255];
	display.begin();
	display.send(gray);
	display.end();
});
