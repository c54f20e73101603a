import { encode } from "modern-gif";
import type { Scene } from "xs-led-drivers/simulator";
import { FRAME_TIME, place, visible, type Frame } from "./picture";

const MARGIN = 14, BACKGROUND = [16, 16, 20, 255];

export async function toGIF(layout: Scene["layout"], frames: Frame[]): Promise<Uint8Array> {
	const { size, spots, ...inner } = place(layout, 520, 260, 80), width = inner.width + 2 * MARGIN, height = inner.height + 2 * MARGIN;
	const empty = new Uint8ClampedArray(4 * width * height).map((_, i) => BACKGROUND[i % 4]), corner = size / 4;
	const outside = (at: number): number => Math.max(0, corner - at - 0.5, at + 0.5 - size + corner);
	const draw = ({ colors }: Frame): Uint8ClampedArray<ArrayBuffer> => {
		const data = empty.slice();
		spots.forEach((spot, i) => {
			const color = visible(colors[i]);
			for (let y = 0; y < size; y++) {
				for (let x = 0; x < size; x++) {
					if (Math.hypot(outside(x), outside(y)) <= corner)
						data.set(color, 4 * ((MARGIN + spot.y + y) * width + MARGIN + spot.x + x));
				}
			}
		});
		return data;
	};
	return new Uint8Array(await encode({ width, height, frames: frames.map(frame => ({ data: draw(frame), delay: FRAME_TIME })) }));
}
