// The effects that are made of other effects, which are called their parts. Each gives its parts a time of their own,
// and starts over when its own time starts over.

import type { Effect } from "embedded:peripheral/LED/Animation";
import {
	endingAt,
	endOf,
	hasGoneBack,
	lengthOf,
	rewind,
	stopAt,
	type Ending,
} from "embedded:peripheral/LED/Animation/ending";
import { checkInteger, refuse } from "embedded:peripheral/LED/core/check";
import { mixLEDs, unmixLEDs } from "embedded:peripheral/LED/effects/loops";
import Stage, { checkTime, type Settings } from "embedded:peripheral/LED/effects/Stage";
import type Canvas from "embedded:peripheral/LED/Pixels/Canvas";

/** The most extra draws of parts in one frame to catch up, so that very short parts cannot stall the app. */
const MOST_CAUGHT_UP = 128;

function checkEffect(name: string, effect: Effect): void {
	if (typeof effect !== "function") refuse(name, effect, "an effect, such as rainbow(pixels)");
}

/**
 * Returns an effect that calls `draw` with the time since the effect's first frame. A frame counts as the first again
 * after a rewind, when the time has gone back, or when the time is 0 after the effect has ended. `isLast` tells `draw`
 * that a `during` stops the effect in this frame.
 */
function withOwnTime(
	endTime: () => number,
	draw: (time: number, isFirst: boolean, isLast: boolean) => boolean,
): Ending {
	let began = 0;
	let latest = Infinity;
	let ended = false;
	let isLast = false;

	function drawFrame(time: number): boolean {
		const isFirst = hasGoneBack(time, latest) || (time === 0 && ended);
		if (isFirst) began = time;
		latest = time;
		ended = draw(time > began ? time - began : 0, isFirst, isLast && takeIsLast());
		return ended;
	}

	/** The notice of a stop holds for one frame, even if that frame throws. */
	function takeIsLast(): boolean {
		const wasLast = isLast;
		isLast = false;
		return wasLast;
	}

	const effect = endingAt(endTime, drawFrame);
	effect.expectStop = (): void => {
		isLast = true;
	};
	effect.rewindTime = (): void => {
		latest = Infinity;
	};
	return effect;
}

/** Returns how long `count` parts take, going round `effects`, or NaN if the length of any effect is unknown. */
function lengthOfTurns(effects: readonly Effect[], count: number): number {
	if (count === 0 || count === Infinity) return count;
	const round = effects.reduce((sum, effect) => sum + lengthOf(effect), 0);
	return (round * count) / effects.length;
}

/**
 * Returns an effect that plays `count` parts, going round `effects`. Each part is first drawn, at time 0, in the frame
 * in which the previous part ended. The part's later times count from the exact end of the previous part, which mostly
 * lies between two frames, so that the whole does not drift.
 */
function inTurn(effects: readonly Effect[], count: number): Effect {
	let length = lengthOfTurns(effects, count);
	let partsDone = 0;
	// When the current part starts, in the time of the whole.
	let partStart = 0;
	let hasPartBegun = false;

	// The steps below are functions, so that their variables take none of the stack while a part draws.

	/** In the frame in which a `during` stops the whole, neither a new round nor a part that takes time begins. */
	function wouldBeginInVain(part: Effect, time: number): boolean {
		const startsNow = !hasPartBegun && time > 0 && time <= partStart;
		const startsRound = partsDone % effects.length === 0;
		return startsNow && (startsRound || lengthOf(part) > 0);
	}

	/** A part is behind if it was drawn at its time 0 though it should have begun before this frame. */
	function isBehind(partTime: number, time: number): boolean {
		return partTime < time - partStart;
	}

	/** Starts the next part at the exact end of this one. Returns whether this frame may go on to that part. */
	function endPart(part: Effect, partTime: number, time: number): boolean {
		const partLength = endOf(part, partTime);
		// An endless run of parts that take no time would never let this frame end.
		const wouldSpin = partLength === 0 && count === Infinity;
		partsDone++;
		partStart = wouldSpin ? time : Math.min(partStart + partLength, time);
		hasPartBegun = false;
		return !wouldSpin;
	}

	function draw(time: number, isFirst: boolean, isLast: boolean): boolean {
		if (isFirst) {
			partsDone = 0;
			partStart = 0;
			hasPartBegun = false;
		}

		// Each pass draws the current part once. A frame takes several passes when parts end in it.
		for (let caughtUp = 0; partsDone < count;) {
			const part = effects[partsDone % effects.length];
			if (isLast && wouldBeginInVain(part, time)) break;
			const partTime = hasPartBegun && time > partStart ? time - partStart : 0;
			if (!hasPartBegun) rewind(part);
			hasPartBegun = true;

			if (part(isLast && !isBehind(partTime, time) ? stopAt(part, partTime) : partTime) === true) {
				if (!endPart(part, partTime, time)) break;
				continue;
			}
			// A part that is behind is drawn again at its true time, if it is being stopped or is due to end.
			if (!isBehind(partTime, time) || caughtUp === MOST_CAUGHT_UP) break;
			if (!isLast && !(lengthOf(part) <= time - partStart)) break;
			caughtUp++;
		}

		if (partsDone === count) length = partStart;
		return partsDone === count;
	}

	return withOwnTime(() => length, draw);
}

/**
 * Returns an effect that plays these effects one after another, and ends with the last.
 * Wrap one that never ends in `during()`, or the next will never start.
 */
export function sequence(...effects: Effect[]): Effect {
	effects.forEach((effect, i) => checkEffect(`effects[${i}]`, effect));
	return inTurn(Object.freeze(effects), effects.length);
}

/**
 * Returns an effect that starts `effect` again each time it ends, `count` times in all.
 * `count` is an integer from 0 up, or `Infinity`, which is the default.
 */
export function repeat(effect: Effect, count = Infinity): Effect {
	checkEffect("effect", effect);
	return inTurn(Object.freeze([effect]), count === Infinity ? count : checkInteger("count", count, 0, 0x7fffffff));
}

/**
 * Returns an effect that plays `effect` for `ms` milliseconds, from 0 to 86,400,000, and then ends.
 * If `effect` ends sooner, its last frame stays until then. Otherwise an effect of your own is last called with exactly
 * `ms`.
 */
export function during(ms: number, effect: Effect): Effect {
	checkTime("ms", ms, 0);
	checkEffect("effect", effect);
	let isOver = false;

	function draw(time: number, isFirst: boolean, isLast: boolean): boolean {
		if (isFirst) rewind(effect);
		// An effect that has ended early is not called again, so its last frame stays.
		else if (isOver) return time >= ms;

		if (time < ms) {
			isOver = effect(isLast ? stopAt(effect, time) : time) === true;
			return false;
		}
		effect(stopAt(effect, ms));
		isOver = true;
		return true;
	}

	return withOwnTime(() => ms, draw);
}

/** The settings of `crossfade()`. */
interface CrossfadeSettings extends Settings {
	/** How long the change takes, in ms, from 1 to 86,400,000. The default is 1000. */
	duration?: number;
}

/**
 * Returns an effect that fades from whatever is drawn at its first frame into `effect`, and then goes on playing
 * `effect`.
 */
export function crossfade(
	pixels: Canvas,
	effect: Effect,
	{ duration = 1000, leds: chosen }: CrossfadeSettings = {},
): Effect {
	const stage = new Stage(pixels, chosen);
	const { colors, leds } = stage;
	checkEffect("effect", effect);
	checkTime("duration", duration);
	// The colours at the first frame, the colours that the effect last drew, and the mix of the two that was shown.
	const start = colors.slice();
	const own = colors.slice();
	const shown = colors.slice();
	let isMixed = false;
	let isOver = false;
	let length = Math.max(duration, lengthOf(effect));

	function draw(time: number, isFirst: boolean, isLast: boolean): boolean {
		// An effect may build on its last frame, so the mix is undone first, except where something else has drawn.
		if (isFirst) {
			start.set(colors);
			rewind(effect);
		} else if (isMixed) unmixLEDs(colors, leds, own, shown);

		if (isFirst || !isOver) {
			isOver = effect(isLast ? stopAt(effect, time) : time) === true;
			if (isOver) length = Math.max(duration, endOf(effect, time));
		}

		const wasMixed = isMixed;
		isMixed = time < duration;
		if (isMixed) {
			own.set(colors);
			mixLEDs(colors, leds, start, own, ((256 * time) / duration + 0.5) | 0);
			shown.set(colors);
		}
		if (isMixed || wasMixed) stage.markDrawn();
		return isOver && !isMixed;
	}

	return withOwnTime(() => length, draw);
}
