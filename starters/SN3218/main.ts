import Animation from "embedded:peripheral/LED/Animation";
import Pixels from "embedded:peripheral/LED/Pixels";
import SN3218 from "embedded:peripheral/LED/SN3218";
import layout from "./layout";

const chip = new SN3218({ communication: device.I2C.default, part: "SN3218" });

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
