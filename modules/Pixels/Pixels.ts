import { checkInteger, checkNumber, checkOneOf, isNumber, refuse } from "embedded:peripheral/LED/core/check";
import { gammaOf } from "embedded:peripheral/LED/core/curve";
import Driver from "embedded:peripheral/LED/core/Driver";
import type Output from "embedded:peripheral/LED/core/Output";
import { checkSettings, type Power, type Settings as DriverSettings } from "embedded:peripheral/LED/core/settings";
import Canvas from "embedded:peripheral/LED/Pixels/Canvas";
import { toBrightness } from "embedded:peripheral/LED/Pixels/color";
import KeptSettings from "embedded:peripheral/LED/Pixels/KeptSettings";
import type { Layout, LED } from "embedded:peripheral/LED/Pixels/layout";
import Limit from "embedded:peripheral/LED/Pixels/Limit";
import Painter from "embedded:peripheral/LED/Pixels/Painter";

export type { Layout, LED };

/** The settings of a `Pixels`. It passes `brightness`, `gamma`, `roundUp` and `power` on to all of its drivers. */
export interface Settings extends DriverSettings {
	/**
	 * Three factors from 0 to 1 that multiply the red, green and blue of RGB LEDs, before gamma. The default is
	 * `[1, 1, 1]`.
	 */
	balance?: readonly number[];
	/**
	 * The most current that all the LEDs may take together, in mA, from 0 up. A frame that would take more is dimmed
	 * evenly. `Infinity` (the default) and `null` both mean no limit.
	 */
	currentLimit?: number | null;
	/**
	 * How the current limit dims. "frame" (the default) dims each frame only as far as it must.
	 * "white" dims every frame as far as all white would need, so that a steady LED stays steady.
	 */
	limitBy?: "frame" | "white";
}

/** The options of `new Pixels()`. `drivers` and `layout` are required. */
export interface Options extends Settings {
	/**
	 * The open drivers of the chips that the LEDs are on, 1 to 256 of them. A layout's `driver` is an index into this
	 * array.
	 */
	drivers: readonly Driver[];
	/**
	 * One entry for each LED, with its channels and its position. `strip()` and `grid()` in the `layouts` module make
	 * layouts.
	 */
	layout: Layout;
	/** Any value of your own. It is kept as the `target` property. */
	target?: unknown;
}

/** All the settings of a `Pixels`, as its `configuration` reports them. */
interface Configuration extends Required<Settings> {
	/** The most current that all the LEDs may take together, in mA, or `Infinity` if there is no limit. */
	currentLimit: number;
}

/** The options of `close()` on a `Pixels`. */
interface CloseOptions {
	/** With `true`, the LEDs stay as they are and only the buses and the pins are released. The default is `false`. */
	keepLit?: boolean;
}

const CURRENT_LIMIT = "currentLimit";
const MILLIAMPS = "mA";
const INDEX = "index";

/**
 * The LEDs of one or more chips, as a list of 0xRRGGBB colours. Draw on it, and then call `update()` to show the
 * drawing.
 */
export default class Pixels extends Canvas {
	/** The value that the constructor was given as `target`, for your own use. */
	declare target?: unknown;
	readonly #drivers: readonly Driver[];
	readonly #outputs: readonly Output[];
	readonly #kept: KeptSettings;
	readonly #painter: Painter;
	readonly #limit: Limit;
	#limitBy: Required<Settings>["limitBy"] = "frame";
	/**
	 * The argument that the `brightness` setter passes to `configure`. It is reused, so that the setter allocates
	 * nothing.
	 */
	readonly #brightnessSetting: Settings = { brightness: 1 };

	/**
	 * Joins the drivers to a layout. It throws if the layout uses a channel twice, or names a driver or a channel that
	 * is missing.
	 */
	constructor(options: Options) {
		const outputs = outputsOf(options?.drivers);
		const kept = new KeptSettings(outputs, options.layout);
		const painter = new Painter(options.layout, outputs, kept);
		super(painter);
		this.#drivers = options.drivers.slice();
		this.#outputs = outputs;
		this.#kept = kept;
		this.#painter = painter;
		this.#limit = new Limit(outputs);
		if (options.target !== undefined) this.target = options.target;
		const updates = changesPower(outputs, options.power);
		this.#take(options);
		kept.giveTrims();
		painter.claimChannels();
		if (updates) this.#limit.update();
	}

	/**
	 * The brightness of all LEDs, from 0 to 255 (the default) as in the NeoPixel class. It shows at the next
	 * `update()`. The `brightness` of `configure()` is the same setting, but from 0 to 1.
	 */
	get brightness(): number {
		this.#painter.checkOpen();
		return Math.round(255 * this.#kept.brightnessOf(0));
	}

	set brightness(value: number) {
		this.#brightnessSetting.brightness = toBrightness(value) / 255;
		this.configure(this.#brightnessSetting);
	}

	/**
	 * Shows a colour, 0xRRGGBB, on one LED over whatever is drawn there, from the next `update()` on. `brightness` does
	 * not dim it. Leave the colour out to remove the indicator.
	 */
	setIndicator(index: number, color?: number): void {
		this.#painter.checkOpen();
		checkInteger(INDEX, index, 0, this.length - 1);
		if (color !== undefined && !isNumber(color))
			refuse("color", color, "a number, or left out to clear the indicator");
		this.#painter.setIndicator(index | 0, color);
	}

	/**
	 * Returns the average current, in mA, that the LEDs take when the drawing is shown, after any dimming by
	 * `currentLimit`.
	 */
	estimateCurrent(): number {
		this.#painter.checkOpen();
		return this.#limit.estimate();
	}

	/** Shows what you have drawn, on every chip. If one chip fails, it updates the others and then throws. */
	update(): void {
		if (this.#painter.end) this.#painter.paint();
		else this.#painter.catchUp();
		this.#limit.update();
	}

	/**
	 * Works as `update()` does, but sends every chip all of its settings and levels again. Call it after a chip has
	 * lost power.
	 */
	restore(): void {
		this.#painter.checkOpen();
		this.#outputs.forEach(output => output.distrust(true));
		this.update();
	}

	/**
	 * Changes the settings that you name and leaves the others. `power` acts at once, and the rest show at the next
	 * `update()`.
	 */
	configure(options: Settings): void {
		this.#painter.checkOpen();
		// Naming `power` causes an update, except where the power stays the same and a chip was kept lit, since the
		// update would blank that chip.
		const updates =
			options?.power && (changesPower(this.#outputs, options.power) || !this.#outputs.some(isInherited));
		this.#take(options);
		if (updates) this.#limit.update();
	}

	/**
	 * A copy of all the settings in force. `brightness`, `gamma`, `roundUp` and `power` are those of the first driver.
	 */
	get configuration(): Configuration {
		this.#painter.checkOpen();
		const first = this.#drivers[0].configuration;
		const lost = this.#kept.wasReset(0) ? this.#kept.settingsToRestore(0) : {};
		const brightness = this.#kept.brightnessOf(0);
		const { roundUp = first.roundUp, curve } = lost;
		const gamma = curve ? gammaOf(curve) : first.gamma;
		return {
			brightness,
			gamma,
			roundUp,
			power: first.power,
			balance: this.#painter.balance,
			currentLimit: this.#limit.milliamps,
			limitBy: this.#limitBy,
		};
	}

	/** Closes the `Pixels` and all of its drivers, which darkens the LEDs and releases the buses and the pins. */
	close(options?: CloseOptions): void {
		this.#painter.close();
		this.#drivers.forEach(driver => driver.close(options));
	}

	/** Checks all of the settings before it takes any. */
	#take(options: Settings): void {
		const curve = checkSettings(options);
		const { balance, limitBy = this.#limitBy } = options;
		const currentLimit = options.currentLimit === null ? Infinity : (options.currentLimit ?? this.#limit.milliamps);
		checkNumber(CURRENT_LIMIT, currentLimit, 0, Infinity, MILLIAMPS);
		if (limitBy !== this.#limitBy) checkOneOf("limitBy", limitBy, ["frame", "white"]);
		if (balance !== undefined) checkBalance(balance);

		this.#painter.catchUp();
		this.#kept.give(options, curve);
		this.#limit.milliamps = currentLimit;
		if (balance) this.#painter.balance = balance;
		if (balance || limitBy !== this.#limitBy)
			this.#limit.whites = limitBy === "white" ? this.#painter.whiteLevels() : undefined;
		this.#limitBy = limitBy;
	}
}

function outputsOf(drivers: readonly Driver[]): Output[] {
	if (!Array.isArray(drivers)) refuse("drivers", drivers, "an array of drivers, as in { drivers: [chip], layout }");
	checkInteger("drivers.length", drivers.length, 1, 256);
	return Array.from(drivers, (driver, i) => {
		if (driver && drivers.indexOf(driver) < i)
			throw new TypeError(`drivers[${i}] is drivers[${drivers.indexOf(driver)}] again: list each once`);
		return Driver.outputOf(driver) ?? refuse(`drivers[${i}]`, driver, "an open SN3218, SN3193 or SNLED2735");
	});
}

const isInherited = (output: Output): boolean => output.inherited;

function changesPower(outputs: readonly Output[], power?: Power): boolean {
	return !!power && outputs.some(output => output.power !== power);
}

function checkBalance(balance: readonly number[]): void {
	if (balance?.length !== 3) refuse("balance", balance, "[red, green, blue], each from 0 to 1");
	for (let i = 0; i < 3; i++) checkNumber(`balance[${i}]`, balance[i], 0, 1);
}
