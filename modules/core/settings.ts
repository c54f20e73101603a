// The settings that every driver has, and that Pixels passes on.

import { checkBoolean, checkNumber, checkObject, checkOneOf } from "./check";
import { curveOf, DEFAULT_CURVE, type Curve, type Gamma } from "./curve";

/**
 * A chip's power state. It is dark in "standby", and dark and in the lowest state that its wiring allows in "sleep".
 */
export type Power = "on" | "standby" | "sleep";

/** The settings that every driver has. Give them to the constructor or to `configure()`. */
export interface Settings {
	/** Multiplies the light of every channel, from 0 to 1 (the default). It shows at the next `update()`. */
	brightness?: number;
	/**
	 * The curve that makes equal steps of level look equal: an exponent from 0.01 to 100, or a table such as `gamma64`.
	 * The default is 1.8, and 1 sends the levels as they are.
	 */
	gamma?: Gamma;
	/**
	 * With `true`, dimmed values are rounded up, so that a lit channel stays lit at any brightness above 0. The default
	 * is `false`.
	 */
	roundUp?: boolean;
	/**
	 * "on" (the default), "standby" (dark), or "sleep" (dark, and with the least current that the wiring allows).
	 * It acts at once, and going back to "on" includes an `update()`.
	 */
	power?: Power;
}

export const ON = "on";
export const STANDBY = "standby";
export const SLEEP = "sleep";

const OPTIONS = "options";
const BRIGHTNESS = "brightness";
const ROUND_UP = "roundUp";
const POWER = "power";
const POWERS: readonly Power[] = Object.freeze([ON, STANDBY, SLEEP]);

/** Checks every setting, and returns the curve for `gamma` if one is given. */
export function checkSettings(settings: Settings): Curve | undefined {
	checkObject(OPTIONS, settings);
	const { brightness, gamma, roundUp, power } = settings;
	if (brightness !== undefined) checkNumber(BRIGHTNESS, brightness, 0, 1);
	if (roundUp !== undefined) checkBoolean(ROUND_UP, roundUp);
	if (power !== undefined) checkOneOf(POWER, power, POWERS);
	return gamma === undefined ? undefined : curveOf(gamma);
}

/** What a driver starts with, and returns to in `reset()`. */
export interface Initial extends Required<Omit<Settings, "gamma">> {
	curve: Curve;
}

const DEFAULTS: Initial = Object.freeze({ brightness: 1, roundUp: false, power: ON, curve: DEFAULT_CURVE });

export function initialOf(options: Settings): Initial {
	const curve = checkSettings(options) ?? DEFAULTS.curve;
	const { brightness = 1, roundUp = false, power = ON } = options;

	// DEFAULTS is in ROM, so using it saves an object in RAM.
	const areDefaults = curve === DEFAULTS.curve && brightness === 1 && !roundUp && power === ON;
	return areDefaults ? DEFAULTS : { brightness, roundUp, power, curve };
}
