import { Timer, type Alarm } from "./clock";
import IO, { need, type Claims, type IOOptions } from "./IO";
import type Wires from "./Wires";

export interface DigitalOptions extends IOOptions {
	pin: number;
	mode: number;
	initialValue?: number;
	activeLow?: boolean;
	edge?: number;
	onReadable?(this: Digital): void;
}

export class Digital extends IO {
	static readonly Input = 0;
	static readonly InputPullUp = 1;
	static readonly InputPullDown = 2;
	static readonly InputPullUpDown = 3;
	static readonly Output = 8;
	static readonly OutputOpenDrain = 9;
	static readonly Rising = 1;
	static readonly Falling = 2;
	readonly #pin: number;
	readonly #output: boolean;
	readonly #invert: number;
	#pending?: Alarm;

	constructor(wires: Wires, claims: Claims, options: DigitalOptions) {
		const { pin, mode, edge = 0, onReadable } = options;
		if (![0, 1, 2, 3, 8, 9].includes(mode))
			throw new RangeError(`invalid mode: ${mode}`);
		if (onReadable)
			need("edge", edge, 1, 3);
		super(wires, claims, options, "number", { pin });
		this.#pin = pin;
		this.#output = mode >= Digital.Output;
		this.#invert = +!!options.activeLow;
		if (mode === Digital.InputPullDown)
			wires.drive("pull", pin, 0);
		if (this.#output)
			this.write(options.initialValue ?? 0);
		else if (onReadable) {
			// The callback waits until the program is idle, and edges that come before then make one call.
			wires.listeners.set(pin, level => {
				if (edge & (level ^ this.#invert ? Digital.Rising : Digital.Falling)) {
					this.#pending ??= Timer.set(() => {
						wires.read(pin);	// the edges until now belong to this call
						this.#pending = undefined;
						onReadable.call(this);
					});
				}
			});
		}
	}

	read(): number {
		if (this.#output)
			throw new Error("can't read output");
		return this.wires.read(this.#pin) ^ this.#invert;
	}

	write(value: number): void {
		if (!this.#output)
			throw new Error("can't write input");
		this.wires.drive("output", this.#pin, (value ? 1 : 0) ^ this.#invert);
	}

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
