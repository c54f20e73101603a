function byte(value: number): number {
	return value > 255 ? 255 : value > 0 ? value | 0 : 0;
}

export function rgb(r: number, g: number, b: number): number {
	return byte(r) << 16 | byte(g) << 8 | byte(b);
}

/** The hue is in degrees, and the others are 0 to 1000. Components are truncated, as by the NeoPixel class. */
export function hsb(hue: number, saturation: number, brightness: number): number {
	hue = (hue % 360 + 360) % 360;
	const top = 255 * Math.min(Math.max(brightness, 0), 1000) / 1000, drop = top * Math.min(Math.max(saturation, 0), 1000) / 60_000;
	return rgb(top - drop * away(hue + 180), top - drop * away(hue + 60), top - drop * away(hue + 300));
}

/** 0 within 60° of a primary, rising to 60 at 120° from it. `angle` is 180 at the primary. */
function away(angle: number): number {
	angle = Math.abs(angle % 360 - 180) - 60;
	return angle < 0 ? 0 : angle > 60 ? 60 : angle;
}
