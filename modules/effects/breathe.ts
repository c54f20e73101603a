import type { Effect } from "embedded:peripheral/LED/Animation";
import { periodic } from "embedded:peripheral/LED/Animation/ending";
import { checkInteger } from "embedded:peripheral/LED/core/check";
import { dimLEDs } from "embedded:peripheral/LED/effects/loops";
import Stage, {
	checkColor,
	checkTime,
	WHITE,
	withProperty,
	type Colored,
	type Settings,
} from "embedded:peripheral/LED/effects/Stage";
import { gamma32, gamma64 } from "embedded:peripheral/LED/gamma";
import type Canvas from "embedded:peripheral/LED/Pixels/Canvas";

const DRAWN = "drawn";

/** The settings of `breathe()`. */
interface BreatheSettings extends Settings {
	/**
	 * The colour at the peak, 0xRRGGBB, by default white. With "drawn", each LED breathes the colour that it was last
	 * given.
	 */
	color?: number | "drawn";
	/** The time of one whole breath, in ms, from 1 to 86,400,000. The default is 2000. */
	period?: number;
	/**
	 * The level that white falls to between breaths, from 0 (dark, the default) to 255. Other colours fall in
	 * proportion.
	 */
	lowest?: number;
}

/**
 * Returns an effect that fades the LEDs up to a colour and down again, over and over.
 *
 * The light follows the datasheet's table `gamma32`, or `gamma64` for a period of 2000 ms or more. The effect allows
 * for the first driver's gamma. Its duties match the table exactly at `gamma: 1`, and within 1 at the default gamma.
 */
export function breathe(
	pixels: Canvas,
	{ color: first = WHITE, period = 2000, lowest = 0, leds: chosen }: BreatheSettings = {},
): Effect & Colored<number | "drawn"> {
	const stage = new Stage(pixels, chosen);
	const { surface, colors, leds } = stage;
	const table = checkTime("period", period) < 2000 ? gamma32 : gamma64;
	checkInteger("lowest", lowest, 0, 255);
	let color = first;

	function setColor(value: number | "drawn"): void {
		if (value === DRAWN) surface.breath ??= { full: colors.slice(), left: colors.slice() };
		color = value === DRAWN ? value : checkColor(value);
	}

	function effect(time: number): void {
		// This frame has `duty` 255ths of the full light. The driver's curve turns a level into a duty.
		const curve = surface.curve.duties;
		const least = lowest && curve[lowest];
		const duty = least + ((255 - least) * dutyAt(table, (time % period) / period)) / 255;
		if (color !== DRAWN)
			return stage.fill(
				(levelFor(curve, color >> 16, duty) << 16) |
					(levelFor(curve, (color >> 8) & 255, duty) << 8) |
					levelFor(curve, color & 255, duty),
			);

		// Adding the top bit turns a level of 0 to 255 into an amount of 0 to 256.
		const { full, left } = surface.breath!;
		const level = levelFor(curve, 255, duty);
		dimLEDs(colors, leds, full, left, level + (level >> 7));
		stage.markDrawn();
	}

	setColor(first);
	return withProperty(periodic(effect), "color", () => color, setColor);
}

/** Returns the duty at `phase`, which goes up the table and down again from 0 to 1, in a line between entries. */
function dutyAt(table: readonly number[], phase: number): number {
	const top = table.length - 1;
	const place = top - Math.abs(top - 2 * top * phase);
	const step = place | 0;
	return step === top ? table[top] : table[step] + (table[step + 1] - table[step]) * (place - step);
}

/**
 * Returns the level whose light is nearest to `duty` 255ths of the light of the level `peak`. The search undoes
 * `curve`, which the driver will apply to the level.
 */
function levelFor(curve: ArrayLike<number>, peak: number, duty: number): number {
	const wanted = (curve[peak] * duty) / 255;
	let low = 0;
	let high = peak;
	while (high - low > 1) {
		const middle = (low + high) >> 1;
		if (curve[middle] > wanted) high = middle;
		else low = middle;
	}
	return wanted - curve[low] < curve[high] - wanted ? low : high;
}
