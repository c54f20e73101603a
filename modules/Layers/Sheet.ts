import type { Curve } from "embedded:peripheral/LED/core/curve";
import type { Grid } from "embedded:peripheral/LED/Pixels/cells";
import type { Layout } from "embedded:peripheral/LED/Pixels/layout";
import type { Surface } from "embedded:peripheral/LED/Pixels/Surface";

/**
 * The colours of one layer. The whole layer is laid over the surface below in every frame, so a Sheet does not track
 * which LEDs were drawn.
 */
export default class Sheet implements Surface {
	readonly layout: Layout;
	readonly colors: Int32Array;
	start = 0;
	/** `Layers` sets `end` to 0 in each frame, so that the next drawing call checks that the Pixels is open. */
	end = 0;
	/** How strongly the layer shows, from 0 to 255. */
	brightness = 255;
	readonly #below: Surface;

	constructor(below: Surface) {
		this.layout = below.layout;
		this.colors = new Int32Array(below.colors.length);
		this.#below = below;
	}

	get curve(): Curve {
		return this.#below.curve;
	}

	get grid(): Grid {
		return this.#below.grid;
	}

	markDrawn(): void {
		this.#below.checkOpen();
		this.end = this.colors.length;
	}

	checkOpen(): void {
		this.#below.checkOpen();
	}
}
