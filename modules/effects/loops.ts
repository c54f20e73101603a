// The loops that the effects run for every LED. Each writes `colors[leds[i]]`.

import { mixIn256 } from "embedded:peripheral/LED/Pixels/color";

/** As in sparks.ts. */
const enum Age {
	FIRED = -1,
	OVER = -2,
}
const enum Top {
	DIMMED = 0x5a000000,
}

export function fillLEDs(colors: Int32Array, leds: Uint16Array, color: number): void {
	for (let i = 0, count = leds.length; i < count; i++) colors[leds[i]] = color;
}

/** Each LED goes `share` 256ths of the way from its colour in one picture to that in another. */
export function mixLEDs(colors: Int32Array, leds: Uint16Array, from: Int32Array, to: Int32Array, share: number): void {
	for (let i = 0, count = leds.length, led; i < count; i++) {
		led = leds[i];
		colors[led] = mixIn256(from[led], to[led], share);
	}
}

/** Each LED takes the colour that is its offset plus `turn` round the wheel. */
export function turnWheel(
	colors: Int32Array,
	leds: Uint16Array,
	offsets: Uint16Array,
	wheel: Int32Array,
	turn: number,
): void {
	for (let i = 0, count = leds.length, size = wheel.length; i < count; i++)
		colors[leds[i]] = wheel[(offsets[i] + turn) % size];
}

/** As `turnWheel`, but `turn` is in 256ths of a step, and each LED takes a mix of two neighbours on the wheel. */
export function turnWheelSmoothly(
	colors: Int32Array,
	leds: Uint16Array,
	offsets: Uint16Array,
	wheel: Int32Array,
	turn: number,
): void {
	const size = wheel.length;
	for (let i = 0, count = leds.length; i < count; i++) {
		const step = offsets[i] + (turn >> 8);
		colors[leds[i]] = mixIn256(wheel[step % size], wheel[(step + 1) % size], turn & 255);
	}
}

/** A ring of `color` that fades out over a distance of 256 to either side. */
export function drawRing(
	colors: Int32Array,
	leds: Uint16Array,
	distances: Uint16Array,
	radius: number,
	color: number,
): void {
	for (let i = 0, count = leds.length, off; i < count; i++) {
		off = distances[i] - radius;
		colors[leds[i]] = off <= -256 || off >= 256 ? 0 : mixIn256(color, 0, off < 0 ? -off : off);
	}
}

/** How far each LED is from a point, by places that are a byte each. */
export function measureDistances(
	distances: Uint8Array,
	leds: Uint16Array,
	across: Int8Array,
	down: Int8Array,
	x: number,
	y: number,
): void {
	for (let i = 0, count = leds.length, led, dx, dy; i < count; i++) {
		led = leds[i];
		dx = across[led] - x;
		dy = down[led] - y;
		distances[i] = Math.sqrt(dx * dx + dy * dy);
	}
}

/**
 * Adds a ring whose `radius` is in quarters of a distance, and which fades out over 128 of those. Where rings cross,
 * the stronger shows.
 */
export function addRing(
	colors: Int32Array,
	leds: Uint16Array,
	distances: Uint8Array,
	strengths: Uint16Array,
	radius: number,
	color: number,
): void {
	for (let i = 0, count = leds.length, off, strength; i < count; i++) {
		off = 4 * distances[i] - radius;
		strength = 256 - 2 * (off < 0 ? -off : off);
		if (strength > 0 && strength > strengths[i]) {
			strengths[i] = strength;
			colors[leds[i]] = mixIn256(0, color, strength);
		}
	}
}

/**
 * Time, `now`, goes in turns of 256 steps. Each LED's turns begin at a step of its own, and in each it throws a die
 * from `noise`. Below `chance`, it brightens to a colour of the palette until the step `peak`, and then fades.
 */
export function drawTwinkles(
	colors: Int32Array,
	leds: Uint16Array,
	noise: Uint8Array,
	palette: Int32Array,
	now: number,
	chance: number,
	peak: number,
): void {
	const up = (0x10000 / (peak || 1)) | 0;
	const down = (0x10000 / (256 - peak || 1)) | 0;
	const choices = palette.length;
	for (let i = 0, count = leds.length, led, own, die, step; i < count; i++) {
		led = leds[i];
		own = now + noise[led & 255];
		die = noise[(noise[((own >> 8) + (led >> 8)) & 255] + led) & 255];
		step = own & 255;
		colors[led] =
			die >= chance
				? 0
				: mixIn256(
						0,
						palette[noise[die ^ ((own >> 8) & 255)] % choices],
						(step < peak ? step * up : (256 - step) * down) >> 8,
					);
	}
}

/**
 * Makes each LED's flash `passed` ms older, and draws it fading from its colour in `fired`, or if that is negative,
 * from `color`.
 */
export function drawFlashes(
	colors: Int32Array,
	leds: Uint16Array,
	fired: Int32Array,
	ages: Int32Array,
	passed: number,
	duration: number,
	color: number,
): void {
	for (let i = 0, count = leds.length, led, age; i < count; i++) {
		led = leds[i];
		age = ages[led];
		if (age !== Age.OVER) {
			age = age === Age.FIRED ? 0 : age + passed < duration ? age + passed : Age.OVER;
			ages[led] = age;
		}
		colors[led] =
			age === Age.OVER ? 0 : mixIn256(fired[led] < 0 ? color : fired[led], 0, ((256 * age) / duration) | 0);
	}
}

/**
 * Draws each LED at `share` 256ths of its colour in `full`. One that is not as the last call `left` it has been given a
 * new full colour. What it leaves has a top byte, which is no part of a colour, or black drawn over its own black would
 * go unseen.
 */
export function dimLEDs(
	colors: Int32Array,
	leds: Uint16Array,
	full: Int32Array,
	left: Int32Array,
	share: number,
): void {
	for (let i = 0, count = leds.length, led; i < count; i++) {
		led = leds[i];
		if (colors[led] !== left[led]) full[led] = colors[led];
		left[led] = mixIn256(0, full[led], share) | Top.DIMMED;
		colors[led] = left[led];
	}
}

/** Each LED that is still as in `shown` gets its colour in `own` back. */
export function unmixLEDs(colors: Int32Array, leds: Uint16Array, own: Int32Array, shown: Int32Array): void {
	for (let i = 0, count = leds.length, led; i < count; i++) {
		led = leds[i];
		if (colors[led] === shown[led]) colors[led] = own[led];
	}
}

/**
 * Lights an LED for each bit of `columns`, whose lowest is the top row. `cells` has an LED or -1 for each, row by row.
 */
export function drawColumns(colors: Int32Array, cells: Int16Array, columns: Uint8Array, color: number): void {
	for (let x = 0, width = columns.length; x < width; x++) {
		for (let bits = columns[x], cell = x; bits; bits >>= 1, cell += width) {
			if (bits & 1 && cells[cell] >= 0) colors[cells[cell]] = color;
		}
	}
}
