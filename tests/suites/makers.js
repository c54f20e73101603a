import * as effects from "embedded:peripheral/LED/effects";

/** The effects that are made from a Pixels, by name. */
export const makers = {
	...Object.fromEntries(Object.entries(effects).filter(([name]) => !["during", "repeat", "sequence"].includes(name))),
	crossfade: (pixels, settings) => effects.crossfade(pixels, effects.blink(pixels, settings), settings),
};
