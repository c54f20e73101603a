// A TypeScript app on all modules, with no simulator, so that the linker strips all that they do not name.

import Animation from "embedded:peripheral/LED/Animation";
import { mix } from "embedded:peripheral/LED/color";
import Display from "embedded:peripheral/LED/Display";
import {
	blink,
	breathe,
	crossfade,
	during,
	fade,
	flash,
	gradient,
	rainbow,
	repeat,
	ripple,
	sequence,
	splash,
	twinkle,
	walk,
} from "embedded:peripheral/LED/effects";
import { gamma64 } from "embedded:peripheral/LED/gamma";
import Layers from "embedded:peripheral/LED/Layers";
import { grid } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import SharedSPI from "embedded:peripheral/LED/SharedSPI";
import SN3193 from "embedded:peripheral/LED/SN3193";
import SN3218 from "embedded:peripheral/LED/SN3218";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import { rainbow as sameRainbow } from "xs-led-drivers/effects";
import SamePixels from "xs-led-drivers/Pixels";

declare const screen: { postMessage(text: string): void };

// Only compiled: there is no `device` here.
export function withoutCasts(): void {
	new SN3218({ communication: device.I2C.default, shutdown: { io: device.io.Digital, pin: 4 } });
	new SNLED2735({ communication: { ...device.SPI.default, select: 5 } });
	new SharedSPI({ communication: device.SPI.default, Digital: device.io.Digital });
	// @ts-expect-error: the chip has no such current
	new SN3193({ communication: device.I2C.default }).configure({ current: 20 });
}

// Only compiled: programs with a width of their own, or one variable for several effects.
export class Matrix extends Pixels {
	width = 16;
	play(): unknown {
		let effect = blink(this);
		effect.color = 0xff;
		effect = rainbow(this);
		return effect;
	}
}

class Wire {
	write(): void {}
	close(): void {}
}

class SPI extends Wire {
	transfer(bytes: Uint8Array): void {
		bytes[2] = bytes[0] === 0xa3 && bytes[1] === 0x19 ? 0xc0 : 0x8a;
	}
	flush(): void {}
}

const bus = new SharedSPI({ communication: { io: SPI, in: 1 }, Digital: Wire });
const matrix = new SNLED2735({ communication: { io: bus.SPI, select: 5 }, rows: 3 });
const mood = new SN3193({ communication: { io: Wire } });
matrix.configure({ current: [1, 2, 3], slew: { rows: false } });
mood.configure({ breathing: { rise: 500 } });
const pixels = new Pixels({ drivers: [matrix, mood], layout: grid({ width: 4, height: 1, trim: 0.9 }) });
const display = new Display({ pixels });
pixels.configure({ gamma: gamma64, currentLimit: 1, limitBy: "white", roundUp: true, balance: [1, 1, 0.5] });
for (const effect of [blink, breathe, rainbow, ripple, twinkle, walk]) effect(pixels)(100);
const layers = new Layers({ pixels });
const reactions = [flash(layers.add()), splash(layers.add())];
reactions.forEach(reaction => reaction.fire(1, mix(0, 0xff, 0.5)));
layers.combine(gradient(layers.add(), { palette: [1, 2], along: "spiral", leds: [0, 1] }), ...reactions)(0);
const top = layers.add();
layers.play(top, repeat(sequence(during(10, crossfade(top, blink(top))))));
layers.combine()(0);
layers.remove(top);
pixels.setPixels(Uint8Array.of(1, 2, 3));
pixels.setIndicator(0, 0xff0000);
display.begin();
display.send(new ArrayBuffer(8));
display.end();

new Animation({
	pixels,
	onDone() {
		const { breathing } = mood.configuration;
		screen.postMessage(
			`${pixels.getPixel(3)} ${breathing && breathing[0].rise} ${matrix.configuration.current} ${matrix.diagnose().open.length} ${SamePixels === Pixels && sameRainbow === rainbow}`,
		);
		pixels.close();
		bus.close();
	},
}).start(fade(pixels, { color: 7, duration: 20 }));
