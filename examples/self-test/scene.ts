import config from "mc/config";
import { SNLED2735Model, Timer, type Scene, type Simulator } from "xs-led-drivers/simulator";

// A board with three bad LEDs, whose supply drops out once.
export default (simulator: Simulator): Scene => {
	const chip = simulator.attach(new SNLED2735Model(), { address: config.i2c.address });
	chip.open.add(18).add(125);
	chip.short.add(167);
	Timer.set(() => chip.powerLoss(), 2200);
	return { chips: [chip], layout: Array.from({ length: 192 }, (_, i) => ({ channels: [i], x: i % 16, y: i >> 4 })) };
};
