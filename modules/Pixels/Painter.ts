import type { Curve } from "embedded:peripheral/LED/core/curve";
import type { default as Drawing, Exempt } from "embedded:peripheral/LED/core/Drawing";
import type Output from "embedded:peripheral/LED/core/Output";
import { gridOf, type Grid } from "embedded:peripheral/LED/Pixels/cells";
import type KeptSettings from "embedded:peripheral/LED/Pixels/KeptSettings";
import { Balance, Channel, Indicator, packLayout, type Layout, type Span } from "embedded:peripheral/LED/Pixels/layout";
import { paintLevels } from "embedded:peripheral/LED/Pixels/loops";
import type { Surface } from "embedded:peripheral/LED/Pixels/Surface";

const EVEN = Object.freeze([1, 1, 1]);

/** A driver's drawing, and where its LEDs lie in the layout. */
interface Target extends Span {
	readonly drawing: Drawing;
	readonly length: number;
}

/**
 * Keeps the colours of a Pixels, and the span of LEDs that were drawn. It paints that span, which means turning its
 * colours into the drivers' levels, only when someone needs the levels.
 */
export default class Painter implements Surface {
	readonly layout: Layout;
	readonly colors: Int32Array;
	start = 0;
	end = 0;
	readonly #targets: readonly Target[];
	readonly #kept: KeptSettings;
	readonly #wiring: Int32Array;
	readonly #indicators: Int32Array;
	#indicatorCount = 0;
	readonly #whites?: Uint8Array;
	#balance: readonly number[] = EVEN;
	/** The balance in fixed point, or undefined if all three factors are 1. */
	#factors?: Int32Array;
	#grid?: Grid;
	#closed = false;

	constructor(layout: Layout, outputs: readonly Output[], kept: KeptSettings) {
		const { wiring, whites, spans } = packLayout(
			layout,
			outputs.map(output => output.chip.shape),
		);
		this.layout = layout;
		this.colors = new Int32Array(layout.length);
		this.#targets = outputs.map(({ drawing, chip }, i) => ({ ...spans[i], drawing, length: chip.shape.length }));
		this.#kept = kept;
		this.#wiring = wiring;
		this.#whites = whites;
		this.#indicators = new Int32Array(layout.length).fill(Indicator.NONE);
	}

	markDrawn(start: number, end: number): void {
		if (this.end) {
			// A span is waiting to be painted already, so it only widens.
			if (start >= end) return;
			if (start < this.start) this.start = start;
			if (end > this.end) this.end = end;
			return;
		}

		this.catchUp();
		if (start >= end) return;
		for (let driver = 0, targets = this.#targets; driver < targets.length; driver++) {
			// Another Pixels on the same driver drew first, so it paints first.
			const { drawing } = targets[driver];
			drawing.painter?.paint();
			drawing.painter = this;
		}
		this.start = start;
		this.end = end;
	}

	/** Turns the drawn colours into levels. */
	paint(): void {
		this.#paintSpan(this.start, this.end);
		this.end = 0;
	}

	/**
	 * Gives each driver that has been reset the settings, trims and indicators that it lost. No driver needs this while
	 * a span waits to be painted, because a reset paints the span first.
	 */
	catchUp(): void {
		if (this.#closed) this.checkOpen();
		for (let driver = 0, count = this.#targets.length; driver < count; driver++) {
			if (this.#kept.wasReset(driver)) this.#restoreAfterReset(driver);
		}
	}

	get curve(): Curve {
		return this.#targets[0].drawing.curve;
	}

	get grid(): Grid {
		this.#grid ??= gridOf(this.layout);
		return this.#grid;
	}

	get balance(): readonly number[] {
		return [...this.#balance];
	}

	set balance(balance: readonly number[]) {
		this.#balance = Array.from(balance);
		// Rounded up, so that a level that comes to exactly a half still rounds up.
		this.#factors = this.#balance.every(factor => factor === 1)
			? undefined
			: Int32Array.from(balance, factor => Math.ceil(factor * (1 << Balance.BITS)));
		this.markDrawn(0, this.colors.length);
	}

	/**
	 * Makes room for indicators, so that setting the first one allocates nothing. Any indicators that an earlier Pixels
	 * left on this layout's channels stop being exempt from the brightness.
	 */
	claimChannels(): void {
		for (const { drawing } of this.#targets) drawing.exempt ??= noneExempt(drawing.picture.length);
		if (this.#targets.some(({ drawing }) => drawing.exempt!.blocks))
			this.#wiring.forEach((_, index) => this.#setExempt(index, false));
	}

	/** Sets or clears an indicator. Its LED is painted at once and alone, so that the drawn span does not widen. */
	setIndicator(index: number, color?: number): void {
		const on = color !== undefined;
		this.catchUp();
		const wasOn = this.#indicators[index] !== Indicator.NONE;
		if (on !== wasOn) this.#indicatorCount += on ? 1 : -1;
		this.#indicators[index] = on ? color & 0xffffff : Indicator.NONE;
		this.#paintIndicator(index, on);
	}

	/** For each driver, the levels of all white by the present balance. */
	whiteLevels(): Uint8Array[] {
		const colors = new Int32Array(this.colors.length).fill(0xffffff);
		return this.#targets.map(({ length, start, end }, driver) => {
			const levels = new Uint8Array(length);
			paintLevels(levels, colors, this.#wiring, driver, start, end, this.#whites, this.#factors);
			return levels;
		});
	}

	close(): void {
		if (this.end) this.paint();
		this.#closed = true;
	}

	checkOpen(): void {
		if (this.#closed) throw new Error("Pixels is closed");
	}

	#paintSpan(from: number, to: number): void {
		for (let driver = 0, targets = this.#targets; driver < targets.length; driver++) {
			const { drawing, start, end } = targets[driver];
			drawing.painter = undefined;
			if (from < end && to > start) {
				drawing.changed |= paintLevels(
					drawing.levels,
					this.colors,
					this.#wiring,
					driver,
					from > start ? from : start,
					to < end ? to : end,
					this.#whites,
					this.#factors,
					this.#indicatorCount ? this.#indicators : undefined,
				);
			}
		}
	}

	#paintIndicator(index: number, on: boolean): void {
		for (let driver = 0; driver < this.#targets.length; driver++) this.#targets[driver].drawing.painter?.paint();
		this.#setExempt(index, on);
		this.#paintSpan(index, index + 1);
	}

	#restoreAfterReset(driver: number): void {
		this.#kept.restoreAfterReset(driver);
		for (let index = 0; this.#indicatorCount && index < this.#indicators.length; index++) {
			if (this.#indicators[index] === Indicator.NONE) continue;
			const isOnDriver = ((this.#wiring[index] >> 24) & 255) === driver;
			if (isOnDriver) this.#paintIndicator(index, true);
		}
	}

	/** Makes the channels of one LED exempt from the brightness, or subject to it again. */
	#setExempt(index: number, on: boolean): void {
		const wires = this.#wiring[index];
		const { drawing } = this.#targets[(wires >> 24) & 255];
		const exempt = drawing.exempt!;
		const byte = on ? 255 : 0;
		// The three low bytes of `wires` are the blue, green and red channels. The fourth turn is for white.
		for (let shift = 0; shift < 32; shift += 8) {
			const channel = shift < 24 ? (wires >> shift) & 255 : (this.#whites?.[index] ?? Channel.NONE);
			if (channel < Channel.SINGLE && exempt.channels[channel] !== byte) {
				exempt.channels[channel] = byte;
				exempt.blocks |= 1 << (channel >> 3);
				drawing.changed |= 1 << (channel >> 3);
			}
		}
	}
}

function noneExempt(words: number): Exempt {
	const mask = new Int32Array(words);
	return { mask, channels: new Uint8Array(mask.buffer), blocks: 0, scratch: new Int32Array(words) };
}
