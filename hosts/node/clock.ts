// The SDK's `timer` and `time` on Node: the simulator's clock, in real time until a Simulator is made.

import { advance, pace, repace } from "../simulator/clock";

export { Time, Timer } from "../simulator/clock";

let timeout: ReturnType<typeof setTimeout> | undefined;

function fire(): void {
	try {
		advance(0);
	} finally {
		repace();
	}
}

pace({
	now: () => performance.now(),
	sleep(ms) {
		Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
	},
	wakeIn(ms) {
		clearTimeout(timeout);
		timeout = ms < Infinity ? setTimeout(fire, Math.max(0, Math.ceil(ms))) : undefined;
	},
});
