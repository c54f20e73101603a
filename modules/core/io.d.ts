// ECMA-419 IO as the drivers use it. The SDK's typings lack `close`, `writeRead` and a dictionary's `io`.

export type IOClass = abstract new (options: never) => object;

/** An ECMA-419 IO dictionary, such as `device.I2C.default`. */
export interface Communication {
	io?: IOClass;
	hz?: number;
	address?: number;
	[option: string]: unknown;
}

export interface Pin {
	io: IOClass;
	pin: unknown;
	[option: string]: unknown;
}

export interface IO {
	close(): void;
}

export interface Writer extends IO {
	write(buffer: ArrayBuffer | Uint8Array, stop?: boolean): void;
}

export interface I2C extends Writer {
	read(buffer: Uint8Array): unknown;
	writeRead?(write: Uint8Array, read: Uint8Array): unknown;
}

export interface SPI extends Writer {
	read(buffer: number | ArrayBuffer | Uint8Array): unknown;
	transfer(buffer: ArrayBuffer | Uint8Array): void;
	flush(deselect?: boolean): void;
}

export interface Digital extends IO {
	read(): number;
	write(value: number): void;
}

export interface DigitalClass {
	new (options: object): Digital;
	readonly Output: unknown;
	readonly InputPullUp: unknown;
	readonly Rising: number;
	readonly Falling: number;
}
