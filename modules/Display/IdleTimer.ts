import { checkNumber } from "embedded:peripheral/LED/core/check";
import Timer from "timer";

/** The part of a Piu application that a screen calls back. */
export interface PiuView {
	/** Lets Piu run its timers and draw. */
	onIdle(): void;
}

/** The shortest interval in ms, as on the SDK's own screens. Piu asks for 1 ms whenever it has something to draw. */
const SHORTEST = 5;
const INTERVAL = "interval";

/** The timer that runs Piu. */
export default class IdleTimer {
	readonly #onTimer: () => void;
	#timer?: Timer;
	#interval = SHORTEST;

	constructor(onIdle: () => void) {
		this.#onTimer = (): void => {
			onIdle();
			// The next interval counts from now, or after a slow frame the timer would fire back to back to catch up.
			if (this.#timer) Timer.schedule(this.#timer, this.#interval, this.#interval);
		};
	}

	start(interval: number): void {
		this.#interval = Math.max(SHORTEST, checkNumber(INTERVAL, interval, 0, 0x7fffffff) | 0);
		if (this.#timer) Timer.schedule(this.#timer, this.#interval, this.#interval);
		else this.#timer = Timer.set(this.#onTimer, this.#interval, this.#interval);
	}

	stop(): void {
		Timer.clear(this.#timer);
		this.#timer = undefined;
	}
}
