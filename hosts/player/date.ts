import { now } from "../simulator/clock";

/**
 * Puts the global `Date` on the simulator's clock, going on from the host's time of day. The host's own `Date` is left
 * as it is, so a test runner that has kept it from before keeps real time. So does any call for which `wantsRealTime`.
 */
export function simulateDate(wantsRealTime = (): boolean => false): void {
	const hostNow = Date.now;
	const epoch = hostNow() - Math.floor(now());
	const own = { now: (): number => (wantsRealTime() ? hostNow() : epoch + Math.floor(now() + 1e-6)) };
	globalThis.Date = Date.prototype.constructor = new Proxy(Date, {
		get: (HostDate, key) => Reflect.get(key === "now" ? own : HostDate, key),
		// A test may replace `Date.now`, and later put it back.
		getOwnPropertyDescriptor: (HostDate, key) =>
			Reflect.getOwnPropertyDescriptor(key === "now" ? own : HostDate, key),
		set: (HostDate, key, value) => Reflect.set(key === "now" ? own : HostDate, key, value),
		defineProperty: (HostDate, key, property) =>
			Reflect.defineProperty(key === "now" ? own : HostDate, key, property),
		apply: HostDate => String(new HostDate(own.now())),
		construct: (HostDate, args, target) => Reflect.construct(HostDate, args.length ? args : [own.now()], target),
	});
}
