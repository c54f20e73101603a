/** A use of a chip that its datasheet forbids or leaves undefined. */
export class Violation extends Error {
	override name = "Violation";
}

export function hex(value: number): string {
	return `${value.toString(16).toUpperCase().padStart(2, "0")}h`;
}

/** The microcontroller pins that a chip is wired to. */
export interface Wiring {
	/** The 7-bit I2C address, by default the chip's lowest. */
	address?: number;
	/** Puts the chip on SPI. */
	select?: number;
	shutdown?: number;
	reset?: number;
	mark?: number;
}

/** A chip model: what its LEDs show, and underneath, its side of the wires. */
export default abstract class Chip {
	abstract readonly part: string;
	abstract readonly length: number;
	/** False for a chip that is missing: it answers nothing, and keeps its registers. */
	connected = true;
	/** @internal */
	abstract readonly addresses: readonly number[];
	/** @internal The wires that it has besides I2C. */
	readonly pins: readonly string[] = ["shutdown"];
	/** @internal Drives V_BM. */
	onMark?: (level: number) => void;
	/** The level of SDB. */
	protected enabled = true;
	/** The register that the next byte goes to. */
	protected pointer?: number;

	/** The share of its full light that an LED gives now, 0 to 1. */
	abstract light(channel: number): number;
	/** An output's average current now, in mA. */
	abstract current(channel: number): number;
	/** The supply drops and returns, so every register is at its default. */
	abstract powerLoss(): void;

	get currents(): number[] {
		return Array.from({ length: this.length }, (_, channel) => this.current(channel));
	}

	get totalCurrent(): number {
		return this.currents.reduce((sum, current) => sum + current);
	}

	/** @internal */
	pin(name: "shutdown" | "reset" | "select", level: number): void {
		if (name === "shutdown")
			this.enabled = !!level;
	}

	/** @internal The bus clock moves, for this chip or another. */
	clock?(): void;
	/** @internal One byte on SPI. */
	exchange?(byte: number): number;

	/**
	 * @internal An I2C start with this chip's address. Returns the acknowledge. No datasheet promises that a chip
	 * listens while SDB is low, so none does.
	 */
	start(reading: boolean): boolean {
		if (!reading)
			this.pointer = undefined;
		return this.enabled;
	}

	/** @internal Returns the acknowledge. */
	receive(byte: number): boolean {
		if (this.pointer !== undefined)
			return this.store(this.pointer++, byte) !== false;
		this.pointer = byte;
		return true;
	}

	/** @internal */
	transmit(): number {
		return this.refuse("it is write-only, and a read can hang the bus");
	}

	protected abstract store(register: number, value: number): boolean | void;

	protected checkBits(register: number, value: number, defined: number | undefined): void {
		if (defined === undefined)
			this.refuse(`a write to ${hex(register)}, where there is no register to write`);
		if (value & ~defined)
			this.refuse(`${hex(value)} sets a reserved bit of register ${hex(register)}`);
	}

	protected checkChannel(channel: number): void {
		if (!Number.isInteger(channel) || channel < 0 || channel >= this.length)
			throw new RangeError(`${this.part} has channels 0 to ${this.length - 1}, not ${channel}`);
	}

	protected refuse(problem: string): never {
		throw new Violation(`${this.part}: ${problem}`);
	}
}
