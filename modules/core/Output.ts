import type { Chip } from "./Chip";
import { gammaOf, type Curve } from "./curve";
import Drawing from "./Drawing";
import { mergePictures, sumLoad } from "./loops";
import { checkSettings, initialOf, ON, SLEEP, STANDBY, type Initial, type Power, type Settings } from "./settings";
import Shadow from "./Shadow";
import type { BusOptions } from "./wiring";

/** What a chip is owed. Each includes those before it. */
const enum Owed {
	CHANGES,
	EVERYTHING,
	BLANK_FIRST,
	RESET_FIRST,
}

/**
 * Keeps a chip in line with its drawing, its settings and its power state. What the chip is owed stays noted until the
 * writes have returned, and after any error it is owed everything. Only it changes its fields.
 */
export default class Output<S extends Settings = Settings, C extends Chip<S> = Chip<S>> {
	readonly chip: C;
	readonly drawing: Drawing;
	readonly shadow: Shadow;
	closed = false;
	/** The state that the app wants, and the one that the chip is known to be in. */
	power: Power = ON;
	#powerInForce?: Power;
	#owed: Owed;
	/** False only where the writes that have returned prove otherwise. */
	mayBeLit = true;
	#mayBeAsleep = true;
	/** Whether to wake a chip that ought to be awake. It lasts for one try only, since waking takes milliseconds. */
	#knocks = false;
	/** Whether the chip still shows what an earlier program left, and must not be written before an update. */
	inherited = false;
	/**
	 * Go with the shadow's held picture: the chip's weights at the last write that returned, or the most that it may
	 * have.
	 */
	#heldWeights: Uint8Array;
	/** The constructor's settings, for `reset`. */
	readonly #initial: Initial;
	/**
	 * What the driver itself has been given since its last reset. Each reset makes a new one, by which a Pixels notices
	 * it.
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

	configure(settings: S): void {
		this.checkOpen();
		const { power, sinceReset } = this;
		const curve = checkSettings(settings);
		this.raiseBound();
		const chipChanged = this.chip.configure?.(settings);
		if (chipChanged) this.drawing.markRevised();
		this.adopt(settings, curve);
		if (sinceReset) {
			sinceReset.brightness ??= settings.brightness;
			sinceReset.roundUp ??= settings.roundUp;
			sinceReset.gamma ??= settings.gamma;
		}
		if (this.power !== power) this.update();
		else if ((chipChanged || this.#powerInForce !== power) && !this.inherited)
			// after an error, this may be the retry
			this.write();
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

	/** Whether an error has left it unknown what the LEDs show. */
	get inDoubt(): boolean {
		return this.#owed !== Owed.CHANGES && this.mayBeLit;
	}

	/** In mA. */
	currentOf(duties: Int32Array, weights = this.chip.weights): number {
		const { shape, unitCurrent } = this.chip;
		return sumLoad(duties, shape.length, shape.groupSize, weights) * unitCurrent;
	}

	/** The most mA that the chip takes while it is lit. */
	heldCurrent(): number {
		this.raiseBound();
		return this.currentOf(this.shadow.held, this.#heldWeights);
	}

	/** Shows the drawing. A limit gives the `duties` that it has worked out already. */
	update(duties?: Int32Array): void {
		const { drawing, power } = this;
		drawing.painter?.paint();
		if (power === ON && drawing.changed) {
			this.stage(duties);
			drawing.changed = 0;
		} else if (power === this.#powerInForce) return;
		this.write();
	}

	/** Makes the drawing's duties the outgoing picture, or others that differ from them only in the changed blocks. */
	stage(duties?: Int32Array): void {
		const { drawing, shadow } = this;
		if (this.#owed) this.raiseBound();
		if (duties) shadow.outgoing.set(duties);
		else drawing.plan(shadow.outgoing, drawing.changed, drawing.share);
		shadow.unsent |= drawing.changed;
		drawing.checkedBy = undefined;
	}

	/** Sends what the chip is owed. A sleeping one gets it when it wakes. */
	write(): void {
		const { power } = this;
		if (power !== this.#powerInForce) return this.#writeWithPower();
		if (power === SLEEP) return;
		// Noted first and cleared after, since on XS a `try` takes from the C heap.
		this.#owed = Owed.EVERYTHING;
		this.#powerInForce = undefined;
		this.chip.show(this.shadow, this.drawing);
		this.#owed = Owed.CHANGES;
		this.#powerInForce = power;
		this.#markSent();
	}

	/**
	 * Any part of a failed write may have arrived. So before the picture or the current changes again, what is held
	 * takes that in.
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

	/** The next write sends everything, and with `knocks`, first wakes the chip in case it has fallen asleep unseen. */
	distrust(knocks = false): void {
		this.#owed ||= Owed.EVERYTHING;
		this.#powerInForce = undefined;
		this.#knocks = knocks;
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
		this.stage();
		this.drawing.changed = 0;
	}

	#inherit(): void {
		const { chip } = this;
		chip.bus.shutdown?.write(1);
		chip.wake?.(true);
		chip.probe();
		this.shadow.held.fill(-1); // it may be showing anything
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

	#changePower(): void {
		const { chip, shadow, power } = this;
		chip.bus.shutdown?.write(1);
		if (this.#owed === Owed.RESET_FIRST) {
			chip.reset();
			this.#owed = Owed.BLANK_FIRST;
		}
		chip.wake?.(this.#mayBeAsleep || this.#knocks);
		this.#knocks = false;
		if (this.#owed > (power === SLEEP ? Owed.EVERYTHING : Owed.CHANGES)) {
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
		this.#owed &&= Owed.EVERYTHING;
		this.#mayBeAsleep = power === SLEEP;
		if (power === STANDBY) chip.show(shadow, this.drawing);
		else if (power === SLEEP && !chip.bus.shutdown) chip.sleep?.();
	}

	/** SDB darkens the chip even after a bus error. Raising it to try again would light it. */
	#lowerShutdown(): void {
		const pin = this.chip.bus.shutdown;
		if (!pin) return;
		pin.write(0);
		this.#mayBeAsleep = true;
		this.#powerInForce = SLEEP;
	}

	/** Even a sleeping chip is put to sleep, since traffic for another may have woken it. */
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
			/* SDB may still darken it */
		}
		chip.bus.shutdown?.write(0);
	}
}
