// Runs on XS and prints one table.

import "../shim.js";
import { rainbow } from "embedded:peripheral/LED/effects";
import { grid } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import { duties, heldBy, range, seeded, sn3193, sn3218, snledI2C, snledSPI, wire } from "../suites/rig.js";
import Baseline from "./Baseline";

const FRAMES = 60, ROUNDS = 60;

const duty = new Uint8Array(192), table = new Uint8Array(256), level = Uint8Array.from(range(192));
function reference(duty, table, level) {
	for (let i = 0; i < 192; i++) duty[i] = table[level[i]];
}

function run(frame, count) {
	const start = engine.now();
	for (let i = 0; i < count; i++)
		frame(i % FRAMES);
	return (engine.now() - start) / count;
}

/** The work, the reference loop and an empty call take turns, and each counts with its best round. */
function ratio(frame) {
	const count = FRAMES * Math.ceil(1 / (FRAMES * run(frame, FRAMES))), loop = () => reference(duty, table, level), nothing = () => {};
	const rounds = range(ROUNDS).map(() => [run(frame, count), run(loop, FRAMES), run(nothing, 600)]);
	const [work, unit, overhead] = range(3).map(i => Math.min(...rounds.map(round => round[i])));
	return (work - overhead) / (unit - overhead);
}

// Each workload takes a function that opens a chip, and gives a function that draws and shows frame i.
const onOneChip = draw => open => draw(open());
const playing = make => onOneChip(leds => {
	const frames = range(FRAMES).map(i => Uint8Array.from(range(192), channel => make(i, channel)));
	return i => {
		leds.setLevels(frames[i]);
		leds.update();
	};
});

const fullAnimation = playing((i, channel) => 80 + (5 * i + channel) % 150);
const ripple = playing((i, channel) => Math.max(0, 255 - 170 * Math.abs(Math.hypot(channel % 16 - 7.5, (channel >> 4) - 5.5) - i % 30 * 0.4 + 1)));

// One RGB key lights in each frame, and the one before goes out.
const typing = onOneChip(leds => {
	const random = seeded(1), keys = range(FRAMES).map(() => 48 * random(4) + random(16));
	return i => {
		const up = keys[(i + FRAMES - 1) % FRAMES], down = keys[i];
		for (let row = 0; row < 48; row += 16) {
			leds.setLevel(up + row, 0);
			leds.setLevel(down + row, 255);
		}
		leds.update();
	};
});
const indicator = onOneChip(leds => i => {
	leds.setLevel(100, i & 1 ? 255 : 0);
	leds.update();
});
const idle = onOneChip(leds => () => leds.update());
const dimming = onOneChip(leds => {
	const settings = { brightness: 1 };
	leds.fill(255);
	return i => {
		settings.brightness = (1 + i) / FRAMES;
		leds.configure(settings);
		leds.update();
	};
});
const rainbowOn = (chips, currentLimit) => open => {
	const pixels = new Pixels({ drivers: range(chips).map(open), layout: range(chips).flatMap(driver => grid({ driver, width: 16, height: 4, x: 16 * driver })) });
	const effect = rainbow(pixels, { period: 16 * FRAMES });
	pixels.configure({ currentLimit });
	return i => {
		effect(16 * i);
		pixels.update();
	};
};

function traffic(workload, family, baseline) {
	const { sim, chip, options } = wire(family);
	const frame = workload(() => {
		const leds = new family.Driver(options);
		if (!baseline)
			return leds;
		leds.close({ keepLit: true });
		return new Baseline(new options.communication.io({ ...options.communication, hz: family.limit, active: 0 }));
	});
	frame(FRAMES - 1);
	sim.takeTraffic();
	range(FRAMES).forEach(i => frame(i));
	const { transactions, bytes, wireTime } = sim.takeTraffic();
	const cells = [`${+(transactions / FRAMES).toFixed(1)} / ${+(bytes / FRAMES).toFixed(1)}`, (wireTime / FRAMES).toFixed(3), wireTime ? Math.round(1000 * FRAMES / wireTime) : "-"];
	return { cells, picture: duties(chip).join() };
}

const rows = [["Work", "Driver", "I2C writes / bytes", "ms", "fps", "SPI writes / bytes", "ms", "fps", "Time", "Target", "Slots / bytes"]];

function measure(name, workload, { baseline, target, chips = 1 } = {}) {
	const frame = workload(() => baseline ? new Baseline(new (snledI2C.idle().io)()) : new snledI2C.Driver({ communication: snledI2C.idle() }));
	const time = ratio(frame), { slots, bytes } = engine.allocated(() => run(frame, FRAMES));
	const buses = chips > 1 ? [] : [snledI2C, snledSPI].map(family => traffic(workload, family, baseline));
	rows.push([
		name, baseline ? "baseline" : "ours", ...chips > 1 ? Array(6).fill("") : buses.flatMap(bus => bus.cells),
		`${time.toFixed(time < 0.1 ? 3 : 2)}×`, chips > 1 ? `${(time / chips).toFixed(2)}× a chip` : target ? `${time <= target ? "within" : "OVER"} ${target}×` : "",
		`${Math.round(slots / FRAMES)} / ${Math.round(bytes / FRAMES)}`,
	]);
	return buses.map(bus => bus.picture).join();
}

for (const [name, workload, target] of [["full animation", fullAnimation, 1.5], ["ripple", ripple], ["typing", typing], ["one indicator", indicator, 0.25], ["nothing drawn", idle, 0.02]]) {
	if (measure(name, workload, { target }) !== measure(name, workload, { baseline: true }))
		throw new Error(`the baseline shows another picture for ${name}`);
}
measure("brightness change", dimming);
measure("rainbow, 64 LEDs", rainbowOn(1, Infinity));
measure("the same, under a 500 mA limit", rainbowOn(1, 500));
measure("the same, dimmed to 50 mA", rainbowOn(1, 50));
for (const chips of [2, 5, 10])
	measure(`rainbow, ${64 * chips} LEDs`, rainbowOn(chips, Infinity), { chips });
measure("the same, dimmed to 500 mA", rainbowOn(10, 500), { chips: 10 });

const widths = rows[0].map((_, column) => Math.max(...rows.map(row => String(row[column]).length)));
rows.splice(1, 0, widths.map(width => "-".repeat(width)));
for (const row of rows)
	engine.print(`| ${row.map((cell, column) => String(cell)[column < 2 ? "padEnd" : "padStart"](widths[column])).join(" | ")} |\n`);

const held = [sn3218, sn3193(0x68), snledI2C].map(family => `${family.name} ${heldBy(family.Driver, { communication: family.idle() })}`);
const loopTime = run(() => reference(duty, table, level), 6000);
engine.print(`\nFor one frame on an SNLED2735, from XS on this host and a simulated bus (I2C at 400 kHz, SPI at 4 MHz).
Time is interpreter time as a multiple of the reference loop, which took ${(1000 * loopTime).toFixed(1)} µs.
Bytes that an instance holds: ${held.join(", ")}.\n`);
