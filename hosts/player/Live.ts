// The player under the web preview: it runs only as far as it is told, so the server sets the pace.

import { Timer, type Chip, type Scene, type Simulator, type Transaction } from "../simulator/simulator";
import { FAULT_WORDS } from "./faults";
import Log, { type Row } from "./Log";
import type { Action, ChipState, Order, Snapshot, Warn } from "./messages";
import { addSample, type Sample } from "./samples";

/** In ms: how long "Next frame" waits for the app to write, and how long if a chip changes by itself. */
const LONGEST_FRAME = 1000;
const BREATH_FRAME = 40;
/** In real ms: how long one order may take. The rest of it is dropped, so that the page stays alive at any speed. */
const LONGEST_ORDER = 100;

/** What this needs of an engine. */
export interface Engine {
	/** Resolves once no promise job is left, or rejects as a promise did that has no handler. */
	settle(): Promise<void>;
	/** The real time in ms. */
	now(): number;
}

export default class Live {
	readonly #simulator: Simulator;
	readonly #engine: Engine;
	readonly #began: number;
	#scene: Scene = { chips: [], layout: [] };
	/** Where the orders have brought the clock. A write that blocks may have taken it further. */
	#due = 0;
	#bus = new Log();
	/** The latest transaction. It joins the log only when the next begins, since one on SPI can take several calls. */
	#open?: { entry: Transaction; row: Row };
	#samples: Sample[] = [];
	/** The ms on the wire since the last sample. */
	#busTime = 0;
	/** The LEDs' mA when they were last measured, and whether a write has come since. */
	#current = 0;
	#isStale = true;
	/** The chips that have not been started again since a brown-out. */
	readonly #brownedOut = new Set<Chip>();

	/** From now on it notes each transaction in words, and gives `warn` each violation. */
	constructor(simulator: Simulator, engine: Engine, warn: Warn) {
		this.#simulator = simulator;
		this.#engine = engine;
		this.#began = simulator.now;
		simulator.listen((entry, words, violation) => {
			this.#noteTransaction(entry, words, violation);
			warn(violation);
		});
		// An app may flash its LEDs within one callback, with a delay between two updates.
		const { delay } = Timer;
		Timer.delay = (ms): void => {
			if (this.#isStale) this.#sample();
			delay(ms);
		};
	}

	/** Gives it the scene, once that has been checked. */
	begin(scene: Scene): void {
		this.#scene = scene;
		this.#isStale = true;
	}

	async obey({ actions, run }: Order): Promise<void> {
		const simulator = this.#simulator;
		const isStep = run === "frame";
		const deadline = isStep ? Infinity : this.#engine.now() + LONGEST_ORDER;
		actions.forEach(action => this.#take(action));
		const longest = this.#isAnimating() ? BREATH_FRAME : LONGEST_FRAME;
		this.#due = isStep ? simulator.now + longest : Math.max(this.#due, simulator.now - LONGEST_FRAME) + run;

		// Time passes by the millisecond, so that the app's promises settle on time.
		while (simulator.now < this.#due - 1e-6) {
			simulator.advance(Math.min(1, this.#due - simulator.now));
			await this.#engine.settle();
			this.#sample();
			const isOver = isStep ? simulator.log.length > 0 : this.#engine.now() > deadline;
			if (isOver) this.#due = simulator.now;
		}
	}

	snapshot(): Snapshot {
		// Anything may have changed the light, such as a pin or the scene.
		this.#isStale = true;
		this.#sample();
		this.#simulator.takeTraffic();
		const snapshot = {
			chips: this.#scene.chips.map(chip => this.#stateOf(chip)),
			samples: this.#samples,
			bus: this.#bus,
		};
		this.#samples = [];
		this.#bus = new Log();
		return snapshot;
	}

	get #time(): number {
		return this.#simulator.now - this.#began;
	}

	#isAnimating(): boolean {
		return this.#scene.chips.some(chip => chip.animating);
	}

	#isOnSPI(chip: Chip): boolean {
		return this.#simulator.wiring.get(chip)?.select !== undefined;
	}

	#sample(): void {
		this.#closeTransaction();
		if (this.#isStale || this.#isAnimating())
			this.#current = this.#scene.chips.reduce((sum, chip) => sum + chip.totalCurrent, 0);
		addSample(this.#samples, { time: this.#time, peak: this.#current, busTime: this.#busTime });
		this.#isStale = false;
		this.#busTime = 0;
	}

	#noteTransaction(entry: Transaction, words: string, violation?: string): void {
		if (entry !== this.#open?.entry) this.#closeTransaction();
		const unplugged = entry.bus === "spi" && this.#findUnpluggedSelected();
		const row: Row = { words, count: 1, time: entry.time - this.#began, bytes: entry.bytes };
		if (violation) row.kind = "violation";
		else if (entry.failed) row.kind = "failed";
		else if (unplugged)
			Object.assign(row, { kind: "lost", words: `${this.#simulator.nameOf(unplugged)} is unplugged` });
		this.#open = { entry, row };
		this.#isStale = true;
	}

	#closeTransaction(): void {
		if (!this.#open) return;
		this.#bus.add(this.#open.row);
		this.#busTime += this.#open.entry.wireTime;
		this.#open = undefined;
	}

	#findUnpluggedSelected(): Chip | undefined {
		const { wiring } = this.#simulator;
		return this.#scene.chips.find(
			chip => !chip.connected && this.#isOnSPI(chip) && !this.#simulator.level(wiring.get(chip)!.select!),
		);
	}

	#wordsOnPlug(chip: Chip): string {
		if (this.#isOnSPI(chip)) return chip.connected ? FAULT_WORDS.backOnSPI : FAULT_WORDS.unpluggedFromSPI;
		return chip.connected ? FAULT_WORDS.backOnI2C : FAULT_WORDS.unpluggedFromI2C;
	}

	#stateOf(chip: Chip): ChipState {
		const { power, connected } = chip;
		if (power !== "standby") this.#brownedOut.delete(chip);
		const state = { power, connected, ...chip.outputs() };
		if (!connected) return { ...state, fault: { name: "unplugged", words: this.#wordsOnPlug(chip) } };
		return this.#brownedOut.has(chip)
			? { ...state, fault: { name: "brown-out", words: FAULT_WORDS.brownOut } }
			: state;
	}

	#take(action: Action): void {
		const { chips, controls = [] } = this.#scene;
		if ("control" in action) {
			const control = controls[action.control];
			if ("pin" in control) this.#simulator.drive(control.pin, action.value ? 0 : 1);
			else control.onChange(action.value);
			return;
		}
		const chip = chips[action.chip];
		if ("connected" in action) chip.connected = action.connected;
		else {
			chip.powerLoss();
			this.#brownedOut.add(chip);
		}
		const words = "connected" in action ? this.#wordsOnPlug(chip) : FAULT_WORDS.brownOut;
		this.#bus.add({ words: `${this.#simulator.nameOf(chip)}: ${words}`, count: 1, time: this.#time, kind: "note" });
		this.#isStale = true;
	}
}
