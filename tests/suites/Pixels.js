import { grid, strip } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import * as assert from "uvu/assert";
import { RGB, showing, white } from "./frames.js";
import { cost, duties, dutyOf, group, near, open, refuses, snledI2C, throws } from "./rig.js";
import { mixed, single } from "./stages.js";

group("Pixels", test => {
	test("each LED has its own driver and channel order", () => {
		const { chips, pixels } = mixed();
		pixels.configure({ gamma: 1 });
		[1, 6, 9].forEach(index => pixels.setPixel(index, 0x0a141e));
		pixels.update();
		assert.equal(
			{ length: pixels.length, firstChip: duties(chips[0], 7), secondChip: duties(chips[1]) },
			{ length: 23, firstChip: [0, 0, 0, 20, 10, 30, 0], secondChip: [20, 30, 10] },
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
		assert.equal(duties(chip, 3), [77, 0xc0, 0]);
		assert.is(pixels.getPixel(0), 0x10c020);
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
		assert.equal(pixels.configuration, before);
		assert.equal(duties(chip, 3), [255, 255, 255]);
	});

	test("balance scales the levels of what is already drawn", () => {
		const { chip, pixels } = single([{ channels: [0, 1, 2] }, { channels: [3] }]);
		pixels.fill(0xffffff);
		pixels.configure({ balance: [0.2, 0.5, 0] });
		pixels.update();
		assert.equal(duties(chip, 4), [51, 128, 0, 255]);
		assert.is(pixels.getPixel(0), 0xffffff);
	});

	test("brightness, gamma and power reach every driver, and close() closes them", () => {
		const { sim, chips, pixels, total } = mixed();
		pixels.fill(0x808080);
		pixels.configure({ brightness: 0.5, gamma: 2, power: "sleep" });
		pixels.update();
		assert.is(total(), 0);
		assert.equal(pixels.configuration, {
			brightness: 0.5,
			gamma: 2,
			roundUp: false,
			power: "sleep",
			balance: [1, 1, 1],
			currentLimit: Infinity,
			limitBy: "frame",
		});
		pixels.configure({ power: "on" });
		assert.equal(
			chips.map(chip => duties(chip)[0]),
			Array(3).fill(dutyOf(128, 0.5, 2)),
		);
		pixels.close();
		assert.is(total(), 0);
		assert.equal(sim.inUse, []);
		for (const name of ["setPixel", "getPixel", "fill", "update", "configure"])
			throws(() => pixels[name](0, 0), /closed/);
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
		assert.is(chip.light(32), 0);
		assert.is(leds.configuration.gamma, 1);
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

	test("white takes the smallest component, and null is a colour that an LED lacks", () => {
		const rig = single([
			{ channels: [0, 1, 2, 17] },
			{ channels: [3, 4, null] },
			{ channels: [null, null, 5] },
			{ channels: [6, 7, 8, null] },
		]);
		const shown = showing(rig, 0xff8040);
		assert.equal(
			{ rgbDuties: shown.slice(0, 9), whiteDuty: shown[17], drawn: rig.pixels.getPixel(0) },
			{ rgbDuties: [191, 64, 0, 255, 128, 64, 255, 128, 64], whiteDuty: 64, drawn: 0xff8040 },
		);
		rig.pixels.setPixel(0, 0xffffff);
		rig.pixels.update();
		assert.equal(
			{ rgbDuties: duties(rig.chip, 3), whiteDuty: duties(rig.chip)[17] },
			{ rgbDuties: [0, 0, 0], whiteDuty: 255 },
		);
	});

	test("roundUp keeps dim colours apart, and brightness 0 dark", () => {
		const rig = single(strip({ length: 1 }));
		rig.pixels.configure({ gamma: 1.8, brightness: 10 / 255 });
		assert.equal(showing(rig, 0x961600, 3), [4, 0, 0]);
		rig.pixels.configure({ roundUp: true });
		assert.equal(
			[0x961600, 0x960000, 0xff0101].map(color => showing(rig, color, 3)),
			[
				[4, 1, 0],
				[4, 0, 0],
				[10, 1, 1],
			],
		);
		rig.pixels.brightness = 0;
		assert.equal(showing(rig, 0xffffff, 3), [0, 0, 0]);
	});

	test("brightness can be read and set while only the first driver is closed", () => {
		const { drivers, pixels } = mixed();
		drivers[0].close();
		pixels.brightness -= 55;
		assert.is(pixels.brightness, 200);
		assert.is(drivers[1].configuration.brightness, 200 / 255);
	});

	test("saved settings with power on leave a kept picture lit", () => {
		const { chip, options, pixels: earlier } = white();
		const saved = earlier.configuration;
		earlier.close({ keepLit: true });
		const pixels = new Pixels({ drivers: [new snledI2C.Driver({ ...options, keepLit: true })], layout: RGB });
		pixels.configure(saved);
		assert.is(chip.light(0), 1);
		pixels.configure({ power: "standby" });
		assert.is(chip.light(0), 0);
	});
});
