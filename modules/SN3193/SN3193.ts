import { checkCallback } from "embedded:peripheral/LED/core/check";
import Driver, { type DriverOptions } from "embedded:peripheral/LED/core/Driver";
import type { Pin } from "embedded:peripheral/LED/core/io";
import Output from "embedded:peripheral/LED/core/Output";
import type { Settings as DriverSettings } from "embedded:peripheral/LED/core/settings";
import SN3193Chip from "embedded:peripheral/LED/SN3193/Chip";
import type { OwnSettings, Phase, Times } from "embedded:peripheral/LED/SN3193/settings";

export type { Phase, Times };

export interface Settings extends DriverSettings, OwnSettings {}

export interface Options extends DriverOptions, Settings {
	/** The V_BM pin. */
	mark?: Pin;
	onMark?(this: SN3193, phase: Phase): void;
}

export interface Configuration extends Required<Settings> {
	breathing: false | Times[];
}

export default class SN3193 extends Driver<Settings> {
	constructor(options: Options) {
		const onMark = options?.onMark;
		checkCallback("onMark", onMark);
		if (onMark && !options.mark)
			throw new TypeError("onMark only works with mark, the V_BM pin: { io: device.io.Digital, pin: number }");
		super(new Output<Settings>(options, () => new SN3193Chip(options, phase => onMark?.call(this, phase))), options);
	}

	override get configuration(): Configuration {
		return super.configuration as Configuration;
	}
}
