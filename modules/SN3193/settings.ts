// The SN3193's own settings, from what an app gives to the codes of its registers.

import { checkOneOf, isNumber, refuse } from "embedded:peripheral/LED/core/check";

/**
 * The five times of a breath, in ms. Each is rounded to the nearest that the chip has: 130, 260, 520 and so on,
 * doubling.
 */
export interface Times {
	/**
	 * The wait before the first breath, in ms: 0 (the default), or 130 doubling up to 66,560. The datasheet calls it
	 * T0.
	 */
	delay: number;
	/** How long the light takes to rise, in ms: 130 (the default) doubling up to 16,640. The datasheet calls it T1. */
	rise: number;
	/**
	 * How long the light stays at its peak, in ms: 0 (the default), or 130 doubling up to 16,640. The datasheet calls
	 * it T2.
	 */
	hold: number;
	/** How long the light takes to fall, in ms: 130 (the default) doubling up to 16,640. The datasheet calls it T3. */
	fall: number;
	/**
	 * The dark time between two breaths, in ms: 0 (the default), or 130 doubling up to 66,560. The datasheet calls it
	 * T4.
	 */
	rest: number;
}

/** A part of a breath: "hold" is the peak after the rise, and "rest" is the dark after the fall. */
export type Phase = "hold" | "rest";

/** The settings that only the SN3193 has. They act at once. */
export interface OwnSettings {
	/** Each channel's current at full level, in mA: 5, 10 (the default), 17.5, 30 or 42. */
	current?: 5 | 10 | 17.5 | 30 | 42;
	/**
	 * Makes the chip fade up to the levels and down again by itself. Give times in ms, as in
	 * `{ rise: 1040, fall: 1040 }`, or an array of three such objects, one for each channel. The default, `false`, is
	 * steady light.
	 */
	breathing?: false | Partial<Times> | readonly Partial<Times>[];
	/**
	 * Where a breath stops: "hold" rises and stays lit, and "rest" takes one breath and stays dark. The default,
	 * `false`, repeats.
	 */
	stopAt?: false | Phase;
	/** The channel whose breath `onMark` follows: 0 (the default), 1 or 2. */
	markChannel?: number;
}

/** A full set of checked settings. It never changes once it is made. */
export interface Setup extends Readonly<Required<OwnSettings>> {
	readonly breathing: false | readonly Times[];
}

export const DEFAULTS: Setup = Object.freeze({ current: 10, breathing: false, stopAt: false, markChannel: 0 });

/** The settings that `fadeOut()` gives. */
export const FADE_OUT: OwnSettings = Object.freeze({ stopAt: "rest" });

/** The chip's currents in mA, in the order of their register codes. */
export const CURRENTS: readonly number[] = Object.freeze([42, 10, 5, 30, 17.5]);
/** The times of a rise (T1) or a fall (T3) in ms, in the order of their register codes. */
export const RAMPS: readonly number[] = Object.freeze([130, 260, 520, 1040, 2080, 4160, 8320, 16640]);
/** The times of a hold (T2) in ms, in the order of their register codes. */
export const HOLDS: readonly number[] = Object.freeze([0, ...RAMPS]);
/** The times of a delay (T0) or a rest (T4) in ms, in the order of their register codes. */
export const PAUSES: readonly number[] = Object.freeze([...HOLDS, 33280, 66560]);

/**
 * Returns `base` with the changes that `settings` names, or `base` itself if there are none. Breathing times that are
 * given count as a change, even if they equal the old ones.
 */
export function changeSetup(base: Setup, settings: OwnSettings): Setup {
	const {
		current = base.current,
		breathing = base.breathing,
		stopAt = base.stopAt,
		markChannel = base.markChannel,
	} = settings;
	const isUnchanged =
		current === base.current &&
		breathing === base.breathing &&
		stopAt === base.stopAt &&
		markChannel === base.markChannel;
	if (isUnchanged) return base;

	if (!CURRENTS.includes(current)) refuse("current", current, "5, 10, 17.5, 30 or 42 mA", RangeError);
	return {
		current,
		breathing: breathing === base.breathing ? base.breathing : checkBreathing(breathing),
		stopAt: checkOneOf("stopAt", stopAt, [false, "hold", "rest"]),
		markChannel: checkOneOf("markChannel", markChannel, [0, 1, 2]),
	};
}

function checkBreathing(breathing: Required<OwnSettings>["breathing"]): Setup["breathing"] {
	if (breathing === false) return false;
	const each: Partial<Times>[] = Array.isArray(breathing) ? Array.from(breathing) : [breathing];
	const hasWrongLength = Array.isArray(breathing) && each.length !== 3;
	if (hasWrongLength || each.some(times => Object(times) !== times))
		refuse(
			"breathing",
			breathing,
			"false, times in ms such as { rise: 1040, fall: 1040 }, or an array of 3 of those",
		);
	const snapped = each.map(snapTimes);
	return each.length === 3 ? snapped : [snapped[0], snapped[0], snapped[0]];
}

function snapTimes({ delay, rise, hold, fall, rest }: Partial<Times>): Times {
	return {
		delay: snap("delay", delay ?? 0, PAUSES),
		rise: snap("rise", rise ?? 0, RAMPS),
		hold: snap("hold", hold ?? 0, HOLDS),
		fall: snap("fall", fall ?? 0, RAMPS),
		rest: snap("rest", rest ?? 0, PAUSES),
	};
}

/** Checks a time, and returns the nearest of `steps`. */
function snap(name: string, ms: number, steps: readonly number[]): number {
	if (!isNumber(ms) || ms < 0 || ms > steps[steps.length - 1]) checkOneOf(`breathing.${name}`, ms, steps);
	return steps.reduce((best, step) => (Math.abs(step - ms) < Math.abs(best - ms) ? step : best));
}
