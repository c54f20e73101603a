import { blocksOf } from "embedded:peripheral/LED/core/blocks";
import type { Drawing } from "embedded:peripheral/LED/core/Port";

/** Stands all white at full brightness in for what is drawn, for as long as the current limit takes to measure it. */
export default class White {
	readonly #drawings: readonly Drawing[];
	/** For each driver: its levels in white, and what they stand in for. */
	readonly #levels: readonly Uint8Array[];
	readonly #saved: readonly Uint8Array[];
	readonly #brightness: number[];
	#revision = NaN;

	constructor(drawings: readonly Drawing[], levels: readonly Uint8Array[]) {
		this.#drawings = drawings;
		this.#levels = levels;
		this.#saved = levels.map(each => each.slice());
		this.#brightness = levels.map(() => 1);
	}

	/** Whether white may take another current than when it was last put in. */
	get changed(): boolean {
		return this.#sumOfRevisions() !== this.#revision;
	}

	putIn(): void {
		for (let i = 0; i < this.#drawings.length; i++) {
			this.#saved[i].set(this.#drawings[i].levels);
			this.#brightness[i] = this.#drawings[i].brightness;
			draw(this.#drawings[i], this.#levels[i], 1);
		}
		this.#revision = this.#sumOfRevisions();
	}

	takeOut(): void {
		for (let i = 0; i < this.#drawings.length; i++)
			draw(this.#drawings[i], this.#saved[i], this.#brightness[i]);
	}

	#sumOfRevisions(): number {
		let sum = 0;
		for (let i = 0; i < this.#drawings.length; i++)
			sum += this.#drawings[i].revision;
		return sum;
	}
}

function draw(drawing: Drawing, levels: Uint8Array, brightness: number): void {
	drawing.levels.set(levels);
	drawing.markDrawn(blocksOf(0, levels.length));
	drawing.brightness = brightness;
}
