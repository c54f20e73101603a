// In the SDK's simulator: gives the app a simulated `device` before it starts, and draws the LEDs on the screen.

import parseBMF from "commodetto/parseBMF";
import Poco from "commodetto/Poco";
import config from "mc/config";
import Resource from "Resource";
import makeScene from "scene";
import Time from "time";
import Timer from "timer";
import { FRAME_TIME, makeLook, place, status, visible, type Placement } from "xs-led-drivers/picture";
import { Simulator } from "xs-led-drivers/simulator";

const MARGIN = 6;

export default function (done: () => void): void {
	const simulator = new Simulator({ realTime: () => Time.ticks });
	Object.assign(globalThis, { device: simulator.device });
	const scene = makeScene(simulator);
	const look = makeLook(simulator, scene);

	const poco = new Poco(screen, { displayListLength: 4096 + 32 * scene.layout.length, rotation: config.rotation });
	const font = parseBMF(new Resource("OpenSans-Regular-16.bf4"));
	const room = poco.height - 2 * font.height - MARGIN;
	let placement: Placement | undefined;

	// Runs the simulated chips' own timers, such as that of the SN3193's breathing mark.
	Timer.repeat(() => simulator.advance(0), 2);
	Timer.repeat(() => {
		// The LEDs are placed at the first frame and not earlier, so that the app is the one to refuse a bad layout.
		const { width, height, size, spots } = (placement ??= place(
			scene.layout,
			poco.width - 2 * MARGIN,
			room - 2 * MARGIN,
			100,
		));
		const frame = look();
		const left = (poco.width - width) >> 1;
		const top = (room - height) >> 1;
		poco.begin();
		poco.fillRectangle(poco.makeColor(0, 0, 0), 0, 0, poco.width, poco.height);
		spots.forEach(({ x, y }, i) =>
			poco.fillRectangle(poco.makeColor(...visible(frame.colors[i])), left + x, top + y, size, size),
		);
		status(frame)
			.split(", ")
			.forEach((text, line) =>
				poco.drawText(text, font, poco.makeColor(200, 200, 200), MARGIN, room + line * font.height),
			);
		poco.end();
	}, FRAME_TIME);
	done();
}
