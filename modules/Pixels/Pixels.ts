import { checkInteger, checkNumber, refuse } from "embedded:peripheral/LED/core/check";
import Driver from "embedded:peripheral/LED/core/Driver";
import type { Port } from "embedded:peripheral/LED/core/Port";
import { checkSettings, type Settings as DriverSettings } from "embedded:peripheral/LED/core/settings";
import Canvas from "embedded:peripheral/LED/Pixels/Canvas";
import type { Layout, LED } from "embedded:peripheral/LED/Pixels/layout";
import Limit from "embedded:peripheral/LED/Pixels/Limit";
import Painter from "embedded:peripheral/LED/Pixels/Painter";

export type { Layout, LED };

export interface Settings extends DriverSettings {
	/** What the red, green and blue levels are multiplied by. */
	balance?: readonly number[];
	/** In mA over all drivers. `Infinity` is no limit. */
	currentLimit?: number;
}

export interface Options extends Settings {
	drivers: readonly Driver[];
	layout: Layout;
	target?: unknown;
}

const CURRENT_LIMIT = "currentLimit", MILLIAMPS = "mA";

/** LEDs and colours over any number of drivers. The drawing calls are those of Canvas. */
export default class Pixels extends Canvas {
	declare target?: unknown;
	readonly #drivers: readonly Driver[];
	readonly #ports: readonly Port[];
	readonly #painter: Painter;
	readonly #limit: Limit;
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
		this.configure(options);
	}

	/** 0 to 255, as in the NeoPixel class. */
	get brightness(): number {
		return Math.round(255 * this.configuration.brightness);
	}

	set brightness(value: number) {
		this.#dimming.brightness = this.makeRGB(0, 0, value) / 255;
		this.configure(this.#dimming);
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
		const curve = checkSettings(options), { balance, currentLimit = this.#limit.milliamps, power } = options;
		checkNumber(CURRENT_LIMIT, currentLimit, 0, Infinity, MILLIAMPS);
		if (balance !== undefined)
			checkBalance(balance);

		for (let i = 0; i < this.#ports.length; i++)
			this.#ports[i].adopt(options, curve);
		this.#limit.milliamps = currentLimit;
		if (balance)
			this.#painter.balance = balance;
		if (power)
			this.#limit.update();
	}

	/** The shared settings are the first driver's. */
	get configuration(): Required<Settings> {
		this.#painter.checkOpen();
		const { brightness, gamma, power } = this.#drivers[0].configuration;
		return { brightness, gamma, power, balance: this.#painter.balance, currentLimit: this.#limit.milliamps };
	}

	/** Closes the drivers too. */
	close(options?: { keepLit?: boolean }): void {
		this.#painter.close();
		this.#drivers.forEach(driver => driver.close(options));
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
