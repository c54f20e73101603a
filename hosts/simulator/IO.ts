import type Wires from "./Wires";

/** Bytes in an `ArrayBuffer`, a typed array or a `DataView`. */
export type Bytes = ArrayBufferLike | ArrayBufferView;

/** The options that every simulated IO class takes. */
export interface IOOptions {
	/** The form that the data takes. It can only be the default: "number" for a pin, and "buffer" for a bus. */
	format?: string;
	/** Any value of your own. It is kept as the `target` property. */
	target?: unknown;
}

export function view(buffer: Bytes | number): Uint8Array<ArrayBufferLike> {
	if (typeof buffer === "number") return new Uint8Array(buffer);
	if (ArrayBuffer.isView(buffer)) return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength);
	if (Array.isArray(buffer) || buffer?.byteLength === undefined)
		throw new TypeError("IO takes a buffer, such as a Uint8Array");
	return new Uint8Array(buffer);
}

export function need(name: string, value: number | undefined, min: number, max: number): number {
	if (typeof value !== "number" || !(value >= min && value <= max)) throw new RangeError(`invalid ${name}: ${value}`);
	return value;
}

/** The pins and I2C addresses that each open IO uses. IOs with the same key are on one I2C bus, and share its pins. */
export type Claims = Map<IO, { key?: string; names: string[] }>;

/** What every simulated pin and bus connection has. */
export default abstract class IO {
	/** The value that the constructor was given as `target`, for your own use. */
	declare target?: unknown;
	/** The form that the data takes: "number" for a pin, and "buffer" for a bus. */
	readonly format: string;
	readonly #wires: Wires;
	readonly #claims: Claims;

	/** @internal */
	constructor(
		wires: Wires,
		claims: Claims,
		options: IOOptions,
		format: string,
		pins: Record<string, number | undefined>,
		address?: number,
	) {
		if ((options.format ?? format) !== format) throw new RangeError(`invalid format: ${options.format}`);
		const names = Object.entries(pins).map(([name, pin]) => `pin ${need(name, pin, 0, 63)}`);
		const key = address === undefined ? undefined : names.join();
		const own = `address 0x${address?.toString(16)}`;
		for (const other of claims.values()) {
			const isSameBus = key && key === other.key;
			const taken = isSameBus
				? other.names.find(name => name === own)
				: names.find(name => other.names.includes(name));
			if (taken) throw new RangeError(`${taken} is in use`);
		}
		claims.set(this, { key, names: key ? [...names, own] : names });
		this.format = format;
		this.#wires = wires;
		this.#claims = claims;
		if ("target" in options) this.target = options.target;
	}

	/** Releases its pins, and on I2C its address, so that they can be opened again. */
	close(): void {
		this.#claims.delete(this);
	}

	/** @internal */
	protected get isOpen(): boolean {
		return this.#claims.has(this);
	}

	/** @internal */
	protected get wires(): Wires {
		if (!this.isOpen) throw new Error("the IO is closed");
		return this.#wires;
	}
}
