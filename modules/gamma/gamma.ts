// Tables for the `gamma` setting. The datasheet's two are frozen arrays. The long one is bytes, which take a sixteenth
// of the flash.

/**
 * The SN3218 datasheet's table of 32 PWM values from 0 to 255, for the `gamma` setting. It is meant for a breath of 1
 * s. Each value is round(255 × (step / 31) ^ 1.8).
 */
// prettier-ignore
export const gamma32: readonly number[] = Object.freeze([
	0, 1, 2, 4, 6, 10, 13, 18, 22, 28, 33, 39, 46, 53, 61, 69,
	78, 86, 96, 106, 116, 126, 138, 149, 161, 173, 186, 199, 212, 226, 240, 255,
]);

/**
 * The SN3218 datasheet's table of 64 PWM values from 0 to 255, for the `gamma` setting. It is meant for a breath of 2 s
 * and more. The chip's maker found the values by experiment.
 */
// prettier-ignore
export const gamma64: readonly number[] = Object.freeze([
	0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22,
	24, 26, 29, 32, 35, 38, 41, 44, 47, 50, 53, 57, 61, 65, 69, 73,
	77, 81, 85, 89, 94, 99, 104, 109, 114, 119, 124, 129, 134, 140, 146, 152,
	158, 164, 170, 176, 182, 188, 195, 202, 209, 216, 223, 230, 237, 244, 251, 255,
]);

/**
 * The default curve without its floor of 1, for the `gamma` setting: round(255 × (level / 255) ^ 1.8).
 * The lowest levels stay dark with it, so a dim colour keeps its hue and does not turn white.
 */
export const gamma256: Uint8Array = new Uint8Array(256).map((_, level) => Math.round(255 * (level / 255) ** 1.8));
