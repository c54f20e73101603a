// How an effect that is made of others learns when a part ends, which is mostly between two frames, and how it starts
// or stops a part.

import type { Effect } from "embedded:peripheral/LED/Animation";

/**
 * What our own effects can tell. Their state is in closures and never in a property, since a preloaded effect is
 * frozen.
 */
export interface Ending extends Effect {
	/**
	 * The effect's own time at which it ends. It is `Infinity` if it never does, and NaN for as long as that is not
	 * known.
	 */
	endTime(): number;
	/** Makes the next frame a first one. The time alone cannot say so, since at a speed of 0 it stays 0. */
	rewindTime?(): void;
	/**
	 * Draws the frame at which a `during` stops the effect. Only an effect that is made of others has this, to pass it
	 * on.
	 */
	drawLast?(time: number): boolean;
}

/** In ms: how far short of the end of a `during` our effects stop, if they would go on. */
const INSTANT = 1 / 1024;

/**
 * Whether an effect's time has gone back. Stopping an instant short may take a tiny step back, which does not count.
 */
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

/** Marks an effect that goes round for ever. */
export function periodic<E extends Effect>(effect: E): E {
	return endingAt(never, effect);
}

/** How long an effect takes. For an app's own effect that is NaN, so that every comparison with it fails. */
export function lengthOf(effect: Effect): number {
	return (effect as Partial<Ending>).endTime?.() ?? NaN;
}

/** When exactly an effect ended, given that it has just done so in its frame for `time`. */
export function endOf(effect: Effect, time: number): number {
	const length = lengthOf(effect);
	return length < time ? length : time;
}

/**
 * Draws one frame of a part, and returns whether the part has ended. `isLast` says that a `during` stops it here.
 * Our effects then stop just short, so that a blink does not begin its next round. An app's own gets the exact time.
 */
export function drawPart(part: Effect, time: number, isLast: boolean): boolean {
	if (!isLast) return part(time) === true;
	const { drawLast } = part as Partial<Ending>;
	if (drawLast) return drawLast(time);
	const wouldGoOn = lengthOf(part) > time;
	return part(wouldGoOn ? Math.max(0, time - INSTANT) : time) === true;
}
