/** What `Timer.set` returns. */
export interface Alarm {
	readonly callback: (timer: Alarm) => void;
	due: number;
	repeat: number;
}

const alarms: Alarm[] = [];
let spent = 0;
let realTime: (() => number) | undefined;

/** Milliseconds, with a fraction. */
export function now(): number {
	return realTime ? spent + realTime() : spent;
}

/** Time in which the program is blocked, so no timer fires. */
export function spend(ms: number): void {
	spent += ms;
}

export function at(due: number, callback: Alarm["callback"], repeat = 0): Alarm {
	const alarm = { callback, due, repeat };
	alarms.push(alarm);
	return alarm;
}

/** Lets `ms` pass and fires the timers on the way. Returns whether any is still waiting. */
export function advance(ms: number): boolean {
	const end = now() + ms;
	for (;;) {
		let next: Alarm | undefined;
		for (let i = 0; i < alarms.length; i++) {
			if (alarms[i].due < (next?.due ?? Infinity))
				next = alarms[i];
		}
		spend(Math.max(0, Math.min(next?.due ?? end, end) - now()));
		if (!next || next.due > end)
			return !!next;
		// As on ESP32, a repeat that has fallen behind catches up. A one-shot ends unless its callback schedules it.
		next.due = next.repeat ? next.due + next.repeat : Infinity;
		next.callback(next);
		if (next.due === Infinity && !next.repeat)
			Timer.clear(next);
	}
}

/** Drops all timers. Time itself never goes back. */
export function reboot(source?: () => number): void {
	alarms.length = 0;
	spent = Math.ceil(now()) - (source?.() ?? 0);
	realTime = source;
}

/** The SDK's Timer, on the virtual clock. */
export const Timer = {
	set(callback: Alarm["callback"], interval = 0, repeat = 0): Alarm {
		return at(now() + (interval | 0), callback, repeat | 0);
	},
	repeat(callback: Alarm["callback"], interval: number): Alarm {
		return Timer.set(callback, interval, interval);
	},
	/** Without an interval, the timer waits until it is scheduled again. */
	schedule(timer: Alarm, interval?: number, repeat = 0): void {
		if (!alarms.includes(timer))
			throw new Error("the timer has ended or was cleared");
		timer.due = interval === undefined ? Infinity : now() + (interval | 0);
		timer.repeat = interval === undefined ? Infinity : repeat | 0;
	},
	clear(timer?: Alarm | null): void {
		const index = alarms.indexOf(timer as Alarm);
		if (index >= 0)
			alarms.splice(index, 1);
	},
	delay(ms: number): void {
		spend(ms | 0);
	},
};

/** The SDK's Time, on the virtual clock. */
export const Time = {
	get ticks(): number {
		return Math.floor(now() + 1e-6) >>> 0;
	},
	get microseconds(): number {
		return Math.round(now() * 1000);
	},
	delta(start: number, end?: number): number {
		return (end ?? Time.ticks) - start >>> 0;
	},
};
