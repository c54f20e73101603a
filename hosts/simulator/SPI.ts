import IO, { need, view, type Bytes, type Claims, type IOOptions } from "./IO";
import type Wires from "./Wires";

/** The options of `new device.io.SPI()`. It needs `out`, `in` or both. */
export interface SPIOptions extends IOOptions {
	/** The number of the clock pin (SCK), from 0 to 63. */
	clock: number;
	/** The number of the pin on which the microcontroller sends (MOSI), from 0 to 63. */
	out?: number;
	/**
	 * The number of the pin on which the microcontroller receives (MISO), from 0 to 63. Without it, every byte reads as
	 * 0.
	 */
	in?: number;
	/** The number of the chip select pin, from 0 to 63. Give `active` with it, or the simulator records a violation. */
	select?: number;
	/** The level of the `select` pin that selects the chip: 0 (the default) or 1. */
	active?: number;
	/** The clock rate in Hz, from 1 to 40,000,000. */
	hz: number;
	/** The SPI mode, which sets the clock's polarity and phase, from 0 (the default) to 3. */
	mode?: number;
}

/** A simulated SPI connection, as `device.io.SPI` opens it. */
export class SPI extends IO {
	readonly #options: SPIOptions;

	/** @internal */
	constructor(wires: Wires, claims: Claims, options: SPIOptions) {
		need("hz", options.hz, 1, 40_000_000);
		need("mode", options.mode ?? 0, 0, 3);
		const given = (["out", "in", "select"] as const).filter(name => name in options);
		if (!given.includes("out") && !given.includes("in")) throw new Error("in or out required");
		super(wires, claims, options, "buffer", {
			clock: options.clock,
			...Object.fromEntries(given.map(name => [name, options[name]])),
		});
		this.#options = { ...options };
		if (options.select !== undefined && options.active === undefined)
			wires.violations.push("SPI: select without active, which older SDKs take as active high");
	}

	/** Selects the chip and sends the bytes of `buffer`. */
	write(buffer: Bytes): void {
		this.#exchange(view(buffer));
	}

	/** Sends the bytes of `buffer`, and replaces them with the bytes that come back. */
	transfer(buffer: Bytes): void {
		const bytes = view(buffer);
		bytes.set(this.#exchange(bytes));
	}

	/** Fills `buffer` from the chip. Given a number, it returns that many bytes in a new buffer. */
	read(buffer: Bytes | number): ArrayBufferLike | undefined {
		const bytes = view(buffer);
		this.transfer(bytes);
		return typeof buffer === "number" ? bytes.buffer : undefined;
	}

	/** Waits until all bytes are sent. The chip stays selected until this is called with `true`. */
	flush(deselect?: boolean): void {
		const wires = this.wires;
		const { select, active = 0 } = this.#options;
		wires.finishDMA();
		if (deselect && select !== undefined) wires.drive("output", select, 1 - active);
	}

	/** Deselects the chip and releases the pins. */
	override close(): void {
		if (this.isOpen) this.flush(true);
		super.close();
	}

	#exchange(bytes: Uint8Array): Uint8Array {
		const { select, active = 0, hz, mode = 0 } = this.#options;
		this.wires.finishDMA();
		if (select !== undefined) this.wires.drive("output", select, active);
		const back = this.wires.spi(hz, mode, bytes, this.#options.in);
		if (!back) throw new Error("transfer failed");
		return "in" in this.#options ? back : back.fill(0);
	}
}
