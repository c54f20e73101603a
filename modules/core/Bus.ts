import type { Communication, Digital, DigitalClass, IO, Pin, Writer } from "./io";
import { copyRun } from "./loops";
import { checkPin, checkWiring, explain, explainOpen, placeOf, type BusOptions, type Wiring } from "./wiring";

/**
 * On I2C, runs of changed bytes that are at most this many bytes apart are sent as one. Each transaction takes an
 * address and a register byte, and the interpreter and ESP-IDF spend as long on it as the wire does on 10 bytes more.
 */
export const I2C_GAP = 12;

/** The options that open a pin as an output that starts high, for an active-low input of the chip. */
export function asOutput(pin: Pin): Pin {
	return { mode: (pin.io as DigitalClass).Output, initialValue: 1, ...pin };
}

/** One chip's IO: its bus, for register writes, and its pins. All are released together. */
export default class Bus<T extends Writer = Writer> {
	/** The part's name with its address or select pin, for error messages. */
	readonly name: string;
	readonly io: T;
	readonly shutdown?: Digital;
	/** The SNLED2735's reset pin (SYSRST) or the SN3193's mark pin (V_BM). */
	#otherPin?: Digital;
	/** The bytes of one write: a header (on SPI only), the register's number, and the data. */
	readonly #packet: Uint8Array<ArrayBuffer>;
	/** Where the register's number is in the packet: 0 on I2C, and 1 on SPI. */
	readonly #register: number;
	/** Whether a write that failed has left the packet's buffer short. */
	#isShrunk = false;

	/** `longest` is the size of the largest array that a run is taken from. */
	constructor(options: BusOptions, wiring: Wiring, longest: number) {
		const communication = checkWiring(options, wiring);
		checkPin("shutdown", options.shutdown);
		this.name = `${wiring.part} at ${placeOf(communication, wiring)}`;
		this.#register = wiring.addresses ? 0 : 1;
		const size = this.#register + 1 + longest;
		this.#packet = new Uint8Array(new ArrayBuffer(size, { maxByteLength: size }));
		this.io = this.#open("communication", communication);
		this.shutdown = options.shutdown && this.#open("shutdown", asOutput(options.shutdown));
	}

	/** Opens the one pin that a chip may have besides its shutdown pin. */
	openPin(name: string, pin: Pin): Digital {
		this.#otherPin = this.#open<Digital>(name, pin);
		return this.#otherPin;
	}

	/** Sets the first byte of the following packets, on SPI. */
	setHeader(header: number): void {
		this.#packet[0] = header;
	}

	write(register: number, value: number): void {
		const data = this.#register + 1;
		this.#packet[data] = value;
		this.writeRun(register, this.#packet, data, data + 1);
	}

	/** Writes the bytes from `start` up to `end`, from `register` on. */
	writeRun(register: number, bytes: Uint8Array, start: number, end: number): void {
		const packet = this.#packet;
		const buffer = packet.buffer;
		const data = this.#register + 1;
		if (this.#isShrunk) buffer.resize(buffer.maxByteLength);
		packet[data - 1] = register;
		copyRun(packet, data, bytes, start, end);
		// IO sends a whole buffer. A `subarray` would allocate, and shrinking the buffer for a moment does not.
		this.#isShrunk = true;
		buffer.resize(data + end - start);
		this.io.write(buffer);
		buffer.resize(buffer.maxByteLength);
		this.#isShrunk = false;
	}

	/** For a constructor whose chip did not answer: releases everything, and makes the error say what to check. */
	abandon(error: unknown): Error {
		this.close();
		const wires = this.#register
			? "the select pin, MISO, MSEL, and whether it answers at hz: 2_000_000"
			: "the address, SDA and SCL, and their pull-ups";
		return explain(error, this.name, "no answer", `Check its supply, that SDB is high, ${wires}`);
	}

	close(): void {
		for (const io of [this.#otherPin, this.shutdown, this.io]) {
			try {
				io?.close();
			} catch {
				/* the rest must still be released */
			}
		}
	}

	/** Opens a bus or a pin. On failure it releases all that was opened before, and throws. */
	#open<U extends IO>(name: string, options: Communication): U {
		try {
			return new (options.io as new (options: object) => U)(options);
		} catch (error) {
			this.close();
			throw explainOpen(error, this.name, name, options);
		}
	}
}
