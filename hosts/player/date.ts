import { isSimulated, now } from "../simulator/clock";

/** Puts `Date` on the simulator's clock from when a Simulator is made. It goes on from the host's time of day. */
export function simulateDate(): void {
	const hostNow = Date.now, epoch = hostNow() - Math.floor(now());
	Date.now = () => isSimulated() ? epoch + Math.floor(now() + 1e-6) : hostNow();
	globalThis.Date = Date.prototype.constructor = new Proxy(Date, {
		apply: HostDate => String(new HostDate(HostDate.now())),
		construct: (HostDate, args, target) => Reflect.construct(HostDate, args.length ? args : [HostDate.now()], target),
	});
}
