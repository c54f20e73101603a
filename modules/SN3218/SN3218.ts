import Bus from "embedded:peripheral/LED/core/Bus";
import { check, oneOf } from "embedded:peripheral/LED/core/check";
import Driver, { Work, type DriverOptions } from "embedded:peripheral/LED/core/Driver";

const enum Register { SHUTDOWN = 0x00, PWM = 0x01, UPDATE = 0x16, RESET = 0x17 }

// The frame is registers 01h to 16h: the duties, three enable bytes, and a 0 for the update register.
const enum Frame { Enables = 18, Update = 21, Words = 6 }

export interface Options extends DriverOptions {
	part?: "SN3218" | "SN3218A" | "IS31FL3218";
	/** R_EXT in ohms. */
	resistor?: number;
}

export default class SN3218 extends Driver {
	declare private readonly resistor: number;

	constructor(options: Options) {
		const part = options?.part ?? "SN3218";
		oneOf("part", part, ["SN3218", "SN3218A", "IS31FL3218"]);
		const resistor = check("resistor", options?.resistor ?? 3300, part === "SN3218" ? 3300 : 2000, 1e6);
		super(options, new Bus(options, part, 1 + 4 * Frame.Words, 400_000, [0x54]), 18, 6, Frame.Words);
		this.resistor = resistor;
		this.start();
	}

	protected write(work: Work): void {
		if (work & Work.Reset)
			this.bus.write(Register.RESET, 0);
		if (work & Work.Power && this.state !== "on")
			this.bus.write(Register.SHUTDOWN, 0);
		if (this.sendRuns(0, Frame.Update, -(work & Work.Registers)))
			this.bus.write(Register.UPDATE, 0);
		if (work & Work.Power && this.state === "on")
			this.bus.write(Register.SHUTDOWN, 1);
	}

	/** Returns whether the update register is still to be written. */
	protected send(start: number, end: number): boolean {
		// From the last duty on, running through 16h beats a second transaction. One byte more would reset the chip.
		if (end >= Frame.Enables && end - start > 1 || end > Frame.Enables)
			end = Frame.Update + 1;
		this.bus.write(Register.PWM + start, this.frame, start, end);
		return end < Frame.Update;
	}

	/** @internal */
	current(duties: number): number {
		return duties * 76050 / 256 / this.resistor;	// I_MAX = 58.5 × 1300 mV / R_EXT
	}
}
