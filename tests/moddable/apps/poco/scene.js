// A scene for the marquee, which posts what the LEDs show.

import layout from "layout";
import config from "mc/config";
import Timer from "timer";
import { SNLED2735Model } from "xs-led-drivers/simulator";

export default simulator => {
	const chip = simulator.attach(new SNLED2735Model(), { select: config.spi.select });
	const host = screen;
	Timer.repeat(() => host.postMessage(layout.map((_, i) => (chip.light(i) > 0.2 ? "#" : ".")).join("")), 30);
	return { chips: [chip], layout };
};
