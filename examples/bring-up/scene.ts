// A pad of 4 × 3 RGB keys that are wired in no order, with one short on its board.

import { SNLED2735Model, type Scene, type Simulator } from "xs-led-drivers/simulator";

/** The red, green and blue channels of each key, row by row. */
// prettier-ignore
const KEYS = [
	[21, 5, 37], [57, 89, 73], [34, 18, 2], [108, 124, 140],
	[80, 48, 64], [14, 46, 30], [135, 119, 103], [27, 11, 43],
	[113, 97, 129], [70, 86, 54], [8, 24, 40], [93, 61, 77],
];

export default (simulator: Simulator): Scene => {
	const chip = simulator.attach(new SNLED2735Model(), { address: 0x77 });
	for (let channel = 0; channel < chip.length; channel++) {
		if (!KEYS.flat().includes(channel)) chip.open.add(channel);
	}
	chip.short.add(167);
	return {
		chips: [chip],
		layout: KEYS.map((channels, key) => ({ channels, x: key % 4, y: Math.floor(key / 4) })),
		controls: [{ name: "Boot", pin: 0, key: "b" }],
	};
};
