// Piu scrolls text across a 16 × 12 matrix. Piu has native code, so this one needs the SDK.

import Display from "embedded:peripheral/LED/Display";
import Pixels from "embedded:peripheral/LED/Pixels";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import config from "mc/config";
import "piu/MC";
import layout from "./layout";

type PiuLabel = InstanceType<typeof Label>;

const TEXT = "HELLO FROM PIU";

const chip = new SNLED2735({ communication: { ...device.SPI.default, ...config.spi } });
Object.assign(globalThis, { screen: new Display({ pixels: new Pixels({ drivers: [chip], layout }) }) });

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
