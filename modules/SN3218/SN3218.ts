import Bus, { I2C_GAP } from "embedded:peripheral/LED/core/Bus";
import { checkNumber, checkOneOf } from "embedded:peripheral/LED/core/check";
import type { Chip, Shape } from "embedded:peripheral/LED/core/Chip";
import Driver, { type DriverOptions } from "embedded:peripheral/LED/core/Driver";
import Output from "embedded:peripheral/LED/core/Output";
import type { Settings } from "embedded:peripheral/LED/core/settings";
import type { default as Shadow, RunSink } from "embedded:peripheral/LED/core/Shadow";

/** The chip's registers. A picture fills 01h to 15h: 18 duties, then three enable bytes. */
const enum Register {
	SHUTDOWN = 0x00,
	PWM = 0x01,
	UPDATE = 0x16,
	RESET = 0x17,
}
const enum Shutdown {
	DOWN = 0x00,
	RUN = 0x01,
}

const SHAPE: Shape = Object.freeze({ length: 18, groupSize: 6, latches: true });
const WEIGHTS = new Uint8Array([1]);
const PICTURE_END = Register.UPDATE - Register.PWM;

const PARTS = Object.freeze(["SN3218", "SN3218A", "IS31FL3218"] as const);

/** The options of `new SN3218()`. Only `communication` is required. */
export interface Options extends DriverOptions, Settings {
	/** Which chip it is: "SN3218" (the default), "SN3218A" or "IS31FL3218". */
	part?: (typeof PARTS)[number];
	/**
	 * The resistor on the R_EXT pin, which sets the LEDs' full current, in ohms. It is used to estimate that current.
	 * The default is 3300. The least is 3300 for the SN3218 and 2000 for the other parts, and the most is 1,000,000.
	 */
	resistor?: number;
}

/** The driver for the SN3218, SN3218A and IS31FL3218, which have 18 channels and are on I2C. */
export default class SN3218 extends Driver {
	/** Opens the bus and starts the chip, awake and dark by default. It throws if the chip does not answer. */
	constructor(options: Options) {
		super(new Output(options, () => new SN3218Chip(options)), options);
	}
}

class SN3218Chip implements Chip, RunSink {
	readonly bus: Bus;
	readonly shape = SHAPE;
	readonly unitCurrent: number;
	#needsUpdate = false;

	constructor(options: Options) {
		const part = checkOneOf("part", options?.part ?? "SN3218", PARTS);
		const leastResistor = part === "SN3218" ? 3300 : 2000;
		const resistor = checkNumber("resistor", options?.resistor ?? 3300, leastResistor, 1e6, "ohms");
		this.unitCurrent = (58.5 * 1300) / resistor / 256; // I_MAX = 58.5 × 1300 mV / R_EXT
		this.bus = new Bus(options, { part, maxHz: 400_000, addresses: [0x54] }, 24);
	}

	get weights(): Uint8Array {
		return WEIGHTS;
	}

	reset(): void {
		this.bus.write(Register.RESET, 0);
	}

	probe(): void {
		this.bus.write(Register.UPDATE, 0);
	}

	standby(): void {
		this.bus.write(Register.SHUTDOWN, Shutdown.DOWN);
	}

	show(shadow: Shadow): void {
		if (shadow.sendChanges(this, I2C_GAP) && this.#needsUpdate) this.bus.write(Register.UPDATE, 0);
	}

	/** Sends the whole picture, since the driver cannot tell whether the supply was cut while the chip was dark. */
	run(shadow: Shadow): void {
		shadow.markAllChanged();
		this.show(shadow);
		this.bus.write(Register.SHUTDOWN, Shutdown.RUN);
	}

	sendRun(picture: Uint8Array, start: number, end: number): void {
		// A run that ends near the update register (16h) goes on through it, with the 0 that follows the picture, which
		// saves a transaction. One byte more would reset the chip.
		this.#needsUpdate = PICTURE_END - end > I2C_GAP;
		this.bus.writeRun(Register.PWM + start, picture, start, this.#needsUpdate ? end : PICTURE_END + 1);
	}
}
