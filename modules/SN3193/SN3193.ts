import Bus from "embedded:peripheral/LED/core/Bus";
import { oneOf } from "embedded:peripheral/LED/core/check";
import Driver, { Work, type DriverOptions, type Settings as DriverSettings } from "embedded:peripheral/LED/core/Driver";
import type { Digital, DigitalClass, Pin } from "embedded:peripheral/LED/core/io";

const enum Register {
	SHUTDOWN = 0x00, CONTROL = 0x01, MODE = 0x02, CURRENT = 0x03, PWM = 0x04, UPDATE = 0x07,
	/** Three registers. T1 and T2 follow at 10h, T3 and T4 at 16h. */
	T0 = 0x0A,
	TIME_UPDATE = 0x1C, ENABLE = 0x1D, RESET = 0x2F,
}

// The datasheet prints bit 0 of 00h backwards: 1 shuts the chip down.
const enum Shutdown { RUN = 0x20, DOWN = 0x01 }
const enum Control { STOP_AT_HOLD = 0x20, STOP_AT_REST = 0x30, MARK = 0x04 }
const enum Mode { STEADY = 0x00, BREATHE = 0x20 }

/** The bits of `Work.Options`. */
const enum Owed { Current = 0x08, Control = 0x10, Restart = 0x20 }

/** In the order of their codes. */
const CURRENTS = Object.freeze([42, 10, 5, 30, 17.5] as const);
/** In ms: 0, then 130 doubling up to 66560. */
const STEPS = new Int32Array(11).map((at, i) => i && 65 << i);

/** T0 to T4 in ms. */
export interface Times {
	delay: number;
	rise: number;
	hold: number;
	fall: number;
	rest: number;
}

export type Phase = "hold" | "rest";

export interface Options extends DriverOptions {
	/** The V_BM pin. */
	mark?: Pin;
	onMark?(this: SN3193, phase: Phase): void;
}

export interface Settings extends DriverSettings {
	current?: (typeof CURRENTS)[number];
	breathing?: false | Partial<Times> | readonly Partial<Times>[];
	stopAt?: false | Phase;
	markChannel?: number;
}

export interface Configuration extends Required<Settings> {
	breathing: false | Times[];
}

export default class SN3193 extends Driver<Settings> {
	declare private own: Omit<Configuration, keyof DriverSettings>;
	declare private readonly mark?: Digital;
	/** The level of V_BM last seen. */
	declare private level?: number;

	constructor(options: Options) {
		const mark = options?.mark, io: DigitalClass = Object(mark?.io), onMark = options?.onMark;
		if (onMark && !(mark && onMark.call as unknown))
			throw new TypeError("onMark must be a function, with mark");
		super(options, new Bus(options, "SN3193", 5, 400_000, [0x68, 0x69, 0x6A, 0x6B]), 3, 3, 1);
		this.mark = mark && this.bus.open("mark", {
			mode: io.InputPullUp, ...mark, edge: io.Rising + io.Falling,
			onReadable: () => {
				if (this.own.breathing && this.state === "on" && this.level !== (this.level = this.mark!.read()))
					onMark?.call(this, this.level ? "rest" : "hold");
			},
		});
		this.start();
	}

	override get configuration(): Configuration {
		return { ...super.configuration, ...this.own, breathing: snap(this.own.breathing) };
	}

	protected override accept(options?: Settings): number {
		if (!options)
			this.own = { current: 10, breathing: false, stopAt: false, markChannel: 0 };
		const own = this.own, { current = own.current, breathing = own.breathing, stopAt = own.stopAt, markChannel = own.markChannel } = options ?? own;
		const work = (current === own.current ? 0 : Owed.Current) | (markChannel === own.markChannel ? 0 : Owed.Control)
			| (breathing === own.breathing && stopAt === own.stopAt ? 0 : Owed.Restart);
		if (work) {
			oneOf("current", current, CURRENTS);
			oneOf("stopAt", stopAt, [false, "hold", "rest"]);
			oneOf("markChannel", markChannel, [0, 1, 2]);
			this.own = { current, breathing: snap(breathing), stopAt, markChannel };
		}
		return work;
	}

	protected write(work: Work): void {
		const bus = this.bus, own = this.own, on = work & Work.Power && this.state === "on";
		// What a breath does during shutdown is not documented, so waking starts it afresh.
		const times = (on || work & Owed.Restart) && own.breathing;
		try {
			if (work & Work.Reset)
				bus.write(Register.RESET, 0);
		}
		catch { /* some chips reset before they acknowledge */ }
		// An unknown chip stays dark until its current is set: the default is the largest.
		if (work & Work.Registers || work & Work.Power && !on)
			bus.write(Register.SHUTDOWN, Shutdown.DOWN);
		if (work & Owed.Current)
			bus.write(Register.CURRENT, CURRENTS.indexOf(own.current) << 2);

		// What restarts a breath is not documented either. This order covers both ways that are in use.
		if (times) {
			// Leaving the breathing mode would show the peak, so latch darkness first.
			bus.write(Register.PWM, new Uint8Array(3), 0, 3);
			bus.write(Register.UPDATE, 0);
			bus.write(Register.MODE, Mode.STEADY);
			for (let i = 0; i < 3; i++)
				bus.write(Register.T0 + 6 * i, Uint8Array.from(times, times => i
					? STEPS.indexOf(i > 1 ? times.fall : times.rise) - 1 << 5 | STEPS.indexOf(i > 1 ? times.rest : times.hold) << 1
					: STEPS.indexOf(times.delay) << 4), 0, 3);
			if (on)
				bus.write(Register.SHUTDOWN, Shutdown.RUN);
		}
		else if (work & Owed.Restart)
			bus.write(Register.MODE, Mode.STEADY);
		const sent = this.sendRuns(0, 4, times ? -1 : -(work & Work.Registers));
		if (work & (Owed.Restart | Owed.Control))
			bus.write(Register.CONTROL, (own.stopAt === "rest" ? Control.STOP_AT_REST : own.stopAt ? Control.STOP_AT_HOLD : 0) | (this.mark ? Control.MARK : 0) | own.markChannel);
		// Stopping or choosing another channel moves V_BM too, and that is no mark.
		if (times || work & Owed.Control)
			this.level = this.mark?.read();
		if (times) {
			bus.write(Register.MODE, Mode.BREATHE);
			bus.write(Register.TIME_UPDATE, 0);
		}
		if (sent)
			bus.write(Register.UPDATE, 0);
		if (on && !times)
			bus.write(Register.SHUTDOWN, Shutdown.RUN);
	}

	// No known driver runs a burst on into 07h or across the undefined registers.
	protected send(start: number, end: number): boolean {
		if (start < 3)
			this.bus.write(Register.PWM + start, this.frame, start, end > 3 ? 3 : end);
		if (end > 3)
			this.bus.write(Register.ENABLE, this.frame[3]);
		return true;
	}

	/** @internal */
	current(duties: number): number {
		return duties * this.own.current / 256;
	}
}

/** A new array of three, with each time at its nearest step. */
const snap = (breathing: Required<Settings>["breathing"]): Configuration["breathing"] => breathing !== false && [0, 1, 2].map(i => {
	const times: Partial<Times> = Array.isArray(breathing) ? breathing.length === 3 && breathing[i] : breathing;
	if (Object(times) !== times)
		throw new TypeError("breathing must be false, times or 3 of those");
	const near = (name: keyof Times, start: number, end?: number): number => {
		const ms = times[name] ?? 0, steps = STEPS.slice(start, end);
		if (+ms !== ms || ms < 0 || ms > steps.at(-1)!)
			oneOf(name, ms, steps as never);
		return steps.find((at, i) => !(2 * ms > at + steps[i + 1]))!;
	};
	return { delay: near("delay", 0), rise: near("rise", 1, 9), hold: near("hold", 0, 9), fall: near("fall", 1, 9), rest: near("rest", 0) };
});
