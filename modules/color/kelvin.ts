import { refuse } from "embedded:peripheral/LED/core/check";
import { mixIn256 } from "embedded:peripheral/LED/Pixels/color";

const COLDEST = 1000;
const HOTTEST = 12_000;
const STEP = 500;

/** The sRGB colour of a black body at every 500 K, as seen by the CIE's 10° observer. */
// prettier-ignore
const WHITES = Object.freeze([
	0xff3800, 0xff6d00, 0xff8912, 0xffa148, 0xffb46b, 0xffc489, 0xffd1a3, 0xffdbba, // 1,000 to 4,500
	0xffe4ce, 0xffece0, 0xfff3ef, 0xfff9fd, 0xf5f3ff, 0xebeeff, 0xe3e9ff, 0xdce5ff, // 5,000 to 8,500
	0xd6e1ff, 0xd0deff, 0xccdbff, 0xc8d9ff, 0xc4d7ff, 0xc1d5ff, 0xbfd3ff, // 9,000 to 12,000
]);

/**
 * Returns the white of a colour temperature, 0xRRGGBB. 2700 is the warm white of a bulb, and 6500 is daylight.
 * The temperature is in kelvin, and is clamped to 1,000 to 12,000.
 */
export function kelvin(temperature: number): number {
	if (+temperature !== temperature) refuse("temperature", temperature, "a number of kelvin");
	if (temperature <= COLDEST) return WHITES[0];
	if (temperature >= HOTTEST) return WHITES[WHITES.length - 1];
	const in256ths = (((temperature - COLDEST) * 256) / STEP) | 0;
	const index = in256ths >> 8;
	return mixIn256(WHITES[index], WHITES[index + 1], in256ths & 255);
}
