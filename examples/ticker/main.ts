// Two lines on a 16 × 12 matrix over SPI: the seconds since start stand above a message that scrolls.

import SPI from "embedded:io/spi";
import Animation from "embedded:peripheral/LED/Animation";
import Pixels from "embedded:peripheral/LED/Pixels";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import { text } from "embedded:peripheral/LED/text";
import config from "mc/config";
import Timer from "timer";
import layout from "./layout";

const communication = { ...(device.SPI?.default ?? { io: SPI }), ...config.spi };
for (const pin of ["clock", "out", "select"]) {
	if (communication[pin] === undefined)
		throw new Error(`give this board's pin as config.spi.${pin} in manifest.json`);
}

const pixels = new Pixels({ drivers: [new SNLED2735({ communication })], layout });

/** The LEDs of `count` rows. */
const rows = (first: number, count: number): Uint8Array => new Uint8Array(16 * count).map((_, i) => 16 * first + i);

const counter = text(pixels, { string: "0", color: 0x606060, leds: rows(0, 5) });
const message = text(pixels, { string: "HELLO FROM XS!", leds: rows(7, 5) });

let seconds = 0;
Timer.repeat(() => {
	seconds++;
	counter.string = String(seconds);
}, 1000);

new Animation({ pixels, interval: 40, onError: error => trace(`${error}\n`) }).start(time => {
	counter(time);
	message(time);
});
