// The twin of effects/loops.ts.

export function fillLEDs(this: void, colors: Int32Array, leds: Uint16Array, color: number): void {
	return native("xs_led_fillLEDs").call(this, colors, leds, color);
}

export function mixLEDs(this: void, colors: Int32Array, leds: Uint16Array, from: Int32Array, to: Int32Array, share: number): void {
	return native("xs_led_mixLEDs").call(this, colors, leds, from, to, share);
}

export function turnWheel(this: void, colors: Int32Array, leds: Uint16Array, offsets: Uint16Array, wheel: Int32Array, turn: number): void {
	return native("xs_led_turnWheel").call(this, colors, leds, offsets, wheel, turn);
}

export function drawRing(this: void, colors: Int32Array, leds: Uint16Array, distances: Uint16Array, radius: number, color: number): void {
	return native("xs_led_drawRing").call(this, colors, leds, distances, radius, color);
}
