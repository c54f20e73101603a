// Runs on XS for RV32, and prints as JSON how many instructions each piece of work takes.

import { gradient } from "embedded:peripheral/LED/effects";
import Pixels from "embedded:peripheral/LED/Pixels";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import { NullI2C } from "../suites/idle.js";
import { range } from "../suites/numbers.js";
import Baseline from "./Baseline";
import { makers } from "../suites/makers.js";
import { FRAMES, KEYBOARD, pixelsOf, RGB, workloads } from "./workloads.js";

const open = () => new SNLED2735({ communication: { io: NullI2C } });
const overhead = engine.instructions(() => {});
const count = work => engine.instructions(work) - overhead;

function perFrame(frame) {
	frame(FRAMES - 1);
	return range(FRAMES).reduce((sum, i) => sum + count(() => frame(i)), 0) / FRAMES;
}

const frames = workloads.map(({ make, baseline }) => ({
	ours: perFrame(make(open)),
	baseline: baseline && perFrame(make(() => new Baseline(new NullI2C()))),
}));

const [one, two] = [[open()], [open(), open()]];
const pixels = pixelsOf(open, RGB);
const making = [
	["new SNLED2735", count(open)],
	["new Pixels of 64", count(() => new Pixels({ drivers: one, layout: RGB }))],
	["new Pixels of the keyboard", count(() => new Pixels({ drivers: two, layout: KEYBOARD }))],
	...Object.entries(makers).map(([name, make]) => [`making ${name}`, count(() => make(pixels))]),
	[
		"making a spiral of two colours",
		count(() => gradient(pixels, { palette: [0xff0000, 0x0000ff], along: "spiral" })),
	],
];

engine.print(JSON.stringify({ frames, making }));
