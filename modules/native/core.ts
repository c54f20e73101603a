// Stands in for core/loops.ts, where the functions are described. Each one here calls its twin in xsLedLoops.c.

export function planDuties(
	this: void,
	picture: Int32Array,
	drawn: Int32Array,
	length: number,
	blocks: number,
	curve: Uint8Array,
	gain: number,
	rounding: number,
	trims?: Uint16Array,
): void {
	return native("xs_led_planDuties").call(this, picture, drawn, length, blocks, curve, gain, rounding, trims);
}

export function nextRun(
	this: void,
	picture: Int32Array,
	held: Int32Array,
	blocks: number,
	from: number,
	gap: number,
): number {
	return native("xs_led_nextRun").call(this, picture, held, blocks, from, gap);
}

export function sumLoad(
	this: void,
	picture: Int32Array,
	length: number,
	groupSize: number,
	weights: Uint8Array,
): number {
	return native("xs_led_sumLoad").call(this, picture, length, groupSize, weights);
}

export function mergePictures(
	this: void,
	into: Int32Array,
	one: Int32Array,
	other: Int32Array,
	length: number,
	higher: boolean,
): void {
	return native("xs_led_mergePictures").call(this, into, one, other, length, higher);
}

export function copyMasked(this: void, into: Int32Array, from: Int32Array, mask: Int32Array, blocks: number): void {
	return native("xs_led_copyMasked").call(this, into, from, mask, blocks);
}

export function copyRun(
	this: void,
	packet: Uint8Array,
	at: number,
	bytes: Uint8Array,
	start: number,
	end: number,
): void {
	return native("xs_led_copyRun").call(this, packet, at, bytes, start, end);
}
