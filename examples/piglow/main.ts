// Light runs along the three arms of a PiGlow.

import Animation from "embedded:peripheral/LED/Animation";
import { piglow } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import SN3218 from "embedded:peripheral/LED/SN3218";
import config from "mc/config";

const chip = new SN3218({ communication: { ...device.I2C.default, ...config.i2c } });
const pixels = new Pixels({ drivers: [chip], layout: piglow, brightness: 0.6 });

new Animation({ pixels, onError: error => trace(`${error}\n`) }).start(time => {
	for (let i = 0; i < pixels.length; i++) {
		const arm = Math.floor(i / 6), ring = i % 6;
		const level = 128 + 127 * Math.sin(2 * Math.PI * (time / 1500 + ring / 9 + arm / 3));
		pixels.setPixel(i, pixels.makeRGB(level, level, level));
	}
});
