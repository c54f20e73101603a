import { grid } from "embedded:peripheral/LED/layouts";

/** 64 RGB LEDs, and 192 of one colour. */
export const RGB = grid({ width: 16, height: 4 });
export const MONO = grid({ width: 16, height: 12, order: "W" });
