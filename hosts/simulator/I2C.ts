import { Timer } from "./clock";
import IO, { need, view, type Bytes, type Claims, type IOOptions } from "./IO";
import type { default as Wires, I2CPort } from "./Wires";

export interface I2COptions extends IOOptions, I2CPort {}

export class I2C extends IO {
	readonly #port: I2CPort;

	constructor(wires: Wires, claims: Claims, options: I2COptions) {
		const hz = need("hz", options.hz, 1, 20_000_000), address = need("address", options.address, 0, 127);
		super(wires, claims, options, "buffer", { data: options.data, clock: options.clock }, address);
		this.#port = { data: options.data, clock: options.clock, hz, address };
	}

	/** Always ends with a stop, as on ESP32. An empty write is a probe, which returns 1 for no answer. */
	write(buffer: Bytes): 1 | undefined {
		const bytes = view(buffer);
		if (this.wires.i2c(this.#port, bytes))
			return;
		if (bytes.length)
			throw new Error("write failed");
		return 1;
	}

	read(buffer: Bytes | number): ArrayBufferLike | number {
		return this.#read("read", undefined, buffer);
	}

	writeRead(out: Bytes, buffer: Bytes | number): ArrayBufferLike | number {
		return this.#read("writeRead", view(out), buffer);
	}

	#read(name: string, out: Uint8Array | undefined, buffer: Bytes | number): ArrayBufferLike | number {
		const into = view(buffer);
		if (!this.wires.i2c(this.#port, out, into))
			throw new Error(`${name} failed`);
		return typeof buffer === "number" ? into.buffer : into.length;
	}
}

type Done = (error: unknown, result?: unknown) => void;

/** Its calls wait until the program is idle, and only their callback hears of an error. */
export class AsyncI2C {
	readonly #io: I2C;

	constructor(io: I2C) {
		this.#io = io;
	}

	write(buffer: Bytes, done?: Done): void {
		const bytes = view(buffer).slice();
		this.#queue(() => this.#io.write(bytes), done);
	}

	read(buffer: Bytes | number, done?: Done): void {
		this.#queue(() => this.#io.read(buffer), done);
	}

	close(done?: Done): void {
		this.#queue(() => this.#io.close(), done);
	}

	#queue(call: () => unknown, done?: Done): void {
		Timer.set(() => {
			let result;
			try {
				result = call();
			}
			catch (error) {
				return done?.call(this, error);
			}
			done?.call(this, null, result);
		});
	}
}

/** Register calls over I2C. A 16-bit value is little-endian unless `bigEndian` is given. */
export class SMBus extends I2C {
	readUint8(register: number): number {
		return this.#read(register, 1).getUint8(0);
	}

	readUint16(register: number, bigEndian = false): number {
		return this.#read(register, 2).getUint16(0, !bigEndian);
	}

	readBuffer(register: number, buffer: Bytes | number): ArrayBufferLike | number {
		return this.writeRead(Uint8Array.of(register), buffer);
	}

	writeUint8(register: number, value: number): void {
		this.writeBuffer(register, Uint8Array.of(value));
	}

	writeUint16(register: number, value: number, bigEndian = false): void {
		this.writeBuffer(register, bigEndian ? Uint8Array.of(value >> 8, value) : Uint8Array.of(value, value >> 8));
	}

	writeBuffer(register: number, buffer: Bytes): void {
		this.write(Uint8Array.of(register, ...view(buffer)));
	}

	sendByte(command: number): void {
		this.write(Uint8Array.of(command));
	}

	receiveByte(): number {
		return view(this.read(1))[0];
	}

	readQuick(): void {
		this.read(0);
	}

	writeQuick(): void {
		this.write(new Uint8Array(0));
	}

	#read(register: number, count: number): DataView {
		return new DataView(this.readBuffer(register, count) as ArrayBufferLike);
	}
}
