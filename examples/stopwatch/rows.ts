// The main rows of the benchmark. Each takes a new driver, and gives a function that draws and shows one frame.

import type { Effect } from "embedded:peripheral/LED/Animation";
import { rainbow, splash, twinkle } from "embedded:peripheral/LED/effects";
import Pixels, { type Options } from "embedded:peripheral/LED/Pixels";
import type SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import { MONO, RGB } from "./layouts";

type Frame = (frame: number) => void;
type Row = (chip: SNLED2735) => Frame;

export const FRAMES = 20;

const onChip =
	(draw: (chip: SNLED2735) => Frame): Row =>
	chip => {
		const drawFrame = draw(chip);
		return frame => {
			drawFrame(frame);
			chip.update();
		};
	};

const onPixels =
	(options: Omit<Options, "drivers">, draw: (pixels: Pixels) => Frame): Row =>
	chip => {
		const pixels = new Pixels({ drivers: [chip], ...options });
		const drawFrame = draw(pixels);
		return frame => {
			drawFrame(frame);
			pixels.update();
		};
	};

const playing =
	(effect: Effect): Frame =>
	frame =>
		effect(16 * frame);
const turning = (pixels: Pixels): Frame => playing(rainbow(pixels, { period: 16 * FRAMES }));

export const rows: Record<string, Row> = {
	"one setLevel": onChip(chip => frame => chip.setLevel(100, frame & 1 ? 255 : 0)),
	"192 calls of setLevel": onChip(chip => frame => {
		for (let channel = 0, level = 100 + 7 * frame; channel < 192; channel++) chip.setLevel(channel, level);
	}),
	"64 calls of setPixel": onPixels({ layout: RGB }, pixels => frame => {
		for (let led = 0, color = 0x010101 * (100 + 7 * frame); led < 64; led++) pixels.setPixel(led, color);
	}),
	"64 calls of setPixel with makeHSB": onPixels({ layout: RGB }, pixels => frame => {
		for (let led = 0, hue = 18 * frame; led < 64; led++, hue += 5)
			pixels.setPixel(led, pixels.makeHSB(hue, 1000, 1000));
	}),
	"64 RGB LEDs: rainbow": onPixels({ layout: RGB }, turning),
	"that rainbow under a 500 mA limit": onPixels({ layout: RGB, currentLimit: 500 }, turning),
	"that rainbow dimmed to 50 mA": onPixels({ layout: RGB, currentLimit: 50 }, turning),
	"192 LEDs: twinkle": onPixels({ layout: MONO }, pixels => playing(twinkle(pixels))),
	"192 LEDs: eight splashes": onPixels({ layout: MONO }, pixels => {
		const splashes = splash(pixels);
		for (let led = 5; led < 192; led += 25) splashes.fire(led);
		splashes(0);
		return playing(time => splashes(200 + time));
	}),
};
