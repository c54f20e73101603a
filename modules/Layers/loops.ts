import { mixIn256 } from "embedded:peripheral/LED/Pixels/color";

/**
 * Black is clear. Another colour hides what is below as far as it is bright, or if `solid`, wholly. `share` 256ths of
 * that show.
 */
export function layOver(below: Int32Array, above: Int32Array, solid: boolean, share: number): void {
	let color;
	let cover;
	for (let i = 0, count = below.length; i < count; i++) {
		color = above[i] & 0xffffff;
		if (!color) continue;
		cover = solid ? 255 : Math.max(color >> 16, (color >> 8) & 255, color & 255);
		// No component of the colour is above its cover, so the sum cannot overflow.
		if (cover < 255) color += mixIn256(below[i], 0, cover + (cover >> 7));
		below[i] = share === 256 ? color : mixIn256(below[i], color, share);
	}
}
