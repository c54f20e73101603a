import { Digital, type DigitalOptions } from "./Digital";
import { AsyncI2C, I2C, SMBus, type I2COptions } from "./I2C";
import type { Claims } from "./IO";
import { SPI, type SPIOptions } from "./SPI";
import type Wires from "./Wires";

type Class<Options, Instance> = new (options: Options) => Instance;

/** An ECMA-419 host provider, with the default pins of esp32/nodemcu. */
export interface Device {
	io: {
		I2C: Class<I2COptions, I2C> & { Async: Class<I2COptions, AsyncI2C> };
		SMBus: Class<I2COptions, SMBus>;
		SPI: Class<SPIOptions, SPI>;
		Digital: Class<DigitalOptions, Digital> & Omit<typeof Digital, "prototype">;
	};
	I2C: { default: { io: Device["io"]["I2C"], data: number, clock: number } };
	SPI: { default: { io: Device["io"]["SPI"], clock: number, in: number, out: number, port: number } };
}

function tooEarly(): never {
	throw new Error("there is no device yet: make a Simulator, and then import the app with await import()");
}

/** That of the latest Simulator. */
export let newest = { get I2C() { return tooEarly(); }, get SPI() { return tooEarly(); } } as unknown as Device;

export function makeDevice(wires: Wires, claims: Claims): Device {
	const io = {
		I2C: class extends I2C {
			static readonly Async = class extends AsyncI2C {
				/** A driver knows the class by where it hangs, and in a test this `device` need not be the global one. */
				static readonly Async: unknown = this;
				constructor(options: I2COptions) { super(new I2C(wires, claims, options)); }
			};
			constructor(options: I2COptions) { super(wires, claims, options); }
		},
		SMBus: class extends SMBus { constructor(options: I2COptions) { super(wires, claims, options); } },
		SPI: class extends SPI { constructor(options: SPIOptions) { super(wires, claims, options); } },
		Digital: class extends Digital { constructor(options: DigitalOptions) { super(wires, claims, options); } },
	};
	newest = {
		io,
		I2C: { default: Object.freeze({ io: io.I2C, data: 21, clock: 22 }) },
		SPI: { default: Object.freeze({ io: io.SPI, clock: 14, in: 12, out: 13, port: 1 }) },
	};
	return newest;
}
