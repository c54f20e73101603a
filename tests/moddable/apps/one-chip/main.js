// A JavaScript app on one chip's manifest. It names next to no built-in, so the linker strips all that the driver does
// not.

import SN3218 from "embedded:peripheral/LED/SN3218";

class I2C {
	write(buffer) {
		screen.postMessage(`${buffer.byteLength} bytes, ${new Uint8Array(buffer)[1]}`);
	}
	close() {}
}

const leds = new SN3218({ communication: { io: I2C } });
leds.configure({ gamma: [0, 100] });
leds.setLevels([255]);
leds.update();
screen.postMessage(`${leds.configuration.gamma[1]}`);
for (const mistake of [() => leds.setLevel(0, {}), () => new SN3218({ communication: { io: I2C, address: 1 } })]) {
	try {
		mistake();
	} catch (error) {
		screen.postMessage(error.message);
	}
}
