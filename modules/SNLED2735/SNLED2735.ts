import Driver, { type DriverOptions } from "embedded:peripheral/LED/core/Driver";
import Output from "embedded:peripheral/LED/core/Output";
import { ON, SLEEP, type Settings as DriverSettings } from "embedded:peripheral/LED/core/settings";
import type Shadow from "embedded:peripheral/LED/core/Shadow";
import SNLED2735Chip, { type ChipOptions } from "embedded:peripheral/LED/SNLED2735/Chip";
import { Bank, Page, Register, Value, Wait } from "embedded:peripheral/LED/SNLED2735/registers";
import type { OwnSettings } from "embedded:peripheral/LED/SNLED2735/settings";
import Timer from "timer";

/** The settings of an SNLED2735. Give them to the constructor or to `configure()`. */
export interface Settings extends DriverSettings, OwnSettings {}

/** The options of `new SNLED2735()`. Only `communication` is required, and on SPI it needs a `select` pin. */
export interface Options extends DriverOptions, ChipOptions, Settings {}

/** The faulty LEDs that `diagnose()` found. */
interface Diagnosis {
	/** The channels through which no current flows, as with a broken or missing LED, in ascending order. */
	open: number[];
	/** The channels whose LED is short-circuited, in ascending order. */
	short: number[];
}

const TEST_DUTY = 0x80;

/**
 * The driver for the SNLED2730 series and the CKLED2001, which light a matrix of up to 12 rows of 16 channels, on I2C
 * or SPI. A channel's number is 16 × row + column, both counted from 0.
 */
export default class SNLED2735 extends Driver<Settings> {
	readonly #output: Output<Settings, SNLED2735Chip>;

	/**
	 * Opens the bus and starts the chip, awake and dark by default.
	 * It throws if the chip does not answer, which on SPI it can tell only with an `in` pin.
	 */
	constructor(options: Options) {
		const output = new Output<Settings, SNLED2735Chip>(options, () => new SNLED2735Chip(options));
		super(output, options);
		this.#output = output;
	}

	/** Returns whether the chip is at 70 °C or more. It throws in "sleep", and on SPI without an `in` pin. */
	isHot(): boolean {
		this.#checkReadable();
		return this.#ask(chip => {
			const flags = chip.transport.read(Page.FUNCTION, Register.THERMAL);
			checkPlugged(chip);
			return (flags & Value.HOT) !== 0;
		});
	}

	/**
	 * Returns `false` if the chip has lost its settings, as after a dip in its supply. Then call `restore()`.
	 * It throws in "sleep", and on SPI without an `in` pin.
	 */
	verify(): boolean {
		this.#checkReadable();
		return !this.#output.chip.isUnplugged() && this.#ask((chip, shadow) => chip.isIntact(shadow));
	}

	/**
	 * Tests the enabled channels for broken and short-circuited LEDs, and keeps what is shown.
	 * It throws unless `power` is "on", and on SPI without an `in` pin.
	 */
	diagnose(): Diagnosis {
		this.#output.checkOpen();
		if (this.#output.power !== ON)
			throw new RangeError(`power must be on for diagnose(), not "${this.#output.power}"`);
		if (this.#output.inherited)
			throw new Error("after a constructor with keepLit, diagnose() needs an update() first");
		this.#checkReadable();
		return this.#ask(chip => ({
			open: test(chip, Value.TEST_OPEN, Bank.OPEN),
			short: test(chip, Value.TEST_SHORT, Bank.SHORT),
		}));
	}

	#checkReadable(): void {
		this.#output.checkOpen();
		const { bus, transport } = this.#output.chip;
		if (!transport.canRead)
			throw new Error(`${bus.name} cannot be read without an SPI in pin: wire MISO and name it in communication`);
		if (this.#output.power === SLEEP)
			throw new Error(`${bus.name} cannot be read asleep: set power to "on" or "standby" first`);
	}

	/** Brings the chip up to date, and then calls `question`, which reads from it. */
	#ask<T>(question: (chip: SNLED2735Chip, shadow: Shadow) => T): T {
		const output = this.#output;
		const { chip, shadow } = output;
		if (!output.inherited) output.write();
		chip.transport.forgetPage(); // a brown-out may have changed the page unseen
		try {
			return question(chip, shadow);
		} catch (error) {
			output.distrust();
			throw error;
		}
	}
}

/** Throws if a chip on SPI is missing. Call it after a read, to be sure that what was read came from the chip. */
function checkPlugged(chip: SNLED2735Chip): void {
	if (chip.isUnplugged())
		throw new Error(`${chip.bus.name} does not answer: check its supply, the select pin and MISO`);
}

/** Runs the open or the short test, and returns the channels that fail it. */
function test(chip: SNLED2735Chip, kind: number, results: number): number[] {
	const { bus, transport, shape } = chip;
	transport.write(Page.FUNCTION, Register.TEST_DONE, 0);
	transport.write(Page.FUNCTION, Register.TEST, kind);
	transport.write(Page.FUNCTION, Register.TEST_DUTY, TEST_DUTY);
	for (let waited = 0; !(transport.read(Page.FUNCTION, Register.TEST_DONE) & kind); waited += Wait.SHORT) {
		if (waited >= Wait.TEST) {
			checkPlugged(chip);
			transport.write(Page.FUNCTION, Register.TEST, 0);
			throw new Error(
				`${bus.name} did not finish its test in ${Wait.TEST} ms: if verify() is false, restore() it`,
			);
		}
		Timer.delay(Wait.SHORT);
	}
	transport.write(Page.FUNCTION, Register.TEST_DONE, 0);

	const failed = [];
	for (let first = 0; first < shape.length; first += 8) {
		for (
			let channel = first, bits = transport.read(Page.CONTROL, results + first / 8);
			bits;
			channel++, bits >>= 1
		) {
			if (bits & 1) failed.push(channel);
		}
	}
	checkPlugged(chip);
	return failed;
}
