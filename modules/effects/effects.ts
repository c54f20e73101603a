import type { Effect } from "embedded:peripheral/LED/Animation";
import { checkInteger, checkNumber, isNumber } from "embedded:peripheral/LED/core/check";
import { gamma32, gamma64 } from "embedded:peripheral/LED/gamma";
import Canvas from "embedded:peripheral/LED/Pixels/Canvas";
import { hsb, mixIn256 } from "embedded:peripheral/LED/Pixels/color";
import type { Layout } from "embedded:peripheral/LED/Pixels/layout";
import type { Surface } from "embedded:peripheral/LED/Pixels/Surface";

// Each function does its checking and allocating once, and returns an Effect that does neither.

const WHITE = 0xFFFFFF;
const HUES = new Int32Array(360).map((_, hue) => hsb(hue, 1000, 1000));

/** The datasheets' software breathing: from dark to `color` and back in each `period`. */
export function breathe(pixels: Canvas, { color = WHITE, period = 2000 } = {}): Effect {
	const curve = checkAll(pixels, color, "period", period).curve.duties, table = period < 2000 ? gamma32 : gamma64, top = table.length - 1;
	return time => {
		const duty = table[top - Math.abs(top - Math.round(time % period * 2 * top / period))];
		pixels.fill(levelFor(curve, color >> 16, duty) << 16 | levelFor(curve, color >> 8 & 255, duty) << 8 | levelFor(curve, color & 255, duty));
	};
}

/** The tables hold duties and the drivers apply their own curve. This is the level that gives `duty` 255ths of the light of `peak`. */
function levelFor(curve: ArrayLike<number>, peak: number, duty: number): number {
	const wanted = curve[peak] * duty;
	let low = 0, high = peak;
	while (high - low > 1) {
		const middle = low + high >> 1;
		if (curve[middle] * 255 > wanted)
			high = middle;
		else
			low = middle;
	}
	return wanted - curve[low] * 255 < curve[high] * 255 - wanted ? low : high;
}

/** Lit for the first half of each `period`. */
export function blink(pixels: Canvas, { color = WHITE, period = 1000 } = {}): Effect {
	checkAll(pixels, color, "period", period);
	return time => pixels.fill(time % period < period / 2 ? color : 0);
}

/** From what is drawn when it starts to `color`. Ends there. */
export function fade(pixels: Canvas, { color = 0, duration = 1000 } = {}): Effect {
	const surface = checkAll(pixels, color, "duration", duration), colors = surface.colors, start = colors.slice(), count = colors.length;
	return time => {
		const share = time < duration ? 256 * time / duration | 0 : 256;
		if (!time)
			start.set(colors);
		for (let i = 0; i < count; i++)
			colors[i] = mixIn256(start[i], color, share);
		surface.paint(0, count);
		return time >= duration;
	};
}

/** All the hues across the layout's diagonal, moving once around in each `period`. */
export function rainbow(pixels: Canvas, { period = 4000 } = {}): Effect {
	const surface = checkAll(pixels, 0, "period", period), colors = surface.colors, count = colors.length;
	const places = measure(surface.layout, (x, y) => x + y), first = Math.min(...places), scale = (360 - 360 / count) / (Math.max(...places) - first || 1);
	const hues = Uint16Array.from(places, place => (place - first) * scale + 0.5);
	return time => {
		const turn = 360 - (time % period * 360 / period | 0);
		for (let i = 0; i < count; i++)
			colors[i] = HUES[(hues[i] + turn) % 360];
		surface.paint(0, count);
	};
}

/** A ring that spreads from `x` and `y`, by default the middle, and leaves the layout in each `period`. */
export function ripple(pixels: Canvas, { color = WHITE, period = 1500, x, y }: { color?: number, period?: number, x?: number, y?: number } = {}): Effect {
	const surface = checkAll(pixels, color, "period", period), { layout, colors } = surface, count = colors.length;
	const middle = (values: number[]): number => (Math.min(...values) + Math.max(...values)) / 2 || 0;
	const fromX = checkNumber("x", x ?? middle(measure(layout, x => x)), -1e9, 1e9), fromY = checkNumber("y", y ?? middle(measure(layout, (_, y) => y)), -1e9, 1e9);
	const exact = measure(layout, (x, y) => Math.hypot(x - fromX, y - fromY)), scale = 1024 / (Math.max(...exact) || 4);
	// The ring reaches 256 to either side, and the farthest LED is at 1024.
	const distances = Uint16Array.from(exact, distance => distance * scale + 0.5);
	return time => {
		const radius = (time % period * 1536 / period + 0.5 | 0) - 256;
		for (let i = 0; i < count; i++) {
			const off = distances[i] - radius;
			colors[i] = off <= -256 || off >= 256 ? 0 : mixIn256(color, 0, off < 0 ? -off : off);
		}
		surface.paint(0, count);
	};
}

/** Checks a layout: each LED in turn is red, green and blue for `step` ms each. Ends dark. */
export function walk(pixels: Canvas, { step = 300 } = {}): Effect {
	checkAll(pixels, 0, "step", step);
	return time => {
		const count = Math.floor(time / step);
		pixels.fill(0);
		pixels.setPixel(count / 3, 0xFF0000 >> count % 3 * 8);
		return count >= 3 * pixels.length;
	};
}

function checkAll(pixels: Canvas, color: number, name: string, time: number): Surface {
	if (isNumber(pixels))
		throw new TypeError(`pixels must be a Pixels, not the time ${pixels}: start what the function returns, as in animation.start(rainbow(pixels))`);
	const surface = Canvas.surfaceOf(pixels);
	checkInteger("color", color, 0, WHITE);
	checkNumber(name, time, 1, 86_400_000, "ms");
	return surface;
}

/** A figure for each LED from its position. Without one, the LEDs stand in a row. */
function measure(layout: Layout, figure: (x: number, y: number) => number): number[] {
	return layout.map((led, i) => figure(led.x ?? i, led.y ?? 0));
}
