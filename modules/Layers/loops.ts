// The loop that lays one layer over another. It has a twin in C, and is dense because it runs for every LED.

import { mixIn256 } from "embedded:peripheral/LED/Pixels/color";

/**
 * Lays the colours `above` over the colours `below`, in place. Black is transparent. Any other colour hides what is
 * below in proportion to its brightest component, or wholly if `solid`. Each LED then goes `amount` 256ths of the way
 * from its old colour to that result.
 */
export function layOver(below: Int32Array, above: Int32Array, solid: boolean, amount: number): void {
	let color;
	let cover;
	for (let i = 0, count = below.length; i < count; i++) {
		color = above[i] & 0xffffff;
		if (!color) continue;
		cover = solid ? 255 : Math.max(color >> 16, (color >> 8) & 255, color & 255);
		// No component of the colour is above its cover, so the sum cannot overflow.
		if (cover < 255) color += mixIn256(below[i], 0, cover + (cover >> 7));
		below[i] = amount === 256 ? color : mixIn256(below[i], color, amount);
	}
}
