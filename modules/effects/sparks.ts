// The effects in which single LEDs light and fade: twinkle and flash.

import type { Effect } from "embedded:peripheral/LED/Animation";
import { hasGoneBack, periodic } from "embedded:peripheral/LED/Animation/ending";
import { checkNumber } from "embedded:peripheral/LED/core/check";
import { drawFlashes, drawTwinkles } from "embedded:peripheral/LED/effects/loops";
import { SHUFFLED } from "embedded:peripheral/LED/effects/shuffled";
import Stage, {
	checkColor,
	checkPalette,
	checkTime,
	WHITE,
	type Colored,
	type Reaction,
	type Settings,
} from "embedded:peripheral/LED/effects/Stage";
import type Canvas from "embedded:peripheral/LED/Pixels/Canvas";

/** The settings of `twinkle()`. */
interface TwinkleSettings extends Settings {
	/** 1 to 256 colours, 0xRRGGBB, of which each twinkle takes one. The default is white alone. */
	palette?: ArrayLike<number>;
	/** How long one LED takes to light and fade again, in ms, from 1 to 86,400,000. The default is 1000. */
	duration?: number;
	/** The fraction of the LEDs that twinkle at a time, from 0 to 1. The default is 0.3. */
	density?: number;
	/**
	 * The fraction of `duration` in which an LED brightens, from 0 to 1. The default, 0.5, looks like stars, and 0
	 * looks like rain.
	 */
	rise?: number;
}

/**
 * Returns an effect in which LEDs light and fade without end, in an order that looks random and is the same in every
 * run.
 */
export function twinkle(
	pixels: Canvas,
	{ palette = [WHITE], duration = 1000, density = 0.3, rise = 0.5, leds: chosen }: TwinkleSettings = {},
): Effect {
	const stage = new Stage(pixels, chosen);
	const { colors, leds } = stage;
	const choices = checkPalette(palette);
	checkTime("duration", duration);
	const chance = (checkNumber("density", density, 0, 1) * 256 + 0.5) | 0;
	const peak = (checkNumber("rise", rise, 0, 1) * 256 + 0.5) | 0;
	return periodic(time => {
		drawTwinkles(colors, leds, SHUFFLED, choices, ((time * 256) / duration) & 0xffff, chance, peak);
		stage.markDrawn();
	});
}

/** The ages of a flash that are not times: fired but not yet drawn, and faded out. loops.ts has the same values. */
const enum Age {
	FIRED = -1,
	OVER = -2,
}

/** The settings of `flash()`. */
interface FlashSettings extends Settings {
	/** The colour of a flash that `fire()` gives no colour, 0xRRGGBB. The default is white. */
	color?: number;
	/** How long a flash takes to fade out, in ms, from 1 to 86,400,000. The default is 500. */
	duration?: number;
}

/**
 * Returns an effect in which each `fire(index)` lights that LED, which then fades out. Any number of LEDs can flash at
 * a time.
 */
export function flash(
	pixels: Canvas,
	{ color = WHITE, duration = 500, leds: chosen }: FlashSettings = {},
): Reaction & Colored {
	const stage = new Stage(pixels, chosen);
	const { colors, leds } = stage;
	checkTime("duration", duration);
	// For each LED of the layout: the colour of its flash, or -1 for the effect's colour, and the flash's age in ms.
	const fired = new Int32Array(colors.length);
	const ages = new Int32Array(colors.length).fill(Age.OVER);
	let before = 0;

	function effect(time: number): void {
		// When the time goes back, every flash ends.
		const passed = hasGoneBack(time, before) ? duration : Math.max(0, Math.floor(time) - Math.floor(before));
		drawFlashes(
			colors,
			leds,
			fired,
			ages,
			passed < duration ? passed | 0 : Math.ceil(duration),
			duration,
			stage.color,
		);
		before = time;
		stage.markDrawn();
	}

	function fire(index: number, ownColor?: number): void {
		fired[stage.checkIndex(index)] = ownColor === undefined ? -1 : checkColor(ownColor);
		ages[index] = Age.FIRED;
	}

	return stage.withColor(color, Object.assign(effect, { fire }));
}
