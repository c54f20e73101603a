// Stops animations from another timer, on the SDK's own Timer.

import Animation from "embedded:peripheral/LED/Animation";
import Timer from "timer";

let frames = 0;
let before;
const animation = new Animation({ pixels: { update: () => Timer.delay(3) } });
animation.start(() => frames++);
Timer.set(() => {
	animation.stop();
	before = frames;
}, 100);
Timer.set(() => screen.postMessage(`${before > 0}, then ${frames - before}`), 300);
