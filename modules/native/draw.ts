// The twin of draw/loops.ts.

export function fillCells(
	this: void,
	colors: Int32Array,
	cells: Int16Array,
	columns: number,
	first: number,
	width: number,
	height: number,
	color: number,
): number {
	return native("xs_led_fillCells").call(this, colors, cells, columns, first, width, height, color);
}

export function drawValues(
	this: void,
	colors: Int32Array,
	cells: Int16Array,
	columns: number,
	first: number,
	width: number,
	height: number,
	values: Uint8Array,
	stride: number,
	offset: number,
	palette: Int32Array,
	count: number,
): number {
	return native("xs_led_drawValues").call(
		this,
		colors,
		cells,
		columns,
		first,
		width,
		height,
		values,
		stride,
		offset,
		palette,
		count,
	);
}
