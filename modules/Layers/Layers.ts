import type { Effect } from "embedded:peripheral/LED/Animation";
import { endingAt, endOf, lengthOf, rewind, stopAt } from "embedded:peripheral/LED/Animation/ending";
import { checkBoolean, checkObject, refuse } from "embedded:peripheral/LED/core/check";
import { layOver } from "embedded:peripheral/LED/Layers/loops";
import Sheet from "embedded:peripheral/LED/Layers/Sheet";
import Canvas from "embedded:peripheral/LED/Pixels/Canvas";
import { toBrightness } from "embedded:peripheral/LED/Pixels/color";
import type { Surface } from "embedded:peripheral/LED/Pixels/Surface";

/** One layer of a `Layers`, made by `add()`. Draw on it as on a `Pixels`, or give it to an effect. */
export type Layer = Canvas & {
	/**
	 * How strongly the layer shows, from 0 to 255 (the default). Less fades it into what lies under it, and leaves its
	 * drawing as it is.
	 */
	brightness: number;
};

class SheetCanvas extends Canvas {
	readonly #sheet: Sheet;

	constructor(sheet: Sheet) {
		super(sheet);
		this.#sheet = sheet;
	}

	get brightness(): number {
		return this.#sheet.brightness;
	}

	set brightness(value: number) {
		this.#sheet.checkOpen();
		this.#sheet.brightness = toBrightness(value);
	}
}

/** The options of `new Layers()`. Only `pixels` is required. */
export interface Options {
	/** The `Pixels` that the layers are shown on. A layer of another `Layers` will do too. */
	pixels: Canvas;
	/** Any value of your own. It is kept as the `target` property. */
	target?: unknown;
}

/** The options of `add()`. */
interface AddOptions {
	/**
	 * With `true`, any colour but black wholly hides what is under it. By default, the darker a colour is, the more
	 * shows through.
	 */
	solid?: boolean;
}

/** The options of `play()`. */
interface PlayOptions {
	/**
	 * Whether the layer is cleared first. The default is `true`. With `false`, the effect starts from what is drawn
	 * there.
	 */
	clear?: boolean;
}

const FUNCTION = "function";
const OPTIONS = "options, as in { clear: false },";
const CLEAR = "clear";
const NO_OPTIONS = Object.freeze({});

/** A layer, and the state of the effect that `play()` started on it. */
interface Entry {
	readonly layer: Layer;
	readonly sheet: Sheet;
	readonly solid: boolean;
	/** The effect that `play()` started on the layer, until the effect ends. */
	effect: Effect | undefined;
	/** The effect's own time at its latest frame. */
	time: number;
	/** The animation's time at the effect's latest frame, or `undefined` before the effect's first frame. */
	frameTime: number | undefined;
}

/**
 * Keeps drawings that lie over one another, so that several effects can show at once. Black is transparent.
 * They show only while an `Animation` plays the effect that `combine()` returns.
 */
export default class Layers {
	/** The value that the constructor was given as `target`, for your own use. */
	declare target?: unknown;
	readonly #surface: Surface;
	/** The array is replaced and never changed, since an effect may add or remove a layer during a frame. */
	#entries: readonly Entry[] = [];

	/** Makes an empty stack of layers over a `Pixels`. */
	constructor(options: Options) {
		this.#surface = Canvas.surfaceOf(options?.pixels);
		if (options.target !== undefined) this.target = options.target;
	}

	/** Adds a transparent layer on top of the others, and returns it. */
	add({ solid = false }: AddOptions = {}): Layer {
		const sheet = new Sheet(this.#surface);
		const layer = new SheetCanvas(sheet);
		this.#entries = [
			...this.#entries,
			{ layer, sheet, solid: checkBoolean("solid", solid), effect: undefined, time: 0, frameTime: undefined },
		];
		return layer;
	}

	/**
	 * Starts `effect` on a layer at the next frame, in place of any that was played there before, while the others run
	 * on. Make the effect for that same layer. It runs inside the effect that `combine()` returns.
	 */
	play(layer: Layer, effect: Effect, options: PlayOptions = NO_OPTIONS): void {
		const entry = this.#entryOf(layer);
		if (typeof effect !== FUNCTION) refuse("effect", effect, "an effect on that layer, such as rainbow(layer)");
		checkObject(OPTIONS, options);
		if (checkBoolean(CLEAR, options.clear ?? true)) layer.fill(0);
		rewind(effect);
		entry.effect = effect;
		entry.time = 0;
		entry.frameTime = undefined;
	}

	/** Takes a layer away, along with any effect that `play()` started on it. */
	remove(layer: Layer): void {
		const entry = this.#entryOf(layer);
		entry.effect = undefined;
		this.#entries = this.#entries.filter(each => each !== entry);
		// With no layers left, `combine` draws nothing, so the last layer's colours are cleared here.
		if (!this.#entries.length) {
			this.#surface.colors.fill(0);
			this.#surface.markDrawn(0, layer.length);
		}
	}

	/**
	 * Returns the effect to give an `Animation`. Each frame runs these effects and those of `play()`, and then draws
	 * the layers. It ends when all of those effects have ended. Without arguments it never ends.
	 */
	combine(...effects: Effect[]): Effect {
		effects.forEach((effect, i) => {
			if (typeof effect !== FUNCTION) refuse(`effects[${i}]`, effect, "an effect, such as rainbow(layers.add())");
		});

		// For each effect, the time at which it ended, or NaN while it runs.
		const ends = effects.map(() => NaN);
		// With no effects the whole never ends: NaN stays NaN through every Math.max, and fails every comparison.
		const earliestEnd = effects.length ? 0 : NaN;
		let length = effects.reduce((most, effect) => Math.max(most, lengthOf(effect)), earliestEnd);
		// Whether the latest frame had the time 0 and did not end the whole.
		let isPausedAtStart = false;
		let isStopExpected = false;

		const drawFrame = (time: number): boolean => {
			const isLast = isStopExpected;
			isStopExpected = false;
			// The time at which the last of the effects ended, or NaN while any of them runs.
			let end = earliestEnd;
			for (let i = 0; i < effects.length; i++) {
				// At a speed of 0 every frame has the time 0, and an effect that ended in the first must not run again.
				const staysEnded = time === 0 && isPausedAtStart && ends[i] === 0;
				const isRunning = !staysEnded && effects[i](isLast ? stopAt(effects[i], time) : time) !== true;
				// An end before this frame is kept. The comparison is negated so that an end of NaN is replaced too.
				if (isRunning) ends[i] = NaN;
				else if (!(ends[i] < time)) ends[i] = endOf(effects[i], time);
				end = Math.max(end, ends[i]);
			}

			// The whole cannot have ended before a frame in which an effect of `play()` ran.
			for (let i = 0, entries = this.#entries; i < entries.length; i++) {
				if (!entries[i].effect) continue;
				runEntry(entries[i], time, isLast);
				end = Math.max(end, time);
			}
			this.#draw();

			const ended = end <= time && !this.#entries.some(isPlaying);
			isPausedAtStart = time === 0 && !ended;
			if (ended) length = end;
			return ended;
		};

		const whole = endingAt(() => length, drawFrame);
		whole.expectStop = (): void => {
			isStopExpected = true;
		};
		whole.rewindTime = (): void => {
			isPausedAtStart = false;
			effects.forEach(rewind);
		};
		return whole;
	}

	#entryOf(layer: Layer): Entry {
		for (let i = 0; i < this.#entries.length; i++) {
			if (this.#entries[i].layer === layer) return this.#entries[i];
		}
		refuse("layer", layer, "one that add() of these layers gave, and that has not been removed");
	}

	#draw(): void {
		const entries = this.#entries;
		const colors = this.#surface.colors;
		if (!entries.length) return;
		for (let i = 0; i < entries.length; i++) {
			const { sheet, solid } = entries[i];
			const { brightness } = sheet;
			// The bottom layer lies on black, so at full brightness it is copied. Adding the top bit turns a brightness
			// of 0 to 255 into an amount of 0 to 256.
			if (!i && brightness === 255) colors.set(sheet.colors);
			else layOver(i ? colors : colors.fill(0), sheet.colors, solid, brightness + (brightness >> 7));
			sheet.end = 0;
		}
		this.#surface.markDrawn(0, colors.length);
	}
}

const isPlaying = (entry: Entry): boolean => !!entry.effect;

/** Draws a frame of a layer's effect. The effect's time never goes back, even when the animation starts again. */
function runEntry(entry: Entry, frameTime: number, isLast: boolean): void {
	const { effect, frameTime: before = frameTime } = entry;
	entry.time += frameTime > before ? frameTime - before : 0;
	entry.frameTime = frameTime;
	const ended = effect!(isLast ? stopAt(effect!, entry.time) : entry.time) === true;
	// If the effect has called `play()` on its own layer, `frameTime` is undefined again and the new effect stays.
	if (ended && entry.frameTime !== undefined) entry.effect = undefined;
}
