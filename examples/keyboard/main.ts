// Runs the effects in turn on the keyboard that board.json describes.

import SPI from "embedded:io/spi";
import Animation from "embedded:peripheral/LED/Animation";
import { blink, breathe, fade, rainbow, ripple, walk } from "embedded:peripheral/LED/effects";
import Pixels from "embedded:peripheral/LED/Pixels";
import SharedSPI from "embedded:peripheral/LED/SharedSPI";
import SN3193 from "embedded:peripheral/LED/SN3193";
import SN3218 from "embedded:peripheral/LED/SN3218";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import config from "mc/config";
import Timer from "timer";
import { layout, mapChips } from "./chips";

let spi: SharedSPI | undefined;

function openSPI(): SharedSPI {
	const communication = { ...(device.SPI?.default ?? { io: SPI }), ...config.spi };
	if (communication.clock === undefined || communication.out === undefined)
		throw new Error("give this board's pins as config.spi.clock and config.spi.out in manifest.json");
	return new SharedSPI({ communication, Digital: device.io.Digital });
}

// The file's values have no types, so it is the drivers that check them.
const drivers = mapChips(({ family, bus, address, select, ...options }) => {
	if (bus === "spi") spi ??= openSPI();
	const communication = bus === "spi" ? { io: spi!.SPI, select } : { ...device.I2C.default, ...config.i2c, address };
	const Driver: new (options: { communication: typeof communication }) => SN3218 = { SN3193, SN3218, SNLED2735 }[
		family
	];
	return new Driver({ ...options, communication });
});

// By white, a dimmed frame needs no second step on the bus.
const pixels = new Pixels({ drivers, layout, currentLimit: config.currentLimit, limitBy: "white" });

// On one-channel LEDs a rainbow would stand still.
const colored = layout.some(led => led.channels.length > 1);
const show = [
	{ effect: (colored ? rainbow : ripple)(pixels, { period: 2000 }), time: 2000 },
	{ effect: fade(pixels, { duration: 400 }), time: 500 },
	{ effect: ripple(pixels, { color: 0x20c0ff, period: 1200 }), time: 1200 },
	{ effect: breathe(pixels, { color: 0xff6000, period: 1000 }), time: 1000 },
	{ effect: blink(pixels, { color: 0x40ff40, period: 300 }), time: 600 },
	{ effect: walk(pixels, { step: 60 }), time: 180 * pixels.length },
];
const animation = new Animation({ pixels, onError: error => trace(`${error}\n`) });

function play(index: number): void {
	animation.start(show[index].effect);
	Timer.set(() => play((index + 1) % show.length), show[index].time);
}
play(0);
