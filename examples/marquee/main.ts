// Piu scrolls text across a 16 × 12 matrix. Piu has native code, so this one needs the SDK.

import Bitmap from "commodetto/Bitmap";
import SPI from "embedded:io/spi";
import Display from "embedded:peripheral/LED/Display";
import Pixels from "embedded:peripheral/LED/Pixels";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import config from "mc/config";
import "piu/MC";
import layout from "./layout";

type PiuLabel = InstanceType<typeof Label>;

const TEXT = "HELLO FROM PIU";

const communication = { ...(device.SPI?.default ?? { io: SPI }), ...config.spi };
for (const pin of ["clock", "out", "select"]) {
	if (communication[pin] === undefined)
		throw new Error(`give this board's pin as config.spi.${pin} in manifest.json`);
}

const chip = new SNLED2735({ communication });
const screen = new Display({
	pixels: new Pixels({ drivers: [chip], layout }),
	// Piu draws in the format and the rotation of the build.
	format: Bitmap[config.format as "RGB565LE"],
	rotation: ((360 - config.rotation) % 360) as 0,
	onError: error => trace(`${error}\n`),
});
Object.assign(globalThis, { screen });

class Scroll extends Behavior {
	onDisplaying(label: PiuLabel): void {
		label.interval = 60;
		label.start();
	}

	onTimeChanged(label: PiuLabel): void {
		label.x = label.x + label.width > 0 ? label.x - 1 : 16;
	}
}

// The capitals of this font are 12 pixels high, and begin 5 below the top of their line.
export default new Application(null, {
	skin: new Skin({ fill: "black" }),
	style: new Style({ font: "16px Open Sans", color: "white" }),
	contents: [new Label(null, { left: 0, top: -5, string: TEXT, Behavior: Scroll })],
});
