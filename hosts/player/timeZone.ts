// Makes the local time of a `Date` follow `Time.timezone` and `Time.dst`, as it does on a device.

import { calendar } from "../simulator/clock";

type Method = (this: Date, ...args: number[]) => unknown;

const HostDate = Date;
const UNITS = ["FullYear", "Month", "Date", "Day", "Hours", "Minutes", "Seconds", "Milliseconds"];

const isZoneSet = (): boolean => calendar.timezone !== undefined;
/** In ms: how far local time is ahead of UTC. */
const offset = (): number => 1000 * ((calendar.timezone ?? 0) + (calendar.dst ?? 0));
/** A date whose UTC fields are the local fields of `date`. */
const shifted = (date: Date): Date => new HostDate(+date + offset());

function dateInWords(date: Date): string {
	const [weekday, day, month, year] = shifted(date).toUTCString().split(/,? /);
	return `${weekday} ${month} ${day} ${year}`;
}

function timeInWords(date: Date): string {
	const zone = new HostDate(Math.abs(offset())).toISOString().slice(11, 16).replace(":", "");
	return `${shifted(date).toUTCString().split(" ")[4]} GMT${offset() < 0 ? "-" : "+"}${zone}`;
}

/** Replaces a method of every date, for as long as a zone is set. */
function replace(name: string, method: Method): void {
	const hostMethod: Method = Reflect.get(HostDate.prototype, name);
	Reflect.set(HostDate.prototype, name, function (this: Date, ...args: number[]) {
		const isValid = !Number.isNaN(+this);
		return (isZoneSet() && isValid ? method : hostMethod).apply(this, args);
	});
}

export function followTimeZone(): void {
	for (const unit of UNITS) {
		const get: Method = Reflect.get(HostDate.prototype, `getUTC${unit}`);
		const set: Method | undefined = Reflect.get(HostDate.prototype, `setUTC${unit}`);
		replace(`get${unit}`, function () {
			return get.call(shifted(this));
		});
		if (!set) continue;
		replace(`set${unit}`, function (...args) {
			return this.setTime(Number(set.apply(shifted(this), args)) - offset());
		});
	}
	replace("getTimezoneOffset", () => 0 - offset() / 60_000);

	// XS has no locales, so on a device the locale's forms are the plain ones.
	const wholeInWords = (date: Date): string => `${dateInWords(date)} ${timeInWords(date)}`;
	for (const [part, inWords] of Object.entries({ "": wholeInWords, Date: dateInWords, Time: timeInWords })) {
		for (const name of [`to${part}String`, `toLocale${part}String`]) {
			replace(name, function () {
				return inWords(this);
			});
		}
	}
}

/** The arguments of `new Date()` or `Date.parse()`, with a local time turned into one that needs no zone. */
export function inUTC(args: unknown[]): unknown[] {
	if (!isZoneSet()) return args;
	if (args.length > 1) return [Reflect.apply(HostDate.UTC, HostDate, args) - offset()];
	const [text] = args;
	const isLocalISO = typeof text === "string" && /T[\d:.]+$/.test(text);
	return isLocalISO ? [new HostDate(HostDate.parse(`${text}Z`) - offset()).toJSON() ?? text] : args;
}
