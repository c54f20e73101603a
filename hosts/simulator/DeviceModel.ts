import { describeRun, hex, type RegisterGroup } from "./words";

/** A use of a chip that its datasheet forbids or leaves undefined. */
export class Violation extends Error {
	override name = "Violation";
}

/** The address of a simulated device, and the numbers of the microcontroller's pins that it is wired to. */
export interface Wiring {
	/**
	 * The 7-bit I2C address. The default is the one given to the model's constructor, or for an LED chip, the lowest
	 * that it can have.
	 */
	address?: number;
	/**
	 * The data pin (SDA) of its I2C bus. Give it together with `clock`. Without them the device is on every I2C bus.
	 */
	data?: number;
	/** The clock pin (SCL) of its I2C bus. Give it together with `data`. */
	clock?: number;
	/** The chip select pin, which puts the chip on SPI. By default it is on I2C. */
	select?: number;
	/** The pin that is wired to SDB, the input that shuts the chip down when low. By default SDB is tied high. */
	shutdown?: number;
	/** The pin that is wired to SYSRST, the SNLED2735's reset input. By default it is not connected. */
	reset?: number;
	/**
	 * The pin that is wired to V_BM, the SN3193's output that signals the phases of a breath. By default it is not
	 * connected.
	 */
	mark?: number;
}

/** The options of a `DeviceModel` or a `RegisterModel`. */
interface DeviceOptions {
	/** The 7-bit I2C address, from 0 to 127. Without it, give the address to `attach()`. */
	address?: number;
}

/**
 * The base class for a simulated I2C device of your own. Override `store` and `load` for one with numbered registers,
 * where a write's first byte names the register, or `start`, `receive` and `transmit` for any other.
 */
export default abstract class DeviceModel {
	/** The device's name in messages, by default the name of its class. */
	readonly part: string = this.constructor.name;
	/**
	 * Set this to `false` to unplug the device. It then answers nothing, and keeps its registers. The default is
	 * `true`.
	 */
	connected = true;
	/** @internal The only addresses that the device can have. Only the LED chips set this. */
	readonly addresses?: readonly number[];
	/** @internal */
	readonly defaultAddress?: number;
	/** @internal The names of the device's pins besides those of I2C. */
	readonly pins: readonly string[] = [];
	/** @internal The datasheet's names for the registers. */
	readonly registerGroups: readonly RegisterGroup[] = [];
	/** @internal Called with the level of V_BM, the SN3193's breathing mark output. */
	onMark?: (level: number) => void;
	/** The number of the register that the next byte is for, or `undefined` until a write has named one. */
	protected pointer?: number;
	#violation?: Violation;

	/** Makes a device, which is on no bus until you give it to a simulator's `attach()`. */
	constructor({ address }: DeviceOptions = {}) {
		this.defaultAddress = address;
	}

	/** Called when a read or a write addresses this device. Returns whether the device acknowledges it. */
	start(reading: boolean): boolean {
		if (!reading) this.pointer = undefined;
		return true;
	}

	/** Called with each byte that the microcontroller writes. Returns whether the device acknowledges it. */
	receive(byte: number): boolean {
		if (this.pointer !== undefined) return this.store(this.pointer++, byte) !== false;
		this.pointer = byte;
		return true;
	}

	/** Called for each byte that the microcontroller reads. Returns that byte, from 0 to 255. */
	transmit(): number {
		this.pointer ??= 0;
		return this.load(this.pointer++) & 0xff;
	}

	/**
	 * Called with each byte that is written to a register. Return `false` not to acknowledge it. By default it reports
	 * a violation.
	 */
	protected store(register: number, value: number): boolean | void {
		this.complain(`a write of ${hex(value)} to ${hex(register)}, where there is no register to write`);
	}

	/** Called for each read of a register, and returns its byte, from 0 to 255. By default it throws a violation. */
	protected load(register: number): number {
		return this.refuse(`a read of ${hex(register)}, where there is no register to read`);
	}

	/**
	 * Reports a violation, which is a misuse of the device. The transaction goes on, and its first violation is thrown
	 * at its end.
	 */
	protected complain(problem: string): void {
		this.#violation ??= new Violation(`${this.part}: ${problem}`);
	}

	/** Reports a violation, which is a misuse of the device, and throws at once to end the transaction. */
	protected refuse(problem: string): never {
		this.complain(problem);
		throw this.takeViolation();
	}

	/** @internal A transaction that has just ended, without its I2C address bytes, in the datasheet's words. */
	describeTransaction([register, ...values]: number[], read?: number[]): string {
		if (register === undefined) return read ? "read" : "probe";
		return `${read ? "read " : ""}${describeRun(this.registerGroups, register, read ?? values)}`;
	}

	/** @internal */
	takeViolation(): Violation | undefined {
		const violation = this.#violation;
		this.#violation = undefined;
		return violation;
	}

	/** @internal */
	pin?(name: "shutdown" | "reset" | "select", level: number): void;
	/** @internal Called when a transaction begins on the device's bus, whichever device it is for. */
	clock?(): void;
	/** @internal As `describeTransaction`, with all the bytes that went each way. */
	describeExchange?(sent: number[], back: number[]): string;
	/** @internal Takes one byte on SPI, and returns the byte that the device sends back. */
	exchange?(byte: number): number;
}
