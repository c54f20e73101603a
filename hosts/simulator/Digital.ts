import { Timer, type Alarm } from "./clock";
import IO, { need, type Claims, type IOOptions } from "./IO";
import type Wires from "./Wires";

/** The options of `new device.io.Digital()`. */
export interface DigitalOptions extends IOOptions {
	/** The pin's number, from 0 to 63. */
	pin: number;
	/**
	 * Whether the pin is an input or an output: one of the class's constants, such as `Digital.InputPullUp` or
	 * `Digital.Output`.
	 */
	mode: number;
	/** The value that an output starts with: 0 (the default) or 1. */
	initialValue?: number;
	/** With `true`, the value 1 stands for a low pin and 0 for a high one. The default is `false`. */
	activeLow?: boolean;
	/**
	 * Which changes call `onReadable`, which needs this option: `Digital.Rising`, `Digital.Falling`, or their sum for
	 * both.
	 */
	edge?: number;
	/** Called after an input has changed as `edge` says. Changes that come while the app is busy make one call. */
	onReadable?(this: Digital): void;
}

/** A simulated digital pin, as `device.io.Digital` opens it. */
export class Digital extends IO {
	/** The `mode` of a plain input. In the simulator it is high while nothing drives it. */
	static readonly Input = 0;
	/** The `mode` of an input that is high while nothing drives it. */
	static readonly InputPullUp = 1;
	/** The `mode` of an input that is low while nothing drives it. */
	static readonly InputPullDown = 2;
	/**
	 * The `mode` of an input with both a pull-up and a pull-down. In the simulator it is high while nothing drives it.
	 */
	static readonly InputPullUpDown = 3;
	/** The `mode` of an output. */
	static readonly Output = 8;
	/** The `mode` of an open-drain output. The simulator treats it as a plain output. */
	static readonly OutputOpenDrain = 9;
	/** The `edge` for a change from 0 to 1. */
	static readonly Rising = 1;
	/** The `edge` for a change from 1 to 0. */
	static readonly Falling = 2;
	readonly #pin: number;
	readonly #output: boolean;
	readonly #invert: number;
	#pending?: Alarm;

	/** @internal */
	constructor(wires: Wires, claims: Claims, options: DigitalOptions) {
		const { pin, mode, edge = 0, onReadable } = options;
		if (![0, 1, 2, 3, 8, 9].includes(mode)) throw new RangeError(`invalid mode: ${mode}`);
		if (onReadable) need("edge", edge, 1, 3);
		super(wires, claims, options, "number", { pin });
		this.#pin = pin;
		this.#output = mode >= Digital.Output;
		this.#invert = +!!options.activeLow;
		if (mode === Digital.InputPullDown) wires.drive("pull", pin, 0);
		if (this.#output) this.write(options.initialValue ?? 0);
		else if (onReadable) {
			// The callback waits until the program is idle, and edges that come before then make one call.
			wires.listeners.set(pin, level => {
				if (edge & (level ^ this.#invert ? Digital.Rising : Digital.Falling)) {
					this.#pending ??= Timer.set(() => {
						wires.read(pin); // the edges until now belong to this call
						this.#pending = undefined;
						onReadable.call(this);
					});
				}
			});
		}
	}

	/** Returns an input's value, 0 or 1. It throws for an output. */
	read(): number {
		if (this.#output) throw new Error("can't read output");
		return this.wires.read(this.#pin) ^ this.#invert;
	}

	/** Sets an output to 0 or 1. It throws for an input. */
	write(value: number): void {
		if (!this.#output) throw new Error("can't write input");
		this.wires.drive("output", this.#pin, (value ? 1 : 0) ^ this.#invert);
	}

	/** Releases the pin, which then goes high unless something else drives it. */
	override close(): void {
		if (this.isOpen) {
			// As on ESP32, the pin's pull-up takes over.
			this.wires.listeners.delete(this.#pin);
			this.wires.drive("pull", this.#pin);
			this.wires.drive("output", this.#pin);
		}
		Timer.clear(this.#pending);
		super.close();
	}
}
