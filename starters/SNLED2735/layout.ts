// Says which of the chip's channels make each LED. The manifest preloads this module, so the layout takes no RAM.

import { grid } from "embedded:peripheral/LED/layouts";

// RGB LEDs, each on one column and three rows of the chip. For LEDs of one colour, add order: "W" and triple the
// height.
export default grid({ width: 16, height: 4 });
