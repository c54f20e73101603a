// The worker example in the SDK's own Worker, where the simulators give it a stand-in.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import * as assert from "uvu/assert";
import { root } from "../../hosts/project";
import { attempt } from "../host/shell.js";
import { buildForHost, compiled, loader, makeApp, out, runOnHost } from "./sdk.js";

/** As JavaScript, which saves three runs of tsc. The example's other builds check its types. */
const example = Object.fromEntries(
	["main", "leds", "layout"].map(name => [
		`${name}.js`,
		ts.transpile(readFileSync(join(root, `examples/worker/${name}.ts`), "utf8"), {
			module: "preserve",
			target: "esnext",
		}),
	]),
);
const ROOMY = { chunk: 1 << 20, heap: 1 << 15, stack: 2048 };
const MARGIN = 1.4;
const DEEPEST_CALL = 350;

// On Linux a worker gets its messages on its own thread and its timers on the main one, so that one waits out each
// message.
const WORKER = `import Real from "real"; import Timer from "timer";
	export default class {
		#real = new Real("entry");
		#busy = new Int32Array(new SharedArrayBuffer(4));
		constructor(module, options) {
			screen.postMessage(JSON.stringify(options));
			this.#real.onmessage = message => {
				screen.postMessage(JSON.stringify(message));
				if (!message.seen)
					this.onmessage(message);
			};
			Timer.delay(10);
		}
		postMessage(message) {
			Atomics.store(this.#busy, 0, 1);
			this.#real.postMessage({ message, busy: this.#busy });
			while (Atomics.load(this.#busy, 0))
				Timer.delay(1);
			Timer.delay(5);
		}
		terminate() {
			this.#real.terminate();
			screen.postMessage("terminated");
		}
	}`;

/** `bus` is the source that gives the worker its `device`, and a function `after` that is called after each message. */
function build(name, bus, include = []) {
	const entry = `import start from "leds"; ${bus}
		start();
		const { onmessage } = self;
		self.onmessage = ({ message, busy }) => {
			try { onmessage(message); after(message); }
			finally { Atomics.store(busy, 0, 0); }
		};`;
	return buildForHost(
		makeApp(
			join(out, name),
			{
				include: [
					...["SNLED2735", "effects", "Layers", "layouts", "native"].map(module =>
						compiled(`modules/${module}`),
					),
					...include,
				],
				creation: {
					static: 0,
					chunk: { initial: ROOMY.chunk, incremental: 0 },
					heap: { initial: ROOMY.heap, incremental: 0 },
					stack: ROOMY.stack,
				},
				modules: {
					"*": ["./main", "./leds", "./layout", "./entry", "$(MODULES)/base/worker/pcWorker"],
					worker: "./waiting",
					real: "$(MODULES)/base/worker/worker",
				},
				preload: ["layout", "real"],
				config: { seconds: 0.7 },
			},
			{ ...example, "entry.js": entry, "waiting.js": WORKER },
		),
	);
}

/**
 * On Linux a worker has the sizes of the build, whatever it is given. Changing those in the library saves a build for
 * each try.
 */
function runsIn(library, sizes) {
	const encode = ({ chunk, heap, stack }) => Buffer.from(Int32Array.of(chunk, 0, heap, 0, stack).buffer);
	const bytes = readFileSync(library);
	const at = bytes.indexOf(encode(ROOMY));
	const resized = join(out, "resized.so");
	assert.ok(at >= 0, "the library has its sizes in it");
	bytes.set(encode(sizes), at);
	writeFileSync(resized, bytes);
	const { status, output } = attempt("timeout", ["5", loader(), resized, "900"], root);
	return status === 0 && /write failed[^]*terminated/.test(output);
}

/** The least multiple of `step` that `works`, up to `most`. */
function least(most, step, works) {
	let low = 0;
	let high = Math.ceil(most / step);
	while (high - low > 1) {
		const middle = (low + high) >> 1;
		if (works(middle * step)) high = middle;
		else low = middle;
	}
	return high * step;
}

export const worker = {
	"in a real worker the example flashes, outlasts a bus error, and closes before it is terminated"() {
		const { lines } = runOnHost(
			build(
				"worker-models",
				`import Time from "time"; import { Simulator, SNLED2735Model } from "xs-led-drivers/simulator";
			const simulator = new Simulator({ realTime: () => Time.ticks }), chip = simulator.attach(new SNLED2735Model());
			globalThis.device = simulator.device;
			let last, count = 0;
			// The rainbow has no colour with all of red, green and blue.
			const isWhite = led => [0, 16, 32].every(row => chip.light(48 * (led >> 4) + led % 16 + row) > 0);
			function after({ flash }) {
				if (++count === 1)
					simulator.fail();
				else
					self.postMessage({ seen: !chip.totalCurrent ? "dark" : isWhite(last) ? "flash" : "rainbow" });
				last = flash;
				simulator.takeTraffic();
			}`,
				[compiled("hosts/simulator")],
			),
			2000,
		);
		assert.match(lines.join("\n"), /write failed[^]*"flash"[^]*"closed"\nterminated/);
		assert.match(lines.join("\n"), /"closed"[^]*"dark"/);
	},

	"the worker example is given the memory that it needs, with a margin"() {
		const library = build(
			"worker-memory",
			`let fails;
			class io {
				write() { if (fails) { fails = false; throw new Error("write failed"); } }
				writeRead(_, into) { into[0] = 0x8A; }
				close() {}
			}
			globalThis.device = { I2C: { default: { io } } };
			const after = () => fails = true;`,
		);
		const options = JSON.parse(runOnHost(library).lines[0]);
		const given = { chunk: options.chunk.initial, heap: options.heap.initial, stack: options.stack };
		assert.ok(runsIn(library, given), "it runs in what it is given");
		for (const [name, step] of [
			["chunk", 256],
			["heap", 16],
			["stack", 16],
		]) {
			const needed = least(given[name], step, size => runsIn(library, { ...given, [name]: size }));
			console.log(`\n  ${name}: runs in ${needed}, and is given ${given[name]}`);
			assert.ok(MARGIN * Math.max(needed, name === "stack" ? DEEPEST_CALL : 0) <= given[name], name);
		}
	},
};
