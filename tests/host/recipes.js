// Runs each sample of docs/recipes.md, as it stands on the page, on the simulator.

import { transformSync } from "esbuild";
import { pathToFileURL } from "node:url";
import * as assert from "uvu/assert";
import { bundle } from "../../hosts/xs/bundle";
import { samples, samplesByHeading } from "./samples.js";
import { suite } from "../suite.js";

const PAGE = "docs/recipes.md";
const test = suite("the recipes");
const recipes = samplesByHeading(PAGE);
const tested = new Set();

const STAND_INS = {
	"embedded:io/socket/udp": `export default class UDP {
		static receive;
		constructor({ onReadable }) {
			UDP.receive = (...packets) => {
				this.read = () => Uint8Array.from(packets.shift()).buffer;
				onReadable.call(this, packets.length);
			};
		}
	}`,
};

/**
 * `check` wires up the chips and then calls `start`, which gives the sample's exports. `restart` runs it afresh on the
 * same board.
 */
function recipe(heading, claim, check) {
	tested.add(heading);
	test(`${heading}: ${claim}`, async () => {
		const { code } = transformSync(recipes[heading], { loader: "ts" });
		const { code: matrix } = transformSync(recipes["Pictures on a matrix"], { loader: "ts" });
		const entry = `export * from "xs-led-drivers/simulator"; export { default as UDP } from "embedded:io/socket/udp";
			export const start = () => import("first"), restart = () => import("second");`;
		const kit = await import(
			pathToFileURL(
				await bundle({
					entry,
					modules: { ...STAND_INS, "./matrix": matrix, first: code, second: code },
					external: [],
				}),
			)
		);
		const simulator = new kit.Simulator();
		const traces = [];
		Object.assign(globalThis, { device: simulator.device, trace: text => traces.push(text) });
		try {
			await check({ ...kit, simulator, traces });
			assert.equal(simulator.violations, []);
		} finally {
			delete globalThis.device;
			delete globalThis.trace;
		}
	});
}

const duties = (chip, channels) => channels.map(channel => Math.round(255 * chip.light(channel)));
/** Of an LED in the first row of a grid. */
const colorAt = (chip, x) => duties(chip, [x, 16 + x, 32 + x]);
const isLit = chip => chip.totalCurrent > 0;

/** What `look` sees after each of `count` steps of time. */
function film(simulator, count, step, look) {
	return Array.from({ length: count }, () => {
		simulator.advance(step);
		return look();
	});
}

function light(drivers) {
	drivers.forEach((driver, i) => {
		driver.setLevel(i, 255);
		driver.update();
	});
}

recipe(
	"A status light",
	"it rises, holds and falls three times, and ends dark",
	async ({ simulator, start, SN3193Model }) => {
		const chip = simulator.attach(new SN3193Model());
		const { signal } = await start();
		signal(0x00ff00);
		const frames = film(simulator, 700, 10, () => duties(chip, [0, 1, 2]));
		const greens = frames.map(([, green]) => green);
		assert.ok(frames.every(([red, , blue]) => !red && !blue));
		// A letter for each 10 ms in which it goes up, is held or goes down.
		const shape = greens
			.map((green, i) => (green === 255 ? "h" : green > greens[i - 1] ? "u" : green < greens[i - 1] ? "d" : ""))
			.join("");
		assert.match(shape, /^(u{10,}h{98,106}d{25,}){3}$/);
		assert.equal([isLit(chip), simulator.advance(0)], [false, false]);
	},
);

/** The rows of a 16-column matrix, with # for a full LED and o for a dim one. */
const rowsOf = (chip, count) =>
	chip.currents
		.slice(0, 16 * count)
		.map((_, i) => (chip.light(i) === 1 ? "#" : chip.light(i) ? "o" : "."))
		.join("")
		.match(/.{16}/g);

recipe(
	"A comet with a trail",
	"the trail falls off behind the head, and ends in black",
	async ({ simulator, start, SNLED2735Model }) => {
		const chip = simulator.attach(new SNLED2735Model());
		await start();
		simulator.advance(16 * 30 + 8);
		const reds = duties(chip, [10, 11, 12, 13, 14, 15]);
		assert.ok(reds.every((red, i) => red > (reds[i - 1] ?? 0)) && reds.at(-1) === 255, `${reds}`);
		simulator.advance(1400);
		assert.equal(colorAt(chip, 15), [0, 0, 0]);
	},
);

recipe(
	"A ball that bounces",
	"it stays whole, and reaches all four edges",
	async ({ simulator, start, SNLED2735Model }) => {
		const chip = simulator.attach(new SNLED2735Model());
		await start();
		const frames = film(simulator, 130, 16, () => rowsOf(chip, 12));
		assert.ok(frames.every(rows => /^\.*##\.{14}##\.*$/.test(rows.join(""))));
		const late = frames.slice(20);
		assert.ok(
			[
				rows => rows[0],
				rows => rows[11],
				rows => rows.map(row => row[0]),
				rows => rows.map(row => row[15]),
			].every(edge => late.some(rows => edge(rows).includes("#"))),
		);
	},
);

recipe(
	"A clock on 16 columns",
	"the digits stand still while the dots blink",
	async ({ simulator, start, SNLED2735Model }) => {
		const chip = simulator.attach(new SNLED2735Model());
		const HostDate = Date;
		globalThis.Date = class extends HostDate {
			constructor() {
				super(2030, 0, 1, 20, 47);
			}
		};
		try {
			await start();
			const lit = [
				"###.###..#.#.###",
				"..#.#.#o.#.#...#",
				"###.#.#..###...#",
				"#...#.#.o..#..#.",
				"###.###....#..#.",
			];
			const dark = lit.map(row => row.replace("o", "."));
			simulator.advance(250);
			assert.equal(
				film(simulator, 4, 500, () => rowsOf(chip, 5)),
				[dark, lit, dark, lit],
			);
		} finally {
			globalThis.Date = HostDate;
		}
	},
);

for (const [heading, model] of [
	["A brown-out or an unplugged board", "SNLED2735Model"],
	["A chip that cannot be read", "SN3218Model"],
]) {
	recipe(heading, "the animation comes back after either", async ({ simulator, start, traces, [model]: Model }) => {
		const chip = simulator.attach(new Model());
		const moves = () => new Set(film(simulator, 3, 100, () => chip.currents.join())).size === 3;
		await start();
		simulator.advance(100);
		let blinked = false;
		simulator.watch(
			() => (blinked ||= !chip.light(0) && !chip.light(16) && !chip.light(chip.length > 32 ? 32 : 1)),
		);
		simulator.advance(1000);
		simulator.watch();
		assert.not.ok(blinked);

		chip.powerLoss();
		simulator.advance(500);
		assert.not.ok(isLit(chip));
		simulator.advance(500);
		assert.equal([moves(), traces], [true, []]);

		chip.connected = false;
		chip.powerLoss();
		simulator.advance(2000);
		assert.ok(traces.length);
		chip.connected = true;
		simulator.advance(50);
		assert.ok(isLit(chip) && moves());
	});
}

recipe(
	"A chip that answers late",
	"it lights once it is there, and the tries end",
	async ({ simulator, start, traces, SN3218Model }) => {
		const chip = simulator.attach(new SN3218Model());
		chip.connected = false;
		await start();
		simulator.advance(1200);
		assert.match(traces[2], /0x54, no answer/);
		chip.connected = true;
		assert.equal([simulator.advance(500), duties(chip, [0, 17])], [false, [255, 255]]);
	},
);

recipe(
	"On a battery",
	"the chip sleeps through other traffic, and wakes with its settings",
	async ({ simulator, start, restart, SNLED2735Model, RegisterModel }) => {
		const chip = simulator.attach(new SNLED2735Model(), { shutdown: 25 });
		const { io, I2C } = simulator.device;
		const brightest = () => Math.max(...film(simulator, 40, 100, () => colorAt(chip, 0)).flat());
		simulator.attach(new RegisterModel(), { address: 0x48 });
		simulator.drive(25, 0);
		const { pixels, beforeDeepSleep } = await start();
		assert.is(brightest(), 255);
		pixels.configure({ brightness: 0.2, power: "standby" });
		beforeDeepSleep();
		assert.equal([simulator.advance(1000), simulator.inUse], [false, []]);
		new io.SMBus({ ...I2C.default, hz: 400_000, address: 0x48 }).readUint8(0);
		assert.is(chip.power, "sleep");
		await restart();
		assert.is(brightest(), 51);
	},
);

recipe(
	"Two SN3218 behind a multiplexer",
	"each chip shows its own picture",
	async ({ simulator, start, DeviceModel, SN3218Model }) => {
		const chips = [new SN3218Model(), new SN3218Model()];
		/** A TCA9548A has one register, with a bit for each branch that is joined to the bus. */
		let mask = 0;
		const joined = () => chips.filter((_, branch) => (mask >> branch) & 1);
		simulator.attach(
			new (class extends DeviceModel {
				receive(byte) {
					mask = byte;
					return true;
				}
			})(),
			{ address: 0x70 },
		);
		simulator.attach(
			new (class extends DeviceModel {
				start = reading =>
					joined()
						.map(chip => chip.start(reading))
						.includes(true);
				receive = byte =>
					joined()
						.map(chip => chip.receive(byte))
						.includes(true);
				takeViolation = () => chips.map(chip => chip.takeViolation()).find(Boolean);
			})(),
			{ address: 0x54 },
		);
		const { left, right } = await start();
		const shown = () => chips.map(chip => duties(chip, [0, 1]));
		light([left, right]);
		assert.equal(shown(), [
			[255, 0],
			[0, 255],
		]);
		left.close();
		mask = 0;
		light([right]);
		assert.equal(shown(), [
			[0, 0],
			[255, 255],
		]);
	},
);

recipe(
	"One SDB line for two chips",
	"both sleep, and wake with their pictures",
	async ({ simulator, start, SNLED2735Model }) => {
		const models = [0x74, 0x77].map(address => simulator.attach(new SNLED2735Model(), { address, shutdown: 25 }));
		const { chips, sleep, wake } = await start();
		light(chips);
		sleep();
		assert.equal(
			models.map(model => model.power),
			["sleep", "sleep"],
		);
		wake();
		assert.equal(
			models.map(model => duties(model, [0, 1])),
			[
				[255, 0],
				[0, 255],
			],
		);
	},
);

recipe(
	"One SYSRST line for two chips",
	"both light, and a reset reaches both",
	async ({ simulator, start, SNLED2735Model }) => {
		const models = [0x74, 0x77].map(address => simulator.attach(new SNLED2735Model(), { address, reset: 26 }));
		const { chips, resetBoth } = await start();
		const shown = () => models.map(model => duties(model, [0, 1]));
		light(chips);
		assert.equal(shown(), [
			[255, 0],
			[0, 255],
		]);
		let atFirstByte;
		simulator.watch(() => (atFirstByte ??= models.map(model => model.pages[1].some(Boolean))));
		resetBoth();
		assert.equal(
			[atFirstByte, shown()],
			[
				[false, false],
				[
					[255, 0],
					[0, 255],
				],
			],
		);
	},
);

recipe(
	"Frames from a network",
	"the last whole frame shows, within the limit",
	async ({ simulator, start, traces, UDP, SNLED2735Model }) => {
		const chip = simulator.attach(new SNLED2735Model());
		const frame = (...bytes) => Object.assign(Array(192).fill(0), bytes);
		await start();
		UDP.receive(frame(0, 255, 0), frame(255, 0, 0, 0, 0, 255), [255, 255, 255], [], Array(195).fill(255));
		assert.equal(
			[colorAt(chip, 0), colorAt(chip, 1)],
			[
				[255, 0, 0],
				[0, 0, 255],
			],
		);
		simulator.fail();
		UDP.receive(frame());
		assert.is(traces.length, 1);
		UDP.receive(Array(192).fill(255));
		assert.ok(chip.totalCurrent > 90 && chip.totalCurrent <= 100, `${chip.totalCurrent} mA`);
	},
);

recipe(
	"A key that stays lit while it is held",
	"it is white until released, and then fades",
	async ({ simulator, start, SNLED2735Model }) => {
		// Every hue of the rainbow lacks one component, so the smallest is what the key adds.
		const chip = simulator.attach(new SNLED2735Model());
		const whites = () => [0, 1, 2].map(key => Math.min(...colorAt(chip, key)));
		await start();
		simulator.drive(13, 0);
		assert.equal(film(simulator, 20, 100, whites), Array(20).fill([0, 255, 0]));
		simulator.drive(13, 1);
		const [early, late, over] = film(simulator, 3, 200, () => whites()[1]);
		assert.ok(early < 255 && early > late && late > 0 && over === 0, `${[early, late, over]}`);
		assert.ok(colorAt(chip, 1).some(Boolean));
	},
);

/** Wires the three chips of the shared matrix, and returns a function that gives the duties of the LED in a cell. */
function wireMatrix({ simulator, SNLED2735Model }) {
	const chips = [0x74, 0x75, 0x76].map(address => simulator.attach(new SNLED2735Model(), { address }));
	return (x, y) => colorAt(chips[y >> 2], 48 * (y & 3) + x);
}

const COLUMNS = Array.from({ length: 16 }, (_, x) => x);
const sum = values => values.reduce((total, value) => total + value);

recipe("Pictures on a matrix", "the last LED is on the third chip", async kit => {
	const cell = wireMatrix(kit);
	const { pixels } = await kit.start();
	pixels.setPixel(pixels.indexAt(15, 11), 0xff0000);
	pixels.update();
	assert.equal(
		[cell(15, 11), cell(15, 7)],
		[
			[255, 0, 0],
			[0, 0, 0],
		],
	);
});

recipe("A fire", "it is hot at the bottom, dies out towards the top, and flickers", async kit => {
	const cell = wireMatrix(kit);
	await kit.start();
	kit.simulator.advance(2000);
	const redsIn = y => film(kit.simulator, 20, 50, () => sum(COLUMNS.map(x => cell(x, y)[0])) / 16);
	const [top, middle, bottom] = [0, 5, 11].map(redsIn);
	assert.ok(bottom.every(red => red > 240) && sum(middle) > 4 * sum(top), `${[top, middle, bottom].map(sum)}`);
	assert.ok(new Set(middle).size > 10);
});

recipe("A plasma", "it is smooth and colourful, and has no jump where its time comes round", async kit => {
	const cell = wireMatrix(kit);
	await kit.start();
	kit.simulator.advance(256 * 24 - 200);
	const frames = film(kit.simulator, 16, 25, () => COLUMNS.flatMap(x => cell(x, 5)));
	const jumps = frames.slice(1).flatMap((frame, i) => frame.map((duty, k) => Math.abs(duty - frames[i][k])));
	assert.ok(Math.max(...jumps) > 0 && Math.max(...jumps) < 100, `${Math.max(...jumps)}`);
	assert.ok(new Set(frames[0]).size > 20);
});

recipe("An icon and a bar graph", "the heart leaves by the left edge, and the bars stand on the bottom", async kit => {
	const cell = wireMatrix(kit);
	await kit.start();
	const row = y => COLUMNS.map(x => (cell(x, y).some(Boolean) ? "#" : ".")).join("");
	const hearts = [500, 800, 640].map(ms => film(kit.simulator, 1, ms, () => row(5).slice(0, 9))[0]);
	assert.equal(hearts, [".#######.", "#####....", "........."]);
	assert.is(row(11), ".........#.#.#.#");
});

recipe(
	"A sunrise lamp",
	"a short press toggles it, and a long one starts a sunrise that is red before it is white",
	async ({ simulator, start, SNLED2735Model }) => {
		const chip = simulator.attach(new SNLED2735Model());
		await start();
		function press(ms) {
			simulator.drive(4, 0);
			simulator.advance(ms);
			simulator.drive(4, 1);
			simulator.advance(500);
			return colorAt(chip, 0);
		}
		assert.equal(
			[press(100), press(700), press(1500)],
			[
				[255, 122, 36],
				[0, 0, 0],
				[0, 0, 0],
			],
		);
		const bottom = film(simulator, 62, 30_000, () => colorAt(chip, 3 * 48));
		assert.equal(bottom.find(color => color.some(Boolean)).slice(1), [0, 0]);
		// 4000 K is 0xFFD1A3.
		assert.equal([colorAt(chip, 0), bottom.at(-1)], Array(2).fill([255, 178, 114]));
	},
);

recipe(
	"Remember a setting",
	"the brightness is back after a reboot",
	async ({ simulator, start, restart, Simulator, SN3218Model }) => {
		const before = simulator.attach(new SN3218Model());
		const { dimTo } = await start();
		assert.is(before.light(0), 1);
		dimTo(20);
		const rebooted = new Simulator();
		const after = rebooted.attach(new SN3218Model());
		globalThis.device = rebooted.device;
		await restart();
		assert.is(after.light(0), 0.2);
	},
);

test("no sample on the page goes untested", () => {
	assert.equal([...tested].sort(), Object.keys(recipes).sort());
	assert.is(samples(PAGE, "(?:ts|js)").length, tested.size);
});

test.run();
