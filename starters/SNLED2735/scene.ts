// The simulated board, for the preview and the test. It is not flashed.

import { SNLED2735Model, type Scene, type Simulator } from "xs-led-drivers/simulator";
import layout from "./layout";

export default (simulator: Simulator): Scene => ({
	chips: [simulator.attach(new SNLED2735Model({ part: "SNLED2735" }))],
	layout,
});
