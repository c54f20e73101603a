// Runs on XS for RV32 around an example, with IO that only adds up wire time. Prints its slowest frame as JSON.

import makeScene from "scene";
import { Simulator, Timer } from "xs-led-drivers/simulator";
import { NullI2C, NullSPI } from "../suites/idle.js";

const SECONDS = 6;
let wireTime = 0;
let interval;
let slowest = { ms: 0 };

class I2C extends NullI2C {
	write(buffer) {
		wireTime += (9 * (1 + buffer.byteLength) + 2) / 400;
	}
}

class SPI extends NullSPI {
	write(buffer) {
		wireTime += (8 * buffer.byteLength) / 4000;
	}
}

// Pins stay simulated, so that the scene can press keys.
const simulator = new Simulator();
globalThis.device = {
	I2C: { default: { io: I2C } },
	SPI: { default: { ...simulator.device.SPI.default, io: SPI } },
	io: simulator.device.io,
};
makeScene(simulator);
globalThis.trace = () => {};

// From here on, an Animation's is the one timer that repeats.
const { set } = Timer;
Timer.set = (callback, delay, repeat) =>
	set(
		!repeat
			? callback
			: timer => {
					wireTime = 0;
					const instructions = engine.instructions(() => callback(timer));
					const ms = instructions / 160_000 + wireTime;
					interval = repeat;
					if (ms > slowest.ms) slowest = { instructions, ms };
				},
		delay,
		repeat,
	);

export function measure() {
	simulator.advance(1000 * SECONDS);
	engine.print(JSON.stringify({ ...slowest, interval }));
}
