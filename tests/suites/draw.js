import { palette } from "embedded:peripheral/LED/color";
import { drawImage, fillRect, image } from "embedded:peripheral/LED/draw";
import Layers from "embedded:peripheral/LED/Layers";
import { grid } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import * as assert from "uvu/assert";
import { group, range, refuses, snledI2C, throws } from "./rig.js";
import { stage } from "./stages.js";

const CELLS = grid({ width: 4, height: 3, order: "W", stride: 4 });
const DIGITS = { 1: 1, 2: 2, 3: 3, 4: 4, 5: 5, 6: 6 };
const SIX = image(["123", "456"], DIGITS);

/** The duties of a 4 by 3 grid, which is at 9 before `draw`, as rows with a dot for each 9. */
function shown(draw, layout = CELLS) {
	const { pixels, at } = stage(layout);
	pixels.fill(9);
	pixels.update();
	return at(() => draw(pixels))
		.slice(0, 12)
		.join("")
		.replaceAll("9", ".")
		.match(/..../g)
		.join(" ");
}

group("draw", test => {
	test("drawImage clips at every edge, and fractions round down", () => {
		for (const [x, y, expected] of [
			[undefined, undefined, "123. 456. ...."],
			[2.9, 1.5, ".... ..12 ..45"],
			[-0.5, -1, "56.. .... ...."],
			[1, 2, ".... .... .123"],
			[4, 0, ".... .... ...."],
			[-3, 0, ".... .... ...."],
			[0, -Infinity, ".... .... ...."],
			[2 ** 32, 0, ".... .... ...."],
		])
			assert.is(
				shown(pixels => drawImage(pixels, SIX, x, y)),
				expected,
				`at ${x}, ${y}`,
			);
	});

	test("fillRect clips too", () => {
		for (const [area, expected] of [
			[[1, 1, 2, 1], ".... .77. ...."],
			[[-0.5, 1.9, 2.9, 5], ".... 7... 7..."],
			[[2, -1e12, Infinity, Infinity], "..77 ..77 ..77"],
			[[1, 1, 0.9, 1], ".... .... ...."],
			[[3, 1, -2, 1], ".... .... ...."],
			[[-Infinity, 0, Infinity, 1], ".... .... ...."],
		])
			assert.is(
				shown(pixels => fillRect(pixels, 7, ...area)),
				expected,
				`${area}`,
			);
	});

	test("both go by the cells of any wiring, and pass over holes", () => {
		const mirrored = grid({ width: 4, height: 3, order: "W", stride: 4, flip: "h" }).filter((_, led) => led !== 2);
		assert.is(
			shown(pixels => drawImage(pixels, SIX), mirrored),
			".301 .654 ....",
		);
		assert.is(
			shown(pixels => fillRect(pixels, 7, 1, 0, 2, 2), mirrored),
			".70. .77. ....",
		);
	});

	test("both draw on a layer", () => {
		const onLayer = pixels => {
			const layers = new Layers({ pixels });
			const layer = layers.add();
			drawImage(layer, SIX, 1);
			fillRect(layer, 7, 0, 2, 2, 1);
			layers.combine()(0);
		};
		assert.is(shown(onLayer), "0123 0456 7700");
	});

	test("an entry of -1, an index past the end and an unknown character leave the LED as it is, and black does not", () => {
		const values = Uint8Array.of(9, 0, 1, 2, 3).subarray(1);
		for (const colors of [
			[0, -1, 5],
			Int32Array.of(0, -1, 5),
			Uint32Array.of(0, -1, 5),
			Int32Array.of(8, 0, -1, 5, 8).subarray(1, 4),
		])
			assert.is(
				shown(pixels => drawImage(pixels, { width: 4, height: 1, values, palette: colors })),
				"0.5. .... ....",
			);
		assert.is(
			shown(pixels => drawImage(pixels, image(["😀 k?"], { "😀": 5, k: 0 }))),
			"5.0. .... ....",
		);
	});

	test("a wrong value is refused by name, with nothing drawn", () => {
		const attempts = pixels => {
			for (const [wrong, pattern] of [
				[{ width: 1.5 }, /image.width/],
				[{ height: "2" }, /image.height/],
				[{ values: [1, 2, 3, 4, 5, 6] }, /image.values must be a Uint8Array/],
				[{ height: 3 }, /image.values.length must be at least .* 9, not 6/],
				[{ palette: 5 }, /image.palette must/],
				[{ palette: [1, "red"] }, /image.palette\[1\]/],
			])
				refuses(() => drawImage(pixels, { ...SIX, ...wrong }), pattern);
			refuses(() => drawImage(pixels), /image must be an object/);
			refuses(() => drawImage(SIX, pixels), /pixels must be a Pixels/);
			refuses(() => drawImage(pixels, SIX, 0, NaN), /^y must be a number/);
			refuses(() => fillRect(pixels, "red", 0, 0, 1, 1), /^color must be a number/);
			refuses(() => fillRect(pixels, 7, 0, 0, 1), /^height must be a number/);
		};
		assert.is(shown(attempts), ".... .... ....");
		refuses(() => image(["11", "1"], DIGITS), /rows\[1\] must be 2 characters long/);
		refuses(() => image("11", DIGITS), /rows must be an array/);
		refuses(() => image(["r"], { red: 1 }), /a key of colors must be one character/);
		refuses(() => image(["r"], { r: "#f00" }), /colors\["r"\]/);
		const { pixels } = stage(CELLS);
		pixels.close();
		throws(() => drawImage(pixels, SIX), /closed/);
		throws(() => fillRect(pixels, 7, 9, 9, 1, 1), /closed/);
	});

	if (!globalThis.engine) return;

	test("neither allocates in a frame", () => {
		const pixels = new Pixels({
			drivers: [new snledI2C.Driver({ communication: snledI2C.idle() })],
			layout: CELLS,
		});
		const images = [SIX, { ...SIX, palette: range(7) }, { ...SIX, palette: palette([0, 255]) }];
		// The first use makes the table of cells, and the room for a plain palette.
		drawImage(pixels, images[1]);
		const garbage = engine.allocated(() => {
			for (let i = 0; i < 30; i++) {
				drawImage(pixels, images[i % 3], i / 4 - 3, 1);
				fillRect(pixels, i, i / 4 - 3, 0, 2.5, 1);
				pixels.update();
			}
		});
		assert.equal(garbage, { slots: 0, bytes: 0 });
	});
});
