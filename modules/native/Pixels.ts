// Stands in for Pixels/loops.ts, where the functions are described. Each one here calls its twin in xsLedLoops.c.

export function packColors(this: void, colors: Int32Array, start: number, bytes: Uint8Array, count: number): void {
	return native("xs_led_packColors").call(this, colors, start, bytes, count);
}

export function paintLevels(
	this: void,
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
	return native("xs_led_paintLevels").call(
		this,
		levels,
		colors,
		wiring,
		driver,
		start,
		end,
		whites,
		balance,
		indicators,
	);
}

export function colorOfHSB(this: void, degrees: number, saturation: number, brightness: number): number {
	return native("xs_led_colorOfHSB").call(this, degrees, saturation, brightness);
}

export function scaleColors(this: void, colors: Int32Array, kept: number): void {
	return native("xs_led_scaleColors").call(this, colors, kept);
}
