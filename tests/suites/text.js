import { repeat } from "embedded:peripheral/LED/effects";
import Layers from "embedded:peripheral/LED/Layers";
import { grid } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import { text } from "embedded:peripheral/LED/text";
import * as assert from "uvu/assert";
import { duties, group, range, refuses, snledSPI } from "./rig.js";
import { single } from "./stages.js";

const cells = (width, height, more) => grid({ width, height, order: "W", stride: width, ...more });

/** `at` shows the frame of an effect for a time, and gives the rows that the chip lights. */
function matrix(width, height, layout = cells(width, height)) {
	const { pixels, chip } = single(layout, snledSPI);
	const at = (effect, time = 0) => {
		effect(time);
		pixels.update();
		const lit = duties(chip, width * height)
			.map(duty => (duty === 255 ? "#" : duty ? "o" : "."))
			.join("");
		return range(height).map(y => lit.slice(y * width, (y + 1) * width));
	};
	return { pixels, at, show: (string, more) => at(text(pixels, { string, ...more })) };
}

/** The top row of "T7L" in the small font, and what five columns show of such a row when it has moved in so far. */
const TOP = "###.###.#..";
const seen = (row, moved) => `.....${row}.....`.slice(moved, moved + 5);

group("text", test => {
	test("a string that fits stands still in the middle, in the larger font that fits", () => {
		const { pixels, at } = matrix(7, 6);
		const effect = text(pixels, { string: "T!" });
		pixels.fill(0xffffff);
		for (const time of [0, 5000])
			assert.equal(at(effect, time), [".###.#.", "..#..#.", "..#..#.", "..#....", "..#..#.", "......."]);
		assert.equal(matrix(4, 7).show("L"), [...Array(6).fill("#..."), "####"]);
		assert.equal(matrix(3, 7).show("L", { font: 5, color: 0x404040 }), [
			"...",
			"o..",
			"o..",
			"o..",
			"o..",
			"ooo",
			"...",
		]);
		assert.equal(matrix(3, 5).show(undefined), Array(5).fill("..."));
	});

	test("one that does not fit scrolls through, and comes again", () => {
		const { pixels, at } = matrix(5, 5);
		const effect = text(pixels, { string: "T7L", step: 10 });
		assert.equal(
			range(40).map(i => at(effect, 10 * i + (i % 7))[0]),
			range(40).map(i => seen(TOP, i % 16)),
		);
		assert.equal(
			{ topRow: at(effect, 160 * 2 ** 28 + 70)[0], everEnds: range(40).some(i => effect(10 * i)) },
			{ topRow: seen(TOP, 7), everEnds: false },
		);
	});

	test("a new string scrolls on from where the old one was", () => {
		const { pixels, at } = matrix(5, 5);
		const effect = text(pixels, { string: "T7L", step: 10 });
		at(effect, 0);
		at(effect, 1600 + 90);
		effect.string = "!T7L";
		assert.is(effect.string, "!T7L");
		assert.equal(at(effect, 1700)[0], seen(`#.${TOP}`, 10));
		at(effect, 1760);
		effect.string = "TT";
		assert.equal(
			[1770, 1800].map(time => at(effect, time)[0]),
			[".....", "..###"],
		);
		effect.string = "T";
		assert.is(at(effect, 1810)[0], ".###.");
		effect.string = "T7L";
		assert.equal(
			[1850, 1870].map(time => at(effect, time)[0]),
			[".....", "...##"],
		);
	});

	test("starts at its first frame, and afresh at time 0", () => {
		const { pixels, at } = matrix(5, 5);
		const effect = text(pixels, { string: "T7L", step: 10 });
		assert.equal(
			[530, 620, 0, 20].map(time => at(effect, time)[0]),
			[0, 9, 0, 2].map(moved => seen(TOP, moved)),
		);
	});

	test("with once, even a short string goes through and ends dark", () => {
		const { pixels, at } = matrix(5, 5);
		const effect = text(pixels, { string: "T", step: 10, once: true });
		assert.equal(
			[0, 70, 80, 500, 0, 20].map(time => [at(effect, time)[0], effect(time)]),
			[
				[".....", false],
				["#....", false],
				[".....", true],
				[".....", true],
				[".....", false],
				["...##", false],
			],
		);
	});

	test("with once, a new string that would have gone by comes in from the right, even after the end", () => {
		const { pixels, at } = matrix(5, 5);
		const effect = text(pixels, { string: "a long string, that takes its time", step: 10, once: true });
		[0, 300].forEach(effect);
		effect.string = "T";
		assert.equal(
			[310, 350, 390].map(time => [at(effect, time)[0], effect(time)]),
			[
				[".....", false],
				[".###.", false],
				[".....", true],
			],
		);
		effect.string = "T7L";
		assert.equal(
			[400, 450].map(time => at(effect, time)[0]),
			[".....", seen(TOP, 5)],
		);
	});

	test("with once and repeated, it keeps time", () => {
		const effect = repeat(text(matrix(5, 5).pixels, { string: "T", step: 25, once: true }), 10);
		assert.is(16 * range(200).findIndex(i => effect(16 * i)), 2000);
	});

	test("with x it stands in that column of the grid, whatever its width, and without it scrolls again", () => {
		const { pixels, at } = matrix(5, 5, cells(5, 5, { x: 2 }));
		const effect = text(pixels, { string: "T7L", x: 2, step: 10, once: true });
		assert.equal(
			{
				width: effect.width,
				x: effect.x,
				firstRow: at(effect, 0)[0],
				laterRow: at(effect, 900)[0],
				ended: effect(900),
			},
			{ width: 11, x: 2, firstRow: "###.#", laterRow: "###.#", ended: false },
		);
		assert.equal(
			[5, -0.5, pixels.width - effect.width, -99].map(x => at(Object.assign(effect, { x }), 900)[0]),
			["...##", ".###.", "#.#..", "....."],
		);
		["1", NaN, null].forEach(x => refuses(() => (effect.x = x), /x must be a number/));
		assert.is(effect.x, -99);
		effect.x = undefined;
		assert.equal(
			[910, 930].map(time => at(effect, time)[0]),
			[".....", "...##"],
		);
	});

	test("its colour can be changed", () => {
		const { pixels, at } = matrix(3, 5);
		const effect = text(pixels, { string: "T" });
		effect.color = 0x000040;
		refuses(() => (effect.color = "red"), /color/);
		assert.is(effect.color, 0x40);
		assert.is(at(effect)[0], "ooo");
	});

	test("both fonts have a degree sign", () => {
		assert.equal(
			[matrix(2, 5).show("°"), matrix(3, 7).show("°").slice(0, 4)],
			[
				["##", "##", "..", "..", ".."],
				[".#.", "#.#", ".#.", "..."],
			],
		);
	});

	test("glyphs give a picture for any code point, to that effect alone", () => {
		const { show } = matrix(12, 5);
		const bar = top => [top, ...Array(4).fill(top.replace(/#/g, "."))];
		const glyphs = {
			"♥": [".#.#.", "#####", "#####", ".###.", "..#.."],
			"😀": bar("##"),
			T: bar("#"),
			"°": bar("# #"),
		};
		assert.equal(
			show("♥", { glyphs, x: 0 }).map(row => row.slice(0, 5)),
			glyphs["♥"],
		);
		assert.equal([show("😀T°!", { glyphs, x: 0 })[0], show("T", { x: 0 })[0]], ["##.#.#.#.#..", "###........."]);
		for (const [wrong, pattern] of [
			[{ ab: bar("#") }, /one code point/],
			[{ a: ["#"] }, /glyphs\["a"\] must be an array of 5 rows/],
			[{ a: bar("x") }, /glyphs\["a"\]\[0\] must be a string with "#"/],
			[{ a: ["#", "#", "##", "#", "#"] }, /\[2\] must be as long as the first/],
			["♥", /glyphs must be an object/],
		])
			refuses(() => show("a", { glyphs: wrong }), pattern);
	});

	for (const font of [5, 7]) {
		test(`font ${font} has a glyph of its own for all of ASCII, and one box for any other character`, () => {
			const { show } = matrix(12, font);
			const box = show("é");
			const lit = string => show(string).join();
			assert.is(new Set([...range(95).map(i => lit(String.fromCharCode(32 + i))), box.join()]).size, 96);
			assert.equal(
				[box[0], box[1]],
				font === 5 ? ["....####....", "....#..#...."] : ["...#####....", "...#...#...."],
			);
			for (const other of ["\n", "\0", "\x7F", "€", "😀", "\uD83D", "\uDE00"])
				assert.is(lit(`${other}!`), lit("é!"));
			assert.is(lit("😀😀"), lit("éé"));
		});

		test(`in font ${font} a clock's digits and colon move nothing beside them`, () => {
			const { show } = matrix(12, font);
			const place = string => show(`${string}|`)[0].lastIndexOf("#");
			assert.equal(
				{ digitPlaces: new Set(range(10).map(place)).size, colonPlace: place(":") },
				{ digitPlaces: 1, colonPlace: place(" ") },
			);
		});
	}

	test("keeps to the rectangle of its leds, which may have holes, wherever the others are", () => {
		const layout = [...cells(5, 6, { x: 20, y: 3 }), { channels: [99] }];
		const { pixels, at } = matrix(5, 6, layout);
		pixels.fill(0x101010);
		const leds = range(30)
			.filter(i => i > 4 && i % 5 > 1 && i !== 18)
			.reverse();
		assert.equal(at(text(pixels, { string: "T", leds })), ["ooooo", "oo###", "oo.#.", "oo.o.", "oo.#.", "oo.#."]);
	});

	test("on a layer, what is below shows round the letters", () => {
		const { pixels, at } = matrix(3, 5);
		const layers = new Layers({ pixels });
		layers.add().fill(0x101010);
		assert.equal(at(layers.combine(text(layers.add(), { string: "T" }))), ["###", ...Array(4).fill("o#o")]);
	});

	test("refuses bad input, and keeps the string that it had", () => {
		const { pixels, at } = matrix(3, 5);
		const effect = text(pixels, { string: "T" });
		for (const settings of [
			{ string: 5 },
			{ font: 6 },
			{ font: "5" },
			{ color: "red" },
			{ step: 0 },
			{ once: 1 },
			{ leds: [15] },
		])
			refuses(() => text(pixels, settings), Object.keys(settings)[0]);
		refuses(() => text(pixels, "Hi"), /text\(pixels, { string }\)/);
		refuses(() => text(pixels, { font: 7 }), /needs 7 rows of LEDs, not 5/);
		refuses(() => text(pixels, { leds: [] }), /needs 5 rows of LEDs, not 0/);
		refuses(() => matrix(3, 4).show("T"), /needs 5 rows of LEDs, not 4/);
		refuses(() => matrix(3, 5, cells(3, 5, { x: 0.5 })).show("T"), /layout\[0\]\.x, as a grid cell/);
		refuses(
			() => matrix(3, 5, [...cells(3, 5), { channels: [99], x: 1, y: 0 }]).show("T"),
			/layout\[15\] .* same cell as layout\[1\]/,
		);
		refuses(() => Object.assign(effect, { string: 21.5 }), /string must be a string, not 21.5/);
		assert.is(effect.string, "T");
		assert.is(at(effect)[0], "###");
	});

	test("glyphs that are too wide in all are refused by name", () => {
		const wide = Array(5).fill("#".repeat(255));
		const glyphsOf = count => Object.fromEntries(range(count).map(i => [String.fromCodePoint(0x100 + i), wide]));
		refuses(
			() => matrix(3, 5).show("", { glyphs: glyphsOf(257) }),
			/the width of all glyphs together must be at most \d+ columns, not 65535/,
		);
	});

	if (!globalThis.engine) return;

	test("neither a frame nor a new string allocates", () => {
		const pixels = new Pixels({
			drivers: [new snledSPI.Driver({ communication: snledSPI.idle() })],
			layout: cells(16, 12),
		});
		const effect = text(pixels, { step: 4, glyphs: { "😀": Array(7).fill("#") } });
		const strings = ["12:59:59", "a longer one, with é and 😀", "7", ""];
		assert.equal(
			engine.allocated(() => {
				for (let i = 0; i < 200; i++) {
					effect.string = strings[(i / 50) | 0];
					effect.x = i % 50 > 40 ? i / 7 - effect.width : undefined;
					effect.color = i;
					effect(16 * i);
					pixels.update();
				}
			}),
			{ slots: 0, bytes: 0 },
		);
	});
});
