// The effects in which rings spread from a point: ripple and splash.

import type { Effect } from "embedded:peripheral/LED/Animation";
import { periodic } from "embedded:peripheral/LED/Animation/ending";
import { addRing, drawRing, fillLEDs, measureDistances } from "embedded:peripheral/LED/effects/loops";
import Stage, {
	checkColor,
	checkTime,
	distance,
	rangeOf,
	WHITE,
	type Center,
	type Colored,
	type Reaction,
	type Settings,
} from "embedded:peripheral/LED/effects/Stage";
import type Canvas from "embedded:peripheral/LED/Pixels/Canvas";

// Distances are integers, scaled so that the farthest LED is at REACH. A ring fades out over WIDTH to either side.
const REACH = 1024;
const WIDTH = 256;

/** How many splashes can run at a time. A further splash takes the place of the oldest. */
const SPLASHES = 8;

/** The settings of `ripple()`. */
interface RippleSettings extends Settings, Center {
	/** The ring's colour, 0xRRGGBB. The default is white. */
	color?: number;
	/** The time from one ring to the next, in ms, from 1 to 86,400,000. The default is 1500. */
	period?: number;
}

/** Returns an effect in which a ring spreads from a centre until it has left the LEDs, over and over. */
export function ripple(pixels: Canvas, settings: RippleSettings = {}): Effect & Colored {
	const { color = WHITE, period = 1500 } = settings;
	const stage = new Stage(pixels, settings.leds);
	const { colors, leds } = stage;
	checkTime("period", period);

	const exact = stage.measure(stage.centerOf(settings), distance);
	const scale = REACH / (rangeOf(exact).most || 1);
	const distances = new Uint16Array(leds.length);
	for (let i = 0, count = leds.length; i < count; i++) distances[i] = exact[i] * scale + 0.5;
	return stage.withColor(
		color,
		periodic(time => {
			drawRing(
				colors,
				leds,
				distances,
				((((time % period) * (REACH + 2 * WIDTH)) / period + 0.5) | 0) - WIDTH,
				stage.color,
			);
			stage.markDrawn();
		}),
	);
}

interface Splash {
	/** The colour that `fire()` was given, if any. */
	color: number | undefined;
	/** The time at which the splash began. It is NaN from `fire()` to the next frame, and -Infinity once over. */
	start: number;
	readonly distances: Uint8Array;
}

/**
 * Returns each LED's position from the middle as two signed bytes. The positions are scaled so that the layout's
 * diagonal is 255, which lets any distance fit in a byte too.
 */
function placesOf(stage: Stage): { across: Int8Array; down: Int8Array } {
	const center = stage.centerOf({});
	const xs = stage.measure(center, x => x);
	const ys = stage.measure(center, (_, y) => y);
	const scale = 127.5 / (Math.hypot(rangeOf(xs).most, rangeOf(ys).most) || 1);
	return {
		across: new Int8Array(xs.length).map((_, i) => xs[i] * scale),
		down: new Int8Array(ys.length).map((_, i) => ys[i] * scale),
	};
}

/** The settings of `splash()`. */
interface SplashSettings extends Settings {
	/** The colour of a ring that `fire()` gives no colour, 0xRRGGBB. The default is white. */
	color?: number;
	/** The time that a ring takes to cross the whole layout, in ms, from 1 to 86,400,000. The default is 1000. */
	duration?: number;
}

/**
 * Returns an effect in which each `fire(index)` sends one ring out from that LED.
 * Up to eight rings show at a time, and a ninth replaces the oldest.
 */
export function splash(
	pixels: Canvas,
	{ color = WHITE, duration = 1000, leds: chosen }: SplashSettings = {},
): Reaction & Colored {
	const stage = new Stage(pixels, chosen);
	const { colors, leds } = stage;
	const count = leds.length;
	checkTime("duration", duration);
	const { across, down } = placesOf(new Stage(pixels));
	const splashes = Array.from({ length: SPLASHES }, (): Splash => ({
		color: undefined,
		start: -Infinity,
		distances: new Uint8Array(count),
	}));
	const strengths = new Uint16Array(count);
	let oldest = 0;

	function effect(time: number): void {
		strengths.fill(0);
		fillLEDs(colors, leds, 0);
		for (let i = 0; i < SPLASHES; i++) {
			const each = splashes[i];
			if (isNaN(each.start)) each.start = time;
			const age = time - each.start;
			// A splash may cross the whole layout, twice as far as a ripple goes, so its ring is WIDTH / 2 on this
			// scale.
			if (age >= 0 && age < duration)
				addRing(
					colors,
					leds,
					each.distances,
					strengths,
					((age * (REACH + WIDTH / 2)) / duration) | 0,
					each.color ?? stage.color,
				);
			else each.start = -Infinity;
		}
		stage.markDrawn();
	}

	function fire(index: number, ownColor?: number): void {
		const x = across[stage.checkIndex(index)];
		const y = down[index];
		const each = splashes[oldest];
		each.color = ownColor === undefined ? undefined : checkColor(ownColor);
		each.start = NaN;
		measureDistances(each.distances, leds, across, down, x, y);
		oldest = (oldest + 1) % SPLASHES;
	}

	return stage.withColor(color, Object.assign(effect, { fire }));
}
