import { Timer, type Alarm } from "./clock";
import type Wires from "./Wires";

type Bytes = ArrayBufferLike | ArrayBufferView;

export interface IOOptions {
	format?: string;
	target?: unknown;
}

export interface I2COptions extends IOOptions {
	data: number;
	clock: number;
	hz: number;
	address: number;
}

export interface SPIOptions extends IOOptions {
	clock: number;
	out?: number;
	in?: number;
	select?: number;
	active?: number;
	hz: number;
	mode?: number;
}

export interface DigitalOptions extends IOOptions {
	pin: number;
	mode: number;
	initialValue?: number;
	activeLow?: boolean;
	edge?: number;
	onReadable?(this: Digital): void;
}

function view(buffer: Bytes | number): Uint8Array<ArrayBufferLike> {
	if (typeof buffer === "number")
		return new Uint8Array(buffer);
	if (ArrayBuffer.isView(buffer))
		return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength);
	if (Array.isArray(buffer) || buffer?.byteLength === undefined)
		throw new TypeError("IO takes a buffer, such as a Uint8Array");
	return new Uint8Array(buffer);
}

function need(name: string, value: number | undefined, min: number, max: number): number {
	if (typeof value !== "number" || !(value >= min && value <= max))
		throw new RangeError(`invalid ${name}: ${value}`);
	return value;
}

/** The pins and I2C addresses that are in use. Instances with the same key share. */
export type Claims = Map<IO, { key?: string, names: string[] }>;

abstract class IO {
	declare target?: unknown;
	readonly format: string;
	readonly #wires: Wires;
	readonly #claims: Claims;

	constructor(wires: Wires, claims: Claims, options: IOOptions, format: string, pins: Record<string, number | undefined>, address?: number) {
		if ((options.format ?? format) !== format)
			throw new RangeError(`invalid format: ${options.format}`);
		const names = Object.entries(pins).map(([name, pin]) => `pin ${need(name, pin, 0, 63)}`), key = address === undefined ? undefined : names.join();
		const own = `address 0x${address?.toString(16)}`;
		for (const other of claims.values()) {
			const taken = key && key === other.key ? other.names.find(name => name === own) : names.find(name => other.names.includes(name));
			if (taken)
				throw new RangeError(`${taken} is in use`);
		}
		claims.set(this, { key, names: key ? [...names, own] : names });
		this.format = format;
		this.#wires = wires;
		this.#claims = claims;
		if ("target" in options)
			this.target = options.target;
	}

	close(): void {
		this.#claims.delete(this);
	}

	protected get isOpen(): boolean {
		return this.#claims.has(this);
	}

	protected get wires(): Wires {
		if (!this.isOpen)
			throw new Error("the IO is closed");
		return this.#wires;
	}
}

export class I2C extends IO {
	readonly #address: number;
	readonly #hz: number;

	constructor(wires: Wires, claims: Claims, options: I2COptions) {
		const hz = need("hz", options.hz, 1, 20_000_000), address = need("address", options.address, 0, 127);
		super(wires, claims, options, "buffer", { data: options.data, clock: options.clock }, address);
		this.#address = address;
		this.#hz = hz;
	}

	/** Always ends with a stop, as on ESP32. An empty write is a probe, which returns 1 for no answer. */
	write(buffer: Bytes): 1 | undefined {
		const bytes = view(buffer);
		if (this.wires.i2c(this.#address, this.#hz, bytes))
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
		if (!this.wires.i2c(this.#address, this.#hz, out, into))
			throw new Error(`${name} failed`);
		return typeof buffer === "number" ? into.buffer : into.length;
	}
}

type Done = (error: unknown, result?: unknown) => void;

/** Its calls wait until the program is idle, and only their callback hears of an error. */
class AsyncI2C {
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

export class SPI extends IO {
	readonly #options: SPIOptions;

	constructor(wires: Wires, claims: Claims, options: SPIOptions) {
		need("hz", options.hz, 1, 40_000_000);
		need("mode", options.mode ?? 0, 0, 3);
		const given = (["out", "in", "select"] as const).filter(name => name in options);
		if (!given.includes("out") && !given.includes("in"))
			throw new Error("in or out required");
		super(wires, claims, options, "buffer", { clock: options.clock, ...Object.fromEntries(given.map(name => [name, options[name]])) });
		this.#options = { ...options };
		if (options.select !== undefined && options.active === undefined)
			wires.violations.push("SPI: select without active, which older SDKs take as active high");
	}

	write(buffer: Bytes): void {
		this.#exchange(view(buffer));
	}

	transfer(buffer: Bytes): void {
		const bytes = view(buffer);
		bytes.set(this.#exchange(bytes));
	}

	read(buffer: Bytes | number): ArrayBufferLike | undefined {
		const bytes = view(buffer);
		this.transfer(bytes);
		return typeof buffer === "number" ? bytes.buffer : undefined;
	}

	/** Chip select stays active until this is called with `true`. */
	flush(deselect?: boolean): void {
		const wires = this.wires, { select, active = 0 } = this.#options;
		wires.finishDMA();
		if (deselect && select !== undefined)
			wires.drive("output", select, 1 - active);
	}

	override close(): void {
		if (this.isOpen)
			this.flush(true);
		super.close();
	}

	#exchange(bytes: Uint8Array): Uint8Array {
		const { select, active = 0, hz, mode = 0 } = this.#options;
		this.wires.finishDMA();
		if (select !== undefined)
			this.wires.drive("output", select, active);
		const back = this.wires.spi(hz, mode, bytes);
		if (!back)
			throw new Error("transfer failed");
		return "in" in this.#options ? back : back.fill(0);
	}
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
		return this.wires.level(this.#pin) ^ this.#invert;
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

type Class<Options, Instance> = new (options: Options) => Instance;

/** An ECMA-419 host provider, with the default pins of esp32/nodemcu. */
export interface Device {
	io: {
		I2C: Class<I2COptions, I2C> & { Async: Class<I2COptions, AsyncI2C> };
		SPI: Class<SPIOptions, SPI>;
		Digital: Class<DigitalOptions, Digital> & Omit<typeof Digital, "prototype">;
	};
	I2C: { default: { io: Device["io"]["I2C"], data: number, clock: number } };
	SPI: { default: { io: Device["io"]["SPI"], clock: number, in: number, out: number, port: number } };
}

export function makeDevice(wires: Wires, claims: Claims): Device {
	const io = {
		I2C: class extends I2C {
			static readonly Async = class Async extends AsyncI2C { constructor(options: I2COptions) { super(new I2C(wires, claims, options)); } };
			constructor(options: I2COptions) { super(wires, claims, options); }
		},
		SPI: class extends SPI { constructor(options: SPIOptions) { super(wires, claims, options); } },
		Digital: class extends Digital { constructor(options: DigitalOptions) { super(wires, claims, options); } },
	};
	return {
		io,
		I2C: { default: Object.freeze({ io: io.I2C, data: 21, clock: 22 }) },
		SPI: { default: Object.freeze({ io: io.SPI, clock: 14, in: 12, out: 13, port: 1 }) },
	};
}
