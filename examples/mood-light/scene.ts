import config from "mc/config";
import { SN3193Model, type Scene, type Simulator } from "xs-led-drivers/simulator";

export default (simulator: Simulator): Scene => ({
	chips: [simulator.attach(new SN3193Model(), { address: config.i2c.address, mark: config.mark })],
	layout: [{ channels: [0, 1, 2] }],
});
