// Takes the place of Display/loops.ts, which says what each function does, and calls the C in xsLedLoops.c.

export function drawPixels(
	this: void,
	colors: Int32Array,
	cells: Int16Array,
	bytes: Uint8Array,
	offset: number,
	count: number,
	format: number,
	first: number,
	right: number,
	down: number,
	width: number,
	sent: number,
): void {
	return native("xs_led_drawPixels").call(
		this,
		colors,
		cells,
		bytes,
		offset,
		count,
		format,
		first,
		right,
		down,
		width,
		sent,
	);
}

export function spanOf(
	this: void,
	cells: Int16Array,
	first: number,
	right: number,
	down: number,
	width: number,
	height: number,
): number {
	return native("xs_led_spanOf").call(this, cells, first, right, down, width, height);
}
