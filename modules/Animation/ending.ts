// How an effect that is made of other effects, its parts, starts and stops a part, and learns exactly when a part ends.
// The end mostly lies between two frames.

import type { Effect } from "embedded:peripheral/LED/Animation";

/**
 * An effect of this library, which can tell when it ends. The members are functions that keep their state in closures,
 * since a preloaded effect is frozen and its properties cannot change.
 */
export interface Ending extends Effect {
	/**
	 * The effect's own time at which it ends. It is `Infinity` if it never does, and NaN for as long as that is not
	 * known.
	 */
	endTime(): number;
	/**
	 * Makes the effect start over at its next frame. A time of 0 cannot say so, since at a speed of 0 every time is 0.
	 */
	rewindTime?(): void;
	/**
	 * Says that a `during` stops the effect in its next frame. Only an effect with parts has this method, so that it
	 * can tell its parts of the stop.
	 */
	expectStop?(): void;
}

/** How long before the end of a `during` the library's effects are stopped, in ms, unless they end by themselves. */
const INSTANT = 1 / 1024;

/** Whether an effect's time has gone back. The tiny step back that a stop one INSTANT early may take does not count. */
export function hasGoneBack(time: number, latest: number): boolean {
	return time < latest && time < latest - 2 * INSTANT;
}

export function rewind(effect: Effect): void {
	(effect as Partial<Ending>).rewindTime?.();
}

export function endingAt<E extends Effect>(endTime: () => number, effect: E): E & Ending {
	return Object.assign(effect, { endTime });
}

const never = (): number => Infinity;

/** Declares that an effect never ends. */
export function periodic<E extends Effect>(effect: E): E {
	return endingAt(never, effect);
}

/** Returns how long an effect takes. For an app's own effect the result is NaN, which fails every comparison. */
export function lengthOf(effect: Effect): number {
	return (effect as Partial<Ending>).endTime?.() ?? NaN;
}

/** Returns the exact time at which an effect ended, given that the effect reported its end in the frame for `time`. */
export function endOf(effect: Effect, time: number): number {
	const length = lengthOf(effect);
	return length < time ? length : time;
}

/**
 * Prepares a part for the frame in which a `during` stops it, and returns the time to draw that frame with. An effect
 * of this library is drawn just before `time`, so that a blink does not begin its next round. An app's own gets the
 * exact time. The caller draws the frame, since a call from here would take more of the stack at each level of nesting.
 */
export function stopAt(part: Effect, time: number): number {
	const { expectStop } = part as Partial<Ending>;
	expectStop?.();
	const wouldGoOn = !expectStop && lengthOf(part) > time;
	return wouldGoOn ? Math.max(0, time - INSTANT) : time;
}
