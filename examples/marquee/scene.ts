import config from "mc/config";
import { SNLED2735Model, type Scene, type Simulator } from "xs-led-drivers/simulator";
import layout from "./layout";

export default (simulator: Simulator): Scene => ({
	chips: [simulator.attach(new SNLED2735Model(), { select: config.spi.select })],
	layout: layout.map(led => ({ ...led, color: 0xff3010 })),
});
