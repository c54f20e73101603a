import type { Chip, Shape } from "./Chip";
import { gammaOf, type Curve } from "./curve";
import Frame from "./Frame";
import type { Drawing, Port } from "./Port";
import { checkSettings, initialOf, ON, SLEEP, STANDBY, type Initial, type Power, type Settings } from "./settings";
import type { BusOptions } from "./wiring";

/**
 * Keeps a chip in line with its frame, its settings and its power state. What the chip is owed stays noted until the
 * writes have returned, and after any error it is owed everything.
 */
export default class Output<S extends Settings = Settings, C extends Chip<S> = Chip<S>> implements Port {
	readonly #chip: C;
	readonly #frame: Frame;
	#power: Power = ON;
	#closed = false;
	/** Owed by the constructor and by `reset()`. */
	#needsReset: boolean;
	#needsBlank = true;
	/** Nothing that the chip holds can be trusted. */
	#needsAll = true;
	/** Its power state has changed, or since an error is unknown. The next write takes all the steps of `#changePower`. */
	#needsPower = true;
	/** What cannot be ruled out. */
	#mayBeAsleep = true;
	#mayBeLit = true;
	#inherited = false;
	/** The constructor's settings, for `reset`. */
	readonly #initial: Initial;

	/** `open` checks the chip's own options and opens its IO. */
	constructor(options: BusOptions & S, open: () => C) {
		this.#initial = initialOf(options ?? {});
		const chip = open();
		this.#needsReset = !!chip.shape.resetsAtStart;
		try {
			this.#chip = chip;
			this.#frame = new Frame(chip.shape.length, chip.shape.groupSize);
			this.#clear();
			if (options.keepLit && this.#power === ON)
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

	get shape(): Shape {
		return this.#chip.shape;
	}

	get drawing(): Drawing {
		return this.#frame;
	}

	get power(): Power {
		return this.#power;
	}

	/** Whether the chip still shows what an earlier program left, and must not be written before an update. */
	get inherited(): boolean {
		return this.#inherited;
	}

	get configuration(): Required<Settings> {
		const { brightness, curve, roundUp } = this.frame;
		return { brightness, gamma: gammaOf(curve), roundUp, power: this.#power, ...this.#chip.configuration };
	}

	configure(settings: S): void {
		this.checkOpen();
		const curve = checkSettings(settings), power = this.#power, chipChanged = this.#chip.configure?.(settings);
		if (chipChanged)
			takeWeights(this.#frame, this.#chip);
		this.adopt(settings, curve);
		if (this.#power !== power)
			this.update();
		else if ((chipChanged || this.#needsPower) && !this.#inherited)	// after an error, this may be the retry
			this.#write();
	}

	adopt({ brightness, roundUp, power }: Settings, curve?: Curve): void {
		const frame = this.#frame;
		if (brightness !== undefined)
			frame.brightness = brightness;
		if (roundUp !== undefined)
			frame.roundUp = roundUp;
		if (curve)
			frame.curve = curve;
		if (power !== undefined && power !== this.#power) {
			this.#power = power;
			this.#needsPower = true;
		}
	}

	get pending(): boolean {
		return this.#needsPower || this.#power === ON && this.#frame.pending;
	}

	get inDoubt(): boolean {
		return this.#needsAll && this.#mayBeLit;
	}

	plan(share: number): number {
		this.#frame.share = share;
		return this.plannedCurrent;
	}

	get plannedCurrent(): number {
		return this.#closed ? 0 : this.#frame.plannedLoad * this.#chip.unitCurrent;
	}

	get heldCurrent(): number {
		return this.#mayBeLit ? this.#frame.heldLoad * this.#chip.unitCurrent : 0;
	}

	get peakCurrent(): number {
		// Part-way, each channel has its old duty or its new one. With a new duty under an old enable bit, anything may show.
		if (this.#mayBeLit && this.#frame.switched)
			return Infinity;
		return this.pending ? this.heldCurrent + this.plannedCurrent : this.heldCurrent;
	}

	lower(): void {
		if (!this.#mayBeLit || !this.pending)
			return;
		if (this.#power === ON)
			this.#frame.commitFalls();
		this.#write();
	}

	update(): void {
		if (this.#power === ON && this.#frame.commit() || this.#needsPower)
			this.#write();
	}

	distrust(): void {
		this.#needsAll = true;
		this.#needsPower = true;
	}

	restore(): void {
		this.checkOpen();
		this.distrust();
		if (this.#power === ON)
			this.#frame.commit();
		this.#writeWithPower(true);
	}

	reset(): void {
		this.checkOpen();
		this.#chip.resetSettings?.();
		this.#clear();
		this.#needsReset = true;
		this.#needsBlank = true;
		this.restore();
	}

	/** Lets `question` use the chip, once that is up to date. */
	ask<T>(question: (chip: C, frame: Frame) => T): T {
		if (!this.#inherited)
			this.#write();
		try {
			return question(this.#chip, this.#frame);
		}
		catch (error) {
			this.distrust();
			throw error;
		}
	}

	close(keepLit?: boolean): void {
		if (this.#closed)
			return;
		this.#closed = true;
		this.distrust();
		try {
			if (!keepLit)
				this.#darkenForGood();
		}
		catch { /* a dead bus must not keep the IO open */ }
		this.#chip.bus.close();
	}

	checkOpen(): void {
		if (this.#closed)
			throw new Error(`${this.#chip.bus.name} is closed`);
	}

	#clear(): void {
		const { length, columns = 16 } = this.#chip.shape, frame = this.#frame;
		frame.clear();
		for (let column = columns; column < 16; column++) {
			for (let channel = column; channel < length; channel += 16)
				frame.setEnabled(channel, false);
		}
		this.adopt(this.#initial, this.#initial.curve);
		takeWeights(frame, this.#chip);
		frame.commit();
	}

	#inherit(): void {
		const chip = this.#chip;
		chip.bus.shutdown?.write(1);
		chip.wake?.(true);
		chip.probe();
		this.#frame.markUnknown();
		this.#needsReset = false;
		this.#needsBlank = false;
		this.#mayBeAsleep = false;
		this.#inherited = true;
	}

	/** Sends what the chip is owed. A sleeping one gets it when it wakes. */
	#write(): void {
		if (this.#needsPower)
			return this.#writeWithPower(this.#mayBeAsleep);
		if (this.#power === SLEEP)
			return;
		try {
			this.#chip.show(this.#frame);
		}
		catch (error) {
			this.#frame.markPartlySent();
			this.distrust();
			throw error;
		}
		this.#frame.markSent();
	}

	#writeWithPower(wake: boolean): void {
		this.checkOpen();
		const wasLit = this.#mayBeLit;
		this.#inherited = false;
		try {
			this.#changePower(wake);
			this.#needsPower = false;
		}
		catch (error) {
			// A dark chip lights only after its whole frame has arrived, so that frame is the most that it can show.
			if (wasLit)
				this.#frame.markPartlySent();
			else
				this.#frame.markSent();
			this.distrust();
			throw error;
		}
		finally {
			if (this.#power === SLEEP)
				this.#lowerShutdown();
		}
		if (this.#power !== SLEEP) {
			this.#frame.markSent();
			this.#needsAll = false;
		}
	}

	#changePower(wake: boolean): void {
		const chip = this.#chip, frame = this.#frame;
		chip.bus.shutdown?.write(1);
		if (this.#needsReset)
			chip.reset();
		this.#needsReset = false;
		chip.wake?.(wake);
		if (this.#needsBlank || this.#needsAll && this.#power !== SLEEP) {
			chip.startOver?.();
			frame.markAllChanged();
		}
		if (this.#power === ON) {
			if (this.#needsBlank)
				chip.blank?.();
			this.#mayBeLit = true;
			chip.run(frame);
		}
		else {
			chip.standby(frame);
			this.#mayBeLit = false;
		}
		this.#needsBlank = false;
		this.#mayBeAsleep = this.#power === SLEEP;
		if (this.#power === STANDBY)
			chip.show(frame);
		else if (this.#power === SLEEP && !chip.bus.shutdown)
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
			this.#mayBeLit = false;
			// With software sleep, SDB stays high: a released pin is pulled up, and that edge would wake the chip.
			if (chip.sleep)
				return chip.sleep();
		}
		catch { /* SDB may still darken it */ }
		chip.bus.shutdown?.write(0);
	}
}

function takeWeights<S>(frame: Frame, chip: Chip<S>): void {
	for (let group = 0, groups = chip.shape.length / chip.shape.groupSize; group < groups; group++)
		frame.setWeight(group, chip.weightOf(group));
}
