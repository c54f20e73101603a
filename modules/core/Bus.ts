import { check, refuse } from "./check";
import type { Communication, Digital, DigitalClass, IO, Pin, Writer } from "./io";

export interface BusOptions {
	communication: Communication;
	/** Allows an `hz` above the chip's limit. */
	overclock?: boolean;
}

const hex = (address: number): string => "0x" + address.toString(16);

/** One chip's IO: its bus, for register writes, and its pins. All are released together. */
export default class Bus {
	/** The part and its place, for messages. */
	declare readonly name: string;
	declare readonly io: Writer;
	/** The outgoing packet. */
	declare readonly bytes: Uint8Array<ArrayBuffer>;
	declare private readonly opened: IO[];

	/** `addresses` has the default first. A chip on SPI has none. */
	constructor(options: BusOptions, name: string, size: number, max: number, addresses?: readonly number[]) {
		const communication = { ...options?.communication }, address = communication.address ??= addresses?.[0] as number;
		check("hz without overclock", communication.hz ??= max, 1, options?.overclock ? Infinity : max);
		if (addresses && !addresses.includes(check("address", address, 0, 255)))
			throw new RangeError("address must be the 7-bit " + (addresses.includes(address >> 1) ? hex(address >> 1) : addresses.map(hex)) + ", not " + hex(address));
		this.name = name + " at " + (addresses ? hex(address) : "select " + communication.select);
		this.bytes = new Uint8Array(new ArrayBuffer(size, { maxByteLength: size }));
		this.opened = [];
		this.io = this.open("communication", communication);
	}

	open<T extends IO>(name: string, options: Communication): T {
		try {
			if (typeof options.io !== "function")
				refuse("io", options.io, "an IO class");
			return this.opened[this.opened.length] = new (options.io as new (options: object) => T)(options);
		}
		catch (error) {
			throw this.fail(name, error as Error);
		}
	}

	/** An active-low input of the chip, opened high. */
	output(name: string, options: Pin | undefined): Digital | undefined {
		return options === undefined ? options : this.open(name, { mode: (options.io as DigitalClass)?.Output, initialValue: 1, ...options });
	}

	/** Writes one byte, or a run of `value`. The data goes `at` bytes into the packet, after the register. */
	write(register: number, value: number | Uint8Array, start = 0, end = 1, at = 1): void {
		const bytes = this.bytes, buffer = bytes.buffer;
		if (value instanceof Uint8Array)
			bytes.set(value, at);
		else
			bytes[at] = value;
		bytes.copyWithin(at, at + start, at + end)[at - 1] = register;
		// IO sends a whole buffer. A `subarray` would allocate, and shrinking does not.
		buffer.resize(at + end - start);
		try {
			this.io.write(buffer);
		}
		finally {
			buffer.resize(buffer.maxByteLength);
		}
	}

	/** For a constructor: releases everything, and says in the error which chip it is about. */
	fail(name: string, error: Error): Error {
		this.close();
		error.message = this.name + ", " + name + ": " + error.message;
		return error;
	}

	close(): void {
		while (this.opened.length) {
			try {
				this.opened.pop()!.close();
			}
			catch { /* the rest must still be released */ }
		}
	}
}
