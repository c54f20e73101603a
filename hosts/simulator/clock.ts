// The simulator's one clock, and the SDK's `Timer` and `Time` on that clock.

/** A timer, as `Timer.set` and `Timer.repeat` return it. */
export interface Alarm {
	/** The function that the timer calls, with the timer as its argument. */
	readonly callback: (timer: Alarm) => void;
	/** When the timer fires next, in ms on the simulator's clock, or `Infinity` while it is not scheduled. */
	due: number;
	/** The time between its calls, in ms, or 0 if it fires only once. */
	repeat: number;
}

/** A host whose own timers drive the clock. */
export interface Pacer {
	now(): number;
	/** Blocks the program for `ms`. */
	sleep(ms: number): void;
	/** Asks the host to call `advance(0)` after `ms`, in place of any earlier request. Infinity means never. */
	wakeIn(ms: number): void;
}

const alarms: Alarm[] = [];
let pacer: Pacer | undefined;
let simulated = false;
let onSimulated: (() => void) | undefined;
let spent = 0;
let realTime: (() => number) | undefined;

/** Returns the clock's time in ms, with a fraction. */
export function now(): number {
	return realTime ? spent + realTime() : spent;
}

/** Calls `callback` once, as the first Simulator is made, or now if one has been. */
export function whenSimulated(callback: () => void): void {
	if (simulated) callback();
	else onSimulated = callback;
}

/** Moves the clock on by time in which the program is blocked, so no timer fires. */
export function spend(ms: number): void {
	spent += ms;
}

export function at(due: number, callback: Alarm["callback"], repeat = 0): Alarm {
	const alarm = { callback, due, repeat };
	alarms.push(alarm);
	repace();
	return alarm;
}

/** Lets `ms` pass and fires the timers on the way. Returns whether any is still waiting. */
export function advance(ms: number): boolean {
	const end = now() + ms;
	for (;;) {
		let next: Alarm | undefined;
		for (let i = 0; i < alarms.length; i++) {
			if (alarms[i].due < (next?.due ?? Infinity)) next = alarms[i];
		}
		spend(Math.max(0, Math.min(next?.due ?? end, end) - now()));
		if (!next || next.due > end) return !!next;
		// As on ESP32, a repeat that has fallen behind catches up. A one-shot ends unless its callback schedules it.
		next.due = next.repeat ? next.due + next.repeat : Infinity;
		next.callback(next);
		if (next.due === Infinity && !next.repeat) Timer.clear(next);
	}
}

/** Lets a host's real time drive the clock until a Simulator is made. Does nothing if one has been made already. */
export function pace(host: Pacer): void {
	if (simulated) return;
	pacer = host;
	realTime = () => host.now();
}

/** Tells the pacer when the next timer is due. */
export function repace(): void {
	if (!pacer) return;
	let due = Infinity;
	for (let i = 0; i < alarms.length; i++) due = Math.min(due, alarms[i].due);
	pacer.wakeIn(due - now());
}

/** Drops all timers. Time itself never goes back. */
export function reboot(source?: () => number): void {
	alarms.length = 0;
	repace();
	pacer = undefined;
	simulated = true;
	spent = Math.ceil(now()) - (source?.() ?? 0);
	realTime = source;
	onSimulated?.();
	onSimulated = undefined;
}

/** The SDK's `Timer`, on the simulator's clock. Once there is a `Simulator`, its `advance()` fires the timers. */
export const Timer = {
	/** Calls `callback` after `interval` ms, and then every `repeat` ms unless that is 0. Both are 0 by default. */
	set(callback: Alarm["callback"], interval = 0, repeat = 0): Alarm {
		return at(now() + (interval | 0), callback, repeat | 0);
	},
	/** Calls `callback` every `interval` ms, until the timer is cleared. */
	repeat(callback: Alarm["callback"], interval: number): Alarm {
		return Timer.set(callback, interval, interval);
	},
	/**
	 * Makes a timer fire after `interval` ms from now, and then every `repeat` ms unless that is 0, the default.
	 * Without an interval, the timer waits until it is scheduled again.
	 */
	schedule(timer: Alarm, interval?: number, repeat = 0): void {
		if (!alarms.includes(timer)) throw new Error("the timer has ended or was cleared");
		timer.due = interval === undefined ? Infinity : now() + (interval | 0);
		timer.repeat = interval === undefined ? Infinity : repeat | 0;
		repace();
	},
	/** Cancels a timer. It ignores `undefined`, `null` and a timer that has ended. */
	clear(timer?: Alarm | null): void {
		const index = alarms.indexOf(timer as Alarm);
		if (index >= 0) alarms.splice(index, 1);
		repace();
	},
	/** Blocks for `ms` milliseconds: the clock moves on, and no timer fires meanwhile. */
	delay(ms: number): void {
		if (pacer) pacer.sleep(ms | 0);
		else spend(ms | 0);
	},
};

/** The date and the time zone, as far as an app has set them. */
export const calendar: {
	/** The ms since 1970 at which the clock read 0. */
	epoch?: number;
	/** In seconds. Until either is set, or the time is, `Date` keeps the host's time zone. */
	timezone?: number;
	dst?: number;
} = {};

function checkSeconds(name: string, seconds: number): number {
	if (!Number.isFinite(+seconds)) throw new TypeError(`${name} takes a number of seconds, not ${String(seconds)}`);
	return +seconds;
}

/** The SDK's `Time`, on the simulator's clock. */
export const Time = {
	/**
	 * Sets the date and the time of day, in whole seconds since 1970 in UTC. `Date` follows, and `ticks` is not
	 * changed.
	 */
	set(seconds: number): void {
		calendar.epoch = 1000 * (checkSeconds("Time.set", seconds) >>> 0) - Math.floor(now() + 1e-6);
		calendar.timezone ??= 0;
	},
	/** How many seconds local time is ahead of UTC, without daylight saving. The default is 0. */
	get timezone(): number {
		return calendar.timezone ?? 0;
	},
	set timezone(seconds: number) {
		calendar.timezone = checkSeconds("Time.timezone", seconds) | 0;
	},
	/** How many seconds daylight saving adds to local time. The default is 0. */
	get dst(): number {
		return calendar.dst ?? 0;
	},
	set dst(seconds: number) {
		calendar.dst = checkSeconds("Time.dst", seconds) | 0;
		calendar.timezone ??= 0;
	},
	/** The clock's time in whole ms. It wraps round to 0 at 2 ** 32. */
	get ticks(): number {
		return Math.floor(now() + 1e-6) >>> 0;
	},
	/** The clock's time in whole microseconds. */
	get microseconds(): number {
		return Math.round(now() * 1000);
	},
	/**
	 * Returns the ms from one reading of `ticks` to another, by default to now. It allows for their wrapping round.
	 * As on an ESP32, the result is negative if `end` is the earlier one, or over 25 days later.
	 */
	delta(start: number, end?: number): number {
		return ((end ?? Time.ticks) - start) | 0;
	},
};
