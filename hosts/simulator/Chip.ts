import DeviceModel from "./DeviceModel";
import { hex } from "./words";

/** A simulated LED chip. A test reads from it what the LEDs show. */
export default abstract class Chip extends DeviceModel {
	/** The number of channels, which are the chip's outputs and are counted from 0. */
	abstract readonly length: number;
	/** @internal */
	override readonly pins: readonly string[] = ["shutdown"];
	/** @internal The channels that have an LED. A preview takes them from its scene, and by default all have one. */
	populated?: ReadonlySet<number>;
	/** Whether SDB, the input that shuts the chip down when low, is high. It is `true` at first. */
	protected enabled = true;

	/**
	 * The chip's state: "on", "standby" if a register has shut it down, or "sleep" if its shutdown pin is low or it was
	 * told to sleep.
	 */
	abstract readonly power: "on" | "standby" | "sleep";
	/** Returns how brightly a channel's LED shines now, from 0 (dark) to 1 (full). */
	abstract light(channel: number): number;
	/** Returns a channel's average current now, in mA. */
	abstract current(channel: number): number;
	/** Simulates a supply that drops and comes back, so that every register returns to its default. */
	abstract powerLoss(): void;

	/** The average current of each channel now, in mA. */
	get currents(): number[] {
		return Array.from({ length: this.length }, (_, channel) => this.current(channel));
	}

	/** The average current of all channels together now, in mA. */
	get totalCurrent(): number {
		return this.currents.reduce((sum, current) => sum + current);
	}

	/** @internal For each channel, the duty that its LED shows and its current in µA. */
	outputs(): { duties: number[]; microamps: number[] } {
		const microamps = this.currents.map(current => Math.round(1000 * current));
		return { duties: microamps.map((_, channel) => Math.round(255 * this.light(channel))), microamps };
	}

	/** @internal Whether the chip's light changes with time alone. */
	get animating(): boolean {
		return false;
	}

	/** @internal */
	override pin(name: "shutdown" | "reset" | "select", level: number): void {
		if (name === "shutdown") this.enabled = !!level;
	}

	/**
	 * Called when an I2C transaction addresses the chip. Returns whether it answers, which it never does while its
	 * shutdown pin is low.
	 */
	override start(reading: boolean): boolean {
		// No datasheet promises that a chip listens while SDB is low, so no simulated chip does.
		return super.start(reading) && this.enabled;
	}

	/** Throws a violation, since the chip cannot be read. */
	protected override load(): number {
		return this.refuse("it is write-only, and a read can hang the bus");
	}

	/** Returns the bits of `value` that the mask `defined` has, and reports a violation if any other bit is set. */
	protected takeBits(register: number, value: number, defined: number): number {
		if (value & ~defined) this.complain(`${hex(value)} sets a reserved bit of register ${hex(register)}`);
		return value & defined;
	}

	/** @internal */
	protected hasLED(channel: number): boolean {
		return this.populated?.has(channel) ?? true;
	}

	/** Throws a `RangeError` unless `channel` is an integer from 0 to `length` - 1. */
	protected checkChannel(channel: number): void {
		if (!Number.isInteger(channel) || channel < 0 || channel >= this.length)
			throw new RangeError(`${this.part} has channels 0 to ${this.length - 1}, not ${channel}`);
	}
}
