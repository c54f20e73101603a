// Twelve keys with colours of their own, a moving background, flashes, and a lock light.

import Animation from "embedded:peripheral/LED/Animation";
import { flash, gradient } from "embedded:peripheral/LED/effects";
import Layers from "embedded:peripheral/LED/Layers";
import Pixels from "embedded:peripheral/LED/Pixels";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import config from "mc/config";
import Time from "time";
import layout from "./layout";

if (!config.keys) throw new Error("give this board's pins for the keys as config.keys in manifest.json");

/** In ms. */
const BOUNCE = 50;
const LOCK = 0;
const { Digital } = device.io;
const chip = new SNLED2735({ communication: { ...device.I2C.default, ...config.i2c }, rows: 9 });
const pixels = new Pixels({
	drivers: [chip],
	layout,
	brightness: 0.6,
	roundUp: true,
	currentLimit: 100,
	limitBy: "white",
});

const layers = new Layers({ pixels });
const background = gradient(layers.add(), { palette: [0x0030c0, 0x8000a0, 0x001030], along: "diagonal", period: 3000 });
layers.add({ solid: true }).setPixels([0xff6000, 0xffc000, 0x00c040, 0x00c0c0], 8);
const flashes = flash(layers.add(), { duration: 600 });
new Animation({ pixels, onError: error => trace(`${error}\n`) }).start(layers.combine(background, flashes));

let locked = false;
let lastPress = Time.ticks - BOUNCE;

function press(key: number): void {
	flashes.fire(key);
	// Contacts bounce, so the lock ignores a second edge that comes at once.
	// On a device, a delta of over 25 days is negative.
	if (key !== LOCK || Math.abs(Time.delta(lastPress)) < BOUNCE) return;
	lastPress = Time.ticks;
	locked = !locked;
	pixels.setIndicator(LOCK, locked ? 0xff0000 : undefined);
}

config.keys.forEach(
	(pin: number, key: number) =>
		new Digital({ pin, mode: Digital.InputPullUp, edge: Digital.Falling, onReadable: () => press(key) }),
);
