import type { Curve } from "embedded:peripheral/LED/core/curve";
import type { Drawing, Port } from "embedded:peripheral/LED/core/Port";
import { Channel, packLayout, type Layout } from "embedded:peripheral/LED/Pixels/layout";
import type { Surface } from "embedded:peripheral/LED/Pixels/Surface";

/** Turns colours into the drivers' levels, by the layout. */
export default class Painter implements Surface {
	readonly layout: Layout;
	readonly colors: Int32Array;
	readonly #wiring: Int32Array;
	readonly #drawings: readonly Drawing[];
	readonly #levels: readonly Uint8Array[];
	/** Left out where it changes nothing. */
	#balance?: readonly number[];
	#closed = false;

	constructor(layout: Layout, ports: readonly Port[]) {
		this.#wiring = packLayout(layout, ports);
		this.#drawings = ports.map(port => port.drawing);
		this.#levels = ports.map(port => port.drawing.levels);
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

	/** This runs for every LED in every frame, so it makes no call until the driver changes. */
	paint(start: number, end: number): void {
		if (this.#closed)
			this.checkOpen();
		if (start >= end)
			return;
		const colors = this.colors, wiring = this.#wiring, balance = this.#balance;
		let driver = wiring[start] >> 24, levels = this.#levels[driver & 255], blocks = 0;
		let wires, color, red, green, blue;
		for (let i = start; i < end; i++) {
			wires = wiring[i];
			if (wires >> 24 !== driver) {
				this.#drawings[driver & 255].markDrawn(blocks);
				driver = wires >> 24;
				levels = this.#levels[driver & 255];
				blocks = 0;
			}
			color = colors[i];
			red = color >> 16 & 255;
			green = color >> 8 & 255;
			blue = color & 255;
			if ((wires & 0xFF00) === Channel.SINGLE << 8) {
				levels[wires >> 16 & 255] = red > green ? red > blue ? red : blue : green > blue ? green : blue;
				blocks |= 1 << (wires >> 19 & 31);
				continue;
			}
			if (balance) {
				red = red * balance[0] + 0.5;
				green = green * balance[1] + 0.5;
				blue = blue * balance[2] + 0.5;
			}
			levels[wires >> 16 & 255] = red;
			levels[wires >> 8 & 255] = green;
			levels[wires & 255] = blue;
			blocks |= 1 << (wires >> 19 & 31) | 1 << (wires >> 11 & 31) | 1 << (wires >> 3 & 31);
		}
		this.#drawings[driver & 255].markDrawn(blocks);
	}

	close(): void {
		this.#closed = true;
	}

	checkOpen(): void {
		if (this.#closed)
			throw new Error("Pixels is closed");
	}
}
