// A production check over I2C: names open and shorted LEDs, then watches for heat and brown-outs.

import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import config from "mc/config";
import Timer from "timer";

function names(channels: number[]): string {
	return channels.map(channel => `CB${(channel >> 4) + 1}/CA${(channel % 16) + 1}`).join(", ") || "none";
}

const chip = new SNLED2735({ communication: { ...device.I2C.default, ...config.i2c } });
chip.fill(180);
chip.update();

const { open, short } = chip.diagnose();
trace(`open: ${names(open)}\n`);
trace(`short: ${names(short)}\n`);
trace(open.length || short.length ? "FAIL\n" : "PASS\n");

// A short takes current and gives no light.
for (const channel of short) chip.setEnabled(channel, false);
chip.update();

Timer.repeat(() => {
	try {
		if (!chip.verify()) {
			chip.restore();
			trace("brown-out: restored\n");
		}
		if (chip.isHot()) trace("the chip is at 70 C or more\n");
	} catch (error) {
		trace(`no answer, trying again: ${error}\n`);
	}
}, 1000);
