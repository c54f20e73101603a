/** In seconds: how long an app may keep the player from answering. */
export const PATIENCE = 5;

const TICKS_A_SECOND = 4;

/**
 * Notices an app that is stuck. It counts ticks and does not read the clock, so that time in which this process was
 * itself held up, by a pager or by a sleeping laptop, does not count against the app.
 */
export default class Watchdog {
	readonly #onStuck: () => void;
	#timer?: NodeJS.Timeout;

	constructor(onStuck: () => void) {
		this.#onStuck = onStuck;
	}

	/** Starts to wait, or starts again. */
	start(): void {
		let ticks = 0;
		this.stop();
		this.#timer = setInterval(() => {
			if (process.stdout.writableNeedDrain) return;
			ticks++;
			if (ticks === PATIENCE * TICKS_A_SECOND) this.#onStuck();
		}, 1000 / TICKS_A_SECOND);
	}

	stop(): void {
		clearInterval(this.#timer);
	}
}
