// The SN3193's registers, and the order of the writes for each step that Output asks of a chip.

import Bus, { I2C_GAP } from "embedded:peripheral/LED/core/Bus";
import type { Chip, Shape } from "embedded:peripheral/LED/core/Chip";
import type Drawing from "embedded:peripheral/LED/core/Drawing";
import type { Digital, DigitalClass, Pin } from "embedded:peripheral/LED/core/io";
import { mergePictures } from "embedded:peripheral/LED/core/loops";
import type { default as Shadow, RunSink } from "embedded:peripheral/LED/core/Shadow";
import { checkPin, type BusOptions } from "embedded:peripheral/LED/core/wiring";
import {
	changeSetup,
	CURRENTS,
	DEFAULTS,
	HOLDS,
	PAUSES,
	RAMPS,
	type OwnSettings,
	type Phase,
	type Setup,
	type Times,
} from "embedded:peripheral/LED/SN3193/settings";
import Time from "time";

/** The chip's registers. PWM and the three for times are each the first of three, one for each channel. */
const enum Register {
	SHUTDOWN = 0x00,
	CONTROL = 0x01,
	MODE = 0x02,
	CURRENT = 0x03,
	PWM = 0x04,
	UPDATE = 0x07,
	T0 = 0x0a,
	T1_T2 = 0x10,
	T3_T4 = 0x16,
	TIME_UPDATE = 0x1c,
	ENABLE = 0x1d,
	RESET = 0x2f,
}

// The datasheet prints bit 0 of 00h backwards: 1 shuts the chip down.
const enum Shutdown {
	RUN = 0x20,
	DOWN = 0x01,
}
const enum Control {
	REPEAT = 0x00,
	STOP_AT_HOLD = 0x20,
	STOP_AT_REST = 0x30,
	MARK = 0x04,
}
const enum Mode {
	STEADY = 0x00,
	BREATHE = 0x20,
}

const CHANNELS = 3;
const ALL_ENABLED = 0b111;
const SHAPE: Shape = Object.freeze({ length: CHANNELS, groupSize: CHANNELS, latches: true });
/** The weights for each of CURRENTS, in half milliamps. */
const WEIGHTS = Object.freeze(CURRENTS.map(current => Uint8Array.of(2 * current)));

/**
 * Lowers the outgoing duties to those that are drawn. A chip that stops breathing shows its peak duties, which must not
 * flash where the app has already drawn something darker.
 */
function prepareFalls(shadow: Shadow, drawing: Drawing): void {
	mergePictures(shadow.outgoing, shadow.outgoing, drawing.preview(), CHANNELS, false);
	shadow.unsent |= drawing.changed;
}

export default class SN3193Chip implements Chip<OwnSettings>, RunSink {
	readonly bus: Bus;
	readonly #initial: Setup;
	#setup: Setup;
	/**
	 * The current that the chip was last sent, in mA. At first it is taken to be the chip's default, which is the
	 * largest.
	 */
	#sentCurrent = 42;
	#needsControl = true;
	#needsMode = true;
	/** Whether the chip has left software shutdown, or undefined while that is unknown. */
	#running?: boolean;
	readonly #mark?: Digital;
	/**
	 * The time and the pin's level when a write by this driver last may have moved the mark pin (V_BM). The pin's next
	 * callback clears it.
	 */
	#moved?: { ticks: number; level: number };

	constructor(options: BusOptions & OwnSettings & { mark?: Pin }, onMark: (phase: Phase) => void) {
		this.#initial = changeSetup(DEFAULTS, options ?? {});
		this.#setup = this.#initial;
		const mark = options?.mark || undefined;
		checkPin("mark", mark);
		this.bus = new Bus(
			options,
			{ part: "SN3193", maxHz: 400_000, addresses: [0x68, 0x69, 0x6a, 0x6b] },
			CHANNELS + 1,
		);
		if (mark) {
			const { InputPullUp, Rising, Falling } = mark.io as DigitalClass;
			this.#mark = this.bus.openPin("mark", {
				mode: InputPullUp,
				...mark,
				edge: Rising + Falling,
				onReadable: () => this.#readMark(onMark),
			});
		}
	}

	get shape(): Shape {
		return SHAPE;
	}

	get unitCurrent(): number {
		return 0.5 / 256;
	}

	get weights(): Uint8Array {
		return WEIGHTS[CURRENTS.indexOf(this.#setup.current)];
	}

	get configuration(): Setup {
		const { breathing } = this.#setup;
		return { ...this.#setup, breathing: breathing && breathing.map(times => ({ ...times })) };
	}

	configure(settings: OwnSettings, seamless?: boolean): boolean {
		const before = this.#setup;
		const after = changeSetup(before, settings);
		this.#setup = after;

		const stopChanged = after.stopAt !== before.stopAt;
		const restartsBreath = !!after.breathing && stopChanged && !seamless;
		this.#needsControl ||= stopChanged || after.markChannel !== before.markChannel;
		this.#needsMode ||= restartsBreath || after.breathing !== before.breathing;
		return after !== before;
	}

	resetSettings(): void {
		this.#setup = this.#initial;
	}

	reset(): void {
		try {
			this.bus.write(Register.RESET, 0);
		} catch {
			/* some chips reset before they acknowledge */
		}
	}

	probe(): void {
		this.bus.write(Register.UPDATE, 0);
	}

	/** Keeps the chip dark until its current is set, since the default current is the largest. */
	blank(): void {
		this.standby();
	}

	standby(): void {
		this.#running = undefined;
		this.bus.write(Register.SHUTDOWN, Shutdown.DOWN);
		this.#running = false;
	}

	show(shadow: Shadow, drawing: Drawing): void {
		const { breathing, current } = this.#setup;
		const mayEndBreath = this.#needsMode && !breathing && this.#running;
		if (mayEndBreath) prepareFalls(shadow, drawing);
		if (current < this.#sentCurrent) this.#sendCurrent();
		if (breathing && this.#needsMode) {
			this.#prepareBreath(breathing);
			this.#startBreath(shadow);
		} else this.#sendFrame(shadow);
		// A current limit may have lowered the duties to make room for a higher current, so they go first.
		if (current > this.#sentCurrent) this.#sendCurrent();
	}

	/**
	 * Sends everything, since the chip cannot report a cut in its supply, which also brings back the largest current.
	 */
	run(shadow: Shadow, drawing: Drawing): void {
		const { breathing, current } = this.#setup;
		const mayEndBreath = this.#needsMode && !breathing && this.#running;
		if (mayEndBreath) prepareFalls(shadow, drawing);
		this.#needsMode = true;
		shadow.markAllChanged();
		// What a breath does during shutdown is not documented, so it starts afresh once the chip runs.
		if (breathing) {
			this.#prepareBreath(breathing);
			this.#leaveShutdown();
			this.#startBreath(shadow);
			return;
		}
		// A chip that runs shows the frame at once. A higher current waits until the duties have made room for it.
		if (this.#running !== false) this.#sendCurrent(Math.min(current, this.#sentCurrent));
		this.#sendFrame(shadow);
		this.#leaveShutdown();
		const enables = shadow.outgoing[0] >>> (8 * CHANNELS);
		if (enables !== ALL_ENABLED) this.bus.write(Register.ENABLE, enables);
	}

	/** Lets a breath that an earlier program left go on into its fall. */
	releaseHold(): void {
		this.#sendControl();
	}

	// No known driver runs a burst on into 07h or across the undefined registers.
	sendRun(picture: Uint8Array, start: number, end: number): void {
		if (start < CHANNELS) this.bus.writeRun(Register.PWM + start, picture, start, Math.min(end, CHANNELS));
		if (end > CHANNELS) this.bus.write(Register.ENABLE, picture[CHANNELS]);
	}

	/**
	 * Makes the chip run. A brown-out shuts the chip down at 42 mA with every channel enabled, and only the write of
	 * RUN lights it again. So the current is sent before that write, for the frame that has been sent, and again after
	 * it, for the frames to come. The callers send the enable bits afterwards for the same reason.
	 */
	#leaveShutdown(): void {
		this.#sendCurrent();
		this.#running ||= undefined;
		this.bus.write(Register.SHUTDOWN, Shutdown.RUN);
		this.#running = true;
		this.#sendCurrent();
	}

	#sendCurrent(current: number = this.#setup.current): void {
		this.bus.write(Register.CURRENT, CURRENTS.indexOf(current) << 2);
		this.#sentCurrent = current;
	}

	/** Sends the changed duties and enable bits. A breath goes on, unless breathing was turned off. */
	#sendFrame(shadow: Shadow): void {
		if (shadow.sendChanges(this, I2C_GAP)) this.bus.write(Register.UPDATE, 0);
		// The mode changes only after the new duties are latched, or the old peak would show.
		if (this.#needsMode) this.bus.write(Register.MODE, Mode.STEADY);
		if (this.#needsMode || this.#needsControl) this.#sendControl();
		this.#needsMode = false;
	}

	#prepareBreath(breathing: readonly Times[]): void {
		const sendEach = (register: Register, values: number[]): void =>
			this.bus.writeRun(register, Uint8Array.from(values), 0, CHANNELS);
		// Leaving the breathing mode would show the peak, so latch darkness first.
		sendEach(Register.PWM, [0, 0, 0]);
		this.bus.write(Register.UPDATE, 0);
		this.bus.write(Register.MODE, Mode.STEADY);
		sendEach(
			Register.T0,
			breathing.map(({ delay }) => PAUSES.indexOf(delay) << 4),
		);
		sendEach(
			Register.T1_T2,
			breathing.map(({ rise, hold }) => (RAMPS.indexOf(rise) << 5) | (HOLDS.indexOf(hold) << 1)),
		);
		sendEach(
			Register.T3_T4,
			breathing.map(({ fall, rest }) => (RAMPS.indexOf(fall) << 5) | (PAUSES.indexOf(rest) << 1)),
		);
	}

	/**
	 * Starts a breath. The datasheet does not say what restarts one, so this does what other drivers do in either of
	 * two ways: it enters the breathing mode, and writes both update registers.
	 */
	#startBreath(shadow: Shadow): void {
		shadow.markAllChanged();
		shadow.sendChanges(this, I2C_GAP);
		this.#sendControl();
		this.bus.write(Register.MODE, Mode.BREATHE);
		this.bus.write(Register.TIME_UPDATE, 0);
		this.bus.write(Register.UPDATE, 0);
		this.#needsMode = false;
	}

	#sendControl(): void {
		const { stopAt, markChannel } = this.#setup;
		const stop =
			stopAt === "hold" ? Control.STOP_AT_HOLD : stopAt === "rest" ? Control.STOP_AT_REST : Control.REPEAT;
		const before = this.#mark?.read();
		this.bus.write(Register.CONTROL, stop | (this.#mark ? Control.MARK : 0) | markChannel);
		this.#needsControl = false;
		// Stopping or choosing another channel moves V_BM too, and that is no mark.
		const level = this.#mark?.read();
		if (level !== undefined && (this.#needsMode || level !== before)) this.#moved = { ticks: Time.ticks, level };
	}

	#readMark(onMark: (phase: Phase) => void): void {
		const { breathing, markChannel } = this.#setup;
		const moved = this.#moved;
		this.#moved = undefined;
		if (!this.#running || !breathing) return;
		const level = this.#mark!.read();
		const { delay, rise, hold, fall } = breathing[markChannel];
		// One callback may stand for several edges, so only the time tells an edge that this driver caused from a whole
		// breath. The threshold is half way through the low of V_BM, which leaves the most room for the chip's clock.
		const threshold = delay + rise + (hold + fall) / 2;
		const isMark = level !== moved?.level || (Time.ticks - moved.ticks) >>> 0 > threshold;
		if (isMark) onMark(level ? "rest" : "hold");
	}
}
