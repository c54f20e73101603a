import type { Effect } from "embedded:peripheral/LED/Animation";
import { endingAt, hasGoneBack } from "embedded:peripheral/LED/Animation/ending";
import { checkBoolean, checkNumber, checkObject, refuse } from "embedded:peripheral/LED/core/check";
import { drawColumns, fillLEDs } from "embedded:peripheral/LED/effects/loops";
import Stage, { checkTime, WHITE, withProperty, type Settings } from "embedded:peripheral/LED/effects/Stage";
import type Canvas from "embedded:peripheral/LED/Pixels/Canvas";
import { gridIn, rectangleRound } from "embedded:peripheral/LED/Pixels/cells";
import { LARGE, SMALL, type Font } from "embedded:peripheral/LED/text/fonts";
import { withGlyphs, type Glyphs } from "embedded:peripheral/LED/text/glyphs";
import Line from "embedded:peripheral/LED/text/Line";

/** The settings of `text()`. */
interface TextSettings extends Settings {
	/**
	 * The text to show, by default empty. The fonts have ASCII 32 to 126 and "°", and show any other character as a
	 * box.
	 */
	string?: string;
	/** The font, by its height in rows: 5 or 7. The default is the larger that fits. */
	font?: 5 | 7;
	/** The colour of the letters, 0xRRGGBB, by default white. The effect's other LEDs are black. */
	color?: number;
	/** The time in which the text scrolls by one column, in ms, from 1 to 86,400,000. The default is 80. */
	step?: number;
	/**
	 * With `true`, the text scrolls through once, even if it fits, and the effect ends. By default the effect never
	 * ends. While `x` is set the text stands still, so it does not end then either.
	 */
	once?: boolean;
	/**
	 * The column in which the text begins, which may be off the grid. The text then stands still. By default it is
	 * centred or scrolls.
	 */
	x?: number;
	/**
	 * Glyphs of your own for any characters, each with as many rows as the font, as in
	 * `{ "♥": [".#.#.", "#####", …] }`.
	 */
	glyphs?: Glyphs;
}

/** The effect that `text()` returns. Its string, colour and position can be changed while it plays. */
export interface TextEffect extends Effect {
	/** The text that is shown. Set it at any time, and the next frame shows it. Scrolling goes on from where it is. */
	string: string;
	/** The colour of the letters, 0xRRGGBB. Set it at any time, and the next frame shows it. */
	color: number;
	/**
	 * The column in which the text begins and stands still, rounded down. With `undefined` the text is centred, or
	 * scrolls.
	 */
	x: number | undefined;
	/** The number of columns that the string takes. */
	readonly width: number;
}

const X = "x";

function fontFor(rows: number, height = rows < LARGE.height ? SMALL.height : LARGE.height): Font {
	if (height !== SMALL.height && height !== LARGE.height) refuse("font", height, "5 or 7", RangeError);
	if (rows < height) throw new RangeError(`font ${height} needs ${height} rows of LEDs, not ${rows}`);
	return height === SMALL.height ? SMALL : LARGE;
}

const checkX = (x?: number): number | undefined => (x === undefined ? x : checkNumber(X, x, -1e9, 1e9));

/**
 * Returns an effect that shows a string on a grid of LEDs at least 5 rows high.
 * The string stands in the middle if it fits, and scrolls in from the right if not.
 */
export function text(pixels: Canvas, settings: TextSettings = {}): TextEffect {
	checkObject("settings, as in text(pixels, { string }),", settings);
	const { string = "", color = WHITE, step = 80, once = false, glyphs } = settings;
	const stage = new Stage(pixels, settings.leds);
	checkTime("step", step);
	checkBoolean("once", once);

	// The text takes the middle rows of the rectangle round the effect's LEDs. Other LEDs need not lie on a grid.
	const {
		colors,
		leds,
		surface: { layout },
	} = stage;
	const { left, top, columns: width, rows } = rectangleRound(layout, leds);
	const font = fontFor(rows, settings.font);
	const { cells } = gridIn(
		{ left, top: top + ((rows - font.height) >> 1), columns: width, rows: font.height },
		layout,
		leds,
	);
	const line = new Line(glyphs === undefined ? font : withGlyphs(font, glyphs), string);
	const view = new Uint8Array(width);
	let x = checkX(settings.x);

	// The time of the latest frame.
	let before = 0;
	// How many columns the text had come in from the right at the latest frame, or undefined if it stood still.
	let moved: number | undefined;
	// Whether the string has changed since the latest frame.
	let isNew = false;
	let ended = false;
	// The time at which the effect ends. With `once` it is NaN until the text has scrolled out.
	let length = once ? NaN : Infinity;

	/** Returns how many columns the text has come in from the right at `time`. At 0 it is just out of view. */
	function scroll(time: number): number {
		// One pass takes the text from beyond the right edge to beyond the left edge.
		const pass = width + line.width;
		const startsOver = moved === undefined || !time || hasGoneBack(time, before);
		if (startsOver) return 0;

		const steps = Math.floor(time / step);
		const next = moved! + steps - Math.floor(before / step);
		// A new string starts from the right if the old one had ended, or if it is so short that it has gone by.
		const newStringStartsOver = isNew && (ended || (once ? next : moved!) >= pass);
		if (newStringStartsOver) return 0;
		if (!once || next < pass) return next % pass;

		// The only pass is over. It ended `next - pass` steps before this frame's step.
		if (!ended) length = (steps - (next - pass)) * step;
		return pass;
	}

	function effect(time: number): boolean {
		const scrolls = x === undefined && (once || line.width > width);
		moved = scrolls ? scroll(time) | 0 : undefined;
		before = time;
		isNew = false;
		ended = moved === width + line.width;

		// The text stands at `x`, stands in the middle, or scrolls.
		if (x !== undefined) line.read(view, (left - Math.floor(x)) | 0);
		else line.read(view, moved === undefined ? -((width - line.width) >> 1) | 0 : moved - width);
		fillLEDs(colors, leds, 0);
		drawColumns(colors, cells, view, stage.color);
		stage.markDrawn();
		return ended;
	}

	withProperty(
		effect,
		"string",
		() => line.string,
		value => {
			const old = line.string;
			line.string = value;
			isNew ||= value !== old;
		},
	);
	withProperty(
		effect,
		X,
		() => x,
		value => {
			x = checkX(value);
		},
	);
	withProperty(effect, "width", () => line.width);
	return stage.withColor<Effect>(
		color,
		endingAt(() => length, effect),
	) as TextEffect;
}
