// Each workload takes a function that opens a chip, and gives a function that draws and shows frame i.

import { palette } from "embedded:peripheral/LED/color";
import { drawImage, fillRect } from "embedded:peripheral/LED/draw";
import Display from "embedded:peripheral/LED/Display";
import { breathe, flash, gradient, rainbow, ripple, splash, twinkle } from "embedded:peripheral/LED/effects";
import Layers from "embedded:peripheral/LED/Layers";
import { grid } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import { text } from "embedded:peripheral/LED/text";
import { MONO, RGB } from "../../examples/stopwatch/layouts";
import { FRAMES, rows } from "../../examples/stopwatch/rows";
import { makers } from "../suites/makers.js";
import { range, seeded } from "../suites/numbers.js";

export { FRAMES, RGB };

/**
 * As keyboards are wired: 87 keys on two chips, by halves of rows, with columns in no order and each key's rows in its
 * own.
 */
export const KEYBOARD = (() => {
	const random = seeded(87);
	const take = list => list.splice(random(list.length), 1)[0];
	const bands = range(8).map(() => range(16));
	return range(87).map(i => {
		const x = i % 15;
		const y = Math.floor(i / 15);
		const band = (2 * y + (x > 7)) % 8;
		const column = take(bands[band]);
		const rows = [0, 16, 32];
		return {
			driver: band & 1,
			channels: range(3).map(() => 48 * (band >> 1) + column + take(rows)),
			x: 14.5 * x + y,
			y: 12.8 * y,
		};
	});
})();

const onChip = draw => open => {
	const leds = open();
	const frame = draw(leds);
	return i => {
		frame(i);
		leds.update();
	};
};

export function pixelsOf(open, layout, settings) {
	return new Pixels({
		drivers: range(1 + Math.max(...layout.map(led => led.driver))).map(open),
		layout,
		...settings,
	});
}

const onPixels = (layout, settings, draw) => open => {
	const pixels = pixelsOf(open, layout, settings);
	const frame = draw(pixels);
	return i => {
		frame(i);
		pixels.update();
	};
};

const waves = range(FRAMES).map(i => Uint8Array.from(range(192), channel => 100 + ((7 * i + channel) % 140)));
const allLevels = leds => i => leds.setLevels(waves[i]);
const playing = (make, settings) => pixels => {
	const effect = make(pixels, { period: 16 * FRAMES, ...settings });
	return i => effect(16 * i);
};
const firing = make => pixels => {
	const effect = make(pixels);
	return i => {
		if (i % 5 === 0) effect.fire(3 * i);
		effect(16 * i);
	};
};
const withIndicators = pixels => {
	[0, 20, 40].forEach(led => pixels.setIndicator(led, 0xffffff));
	return playing(rainbow)(pixels);
};
const TRIMMED = KEYBOARD.map(led => ({ ...led, trim: [1, 0.69, 0.94] }));
const EVERY_FEATURE = { brightness: 0.7, balance: [1, 0.9, 0.8] };
const filling = pixels => i => pixels.fill(i & 1 ? 0x806040 : 0x4080ff);
const wheels = range(FRAMES).map(i => Int32Array.from(range(64), led => 0x010101 * (100 + ((7 * i + led) % 140))));

// One RGB key lights in each frame, and the one before goes out.
function typing(leds) {
	const random = seeded(1);
	const keys = range(FRAMES).map(() => 48 * random(4) + random(16));
	return i => {
		const up = keys[(i + FRAMES - 1) % FRAMES];
		const down = keys[i];
		for (let row = 0; row < 48; row += 16) {
			leds.setLevel(up + row, 0);
			leds.setLevel(down + row, 255);
		}
	};
}

function picture(open) {
	const display = new Display({ pixels: pixelsOf(open, MONO) });
	const pictures = range(FRAMES).map(
		i => new Uint8Array(Uint16Array.from(range(192), cell => 0x0841 * (12 + ((i + cell) % 20))).buffer),
	);
	return i => {
		display.begin();
		display.send(pictures[i]);
		display.end();
	};
}

/** A row that the stopwatch example has too. */
const shared = (name, baseline) => ({ name, baseline, make: open => rows[name](open()) });

const drawnBreath = (pixels, settings) => {
	pixels.fill(0xc08040);
	return breathe(pixels, { ...settings, color: "drawn" });
};
const allFlashing = pixels => {
	const effect = flash(pixels, { duration: 1000 });
	range(192).forEach(led => effect.fire(led));
	effect(0);
	// Its time must not go back, as that of the rows does after the frame that warms them up.
	let time = 0;
	return () => effect((time += 16));
};
const ON_192 = {
	...Object.fromEntries(Object.entries(makers).filter(([name]) => !["flash", "splash", "twinkle"].includes(name))),
	"a breath of what is drawn": drawnBreath,
	"all flashing": allFlashing,
	text: pixels => text(pixels, { string: "Hello, world", step: 8 }),
};

/** Those with `baseline` also run on the baseline driver. */
export const workloads = [
	{ name: "setLevels of 192 changed levels", baseline: true, make: onChip(allLevels) },
	{
		name: "the same at brightness 0.37",
		make: onChip(leds => {
			leds.configure({ brightness: 0.37 });
			return allLevels(leds);
		}),
	},
	shared("one setLevel", true),
	{
		name: "channels 1 and 190",
		make: onChip(leds => i => {
			leds.setLevel(1, i & 1 ? 255 : 0);
			leds.setLevel(190, i & 1 ? 255 : 0);
		}),
	},
	{ name: "typing: one RGB key on, one off", baseline: true, make: onChip(typing) },
	shared("192 calls of setLevel", true),
	{ name: "64 RGB LEDs: fill", make: onPixels(RGB, {}, filling) },
	{ name: "64 RGB LEDs: setPixels", make: onPixels(RGB, {}, pixels => i => pixels.setPixels(wheels[i])) },
	shared("64 calls of setPixel"),
	shared("64 calls of setPixel with makeHSB"),
	{
		name: "setPixel on the first and the last of 64",
		make: onPixels(RGB, {}, pixels => i => {
			pixels.setPixel(0, i & 1 ? 0xffffff : 0);
			pixels.setPixel(63, i & 1 ? 0xffffff : 0);
		}),
	},
	{
		name: "64 calls of setPixel with indexAt",
		make: onPixels(RGB, {}, pixels => i => {
			for (let y = 0, color = 0x010101 * (100 + 7 * i); y < 4; y++) {
				for (let x = 0; x < 16; x++) pixels.setPixel(pixels.indexAt(x, y), color);
			}
		}),
	},
	{
		name: "fadeBy and one setPixel",
		make: onPixels(RGB, {}, pixels => {
			pixels.fill(0xffffff);
			return i => {
				pixels.fadeBy(0.05);
				pixels.setPixel(i, 0xffffff);
			};
		}),
	},
	shared("64 RGB LEDs: rainbow"),
	shared("that rainbow under a 500 mA limit"),
	shared("that rainbow dimmed to 50 mA"),
	{
		name: "nothing drawn, under a limit",
		make: onPixels(RGB, { currentLimit: 50 }, pixels => {
			pixels.fill(0xffffff);
			return () => {};
		}),
	},
	{ name: "a 16 × 12 RGB565 picture through Display", make: picture },
	{ name: "87-key keyboard: fill", make: onPixels(KEYBOARD, {}, filling) },
	{ name: "keyboard: rainbow", make: onPixels(KEYBOARD, {}, playing(rainbow)) },
	{
		name: "keyboard: rainbow under a 680 mA limit",
		make: onPixels(KEYBOARD, { currentLimit: 680 }, playing(rainbow)),
	},
	{ name: "keyboard: rainbow dimmed to 68 mA", make: onPixels(KEYBOARD, { currentLimit: 68 }, playing(rainbow)) },
	{ name: "keyboard: rainbow with every feature", make: onPixels(TRIMMED, EVERY_FEATURE, withIndicators) },
	{
		name: "the same under a 680 mA limit",
		make: onPixels(TRIMMED, { ...EVERY_FEATURE, currentLimit: 680 }, withIndicators),
	},
	{
		name: "the same dimmed to 30 mA",
		make: onPixels(TRIMMED, { ...EVERY_FEATURE, currentLimit: 30 }, withIndicators),
	},

	{
		name: "64 LEDs: rainbow at brightness 0.37, with roundUp",
		make: onPixels(RGB, { brightness: 0.37, roundUp: true }, playing(rainbow)),
	},
	{
		name: "rainbow with trims",
		make: onPixels(grid({ width: 16, height: 4, trim: [1, 0.69, 0.94] }), {}, playing(rainbow)),
	},
	{
		name: "rainbow on 48 RGBW LEDs",
		make: onPixels(
			range(48).map(i => ({ driver: 0, channels: range(4).map(k => 4 * i + k), x: i })),
			{},
			playing(rainbow),
		),
	},
	{ name: "rainbow with three indicators", make: onPixels(RGB, {}, withIndicators) },
	{
		name: "rainbow at 50 mA, with limitBy white",
		make: onPixels(RGB, { currentLimit: 50, limitBy: "white" }, playing(rainbow)),
	},
	{
		name: "gradient, a spiral",
		make: onPixels(RGB, {}, playing(gradient, { palette: [0xff0000, 0x0000ff], along: "spiral" })),
	},
	{ name: "breathe", make: onPixels(RGB, {}, playing(breathe)) },
	{
		name: "breathe what is drawn",
		make: onPixels(RGB, {}, pixels => {
			pixels.setPixels(wheels[0]);
			return playing(breathe, { color: "drawn" })(pixels);
		}),
	},
	{ name: "ripple", make: onPixels(RGB, {}, playing(ripple)) },
	{ name: "twinkle", make: onPixels(RGB, {}, playing(twinkle)) },
	{ name: "flash, fired every fifth frame", make: onPixels(RGB, {}, firing(flash)) },
	{ name: "splash, fired every fifth frame", make: onPixels(RGB, {}, firing(splash)) },
	{
		name: "a ripple over a rainbow",
		make: onPixels(
			RGB,
			{},
			playing((pixels, settings) => {
				const layers = new Layers({ pixels });
				return layers.combine(rainbow(layers.add(), settings), ripple(layers.add(), settings));
			}),
		),
	},

	shared("192 LEDs: eight splashes"),
	{
		name: "192 LEDs: one fire of a splash, with no frame",
		make(open) {
			const effect = splash(pixelsOf(open, MONO));
			return i => effect.fire(9 * i);
		},
	},
	shared("192 LEDs: twinkle"),
	{
		name: "192 LEDs: drawImage",
		make: onPixels(MONO, {}, pixels => {
			const colors = palette([0, 0xffffff]);
			const images = waves.map(values => ({ width: 16, height: 12, values, palette: colors }));
			return i => drawImage(pixels, images[i]);
		}),
	},
	{
		name: "192 LEDs: fillRect",
		make: onPixels(MONO, {}, pixels => i => fillRect(pixels, 100 + 7 * i, 0, 0, 16, 12)),
	},
	...Object.entries(ON_192).map(([name, make]) => ({
		name: `192 LEDs: ${name}`,
		make: onPixels(MONO, {}, playing(make)),
	})),
];
