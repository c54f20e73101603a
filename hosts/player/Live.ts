// The player under the web preview: it runs only as far as it is told, so the server sets the pace.

import type { Scene, Simulator } from "../simulator/simulator";
import type { Action, BusLine, Order, Snapshot } from "./messages";

/** How many transactions a snapshot has at most. */
const MOST_LINES = 60;
/** In ms: how long "one frame on" waits for the app to write, and how long if a chip changes by itself. */
const LONGEST_FRAME = 1000;
const BREATH_FRAME = 40;

export default class Live {
	readonly #simulator: Simulator;
	readonly #began: number;
	/** Where the orders have brought the clock. A write that blocks may have taken it further. */
	#due = 0;
	#lines = new Map<object, BusLine>();

	/** From now on it notes each transaction in words, and gives `warn` each violation. */
	constructor(simulator: Simulator, warn: (warning: string) => void) {
		this.#simulator = simulator;
		this.#began = simulator.now;
		simulator.listen((entry, words, violation) => {
			const fault = violation ? "violation" : entry.failed ? "failed" : undefined;
			this.#lines.set(entry, { time: entry.time - this.#began, words, bytes: entry.bytes, fault });
			if (violation) warn(violation);
		});
	}

	async obey({ action, run }: Order, scene: Scene, settle: () => Promise<void>): Promise<void> {
		const simulator = this.#simulator;
		const isStep = run === "frame";
		if (action) this.#take(action, scene);
		const longest = scene.chips.some(chip => chip.animating) ? BREATH_FRAME : LONGEST_FRAME;
		this.#due = isStep ? simulator.now + longest : Math.max(this.#due, simulator.now - LONGEST_FRAME) + run;
		// By the millisecond, so that the app's promises settle on time.
		while (simulator.now < this.#due - 1e-6 && !(isStep && simulator.log.length)) {
			simulator.advance(Math.min(1, this.#due - simulator.now));
			await settle();
		}
		if (isStep) this.#due = simulator.now;
	}

	snapshot({ chips }: Scene): Snapshot {
		const simulator = this.#simulator;
		const bus = [...this.#lines.values()].slice(-MOST_LINES);
		this.#lines = new Map();
		return {
			time: simulator.now - this.#began,
			busTime: simulator.takeTraffic().wireTime,
			bus,
			chips: chips.map(chip => ({ power: chip.power, connected: chip.connected, ...chip.outputs() })),
		};
	}

	#take(action: Action, { chips, controls = [] }: Scene): void {
		if ("control" in action) {
			const control = controls[action.control];
			if ("pin" in control) this.#simulator.drive(control.pin, action.value ? 0 : 1);
			else control.onChange(action.value);
		} else if ("connected" in action) chips[action.chip].connected = action.connected;
		else chips[action.chip].powerLoss();
	}
}
