// ECMA-419 IO as the drivers use it. The SDK's typings lack `close`, `writeRead` and a dictionary's `io`.

/** An ECMA-419 IO class, such as `device.io.I2C` or `device.io.Digital`. */
export type IOClass = abstract new (options: never) => object;

/**
 * The options that open a bus, such as `device.I2C.default`. Those not listed here, such as the pins, go to the IO
 * class.
 */
export interface Communication {
	/** The bus's class, such as `device.io.I2C` or `device.io.SPI`. It must be synchronous, and not an `Async` one. */
	io?: IOClass;
	/** The bus's clock rate in Hz. The default is the chip's limit: 400,000 on I2C and 4,000,000 on SPI. */
	hz?: number;
	/**
	 * The 7-bit I2C address. The SN3218 has 0x54, the SN3193 0x68 to 0x6B, and the SNLED2735 0x74 to 0x77.
	 * The default is the chip's lowest.
	 */
	address?: number;
	[option: string]: unknown;
}

/** A pin of the microcontroller, as in `{ io: device.io.Digital, pin: 25 }`. Any other options go to the IO class. */
export interface Pin {
	/** The class that opens the pin, usually `device.io.Digital`. */
	io: IOClass;
	/** The pin's number, or its name on a microcontroller that names its pins. */
	pin: unknown;
	[option: string]: unknown;
}

/** An open bus or pin. */
export interface IO {
	/** Releases the pins that it uses. */
	close(): void;
}

/** An open bus that can send. */
export interface Writer extends IO {
	/** Sends the bytes of `buffer`. `stop` means something only on I2C, where `false` leaves the stop condition out. */
	write(buffer: ArrayBuffer | Uint8Array, stop?: boolean): void;
}

export interface I2C extends Writer {
	read(buffer: Uint8Array): unknown;
	writeRead?(write: Uint8Array, read: Uint8Array): unknown;
}

/** An open connection to one chip on an SPI bus. */
export interface SPI extends Writer {
	/** Reads from the chip into `buffer`. Given a number, it reads that many bytes and returns them. */
	read(buffer: number | ArrayBuffer | Uint8Array): unknown;
	/** Sends the bytes of `buffer`, and replaces them with the bytes that come back. */
	transfer(buffer: ArrayBuffer | Uint8Array): void;
	/** Waits until all bytes are sent. With `true` it also deselects the chip, which ends the transaction. */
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
