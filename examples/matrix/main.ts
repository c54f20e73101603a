// Waves cross on a 16 × 12 matrix over SPI, drawn through the Display class.

import Animation from "embedded:peripheral/LED/Animation";
import Display from "embedded:peripheral/LED/Display";
import { grid } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import config from "mc/config";

const chip = new SNLED2735({ communication: { ...device.SPI.default, ...config.spi } });
const pixels = new Pixels({ drivers: [chip], layout: grid({ width: 16, height: 12, order: "W" }) });
const display = new Display({ pixels });
display.configure({ format: 5 });

const gray = new Uint8Array(display.width * display.height);

new Animation({ pixels, interval: 33 }).start(time => {
	const phase = time / 300, centerX = 7.5 + 5 * Math.sin(time / 900), centerY = 5.5 + 3 * Math.cos(time / 700);
	for (let i = 0; i < gray.length; i++)
		gray[i] = 128 + 127 * Math.sin(Math.hypot(i % 16 - centerX, (i >> 4) - centerY) * 0.9 - phase);
	display.begin();
	display.send(gray);
	display.end();
});
