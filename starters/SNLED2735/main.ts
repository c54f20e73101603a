import Animation from "embedded:peripheral/LED/Animation";
import Pixels from "embedded:peripheral/LED/Pixels";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import layout from "./layout";

// `current` is the mA of a lit LED, up to 40. At 7 this rainbow fits the limit below, so no frame has to be dimmed,
// which is slow.
const chip = new SNLED2735({ communication: device.I2C.default, part: "SNLED2735", current: 7 });

// The limit is in mA for all LEDs together. Raise it once you know what your supply can give.
// A frame that would take more is dimmed to fit, however high you set the brightness.
const pixels = new Pixels({ drivers: [chip], layout, currentLimit: 50 });

/** Your own drawing goes here. It is called for every frame, with the milliseconds since the start. */
function draw(time: number): void {
	const hue = Math.floor(time / 10);
	for (let led = 0; led < pixels.length; led++) pixels.setPixel(led, pixels.makeHSB(hue + 20 * led, 1000, 1000));
}

// With onError, a loose wire is reported and the animation carries on.
new Animation({ pixels, onError: error => trace(`${error}\n`) }).start(draw);
