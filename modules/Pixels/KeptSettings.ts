import type { Curve } from "embedded:peripheral/LED/core/curve";
import type Output from "embedded:peripheral/LED/core/Output";
import { Full } from "embedded:peripheral/LED/core/picture";
import type { Settings } from "embedded:peripheral/LED/core/settings";
import { forEachTrim, type Layout } from "embedded:peripheral/LED/Pixels/layout";

/** The settings and trims that a Pixels has given its drivers, kept because a driver's `reset()` drops them. */
export default class KeptSettings {
	readonly #outputs: readonly Output[];
	readonly #layout: Layout;
	/**
	 * For each driver, its `sinceReset` when it was last given the kept settings. Another object there means a reset.
	 */
	readonly #known: Output["sinceReset"][];
	#brightness?: number;
	#roundUp?: boolean;
	#curve?: Curve;

	constructor(outputs: readonly Output[], layout: Layout) {
		this.#outputs = outputs;
		this.#layout = layout;
		this.#known = outputs.map(output => output.sinceReset);
	}

	/** Takes checked settings, and leaves any writing to the next update. */
	give(settings: Settings, curve?: Curve): void {
		this.#brightness = settings.brightness ?? this.#brightness;
		this.#roundUp = settings.roundUp ?? this.#roundUp;
		this.#curve = curve ?? this.#curve;
		for (let i = 0; i < this.#outputs.length; i++) this.#outputs[i].adopt(settings, curve);
	}

	giveTrims(): void {
		forEachTrim(this.#layout, (driver, channel, factor) => this.#outputs[driver].drawing.setTrim(channel, factor));
	}

	wasReset(driver: number): boolean {
		return this.#outputs[driver].sinceReset !== this.#known[driver];
	}

	/** A driver's brightness, or after a reset the one that it is to get again. It allocates nothing. */
	brightnessOf(driver: number): number {
		const { drawing, sinceReset } = this.#outputs[driver];
		const wasLost = this.wasReset(driver) && sinceReset!.brightness === undefined;
		return wasLost ? (this.#brightness ?? drawing.brightness) : drawing.brightness;
	}

	/**
	 * The settings to give again to a driver that was reset, without those that the driver itself has been given since.
	 */
	settingsToRestore(driver: number): Pick<Settings, "brightness" | "roundUp"> & { curve?: Curve } {
		const { brightness, roundUp, gamma } = this.#outputs[driver].sinceReset!;
		return {
			brightness: brightness === undefined ? this.#brightness : undefined,
			roundUp: roundUp === undefined ? this.#roundUp : undefined,
			curve: gamma === undefined ? this.#curve : undefined,
		};
	}

	restoreAfterReset(driver: number): void {
		const { drawing, sinceReset } = this.#outputs[driver];
		const settings = this.settingsToRestore(driver);
		this.#known[driver] = sinceReset;
		drawing.adopt(settings, settings.curve);
		forEachTrim(this.#layout, (each, channel, factor) => {
			if (each !== driver) return;
			const isUntrimmed = (drawing.trims?.[channel] ?? Full.TRIM) === Full.TRIM;
			if (isUntrimmed) drawing.setTrim(channel, factor);
		});
	}
}
