// The public effects. Each function checks and allocates once, and returns an Effect that does neither in a frame.

export { breathe } from "embedded:peripheral/LED/effects/breathe";
export { gradient, rainbow, type Figure } from "embedded:peripheral/LED/effects/gradient";
export { noise } from "embedded:peripheral/LED/effects/noise";
export { blink, fade, walk } from "embedded:peripheral/LED/effects/plain";
export { ripple, splash } from "embedded:peripheral/LED/effects/rings";
export { flash, twinkle } from "embedded:peripheral/LED/effects/sparks";
export { crossfade, during, repeat, sequence } from "embedded:peripheral/LED/effects/timing";
export type { Reaction } from "embedded:peripheral/LED/effects/Stage";
