import type { Chip } from "./Chip";
import { gammaOf, type Curve } from "./curve";
import Drawing from "./Drawing";
import { mergePictures, sumLoad } from "./loops";
import { checkSettings, initialOf, ON, SLEEP, STANDBY, type Initial, type Power, type Settings } from "./settings";
import Shadow from "./Shadow";
import type { BusOptions } from "./wiring";

/** What must be sent to bring a chip up to date. Each value includes those before it. */
const enum Owed {
	/** Only the bytes that differ from what the chip holds. */
	CHANGES,
	/** Every setting and the whole picture. */
	EVERYTHING,
	/** Everything, after the chip has been darkened. */
	BLANK_FIRST,
	/** Everything, after the chip has been reset and darkened. */
	RESET_FIRST,
}

/**
 * Keeps a chip in line with its drawing, its settings and its power state. What the chip is owed stays noted until the
 * writes have returned, and after any error the chip is owed everything. Other classes only read the public fields.
 */
export default class Output<S extends Settings = Settings, C extends Chip<S> = Chip<S>> {
	readonly chip: C;
	readonly drawing: Drawing;
	readonly shadow: Shadow;
	closed = false;
	/** The power state that the app wants. */
	power: Power = ON;
	/** The power state that the chip is in, or undefined while that is unknown, as after an error. */
	#powerInForce?: Power;
	#owed: Owed;
	/** Whether the LEDs may be lit. It is false only when a successful write has darkened the chip. */
	mayBeLit = true;
	#mayBeAsleep = true;
	/**
	 * Whether the next write wakes the chip even if it ought to be awake. The request lasts for one try only, since
	 * waking takes milliseconds.
	 */
	#forcesWake = false;
	/** Whether the chip still shows what an earlier program left, and must not be written before an update. */
	inherited = false;
	/**
	 * The weights that go with the shadow's held picture: those of the last successful write, or after an error the
	 * highest that the chip may have.
	 */
	#heldWeights: Uint8Array;
	/** The constructor's settings, for `reset`. */
	readonly #initial: Initial;
	/**
	 * The settings that the driver itself has been given since its last reset. Each reset makes a new object, which is
	 * how a Pixels notices the reset.
	 */
	sinceReset?: Settings;

	/** `open` checks the chip's own options and opens its IO. */
	constructor(options: BusOptions & S, open: () => C) {
		this.#initial = initialOf(options ?? {});
		const chip = open();
		this.#owed = chip.shape.resetsAtStart ? Owed.RESET_FIRST : Owed.BLANK_FIRST;
		this.#heldWeights = chip.weights;
		try {
			this.chip = chip;
			this.drawing = new Drawing(chip.shape);
			this.shadow = new Shadow(chip.shape);
			this.#clear();
			if (options.keepLit && this.power === ON) this.#inherit();
			else this.update();
		} catch (error) {
			throw chip.bus.abandon(error);
		}
	}

	get configuration(): Required<Settings> {
		this.checkOpen();
		const { brightness, curve, roundUp } = this.drawing;
		return { brightness, gamma: gammaOf(curve), roundUp, power: this.power, ...this.chip.configuration };
	}

	/** Checks and takes settings, and writes those that act at once. `seamless` is passed on to the chip. */
	configure(settings: S, seamless?: boolean): void {
		this.checkOpen();
		const { power, sinceReset } = this;
		const curve = checkSettings(settings);

		this.raiseBound();
		const chipChanged = this.chip.configure?.(settings, seamless);
		if (chipChanged) this.drawing.markRevised();
		this.adopt(settings, curve);
		if (sinceReset) {
			sinceReset.brightness ??= settings.brightness;
			sinceReset.roundUp ??= settings.roundUp;
			sinceReset.gamma ??= settings.gamma;
		}

		if (this.power !== power) return this.update();
		if (this.inherited) return;
		// After an error the power in force is unknown, and an app may repeat its call in order to retry.
		if (chipChanged || this.#powerInForce !== power) this.write();
	}

	/** Takes checked settings, and leaves any writing to the next update. */
	adopt(settings: Settings, curve?: Curve): void {
		this.drawing.adopt(settings, curve);
		this.power = settings.power ?? this.power;
	}

	/** Whether an update has anything to do. */
	get pending(): boolean {
		return this.#powerInForce !== this.power || (this.power === ON && this.drawing.changed !== 0);
	}

	/** Whether the LEDs may be lit with an unknown picture, as after a failed write. */
	get inDoubt(): boolean {
		return this.#owed !== Owed.CHANGES && this.mayBeLit;
	}

	/** The current, in mA, that the chip takes to show a picture of duties. */
	currentOf(duties: Int32Array, weights = this.chip.weights): number {
		const { shape, unitCurrent } = this.chip;
		return sumLoad(duties, shape.length, shape.groupSize, weights) * unitCurrent;
	}

	/** The most mA that the chip takes while it is lit. */
	heldCurrent(): number {
		this.raiseBound();
		return this.currentOf(this.shadow.held, this.#heldWeights);
	}

	/** Shows the drawing. A current limit passes the `duties` that it has worked out already. */
	update(duties?: Int32Array): void {
		const { drawing, power } = this;
		drawing.painter?.paint();
		if (power === ON && drawing.changed) {
			this.prepare(duties);
			drawing.changed = 0;
		} else if (power === this.#powerInForce) return;
		this.write();
	}

	/**
	 * Puts the drawing's duties into the outgoing picture, and sends nothing. Any `duties` that are given are used
	 * instead, and must differ from the outgoing picture only in the drawing's changed blocks.
	 */
	prepare(duties?: Int32Array): void {
		const { drawing, shadow } = this;
		if (this.#owed !== Owed.CHANGES) this.raiseBound();
		if (duties) shadow.outgoing.set(duties);
		else drawing.plan(shadow.outgoing, drawing.changed, drawing.dimming);
		shadow.unsent |= drawing.changed;
		drawing.checkedBy = undefined;
	}

	/** Sends what the chip is owed. A sleeping chip is sent nothing until it wakes. */
	write(): void {
		const { power } = this;
		if (power !== this.#powerInForce) return this.#writeWithPower();
		if (power === SLEEP) return;

		// The state for a failed write is set first and undone on success, since on XS a `try` takes from the C heap.
		this.#owed = Owed.EVERYTHING;
		this.#powerInForce = undefined;
		this.chip.show(this.shadow, this.drawing);
		this.#owed = Owed.CHANGES;
		this.#powerInForce = power;
		this.#markSent();
	}

	/**
	 * After a failed write, any part of which may have arrived, raises the held picture and weights to the most that
	 * the chip may be showing. Call it before the outgoing picture or the chip's current changes again.
	 */
	raiseBound(): void {
		if (!this.inDoubt) return;
		const { held, outgoing } = this.shadow;
		const { shape, weights } = this.chip;
		mergePictures(held, held, outgoing, shape.length, true);

		if (this.#heldWeights === weights) return;
		const higher = new Uint8Array(weights);
		for (let i = 0; i < higher.length; i++) higher[i] = Math.max(higher[i], this.#heldWeights[i] ?? 0);
		this.#heldWeights = higher;
	}

	/**
	 * Makes the next write send everything. With `forcesWake`, that write first wakes the chip, in case the chip has
	 * fallen asleep unseen.
	 */
	distrust(forcesWake = false): void {
		if (this.#owed === Owed.CHANGES) this.#owed = Owed.EVERYTHING;
		this.#powerInForce = undefined;
		this.#forcesWake = forcesWake;
	}

	restore(): void {
		this.checkOpen();
		this.distrust(true);
		this.update();
	}

	reset(): void {
		this.checkOpen();
		this.#clear();
		this.chip.resetSettings?.();
		this.sinceReset = { brightness: undefined, roundUp: undefined, gamma: undefined };
		this.#owed = Owed.RESET_FIRST;
		this.restore();
	}

	close(keepLit?: boolean): void {
		if (this.closed) return;
		this.closed = true;
		this.distrust();
		try {
			if (!keepLit) this.#darkenForGood();
		} catch {
			/* a dead bus must not keep the IO open */
		}
		this.chip.bus.close();
	}

	checkOpen(): void {
		if (this.closed) throw new Error(`${this.chip.bus.name} is closed`);
	}

	#clear(): void {
		this.drawing.clear();
		this.adopt(this.#initial, this.#initial.curve);
		this.prepare();
		this.drawing.changed = 0;
	}

	/** For `keepLit`: takes over a chip without changing what it shows. */
	#inherit(): void {
		const { chip } = this;
		chip.bus.shutdown?.write(1);
		chip.wake?.(true);
		chip.probe();
		this.shadow.held.fill(-1); // the chip may be showing anything
		this.#owed = Owed.EVERYTHING;
		this.#mayBeAsleep = false;
		this.inherited = true;
	}

	#markSent(): void {
		this.shadow.markSent();
		this.#heldWeights = this.chip.weights;
	}

	#writeWithPower(): void {
		this.checkOpen();
		const wasLit = this.mayBeLit;
		this.inherited = false;
		this.raiseBound();
		try {
			this.#changePower();
			this.#powerInForce = this.power;
		} catch (error) {
			// A dark chip lights only after its whole frame has arrived, so that frame is the most that it can show.
			if (!wasLit) this.#markSent();
			this.distrust();
			throw error;
		} finally {
			if (this.power === SLEEP) this.#lowerShutdown();
		}
		if (this.power !== SLEEP) {
			this.#markSent();
			this.#owed = Owed.CHANGES;
		}
	}

	/**
	 * A chip that goes to sleep is sent its frame when it wakes, so it starts over now only at start-up or in a reset.
	 */
	#mustStartOver(): boolean {
		return this.power === SLEEP ? this.#owed >= Owed.BLANK_FIRST : this.#owed !== Owed.CHANGES;
	}

	#changePower(): void {
		const { chip, shadow, power } = this;
		chip.bus.shutdown?.write(1);
		if (this.#owed === Owed.RESET_FIRST) {
			chip.reset();
			this.#owed = Owed.BLANK_FIRST;
		}
		chip.wake?.(this.#mayBeAsleep || this.#forcesWake);
		this.#forcesWake = false;

		if (this.#mustStartOver()) {
			chip.startOver?.();
			shadow.markAllChanged();
		}

		if (power === ON) {
			if (this.#owed === Owed.BLANK_FIRST) chip.blank?.();
			this.mayBeLit = true;
			chip.run(shadow, this.drawing);
		} else {
			chip.standby(shadow);
			this.mayBeLit = false;
		}

		// Either branch above has settled any blank that was owed.
		if (this.#owed >= Owed.BLANK_FIRST) this.#owed = Owed.EVERYTHING;
		this.#mayBeAsleep = power === SLEEP;
		if (power === STANDBY) chip.show(shadow, this.drawing);
		else if (power === SLEEP && !chip.bus.shutdown) chip.sleep?.();
	}

	/**
	 * Pulls the shutdown pin (SDB) low, which darkens the chip even after a bus error. The chip then counts as asleep,
	 * since raising the pin for a retry would light the LEDs.
	 */
	#lowerShutdown(): void {
		const pin = this.chip.bus.shutdown;
		if (!pin) return;
		pin.write(0);
		this.#mayBeAsleep = true;
		this.#powerInForce = SLEEP;
	}

	/**
	 * Darkens the chip for `close()`. Even a sleeping chip is put to sleep, since traffic for another chip may have
	 * woken it.
	 */
	#darkenForGood(): void {
		const { chip } = this;
		chip.bus.shutdown?.write(1);
		try {
			chip.wake?.(true);
			chip.standby();
			this.mayBeLit = false;
			// With software sleep, SDB stays high: a released pin is pulled up, and that edge would wake the chip.
			if (chip.sleep) return chip.sleep();
		} catch {
			/* the shutdown pin may still darken the chip */
		}
		chip.bus.shutdown?.write(0);
	}
}
