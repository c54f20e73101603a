// What the terminal, the page, the recorder and the SDK's simulator have in common: where LEDs go and how they look.

import type { Scene, Simulator } from "xs-led-drivers/simulator";

export interface Frame {
	/** Each LED as the eye sees it, 0xRRGGBB. */
	colors: number[];
	/** The bus bytes of the app's latest update, or 0 once the bus has fallen silent. */
	bytes: number;
	/** In mA. */
	current: number;
}

export interface Placement {
	width: number;
	height: number;
	/** The side of an LED, and each one's top left corner. */
	size: number;
	spots: { x: number; y: number }[];
}

export const FRAME_TIME = 40;

/** How long an update's bytes are reported, in ms. An app may well update less often than it is looked at. */
const BYTES_TIME = 400;

/** Returns a function that gives the frame of the moment. */
export function makeLook(simulator: Simulator, { chips, layout }: Scene): () => Frame {
	let bytes = 0;
	let end = -Infinity;
	return () => {
		for (const entry of simulator.log) {
			bytes = (entry.time - end < 2 ? bytes : 0) + entry.bytes.length;
			end = entry.time + entry.wireTime;
		}
		simulator.takeTraffic();
		return {
			colors: layout.map(led => colorOf(led, channel => chips[led.driver ?? 0].light(channel))),
			bytes: simulator.now - end < BYTES_TIME ? bytes : 0,
			current: chips.reduce((sum, chip) => sum + chip.totalCurrent, 0),
		};
	};
}

/** An LED as the eye sees it. `lightOf` gives the fraction of its full light that a channel has. */
export function colorOf(
	{ channels, color = 0xffffff }: Scene["layout"][number],
	lightOf: (channel: number) => number,
): number {
	const lights = channels.map(channel => (channel === null ? 0 : lightOf(channel)));
	const single = lights.length === 1;
	return [16, 8, 0].reduce((sum, shift, i) => {
		const seen = (single ? lights[0] : Math.min(1, lights[i] + (lights[3] ?? 0))) ** (1 / 2.2);
		return sum | (Math.round(seen * (single ? (color >> shift) & 255 : 255)) << shift);
	}, 0);
}

/** Lifts dark LEDs off the background, so that the board shows. */
export function visible(color: number): [red: number, green: number, blue: number] {
	const lift = (value: number): number => Math.round(40 + ((value & 255) * 215) / 255);
	return [lift(color >> 16), lift(color >> 8), lift(color)];
}

export function status({ bytes, current }: Frame): string {
	return `${bytes} bus bytes a frame, LED current ${current.toFixed(1)} mA`;
}

/** Fits a layout into `width` by `height` square pixels, at most `largest` from one LED to the next. */
export function place(layout: Scene["layout"], width: number, height: number, largest: number): Placement {
	if (!layout.length) return { width: 0, height: 0, size: 0, spots: [] };
	const xs = layout.map((led, i) => led.x ?? i);
	const ys = layout.map(led => led.y ?? 0);
	const left = Math.min(...xs);
	const top = Math.min(...ys);
	const spanX = Math.max(...xs) - left;
	const spanY = Math.max(...ys) - top;
	const gaps = xs.map((x, i) =>
		xs.reduce(
			(least, other, k) => Math.min(least, Math.max(Math.abs(other - x), Math.abs(ys[k] - ys[i])) || Infinity),
			Infinity,
		),
	);
	const usual = gaps.sort((a, b) => a - b)[gaps.length >> 1];
	const gap = usual < Infinity ? usual : 1;
	// A whole number of pixels from LED to LED keeps a grid even.
	const fit = Math.min(largest, (gap * width) / (spanX + gap), (gap * height) / (spanY + gap));
	const pitch = Math.floor(fit) || fit;
	const size = Math.max(1, Math.floor(pitch * 0.8));
	const scale = pitch / gap;
	return {
		width: Math.round(spanX * scale) + size,
		height: Math.round(spanY * scale) + size,
		size,
		spots: xs.map((x, i) => ({ x: Math.round((x - left) * scale), y: Math.round((ys[i] - top) * scale) })),
	};
}
