// Helpers that several suites use to show a frame and to read its duties.

import { grid } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import { duties, open, snledI2C } from "./rig.js";

/** The layout that `white` gives its Pixels by default. */
export const RGB = grid({ width: 16, height: 3 });

/** A grid of single-channel LEDs, three wide and two high. */
export const cells = more => grid({ width: 3, height: 2, order: "W", stride: 3, ...more });

/** 48 RGB LEDs that show white. */
export function white(settings, layout = RGB, family = snledI2C) {
	const rig = open(family);
	const pixels = new Pixels({ drivers: [rig.leds], layout, ...settings });
	pixels.fill(0xffffff);
	pixels.update();
	return { ...rig, pixels };
}

/** Fills a rig's Pixels with a colour, shows the frame, and gives the first `count` duties. */
export function showing({ chip, pixels }, color, count) {
	pixels.fill(color);
	pixels.update();
	return duties(chip, count);
}

/** The blue of one LED at each of these times. */
export const blues = (at, effect, times, led = 0) => times.map(time => at(effect, time)[3 * led + 2]);
