import { rewind } from "embedded:peripheral/LED/Animation/ending";
import { checkCallback, checkNumber, refuse } from "embedded:peripheral/LED/core/check";
import Time from "time";
import Timer from "timer";

/**
 * A function that draws the frame for `time`, in ms since its first frame. It returns `true` if that frame is its last.
 */
export type Effect = (time: number) => unknown;

/** The options of `new Animation()`. Only `pixels` is required. */
export interface Options {
	/** The `Pixels` or the driver to update after each frame is drawn. */
	pixels: {
		/** Shows what the effect has drawn. */
		update(): void;
	};
	/**
	 * The time from one frame to the next, in ms, from 1 to 86,400,000 (a day). The default is 16, about 60 frames a
	 * second.
	 */
	interval?: number;
	/**
	 * Called with what the effect or the update throws, and the animation carries on. Without it, the animation stops
	 * and throws.
	 */
	onError?(this: Animation, error: unknown): void;
	/** Called when the effect has ended and its last frame is showing. */
	onDone?(this: Animation): void;
	/** Any value of your own. It is kept as the `target` property. */
	target?: unknown;
}

/** The pause after a late frame, in ms. A timer of 1 ms fires at the next tick, which may be at once. */
const SHORTEST_PAUSE = 2;
const SPEED = "speed";

/** Plays an effect. For each frame it calls the effect with the time, and then updates the LEDs. */
export default class Animation {
	/** The value that the constructor was given as `target`, for your own use. */
	declare target?: unknown;
	#pixels?: Options["pixels"];
	readonly #interval: number;
	readonly #onError: Options["onError"];
	readonly #onDone: Options["onDone"];
	#timer?: Timer;
	#time = 0;
	#speed = 1;
	/** The real time from the first frame to the latest frame, in ms. */
	#elapsed = 0;
	/** `Time.ticks` at the latest frame. */
	#ticks?: number;
	/** When the speed last changed, in real ms since the first frame. */
	#changedAt = 0;
	/** The effect's time when the speed last changed. */
	#timeAtChange = 0;

	/** Makes an animation, which does nothing until you call `start()`. */
	constructor(options: Options) {
		if (typeof options?.pixels?.update !== "function")
			refuse("pixels", options?.pixels, "a Pixels or a driver, as in new Animation({ pixels })");
		const { pixels, interval = 16, onError, onDone, target } = options;
		checkCallback("onError", onError);
		checkCallback("onDone", onDone);
		this.#interval = Math.round(checkNumber("interval", interval, 1, 86_400_000, "ms"));
		this.#pixels = pixels;
		this.#onError = onError;
		this.#onDone = onDone;
		if (target !== undefined) this.target = target;
	}

	/** Whether an effect is playing: `true` from `start()` until the effect ends or the animation stops. */
	get running(): boolean {
		return !!this.#timer;
	}

	/** The time that the effect was given for its latest frame, in ms. `start()` sets it back to 0. */
	get time(): number {
		return this.#time;
	}

	/**
	 * How fast the effect's time runs, from 0 to 1000 times real time. The default is 1. At 0 the time stands still and
	 * frames go on.
	 */
	get speed(): number {
		return this.#speed;
	}

	set speed(speed: number) {
		checkNumber(SPEED, speed, 0, 1000);
		const now = this.#elapsedAt(Time.ticks);
		this.#timeAtChange = this.#timeAt(now);
		this.#changedAt = now;
		this.#speed = speed;
	}

	/** Plays `effect` from its beginning, in place of any other. The first frame comes after this call has returned. */
	start(effect: Effect): void {
		if (typeof effect !== "function") refuse("effect", effect, "a function of time, such as rainbow(pixels)");
		this.stop();
		rewind(effect);
		this.#time = 0;
		this.#elapsed = 0;
		this.#changedAt = 0;
		this.#timeAtChange = 0;
		this.#ticks = undefined;
		this.#timer = Timer.set(() => this.#frame(effect), 0, this.#interval);
	}

	/** Stops the effect, and leaves its last frame lit. It does not call `onDone`. */
	stop(): void {
		if (!this.#pixels) throw new Error("Animation is closed");
		Timer.clear(this.#timer);
		this.#timer = undefined;
	}

	/** Stops the animation for good. The `Pixels` or the driver stays open, and the last frame stays lit. */
	close(): void {
		if (this.#pixels) this.stop();
		this.#pixels = undefined;
	}

	#frame(effect: Effect): void {
		const timer = this.#timer;
		const ticks = Time.ticks;
		this.#elapsed = this.#elapsedAt(ticks);
		this.#ticks = ticks;
		this.#time = this.#timeAt(this.#elapsed);

		let last = false;
		try {
			const ends = effect(this.#time) === true;
			this.#pixels?.update();
			last = ends;
		} catch (error) {
			if (!this.#onError) {
				Timer.clear(this.#timer);
				this.#timer = undefined;
				throw error;
			}
			this.#onError(error);
		}
		// The effect may itself have stopped the animation, or started another effect.
		if (!timer || timer !== this.#timer) return;
		if (!last) return this.#scheduleNext(timer, ticks);
		this.stop();
		this.#onDone?.();
	}

	#elapsedAt(ticks: number): number {
		return this.#elapsed + ((ticks - (this.#ticks ?? ticks)) >>> 0); // ticks wrap at 32 bits
	}

	#timeAt(elapsed: number): number {
		return this.#timeAtChange + (elapsed - this.#changedAt) * this.#speed;
	}

	/** Sets the timer anew, since a repeating timer that has fallen behind fires back to back until it catches up. */
	#scheduleNext(timer: Timer, began: number): void {
		const interval = this.#interval;
		const left = interval - (this.#elapsed % interval) - ((Time.ticks - began) >>> 0);
		const pause = left > 0 ? left : SHORTEST_PAUSE;
		// Both times are the same, since on Linux two different ones leave a second timer, which crashes after a clear.
		Timer.schedule(timer, pause, pause);
	}
}
