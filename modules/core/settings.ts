// The settings that every driver has, and that Pixels passes on.

import { checkBoolean, checkNumber, checkObject, checkOneOf } from "./check";
import { curveOf, DEFAULT_CURVE, type Curve, type Gamma } from "./curve";

export type Power = "on" | "standby" | "sleep";

export interface Settings {
	brightness?: number;
	gamma?: Gamma;
	/** Rounds duties up, so that dimming leaves a lit channel lit. */
	roundUp?: boolean;
	power?: Power;
}

export const ON = "on", STANDBY = "standby", SLEEP = "sleep";

const OPTIONS = "options", BRIGHTNESS = "brightness", ROUND_UP = "roundUp", POWER = "power";
const POWERS: readonly Power[] = Object.freeze([ON, STANDBY, SLEEP]);

/** Checks them all, and returns the curve if they name a gamma. */
export function checkSettings(settings: Settings): Curve | undefined {
	checkObject(OPTIONS, settings);
	const { brightness, gamma, roundUp, power } = settings;
	if (brightness !== undefined)
		checkNumber(BRIGHTNESS, brightness, 0, 1);
	if (roundUp !== undefined)
		checkBoolean(ROUND_UP, roundUp);
	if (power !== undefined)
		checkOneOf(POWER, power, POWERS);
	return gamma === undefined ? undefined : curveOf(gamma);
}

/** What a driver starts with, and returns to in `reset()`. */
export interface Initial extends Required<Omit<Settings, "gamma">> {
	curve: Curve;
}

const DEFAULTS: Initial = Object.freeze({ brightness: 1, roundUp: false, power: ON, curve: DEFAULT_CURVE });

export function initialOf(options: Settings): Initial {
	const curve = checkSettings(options) ?? DEFAULTS.curve, { brightness = 1, roundUp = false, power = ON } = options;
	// The defaults are in ROM.
	return curve === DEFAULTS.curve && brightness === 1 && !roundUp && power === ON ? DEFAULTS : { brightness, roundUp, power, curve };
}
