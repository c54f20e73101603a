import { check, oneOf, refuse } from "embedded:peripheral/LED/core/check";
import type { default as Driver, Settings as DriverSettings } from "embedded:peripheral/LED/core/Driver";
import Budget from "embedded:peripheral/LED/Pixels/Budget";
import { hsb, rgb } from "embedded:peripheral/LED/Pixels/color";
import { At, toMap, type Layout, type LED } from "embedded:peripheral/LED/Pixels/layout";

export type { Layout, LED };

export interface Options {
	drivers: readonly Driver[];
	layout: Layout;
	target?: unknown;
}

export interface Settings extends DriverSettings {
	/** What the red, green and blue levels are multiplied by. */
	balance?: readonly number[];
	/** In mA over all drivers. `Infinity` is no limit. */
	currentLimit?: number;
}

const CURRENT_LIMIT = "currentLimit";

/** LEDs and colours over any number of drivers, with the calls of the SDK's NeoPixel class. */
export default class Pixels {
	declare target?: unknown;
	readonly #drivers: readonly Driver[];
	readonly #layout: Layout;
	readonly #map: Uint8Array;
	readonly #colors: Int32Array;
	readonly #budget: Budget;
	/** Reused, so that a brightness change allocates nothing. */
	readonly #shared: DriverSettings = { brightness: undefined, gamma: undefined };
	#red = 1;
	#green = 1;
	#blue = 1;
	#closed = false;

	constructor(options: Options) {
		const drivers = options?.drivers;
		if (!Array.isArray(drivers))
			refuse("drivers", drivers, "an array of drivers");
		check("drivers.length", drivers.length, 1, 256);
		for (let i = 0; i < drivers.length; i++) {
			if (!drivers[i]?.frame || !drivers[i].length || drivers.indexOf(drivers[i]) < i)
				throw new TypeError(`drivers[${i}] must be an open SN3218, SN3193 or SNLED2735, listed once`);
		}
		this.#map = toMap(options.layout, drivers);
		this.#drivers = drivers.slice();
		this.#layout = options.layout;
		this.#colors = new Int32Array(options.layout.length);
		this.#budget = new Budget(this.#drivers);
		if (options.target !== undefined)
			this.target = options.target;
	}

	get length(): number {
		return this.#colors.length;
	}

	get layout(): Layout {
		return this.#layout;
	}

	/** @internal The duty of each level, on the first driver. */
	get curve(): Uint8Array {
		return this.#drivers[0].curve;
	}

	/** 0 to 255, as in the NeoPixel class. */
	get brightness(): number {
		return Math.round(255 * this.configuration.brightness);
	}

	set brightness(value: number) {
		this.configure({ brightness: this.makeRGB(0, 0, value) / 255 });
	}

	// As in the NeoPixel class, an index outside the layout is passed over.
	setPixel(index: number, color: number): void {
		if (+index !== index || +color !== color || this.#closed)
			this.#refuse("index and color", index, color);
		if (index <= -1 || index >= this.#colors.length)
			return;
		this.#colors[index |= 0] = color &= 0xFFFFFF;
		index *= At.Size;
		// Straight into the driver's levels: three calls of setLevel take several times as long.
		const map = this.#map, driver = this.#drivers[map[index]], levels = driver.levels;
		const red = map[index + At.Red], green = map[index + At.Green], from = map[index + At.From], to = map[index + At.To];
		if (red === green)
			levels[red] = Math.max(color >> 16, color >> 8 & 255, color & 255);
		else {
			levels[red] = (color >> 16) * this.#red + 0.5;
			levels[green] = (color >> 8 & 255) * this.#green + 0.5;
			levels[map[index + At.Blue]] = (color & 255) * this.#blue + 0.5;
		}
		if (from < driver.from)
			driver.from = from;
		if (to > driver.to)
			driver.to = to;
	}

	getPixel(index: number): number | undefined {
		if (+index !== index || this.#closed)
			this.#refuse("index", index);
		return this.#colors[Math.trunc(index) + 0];
	}

	fill(color: number, index = 0, count: number = this.length): void {
		if (+color !== color || +index !== index || +count !== count || this.#closed)
			this.#refuse("color, index and count", color, index, count);
		index = Math.trunc(index);
		for (const end = Math.min(index + Math.trunc(count), this.length); index >= 0 && index < end; index++)
			this.setPixel(index, color);
	}

	makeRGB(r: number, g: number, b: number): number {
		if (+r !== r || +g !== g || +b !== b || this.#closed)
			this.#refuse("r, g and b", r, g, b);
		return rgb(r, g, b);
	}

	makeHSB(h: number, s: number, b: number): number {
		if (+h !== h || +s !== s || +b !== b || this.#closed)
			this.#refuse("h, s and b", h, s, b);
		return hsb(h, s, b);
	}

	update(): void {
		this.#checkOpen();
		this.#show();
	}

	configure(options: Settings): void {
		this.#checkOpen();
		if (Object(options) !== options)
			refuse("options", options, "an object");
		const { balance, currentLimit = this.#budget.limit, power } = options, shared = this.#shared;
		check(CURRENT_LIMIT, currentLimit, 0, Infinity);
		if (power !== undefined)
			oneOf("power", power, ["on", "standby", "sleep"]);
		if (balance !== undefined && balance?.length !== 3)
			refuse("balance", balance, "[red, green, blue], each from 0 to 1");
		for (let i = 0; balance && i < 3; i++)
			check(`balance[${i}]`, balance[i], 0, 1);
		// The first driver refuses these before anything has changed.
		shared.brightness = options.brightness;
		shared.gamma = options.gamma;
		for (let i = 0; i < this.#drivers.length; i++) {
			// A driver that has failed would use the call to try its chip again. That can wait for the update.
			const driver = this.#drivers[i], work = driver.work;
			driver.work = 0;
			try {
				if (driver.length)
					driver.configure(shared);
			}
			finally {
				driver.work = work;
			}
		}

		this.#budget.limit = currentLimit;
		if (balance) {
			this.#red = balance[0];
			this.#green = balance[1];
			this.#blue = balance[2];
			for (let i = 0; i < this.length; i++)
				this.setPixel(i, this.#colors[i]);
		}
		if (power)
			this.#show({ power });
	}

	/** The shared settings are the first driver's. */
	get configuration(): Required<Settings> {
		this.#checkOpen();
		const { brightness, gamma, power } = this.#drivers[0].configuration;
		return { brightness, gamma, power, balance: [this.#red, this.#green, this.#blue], currentLimit: this.#budget.limit };
	}

	/** Closes the drivers too. */
	close(options?: { keepLit?: boolean }): void {
		this.#closed = true;
		this.#drivers.forEach(driver => driver.close(options));
	}

	#show(settings?: DriverSettings): void {
		const drivers = this.#drivers, budget = this.#budget;
		let failure = budget.prepare();
		for (let i = 0; i < drivers.length; i++) {
			if (budget.isStuck(i) && !settings)
				continue;
			try {
				if (settings)
					drivers[i].configure(settings);
				drivers[i].update();
				budget.settle(i, true);
			}
			catch (error) {
				failure ??= error;
				budget.settle(i, false);
			}
		}
		if (failure)
			throw failure;
	}

	#checkOpen(): void {
		if (this.#closed)
			throw new Error("Pixels is closed");
	}

	#refuse(names: string, ...values: number[]): never {
		this.#checkOpen();
		refuse(names, values[values.findIndex(value => +value !== value)], values.length > 1 ? "numbers" : "a number");
	}
}
