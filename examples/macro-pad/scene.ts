import config from "mc/config";
import { SNLED2735Model, Timer, type Scene, type Simulator } from "xs-led-drivers/simulator";
import layout from "./layout";

const pins: number[] = config.keys;

/** In the web preview, these keys of the computer lie as the pad's do. */
const KEYS = "1234qwerasdf";

// Until you press a key yourself, someone presses these over and over. Key 0 is the lock.
const PRESSES = [5, 6, 10, 0, 3, 9, 7, 2, 0, 11];

function pressKeys(simulator: Simulator): void {
	let count = 0;
	let held: number | undefined;
	const presses = Timer.repeat(() => {
		const pin = pins[PRESSES[count % PRESSES.length]];
		count++;
		held = pin;
		simulator.drive(pin, 0);
		Timer.set(() => {
			held = undefined;
			simulator.drive(pin, 1);
		}, 80);
	}, 300);
	const lookout = Timer.repeat(() => {
		if (pins.some(pin => pin !== held && !simulator.level(pin))) {
			Timer.clear(presses);
			Timer.clear(lookout);
		}
	}, 10);
}

export default (simulator: Simulator): Scene => {
	pressKeys(simulator);
	return {
		chips: [simulator.attach(new SNLED2735Model())],
		layout,
		controls: pins.map((pin, i) => ({ name: i ? `Key ${i + 1}` : "Lock", pin, key: KEYS[i] })),
	};
};
