// The arithmetic on 0xRRGGBB colours that Pixels, layers and effects have in common.

import { refuse } from "embedded:peripheral/LED/core/check";

/** Checks a value for the `brightness` of a Pixels or a layer, and clamps it to an integer from 0 to 255. */
export function toBrightness(value: number): number {
	if (+value !== value) refuse("brightness", value, "a number from 0 to 255");
	return byte(value);
}

function byte(value: number): number {
	return value > 255 ? 255 : value > 0 ? value | 0 : 0;
}

export function rgb(r: number, g: number, b: number): number {
	return (byte(r) << 16) | (byte(g) << 8) | byte(b);
}

/**
 * The colour for a hue in degrees, and a saturation and a brightness from 0 to 1000. Components are truncated, as by
 * the NeoPixel class.
 */
export function hsb(degrees: number, saturation: number, brightness: number): number {
	const hue = ((degrees % 360) + 360) % 360;
	const top = (255 * Math.min(Math.max(brightness, 0), 1000)) / 1000;
	const drop = (top * Math.min(Math.max(saturation, 0), 1000)) / 60_000;
	return rgb(top - drop * away(hue + 180), top - drop * away(hue + 60), top - drop * away(hue + 300));
}

/** One component of `hsb`, for a saturation and a brightness in range. */
export function inDoubles(saturation: number, brightness: number, degreesAway: number): number {
	const top = (255 * brightness) / 1000;
	return top - ((top * saturation) / 60_000) * degreesAway;
}

/** How far a hue is from a primary colour: 0 within 60° of it, rising to 60 at 120°. `angle` is 180 at the primary. */
function away(angle: number): number {
	const beyond = Math.abs((angle % 360) - 180) - 60;
	return beyond < 0 ? 0 : beyond > 60 ? 60 : beyond;
}

/** The colour that is `amount` 256ths of the way from one colour to another, worked out in integers. */
export function mixIn256(from: number, to: number, amount: number): number {
	// The three lines of the result are red, green and blue. They have no locals of their own because this runs for
	// every LED, and on XS three more locals would add about 2% to a frame.
	const rest = 256 - amount;
	return (
		(((((from >> 16) & 255) * rest + ((to >> 16) & 255) * amount + 128) << 8) & 0xff0000) |
		((((from >> 8) & 255) * rest + ((to >> 8) & 255) * amount + 128) & 0xff00) |
		(((from & 255) * rest + (to & 255) * amount + 128) >> 8)
	);
}
