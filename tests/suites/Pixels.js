import * as layouts from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import * as assert from "uvu/assert";
import { cost, duties, dutyOf, group, near, open, range, refuses, snledI2C, throws } from "./rig.js";
import { mixed, single } from "./stages.js";

const { grid, strip } = layouts;

group("Pixels", test => {
	test("each LED has its own driver and channel order", () => {
		const { chips, pixels } = mixed();
		pixels.configure({ gamma: 1 });
		[1, 6, 9].forEach(index => pixels.setPixel(index, 0x0a141e));
		pixels.update();
		assert.equal(
			[pixels.length, duties(chips[0], 7), duties(chips[1])],
			[23, [0, 0, 0, 20, 10, 30, 0], [20, 30, 10]],
		);
		assert.equal(
			[2, 18, 34].map(channel => duties(chips[2])[channel]),
			[30, 10, 20],
		);
	});

	test("a one-channel LED shows the largest component, and other channels stay the app's", () => {
		const { sim, chip, leds, pixels } = single([{ channels: [1] }]);
		leds.setLevel(0, 77);
		pixels.setPixel(0, 0x10c020);
		pixels.update();
		assert.equal([duties(chip, 3), pixels.getPixel(0)], [[77, 0xc0, 0], 0x10c020]);
		assert.equal(
			cost(sim, () => pixels.update()),
			[0, 0],
		);
	});

	test("its configuration survives JSON, where null is no limit", () => {
		const { chip, pixels } = single(strip({ length: 1 }));
		const before = pixels.configuration;
		pixels.fill(0xffffff);
		pixels.configure({ currentLimit: 1 });
		pixels.update();
		assert.ok(chip.totalCurrent <= 1);
		pixels.configure(JSON.parse(JSON.stringify(before)));
		assert.equal([pixels.configuration, duties(chip, 3)], [before, [255, 255, 255]]);
	});

	test("takes what the NeoPixel class takes", () => {
		const { leds, pixels } = single(strip({ length: 4 }));
		const all = () => range(4).map(i => pixels.getPixel(i));
		pixels.fill(1);
		pixels.fill(2, 1);
		pixels.fill(3, 2, 99);
		pixels.fill(9, -1, 3);
		pixels.setPixel(3.7, 0xff000004);
		[-1, 4, Infinity].forEach(index => pixels.setPixel(index, 9));
		assert.equal([all(), pixels.getPixel(4), pixels.getPixel(-0.5)], [[1, 2, 3, 4], undefined, 1]);
		assert.equal([pixels.makeRGB(1, 2, 3), pixels.makeRGB(256, -1, 9.9)], [0x010203, 0xff0009]);
		assert.equal(
			[0, 30, 60, 120, 180, 240, 300, 330, 480, -120].map(hue => pixels.makeHSB(hue, 1000, 1000)),
			[0xff0000, 0xff7f00, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0xff007f, 0x00ff00, 0x0000ff],
		);
		assert.equal([pixels.makeHSB(77, 0, 1000), pixels.makeHSB(120, 500, 400)], [0xffffff, 0x336633]);
		pixels.brightness = 51;
		assert.equal([pixels.brightness, leds.configuration.brightness], [51, 0.2]);
	});

	test("balance scales the levels of what is already drawn", () => {
		const { chip, pixels } = single([{ channels: [0, 1, 2] }, { channels: [3] }]);
		pixels.fill(0xffffff);
		pixels.configure({ balance: [0.2, 0.5, 0] });
		pixels.update();
		assert.equal([duties(chip, 4), pixels.getPixel(0)], [[51, 128, 0, 255], 0xffffff]);
	});

	test("brightness, gamma and power reach every driver, and close() closes them", () => {
		const { sim, chips, pixels, total } = mixed();
		pixels.fill(0x808080);
		pixels.configure({ brightness: 0.5, gamma: 2, power: "sleep" });
		pixels.update();
		assert.equal(
			[total(), pixels.configuration],
			[
				0,
				{
					brightness: 0.5,
					gamma: 2,
					roundUp: false,
					power: "sleep",
					balance: [1, 1, 1],
					currentLimit: Infinity,
					limitBy: "frame",
				},
			],
		);
		pixels.configure({ power: "on" });
		assert.equal(
			chips.map(chip => duties(chip)[0]),
			Array(3).fill(dutyOf(128, 0.5, 2)),
		);
		pixels.close();
		assert.equal([total(), sim.inUse], [0, []]);
		for (const name of ["setPixel", "getPixel", "fill", "update", "configure"])
			throws(() => pixels[name](0, 0), /closed/);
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
		assert.equal([duties(chip, 12), pixels.getPixel(0)], [[1, 2, 3, 4, 5, 6, 7, 8, 9, 255, 255, 255], 0x010203]);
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
		assert.equal([chip.totalCurrent, pixels.getPixel(0)], [0, 0]);
	});

	test("the constructor takes the settings, or refuses them whole", () => {
		const { chip, leds } = open(snledI2C);
		const layout = grid({ width: 16, height: 4 });
		refuses(() => new Pixels({ drivers: [leds], layout, brightness: 0.1, currentLimit: -1 }), /currentLimit/);
		assert.is(leds.configuration.brightness, 1);
		const pixels = new Pixels({ drivers: [leds], layout, currentLimit: 50, gamma: 1, balance: [1, 1, 0] });
		pixels.fill(0xffffff);
		pixels.update();
		near(chip.totalCurrent, 49.5, 0.5);
		assert.equal([chip.light(32), leds.configuration.gamma], [0, 1]);
	});

	test("settings reach the others when a driver has failed or is closed", () => {
		const { chips, drivers, pixels } = mixed();
		chips[0].connected = false;
		pixels.fill(0xffffff);
		throws(() => pixels.update(), /write failed/);
		drivers[1].close();
		pixels.configure({ brightness: 0.2 });
		throws(() => pixels.update(), /write failed/);
		assert.is(chips[2].light(0), 0.2);
	});

	test("refuses a bad layout, naming the entry and the cure", () => {
		const { leds } = open(snledI2C, { part: "SNLED27352", rows: 9 });
		const first = { channels: [0, 16, 32] };
		for (const [entry, pattern] of [
			[{ channels: [1, 16, 33] }, /layout\[1\]: channel 16 .* already used by layout\[0\]: give each its own/],
			[{ channels: [1, 1, 2] }, /already used by layout\[1\]/],
			[{ driver: 1, channels: [1] }, /layout\[1\].driver is 1, .* add the driver/],
			[{ channels: [160] }, /layout\[1\]: channel 160 is on CB11, but driver 0 scans 9 rows: .* rows: 11/],
			[{ channels: [12] }, /layout\[1\]: channel 12 is on CA13/],
			[{ channels: [192] }, /layout\[1\].channels\[0\].* 0 to 143/],
			[{ channels: ["1"] }, /layout\[1\].channels\[0\]/],
			[{ channels: [1, 2] }, /layout\[1\].channels must be/],
			[{ channels: [1], x: "3" }, /layout\[1\].x/],
			[null, /layout\[1\]/],
		])
			refuses(() => new Pixels({ drivers: [leds], layout: [first, entry] }), pattern);
		refuses(
			() => new Pixels({ drivers: [open(snledI2C).leds], layout: grid({ width: 16, height: 12 }) }),
			/layout\[64\].*not 192.*order: "W"/,
		);
		refuses(() => new Pixels(), /drivers/);
		refuses(() => new Pixels({ drivers: [leds, undefined], layout: [] }), /drivers\[1\]/);
		refuses(() => new Pixels({ drivers: [leds, leds], layout: [] }), /drivers\[1\]/);
		refuses(() => new Pixels({ drivers: [leds] }), /layout/);
	});

	test("refuses a wrong argument, and takes none of the rest", () => {
		const { pixels } = mixed();
		const before = pixels.configuration;
		for (const wrong of [
			{ balance: [1, 1] },
			{ balance: [1, 1, 2] },
			{ currentLimit: -1 },
			{ brightness: 2 },
			{ gamma: 0 },
			{ power: "off" },
		])
			refuses(
				() =>
					pixels.configure({
						brightness: 0.5,
						balance: [0, 0, 0],
						currentLimit: 5,
						power: "sleep",
						...wrong,
					}),
				Object.keys(wrong)[0],
			);
		assert.equal(pixels.configuration, before);
		refuses(() => pixels.setPixel(0, "red"), /color must be numbers, not "red"/);
		refuses(() => pixels.fill(), /color/);
		refuses(() => pixels.makeHSB(1, 2), /not undefined/);
	});
});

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
});
