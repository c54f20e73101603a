// For the simulators: runs the worker's module in the app's own machine, where the simulated chip is.

import start from "leds";
import Timer from "timer";

export default class Worker {
	#self = { postMessage: message => Timer.set(() => this.onmessage(message)) };

	constructor() {
		globalThis.self = this.#self;
		start();
	}

	postMessage(message) {
		Timer.set(() => this.#self.onmessage(message));
	}

	terminate() {}
}
