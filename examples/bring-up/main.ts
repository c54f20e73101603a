// The first thing to flash on any board: finds its chips, and then names each channel as it lights it.

import config from "mc/config";
import Timer from "timer";
import { findChips } from "./chips";

/** In ms: how long a channel stays lit until the button is first pressed, and how often the button is read. */
const STEP = 1500;
const POLL = 20;

const chips = findChips();
const steps = chips.flatMap((chip, driver) => chip.channels.map(channel => ({ chip, driver, channel })));
let lit = -1;

function moveOn(): void {
	const before = steps[lit];
	lit = (lit + 1) % steps.length;
	const { chip, driver, channel } = steps[lit];
	if (before && lit === 0) trace("That was every channel. Here they come again.\n");
	trace(`${chips.length > 1 ? `driver ${driver}, ` : ""}channel ${channel}: ${chip.pinsOf(channel)}\n`);
	before?.chip.driver.fill(0);
	chip.driver.setLevel(channel, 255);
	try {
		chips.forEach(each => each.driver.update());
	} catch (error) {
		trace(`${error}\n`);
	}
}

/** The button is read more slowly than its contacts bounce. */
function onPress(pin: number, callback: () => void): void {
	const button = new device.io.Digital({ pin, mode: device.io.Digital.InputPullUp });
	let wasDown = false;
	Timer.repeat(() => {
		const isDown = !button.read();
		if (isDown && !wasDown) callback();
		wasDown = isDown;
	}, POLL);
}

if (steps.length) {
	let automatic: Timer | undefined = Timer.repeat(moveOn, STEP);
	// On some boards the boot button shares its pin with the SPI bus.
	const isButtonFree = config.bus !== "spi" || config.button !== (config.spi?.in ?? device.SPI?.default?.in);
	if (config.button !== undefined && isButtonFree) {
		trace(`Press the button on GPIO ${config.button} to move on by hand.\n`);
		onPress(config.button, () => {
			Timer.clear(automatic);
			automatic = undefined;
			moveOn();
		});
	}
	moveOn();
}
