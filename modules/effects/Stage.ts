// What all effects have in common: their settings, the checks of those, and the Stage that holds an effect's LEDs.

import type { Effect } from "embedded:peripheral/LED/Animation";
import { checkInteger, checkNumber, isNumber, refuse } from "embedded:peripheral/LED/core/check";
import { fillLEDs } from "embedded:peripheral/LED/effects/loops";
import Canvas from "embedded:peripheral/LED/Pixels/Canvas";
import type { Surface } from "embedded:peripheral/LED/Pixels/Surface";

export const WHITE = 0xffffff;

const COLOR = "color";
const INDEX = "index";

/** The setting that every effect which draws has. */
export interface Settings {
	/**
	 * The indexes of the LEDs that the effect draws on, by default all. It leaves the others alone. An index that is
	 * listed twice counts once.
	 */
	leds?: ArrayLike<number>;
}

/** The point that an effect spreads from or turns round. */
export interface Center {
	/**
	 * The centre's position from the left, in the unit of the layout's `x`. The default is the middle of the effect's
	 * LEDs.
	 */
	x?: number;
	/**
	 * The centre's position from the top, in the unit of the layout's `y`. The default is the middle of the effect's
	 * LEDs.
	 */
	y?: number;
}

/** An effect that is dark until you call its `fire()`, as on a key press. */
export interface Reaction extends Effect {
	/**
	 * Sets the effect off at the LED with that index, from the next frame on. `color` is 0xRRGGBB, by default the
	 * effect's own.
	 */
	fire(index: number, color?: number): void;
}

// `color` is optional, so that a variable which first holds a Colored effect can still be given any other effect.
/** An effect whose colour can be changed while it plays. */
export interface Colored<Color = number> {
	/** The effect's colour, 0xRRGGBB. Set it at any time, and the next frame shows it. */
	color?: Color;
}

/** Gives an effect a property. Without `set` it is read-only. */
export function withProperty<E extends Effect, T>(effect: E, name: string, get: () => T, set?: (value: T) => void): E {
	return Object.defineProperty(effect, name, { get, set });
}

export function checkColor(color: number, name = COLOR): number {
	return checkInteger(name, color, 0, WHITE);
}

export function checkTime(name: string, ms: number, least = 1): number {
	return checkNumber(name, ms, least, 86_400_000, "ms");
}

export function checkPalette(palette: ArrayLike<number>): Int32Array {
	if (!Array.isArray(palette) && !ArrayBuffer.isView(palette)) refuse("palette", palette, "an array of colours");
	checkInteger("palette.length", palette.length, 1, 256);
	return Int32Array.from(palette, (color, i) => checkColor(color, `palette[${i}]`));
}

/** Returns the indexes in their order, without repeats, since an effect would advance a repeated LED twice a frame. */
function checkLEDs(leds: ArrayLike<number>, length: number): Uint16Array {
	if (!Array.isArray(leds) && !ArrayBuffer.isView(leds)) refuse("leds", leds, "an array of LED indexes");
	const isListed = new Uint8Array(length);
	const listed = new Uint16Array(leds.length);
	let count = 0;
	for (let i = 0; i < listed.length; i++) {
		const led = checkInteger("an index in leds", leds[i], 0, length - 1);
		if (isListed[led]) continue;
		isListed[led] = 1;
		listed[count] = led;
		count++;
	}
	return count < listed.length ? listed.slice(0, count) : listed;
}

/** The LEDs that one effect draws on. The effect writes `colors[leds[i]]`, and then calls `markDrawn`. */
export default class Stage {
	readonly surface: Surface;
	readonly colors: Int32Array;
	readonly leds: Uint16Array;
	/** The effect's colour. Only an effect that was given to `withColor` uses it. */
	color = WHITE;
	readonly #start: number;
	readonly #end: number;

	constructor(pixels: Canvas, leds?: ArrayLike<number>) {
		if (isNumber(pixels))
			throw new TypeError(
				`pixels must be a Pixels, not the time ${pixels}: start what the function returns, as in animation.start(rainbow(pixels))`,
			);
		this.surface = Canvas.surfaceOf(pixels);
		this.colors = this.surface.colors;
		const length = this.colors.length;
		this.leds = leds === undefined ? new Uint16Array(length) : checkLEDs(leds, length);

		let start = length;
		let end = 0;
		for (let i = 0, count = this.leds.length; i < count; i++) {
			const led = leds ? this.leds[i] : i;
			this.leds[i] = led;
			start = led < start ? led : start;
			end = led < end ? end : led + 1;
		}
		this.#start = start;
		this.#end = end;
	}

	markDrawn(): void {
		this.surface.markDrawn(this.#start, this.#end);
	}

	fill(color: number): void {
		fillLEDs(this.colors, this.leds, color);
		this.markDrawn();
	}

	/** Takes the effect's first colour, and lets the app read and set it. */
	withColor<E extends Effect>(color: number, effect: E): E & Colored {
		const set = (value: number): void => {
			this.color = checkColor(value);
		};
		set(color);
		return withProperty(effect, COLOR, () => this.color, set);
	}

	/** Checks the index given to `fire()`, which may be any LED of the layout, and not only one of `leds`. */
	checkIndex(index: number): number {
		return checkInteger(INDEX, index, 0, this.colors.length - 1);
	}

	/** Returns the centre, with the middle of the LEDs for a missing `x` or `y`. LEDs without positions form a row. */
	centerOf({ x, y }: Center): Required<Center> {
		const { leds } = this;
		const layout = this.surface.layout;
		const each = new Float64Array(leds.length);
		return {
			x: checkNumber("x", x ?? middle(each.map((_, i) => layout[leds[i]].x ?? leds[i])), -1e9, 1e9),
			y: checkNumber("y", y ?? middle(each.map((_, i) => layout[leds[i]].y ?? 0)), -1e9, 1e9),
		};
	}

	/**
	 * Returns what `measure` gives for each LED's position, counted from a centre. A plain array, `from` or a spread
	 * would take an XS slot for each LED, and a large layout has more LEDs than a device has slots.
	 */
	measure({ x: left, y: top }: Required<Center>, measure: (x: number, y: number) => number): Float64Array {
		const { leds } = this;
		const layout = this.surface.layout;
		const values = new Float64Array(leds.length);
		for (let i = 0, count = leds.length; i < count; i++) {
			const led = leds[i];
			const { x = led, y = 0 } = layout[led];
			values[i] = measure(x - left, y - top);
		}
		return values;
	}
}

export const distance = (x: number, y: number): number => Math.sqrt(x * x + y * y);

export function rangeOf(values: Float64Array): { least: number; most: number } {
	let least = Infinity;
	let most = -Infinity;
	for (let i = 0, count = values.length; i < count; i++) {
		const value = values[i];
		least = value < least ? value : least;
		most = value > most ? value : most;
	}
	return { least, most };
}

function middle(values: Float64Array): number {
	const { least, most } = rangeOf(values);
	return (least + most) / 2 || 0;
}
