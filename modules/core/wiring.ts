// How a constructor's options say that a chip is wired: the checks before anything is opened, and the errors after.

import { checkNumber, describe, hex, isNumber, refuse } from "./check";
import type { Communication, IOClass, Pin } from "./io";

/** The options that say how a chip is wired and how it starts. */
export interface BusOptions {
	/**
	 * The bus that the chip is on, such as `device.I2C.default`. Put any `address`, `hz` or `select` inside this
	 * object.
	 */
	communication: Communication;
	/**
	 * The pin that is wired to SDB, the chip's input that shuts it down when low, as in
	 * `{ io: device.io.Digital, pin: 25 }`. Leave it out if SDB is tied high.
	 */
	shutdown?: Pin;
	/**
	 * With `true`, `communication.hz` may be above the chip's limit of 400 kHz on I2C or 4 MHz on SPI. The default is
	 * `false`.
	 */
	overclock?: boolean;
	/**
	 * With `true`, the chip goes on showing what it has until the first `update()`, as after deep sleep. By default it
	 * starts dark.
	 */
	keepLit?: boolean;
}

/** What a part allows on one bus. */
export interface Wiring {
	readonly part: string;
	readonly maxHz: number;
	/** The part's I2C addresses, with the default first. It is left out on SPI. */
	readonly addresses?: readonly number[];
}

/** Returns the IO dictionary with the part's defaults filled in. */
export function checkWiring(options: BusOptions, { part, maxHz, addresses }: Wiring): Communication {
	const given = options?.communication;
	if (Object(given) !== given)
		refuse("communication", given, "an IO dictionary, as in { communication: device.I2C.default }");
	if (typeof given.io !== "function") refuse("communication.io", given.io, "an IO class, such as device.io.I2C");
	if (isAsync(given.io))
		throw new TypeError(
			"communication.io must be a synchronous IO class, such as device.io.I2C, not an Async one: the drivers need each write's result at once",
		);
	if (addresses && isSurelySPI(given))
		throw new TypeError(`communication.io must be an I2C class, not SPI: the ${part} is an I2C chip`);
	const communication: Communication & { hz: number } = { ...given, hz: given.hz ?? maxHz };
	if (checkNumber("hz", communication.hz, 1, Infinity) > maxHz && !options.overclock)
		refuse("hz, without overclock: true,", communication.hz, `at most ${maxHz}`, RangeError);
	if (addresses) communication.address = checkAddress(given.address ?? addresses[0], addresses);
	checkPlace(options, communication, "address");
	checkPlace(options, communication, "hz");
	checkPlace(options, communication, "select");
	return communication;
}

/** Refuses an option that stands beside `communication` instead of inside it, and so would be ignored. */
export function checkPlace(options: object, communication: Communication, name: string): void {
	const value = (options as Communication)[name];
	const inForce = communication[name];
	if (value === undefined || value === inForce) return;
	const show = (each: unknown): string => (name === "address" && isNumber(each) ? hex(each) : describe(each));
	throw new RangeError(
		`${name} belongs inside communication, as in { communication: { ...bus, ${name}: ${show(value)} } }. The one in force is ${show(inForce)}`,
	);
}

/**
 * Whether an IO class is asynchronous. The SDK shows that only by making it the `Async` property of a synchronous
 * class.
 */
function isAsync(io: IOClass & { Async?: IOClass }): boolean {
	const classes = (globalThis as { device?: { io?: Record<string, { Async?: IOClass }> } }).device?.io;
	const hangsOn = (sync?: { Async?: IOClass }): boolean =>
		!!sync?.Async && (io === sync.Async || io.prototype instanceof sync.Async);
	return hangsOn(io) || hangsOn(classes?.I2C) || hangsOn(classes?.SMBus) || hangsOn(classes?.SPI);
}

/**
 * Whether the options are plainly for SPI. An I2C class may have `transfer` and `flush` too, but is given no `out` or
 * `select` pin.
 */
function isSurelySPI({ io, out, select }: Communication): boolean {
	return !!io!.prototype?.transfer && !!io!.prototype.flush && (out ?? select) !== undefined;
}

function checkAddress(address: number, addresses: readonly number[]): number {
	if (addresses.indexOf(address) >= 0) return address;
	const allowed = addresses.indexOf(address >> 1) >= 0 ? hex(address >> 1) : Array.from(addresses, hex).join(" or ");
	if (!isNumber(address)) refuse("address", address, `the number ${allowed}`);
	throw new RangeError(`address must be the 7-bit ${allowed}, not ${hex(address)}`);
}

/** Checks the options of a pin that an app may leave out. */
export function checkPin(name: string, pin?: Pin): void {
	if (pin !== undefined && typeof pin?.io !== "function")
		refuse(name, pin, `{ io: device.io.Digital, pin: ${isNumber(pin) ? pin : "number"} } or left out`);
}

/**
 * Makes a new error with advice, of the same kind as `cause` and with the same properties, such as `code`. The cause is
 * not changed, since what an IO class throws may be frozen, shared or no error at all.
 */
export function explain(cause: unknown, name: string, what: string, advice: string): Error {
	const kind = cause instanceof RangeError ? RangeError : cause instanceof TypeError ? TypeError : Error;
	const text = String((cause as Error)?.message ?? cause);
	const ownName = `${name}: `;
	const message = `${name}, ${what}: ${text.startsWith(ownName) ? text.substring(ownName.length) : text}. ${advice}`;
	return Object.assign(new kind(message, { cause }), typeof cause === "object" && cause, { message, cause });
}

/**
 * Makes an error that lists the pins that were tried. The SDK says only `inUse`, whichever pin is at fault, and even
 * for a pin that does not exist.
 */
export function explainOpen(cause: unknown, name: string, what: string, options: Communication): Error {
	const pins = Array.from(
		["pin", "data", "clock", "out", "in", "select"].filter(key => key in options),
		key => `${key} ${describe(options[key])}`,
	);
	return explain(cause, name, what, `Pins tried, which must exist and be free: ${pins.join(", ") || "none"}`);
}

export function placeOf(communication: Communication, { addresses }: Wiring): string {
	return addresses ? hex(communication.address!) : `select ${communication.select}`;
}
