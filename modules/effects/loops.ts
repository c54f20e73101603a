// The loops that the effects run for every LED. Most write `colors[leds[i]]`, and each has a twin in C. They are dense
// on purpose: on XS every further local or call would be paid for once for each LED in each frame.

import { mixIn256 } from "embedded:peripheral/LED/Pixels/color";

/** The ages of a flash that are not times: fired but not yet drawn, and faded out. sparks.ts has the same values. */
const enum Age {
	FIRED = -1,
	OVER = -2,
}
/** The top byte that `dimLEDs` gives the colours that it writes. No LED shows that byte. */
const enum Top {
	DIMMED = 0x5a000000,
}

export function fillLEDs(colors: Int32Array, leds: Uint16Array, color: number): void {
	for (let i = 0, count = leds.length; i < count; i++) colors[leds[i]] = color;
}

/** Gives each LED the colour that is `amount` 256ths of the way from its colour in `from` to its colour in `to`. */
export function mixLEDs(colors: Int32Array, leds: Uint16Array, from: Int32Array, to: Int32Array, amount: number): void {
	for (let i = 0, count = leds.length, led; i < count; i++) {
		led = leds[i];
		colors[led] = mixIn256(from[led], to[led], amount);
	}
}

/** Gives each LED the colour at its offset plus `turn` in `wheel`, which is a ring of colours. */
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

/** Draws a ring of `color` on black. The ring fades out over a distance of 256 to either side of `radius`. */
export function drawRing(
	colors: Int32Array,
	leds: Uint16Array,
	distances: Uint16Array,
	radius: number,
	color: number,
): void {
	for (let i = 0, count = leds.length, fromRing; i < count; i++) {
		fromRing = distances[i] - radius;
		colors[leds[i]] =
			fromRing <= -256 || fromRing >= 256 ? 0 : mixIn256(color, 0, fromRing < 0 ? -fromRing : fromRing);
	}
}

/** Fills `distances` with how far each LED is from (x, y). `across` and `down` hold the positions of all LEDs. */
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
 * Draws a ring over earlier rings. `radius` counts quarters of the unit of `distances`, and the ring fades out over 128
 * quarters to either side. `strengths` keeps each LED's strongest ring so far, so that the stronger one shows.
 */
export function addRing(
	colors: Int32Array,
	leds: Uint16Array,
	distances: Uint8Array,
	strengths: Uint16Array,
	radius: number,
	color: number,
): void {
	for (let i = 0, count = leds.length, fromRing, strength; i < count; i++) {
		fromRing = 4 * distances[i] - radius;
		strength = 256 - 2 * (fromRing < 0 ? -fromRing : fromRing);
		if (strength > 0 && strength > strengths[i]) {
			strengths[i] = strength;
			colors[leds[i]] = mixIn256(0, color, strength);
		}
	}
}

/**
 * Draws the twinkles at the time `now`, which counts 256 steps to a cycle. Each LED's cycles begin at a step of its
 * own. For each cycle an LED takes a random byte from `noise`. If the byte is below `chance`, the LED brightens to a
 * colour of the palette until the step `peak`, and then fades. Otherwise the LED is dark for that cycle.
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
	for (let i = 0, count = leds.length, led, ledTime, random, step; i < count; i++) {
		led = leds[i];
		// The low byte of `ledTime` is the step, and the byte above it counts the cycles.
		ledTime = now + noise[led & 255];
		random = noise[(noise[((ledTime >> 8) + (led >> 8)) & 255] + led) & 255];
		step = ledTime & 255;
		colors[led] =
			random >= chance
				? 0
				: mixIn256(
						0,
						palette[noise[random ^ ((ledTime >> 8) & 255)] % choices],
						(step < peak ? step * up : (256 - step) * down) >> 8,
					);
	}
}

/**
 * Makes each LED's flash `passed` ms older, and draws the flash fading to black over `duration` ms. A flash starts from
 * the LED's colour in `fired`, or from `color` where `fired` is negative.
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
 * Draws each LED at `amount` 256ths of its colour in `full`. `left` holds what the last call wrote, so an LED that
 * differs from `left` was drawn on since, and its new colour goes into `full`. The written colours carry `Top.DIMMED`,
 * or black that the app draws over a dimmed black would go unnoticed.
 */
export function dimLEDs(
	colors: Int32Array,
	leds: Uint16Array,
	full: Int32Array,
	left: Int32Array,
	amount: number,
): void {
	for (let i = 0, count = leds.length, led; i < count; i++) {
		led = leds[i];
		if (colors[led] !== left[led]) full[led] = colors[led];
		left[led] = mixIn256(0, full[led], amount) | Top.DIMMED;
		colors[led] = left[led];
	}
}

/** Undoes a mix: each LED that still has its colour in `shown` gets its colour in `own` back. */
export function unmixLEDs(colors: Int32Array, leds: Uint16Array, own: Int32Array, shown: Int32Array): void {
	for (let i = 0, count = leds.length, led; i < count; i++) {
		led = leds[i];
		if (colors[led] === shown[led]) colors[led] = own[led];
	}
}

/**
 * Lights an LED for each set bit in `columns`, where bit 0 is the top row. `cells` holds the LED of each cell of the
 * grid, row by row, or -1 for an empty cell.
 */
export function drawColumns(colors: Int32Array, cells: Int16Array, columns: Uint8Array, color: number): void {
	for (let x = 0, width = columns.length; x < width; x++) {
		for (let bits = columns[x], cell = x; bits; bits >>= 1, cell += width) {
			if (bits & 1 && cells[cell] >= 0) colors[cells[cell]] = color;
		}
	}
}

/**
 * For each 256th of the way across a cell, the 256ths of the far side's value. It starts and ends flat, so that cells
 * join smoothly.
 */
const EASED = Object.freeze(Array.from({ length: 256 }, (_, i) => (i * i * (768 - 2 * i)) >> 16));

/**
 * Draws value noise: each corner of a lattice has a random byte, and each LED gets a blend of the eight round its
 * place. That place is its `us`, `vs` and `ws` plus `u`, `v` and `w`, in 256ths of a cell. The blend picks one of 256
 * colours. The blends are written out, since a call for each would double the loop's time.
 */
export function drawClouds(
	colors: Int32Array,
	leds: Uint16Array,
	us: Uint16Array,
	vs: Uint16Array,
	ws: Uint16Array,
	shuffled: Uint8Array,
	palette: Int32Array,
	u: number,
	v: number,
	w: number,
): void {
	for (let i = 0, count = leds.length; i < count; i++) {
		const x = us[i] + u;
		const y = vs[i] + v;
		const z = ws[i] + w;
		const across = EASED[x & 255];
		const down = EASED[y & 255];
		const later = EASED[z & 255];

		let sum = 0;
		for (let plane = 0; plane < 2; plane++) {
			const row = shuffled[((z >> 8) + plane) & 255] + (y >> 8);
			const upper = shuffled[row & 255] + (x >> 8);
			const lower = shuffled[(row + 1) & 255] + (x >> 8);
			const top = shuffled[upper & 255] * (256 - across) + shuffled[(upper + 1) & 255] * across;
			const bottom = shuffled[lower & 255] * (256 - across) + shuffled[(lower + 1) & 255] * across;
			sum += ((top * (256 - down) + bottom * down) >> 8) * (plane ? later : 256 - later);
		}
		// A blend of eight tends to the middle, so it is stretched by half to reach both ends of the palette.
		const index = ((3 * sum) >> 17) - 64;
		colors[leds[i]] = palette[index < 0 ? 0 : index > 255 ? 255 : index];
	}
}
