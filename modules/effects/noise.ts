import type { Effect } from "embedded:peripheral/LED/Animation";
import { periodic } from "embedded:peripheral/LED/Animation/ending";
import { palette as spread } from "embedded:peripheral/LED/color/palette";
import { checkNumber } from "embedded:peripheral/LED/core/check";
import { drawClouds } from "embedded:peripheral/LED/effects/loops";
import { SHUFFLED } from "embedded:peripheral/LED/effects/shuffled";
import Stage, { checkPalette, checkTime, rangeOf, type Settings } from "embedded:peripheral/LED/effects/Stage";
import type Canvas from "embedded:peripheral/LED/Pixels/Canvas";

const SKY = Object.freeze([0x000008, 0x0020a0, 0x2090e0, 0xffffff]);

/**
 * A cloud is one cell of the lattice, and places are in 256ths of a cell. They wrap at 16 bits, as the lattice does.
 */
const CELL = 256;
const WRAP = 0xffff;

/** The settings of `noise()`. */
interface NoiseSettings extends Settings {
	/**
	 * 1 to 256 colours, 0xRRGGBB, from the gaps between the clouds to their middles. The default is from night blue to
	 * white.
	 */
	palette?: ArrayLike<number>;
	/** A cloud's width as a fraction of the layout's, from 0.01 to 100. The default is 0.3. */
	size?: number;
	/**
	 * About the time in which the picture changes wholly, in ms, from 1 to 86,400,000. The default is 4000. `Infinity`
	 * stands still.
	 */
	period?: number;
}

/** The width of all the LEDs, or for a single column, their height. */
function widthOf(whole: Stage): number {
	const origin = { x: 0, y: 0 };
	const across = rangeOf(whole.measure(origin, x => x));
	const down = rangeOf(whole.measure(origin, (_, y) => y));
	return across.most - across.least || down.most - down.least || 1;
}

/** Returns an effect of smooth clouds that drift over the LEDs and change their shapes, without end. */
export function noise(
	pixels: Canvas,
	{ palette = SKY, size = 0.3, period = 4000, leds: chosen }: NoiseSettings = {},
): Effect {
	const stage = new Stage(pixels, chosen);
	const { colors, leds } = stage;
	const given = checkPalette(palette);
	const table = given.length === 256 ? given : spread(given);
	checkNumber("size", size, 0.01, 100);
	if (period !== Infinity) checkTime("period", period);

	// The lattice is turned against the layout, and tilted in time. Otherwise its rows would show, and all clouds would
	// pause together.
	const scale = CELL / (size * widthOf(new Stage(pixels)));
	const place = (right: number, down: number): Uint16Array =>
		new Uint16Array(stage.measure({ x: 0, y: 0 }, (x, y) => scale * (right * x + down * y)));
	const us = place(0.84, 0.46);
	const vs = place(-0.48, 0.86);
	const ws = place(0.25, 0.22);

	return periodic(time => {
		const moved = (CELL * time) / period;
		drawClouds(colors, leds, us, vs, ws, SHUFFLED, table, (0.5 * moved) & WRAP, (0.2 * moved) & WRAP, moved & WRAP);
		stage.markDrawn();
	});
}
