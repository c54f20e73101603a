// The order of the writes and reads of the SNLED2730 series, for each step that Output asks of a chip.

import { asOutput, type default as Bus } from "embedded:peripheral/LED/core/Bus";
import { checkInteger, checkOneOf, hex } from "embedded:peripheral/LED/core/check";
import type { Chip, Shape } from "embedded:peripheral/LED/core/Chip";
import type { Digital, Pin } from "embedded:peripheral/LED/core/io";
import type { default as Shadow, RunSink } from "embedded:peripheral/LED/core/Shadow";
import { checkPin, type BusOptions } from "embedded:peripheral/LED/core/wiring";
import { Bank, Page, Register, Value, Wait } from "embedded:peripheral/LED/SNLED2735/registers";
import {
	changeSetup,
	CURRENT_STEP,
	DEFAULTS,
	PARTS,
	registersOf,
	settingsOf,
	stepsOf,
	type OwnSettings,
	type Part,
	type Setup,
} from "embedded:peripheral/LED/SNLED2735/settings";
import { I2CTransport, isSPI, SPITransport, type Transport } from "embedded:peripheral/LED/SNLED2735/transports";
import Timer from "timer";

/** The constructor's options that only the SNLED2730 series has. */
export interface ChipOptions extends BusOptions, OwnSettings {
	/** Which chip it is, by default "SNLED2735". The part decides how many rows and columns there are. */
	part?: keyof typeof PARTS;
	/**
	 * How many rows (the CB pins) the chip lights in turn, from 1 up to all that the part has, which is the default.
	 * With fewer rows, each is brighter.
	 */
	rows?: number;
	/**
	 * The pin that is wired to SYSRST, the chip's input that resets it when low, as in
	 * `{ io: device.io.Digital, pin: 26 }`. Leave it out if SYSRST is not connected, or if two chips share the line.
	 */
	reset?: Pin;
}

const rowsOf = ({ length }: Shape): number => length >> 4;
const sameBytes = (a: Uint8Array, b: Uint8Array): boolean => a.every((byte, i) => byte === b[i]);
const lowerOf = (a: Uint8Array, b: Uint8Array): Uint8Array => (a === b ? a : lowerBytes(a, b));
// A function of its own, since XS allocates on entering one that has a closure.
const lowerBytes = (a: Uint8Array, b: Uint8Array): Uint8Array => a.map((byte, i) => Math.min(byte, b[i]));

export default class SNLED2735Chip implements Chip<OwnSettings>, RunSink {
	readonly transport: Transport;
	readonly bus: Bus;
	readonly shape: Shape;
	readonly unitCurrent: number;
	readonly #resetPin?: Digital;
	readonly #initial: Setup;
	#setup: Setup;
	/** The set-up that the chip holds, if that is known. */
	#sent?: Setup;
	/** The rows' current steps that the chip was last sent, even if it may have lost them. */
	#sentSteps: Uint8Array;
	#running = false;
	#brownedOut = false;
	/**
	 * Whether the chip may be running at its default of 32 mA, as it does after a brown-out just before it was told to
	 * run. Only its cleared enable bits then keep it dark, so the currents must be sent before any enable bits.
	 */
	#mayRunAtDefault = false;

	constructor(options: ChipOptions) {
		const name = options?.part ?? "SNLED2735";
		checkOneOf("part", name, Object.keys(PARTS));
		const part: Part = PARTS[name];
		const rows = checkInteger("rows", options?.rows ?? part.rows, 1, part.rows);
		if (part.i2cOnly && (isSPI(options) || options.shutdown || options.reset))
			throw new RangeError(`${name} has no SPI, shutdown or reset: leave them out, or correct the part`);
		checkPin("reset", options?.reset);
		this.shape = { length: 16 * rows, groupSize: 8, columns: part.columns, latches: false, resetsAtStart: true };
		this.unitCurrent = CURRENT_STEP / 279 / rows; // a row is lit for `duty` of the 279 clocks in its turn
		this.#initial = changeSetup(DEFAULTS, options ?? {}, rows);
		this.#setup = this.#initial;
		this.#sentSteps = this.#initial.steps;

		this.transport = isSPI(options) ? new SPITransport(options, name) : new I2CTransport(options, name);
		this.bus = this.transport.bus;
		this.#resetPin = options.reset && this.bus.openPin("reset", asOutput(options.reset));
		this.#resetPin?.write(1); // older SDKs ignore initialValue
	}

	get weights(): Uint8Array {
		return this.#setup.steps;
	}

	get configuration(): Required<OwnSettings> {
		return settingsOf(this.#setup);
	}

	configure(settings: OwnSettings): boolean {
		const before = this.#setup;
		this.#setup = changeSetup(before, settings, rowsOf(this.shape));
		return this.#setup !== before;
	}

	resetSettings(): void {
		this.#setup = this.#initial;
	}

	reset(): void {
		if (!this.#resetPin) return;
		this.#resetPin.write(0);
		Timer.delay(Wait.SHORT);
		this.#resetPin.write(1);
		Timer.delay(Wait.RESET);
	}

	wake(mayBeAsleep: boolean): void {
		this.transport.forgetPage();
		if (!mayBeAsleep) return;
		Timer.delay(Wait.SHORT); // the chip may still be falling asleep
		try {
			this.transport.knock();
		} catch (error) {
			// The chip may still be asleep, and SPI has no acknowledge to show that.
			if (!this.transport.canRead) throw error;
			Timer.delay(Wait.SHORT);
			return this.probe();
		}
		Timer.delay(Wait.SHORT);
	}

	probe(): void {
		const id = this.transport.canRead ? this.transport.read(Page.FUNCTION, Register.ID) : Value.ID;
		if (id !== Value.ID) throw new Error(`${this.bus.name}: its ID reads ${hex(id)}, not ${hex(Value.ID)}`);
	}

	/**
	 * Whether a chip on SPI is missing. SPI has no acknowledge, and with no chip every read gives 0xFF or 0. On I2C the
	 * read itself throws.
	 */
	isUnplugged(): boolean {
		return this.transport instanceof SPITransport && !this.#holds(Page.FUNCTION, Register.ID, Value.ID);
	}

	startOver(): void {
		this.#sent = undefined;
		this.#brownedOut = false;
		this.probe();
		this.transport.write(Page.FUNCTION, Register.SLEEP, Value.AWAKE); // also clears IREF, which must be 0
	}

	blank(): void {
		this.transport.write(Page.FUNCTION, Register.SHUTDOWN, Value.SHUT_DOWN);
		this.#running = false;
		this.#mayRunAtDefault = false;
	}

	standby(shadow?: Shadow): void {
		try {
			if (shadow && this.#running) this.#lookForBrownOut(shadow);
		} finally {
			this.blank();
		}
		Timer.delay(Wait.SHORT);
	}

	show(shadow: Shadow): void {
		if (this.#sent === this.#setup) shadow.sendChanges(this, this.transport.gap);
		else this.#showWithSetup(shadow);
	}

	#showWithSetup(shadow: Shadow): void {
		const setup = this.#setup;
		const sent = this.#sent;
		const rows = rowsOf(this.shape);
		const registers = registersOf(setup, rows);
		const steps = stepsOf(setup, rows);
		if (!sent || !sameBytes(registers, registersOf(sent, rows)))
			this.transport.writeRun(Page.FUNCTION, Register.SETUP, registers, 0, registers.length);
		// A current limit may have lowered the duties to make room for a higher current, so they go first.
		shadow.sendChanges(this, this.transport.gap);
		if (!sent || !sameBytes(steps, stepsOf(sent, rows))) this.#sendCurrents(setup.steps);
		this.#sent = setup;
	}

	#sendCurrents(steps: Uint8Array): void {
		this.transport.writeRun(Page.CURRENT, 0, steps, 0, rowsOf(this.shape));
		this.#sentSteps = steps;
		this.#mayRunAtDefault = false;
	}

	run(shadow: Shadow): void {
		this.#lookForBrownOut(shadow);
		// A chip that cannot be read may have had its supply cut unseen.
		if (this.#brownedOut || !this.transport.canRead) {
			this.#sent = undefined;
			shadow.markAllChanged();
		}
		// The currents always go last, so that any enable bits which have outlived a brown-out have them too.
		const sendsAll = !this.#sent;
		this.show(shadow);
		if (!sendsAll) this.#sendCurrents(this.#setup.steps);
		this.#mayRunAtDefault = true;
		this.transport.write(Page.FUNCTION, Register.SHUTDOWN, Value.RUN);
		this.#running = true;
		this.transport.selectPage(Page.PWM); // so that the next frame is one transaction
		Timer.delay(Wait.SHORT);
	}

	sleep(): void {
		this.transport.write(Page.FUNCTION, Register.SLEEP, Value.SLEEP);
	}

	sendRun(picture: Uint8Array, start: number, end: number): void {
		const length = this.shape.length;
		if (start < length) this.transport.writeRun(Page.PWM, start, picture, start, end < length ? end : length);
		if (end > length) {
			const first = Math.max(start, length);
			// This repeats #sendCurrents instead of calling it, since the stack is at its deepest here.
			if (this.#mayRunAtDefault)
				this.transport.writeRun(Page.CURRENT, 0, lowerOf(this.#sentSteps, this.#setup.steps), 0, length >> 4);
			this.#mayRunAtDefault = false;
			this.transport.writeRun(Page.CONTROL, Bank.ENABLE + first - length, picture, first, end);
		}
	}

	/** Whether the chip has kept what it was sent. */
	isIntact(shadow: Shadow): boolean {
		const sent = this.#sent;
		const rows = rowsOf(this.shape);
		// After `keepLit` nothing has been sent, and all that can be asked is that it runs.
		if (!sent) return this.#holds(Page.FUNCTION, Register.SHUTDOWN, Value.RUN);
		return (
			!this.#brownedOut &&
			this.#holds(Page.FUNCTION, Register.SHUTDOWN, this.#running ? Value.RUN : Value.SHUT_DOWN) &&
			registersOf(sent, rows).every((value, i) => this.#holds(Page.FUNCTION, Register.SETUP + i, value)) &&
			(this.#running || this.#holdsPicture(shadow, stepsOf(sent, rows)))
		);
	}

	/**
	 * Whether a chip in standby still holds its picture. Its function page may look just as it does after a reset, but
	 * in standby the other pages can be read. A reset clears every byte of the picture, so one byte that is not 0
	 * tells. If all are 0, the currents tell.
	 */
	#holdsPicture(shadow: Shadow, steps: Uint8Array): boolean {
		const { length } = this.shape;
		const held = new Uint8Array(shadow.held.buffer);
		for (let i = length + length / 8 - 1; i >= 0; i--) {
			const value = held[i];
			if (value)
				return i < length
					? this.#holds(Page.PWM, i, value)
					: this.#holds(Page.CONTROL, Bank.ENABLE + i - length, value);
		}
		return steps.every((step, row) => this.#holds(Page.CURRENT, row, step));
	}

	#holds(page: number, register: number, value: number): boolean {
		return this.transport.read(page, register) === value;
	}

	/**
	 * Notes whether the chip has had a brown-out. Call it before a write to the shutdown register, which would hide the
	 * signs.
	 */
	#lookForBrownOut(shadow: Shadow): void {
		if (this.#sent && this.transport.canRead) this.#brownedOut = !this.isIntact(shadow);
	}
}
