// Runs on XS on this machine, and prints as JSON what each workload sends and allocates, and what instances hold.

import "../shim.js";
import Display from "embedded:peripheral/LED/Display";
import Layers from "embedded:peripheral/LED/Layers";
import { grid } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import SharedSPI from "embedded:peripheral/LED/SharedSPI";
import { board, duties, heldBy, range, sn3193, sn3218, snledI2C } from "../suites/rig.js";
import Baseline from "./Baseline";
import { makers } from "../suites/makers.js";
import { FRAMES, workloads } from "./workloads.js";

function traffic(make, spi, baseline) {
	const sim = board();
	const { device } = sim;
	const chips = [];
	const bus = spi && new SharedSPI({ communication: device.SPI.default, Digital: device.io.Digital });
	const frame = make(() => {
		const place = spi ? { select: 5 + chips.length } : { address: 0x74 + chips.length };
		const communication = { ...(spi ? { io: bus.SPI } : { ...device.I2C.default, hz: 400_000 }), ...place };
		chips.push(sim.attach(new snledI2C.Model(), place));
		const leds = new snledI2C.Driver({ communication });
		if (!baseline) return leds;
		leds.close({ keepLit: true });
		return new Baseline(new communication.io(communication));
	});
	frame(FRAMES - 1);
	sim.takeTraffic();
	range(FRAMES).forEach(i => frame(i));
	const { transactions, bytes, wireTime } = sim.takeTraffic();
	return {
		transactions: transactions / FRAMES,
		bytes: bytes / FRAMES,
		wireTime: wireTime / FRAMES,
		picture: duties(chips[0]).join(),
	};
}

function measure(make, baseline) {
	const frame = make(() =>
		baseline ? new Baseline(new (snledI2C.idle().io)()) : new snledI2C.Driver({ communication: snledI2C.idle() }),
	);
	frame(FRAMES - 1);
	const { slots, bytes } = engine.allocated(() => {
		for (let i = 0; i < FRAMES; i++) frame(i);
	});
	return {
		i2c: traffic(make, false, baseline),
		spi: traffic(make, true, baseline),
		garbage: (16 * slots + bytes) / FRAMES,
	};
}

const frames = workloads.map(({ name, make, baseline }) => ({
	name,
	ours: measure(make),
	baseline: baseline && measure(make, true),
}));
for (const { name, ours, baseline } of frames) {
	if (baseline && (ours.i2c.picture !== baseline.i2c.picture || ours.spi.picture !== baseline.spi.picture))
		throw new Error(`the baseline shows another picture for ${name}`);
}

const openMatrix = () => new snledI2C.Driver({ communication: snledI2C.idle() });
const pixelsOver = layout => new Pixels({ drivers: [openMatrix()], layout });
const [few, many] = [4, 12].map(height => grid({ width: 16, height, order: "W" }));
const perLED = make => Math.round((heldBy(() => make(many)) - heldBy(() => make(few))) / (many.length - few.length));
const memory = [
	...[sn3218, sn3193(0x68), snledI2C].map(family => [
		family.name,
		heldBy(() => new family.Driver({ communication: family.idle() })),
	]),
	[
		"a gamma of its own adds",
		heldBy(() => new snledI2C.Driver({ communication: snledI2C.idle(), gamma: 2.2 })) -
			heldBy(() => new snledI2C.Driver({ communication: snledI2C.idle() })),
	],
	["Pixels adds to an SNLED2735, with no LEDs", heldBy(() => pixelsOver([])) - heldBy(openMatrix)],
	["Pixels, for each LED", perLED(pixelsOver)],
	...Object.entries({
		"a layer": pixels => new Layers({ pixels }).add(),
		Display: pixels => new Display({ pixels }),
		...makers,
	}).map(([name, make]) => [
		`${name}, for each LED`,
		perLED(layout => [make(pixelsOver(layout))]) - perLED(pixelsOver),
	]),
	["a 16 × 12 grid that is not preloaded", heldBy(() => grid({ width: 16, height: 12, order: "W" }))],
];

engine.print(JSON.stringify({ frames, memory }));
