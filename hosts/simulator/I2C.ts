import { Timer } from "./clock";
import IO, { need, view, type Bytes, type Claims, type IOOptions } from "./IO";
import type { default as Wires, I2CPort } from "./Wires";

/** The options of `new device.io.I2C()` and `new device.io.SMBus()`. */
export interface I2COptions extends IOOptions, I2CPort {}

/** A simulated connection to one device on an I2C bus, as `device.io.I2C` opens it. */
export class I2C extends IO {
	readonly #port: I2CPort;

	/** @internal */
	constructor(wires: Wires, claims: Claims, options: I2COptions) {
		const hz = need("hz", options.hz, 1, 20_000_000);
		const address = need("address", options.address, 0, 127);
		super(wires, claims, options, "buffer", { data: options.data, clock: options.clock }, address);
		this.#port = { data: options.data, clock: options.clock, hz, address };
	}

	/**
	 * Sends the bytes and then a stop, as on ESP32, and throws if they are not acknowledged.
	 * An empty write only looks for the device, and returns 1 if it is missing.
	 */
	write(buffer: Bytes): 1 | undefined {
		const bytes = view(buffer);
		if (this.wires.i2c(this.#port, bytes)) return;
		if (bytes.length) throw new Error("write failed");
		return 1;
	}

	/**
	 * Fills `buffer` from the device and returns the number of bytes. Given a number, it returns that many bytes in a
	 * new buffer.
	 */
	read(buffer: Bytes | number): ArrayBufferLike | number {
		return this.#read("read", undefined, buffer);
	}

	/** Sends `out` and then reads as `read()` does, in one transaction. */
	writeRead(out: Bytes, buffer: Bytes | number): ArrayBufferLike | number {
		return this.#read("writeRead", view(out), buffer);
	}

	#read(name: string, out: Uint8Array | undefined, buffer: Bytes | number): ArrayBufferLike | number {
		const into = view(buffer);
		if (!this.wires.i2c(this.#port, out, into)) throw new Error(`${name} failed`);
		return typeof buffer === "number" ? into.buffer : into.length;
	}
}

/** Called when an asynchronous call has finished, with its error, or with `null` and its result. */
type Done = (error: unknown, result?: unknown) => void;

/**
 * A simulated asynchronous I2C connection. Its calls run once the app is idle, and only their callback is told of an
 * error.
 */
export class AsyncI2C {
	readonly #io: I2C;

	/** @internal */
	constructor(io: I2C) {
		this.#io = io;
	}

	/** Sends a copy of the bytes once the app is idle, and then calls `done`. */
	write(buffer: Bytes, done?: Done): void {
		const bytes = view(buffer).slice();
		this.#queue(() => this.#io.write(bytes), done);
	}

	/** Reads into `buffer`, or that number of bytes, once the app is idle, and then calls `done` with the result. */
	read(buffer: Bytes | number, done?: Done): void {
		this.#queue(() => this.#io.read(buffer), done);
	}

	/** Releases the pins and the address after the calls that are waiting, and then calls `done`. */
	close(done?: Done): void {
		this.#queue(() => this.#io.close(), done);
	}

	#queue(call: () => unknown, done?: Done): void {
		Timer.set(() => {
			let result;
			try {
				result = call();
			} catch (error) {
				return done?.call(this, error);
			}
			done?.call(this, null, result);
		});
	}
}

/** A simulated I2C connection with calls that read and write a device's registers, as `device.io.SMBus` opens it. */
export class SMBus extends I2C {
	/** Returns the byte in a register, from 0 to 255. */
	readUint8(register: number): number {
		return this.#read(register, 1).getUint8(0);
	}

	/**
	 * Returns two bytes from `register` on, as a number from 0 to 65,535. The low byte is first unless `bigEndian` is
	 * `true`.
	 */
	readUint16(register: number, bigEndian = false): number {
		return this.#read(register, 2).getUint16(0, !bigEndian);
	}

	/**
	 * Fills `buffer` from `register` on and returns the number of bytes. Given a number, it returns that many bytes in
	 * a new buffer.
	 */
	readBuffer(register: number, buffer: Bytes | number): ArrayBufferLike | number {
		return this.writeRead(Uint8Array.of(register), buffer);
	}

	/** Writes a byte, from 0 to 255, to a register. */
	writeUint8(register: number, value: number): void {
		this.writeBuffer(register, Uint8Array.of(value));
	}

	/**
	 * Writes a number from 0 to 65,535 as two bytes from `register` on. The low byte is first unless `bigEndian` is
	 * `true`.
	 */
	writeUint16(register: number, value: number, bigEndian = false): void {
		this.writeBuffer(register, bigEndian ? Uint8Array.of(value >> 8, value) : Uint8Array.of(value, value >> 8));
	}

	/** Writes the bytes of `buffer`, from `register` on. */
	writeBuffer(register: number, buffer: Bytes): void {
		this.write(Uint8Array.of(register, ...view(buffer)));
	}

	/** Sends one byte, from 0 to 255, with no register before it. */
	sendByte(command: number): void {
		this.write(Uint8Array.of(command));
	}

	/** Reads and returns one byte, without naming a register. */
	receiveByte(): number {
		return view(this.read(1))[0];
	}

	/** Addresses the device for a read, and reads nothing. */
	readQuick(): void {
		this.read(0);
	}

	/** Addresses the device for a write, and writes nothing. */
	writeQuick(): void {
		this.write(new Uint8Array(0));
	}

	#read(register: number, count: number): DataView {
		return new DataView(this.readBuffer(register, count) as ArrayBufferLike);
	}
}
