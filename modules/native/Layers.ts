// Takes the place of Layers/loops.ts, which says what the function does, and calls the C in xsLedLoops.c.

export function layOver(this: void, below: Int32Array, above: Int32Array, solid: boolean, amount: number): void {
	return native("xs_led_layOver").call(this, below, above, solid, amount);
}
