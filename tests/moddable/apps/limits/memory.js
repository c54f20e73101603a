// Four full matrices with every layer and every effect at once. Running out of memory aborts.

import Display from "embedded:peripheral/LED/Display";
import {
	blink,
	breathe,
	crossfade,
	fade,
	flash,
	gradient,
	rainbow,
	ripple,
	splash,
	twinkle,
	walk,
} from "embedded:peripheral/LED/effects";
import Layers from "embedded:peripheral/LED/Layers";
import Pixels from "embedded:peripheral/LED/Pixels";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import { NullI2C } from "idle";
import layout from "layout";

const drivers = [0x74, 0x75, 0x76, 0x77].map(address => new SNLED2735({ communication: { io: NullI2C, address } }));
const pixels = new Pixels({ drivers, layout, currentLimit: 400, limitBy: "white" });
const display = new Display({ pixels });
const layers = new Layers({ pixels });
const back = rainbow(layers.add());
const top = layers.add();
const spiral = on => gradient(on, { along: "spiral", palette: [0xff0000, 0x0000ff] });
const drawn = on => breathe(on, { color: "drawn" });

const shown = [
	on => crossfade(on, rainbow(on)),
	blink,
	breathe,
	drawn,
	fade,
	flash,
	gradient,
	spiral,
	rainbow,
	ripple,
	splash,
	twinkle,
	walk,
].filter(make => {
	const effect = make(top);
	effect.fire?.(700);
	layers.combine(back, effect)(300);
	pixels.update();
	return pixels.estimateCurrent() > 100;
});

display.begin();
display.send(new Uint8Array(2 * 768).fill(0xff));
display.end();
screen.postMessage(`${shown.length} effects, ${Math.round(pixels.estimateCurrent() / 10) * 10} mA`);
