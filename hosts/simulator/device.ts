import { Digital, type DigitalOptions } from "./Digital";
import { AsyncI2C, I2C, SMBus, type I2COptions } from "./I2C";
import type { Claims } from "./IO";
import { SPI, type SPIOptions } from "./SPI";
import type Wires from "./Wires";

/** An IO class, whose constructor opens a pin or a connection with the given options. */
type Class<Options, Instance> = new (options: Options) => Instance;

/**
 * The simulated `device` that an app uses: the ECMA-419 IO classes, and the default buses of an ESP32 NodeMCU board.
 */
export interface Device {
	/** The classes that open pins and buses. */
	io: {
		/** Opens a connection to one device on an I2C bus. */
		I2C: Class<I2COptions, I2C> & {
			/**
			 * Opens an I2C connection whose calls return at once and report to a callback. The LED drivers do not take
			 * it.
			 */
			Async: Class<I2COptions, AsyncI2C>;
		};
		/** Opens an I2C connection with calls that read and write a device's registers. */
		SMBus: Class<I2COptions, SMBus>;
		/** Opens an SPI connection. */
		SPI: Class<SPIOptions, SPI>;
		/** Opens a pin as a digital input or output. */
		Digital: Class<DigitalOptions, Digital> & Omit<typeof Digital, "prototype">;
	};
	/** The board's I2C buses. */
	I2C: {
		/** The default I2C bus, to give a driver as its `communication`. */
		default: {
			/** The class that opens the bus, `device.io.I2C`. */
			io: Device["io"]["I2C"];
			/** The data pin (SDA), which is 21. */
			data: number;
			/** The clock pin (SCL), which is 22. */
			clock: number;
		};
	};
	/** The board's SPI buses. */
	SPI: {
		/** The default SPI bus. Add a `select` pin to give it to a driver as its `communication`. */
		default: {
			/** The class that opens the bus, `device.io.SPI`. */
			io: Device["io"]["SPI"];
			/** The clock pin (SCK), which is 14. */
			clock: number;
			/** The pin on which the microcontroller receives (MISO), which is 12. */
			in: number;
			/** The pin on which the microcontroller sends (MOSI), which is 13. */
			out: number;
			/** The number of the ESP32's SPI port, which is 1. The simulator has only one SPI bus, and ignores it. */
			port: number;
		};
	};
}

function tooEarly(): never {
	throw new Error("there is no device yet: make a Simulator, and then import the app with await import()");
}

/** The `device` of the latest Simulator. */
export let newest = {
	get I2C() {
		return tooEarly();
	},
	get SPI() {
		return tooEarly();
	},
} as unknown as Device;

export function makeDevice(wires: Wires, claims: Claims): Device {
	const io = {
		I2C: class extends I2C {
			static readonly Async = class extends AsyncI2C {
				/**
				 * A driver recognises an asynchronous class as the `Async` of a class that it knows. In a test this
				 * `device` need not be the global one, so the class is also its own `Async`.
				 */
				static readonly Async: unknown = this;
				constructor(options: I2COptions) {
					super(new I2C(wires, claims, options));
				}
			};
			constructor(options: I2COptions) {
				super(wires, claims, options);
			}
		},
		SMBus: class extends SMBus {
			constructor(options: I2COptions) {
				super(wires, claims, options);
			}
		},
		SPI: class extends SPI {
			constructor(options: SPIOptions) {
				super(wires, claims, options);
			}
		},
		Digital: class extends Digital {
			constructor(options: DigitalOptions) {
				super(wires, claims, options);
			}
		},
	};
	newest = {
		io,
		I2C: { default: Object.freeze({ io: io.I2C, data: 21, clock: 22 }) },
		SPI: { default: Object.freeze({ io: io.SPI, clock: 14, in: 12, out: 13, port: 1 }) },
	};
	return newest;
}
