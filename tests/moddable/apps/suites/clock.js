// The preloaded drivers reach the simulator's clock, which is not preloaded, through globals.

export const Timer = Object.freeze({
	set: (callback, interval, repeat) => globalThis.virtual.Timer.set(callback, interval, repeat),
	schedule: (timer, interval, repeat) => globalThis.virtual.Timer.schedule(timer, interval, repeat),
	clear: timer => globalThis.virtual.Timer.clear(timer),
	delay: ms => globalThis.virtual.Timer.delay(ms),
});

export const Time = Object.freeze({
	get ticks() {
		return globalThis.virtual.Time.ticks;
	},
});
