// The loops that the common effects run for every LED. Each writes `colors[leds[i]]`.

import { mixIn256 } from "embedded:peripheral/LED/Pixels/color";

export function fillLEDs(colors: Int32Array, leds: Uint16Array, color: number): void {
	for (let i = 0, count = leds.length; i < count; i++)
		colors[leds[i]] = color;
}

/** Each LED goes `share` 256ths of the way from its colour in one picture to that in another. */
export function mixLEDs(colors: Int32Array, leds: Uint16Array, from: Int32Array, to: Int32Array, share: number): void {
	for (let i = 0, count = leds.length, led; i < count; i++) {
		led = leds[i];
		colors[led] = mixIn256(from[led], to[led], share);
	}
}

/** Each LED takes the colour that is its offset plus `turn` round the wheel. */
export function turnWheel(colors: Int32Array, leds: Uint16Array, offsets: Uint16Array, wheel: Int32Array, turn: number): void {
	for (let i = 0, count = leds.length, size = wheel.length; i < count; i++)
		colors[leds[i]] = wheel[(offsets[i] + turn) % size];
}

/** A ring of `color` that fades out over a distance of 256 to either side. */
export function drawRing(colors: Int32Array, leds: Uint16Array, distances: Uint16Array, radius: number, color: number): void {
	for (let i = 0, count = leds.length, off; i < count; i++) {
		off = distances[i] - radius;
		colors[leds[i]] = off <= -256 || off >= 256 ? 0 : mixIn256(color, 0, off < 0 ? -off : off);
	}
}
