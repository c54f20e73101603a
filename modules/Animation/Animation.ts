import { checkCallback, checkNumber, refuse } from "embedded:peripheral/LED/core/check";
import Time from "time";
import Timer from "timer";

/** Draws the frame for `time`, in ms from its first frame. Returns `true` when that frame is its last. */
export type Effect = (time: number) => unknown;

export interface Options {
	/** What is updated after each frame: a Pixels or a driver. */
	pixels: { update(): void };
	/** The ms from frame to frame, 16 by default. */
	interval?: number;
	/** Takes what the effect or the update throws, and the animation carries on. Without it, it stops and throws. */
	onError?(this: Animation, error: unknown): void;
	onDone?(this: Animation): void;
	target?: unknown;
}

export default class Animation {
	declare target?: unknown;
	#pixels?: Options["pixels"];
	readonly #interval: number;
	readonly #onError: Options["onError"];
	readonly #onDone: Options["onDone"];
	#timer?: Timer;
	#time = 0;
	#ticks?: number;

	constructor(options: Options) {
		if (typeof options?.pixels?.update !== "function")
			refuse("pixels", options?.pixels, "a Pixels or a driver");
		const { pixels, interval = 16, onError, onDone, target } = options;
		checkCallback("onError", onError);
		checkCallback("onDone", onDone);
		this.#interval = Math.round(checkNumber("interval", interval, 1, 86_400_000));
		this.#pixels = pixels;
		this.#onError = onError;
		this.#onDone = onDone;
		if (target !== undefined)
			this.target = target;
	}

	get running(): boolean {
		return !!this.#timer;
	}

	/** Runs `effect` from its beginning, in place of any other. */
	start(effect: Effect): void {
		if (typeof effect !== "function")
			refuse("effect", effect, "a function");
		this.stop();
		this.#time = 0;
		this.#ticks = undefined;
		this.#timer = Timer.set(() => this.#frame(effect), 0, this.#interval);
	}

	/** The last frame stays lit. */
	stop(): void {
		if (!this.#pixels)
			throw new Error("Animation is closed");
		Timer.clear(this.#timer);
		this.#timer = undefined;
	}

	close(): void {
		if (this.#pixels)
			this.stop();
		this.#pixels = undefined;
	}

	#frame(effect: Effect): void {
		const timer = this.#timer, ticks = Time.ticks;
		this.#time += ticks - (this.#ticks ?? ticks) >>> 0;	// ticks wrap at 32 bits
		this.#ticks = ticks;
		try {
			const last = effect(this.#time) === true;
			this.#pixels?.update();
			// The effect may itself have stopped the animation, or started another effect.
			if (!last || timer !== this.#timer)
				return;
		}
		catch (error) {
			if (this.#onError)
				return this.#onError(error);
			Timer.clear(this.#timer);
			this.#timer = undefined;
			throw error;
		}
		this.stop();
		this.#onDone?.();
	}
}
