import type { Curve } from "embedded:peripheral/LED/core/curve";
import { Full } from "embedded:peripheral/LED/core/picture";
import type { Power, Settings } from "embedded:peripheral/LED/core/settings";
import { forEachTrim, type Layout } from "embedded:peripheral/LED/Pixels/layout";
import type Port from "embedded:peripheral/LED/Pixels/Port";

/** The settings and trims that a Pixels has given its drivers, kept because a driver's `reset()` drops them. */
export default class Given {
	readonly #ports: readonly Port[];
	readonly #layout: Layout;
	#brightness?: number;
	#roundUp?: boolean;
	#power?: Power;
	#curve?: Curve;

	constructor(ports: readonly Port[], layout: Layout) {
		this.#ports = ports;
		this.#layout = layout;
	}

	/** Takes checked settings, and leaves any writing to the next update. */
	give(settings: Settings, curve?: Curve): void {
		this.#brightness = settings.brightness ?? this.#brightness;
		this.#roundUp = settings.roundUp ?? this.#roundUp;
		this.#power = settings.power ?? this.#power;
		this.#curve = curve ?? this.#curve;
		for (let i = 0; i < this.#ports.length; i++)
			this.#ports[i].output.adopt(settings, curve);
	}

	giveTrims(): void {
		forEachTrim(this.#layout, (driver, channel, factor) => this.#ports[driver].frame.setTrim(channel, factor));
	}

	/** After a reset. Whatever the driver has been given since then stands. */
	giveAgain(index: number): void {
		const { output, frame } = this.#ports[index], { initial } = output;
		output.adopt({
			brightness: frame.brightness === initial.brightness ? this.#brightness : undefined,
			roundUp: frame.roundUp === initial.roundUp ? this.#roundUp : undefined,
			power: output.power === initial.power ? this.#power : undefined,
		}, frame.curve === initial.curve ? this.#curve : undefined);
		forEachTrim(this.#layout, (driver, channel, factor) => {
			if (driver === index && (frame.trims?.[channel] ?? Full.TRIM) === Full.TRIM)
				frame.setTrim(channel, factor);
		});
	}
}
