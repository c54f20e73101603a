// Runs around an app, on XS or on Node: gives it a simulated `device`, and prints what happens as lines of JSON.

import { Simulator, type Scene } from "../simulator/simulator";
import { FRAME_TIME, makeLook } from "./picture";
import BrightnessWatch from "./BrightnessWatch";
import { simulateDate } from "./date";
import { adviseOnTimer, watchDevice, watchTimers } from "./globals";
import Live, { type Engine } from "./Live";
import { PREFIX, type Condition, type Message, type Warn } from "./messages";
import { boardOf, checkScene, explainFailure, populateChips, startControls } from "./scene";
import { watchCalls } from "./watchCalls";

type Exports = { default?: unknown };

/** What the player needs of an engine. */
export interface Host extends Engine {
	print(text: string): void;
	/** The next line of the standard input, or nothing at its end. */
	read(): Promise<string | undefined>;
	/** Imports a module of the app. It calls `onCompiled` just before the first of the app's code runs. */
	load(name: "main" | "scene", onCompiled: () => void): Promise<Exports>;
	/** Resolves once no module is being read, so that one which has not finished must be waiting for a timer. */
	idle(): Promise<unknown>;
}

type Post = (message: Message) => void;

const MOST_WARNINGS = 200;
/** In transactions. Each frame empties the log, so only an endless loop gets this far. */
const LONGEST_LOG = 4000;

/**
 * Runs for so many seconds, or with `Infinity`, as the orders on its input say. Rejects with the app's error, after
 * printing it.
 */
export async function play(host: Host, seconds: number): Promise<void> {
	const post: Post = message => host.print(`${PREFIX}${JSON.stringify(message)}\n`);
	const simulator = new Simulator();
	const warn = makeWarn(post);
	const brightness = new BrightnessWatch(warn);
	const live = seconds === Infinity ? new Live(simulator, host, warn) : undefined;

	function load(name: "main" | "scene"): Promise<Exports> {
		post({ loading: true });
		return host.load(name, () => post({ loading: false }));
	}

	function trace(...parts: unknown[]): void {
		const text = parts.join("");
		post({ trace: text });
		// The page shows for itself which chips are unplugged, and a warning would outlast that.
		const hasUnplugged = !!live && [...simulator.wiring.keys()].some(chip => !chip.connected);
		if (!hasUnplugged) warn(explainFailure(text, simulator));
	}

	function report(message: Message): void {
		brightness.check();
		post(message);
	}

	try {
		simulator.limitLog(LONGEST_LOG);
		simulateDate();
		watchCalls(warn, brightness);
		watchTimers(warn);
		Object.assign(globalThis, { trace });
		const endLoading = watchDevice(simulator.device, warn);

		const scene = await loadScene(load("scene"), simulator);
		populateChips(scene);
		await startMain(load("main"), host, endLoading);
		// The scene is checked after the app has started. If the two share a bad layout, the app's message is better.
		checkScene(scene);
		startControls(scene);
		post({ board: boardOf(scene, simulator) });
		await (live ? followOrders(host, live, scene, report) : runFor(seconds, host, simulator, scene, report));
		brightness.check(true);
	} catch (error) {
		const text = String(error);
		const advice = error instanceof ReferenceError ? adviseOnTimer(text) : explainFailure(text, simulator);
		post({ error: advice ? `${text}\n${advice}` : text, stack: error instanceof Error ? error.stack : undefined });
		// One more snapshot lets the page show the write that failed.
		if (live) post({ snapshot: live.snapshot() });
		throw error;
	}
}

async function runFor(seconds: number, host: Host, simulator: Simulator, scene: Scene, post: Post): Promise<void> {
	// The run ends early when no timer waits and no chip changes by itself.
	const look = makeLook(simulator, scene);
	const isBusy = (): boolean => simulator.advance(0) || scene.chips.some(chip => chip.animating);
	for (let due = simulator.now, end = due + seconds * 1000, busy = true; busy && due < end;) {
		// Time passes by the millisecond, so that the app's promises settle on time.
		for (due += FRAME_TIME; busy && simulator.now < due - 1e-6;) {
			simulator.advance(Math.min(1, due - simulator.now));
			await host.settle();
			if (!isBusy()) {
				await host.settle();
				busy = isBusy();
			}
		}
		post({ frame: look() });
		if (simulator.violations.length) throw simulator.violations[0];
	}
	await host.settle();
}

async function followOrders(host: Host, live: Live, scene: Scene, post: Post): Promise<void> {
	live.begin(scene);
	for (;;) {
		post({ snapshot: live.snapshot() });
		const line = await host.read();
		if (line === undefined) return;
		await live.obey(JSON.parse(line));
	}
}

/** A mistake in a frame is made again in every frame, and is posted once. */
function makeWarn(post: Post): Warn {
	// Each condition has a count of its own, so that warnings which come to nothing cannot use up the room of the
	// others.
	const postedBy = new Map<Condition | undefined, Set<string>>();
	return (warning, stack, condition) => {
		const posted = postedBy.get(condition) ?? new Set();
		if (!warning || posted.has(warning + stack) || posted.size >= MOST_WARNINGS) return;
		postedBy.set(condition, posted.add(warning + stack));
		post({ warning, stack, condition });
	};
}

async function loadScene(loading: Promise<Exports>, simulator: Simulator): Promise<Scene> {
	const { default: makeScene } = await loading;
	const scene: Scene | undefined = typeof makeScene === "function" ? makeScene(simulator) : undefined;
	if (!Array.isArray(scene?.chips) || !Array.isArray(scene.layout))
		throw "the scene's function must return { chips, layout }, each an array";
	return scene;
}

/** As in the SDK, a function that main exports by default is called. */
async function startMain(loading: Promise<Exports>, host: Host, onLoaded: () => void): Promise<void> {
	const started = loading.then(({ default: main }) => {
		onLoaded();
		if (typeof main === "function") main();
	});
	await Promise.race([started, host.idle()]);
	// If main fails after a top-level await, this promise has no handler, and so the host reports the error.
	void started.then();
	await host.settle();
}
