// Runs on XS: each loop in TypeScript against its twin in C, which the engine has as a global.

import "./shim.js";
import * as core from "embedded:peripheral/LED/core/loops";
import * as display from "embedded:peripheral/LED/Display/loops";
import * as draw from "embedded:peripheral/LED/draw/loops";
import * as effects from "embedded:peripheral/LED/effects/loops";
import * as layers from "embedded:peripheral/LED/Layers/loops";
import { hsb } from "embedded:peripheral/LED/Pixels/color";
import * as pixels from "embedded:peripheral/LED/Pixels/loops";
import { exec } from "uvu";
import * as assert from "uvu/assert";
import { range, seeded } from "./suites/numbers.js";
import { suite } from "./suite.js";

const LOOPS = { ...core, ...display, ...draw, ...effects, ...layers, ...pixels };
const inC = name => globalThis[`xs_led_${name}`];
const random = seeded(2735);
const pick = (...list) => list[random(list.length)];
const maybe = make => (random(2) ? make() : undefined);
const word = () => (random(1 << 16) << 16) | random(1 << 16);
const filled = (Kind, count, value) => new Kind(count).map((_, i) => value(i));
const color = () => pick(word(), word(), 0, 0xffffff, random(256));

function chip() {
	const [length, groupSize] = pick([3, 3], [18, 6], [16, 8], [48, 8], [192, 8]);
	const size = length + length / groupSize;
	const words = (size + 3) >> 2;
	const picture = () =>
		new Int32Array(filled(Uint8Array, 4 * words, () => pick(random(256), random(256), 0, 255)).buffer);
	return {
		length,
		groupSize,
		words,
		picture,
		blocks: pick(word(), word() & word(), -1) & ((2 << ((size - 1) >> 3)) - 1),
	};
}

function stage() {
	const count = 1 + random(40);
	return {
		count,
		colors: () => filled(Int32Array, count, color),
		leds: filled(Uint16Array, random(count + 1), () => random(count)),
	};
}

/** Any rectangle of a grid, in any of its orientations. */
function area() {
	const columns = 1 + random(9);
	const rows = 1 + random(9);
	const width = 1 + random(columns);
	const height = 1 + random(rows);
	const right = pick(1, -1);
	const down = pick(columns, -columns);
	const first =
		random(columns - width + 1) +
		(right < 0 ? width - 1 : 0) +
		columns * (random(rows - height + 1) + (down < 0 ? height - 1 : 0));
	const cells = filled(Int16Array, columns * rows, () => random(31) - 1);
	return random(2)
		? { cells, first, right, down, width, height }
		: { cells, first, right: down, down: right, width: height, height: width };
}

/** The first arguments of the loops of draw. */
function rectangle() {
	const columns = 1 + random(9);
	const rows = 1 + random(9);
	const width = 1 + random(columns);
	const height = 1 + random(rows);
	const first = random(columns - width + 1) + columns * random(rows - height + 1);
	return [
		filled(Int32Array, 30, color),
		filled(Int16Array, columns * rows, () => random(31) - 1),
		columns,
		first,
		width,
		height,
	];
}

/** Arguments such as the library gives. */
const ARGUMENTS = {
	planDuties() {
		const { length, words, picture, blocks } = chip();
		const drawn = picture();
		// Round fractions bring duties to exactly a half, where the last place of a double decides.
		const gain = pick(
			0x10000,
			random(0x10001),
			0x10000 * (random(11) / 10),
			0x10000 * (random(101) / 100),
			0x10000 * (random(256) / 255),
			random(1 << 24) / 256,
		);
		const trims = maybe(() =>
			filled(Uint16Array, 4 * words, () => pick(51_000, random(51_001), 200 * random(256), 5100 * random(11))),
		);
		return [
			pick(drawn, picture()),
			drawn,
			length,
			blocks,
			filled(Uint8Array, 256, i => i * 101),
			gain,
			pick(0x8000, 0xffff),
			trims,
		];
	},
	nextRun() {
		const { words, picture, blocks } = chip();
		const held = picture();
		const changed = new Uint8Array(held.slice().buffer);
		range(pick(0, 2, 8, 100)).forEach(() => (changed[random(4 * words)] ^= 1 << random(8)));
		return [new Int32Array(changed.buffer), held, blocks, pick(0, random(4 * words)), pick(10, 12, 216)];
	},
	sumLoad() {
		const { length, groupSize, picture } = chip();
		return [picture(), length, groupSize, filled(Uint8Array, 12, () => random(256))];
	},
	copyRun() {
		const start = random(20);
		return [new Uint8Array(26), 1 + random(2), filled(Uint8Array, 24, word), start, start + 1 + random(24 - start)];
	},
	packColors() {
		const { count, colors } = stage();
		const start = random(count + 1);
		const packed = random(count - start + 1);
		return [colors(), start, filled(Uint8Array, 3 * packed + 2, word).subarray(2), packed];
	},
	paintLevels() {
		const { count, colors } = stage();
		const channel = () => pick(random(192), random(192), 255);
		const start = random(count + 1);
		const wiring = filled(
			Int32Array,
			count,
			() => (pick(0, 1, 200) << 24) | (channel() << 16) | (pick(channel(), channel(), 254) << 8) | channel(),
		);
		return [
			filled(Uint8Array, pick(20, 216), word),
			colors(),
			wiring,
			pick(0, 1, 200),
			start,
			pick(count, random(count + 1)),
			maybe(() => filled(Uint8Array, count, channel)),
			maybe(() => filled(Int32Array, 3, () => pick(1 << 22, random(1 << 22)))),
			maybe(() => filled(Int32Array, count, () => pick(-1, color() & 0xffffff))),
		];
	},
	mergePictures() {
		const { length, picture } = chip();
		const one = picture();
		return [pick(one, picture()), one, picture(), length, !random(2)];
	},
	copyMasked() {
		const { picture, blocks } = chip();
		return [picture(), picture(), picture(), blocks];
	},
	drawPixels() {
		const { cells, first, right, down, width, height } = area();
		const sent = random(width * height);
		const count = 1 + random(width * height - sent);
		const offset = random(5);
		const bytes = filled(Uint8Array, 3 + offset + 3 * count, word).subarray(3);
		return [
			filled(Int32Array, 30, color),
			cells,
			bytes,
			offset,
			count,
			pick(5, 7, 8, 9),
			first,
			right,
			down,
			width,
			sent,
		];
	},
	spanOf() {
		const { cells, first, right, down, width, height } = area();
		return [cells, first, right, down, pick(width, width, 0), height];
	},
	fillLEDs: ({ colors, leds } = stage()) => [colors(), leds, color()],
	mixLEDs: ({ colors, leds } = stage()) => [colors(), leds, colors(), colors(), pick(random(257), 256, -random(999))],
	turnWheel: ({ colors, leds } = stage()) => [
		colors(),
		leds,
		leds.map(() => random(360)),
		filled(Int32Array, 1 + random(360), color),
		random(720),
	],
	turnWheelSmoothly: ({ colors, leds } = stage()) => [
		colors(),
		leds,
		leds.map(() => random(360)),
		filled(Int32Array, 1 + random(360), color),
		random(256 * 720),
	],
	drawRing: ({ colors, leds } = stage()) => [
		colors(),
		leds,
		leds.map(() => random(1025)),
		random(2048) - 512,
		color() & 0xffffff,
	],
	measureDistances({ count, leds } = stage()) {
		const place = () => random(181) - 90;
		return [
			new Uint8Array(leds.length),
			leds,
			filled(Int8Array, count, place),
			filled(Int8Array, count, place),
			place(),
			place(),
		];
	},
	addRing: ({ colors, leds } = stage()) => [
		colors(),
		leds,
		filled(Uint8Array, leds.length, word),
		leds.map(() => pick(0, random(257))),
		random(1152),
		color() & 0xffffff,
	],
	drawTwinkles: ({ colors, leds } = stage()) => [
		colors(),
		leds,
		filled(Uint8Array, 256, word),
		filled(Int32Array, 1 + random(5), color),
		random(1 << 16),
		random(257),
		pick(0, 256, random(257)),
	],
	drawFlashes({ count, colors, leds } = stage()) {
		const duration = pick(500, 1 + random(9000) / 10, 86_400_000);
		return [
			colors(),
			leds,
			colors(),
			filled(Int32Array, count, () => pick(-1, -2, (random(1000) * duration) / 1000)),
			pick(0, 16, Math.ceil(duration)),
			duration,
			color() & 0xffffff,
		];
	},
	dimLEDs({ colors, leds } = stage()) {
		const drawn = colors();
		return [drawn, leds, colors(), drawn.map(each => pick(each, color())), random(257)];
	},
	unmixLEDs({ colors, leds } = stage()) {
		const drawn = colors();
		return [drawn, leds, colors(), drawn.map(each => pick(each, color()))];
	},
	drawColumns({ count, colors } = stage()) {
		const width = 1 + random(9);
		const height = pick(5, 7);
		return [
			colors(),
			filled(Int16Array, width * height, () => random(count + 1) - 1),
			filled(Uint8Array, width, () => random(1 << height)),
			color(),
		];
	},
	colorOfHSB() {
		const part = () => pick(0, 1000, 200 * random(6), random(1200) - 100, random(4000) / 4, Infinity);
		return [
			pick(random(360), random(4000) - 2000, random(36_000) / 100, -random(999) / 7, word(), 1e15, -Infinity),
			part(),
			part(),
		];
	},
	drawClouds({ colors, leds } = stage()) {
		const places = () => leds.map(() => random(1 << 16));
		return [
			colors(),
			leds,
			places(),
			places(),
			places(),
			filled(Uint8Array, 256, word),
			filled(Int32Array, 256, color),
			...range(3).map(() => random(1 << 16)),
		];
	},
	fillCells: () => [...rectangle(), color()],
	drawValues() {
		const args = rectangle();
		const [width, height] = args.slice(4);
		const stride = width + random(3);
		const offset = random(5);
		const palette = filled(Int32Array, 1 + random(9), () => pick(-1, color(), color()));
		const values = filled(Uint8Array, 2 + offset + stride * height, () => random(11)).subarray(2);
		return [...args, values, stride, offset, palette, pick(palette.length, random(palette.length))];
	},
	layOver: ({ colors } = stage()) => [colors(), colors(), !random(2), pick(256, random(257))],
	scaleColors: ({ colors } = stage()) => [colors(), pick(0, 0xffff, random(0x10000))],
};

/**
 * What a loop returns, and its arrays afterwards. It gets copies, in which an array that is passed twice is still one.
 */
function outcome(name, loop, given) {
	const copies = new Map(
		given.map(each => [each, ArrayBuffer.isView(each) && each.byteOffset === 0 ? each.slice() : each]),
	);
	const args = given.map(each => copies.get(each));
	const result = loop(...args);
	if (name === "copyRun") args[0].fill(0, args[1] + args[4] - args[3]);
	return `${result}\n${args.join("\n")}`;
}

function detached(array) {
	const copy = array.slice();
	copy.buffer.transfer();
	return copy;
}

function shrunk(array) {
	const buffer = new ArrayBuffer(array.byteLength, { maxByteLength: array.byteLength });
	const view = new array.constructor(buffer, 0, array.length);
	buffer.resize(random(array.byteLength + 1));
	return view;
}

const wrongArray = array =>
	pick(
		detached,
		shrunk,
		each => each.slice(0, random(each.length + 1)),
		each => each.map(word),
		Array.from,
		() => pick(undefined, null, 7, {}),
	)(array);
const wrongNumber = value =>
	pick(
		-1,
		0,
		value + 1,
		value - 1,
		2 * value,
		255,
		1 << 16,
		2 ** 31 - 1,
		-(2 ** 31),
		word(),
		NaN,
		Infinity,
		undefined,
	);

const test = suite("the twins");

test("every loop has a twin, and arguments here", () => {
	assert.equal(Object.keys(LOOPS).sort(), Object.keys(ARGUMENTS).sort());
	assert.equal(
		Object.keys(LOOPS).filter(name => !inC(name)),
		[],
	);
});

for (const [name, make] of Object.entries(ARGUMENTS)) {
	test(`${name} agrees exactly`, () =>
		range(400).forEach(() => {
			const args = make();
			assert.is(outcome(name, inC(name), args), outcome(name, LOOPS[name], args));
		}));

	if (!make().some(ArrayBuffer.isView)) continue;

	test(`${name} in C refuses what is out of range, or stays within its arrays`, () => {
		let refused = 0;
		range(300).forEach(() => {
			// XS lays buffers out in turn, so a stray write would land in one of these.
			const guards = [];
			const guard = () => guards.push(new Uint8Array(64).fill(0xa5));
			const args = make();
			range(1 + random(2)).forEach(() => {
				const at = random(args.length);
				guard();
				args[at] = ArrayBuffer.isView(args[at])
					? args[at].length && wrongArray(args[at])
					: wrongNumber(+args[at] || 0);
				guard();
			});
			try {
				inC(name)(...args);
			} catch (error) {
				assert.ok(error instanceof RangeError || error instanceof TypeError, `${error}`);
				refused++;
			}
			assert.ok(guards.every(bytes => bytes.length === 64 && bytes.every(byte => byte === 0xa5)));
		});
		assert.ok(refused > 20, `${refused} were refused`);
	});
}

test("whole arguments give the colour that doubles give", () => {
	for (const saturation of [0, 1, 200, 333, 500, 600, 750, 800, 1000]) {
		for (const brightness of [0, 7, 200, 400, 500, 600, 800, 1000]) {
			const wrong = range(360).filter(hue =>
				[inC("colorOfHSB"), LOOPS.colorOfHSB].some(
					make => make(hue, saturation, brightness) !== hsb(hue, saturation, brightness),
				),
			);
			assert.equal([saturation, brightness, wrong], [saturation, brightness, []]);
		}
	}
});

test("a buffer that goes while the arguments are read is refused", () => {
	const colors = new Int32Array(4);
	const color = { valueOf: () => colors.buffer.transfer().byteLength };
	assert.throws(() => inC("fillLEDs")(colors, Uint16Array.of(3), color), /detached/);
});

test.run();
exec().then(() => engine.exit(0));
