// The loops over LEDs and channels that only Pixels needs. They are dense on purpose, since on XS every call and every
// local costs time. Their variables are declared once, which is faster too.

import { hsb, inDoubles } from "embedded:peripheral/LED/Pixels/color";
import { Balance, Channel, Indicator } from "embedded:peripheral/LED/Pixels/layout";

/** Makes `count` colours, from `start` on, of red, green and blue bytes. */
export function packColors(colors: Int32Array, start: number, bytes: Uint8Array, count: number): void {
	for (let i = start, end = start + count, at = 0; i < end; i++, at += 3)
		colors[i] = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
}

/**
 * Leaves `kept` 65536ths of each component, rounded down. The top byte stays, since the breathing effect keeps a flag
 * there.
 */
export function scaleColors(colors: Int32Array, kept: number): void {
	for (let i = 0, count = colors.length, color; i < count; i++) {
		color = colors[i];
		if (color)
			colors[i] =
				(color & ~0xffffff) |
				((((color >> 16) & 255) * kept) & 0xff0000) |
				(((((color >> 8) & 255) * kept) >> 8) & 0xff00) |
				(((color & 255) * kept) >> 16);
	}
}

/**
 * Turns the colours of one driver's LEDs, from `start` up to `end`, into its levels. Returns the blocks that it wrote.
 * Leave out `whites`, `balance` and `indicators` where they would change nothing.
 */
export function paintLevels(
	levels: Uint8Array,
	colors: Int32Array,
	wiring: Int32Array,
	driver: number,
	start: number,
	end: number,
	whites?: Uint8Array,
	balance?: Int32Array,
	indicators?: Int32Array,
): number {
	let blocks = 0;
	let wires;
	let color;
	let red;
	let green;
	let blue;
	for (let i = start; i < end; i++) {
		wires = wiring[i];
		if (((wires >> 24) & 255) !== driver) continue;
		color = indicators && indicators[i] !== Indicator.NONE ? indicators[i] : colors[i];
		red = (color >> 16) & 255;
		green = (color >> 8) & 255;
		blue = color & 255;
		if ((wires & 0xff00) === Channel.SINGLE << 8) {
			levels[wires & 255] = red > green ? (red > blue ? red : blue) : green > blue ? green : blue;
			blocks |= 1 << ((wires >> 3) & 31);
			continue;
		}
		if (whites && whites[i] !== Channel.NONE) {
			const white = red < green ? (red < blue ? red : blue) : green < blue ? green : blue;
			levels[whites[i]] = white;
			blocks |= 1 << (whites[i] >> 3);
			red -= white;
			green -= white;
			blue -= white;
		}
		if (balance) {
			red = (red * balance[0] + Balance.HALF) >> Balance.BITS;
			green = (green * balance[1] + Balance.HALF) >> Balance.BITS;
			blue = (blue * balance[2] + Balance.HALF) >> Balance.BITS;
		}
		// A typed array passes over a write beyond its end, which is where Channel.NONE is.
		levels[(wires >> 16) & 255] = red;
		levels[(wires >> 8) & 255] = green;
		levels[wires & 255] = blue;
		blocks |= (1 << ((wires >> 19) & 31)) | (1 << ((wires >> 11) & 31)) | (1 << ((wires >> 3) & 31));
	}
	// The mask leaves out the block that Channel.NONE would be in.
	return blocks & 0xffffff;
}

/** A component in integers: 255 × brightness / 1000 × (1 - saturation / 1000 × away / 60), truncated. */
function component(saturation: number, brightness: number, away: number): number {
	const scaled = 17 * brightness * (60_000 - saturation * away);
	// Where the exact result is a whole number, the doubles of `hsb` may fall just short of it. Doubles are used then,
	// so that every way of making a colour agrees.
	return scaled % 4_000_000 || !scaled || !away
		? (scaled / 4_000_000) | 0
		: inDoubles(saturation, brightness, away) | 0;
}

/** Works as `hsb` does, but avoids doubles where the arguments are whole, which is twice as fast. */
export function colorOfHSB(degrees: number, saturation: number, brightness: number): number {
	if ((degrees | 0) !== degrees || (saturation | 0) !== saturation || (brightness | 0) !== brightness)
		return hsb(degrees, saturation, brightness);
	const s = saturation < 0 ? 0 : saturation > 1000 ? 1000 : saturation | 0;
	const b = brightness < 0 ? 0 : brightness > 1000 ? 1000 : brightness | 0;
	// In each third of the circle one primary gives way to the next, and the other stays lowest.
	const hue = (((degrees | 0) % 360) + 360) % 360;
	const step = hue % 120;
	const lowest = component(s, b, 60);
	const falling = component(s, b, step > 60 ? step - 60 : 0);
	const rising = component(s, b, step < 60 ? 60 - step : 0);
	return hue < 120
		? (falling << 16) | (rising << 8) | lowest
		: hue < 240
			? (lowest << 16) | (falling << 8) | rising
			: (rising << 16) | (lowest << 8) | falling;
}
