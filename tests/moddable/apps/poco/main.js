// Draws with Poco and Piu on a simulated 16 × 12 matrix, and posts what the LEDs show.

import Bitmap from "commodetto/Bitmap";
import BufferOut from "commodetto/BufferOut";
import parseBMF from "commodetto/parseBMF";
import Poco from "commodetto/Poco";
import Display from "embedded:peripheral/LED/Display";
import { grid } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import config from "mc/config";
import "piu/MC";
import Resource from "Resource";
import Time from "time";
import Timer from "timer";
import { Simulator, SNLED2735Model } from "xs-led-drivers/simulator";

const simulator = new Simulator({ realTime: () => Time.ticks });
const chip = simulator.attach(new SNLED2735Model());
const pixels = new Pixels({
	drivers: [new SNLED2735({ communication: simulator.device.I2C.default })],
	layout: grid({ width: 16, height: 12, order: "W" }),
});
const { Application, Content, Skin, screen: host } = globalThis;
const { rotation } = config;
const asBuilt = { format: Bitmap[config.format], rotation: (360 - rotation) % 360 };
const poco = new Poco(new Display({ pixels, ...asBuilt }), { rotation });
const black = poco.makeColor(0, 0, 0);
const white = poco.makeColor(255, 255, 255);
pixels.configure({ gamma: 1 });

const picture = lit =>
	Array.from({ length: 12 }, (_, y) => Array.from({ length: 16 }, (_, x) => (lit(16 * y + x) ? "#" : ".")).join(""));
const shown = () => picture(i => chip.light(i) > 0.5);

function fill(color, ...area) {
	poco.begin(...area);
	poco.fillRectangle(color, 0, 0, 16, 12);
	poco.end();
}

// A clip that is left open makes Poco give up between begin() and end().
let failedFrames = 0;
for (const clip of [true, false, false]) {
	try {
		poco.begin();
		poco.fillRectangle(black, 0, 0, 16, 12);
		if (clip) poco.clip(0, 0, 1, 1);
		poco.end();
	} catch {
		failedFrames++;
	}
}

fill(poco.makeColor(0, 0, 64));
const blue = Math.round(255 * chip.light(0));
fill(black);
fill(white, 20, 0, 2, 2);
fill(white, 0, 20, 2, 2);

poco.begin(0, 0, 8, 12);
poco.fillRectangle(black, 0, 0, 16, 12);
poco.fillRectangle(white, 1, 1, 20, 3);
poco.fillRectangle(black, 2, 2, 2, 1);
poco.continue(12, 8, 4, 4);
poco.fillRectangle(black, 0, 0, 16, 12);
poco.drawPixel(white, 15, 11);
poco.end();
const shapes = shown();

const font = parseBMF(new Resource("OpenSans-Regular-16.bf4"));
const memory = new BufferOut({ width: 16, height: 12, pixelFormat: asBuilt.format });
for (const each of [poco, new Poco(memory, { rotation })]) {
	each.begin();
	each.fillRectangle(black, 0, 0, 16, 12);
	each.drawText("Hi", font, white, 0, -5);
	each.end();
}
const words = new Uint16Array(memory.buffer);
const text = shown();
const inMemory = picture(i => words[i] >> 11 > 15 || ((words[i] >> 5) & 63) > 31);

// Piu, on the top two rows. Turned, they are too narrow for Poco's own choice of buffer.
pixels.close();
const narrow = new Pixels({
	drivers: [new SNLED2735({ communication: simulator.device.I2C.default })],
	layout: grid({ width: 16, height: 2, order: "W" }),
});
const errors = [];
const piu = [errors];
const bar = new Content(null, { left: 0, top: 0, width: 2, height: 1, skin: new Skin({ fill: "white" }) });
globalThis.screen = new Display({
	pixels: narrow,
	...asBuilt,
	rotation: rotation ? asBuilt.rotation : 90,
	onError: error => errors.push(error.message.match(/write failed/)?.[0]),
});
const application = new Application(null, { skin: new Skin({ fill: "black" }), contents: [bar] });
if (!rotation) application.rotation = 0;

const steps = [
	() => {
		simulator.fail();
		bar.width = 5;
	},
	() => (bar.width = 3),
	() => {
		piu.push(shown().slice(0, 2));
		if (!rotation) application.rotation = 90;
	},
	() => {
		piu.push(shown().slice(0, 2));
		host.postMessage(JSON.stringify({ shapes, text, inMemory, blue, failedFrames, piu }));
	},
];
const next = () =>
	Timer.set(() => {
		steps.shift()();
		if (steps.length) next();
	}, 150);
next();
