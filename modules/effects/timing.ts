// Effects that are made of others. Each gives its parts a time of their own, and runs again when its own starts again.

import type { Effect } from "embedded:peripheral/LED/Animation";
import { checkInteger, refuse } from "embedded:peripheral/LED/core/check";
import { mixLEDs } from "embedded:peripheral/LED/effects/loops";
import Stage, { checkTime, type Settings } from "embedded:peripheral/LED/effects/Stage";
import type Canvas from "embedded:peripheral/LED/Pixels/Canvas";

function checkEffect(name: string, effect: Effect): void {
	if (typeof effect !== "function")
		refuse(name, effect, "an effect, such as rainbow(pixels)");
}

/** Returns a function that gives the time since the first frame, or since the time was last 0 or went back. */
function stopwatch(): (time: number) => number {
	let began = 0, latest = Infinity;
	return time => {
		if (!time || time < latest)
			began = time;
		latest = time;
		return time - began;
	};
}

/** Runs `count` parts, going round `effects`. Each starts in the frame in which the one before it ended. */
function inTurn(effects: readonly Effect[], count: number): Effect {
	const since = stopwatch();
	let done = 0, began = 0;
	return frameTime => {
		const time = since(frameTime);
		if (!time) {
			done = 0;
			began = 0;
		}
		while (done < count && effects[done % effects.length](time - began) === true) {
			const tookNoTime = began === time;
			done++;
			began = time;
			// Or this frame would never end.
			if (tookNoTime && count === Infinity)
				break;
		}
		return done === count;
	};
}

/** One after another. Ends with the last. */
export function sequence(...effects: Effect[]): Effect {
	effects.forEach((effect, i) => checkEffect(`effects[${i}]`, effect));
	return inTurn(effects, effects.length);
}

/** Starts `effect` again each time that it ends, `count` times in all. */
export function repeat(effect: Effect, count = Infinity): Effect {
	checkEffect("effect", effect);
	return inTurn([effect], count === Infinity ? count : checkInteger("count", count, 0, 0x7FFFFFFF));
}

/** Lasts `ms`. An effect that ends sooner keeps its last frame until then. */
export function during(ms: number, effect: Effect): Effect {
	checkTime("ms", ms, 0);
	const once = repeat(effect, 1), since = stopwatch();
	return frameTime => {
		const time = since(frameTime);
		once(time < ms ? time : ms);
		return time >= ms;
	};
}

/** From what is drawn at its first frame to the running `effect`, which it then is. */
export function crossfade(pixels: Canvas, effect: Effect, { duration = 1000, leds: chosen }: Settings & { duration?: number } = {}): Effect {
	const stage = new Stage(pixels, chosen), { colors, leds } = stage, once = repeat(effect, 1), since = stopwatch();
	checkTime("duration", duration);
	// What was drawn at first, the effect's own picture, and the mix of the two that was last shown.
	const start = colors.slice(), own = colors.slice(), shown = colors.slice();
	let isMixed = false;
	return frameTime => {
		const time = since(frameTime);
		if (!time)
			start.set(colors);
		else if (isMixed)
			unmix(colors, leds, own, shown);
		const ended = once(time), needsPaint = isMixed;
		isMixed = time < duration;
		if (isMixed) {
			own.set(colors);
			mixLEDs(colors, leds, start, own, 256 * time / duration + 0.5 | 0);
			shown.set(colors);
		}
		if (isMixed || needsPaint)
			stage.paint();
		return ended === true && !isMixed;
	};
}

/** An effect may build on its last frame, so it gets that back, except where something else has drawn since. */
function unmix(colors: Int32Array, leds: Uint16Array, own: Int32Array, shown: Int32Array): void {
	for (let i = 0, count = leds.length, led; i < count; i++) {
		led = leds[i];
		if (colors[led] === shown[led])
			colors[led] = own[led];
	}
}
