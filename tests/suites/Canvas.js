// The drawing calls that a Pixels and a layer have in common.

import Layers from "embedded:peripheral/LED/Layers";
import { strip } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import * as assert from "uvu/assert";
import { cells } from "./frames.js";
import { duties, group, range, refuses, throws } from "./rig.js";
import { single, stage } from "./stages.js";

group("Canvas", test => {
	test("takes what the NeoPixel class takes", () => {
		const { leds, pixels } = single(strip({ length: 4 }));
		const all = () => range(4).map(i => pixels.getPixel(i));
		pixels.fill(1);
		pixels.fill(2, 1);
		pixels.fill(3, 2, 99);
		pixels.fill(9, -1, 3);
		pixels.setPixel(3.7, 0xff000004);
		[-1, 4, Infinity].forEach(index => pixels.setPixel(index, 9));
		assert.equal(
			{ colors: all(), pastTheEnd: pixels.getPixel(4), atMinusHalf: pixels.getPixel(-0.5) },
			{ colors: [1, 2, 3, 4], pastTheEnd: undefined, atMinusHalf: 1 },
		);
		assert.equal([pixels.makeRGB(1, 2, 3), pixels.makeRGB(256, -1, 9.9)], [0x010203, 0xff0009]);
		assert.equal(
			[0, 30, 60, 120, 180, 240, 300, 330, 480, -120].map(hue => pixels.makeHSB(hue, 1000, 1000)),
			[0xff0000, 0xff7f00, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0xff007f, 0x00ff00, 0x0000ff],
		);
		assert.equal([pixels.makeHSB(77, 0, 1000), pixels.makeHSB(120, 500, 400)], [0xffffff, 0x336633]);
		pixels.brightness = 51;
		assert.is(pixels.brightness, 51);
		assert.is(leds.configuration.brightness, 0.2);
	});

	test("setPixel reaches its driver's levels at once", () => {
		const { leds, pixels } = single(strip({ length: 2, order: "BGR" }));
		pixels.setPixel(1, 0x010203);
		assert.equal(
			range(6).map(channel => leds.getLevel(channel)),
			[0, 0, 0, 3, 2, 1],
		);
	});

	test("setPixels takes typed arrays and arrays, from a start", () => {
		const { chip, pixels } = single(strip({ length: 4 }));
		pixels.setPixels(Uint32Array.of(0xff010203, 9));
		pixels.setPixels(Int32Array.of(0x040506), 1);
		pixels.setPixels([0x070809, -1], 2);
		pixels.setPixels([], 4);
		pixels.update();
		assert.equal(duties(chip, 12), [1, 2, 3, 4, 5, 6, 7, 8, 9, 255, 255, 255]);
		assert.is(pixels.getPixel(0), 0x010203);
	});

	test("setPixels refuses a bad list whole", () => {
		const { chip, pixels } = single(strip({ length: 4 }));
		for (const [args, pattern] of [
			[[[1, "red"]], /colors\[1\] must be a number.*not "red"/],
			[[[1, NaN]], /colors\[1\]/],
			[[Array(2).fill(1, 0, 1)], /colors\[1\]/],
			[[Uint16Array.of(1, 2, 3)], /colors must be a Uint32Array/],
			[[], /colors must be/],
			[[[1, 2], 3], /colors.length .* 0 to 1, not 2/],
			[[[1], -1], /start/],
		])
			refuses(() => pixels.setPixels(...args), pattern);
		pixels.update();
		assert.is(chip.totalCurrent, 0);
		assert.is(pixels.getPixel(0), 0);
	});

	test("setPixels takes bytes of red, green and blue, or refuses them whole", () => {
		const { chip, pixels } = stage();
		pixels.setPixels(Uint8Array.of(9, 1, 2, 3, 250, 251, 252).subarray(1), 4);
		refuses(() => pixels.setPixels(Uint8Array.of(7, 7, 7, 7)), /multiple of 3/);
		refuses(() => pixels.setPixels(new Uint8Array(9), 4), /colors.length \/ 3 .* 0 to 2, not 3/);
		pixels.update();
		assert.equal(duties(chip), [...Array(12).fill(0), 1, 2, 3, 250, 251, 252]);
		assert.is(pixels.getPixel(5), 0xfafbfc);
	});

	test("indexAt finds the LED in a cell, on a Pixels and on a layer, so that drawing clips itself", () => {
		const { chip, pixels } = stage(cells({ x: 1, y: 2 }).filter((_, i) => i !== 4));
		for (const canvas of [pixels, new Layers({ pixels }).add()]) {
			assert.equal([canvas.width, canvas.height], [4, 4]);
			assert.equal(
				[
					[1, 2],
					[3.9, 2.9],
					[3, 3],
					[2, 3],
					[0, 0],
					[4, 2],
					[1, 4],
					[-0.5, 3],
					[2 ** 32 + 1, 2],
					[1, -Infinity],
				].map(([x, y]) => canvas.indexAt(x, y)),
				[0, 2, 4, -1, -1, -1, -1, -1, -1, -1],
			);
			refuses(() => canvas.indexAt(1), /x and y must be numbers, not undefined/);
		}
		range(12).forEach(x => pixels.setPixel(pixels.indexAt(x - 4, 3), 0xffffff));
		pixels.update();
		assert.equal(duties(chip, 6), [0, 0, 0, 255, 0, 255]);
		refuses(() => stage([{ channels: [0], x: 0.5, y: 0 }]).pixels.indexAt(0, 0), /layout\[0\].x, as a grid cell/);
	});

	test("an app keeps a width and a height of its own", () => {
		const { leds, pixels } = stage([{ channels: [0] }]);
		class Matrix extends Pixels {
			height = 7;
			constructor(options) {
				super(options);
				this.width = 9;
			}
		}
		pixels.width = 5;
		pixels.width++;
		const matrix = new Matrix({ drivers: [leds], layout: cells() });
		assert.equal(
			{
				pixelsWidth: pixels.width,
				matrixWidth: matrix.width,
				matrixHeight: matrix.height,
				index: matrix.indexAt(1, 1),
			},
			{ pixelsWidth: 6, matrixWidth: 9, matrixHeight: 7, index: 4 },
		);
	});

	test("fadeBy darkens all that is drawn, and any share reaches black", () => {
		const { pixels, at } = stage(strip({ length: 2 }));
		pixels.setPixels([0xc86400, 0xffffff]);
		assert.equal(
			[0, 0.1, 0.5, 1].map(share => at(() => pixels.fadeBy(share)).slice(0, 4)),
			[
				[200, 100, 0, 255],
				[180, 90, 0, 229],
				[90, 45, 0, 114],
				[0, 0, 0, 0],
			],
		);
		const layer = new Layers({ pixels }).add();
		for (const share of [0.02, 1e-9]) {
			layer.fill(0xffffff);
			range(255).forEach(() => layer.fadeBy(share));
			assert.is(layer.getPixel(1), 0);
		}
		[-0.1, 20, NaN, "0.5", undefined].forEach(share =>
			refuses(() => pixels.fadeBy(share), /share must be a number from 0 to 1/),
		);
	});

	test("a Pixels refuses to be drawn on once it is closed, also in the middle of a frame", () => {
		const { pixels } = stage();
		pixels.setPixel(0, 255);
		pixels.close();
		throws(() => pixels.setPixel(0, 255), /Pixels is closed/);
	});
});
