import type { Effect } from "embedded:peripheral/LED/Animation";
import { checkBoolean, refuse } from "embedded:peripheral/LED/core/check";
import { layOver } from "embedded:peripheral/LED/Layers/loops";
import Canvas from "embedded:peripheral/LED/Pixels/Canvas";
import type { Surface } from "embedded:peripheral/LED/Pixels/Surface";

/** Has the drawing calls of Pixels, and takes any effect. */
export type Layer = Canvas;

export interface Options {
	pixels: Canvas;
	target?: unknown;
}

/** Pictures that lie over one another, the last added on top. Black is clear. */
export default class Layers {
	declare target?: unknown;
	readonly #surface: Surface;
	readonly #layers: { colors: Int32Array, solid: boolean }[] = [];

	constructor(options: Options) {
		this.#surface = Canvas.surfaceOf(options?.pixels);
		if (options.target !== undefined)
			this.target = options.target;
	}

	/** A colour hides what is under it as far as it is bright, or on a `solid` layer, wholly. */
	add({ solid = false } = {}): Layer {
		const below = this.#surface, colors = new Int32Array(below.colors.length);
		this.#layers.push({ colors, solid: checkBoolean("solid", solid) });
		return new Canvas({
			colors,
			layout: below.layout,
			get curve() {
				return below.curve;
			},
			paint: () => below.checkOpen(),
			checkOpen: () => below.checkOpen(),
		});
	}

	/** An effect that runs these in turn and then draws the layers. It ends when they all have. */
	combine(...effects: Effect[]): Effect {
		effects.forEach((effect, i) => typeof effect === "function" || refuse(`effects[${i}]`, effect, "an effect, such as rainbow(layers.add())"));
		return time => {
			let ended = effects.length > 0;
			for (let i = 0; i < effects.length; i++)
				ended = effects[i](time) === true && ended;
			this.#draw();
			return ended;
		};
	}

	#draw(): void {
		const layers = this.#layers, colors = this.#surface.colors;
		if (!layers.length)
			return;
		colors.set(layers[0].colors);
		for (let i = 1; i < layers.length; i++)
			layOver(colors, layers[i].colors, layers[i].solid);
		this.#surface.paint(0, colors.length);
	}
}
