// Posts the slots of the stack that each of the deepest calls takes.

import "install";
import Display from "embedded:peripheral/LED/Display";
import { gradient } from "embedded:peripheral/LED/effects";
import { grid } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import SharedSPI from "embedded:peripheral/LED/SharedSPI";
import SN3193 from "embedded:peripheral/LED/SN3193";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import { NullDigital, NullI2C, NullSPI } from "idle";

const bus = new SharedSPI({ communication: { io: NullSPI, in: 1 }, Digital: NullDigital });
const drivers = [];
const layout = [
	...grid({ width: 16, height: 4 }),
	...grid({ driver: 1, width: 16, height: 4, y: 4 }),
	{ driver: 2, channels: [0, 1, 2], x: 0, y: 8 },
];
let pixels;
let display;

const calls = {
	"new SNLED2735 on SPI": () => drivers.push(new SNLED2735({ communication: { io: bus.SPI, select: 5 } })),
	"new SNLED2735 on I2C": () => drivers.push(new SNLED2735({ communication: { io: NullI2C } })),
	"new SN3193": () => drivers.push(new SN3193({ communication: { io: NullI2C }, breathing: { rise: 260 } })),
	"new Pixels": () =>
		(pixels = new Pixels({ drivers, layout, currentLimit: 50, limitBy: "white", power: "standby" })),
	"a spiral": () => gradient(pixels, { along: "spiral" })(0),
	"power on": () => pixels.configure({ power: "on" }),
	"a frame": () => {
		display = new Display({ pixels });
		display.begin();
		display.send(new Uint8Array(2 * 16 * 9).fill(0xff));
		display.end();
	},
	"restore()": () => pixels.restore(),
	"a Display's frame after a driver has failed": () => {
		NullI2C.prototype.write = NullSPI.prototype.write = () => {
			throw new Error("failed");
		};
		try {
			pixels.restore();
		} catch {
			/* the next frame writes all */
		}
		NullI2C.prototype.write = NullSPI.prototype.write = () => {};
		display.configure({ brightness: 0.5 });
	},
	standby: () => pixels.configure({ power: "standby" }),
	"reset()": () => drivers[0].reset(),
	"verify()": () => drivers[0].verify(),
	"close()": () => pixels.close(),
};
screen.postMessage(JSON.stringify(Object.entries(calls).map(([name, call]) => [name, engine.stack(call)])));
