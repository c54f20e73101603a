// An SN3193 breathes by itself, and takes a new colour in the dark between two breaths.

import SN3193 from "embedded:peripheral/LED/SN3193";
import config from "mc/config";
import Timer from "timer";

if (config.mark === undefined) throw new Error("give this board's pin for V_BM as config.mark in manifest.json");

const colors = [
	[255, 90, 0],
	[0, 200, 255],
	[255, 0, 160],
	[60, 255, 40],
];
let breaths = 0;
let retry: Timer | undefined;

const led = new SN3193({
	communication: { ...device.I2C.default, ...config.i2c },
	mark: { io: device.io.Digital, pin: config.mark },
	current: 17.5,
	breathing: { rise: 520, hold: 260, fall: 520, rest: 260 },
	onMark(phase) {
		if (phase === "rest") nextColor();
	},
});

function nextColor(): void {
	led.setLevels(colors[breaths % colors.length]);
	breaths++;
	show();
}

function show(): void {
	try {
		led.update();
	} catch (error) {
		// The chip may not be breathing, and then no mark would come.
		trace(`${error}\n`);
		retry ??= Timer.set(() => {
			retry = undefined;
			show();
		}, 100);
	}
}

nextColor();
