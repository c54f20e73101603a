import Display from "embedded:peripheral/LED/Display";
import * as layouts from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import * as assert from "uvu/assert";
import { cells } from "./frames.js";
import { duties, group, open, range, refuses, snledI2C } from "./rig.js";
import { stage } from "./stages.js";

const { grid, strip } = layouts;

group("layouts", test => {
	const channels = layout => layout.map(led => led.channels.join("/")).join(" ");

	test("strips and grids in any order", () => {
		assert.equal(strip({ length: 2, order: "GBR", start: 3, driver: 1, x: 5, y: 2 }), [
			{ driver: 1, channels: [5, 3, 4], x: 5, y: 2 },
			{ driver: 1, channels: [8, 6, 7], x: 6, y: 2 },
		]);
		assert.is(channels(grid({ width: 2, height: 2, order: "BRG" })), "16/32/0 17/33/1 64/80/48 65/81/49");
		assert.equal(grid({ width: 6, height: 3, order: "W", stride: 6, x: 6 }).at(-1), {
			driver: 0,
			channels: [17],
			x: 11,
			y: 2,
		});
		refuses(() => strip({ length: 2, order: "RGBW" }), /order must be RGB or/);
		refuses(() => grid({ width: 17, height: 1 }), /width .* 16/);
		refuses(() => grid({ width: 16, height: 1, start: 4 }), /width .* 12/);
		refuses(() => strip(), /length/);
	});

	test("the boards are wired as their makers say", () => {
		assert.is(channels(layouts.piglow), "6 7 8 5 4 9 17 16 15 13 11 10 0 1 2 3 14 12");
		assert.is(channels(layouts.displayOTron3000), "6/7/8 3/4/5 0/1/2 9 10 11 12 13 14 15 16 17");
		assert.is(channels(layouts.displayOTron3000FirstBatch.slice(0, 4)), "6/8/7 3/5/4 0/2/1 9");
		assert.is(channels(layouts.displayOTronHAT), "2/1/0 5/4/3 8/7/6 11/10/9 14/13/12 17/16/15");
	});

	test("a turned grid shows what is drawn by x and y as a Display with the same rotation and flip does", () => {
		const turned = stage(cells({ rotation: 90 }));
		assert.equal(
			turned.at(() => turned.pixels.setPixel(turned.pixels.indexAt(0, 0), 0xffffff)).slice(0, 6),
			[0, 0, 255, 0, 0, 0],
		);
		for (const rotation of [0, 90, 180, 270]) {
			for (const flip of ["", "h", "v", "hv"]) {
				const plain = stage(cells());
				const display = new Display({ pixels: plain.pixels, format: 5, rotation, flip });
				const { width, height } = display;
				display.begin();
				display.send(Uint8Array.of(1, 2, 3, 4, 5, 6));
				display.end();
				const { pixels, at } = stage(cells({ rotation, flip }));
				const shown = at(() =>
					range(6).forEach(i => pixels.setPixel(pixels.indexAt(i % width, i / width), 1 + i)),
				);
				assert.equal(
					{ width: pixels.width, height: pixels.height, shown },
					{ width, height, shown: duties(plain.chip) },
				);
			}
		}
		refuses(() => cells({ rotation: 45 }), /rotation must be/);
		refuses(() => cells({ flip: "x" }), /flip must be/);
	});

	test("a grid that runs past the chip's channels is told of stride, or for RGB LEDs on a matrix, to join two grids", () => {
		const drivers = [open(snledI2C).leds];
		refuses(
			() => new Pixels({ drivers, layout: grid({ width: 8, height: 24, order: "W" }) }),
			/its width as stride/,
		);
		assert.is(new Pixels({ drivers, layout: grid({ width: 8, height: 24, order: "W", stride: 8 }) }).length, 192);
		refuses(
			() => new Pixels({ drivers, layout: grid({ width: 8, height: 8 }) }),
			/^(?!.*stride).*four rows of RGB.*grid\({ width: 8, height: 4, start: 8, y: 4 }\), or use more chips/,
		);
		const joined = new Pixels({
			drivers,
			layout: [...grid({ width: 8, height: 4 }), ...grid({ width: 8, height: 4, start: 8, y: 4 })],
		});
		assert.equal([joined.width, joined.height], [8, 8]);
	});
});
