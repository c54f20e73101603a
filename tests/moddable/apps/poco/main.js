// Draws with Poco on a simulated 16 × 12 matrix, and posts what the LEDs show.

import Bitmap from "commodetto/Bitmap";
import BufferOut from "commodetto/BufferOut";
import parseBMF from "commodetto/parseBMF";
import Poco from "commodetto/Poco";
import Display from "embedded:peripheral/LED/Display";
import { grid } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import Resource from "Resource";
import Time from "time";
import { Simulator, SNLED2735Model } from "xs-led-drivers/simulator";

const simulator = new Simulator({ realTime: () => Time.ticks }), chip = simulator.attach(new SNLED2735Model());
const pixels = new Pixels({ drivers: [new SNLED2735({ communication: simulator.device.I2C.default })], layout: grid({ width: 16, height: 12, order: "W" }) });
const poco = new Poco(new Display({ pixels })), black = poco.makeColor(0, 0, 0), white = poco.makeColor(255, 255, 255);
pixels.configure({ gamma: 1 });

const picture = lit => Array.from({ length: 12 }, (_, y) => Array.from({ length: 16 }, (_, x) => lit(16 * y + x) ? "#" : ".").join(""));
const shown = () => picture(i => chip.light(i) > 0.5);

poco.begin(0, 0, 8, 12);
poco.fillRectangle(black, 0, 0, 16, 12);
poco.fillRectangle(white, 1, 1, 20, 3);
poco.fillRectangle(black, 2, 2, 2, 1);
poco.continue(12, 8, 4, 4);
poco.fillRectangle(black, 0, 0, 16, 12);
poco.drawPixel(white, 15, 11);
poco.end();
const shapes = shown();

const font = parseBMF(new Resource("OpenSans-Regular-16.bf4")), memory = new BufferOut({ width: 16, height: 12, pixelFormat: Bitmap.RGB565LE });
for (const each of [poco, new Poco(memory)]) {
	each.begin();
	each.fillRectangle(black, 0, 0, 16, 12);
	each.drawText("Hi", font, white, 0, -5);
	each.end();
}
const words = new Uint16Array(memory.buffer);
screen.postMessage(JSON.stringify({ shapes, text: shown(), inMemory: picture(i => words[i] >> 11 > 15 || (words[i] >> 5 & 63) > 31) }));
