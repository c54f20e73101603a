import config from "mc/config";
import { SNLED2735Model, Timer, type Scene, type Simulator } from "xs-led-drivers/simulator";
import layout from "./layout";

// Someone presses these keys over and over. Key 0 is the lock.
const PRESSES = [5, 6, 10, 0, 3, 9, 7, 2, 0, 11];

export default (simulator: Simulator): Scene => {
	let count = 0;
	Timer.repeat(() => {
		const pin: number = config.keys[PRESSES[count % PRESSES.length]];
		count++;
		simulator.drive(pin, 0);
		Timer.set(() => simulator.drive(pin, 1), 80);
	}, 300);
	return { chips: [simulator.attach(new SNLED2735Model())], layout };
};
