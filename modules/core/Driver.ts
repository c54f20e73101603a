import { checkInteger, checkNumber, refuse } from "./check";
import type Drawing from "./Drawing";
import type Output from "./Output";
import { blocksOf } from "./picture";
import type { Settings } from "./settings";
import type { BusOptions } from "./wiring";

/** The options that the constructor of every driver takes. */
export interface DriverOptions extends BusOptions {
	/** Any value of your own. It is kept as the driver's `target` property. */
	target?: unknown;
}

/** The options of a driver's `close()`. */
interface CloseOptions {
	/** With `true`, the LEDs stay as they are and only the bus and the pins are released. The default is `false`. */
	keepLit?: boolean;
}

const CHANNEL = "channel";
const START = "start";
const COUNT = "count";
const FACTOR = "factor";

function toLevel(level: number): number {
	if (+level !== level) refuse("level", level, "a number");
	return (level & 255) === level ? level : level > 255 ? 255 : level < 0 ? 0 : (level + 0.5) | 0;
}

/** Copies levels, after checking all of them, so that a bad one leaves `into` unchanged. */
function copyLevels(into: Uint8Array, start: number, levels: ArrayLike<number>, count: number): void {
	for (let i = 0; i < count; i++) toLevel(levels[i]);
	for (let i = 0; i < count; i++) into[start + i] = toLevel(levels[i]);
}

/** The calls that the drivers of all chips share. Set each channel's level, and then call `update()` to show them. */
export default abstract class Driver<S extends Settings = Settings> {
	/** The value that the constructor was given as `target`, for your own use. */
	declare target?: unknown;
	readonly #output: Output<S>;
	readonly #drawing: Drawing;
	#length: number;

	/** @internal */
	protected constructor(output: Output<S>, { target }: DriverOptions) {
		this.#output = output;
		this.#drawing = output.drawing;
		this.#length = output.chip.shape.length;
		if (target !== undefined) this.target = target;
	}

	/** @internal Gives a Pixels the Output of a driver. Returns undefined for anything but an open driver. */
	static outputOf(driver: Driver): Output | undefined {
		return Object(driver) === driver && #output in driver && driver.#length ? driver.#output : undefined;
	}

	/** The number of channels, which are the chip's outputs and are counted from 0. It is 0 after `close()`. */
	get length(): number {
		return this.#length;
	}

	/**
	 * Sets one channel's level, from 0 (dark) to 255 (full). The level is rounded and clamped, and shows at the next
	 * `update()`.
	 */
	setLevel(channel: number, level: number): void {
		// The test is inline, since a call to check every valid channel would double this method's time.
		if ((channel | 0) !== channel || channel < 0 || channel >= this.#length) this.#checkChannel(channel);
		const drawing = this.#drawing;
		drawing.painter?.paint();
		drawing.levels[channel] = (level & 255) === level ? level : toLevel(level);
		drawing.changed |= 1 << (channel >> 3);
	}

	/** Returns the level that a channel was last given, from 0 to 255, before brightness and gamma are applied. */
	getLevel(channel: number): number {
		this.#checkChannel(channel);
		this.#drawing.painter?.paint();
		return this.#drawing.levels[channel];
	}

	/**
	 * Copies levels of 0 to 255 into the channels from `start` on, which is 0 by default. They show at the next
	 * `update()`. A `Uint8Array` is the fastest.
	 */
	setLevels(levels: ArrayLike<number>, start = 0): void {
		const count = levels?.length;
		const drawing = this.#drawing;
		if (count === undefined) refuse("levels", levels, "an array or a Uint8Array");
		this.#checkSpan(start, count);
		drawing.painter?.paint();
		if (levels instanceof Uint8Array) drawing.levels.set(levels, start);
		else copyLevels(drawing.levels, start, levels, count);
		drawing.changed |= blocksOf(start, start + count);
	}

	/**
	 * Gives one level, from 0 to 255, to `count` channels from `start` on, by default to all. It shows at the next
	 * `update()`.
	 */
	fill(level: number, start = 0, count: number = this.#length - start): void {
		this.#checkSpan(start, count);
		const drawing = this.#drawing;
		drawing.painter?.paint();
		drawing.levels.fill(toLevel(level), start, start + count);
		drawing.changed |= blocksOf(start, start + count);
	}

	/** Switches a channel off or on at the next `update()`, and keeps its level. Every channel is on at first. */
	setEnabled(channel: number, on: boolean): void {
		this.#checkChannel(channel);
		// 0 and 1 pass as well as booleans, so that an app can give a bit of a mask.
		if ((+on !== 1 && +on !== 0) || on === null) refuse("on", on, "true or false");

		const hasPin = channel % 16 < (this.#output.chip.shape.columns ?? 16);
		this.#drawing.setEnabled(channel, +on === 1 && hasPin);
	}

	/**
	 * Multiplies one channel's light by `factor`, from 0 to 1 (the default), to balance white or to dim an LED that is
	 * too bright. It shows at the next `update()`.
	 */
	setTrim(channel: number, factor: number): void {
		this.#checkChannel(channel);
		this.#drawing.setTrim(channel, checkNumber(FACTOR, factor, 0, 1));
	}

	/**
	 * Shows what you have drawn, by sending the chip what has changed. It throws on a bus error, and never wakes the
	 * chip.
	 */
	update(): void {
		this.#output.update();
	}

	/**
	 * Changes the settings that you name and leaves the others.
	 * `brightness`, `gamma` and `roundUp` show at the next `update()`, and the rest at once.
	 */
	configure(options: S): void {
		this.#output.configure(options);
	}

	/** A copy of all the settings in force, in a form that survives JSON and that `configure()` takes. */
	get configuration(): Required<S> {
		return this.#output.configuration as Required<S>;
	}

	/** Returns the average current, in mA, that the LEDs take when what you have drawn is shown. */
	estimateCurrent(): number {
		this.#output.checkOpen();
		return this.#output.currentOf(this.#drawing.preview());
	}

	/** Works as `update()` does, but sends every setting and level again. Call it after the chip has lost power. */
	restore(): void {
		this.#output.restore();
	}

	/**
	 * Resets the chip. Every channel is then dark, switched on and without a trim, and the settings are the
	 * constructor's again.
	 */
	reset(): void {
		this.#output.reset();
	}

	/** Darkens the chip, puts it in its lowest power state, and releases the bus and the pins. It never throws. */
	close(options?: CloseOptions): void {
		this.#length = 0;
		this.#output.close(options?.keepLit);
	}

	#checkChannel(channel: number): void {
		this.#output.checkOpen();
		checkInteger(CHANNEL, channel, 0, this.#length - 1);
	}

	#checkSpan(start: number, count: number): void {
		const isValid =
			(start | 0) === start && (count | 0) === count && start >= 0 && count > 0 && start + count <= this.#length;
		if (isValid) return;

		this.#output.checkOpen();
		checkInteger(START, start, 0, this.#length);
		checkInteger(COUNT, count, 0, this.#length - start);
	}
}
