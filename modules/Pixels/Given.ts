import type { Curve } from "embedded:peripheral/LED/core/curve";
import { Full } from "embedded:peripheral/LED/core/picture";
import type { Settings } from "embedded:peripheral/LED/core/settings";
import { forEachTrim, type Layout } from "embedded:peripheral/LED/Pixels/layout";
import type Port from "embedded:peripheral/LED/Pixels/Port";

/** The settings and trims that a Pixels has given its drivers, kept because a driver's `reset()` drops them. */
export default class Given {
	readonly #ports: readonly Port[];
	readonly #layout: Layout;
	#brightness?: number;
	#roundUp?: boolean;
	#curve?: Curve;

	constructor(ports: readonly Port[], layout: Layout) {
		this.#ports = ports;
		this.#layout = layout;
	}

	/** Takes checked settings, and leaves any writing to the next update. */
	give(settings: Settings, curve?: Curve): void {
		this.#brightness = settings.brightness ?? this.#brightness;
		this.#roundUp = settings.roundUp ?? this.#roundUp;
		this.#curve = curve ?? this.#curve;
		for (let i = 0; i < this.#ports.length; i++)
			this.#ports[i].output.adopt(settings, curve);
	}

	giveTrims(): void {
		forEachTrim(this.#layout, (driver, channel, factor) => this.#ports[driver].frame.setTrim(channel, factor));
	}

	/** What a driver that has been reset is to get again. Whatever it has been given since then stands. */
	lostBy(index: number): Pick<Settings, "brightness" | "roundUp"> & { curve?: Curve } {
		const { brightness, roundUp, gamma } = this.#ports[index].configured;
		return { brightness: brightness ? undefined : this.#brightness, roundUp: roundUp ? undefined : this.#roundUp, curve: gamma ? undefined : this.#curve };
	}

	giveAgain(index: number): void {
		const { frame } = this.#ports[index], lost = this.lostBy(index);
		frame.adopt(lost, lost.curve);
		forEachTrim(this.#layout, (driver, channel, factor) => {
			if (driver === index && (frame.trims?.[channel] ?? Full.TRIM) === Full.TRIM)
				frame.setTrim(channel, factor);
		});
	}
}
