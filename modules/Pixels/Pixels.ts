import { checkInteger, checkNumber, checkOneOf, isNumber, refuse } from "embedded:peripheral/LED/core/check";
import Driver from "embedded:peripheral/LED/core/Driver";
import type { Port } from "embedded:peripheral/LED/core/Port";
import { checkSettings, type Settings as DriverSettings } from "embedded:peripheral/LED/core/settings";
import Canvas from "embedded:peripheral/LED/Pixels/Canvas";
import { applyTrims, type Layout, type LED } from "embedded:peripheral/LED/Pixels/layout";
import Limit from "embedded:peripheral/LED/Pixels/Limit";
import Painter from "embedded:peripheral/LED/Pixels/Painter";

export type { Layout, LED };

export interface Settings extends DriverSettings {
	/** What the red, green and blue levels are multiplied by. */
	balance?: readonly number[];
	/** In mA over all drivers. `Infinity` is no limit, and so is `null`, which JSON makes of it. */
	currentLimit?: number | null;
	/** Whether the limit dims each frame as far as it must, or all by what white would need. */
	limitBy?: "frame" | "white";
}

export interface Options extends Settings {
	drivers: readonly Driver[];
	layout: Layout;
	target?: unknown;
}

const CURRENT_LIMIT = "currentLimit", MILLIAMPS = "mA", INDEX = "index";

/** LEDs and colours over any number of drivers. The drawing calls are those of Canvas. */
export default class Pixels extends Canvas {
	declare target?: unknown;
	readonly #drivers: readonly Driver[];
	readonly #ports: readonly Port[];
	readonly #painter: Painter;
	readonly #limit: Limit;
	#limitBy: Required<Settings>["limitBy"] = "frame";
	/** Reused, so that a brightness change allocates nothing. */
	readonly #dimming: Settings = { brightness: 1 };

	constructor(options: Options) {
		const ports = portsOf(options?.drivers), painter = new Painter(options.layout, ports);
		super(painter);
		this.#drivers = options.drivers.slice();
		this.#ports = ports;
		this.#painter = painter;
		this.#limit = new Limit(ports);
		if (options.target !== undefined)
			this.target = options.target;
		// An update for no change of power would blank a chip that was kept lit.
		const changesPower = options.power && this.#drivers.some(driver => driver.configuration.power !== options.power);
		this.#take(options);
		applyTrims(options.layout, this.#drivers);
		if (changesPower)
			this.#limit.update();
	}

	/** 0 to 255, as in the NeoPixel class. */
	get brightness(): number {
		return Math.round(255 * this.configuration.brightness);
	}

	set brightness(value: number) {
		this.#dimming.brightness = this.makeRGB(0, 0, value) / 255;
		this.configure(this.#dimming);
	}

	/** Shows over whatever is drawn, undimmed by the brightness. Without a colour, clears. */
	setIndicator(index: number, color?: number): void {
		this.#painter.checkOpen();
		checkInteger(INDEX, index, 0, this.length - 1);
		if (color !== undefined && !isNumber(color))
			refuse("color", color, "a number, or left out to clear the indicator");
		this.#painter.setIndicator(index | 0, color);
	}

	/** The mA that the drawing takes when shown, after any dimming. */
	estimateCurrent(): number {
		this.#painter.checkOpen();
		return this.#limit.estimate();
	}

	update(): void {
		this.#painter.checkOpen();
		this.#limit.update();
	}

	restore(): void {
		this.#painter.checkOpen();
		this.#ports.forEach(port => port.distrust());
		this.#limit.update();
	}

	configure(options: Settings): void {
		this.#painter.checkOpen();
		this.#take(options);
		if (options.power)
			this.#limit.update();
	}

	/** The shared settings are the first driver's. */
	get configuration(): Required<Settings> & { currentLimit: number } {
		this.#painter.checkOpen();
		const { brightness, gamma, roundUp, power } = this.#drivers[0].configuration;
		return { brightness, gamma, roundUp, power, balance: this.#painter.balance, currentLimit: this.#limit.milliamps, limitBy: this.#limitBy };
	}

	/** Closes the drivers too. */
	close(options?: { keepLit?: boolean }): void {
		this.#painter.close();
		this.#drivers.forEach(driver => driver.close(options));
	}

	/** Checks all of the settings before it takes any. */
	#take(options: Settings): void {
		const curve = checkSettings(options), { balance, limitBy = this.#limitBy } = options;
		const currentLimit = options.currentLimit === null ? Infinity : options.currentLimit ?? this.#limit.milliamps;
		checkNumber(CURRENT_LIMIT, currentLimit, 0, Infinity, MILLIAMPS);
		if (limitBy !== this.#limitBy)
			checkOneOf("limitBy", limitBy, ["frame", "white"]);
		if (balance !== undefined)
			checkBalance(balance);

		for (let i = 0; i < this.#ports.length; i++)
			this.#ports[i].adopt(options, curve);
		this.#limit.milliamps = currentLimit;
		if (balance)
			this.#painter.balance = balance;
		if (balance || limitBy !== this.#limitBy)
			this.#limit.white = limitBy === "white" ? this.#painter.makeWhite() : undefined;
		this.#limitBy = limitBy;
	}
}

function portsOf(drivers: readonly Driver[]): Port[] {
	if (!Array.isArray(drivers))
		refuse("drivers", drivers, "an array of drivers, as in { drivers: [chip], layout }");
	checkInteger("drivers.length", drivers.length, 1, 256);
	return Array.from(drivers, (driver, i) => {
		if (driver && drivers.indexOf(driver) < i)
			throw new TypeError(`drivers[${i}] is drivers[${drivers.indexOf(driver)}] again: list each once`);
		return Driver.portOf(driver) ?? refuse(`drivers[${i}]`, driver, "an open SN3218, SN3193 or SNLED2735");
	});
}

function checkBalance(balance: readonly number[]): void {
	if (balance?.length !== 3)
		refuse("balance", balance, "[red, green, blue], each from 0 to 1");
	for (let i = 0; i < 3; i++)
		checkNumber(`balance[${i}]`, balance[i], 0, 1);
}
