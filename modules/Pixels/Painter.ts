import type { Curve } from "embedded:peripheral/LED/core/curve";
import type { Drawing, Port } from "embedded:peripheral/LED/core/Port";
import { Channel, packLayout, type Layout } from "embedded:peripheral/LED/Pixels/layout";
import type { Surface } from "embedded:peripheral/LED/Pixels/Surface";
import White from "embedded:peripheral/LED/Pixels/White";

const NO_INDICATOR = -1;
/** Leaves out the block that Channel.NONE would be in. */
const REAL_BLOCKS = 0xFFFFFF;

/** Turns colours into the drivers' levels, by the layout. */
export default class Painter implements Surface {
	readonly layout: Layout;
	readonly colors: Int32Array;
	readonly #wiring: Int32Array;
	readonly #drawings: readonly Drawing[];
	readonly #levels: readonly Uint8Array[];
	readonly #indicators: Int32Array;
	#indicatorCount = 0;
	/** These two are left out where they change nothing. */
	readonly #whites?: Uint8Array;
	#balance?: readonly number[];
	#closed = false;

	constructor(layout: Layout, ports: readonly Port[]) {
		const { wiring, whites } = packLayout(layout, ports);
		this.#wiring = wiring;
		this.#whites = whites;
		this.#drawings = ports.map(port => port.drawing);
		this.#levels = ports.map(port => port.drawing.levels);
		this.#indicators = new Int32Array(layout.length).fill(NO_INDICATOR);
		this.layout = layout;
		this.colors = new Int32Array(layout.length);
	}

	get curve(): Curve {
		return this.#drawings[0].curve;
	}

	get balance(): readonly number[] {
		return [...this.#balance ?? [1, 1, 1]];
	}

	set balance(balance: readonly number[]) {
		this.#balance = balance[0] === 1 && balance[1] === 1 && balance[2] === 1 ? undefined : Array.from(balance);
		this.paint(0, this.colors.length);
	}

	setIndicator(index: number, color?: number): void {
		const wires = this.#wiring[index], drawing = this.#drawings[wires >> 24 & 255], on = color !== undefined;
		if (on !== (this.#indicators[index] !== NO_INDICATOR)) {
			this.#indicatorCount += on ? 1 : -1;
			for (let shift = 0; shift < 32; shift += 8) {
				const channel = shift < 24 ? wires >> shift & 255 : this.#whites?.[index] ?? Channel.NONE;
				if (channel < Channel.SINGLE)
					drawing.setUndimmed(channel, on);
			}
		}
		this.#indicators[index] = on ? color & 0xFFFFFF : NO_INDICATOR;
		this.paint(index, index + 1);
	}

	/** All white, by the present balance: painted for a moment, and copied. */
	makeWhite(): White {
		const colors = this.colors.slice(), levels = this.#levels.map(each => each.slice()), indicatorCount = this.#indicatorCount;
		this.#levels.forEach(each => each.fill(0));
		this.#indicatorCount = 0;
		this.colors.fill(0xFFFFFF);
		this.paint(0, colors.length);
		const white = new White(this.#drawings, this.#levels.map(each => each.slice()));

		this.#levels.forEach((each, i) => each.set(levels[i]));
		this.#indicatorCount = indicatorCount;
		this.colors.set(colors);
		return white;
	}

	close(): void {
		this.#closed = true;
	}

	checkOpen(): void {
		if (this.#closed)
			throw new Error("Pixels is closed");
	}

	/** This runs for every LED in every frame, so it makes no call until the driver changes. */
	paint(start: number, end: number): void {
		if (this.#closed)
			this.checkOpen();
		if (start >= end)
			return;
		const colors = this.colors, wiring = this.#wiring, whites = this.#whites, balance = this.#balance, indicators = this.#indicatorCount ? this.#indicators : undefined;
		let driver = wiring[start] >> 24, levels = this.#levels[driver & 255], blocks = 0;
		let wires, color, red, green, blue;
		for (let i = start; i < end; i++) {
			wires = wiring[i];
			if (wires >> 24 !== driver) {
				this.#drawings[driver & 255].markDrawn(blocks & REAL_BLOCKS);
				driver = wires >> 24;
				levels = this.#levels[driver & 255];
				blocks = 0;
			}
			color = indicators && indicators[i] !== NO_INDICATOR ? indicators[i] : colors[i];
			red = color >> 16 & 255;
			green = color >> 8 & 255;
			blue = color & 255;
			if ((wires & 0xFF00) === Channel.SINGLE << 8) {
				levels[wires & 255] = red > green ? red > blue ? red : blue : green > blue ? green : blue;
				blocks |= 1 << (wires >> 3 & 31);
				continue;
			}
			if (whites && whites[i] !== Channel.NONE) {
				const white = red < green ? red < blue ? red : blue : green < blue ? green : blue;
				levels[whites[i]] = white;
				blocks |= 1 << (whites[i] >> 3);
				red -= white;
				green -= white;
				blue -= white;
			}
			if (balance) {
				red = red * balance[0] + 0.5;
				green = green * balance[1] + 0.5;
				blue = blue * balance[2] + 0.5;
			}
			// A typed array passes over a write beyond its end, which is where Channel.NONE is.
			levels[wires >> 16 & 255] = red;
			levels[wires >> 8 & 255] = green;
			levels[wires & 255] = blue;
			blocks |= 1 << (wires >> 19 & 31) | 1 << (wires >> 11 & 31) | 1 << (wires >> 3 & 31);
		}
		this.#drawings[driver & 255].markDrawn(blocks & REAL_BLOCKS);
	}
}
