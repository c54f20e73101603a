import { checkCallback, checkObject, refuse } from "embedded:peripheral/LED/core/check";
import AreaInProgress, { type Bytes } from "embedded:peripheral/LED/Display/Area";
import IdleTimer, { type PiuView } from "embedded:peripheral/LED/Display/IdleTimer";
import { orient, type Flip, type Orientation, type Rotation } from "embedded:peripheral/LED/Display/orientation";
import type Pixels from "embedded:peripheral/LED/Pixels";
import Canvas from "embedded:peripheral/LED/Pixels/Canvas";
import type { Grid } from "embedded:peripheral/LED/Pixels/cells";
import Timer from "timer";

const enum Format {
	Gray = 5,
	RGB565LE = 7,
	RGB565BE = 8,
	RGB24 = 9,
}

/** The settings of a `Display`. Give them to the constructor or to `configure()`. */
export interface Settings {
	/**
	 * The pixel format that `send()` takes: 5 is 8-bit grey, 7 (the default) is little-endian RGB565, 8 is big-endian
	 * RGB565, and 9 is 24-bit RGB.
	 */
	format?: 5 | 7 | 8 | 9;
	/** Turns the image clockwise, by 0 (the default), 90, 180 or 270 degrees. Set it before you make a `Poco`. */
	rotation?: Rotation;
	/**
	 * Mirrors the image, before the rotation: "" (the default) for none, "h" for left and right, "v" for top and
	 * bottom, or "hv".
	 */
	flip?: Flip;
	/**
	 * The brightness of the `Pixels`, from 0 to 1. By default it stays as it is.
	 * `configure()` shows it at once, or during a frame at `end()`.
	 */
	brightness?: number;
}

/** The options of `new Display()`. Only `pixels` is required. */
export interface Options extends Settings {
	/**
	 * The `Pixels` to draw on. Each of its LEDs needs a position of its own, with an `x` and a `y` that are integers
	 * from 0 to 1023.
	 */
	pixels: Pixels;
	/** Called with a bus error from `end()`, after `end()` has returned. Without it, `end()` throws the error. */
	onError?(this: Display, error: unknown): void;
	/** Any value of your own. It is kept as the `target` property. */
	target?: unknown;
}

/** A rectangle on the display, in pixels, after any rotation. One pixel is one LED. */
export interface Area {
	/** The left edge, in pixels. The default is 0. */
	x?: number;
	/** The top edge, in pixels. The default is 0. */
	y?: number;
	/** The width in pixels. By default the area reaches the right edge of the display. */
	width?: number;
	/** The height in pixels. By default the area reaches the bottom of the display. */
	height?: number;
}

/** The area that `begin()` starts on, and whether it belongs to a frame that has begun already. */
interface BeginOptions extends Area {
	/** With `true`, the area is added to the frame in progress, with no `end()` before it. The default is `false`. */
	continue?: boolean;
}

const AREA = "the area";
const WHOLE: Area = Object.freeze({});

/**
 * Makes a grid of LEDs a screen for Poco and Piu, the SDK's graphics libraries. It follows the ECMA-419 Display Class
 * Pattern.
 */
export default class Display {
	/** The value that the constructor was given as `target`, for your own use. */
	declare target?: unknown;
	/** What the timer of `start()` calls back. Piu sets this itself. */
	declare context?: PiuView;
	#pixels?: Pixels;
	readonly #grid: Grid;
	readonly #area: AreaInProgress;
	readonly #onError: Options["onError"];
	#errorTimer?: Timer;
	#idleTimer?: IdleTimer;
	#format: Required<Settings>["format"] = Format.RGB565LE;
	#pixelSize = 2;
	#orientation: Orientation;
	#updating = false;
	/** Whether another `begin()` is an error unless `end()` or `continue()` comes first. */
	#needsEnd = false;

	/** Makes a display over a `Pixels`. It throws unless every LED has a column and a row, and no two have the same. */
	constructor(options: Options) {
		const surface = Canvas.surfaceOf(options?.pixels);
		if (!options.pixels.update)
			throw new TypeError("pixels must be a Pixels, not a layer: a Display updates what it draws on");
		checkCallback("onError", options.onError);
		this.#grid = surface.grid;
		this.#area = new AreaInProgress(surface, this.#grid.cells);
		this.#orientation = orient(this.#grid, 0, "");
		this.#pixels = options.pixels;
		this.#onError = options.onError;
		if (options.target !== undefined) this.target = options.target;
		this.#take(options);
	}

	/** The display's width in pixels, after any rotation. */
	get width(): number {
		this.#open();
		return this.#orientation.width;
	}

	/** The display's height in pixels, after any rotation. */
	get height(): number {
		this.#open();
		return this.#orientation.height;
	}

	/**
	 * Changes the settings that you name and leaves the others. Only `brightness` may change between `begin()` and
	 * `end()`.
	 */
	configure(options: Settings): void {
		const pixels = this.#open();
		checkObject("options", options);
		this.#take(options);
		if (options.brightness !== undefined && !this.#updating) pixels.update();
	}

	/** A copy of all the settings in force. */
	get configuration(): Required<Settings> {
		const { rotation, flip } = this.#orientation;
		return { format: this.#format, rotation, flip, brightness: this.#open().configuration.brightness };
	}

	/**
	 * Starts a frame in an area, by default the whole display. Then `send()` the area's pixels, and call `end()` to
	 * show them.
	 */
	begin(area?: BeginOptions): void;
	/**
	 * Starts on an area given as four numbers of pixels, as Poco does in a build that does not define ECMA419.display.
	 * This form needs no `end()` before it.
	 */
	begin(x: number, y: number, width: number, height: number): void;
	begin(first: BeginOptions | number = WHOLE, top?: number, across?: number, high?: number): void {
		this.#open();
		if (top !== undefined) this.#area.begin(this.#orientation, first as number, top, across, high);
		else {
			checkObject(AREA, first);
			const { x, y, width, height, continue: continues } = first as BeginOptions;
			if (this.#needsEnd && !continues) {
				// The error is thrown only once, since after an error in drawing Poco never calls end().
				this.#needsEnd = false;
				throw new Error("begin() again needs continue: true, or an end() first");
			}
			this.#area.begin(this.#orientation, x, y, width, height);
		}
		this.#updating = true;
		this.#needsEnd = true;
	}

	/**
	 * Takes the area's next pixels, row by row, in the display's `format`.
	 * `offset` and `byteLength` choose a part of the buffer, in bytes, and by default all of it is used.
	 */
	send(buffer: Bytes, offset = 0, byteLength?: number): void {
		this.#inUpdate();
		this.#area.draw(buffer, offset, byteLength, this.#format, this.#pixelSize);
	}

	/** Ends the frame and shows it, by updating the `Pixels`. */
	end(): void {
		const pixels = this.#inUpdate();
		this.#updating = false;
		this.#needsEnd = false;
		this.#area.markDrawn();
		if (!this.#onError) return pixels.update();
		try {
			pixels.update();
		} catch (error) {
			this.#report(error);
		}
	}

	/** Changes `area` in place: it is widened to whole pixels and clipped to the display. */
	adaptInvalid(area: Area): void {
		checkObject(AREA, area);
		const { x = 0, y = 0, width = this.width, height = this.height } = area;
		area.x = within(Math.floor(x), 0, this.width);
		area.y = within(Math.floor(y), 0, this.height);
		area.width = within(Math.ceil(x + width), area.x, this.width) - area.x;
		area.height = within(Math.ceil(y + height), area.y, this.height) - area.y;
	}

	/** Closes the display. The `Pixels` stays open, and its LEDs stay lit. */
	close(): void {
		this.stop();
		Timer.clear(this.#errorTimer);
		this.#errorTimer = undefined;
		this.#pixels = undefined;
	}

	/** The `format` setting, under the name by which Poco reads it. */
	get pixelFormat(): number {
		this.#open();
		return this.#format;
	}

	/** Returns how many bytes `count` pixels take in the display's `format`. Poco calls this. */
	pixelsToBytes(count: number): number {
		this.#open();
		return count * this.#pixelSize;
	}

	/**
	 * Returns how many pixels Poco's buffer should hold: `wanted`, or twice the display's longer side if that is more.
	 */
	pixels(wanted = 0): number {
		// By default Poco's buffer holds two rows, which may be less than one row after a rotation.
		return Math.max(wanted, 2 * this.width, 2 * this.height);
	}

	/** Allows another `begin()` in the same frame. Poco calls this between the areas of one frame. */
	continue(): void {
		this.#inUpdate();
		this.#needsEnd = false;
	}

	/** The `rotation` setting: 0, 90, 180 or 270 degrees clockwise. Piu turns a screen by setting this. */
	get rotation(): Rotation {
		this.#open();
		return this.#orientation.rotation;
	}

	set rotation(rotation: Rotation) {
		this.configure({ rotation });
	}

	/**
	 * Starts a timer that calls `context.onIdle()` every `interval` ms, but no more often than every 5 ms. Piu calls
	 * this.
	 */
	start(interval: number): void {
		this.#open();
		this.#idleTimer ??= new IdleTimer(() => this.context?.onIdle());
		this.#idleTimer.start(interval);
	}

	/** Stops the timer that `start()` began. Piu calls this. */
	stop(): void {
		this.#idleTimer?.stop();
	}

	#take({
		format = this.#format,
		rotation = this.#orientation.rotation,
		flip = this.#orientation.flip,
		brightness,
	}: Settings): void {
		if (![Format.Gray, Format.RGB565LE, Format.RGB565BE, Format.RGB24].includes(format))
			refuse("format", format, "5 (grey), 7 or 8 (RGB565, little- or big-endian) or 9 (24-bit RGB)", RangeError);

		const before = this.#orientation;
		const orientation = orient(this.#grid, rotation, flip);
		const changesPixelLayout = format !== this.#format || rotation !== before.rotation || flip !== before.flip;
		if (this.#updating && changesPixelLayout)
			throw new Error("format, rotation and flip cannot change between begin() and end()");

		this.#open().configure({ brightness });
		this.#format = format;
		this.#pixelSize = format === Format.Gray ? 1 : format === Format.RGB24 ? 3 : 2;
		this.#orientation = orientation;
	}

	/**
	 * Calls `onError` from a timer, since ECMA-419 allows no callback from within a method. Further errors that come
	 * before the timer fires are dropped.
	 */
	#report(error: unknown): void {
		this.#errorTimer ??= Timer.set(() => {
			this.#errorTimer = undefined;
			this.#onError!(error);
		});
	}

	#open(): Pixels {
		if (!this.#pixels) throw new Error("Display is closed");
		return this.#pixels;
	}

	#inUpdate(): Pixels {
		const pixels = this.#open();
		if (!this.#updating) throw new Error("call begin() first");
		return pixels;
	}
}

function within(value: number, min: number, max: number): number {
	return Math.max(min, Math.min(value, max));
}
