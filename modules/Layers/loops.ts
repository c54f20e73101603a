import { mixIn256 } from "embedded:peripheral/LED/Pixels/color";

/** Black is clear. Another colour hides what is below as far as it is bright, or if `solid`, wholly. */
export function layOver(below: Int32Array, above: Int32Array, solid: boolean): void {
	let color, cover;
	for (let i = 0, count = below.length; i < count; i++) {
		color = above[i] & 0xFFFFFF;
		if (!color)
			continue;
		cover = solid ? 255 : Math.max(color >> 16, color >> 8 & 255, color & 255);
		// No component of the colour is above its cover, so the sum cannot overflow.
		below[i] = cover === 255 ? color : color + mixIn256(below[i], 0, cover + (cover >> 7));
	}
}
