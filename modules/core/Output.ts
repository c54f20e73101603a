import type { Chip } from "./Chip";
import { gammaOf, type Curve } from "./curve";
import Frame from "./Frame";
import { sumLoad } from "./loops";
import { checkSettings, initialOf, ON, SLEEP, STANDBY, type Initial, type Power, type Settings } from "./settings";
import type { BusOptions } from "./wiring";

/**
 * Keeps a chip in line with its frame, its settings and its power state. What the chip is owed stays noted until the
 * writes have returned, and after any error it is owed everything. Only it changes its fields, except where one says so.
 */
export default class Output<S extends Settings = Settings, C extends Chip<S> = Chip<S>> {
	readonly #chip: C;
	readonly #frame: Frame;
	power: Power = ON;
	closed = false;
	/** Owed by the constructor and by `reset()`. */
	#needsReset: boolean;
	#needsBlank = true;
	/** Nothing that the chip holds can be trusted. */
	#needsAll = true;
	/** Its power state has changed, or since an error is unknown. The next write takes all the steps of `#changePower`. */
	#needsPower = true;
	/** For one try only, since waking takes milliseconds. */
	#needsWake = false;
	/** What cannot be ruled out. */
	#mayBeAsleep = true;
	mayBeLit = true;
	/** Whether the chip still shows what an earlier program left, and must not be written before an update. */
	inherited = false;
	/** The chip's weights at the last write that returned. A planner raises them, and the held picture, after one that did not. */
	heldWeights: Uint8Array;
	/** The constructor's settings, for `reset`. */
	readonly #initial: Initial;

	/** `open` checks the chip's own options and opens its IO. */
	constructor(options: BusOptions & S, open: () => C) {
		this.#initial = initialOf(options ?? {});
		const chip = open();
		this.#needsReset = !!chip.shape.resetsAtStart;
		this.heldWeights = chip.weights;
		try {
			this.#chip = chip;
			this.#frame = new Frame(chip.shape);
			this.#clear();
			if (options.keepLit && this.power === ON)
				this.#inherit();
			else
				this.update();
		}
		catch (error) {
			throw chip.bus.abandon(error);
		}
	}

	get chip(): C {
		this.checkOpen();
		return this.#chip;
	}

	get frame(): Frame {
		this.checkOpen();
		return this.#frame;
	}

	get configuration(): Required<Settings> {
		const { brightness, curve, roundUp } = this.frame;
		return { brightness, gamma: gammaOf(curve), roundUp, power: this.power, ...this.#chip.configuration };
	}

	configure(settings: S): void {
		const { frame, power } = this, curve = checkSettings(settings);
		frame.planner?.beforeChange();
		const chipChanged = this.#chip.configure?.(settings);
		if (chipChanged)
			frame.markRevised();
		this.adopt(settings, curve);
		frame.planner?.onConfigured(settings);
		if (this.power !== power)
			this.update();
		else if ((chipChanged || this.#needsPower) && !this.inherited)	// after an error, this may be the retry
			this.write();
	}

	/** Takes checked settings, and leaves any writing to the next update. */
	adopt(settings: Settings, curve?: Curve): void {
		const { power = this.power } = settings;
		this.#frame.adopt(settings, curve);
		this.#needsPower ||= power !== this.power;
		this.power = power;
	}

	/** Whether an update has anything to do. */
	get pending(): boolean {
		return this.#needsPower || this.power === ON && this.#frame.pending !== 0;
	}

	/** Whether an error has left it unknown what the LEDs show. */
	get inDoubt(): boolean {
		return this.#needsAll && this.mayBeLit;
	}

	/** In mA. */
	currentOf(picture: Int32Array, weights = this.#chip.weights): number {
		const { shape, unitCurrent } = this.#chip;
		return sumLoad(picture, shape.length, shape.groupSize, weights) * unitCurrent;
	}

	update(): void {
		if (this.power === ON && this.#frame.commit() || this.#needsPower)
			this.write();
	}

	/** Sends what the chip is owed. A sleeping one gets it when it wakes. */
	write(): void {
		if (this.#needsPower)
			return this.#writeWithPower();
		if (this.power === SLEEP)
			return;
		// Noted first and cleared after, since on XS a `try` takes from the C heap.
		this.#needsAll = true;
		this.#needsPower = true;
		this.#chip.show(this.#frame);
		this.#needsAll = false;
		this.#needsPower = false;
		this.#markSent();
	}

	/** The next write sends everything, and with `wake`, first knocks in case the chip has fallen asleep unseen. */
	distrust(wake = false): void {
		this.#needsAll = true;
		this.#needsPower = true;
		this.#needsWake = wake;
	}

	restore(): void {
		this.checkOpen();
		this.distrust(true);
		this.update();
	}

	reset(): void {
		this.checkOpen();
		this.#clear();
		this.#chip.resetSettings?.();
		this.#needsReset = true;
		this.#needsBlank = true;
		this.restore();
	}

	close(keepLit?: boolean): void {
		if (this.closed)
			return;
		this.closed = true;
		this.distrust();
		try {
			if (!keepLit)
				this.#darkenForGood();
		}
		catch { /* a dead bus must not keep the IO open */ }
		this.#chip.bus.close();
	}

	checkOpen(): void {
		if (this.closed)
			throw new Error(`${this.#chip.bus.name} is closed`);
	}

	#clear(): void {
		this.#frame.clear();
		this.adopt(this.#initial, this.#initial.curve);
		this.#frame.commit();
	}

	#inherit(): void {
		const chip = this.#chip;
		chip.bus.shutdown?.write(1);
		chip.wake?.(true);
		chip.probe();
		this.#needsReset = false;
		this.#needsBlank = false;
		this.#mayBeAsleep = false;
		this.inherited = true;
	}

	#markSent(): void {
		this.#frame.markSent();
		this.heldWeights = this.#chip.weights;
	}

	#writeWithPower(): void {
		this.checkOpen();
		const wasLit = this.mayBeLit;
		this.inherited = false;
		try {
			this.#changePower();
			this.#needsPower = false;
		}
		catch (error) {
			// A dark chip lights only after its whole frame has arrived, so that frame is the most that it can show.
			if (!wasLit)
				this.#markSent();
			this.distrust();
			throw error;
		}
		finally {
			if (this.power === SLEEP)
				this.#lowerShutdown();
		}
		if (this.power !== SLEEP) {
			this.#markSent();
			this.#needsAll = false;
		}
	}

	#changePower(): void {
		const chip = this.#chip, frame = this.#frame;
		chip.bus.shutdown?.write(1);
		if (this.#needsReset)
			chip.reset();
		this.#needsReset = false;
		chip.wake?.(this.#mayBeAsleep || this.#needsWake);
		this.#needsWake = false;
		if (this.#needsBlank || this.#needsAll && this.power !== SLEEP) {
			chip.startOver?.();
			frame.markAllChanged();
		}
		if (this.power === ON) {
			if (this.#needsBlank)
				chip.blank?.();
			this.mayBeLit = true;
			chip.run(frame);
		}
		else {
			chip.standby(frame);
			this.mayBeLit = false;
		}
		this.#needsBlank = false;
		this.#mayBeAsleep = this.power === SLEEP;
		if (this.power === STANDBY)
			chip.show(frame);
		else if (this.power === SLEEP && !chip.bus.shutdown)
			chip.sleep?.();
	}

	/** SDB darkens the chip even after a bus error. Raising it to try again would light it. */
	#lowerShutdown(): void {
		const pin = this.#chip.bus.shutdown;
		if (!pin)
			return;
		pin.write(0);
		this.#mayBeAsleep = true;
		this.#needsPower = false;
	}

	/** Even a sleeping chip is put to sleep, since traffic for another may have woken it. */
	#darkenForGood(): void {
		const chip = this.#chip;
		chip.bus.shutdown?.write(1);
		try {
			chip.wake?.(true);
			chip.standby();
			this.mayBeLit = false;
			// With software sleep, SDB stays high: a released pin is pulled up, and that edge would wake the chip.
			if (chip.sleep)
				return chip.sleep();
		}
		catch { /* SDB may still darken it */ }
		chip.bus.shutdown?.write(0);
	}
}
