import Bus, { I2C_GAP } from "embedded:peripheral/LED/core/Bus";
import { checkNumber, checkOneOf } from "embedded:peripheral/LED/core/check";
import type { Chip, Shape } from "embedded:peripheral/LED/core/Chip";
import Driver, { type DriverOptions } from "embedded:peripheral/LED/core/Driver";
import type { default as Frame, RunSink } from "embedded:peripheral/LED/core/Frame";
import Output from "embedded:peripheral/LED/core/Output";
import type { Settings } from "embedded:peripheral/LED/core/settings";

/** A picture is registers 01h to 15h: 18 duties, then three enable bytes. */
const enum Register { SHUTDOWN = 0x00, PWM = 0x01, UPDATE = 0x16, RESET = 0x17 }
const enum Shutdown { DOWN = 0x00, RUN = 0x01 }

const SHAPE: Shape = Object.freeze({ length: 18, groupSize: 6, latches: true });
const WEIGHTS = Uint8Array.of(1);
const PICTURE_END = Register.UPDATE - Register.PWM;

/** The smallest R_EXT of each part, in ohms. */
const MIN_RESISTOR = Object.freeze({ SN3218: 3300, SN3218A: 2000, IS31FL3218: 2000 });

export interface Options extends DriverOptions, Settings {
	part?: keyof typeof MIN_RESISTOR;
	/** R_EXT in ohms. */
	resistor?: number;
}

export default class SN3218 extends Driver {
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
		const part = options?.part ?? "SN3218";
		checkOneOf("part", part, Object.keys(MIN_RESISTOR));
		const resistor = checkNumber("resistor", options?.resistor ?? 3300, MIN_RESISTOR[part], 1e6, "ohms");
		this.unitCurrent = 58.5 * 1300 / resistor / 256;	// I_MAX = 58.5 × 1300 mV / R_EXT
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

	show(frame: Frame): void {
		if (frame.sendChanges(this, I2C_GAP) && this.#needsUpdate)
			this.bus.write(Register.UPDATE, 0);
	}

	/** It cannot tell whether its supply was cut while it was dark, so it gets the whole picture. */
	run(frame: Frame): void {
		frame.markAllChanged();
		this.show(frame);
		this.bus.write(Register.SHUTDOWN, Shutdown.RUN);
	}

	sendRun(picture: Uint8Array, start: number, end: number): void {
		// A run that ends near 16h goes on through it, with the 0 that follows the picture. One byte more would reset the chip.
		this.#needsUpdate = PICTURE_END - end > I2C_GAP;
		this.bus.writeRun(Register.PWM + start, picture, start, this.#needsUpdate ? end : PICTURE_END + 1);
	}
}
