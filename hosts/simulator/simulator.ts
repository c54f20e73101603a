import type Chip from "./Chip";
import { advance, now, reboot } from "./clock";
import { makeDevice, type Device } from "./device";
import type { default as DeviceModel, Wiring } from "./DeviceModel";
import type { Claims } from "./IO";
import Wires, { type Fault, type Listener, type Transaction } from "./Wires";

export { Time, Timer } from "./clock";
export { default as DeviceModel } from "./DeviceModel";
export { default as RegisterModel } from "./RegisterModel";
export { default as SN3193Model } from "./SN3193Model";
export { default as SN3218Model } from "./SN3218Model";
export { default as SNLED2735Model } from "./SNLED2735Model";
export type { Chip, Device, Fault, Transaction, Wiring };

/** The totals of what crossed the buses, as `takeTraffic()` returns them. */
export interface Traffic {
	/** The number of transactions, with those that failed. */
	transactions: number;
	/** The number of bytes, with the I2C address bytes. */
	bytes: number;
	/** How long the buses were busy, in ms. */
	wireTime: number;
}

/** A button in the web preview, which works as a key between a pin and ground. */
interface Button {
	/** The button's label. */
	name: string;
	/** The number of the pin that is held low while the button is pressed. */
	pin: number;
	/**
	 * A key of the computer's keyboard that presses the button too, such as "a" or "ArrowUp". By default there is none.
	 */
	key?: string;
}

/** A slider in the web preview, such as for a sensor's reading. */
interface Slider {
	/** The slider's label. */
	name: string;
	/** The lowest value. */
	min: number;
	/** The highest value, which must be above `min`. */
	max: number;
	/** The value at the start, from `min` to `max`. */
	value: number;
	/**
	 * The distance between two values, above 0. The default is 1 if `min`, `max` and `value` are whole, and otherwise
	 * any value can be chosen.
	 */
	step?: number;
	/** Called with the first value once the app has started, and then with each new one. */
	onChange(value: number): void;
}

/** One LED of a scene, as in the layout of a `Pixels`. */
interface SceneLED {
	/** Which chip the LED is on, as an index into `chips`. The default is 0. */
	driver?: number;
	/**
	 * The chip's channels that the LED is wired to: one, or red, green, blue and perhaps white, with `null` for a
	 * colour that it lacks.
	 */
	channels: readonly (number | null)[];
	/** The LED's position from the left, in any unit. */
	x?: number;
	/** The LED's position from the top, in the same unit as `x`. */
	y?: number;
	/** The colour in which an LED with one channel shines, 0xRRGGBB. The default is white. */
	color?: number;
}

/**
 * What a preview shows: the simulated chips, and the LEDs that are wired to them. An app's `scene` module returns one.
 */
export interface Scene {
	/** The simulated LED chips, each as `attach()` returned it. */
	chips: readonly Chip[];
	/** One entry for each LED, with its channels and its position. The layout of a `Pixels` will do. */
	layout: readonly SceneLED[];
	/** The buttons and sliders of the web preview. By default there are none. */
	controls?: readonly (Button | Slider)[];
}

/** The options of `new Simulator()`. */
interface SimulatorOptions {
	/**
	 * A function that returns the real time in ms, with which the clock also runs by itself. By default only simulated
	 * time passes.
	 */
	realTime?: () => number;
}

/**
 * A simulated microcontroller that you wire simulated chips to, so that an app can run and be tested without hardware.
 */
export class Simulator {
	/**
	 * The ECMA-419 `device` whose buses and pins lead to the attached chips, as in `communication: device.I2C.default`.
	 */
	readonly device: Device;
	readonly #wires = new Wires();
	readonly #claims: Claims = new Map();

	/**
	 * Makes a board with no chips on it. All simulators share one clock, so this cancels every timer: use one at a
	 * time.
	 */
	constructor({ realTime }: SimulatorOptions = {}) {
		reboot(realTime);
		this.device = makeDevice(this.#wires, this.#claims);
	}

	/**
	 * Wires a simulated chip or other device to the board, and returns it. By default it is on I2C, at its own address.
	 */
	attach<T extends DeviceModel>(chip: T, wiring: Wiring = {}): T {
		this.#wires.attach(chip, wiring);
		return chip;
	}

	/** @internal */
	get wiring(): ReadonlyMap<DeviceModel, Wiring> {
		return this.#wires.chips;
	}

	/** @internal */
	nameOf(chip: DeviceModel): string {
		return this.#wires.nameOf(chip);
	}

	/** @internal Keeps the memory level while an app writes in an endless loop. */
	limitLog(length: number): void {
		this.#wires.longestLog = length;
	}

	/** @internal */
	listen(listener: Listener): void {
		this.#wires.onTransaction = listener;
	}

	/** The time on the simulator's clock, in ms, with a fraction. A new `Simulator` does not set it back to 0. */
	get now(): number {
		return now();
	}

	/**
	 * Lets `ms` milliseconds pass, 0 or more, and runs the timers and pin callbacks on the way. Returns whether a timer
	 * is still waiting.
	 */
	advance(ms: number): boolean {
		if (!(ms >= 0 && ms < Infinity)) throw new RangeError(`advance takes a time in ms, not ${ms}`);
		return advance(ms);
	}

	/** Every transaction on the buses since the last `takeTraffic()`, the oldest first. */
	get log(): readonly Transaction[] {
		return this.#wires.log;
	}

	/** Returns the totals of the transactions in `log`, and empties it. */
	takeTraffic(): Traffic {
		const log = this.#wires.log.splice(0);
		return {
			transactions: log.length,
			bytes: log.reduce((sum, entry) => sum + entry.bytes.length, 0),
			wireTime: log.reduce((sum, entry) => sum + entry.wireTime, 0),
		};
	}

	/**
	 * A message for every misuse of a chip so far, such as a read of a write-only one. Most were also thrown by the
	 * call that made them.
	 */
	get violations(): readonly string[] {
		return this.#wires.violations;
	}

	/** The pins and I2C addresses that are open, as in "pin 21" and "address 0x54". */
	get inUse(): string[] {
		return [...new Set([...this.#claims.values()].flatMap(claim => claim.names))];
	}

	/** Returns a pin's level now, 0 or 1. A pin that nothing drives or pulls down is 1. */
	level(pin: number): number {
		return this.#wires.read(pin);
	}

	/**
	 * Holds a pin at 0 or 1 from outside, as a key or a resistor does. If the app has opened the pin as an output, the
	 * app wins.
	 */
	drive(pin: number, level: number): void {
		if (!Number.isInteger(pin) || (level !== 0 && level !== 1))
			throw new RangeError(`drive takes a pin number and a level of 0 or 1, not ${pin} and ${level}`);
		this.#wires.drive("board", pin, level);
	}

	/**
	 * Simulates a screen's driver that sends in the background.
	 * It returns at once, and the bytes go to whichever chip is selected at the SPI bus's next call or flush.
	 */
	startDMA(bytes: Uint8Array): void {
		this.#wires.startDMA(bytes.slice());
	}

	/** Makes one transaction fail, by default the next one at its first byte. */
	fail({ after = 0, byte = 0, delivered = false }: Fault = {}): void {
		this.#wires.fault = { after, byte, delivered };
	}

	/** Cancels a `fail()` that has not yet happened, and returns whether there was one. */
	heal(): boolean {
		const waiting = !!this.#wires.fault;
		this.#wires.fault = undefined;
		return waiting;
	}

	/**
	 * Calls `look` after every byte on a bus, so that a test can see what the LEDs show part-way. Call it with no
	 * argument to stop.
	 */
	watch(look?: () => void): void {
		this.#wires.onByte = look;
	}
}
