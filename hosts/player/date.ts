import { calendar, now } from "../simulator/clock";
import { followTimeZone, inUTC } from "./timeZone";

/**
 * Puts the global `Date` on the simulator's clock. It goes on from the host's time of day, until `Time.set` gives
 * another. A test runner that has kept the host's own `Date` keeps real time, and so does any call for which
 * `wantsRealTime` holds.
 */
export function simulateDate(wantsRealTime = (): boolean => false): void {
	const { now: hostNow, parse: hostParse } = Date;
	const hostEpoch = hostNow() - Math.floor(now());
	const own = {
		now: (): number => (wantsRealTime() ? hostNow() : (calendar.epoch ?? hostEpoch) + Math.floor(now() + 1e-6)),
		parse: (text: string): number => hostParse(String(inUTC([text])[0])),
	};
	const holderOf = (key: string | symbol, HostDate: object): object => (Object.hasOwn(own, key) ? own : HostDate);

	followTimeZone();
	globalThis.Date = Date.prototype.constructor = new Proxy(Date, {
		get: (HostDate, key) => Reflect.get(holderOf(key, HostDate), key),
		// A test may replace `Date.now`, and later put it back.
		getOwnPropertyDescriptor: (HostDate, key) => Reflect.getOwnPropertyDescriptor(holderOf(key, HostDate), key),
		set: (HostDate, key, value) => Reflect.set(holderOf(key, HostDate), key, value),
		defineProperty: (HostDate, key, property) => Reflect.defineProperty(holderOf(key, HostDate), key, property),
		apply: HostDate => String(new HostDate(own.now())),
		construct: (HostDate, args, target) =>
			Reflect.construct(HostDate, args.length ? inUTC(args) : [own.now()], target),
	});
}
