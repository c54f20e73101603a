// The effects that need no positions and no randomness: blink, fade and walk.

import type { Effect } from "embedded:peripheral/LED/Animation";
import { endingAt, periodic } from "embedded:peripheral/LED/Animation/ending";
import { mixLEDs } from "embedded:peripheral/LED/effects/loops";
import Stage, {
	checkColor,
	checkTime,
	WHITE,
	type Colored,
	type Settings,
} from "embedded:peripheral/LED/effects/Stage";
import type Canvas from "embedded:peripheral/LED/Pixels/Canvas";

/** The settings of `blink()`. */
interface BlinkSettings extends Settings {
	/** The colour while the LEDs are lit, 0xRRGGBB. The default is white. */
	color?: number;
	/** The time from one blink to the next, in ms, from 1 to 86,400,000. The default is 1000. */
	period?: number;
}

/**
 * Returns an effect that lights the LEDs for the first half of each `period` and darkens them for the second, over and
 * over.
 */
export function blink(pixels: Canvas, { color = WHITE, period = 1000, leds }: BlinkSettings = {}): Effect & Colored {
	const stage = new Stage(pixels, leds);
	checkTime("period", period);
	return stage.withColor(
		color,
		periodic(time => stage.fill(time % period < period / 2 ? stage.color : 0)),
	);
}

/** The settings of `fade()`. */
interface FadeSettings extends Settings {
	/** The colour to fade to, 0xRRGGBB. The default is black. */
	color?: number;
	/** How long the fade takes, in ms, from 1 to 86,400,000. The default is 1000. */
	duration?: number;
}

/** Returns an effect that fades from whatever is drawn at its first frame to one colour, and then ends. */
export function fade(pixels: Canvas, { color = 0, duration = 1000, leds: chosen }: FadeSettings = {}): Effect {
	const stage = new Stage(pixels, chosen);
	const { colors, leds } = stage;
	const start = colors.slice();
	const end = colors.slice().fill(checkColor(color));
	checkTime("duration", duration);

	// The frame time from which the fade counts. It is undefined until the first frame.
	let began: number | undefined;
	return endingAt(
		() => duration,
		frameTime => {
			// The fade starts over at time 0, and when the time goes back to before a late start.
			const startsOver = !frameTime || began === undefined || (frameTime < began && began > 0);
			if (startsOver) {
				start.set(colors);
				// A fade that is first called after `duration` counts from that call, or it would never be seen.
				began = frameTime < duration ? 0 : frameTime;
			}

			const time = frameTime - began!;
			const amount = time < duration ? ((256 * time) / duration + 0.5) | 0 : 256;
			mixLEDs(colors, leds, start, end, amount);
			stage.markDrawn();
			return time >= duration;
		},
	);
}

/** The settings of `walk()`. */
interface WalkSettings extends Settings {
	/** How long an LED shows each of its three colours, in ms, from 1 to 86,400,000. The default is 300. */
	step?: number;
}

/** Returns an effect for checking a layout. It lights each LED in turn in red, green and blue, and then ends dark. */
export function walk(pixels: Canvas, { step = 300, leds }: WalkSettings = {}): Effect {
	const stage = new Stage(pixels, leds);
	checkTime("step", step);
	return endingAt(
		() => 3 * stage.leds.length * step,
		time => {
			const count = Math.floor(time / step);
			const ended = count >= 3 * stage.leds.length;
			stage.fill(0);
			if (!ended) pixels.setPixel(stage.leds[(count / 3) | 0], 0xff0000 >> ((count % 3) * 8));
			return ended;
		},
	);
}
