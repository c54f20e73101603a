// Stops animations from another timer, on the SDK's own Timer.

import Animation from "embedded:peripheral/LED/Animation";
import Timer from "timer";

let frames = 0;
const animation = new Animation({ pixels: { update: () => Timer.delay(3) } });
animation.start(() => frames++);
Timer.set(() => {
	const before = frames;
	animation.stop();
	Timer.set(() => screen.postMessage(`${before > 0}, then ${frames - before}`), 100);
}, 100);
