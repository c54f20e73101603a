// An ESP32 has no hardware for doubles, so the sines are worked out here. This module is preloaded, and its tables are
// in ROM.

/** One round of a wave, as 256 greys. */
export const wave: readonly number[] = Object.freeze(
	Array.from(
		{ length: 256 },
		(_, step) => (0x010101 * Math.floor(128 + 127 * Math.sin((2 * Math.PI * step) / 256))) | 0,
	),
);

/** How many steps ahead in the wave each LED is, by its ring and its arm. */
export const offsets: readonly number[] = Object.freeze(
	Array.from({ length: 18 }, (_, led) => (256 * ((led % 6) / 9 + Math.floor(led / 6) / 3)) | 0),
);
