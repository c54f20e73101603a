import { checkCallback } from "embedded:peripheral/LED/core/check";
import Driver, { type DriverOptions } from "embedded:peripheral/LED/core/Driver";
import type { Pin } from "embedded:peripheral/LED/core/io";
import Output from "embedded:peripheral/LED/core/Output";
import type { Settings as DriverSettings } from "embedded:peripheral/LED/core/settings";
import SN3193Chip from "embedded:peripheral/LED/SN3193/Chip";
import { FADE_OUT, type OwnSettings, type Phase, type Times } from "embedded:peripheral/LED/SN3193/settings";

export type { Phase, Times };

/** The settings of an SN3193. Give them to the constructor or to `configure()`. */
export interface Settings extends DriverSettings, OwnSettings {}

/** The options of `new SN3193()`. Only `communication` is required. */
export interface Options extends DriverOptions, Settings {
	/**
	 * The pin that is wired to V_BM, the chip's output that signals the phases of a breath, as in
	 * `{ io: device.io.Digital, pin: 4 }`. It opens with a pull-up unless you give a `mode`.
	 */
	mark?: Pin;
	/**
	 * Called with "hold" when a breath has finished its rise, and with "rest" when it has finished its fall. It needs
	 * `mark`.
	 */
	onMark?(this: SN3193, phase: Phase): void;
}

/** All the settings of an SN3193, as its `configuration` reports them. */
export interface Configuration extends Required<Settings> {
	/** The times in force for each of the three channels, in ms, or `false` if the chip is not breathing. */
	breathing: false | Times[];
}

/**
 * The driver for the SN3193 and IS31FL3193, whose three channels can breathe (fade up and down) by themselves. They are
 * on I2C.
 */
export default class SN3193 extends Driver<Settings> {
	/** Opens the bus and starts the chip, awake and dark by default. It throws if the chip does not answer. */
	constructor(options: Options) {
		const onMark = options?.onMark;
		checkCallback("onMark", onMark);
		if (onMark && !options.mark)
			throw new TypeError("onMark only works with mark, the V_BM pin: { io: device.io.Digital, pin: number }");
		super(
			new Output<Settings>(options, () => new SN3193Chip(options, phase => onMark?.call(this, phase))),
			options,
		);
	}

	/**
	 * Lets a breath that `stopAt: "hold"` keeps lit fade out, and changes `stopAt` to "rest".
	 * It throws a `RangeError` unless both `breathing` and `stopAt` are set.
	 */
	fadeOut(): void {
		const { breathing, stopAt } = this.configuration;
		if (!breathing || !stopAt) throw new RangeError('fadeOut() needs breathing, with stopAt: "hold"');

		const output = Driver.outputOf(this) as Output<Settings, SN3193Chip>;
		output.configure(FADE_OUT, /* seamless */ true);

		// After keepLit, settings wait for the first update, which would start the breath afresh.
		if (output.inherited) output.chip.releaseHold();
	}

	/**
	 * A copy of all the settings in force. Its `breathing` has the times that the chip really uses, for each of the
	 * three channels.
	 */
	override get configuration(): Configuration {
		return super.configuration as Configuration;
	}
}
