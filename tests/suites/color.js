import { kelvin, mix, palette } from "embedded:peripheral/LED/color";
import { gradient, twinkle } from "embedded:peripheral/LED/effects";
import { gamma256 } from "embedded:peripheral/LED/gamma";
import { strip } from "embedded:peripheral/LED/layouts";
import * as assert from "uvu/assert";
import { dutyOf, group, near, range, refuses } from "./rig.js";
import { stage } from "./stages.js";

const partsOf = color => [color >> 16, (color >> 8) & 255, color & 255];

/** A black body's colour by Krystek's formula for its place in CIE 1960, and the matrix and the curve of sRGB. */
function blackBody(t) {
	const u =
		(0.860117757 + 1.54118254e-4 * t + 1.28641212e-7 * t * t) / (1 + 8.42420235e-4 * t + 7.08145163e-7 * t * t);
	const v =
		(0.317398726 + 4.22806245e-5 * t + 4.20481691e-8 * t * t) / (1 - 2.89741816e-5 * t + 1.61456053e-7 * t * t);
	const [x, y, z] = [3 * u, 2 * v, 4 - u - 10 * v];
	const linear = [
		3.2406 * x - 1.5372 * y - 0.4986 * z,
		-0.9689 * x + 1.8758 * y + 0.0415 * z,
		0.0557 * x - 0.204 * y + 1.057 * z,
	];
	return linear.map(part =>
		Math.max(0, 255 * (1.055 * (Math.max(0, part) / Math.max(...linear)) ** (1 / 2.4) - 0.055)),
	);
}

group("color", test => {
	test("mix", () => {
		assert.equal(
			[-1, 0, 0.25, 1, 2].map(share => mix(0xff0010, 0x00ff50, share)),
			[0xff0010, 0xff0010, 0xbf4020, 0x00ff50, 0x00ff50],
		);
		refuses(() => mix(0, 1), /share must be numbers, not undefined/);
	});

	test("palette spreads colours evenly, from the first to the last", () => {
		assert.equal([...palette([0, 255])], range(256));
		const table = palette([0xff0000, 0x00ff00, 0x0000ff, 0xffffff]);
		assert.equal(
			[0, 85, 170, 255].map(entry => table[entry]),
			[0xff0000, 0x00ff00, 0x0000ff, 0xffffff],
		);
		assert.equal([...palette([7])], Array(256).fill(7));
	});

	test("palette takes positions, holds its end colours beyond them, and makes an edge of two at one position", () => {
		const table = palette([
			[10, 20],
			[110, 120],
			[110, 200],
			[210, 100],
		]);
		assert.equal(
			[0, 10, 60, 109, 110, 160, 210, 255].map(entry => table[entry]),
			[20, 20, 70, 119, 200, 150, 100, 100],
		);
		const edges = palette([
			[0, 1],
			[0, 2],
			[255, 2],
			[255, 3],
		]);
		assert.equal(
			[0, 1, 254, 255].map(entry => edges[entry]),
			[1, 2, 2, 3],
		);
	});

	test("palette refuses a wrong stop by name", () => {
		for (const [stops, pattern] of [
			[5, /stops must be an array/],
			[[], /stops.length/],
			[[1, "red"], /stops\[1\]/],
			[[1, [9, 2]], /stops\[1\]/],
			[[[0, 1], 2], /stops\[1\] must be a \[position, color\] pair/],
			[
				[
					[9, 1],
					[8, 2],
				],
				/the position of stops\[1\] must be a number from 9 to 255/,
			],
			[[[256, 1]], /position/],
			[[[0, -1]], /the colour of stops\[0\]/],
		])
			refuses(() => palette(stops), pattern);
	});

	test("the effects take a table from palette(), and a still gradient of one can end on its last colour", () => {
		const { pixels, at } = stage(strip({ length: 6, order: "W" }));
		assert.equal(
			at(gradient(pixels, { palette: palette([0, 255]), repeat: 255 / 256, period: Infinity }), 9).slice(0, 6),
			[0, 51, 102, 153, 204, 255],
		);
		assert.ok(at(twinkle(pixels, { palette: palette([200, 255]), density: 1 }), 0).some(Boolean));
	});

	test("kelvin follows a black body, and clamps beyond its range", () => {
		partsOf(kelvin(2700)).forEach((part, i) => near(part, [0xff, 0xa9, 0x57][i], 1));
		assert.ok(partsOf(kelvin(6500)).every(part => part > 245));
		// The formula is for the 2° observer, who sees a little differently.
		for (let temperature = 2200; temperature <= 12_000; temperature += 70)
			partsOf(kelvin(temperature)).forEach((part, i) => near(part, blackBody(temperature)[i], 8));
		assert.equal([-5, Infinity].map(kelvin), [kelvin(1000), kelvin(12_000)]);
		assert.is(kelvin(1000), 0xff3800);
		refuses(() => kelvin("2700"), /temperature must be a number/);
		if (globalThis.engine)
			assert.equal(
				engine.allocated(() => kelvin(2345.6)),
				{ slots: 0, bytes: 0 },
			);
	});

	test("with gamma256 a dim orange begins red, where the default curve makes it white", () => {
		const dim = gamma => {
			const { pixels, at } = stage(strip({ length: 1 }), gamma);
			return at(() => pixels.fill(mix(0, 0xff8020, 0.05))).slice(0, 3);
		};
		assert.equal(
			[dim(1.8), dim(gamma256)],
			[
				[1, 1, 1],
				[1, 0, 0],
			],
		);
		assert.equal(
			[...gamma256],
			range(256).map(level => (level < 8 ? 0 : dutyOf(level))),
		);
	});
});
