import type { Curve } from "embedded:peripheral/LED/core/curve";
import type Given from "embedded:peripheral/LED/Pixels/Given";
import { Balance, Channel, Indicator, packLayout, type Layout, type Span } from "embedded:peripheral/LED/Pixels/layout";
import { paintLevels } from "embedded:peripheral/LED/Pixels/loops";
import type Port from "embedded:peripheral/LED/Pixels/Port";
import type { Surface } from "embedded:peripheral/LED/Pixels/Surface";

const EVEN = Object.freeze([1, 1, 1]);

/** A driver with its LEDs, and how many of its resets have been made good. */
interface Target extends Span {
	readonly port: Port;
	resets: number;
}

/** Turns colours into the drivers' levels, by the layout. */
export default class Painter implements Surface {
	readonly layout: Layout;
	readonly colors: Int32Array;
	readonly #targets: readonly Target[];
	readonly #given: Given;
	readonly #wiring: Int32Array;
	readonly #indicators: Int32Array;
	#indicatorCount = 0;
	readonly #whites?: Uint8Array;
	#balance: readonly number[] = EVEN;
	/** The same in fixed point, unless it is even. */
	#factors?: Int32Array;
	#closed = false;

	constructor(layout: Layout, ports: readonly Port[], given: Given) {
		const { wiring, whites, spans } = packLayout(layout, ports.map(port => port.chip.shape));
		this.layout = layout;
		this.colors = new Int32Array(layout.length);
		this.#targets = ports.map((port, i) => ({ ...spans[i], port, resets: port.resets }));
		this.#given = given;
		this.#wiring = wiring;
		this.#whites = whites;
		this.#indicators = new Int32Array(layout.length).fill(Indicator.NONE);
	}

	get curve(): Curve {
		return this.#targets[0].port.frame.curve;
	}

	get balance(): readonly number[] {
		return [...this.#balance];
	}

	set balance(balance: readonly number[]) {
		this.#balance = Array.from(balance);
		// Rounded up, so that a level that comes to exactly a half still rounds up.
		this.#factors = this.#balance.every(factor => factor === 1) ? undefined : Int32Array.from(balance, factor => Math.ceil(factor * (1 << Balance.BITS)));
		this.paint(0, this.colors.length);
	}

	/** Takes its channels from the indicators of any earlier Pixels. */
	claimChannels(): void {
		if (this.#targets.some(({ port }) => port.duties.hasUndimmed))
			this.#wiring.forEach((_, index) => this.#setUndimmed(index, false));
	}

	setIndicator(index: number, color?: number): void {
		const on = color !== undefined;
		if (on !== (this.#indicators[index] !== Indicator.NONE))
			this.#indicatorCount += on ? 1 : -1;
		this.#indicators[index] = on ? color & 0xFFFFFF : Indicator.NONE;
		this.#setUndimmed(index, on);
		this.paint(index, index + 1);
	}

	/** For each driver, the levels of all white by the present balance. */
	whiteLevels(): Uint8Array[] {
		const colors = new Int32Array(this.colors.length).fill(0xFFFFFF);
		return this.#targets.map(({ port, start, end }, driver) => {
			const levels = new Uint8Array(port.chip.shape.length);
			paintLevels(levels, colors, this.#wiring, driver, start, end, this.#whites, this.#factors);
			return levels;
		});
	}

	close(): void {
		this.#closed = true;
	}

	checkOpen(): void {
		if (this.#closed)
			throw new Error("Pixels is closed");
	}

	paint(start: number, end: number): void {
		if (this.#closed)
			this.checkOpen();
		// One LED has one driver, and the others need not be asked.
		const first = end - start === 1 ? this.#wiring[start] >> 24 & 255 : 0, last = end - start === 1 ? first : this.#targets.length - 1;
		for (let driver = first; driver <= last; driver++) {
			const target = this.#targets[driver], frame = target.port.frame;
			if (target.resets !== target.port.resets)
				this.#makeGood(driver);
			frame.markDrawn(paintLevels(
				frame.levels, this.colors, this.#wiring, driver, start > target.start ? start : target.start, end < target.end ? end : target.end,
				this.#whites, this.#factors, this.#indicatorCount ? this.#indicators : undefined,
			));
		}
	}

	/** Whether a driver has been reset since the last `catchUp` or drawing. */
	wasReset(driver: number): boolean {
		return this.#targets[driver].resets !== this.#targets[driver].port.resets;
	}

	/** Gives each driver that has been reset what it lost. */
	catchUp(): void {
		for (let driver = 0; driver < this.#targets.length; driver++) {
			if (this.wasReset(driver))
				this.#makeGood(driver);
		}
	}

	#makeGood(driver: number): void {
		const target = this.#targets[driver];
		target.resets = target.port.resets;
		this.#given.giveAgain(driver);
		this.#indicators.forEach((color, index) => {
			if (color !== Indicator.NONE && (this.#wiring[index] >> 24 & 255) === driver)
				this.setIndicator(index, color);
		});
	}

	#setUndimmed(index: number, on: boolean): void {
		const wires = this.#wiring[index], { duties } = this.#targets[wires >> 24 & 255].port;
		for (let shift = 0; shift < 32; shift += 8) {
			const channel = shift < 24 ? wires >> shift & 255 : this.#whites?.[index] ?? Channel.NONE;
			if (channel < Channel.SINGLE)
				duties.setUndimmed(channel, on);
		}
	}
}
