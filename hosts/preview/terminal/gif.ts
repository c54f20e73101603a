import { GifWriter } from "omggif";
import type { Scene } from "xs-led-drivers/simulator";
import { FRAME_TIME, place, visible, type Frame } from "../../player/picture";

const BACKGROUND = 0x101014;
const COLORS = 256;

/** The LEDs take up to `room` pixels across. */
export function toGIF(layout: Scene["layout"], frames: Frame[], room = 520): Uint8Array {
	const margin = Math.ceil(room / 40);
	const { size, spots, ...inner } = place(layout, room, room / 2, 80);
	const width = inner.width + 2 * margin;
	const height = inner.height + 2 * margin;
	// For each pixel, its LED plus 1, or 0. LEDs are squares with round corners.
	const owners = Array<number>(width * height).fill(0);
	const corner = size / 4;
	const outside = (at: number): number => Math.max(0, corner - at - 0.5, at + 0.5 - size + corner);
	spots.forEach((spot, i) => {
		for (let y = 0; y < size; y++) {
			for (let x = 0; x < size; x++) {
				if (Math.hypot(outside(x), outside(y)) <= corner)
					owners[(margin + spot.y + y) * width + margin + spot.x + x] = i + 1;
			}
		}
	});

	const bytes = new Uint8Array(frames.length * (2 * owners.length + 1024));
	const writer = new GifWriter(bytes, width, height, { loop: 0 });
	for (const frame of frames) {
		const colors = fewer([
			BACKGROUND,
			...frame.colors.map(color => visible(color).reduce((sum, part) => (sum << 8) | part)),
		]);
		const palette = [...new Set(colors)];
		const indexes = colors.map(color => palette.indexOf(color));
		writer.addFrame(
			0,
			0,
			width,
			height,
			owners.map(owner => indexes[owner]),
			{
				palette: Array.from(
					{ length: Math.max(2, 2 ** Math.ceil(Math.log2(palette.length))) },
					(_, i) => palette[i] ?? 0,
				),
				delay: FRAME_TIME / 10,
			},
		);
	}
	return bytes.subarray(0, writer.end());
}

/** Drops low bits until the colours fit one frame's palette. */
function fewer(colors: number[], bit = 0x010101): number[] {
	return new Set(colors).size <= COLORS
		? colors
		: fewer(
				colors.map(color => color & ~bit),
				bit << 1,
			);
}
