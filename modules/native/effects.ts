// Takes the place of effects/loops.ts, which says what each function does, and calls the C in xsLedLoops.c.

export function fillLEDs(this: void, colors: Int32Array, leds: Uint16Array, color: number): void {
	return native("xs_led_fillLEDs").call(this, colors, leds, color);
}

export function mixLEDs(
	this: void,
	colors: Int32Array,
	leds: Uint16Array,
	from: Int32Array,
	to: Int32Array,
	amount: number,
): void {
	return native("xs_led_mixLEDs").call(this, colors, leds, from, to, amount);
}

export function turnWheel(
	this: void,
	colors: Int32Array,
	leds: Uint16Array,
	offsets: Uint16Array,
	wheel: Int32Array,
	turn: number,
): void {
	return native("xs_led_turnWheel").call(this, colors, leds, offsets, wheel, turn);
}

export function turnWheelSmoothly(
	this: void,
	colors: Int32Array,
	leds: Uint16Array,
	offsets: Uint16Array,
	wheel: Int32Array,
	turn: number,
): void {
	return native("xs_led_turnWheelSmoothly").call(this, colors, leds, offsets, wheel, turn);
}

export function drawRing(
	this: void,
	colors: Int32Array,
	leds: Uint16Array,
	distances: Uint16Array,
	radius: number,
	color: number,
): void {
	return native("xs_led_drawRing").call(this, colors, leds, distances, radius, color);
}

export function measureDistances(
	this: void,
	distances: Uint8Array,
	leds: Uint16Array,
	across: Int8Array,
	down: Int8Array,
	x: number,
	y: number,
): void {
	return native("xs_led_measureDistances").call(this, distances, leds, across, down, x, y);
}

export function addRing(
	this: void,
	colors: Int32Array,
	leds: Uint16Array,
	distances: Uint8Array,
	strengths: Uint16Array,
	radius: number,
	color: number,
): void {
	return native("xs_led_addRing").call(this, colors, leds, distances, strengths, radius, color);
}

export function drawTwinkles(
	this: void,
	colors: Int32Array,
	leds: Uint16Array,
	noise: Uint8Array,
	palette: Int32Array,
	now: number,
	chance: number,
	peak: number,
): void {
	return native("xs_led_drawTwinkles").call(this, colors, leds, noise, palette, now, chance, peak);
}

export function drawFlashes(
	this: void,
	colors: Int32Array,
	leds: Uint16Array,
	fired: Int32Array,
	ages: Int32Array,
	passed: number,
	duration: number,
	color: number,
): void {
	return native("xs_led_drawFlashes").call(this, colors, leds, fired, ages, passed, duration, color);
}

export function dimLEDs(
	this: void,
	colors: Int32Array,
	leds: Uint16Array,
	full: Int32Array,
	left: Int32Array,
	amount: number,
): void {
	return native("xs_led_dimLEDs").call(this, colors, leds, full, left, amount);
}

export function unmixLEDs(this: void, colors: Int32Array, leds: Uint16Array, own: Int32Array, shown: Int32Array): void {
	return native("xs_led_unmixLEDs").call(this, colors, leds, own, shown);
}

export function drawColumns(
	this: void,
	colors: Int32Array,
	cells: Int16Array,
	columns: Uint8Array,
	color: number,
): void {
	return native("xs_led_drawColumns").call(this, colors, cells, columns, color);
}

export function drawClouds(
	this: void,
	colors: Int32Array,
	leds: Uint16Array,
	us: Uint16Array,
	vs: Uint16Array,
	ws: Uint16Array,
	shuffled: Uint8Array,
	palette: Int32Array,
	u: number,
	v: number,
	w: number,
): void {
	return native("xs_led_drawClouds").call(this, colors, leds, us, vs, ws, shuffled, palette, u, v, w);
}
