// The manifest preloads this module, so these are worked out once, at build time, and take no RAM.

import { grid } from "embedded:peripheral/LED/layouts";

export const layout = grid({ width: 16, height: 12, order: "W" });

/** One wave in 256 steps, from 0 to 127. */
export const WAVE = Uint8Array.from({ length: 256 }, (_, step) => 64 + 63 * Math.sin((2 * Math.PI * step) / 256));

/** For each cell, how many steps behind the wave is that spreads from (x, y). */
const lagsFrom = (x: number, y: number): Uint8Array =>
	Uint8Array.from(layout, led => 40 * Math.hypot(led.x! - x, led.y! - y));

export const LEFT = lagsFrom(2, 3);
export const RIGHT = lagsFrom(13, 8);
