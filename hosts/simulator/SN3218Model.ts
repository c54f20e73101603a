import Chip from "./Chip";
import type { RegisterGroup } from "./words";

const GROUPS: readonly RegisterGroup[] = [
	{ first: 0x00, name: "shutdown", meaning: value => (value & 1 ? "run" : "shut down") },
	{ first: 0x01, name: "PWM", count: 18 },
	{ first: 0x13, name: "LED control", count: 3 },
	{ first: 0x16, name: "update" },
	{ first: 0x17, name: "reset" },
];

/** The options of `new SN3218Model()`. */
interface SN3218ModelOptions {
	/**
	 * The resistor on the R_EXT pin, which sets the LEDs' full current, in ohms. The default is 3300, which gives 23
	 * mA.
	 */
	resistor?: number;
}

/** A simulated SN3218, SN3218A or IS31FL3218, with 18 channels, at I2C address 0x54. */
export default class SN3218Model extends Chip {
	/** The chip's name in messages, "SN3218". */
	override readonly part: string = "SN3218";
	readonly length: number = 18;
	/** @internal */
	override readonly addresses: readonly number[] = [0b1010_1000 >> 1];
	/** @internal */
	override readonly registerGroups: readonly RegisterGroup[] = GROUPS;
	/**
	 * The registers 0x00 to 0x15, as they were written. The LEDs follow them at the next write to the update register,
	 * 0x16.
	 */
	readonly registers: Uint8Array = new Uint8Array(0x16);
	readonly #latched = new Uint8Array(0x16);
	readonly #maximum: number;
	#stored = 0;

	/** Makes a chip that has just been powered, and so is dark. Give it to a simulator's `attach()`. */
	constructor({ resistor = 3300 }: SN3218ModelOptions = {}) {
		super();
		this.#maximum = ((58.5 * 1.3) / resistor) * 1000;
	}

	get power(): "on" | "standby" | "sleep" {
		return !this.enabled ? "sleep" : this.registers[0] ? "on" : "standby";
	}

	light(channel: number): number {
		this.checkChannel(channel);
		const on = this.power === "on" && (this.#latched[0x13 + Math.floor(channel / 6)] >> (channel % 6)) & 1;
		return on && this.hasLED(channel) ? this.#latched[1 + channel] / 255 : 0;
	}

	current(channel: number): number {
		return (this.#maximum * this.light(channel) * 255) / 256;
	}

	powerLoss(): void {
		this.registers.fill(0);
		this.#latched.fill(0);
	}

	override start(reading: boolean): boolean {
		this.#stored = 0;
		return super.start(reading);
	}

	protected override store(register: number, value: number): void {
		const inBurst = this.#stored++ > 0;
		if (register === 0x16) this.#latched.set(this.registers);
		else if (register === 0x17) {
			this.powerLoss();
			if (inBurst) this.complain("a burst ran past 16h into the reset register, and the chip has reset");
		} else if (register < 0x16)
			this.registers[register] = this.takeBits(
				register,
				value,
				register === 0 ? 0x01 : register <= 0x12 ? 0xff : 0x3f,
			);
		else super.store(register, value);
	}
}
