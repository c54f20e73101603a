import type { Effect } from "embedded:peripheral/LED/Animation";
import { periodic } from "embedded:peripheral/LED/Animation/ending";
import { checkBoolean, checkNumber, checkOneOf } from "embedded:peripheral/LED/core/check";
import { turnWheel, turnWheelSmoothly } from "embedded:peripheral/LED/effects/loops";
import Stage, {
	checkPalette,
	checkTime,
	distance,
	rangeOf,
	type Center,
	type Settings,
} from "embedded:peripheral/LED/effects/Stage";
import type Canvas from "embedded:peripheral/LED/Pixels/Canvas";
import { hsb, mixIn256 } from "embedded:peripheral/LED/Pixels/color";

const FIGURES = Object.freeze(["across", "down", "diagonal", "outward", "around", "spiral"] as const);
/**
 * The way that a gradient runs: straight across, down or diagonally, or outward from, around or in a spiral about a
 * centre.
 */
export type Figure = (typeof FIGURES)[number];

/** The default wheel. A wheel is a ring of colours, which a gradient turns past the LEDs. */
const HUES = new Int32Array(360).map((_, hue) => hsb(hue, 1000, 1000));
/** The least number of steps in the wheel that is made from an app's palette. */
const STEPS = 192;
/** In ms. A step of the wheel that lasts longer shows as a jump, so a slower gradient mixes between two steps. */
const LONGEST_STEP = 40;

/** The settings of `gradient()`. */
interface GradientSettings extends Settings, Center {
	/**
	 * 1 to 256 colours, 0xRRGGBB, which blend into one another, and the last into the first. The default is all the
	 * hues.
	 */
	palette?: ArrayLike<number>;
	/**
	 * The way that the colours run: "across" (the default), "down" or "diagonal", or about the centre `x` and `y`,
	 * "outward", "around" or "spiral".
	 */
	along?: Figure;
	/**
	 * How many times the palette fits over the LEDs, from 0 to 100. The default is 1. At 0 all LEDs change colour
	 * together.
	 */
	repeat?: number;
	/**
	 * The time in which an LED goes through the whole palette, in ms, from 1 to 86,400,000. The default is 4000.
	 * `Infinity` stands still.
	 */
	period?: number;
	/** With `true`, the colours move the other way. The default is `false`. */
	reverse?: boolean;
}

/** Returns an effect that moves a palette of colours over the LEDs, over and over. */
export function gradient(pixels: Canvas, settings: GradientSettings = {}): Effect {
	return gradientOn(new Stage(pixels, settings.leds), settings);
}

function gradientOn(stage: Stage, settings: GradientSettings): Effect {
	const { palette, along = "across", repeat = 1, period = 4000, reverse = false } = settings;
	const { colors, leds } = stage;
	checkOneOf("along", along, FIGURES);
	checkNumber("repeat", repeat, 0, 100);
	checkBoolean("reverse", reverse);
	if (period !== Infinity) checkTime("period", period);

	const wheel = palette === undefined ? HUES : blend(checkPalette(palette));
	const size = wheel.length;
	const offsets = new Uint16Array(leds.length);
	const fractions = fractionsAlong(along, stage, stage.centerOf(settings));
	for (let i = 0, count = fractions.length; i < count; i++)
		offsets[i] = ((fractions[i] * repeat * size + 0.5) | 0) % size;

	const isSlow = period > size * LONGEST_STEP && period < Infinity;
	const turn = isSlow ? turnWheelSmoothly : turnWheel;
	// One round of the wheel, in the unit that `turn` takes: 256ths of a step, or whole steps.
	const round = isSlow ? 256 * size : size;
	return periodic(time => {
		const moved = (((time % period) * round) / period) | 0;
		turn(colors, leds, offsets, wheel, reverse ? round + moved : round - moved);
		stage.markDrawn();
	});
}

/** The settings of `rainbow()`. */
interface RainbowSettings extends Settings {
	/**
	 * The time in which an LED goes through all the hues, in ms, from 1 to 86,400,000. The default is 4000. `Infinity`
	 * stands still.
	 */
	period?: number;
}

/** Returns an effect that moves all the hues diagonally over the LEDs, over and over. */
export function rainbow(pixels: Canvas, { period = 4000, leds }: RainbowSettings = {}): Effect {
	const stage = new Stage(pixels, leds);
	// The hues stop one LED short of a whole round, so that the two ends differ.
	return gradientOn(stage, { along: "diagonal", repeat: 1 - 1 / (stage.leds.length || 1), period });
}

/** Returns a wheel in which each colour of the palette blends into the next. */
function blend(palette: Int32Array): Int32Array {
	const count = palette.length;
	const perColor = Math.ceil(STEPS / count) | 0;
	const wheel = new Int32Array(count * perColor);
	const stride = (0x10000 / perColor) | 0;
	for (let i = 0; i < count; i++) {
		const from = palette[i];
		const to = palette[(i + 1) % count];
		for (let step = 0; step < perColor; step++)
			wheel[i * perColor + step] = mixIn256(from, to, (step * stride + 128) >> 8);
	}
	return wheel;
}

/** How far along the figure each LED is, from 0 to 1. A spiral goes on to 2. */
function fractionsAlong(figure: Figure, stage: Stage, center: Required<Center>): Float64Array {
	switch (figure) {
		case "across":
			return stretch(stage.measure(center, x => x));
		case "down":
			return stretch(stage.measure(center, (_, y) => y));
		case "diagonal":
			return stretch(stage.measure(center, (x, y) => x + y));
		case "outward":
			return stretch(stage.measure(center, distance));
		case "around":
			// Clockwise from the top.
			return stage.measure(center, (x, y) => 0.5 - Math.atan2(x, y) * (0.5 / Math.PI));
		case "spiral": {
			const outward = fractionsAlong("outward", stage, center);
			return fractionsAlong("around", stage, center).map((around, i) => around + outward[i]);
		}
	}
}

/** Scales the values so that the least is 0 and the greatest is 1. */
function stretch(values: Float64Array): Float64Array {
	const { least, most } = rangeOf(values);
	const scale = 1 / (most - least || 1);
	return values.map(value => (value - least) * scale);
}
