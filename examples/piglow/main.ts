// Light runs along the three arms of a PiGlow.

import Animation from "embedded:peripheral/LED/Animation";
import { piglow } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import SN3218 from "embedded:peripheral/LED/SN3218";
import config from "mc/config";
import { offsets, wave } from "./tables";

const chip = new SN3218({ communication: { ...device.I2C.default, ...config.i2c } });
const pixels = new Pixels({ drivers: [chip], layout: piglow, brightness: 0.6 });

new Animation({ pixels, onError: error => trace(`${error}\n`) }).start(time => {
	const step = ((time * 256) / 1500) | 0;
	for (let led = 0; led < offsets.length; led++) pixels.setPixel(led, wave[(step + offsets[led]) & 255]);
});
