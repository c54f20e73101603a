import { grid } from "embedded:peripheral/LED/layouts";
import config from "mc/config";
import { SNLED2735Model, type Scene, type Simulator } from "xs-led-drivers/simulator";

export default (simulator: Simulator): Scene => ({
	chips: [simulator.attach(new SNLED2735Model(), { select: config.spi.select })],
	layout: grid({ width: 16, height: 12, order: "W" }).map(led => ({ ...led, color: 0xFFA020 })),
});
