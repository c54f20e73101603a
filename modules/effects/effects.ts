import type { Effect } from "embedded:peripheral/LED/Animation";
import { check, refuse } from "embedded:peripheral/LED/core/check";
import { gamma32, gamma64 } from "embedded:peripheral/LED/gamma";
import type Pixels from "embedded:peripheral/LED/Pixels";
import { hsb } from "embedded:peripheral/LED/Pixels/color";

// Each function does its checking and allocating once, and returns an Effect that does neither.

const WHITE = 0xFFFFFF;
const HUES = new Int32Array(360).map((_, hue) => hsb(hue, 1000, 1000));

/** The datasheets' software breathing: from dark to `color` and back in each `period`. */
export function breathe(pixels: Pixels, { color = WHITE, period = 2000 } = {}): Effect {
	checkAll(pixels, color, "period", period);
	// The tables hold duties and the drivers apply their own curve, so each step takes the level that gives its duty.
	const curve = pixels.curve, table = period < 2000 ? gamma32 : gamma64, top = table.length - 1;
	const level = (peak: number, duty: number): number => {
		const wanted = curve[peak & 255] * duty / 255;
		let best = peak & 255;
		for (let lower = best - 1; lower >= 0; lower--) {
			if (Math.abs(curve[lower] - wanted) < Math.abs(curve[best] - wanted))
				best = lower;
		}
		return best;
	};
	const colors = Int32Array.from(table, duty => level(color >> 16, duty) << 16 | level(color >> 8, duty) << 8 | level(color, duty));
	return time => pixels.fill(colors[top - Math.abs(top - Math.round(time % period * 2 * top / period))]);
}

/** Lit for the first half of each `period`. */
export function blink(pixels: Pixels, { color = WHITE, period = 1000 } = {}): Effect {
	checkAll(pixels, color, "period", period);
	return time => pixels.fill(time % period < period / 2 ? color : 0);
}

/** From what is drawn when it starts to `color`. Ends there. */
export function fade(pixels: Pixels, { color = 0, duration = 1000 } = {}): Effect {
	checkAll(pixels, color, "duration", duration);
	const start = new Int32Array(pixels.length).map((_, i) => pixels.getPixel(i)!);
	return time => {
		const share = Math.min(time / duration, 1);
		for (let i = 0; i < start.length; i++) {
			if (!time)
				start[i] = pixels.getPixel(i)!;
			pixels.setPixel(i, mix(start[i], color, share));
		}
		return share === 1;
	};
}

/** All the hues across the layout's diagonal, moving once around in each `period`. */
export function rainbow(pixels: Pixels, { period = 4000 } = {}): Effect {
	checkAll(pixels, 0, "period", period);
	const places = measure(pixels, (x, y) => x + y), first = least(places), span = most(places) - first || 1;
	const hues = Uint16Array.from(places, place => (place - first) / span * (360 - 360 / places.length) + 0.5);
	return time => {
		const turn = 360 - (time % period * 360 / period | 0);
		for (let i = 0, count = hues.length; i < count; i++)
			pixels.setPixel(i, HUES[(hues[i] + turn) % 360]);
	};
}

/** A ring that spreads from `x` and `y`, by default the middle, and leaves the layout in each `period`. */
export function ripple(pixels: Pixels, { color = WHITE, period = 1500, x, y }: { color?: number, period?: number, x?: number, y?: number } = {}): Effect {
	checkAll(pixels, color, "period", period);
	const middle = (values: Float32Array): number => (least(values) + most(values)) / 2 || 0;
	const fromX = check("x", x ?? middle(measure(pixels, x => x)), -1e9, 1e9), fromY = check("y", y ?? middle(measure(pixels, (_, y) => y)), -1e9, 1e9);
	const distances = measure(pixels, (x, y) => Math.hypot(x - fromX, y - fromY)), width = most(distances) / 4 || 1;
	return time => {
		const radius = (time % period / period * 6 - 1) * width;
		for (let i = 0, count = distances.length; i < count; i++) {
			const share = 1 - Math.abs(distances[i] - radius) / width;
			pixels.setPixel(i, share > 0 ? mix(0, color, share) : 0);
		}
	};
}

/** Checks a layout: each LED in turn is red, green and blue for `step` ms each. Ends dark. */
export function walk(pixels: Pixels, { step = 300 } = {}): Effect {
	checkAll(pixels, 0, "step", step);
	return time => {
		const count = Math.floor(time / step);
		pixels.fill(0);
		pixels.setPixel(count / 3, 0xFF0000 >> count % 3 * 8);
		return count >= 3 * pixels.length;
	};
}

function checkAll(pixels: Pixels, color: number, name: string, time: number): void {
	if (!pixels?.layout)
		refuse("pixels", pixels, "a Pixels");
	check("color", color, 0, WHITE, true);
	check(name, time, 1, 86_400_000);
}

/** A figure for each LED from its position. Without one, the LEDs stand in a row. */
function measure(pixels: Pixels, figure: (x: number, y: number) => number): Float32Array {
	return Float32Array.from(pixels.layout, (led, i) => figure(led.x ?? i, led.y ?? 0));
}

function least(values: Float32Array): number {
	return values.reduce((a, b) => Math.min(a, b), Infinity);
}

function most(values: Float32Array): number {
	return values.reduce((a, b) => Math.max(a, b), -Infinity);
}

function mix(from: number, to: number, share: number): number {
	const rest = 1 - share;
	return (from >> 16) * rest + (to >> 16) * share + 0.5 << 16
		| (from >> 8 & 255) * rest + (to >> 8 & 255) * share + 0.5 << 8
		| (from & 255) * rest + (to & 255) * share + 0.5;
}
