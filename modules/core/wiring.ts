// Checks how a constructor's options say that a chip is wired, before anything is opened.

import type { BusOptions } from "./Bus";
import { checkInteger, checkNumber, hex, isNumber, refuse } from "./check";
import type { Communication, Pin } from "./io";

/** What a part allows on one bus. */
export interface Wiring {
	readonly part: string;
	readonly maxHz: number;
	/** On I2C, with the default first. On SPI there are none. */
	readonly addresses?: readonly number[];
}

/** Returns the IO dictionary with the part's defaults filled in. */
export function checkWiring(options: BusOptions, { maxHz, addresses }: Wiring): Communication {
	const given = options?.communication;
	if (Object(given) !== given)
		refuse("communication", given, "an IO dictionary, as in { communication: device.I2C.default }");
	if (typeof given.io !== "function")
		refuse("communication.io", given.io, "an IO class, such as device.io.I2C");
	const communication = { ...given, hz: given.hz ?? maxHz };
	if (checkNumber("hz", communication.hz, 1, Infinity) > maxHz && !options.overclock)
		refuse("hz, without overclock: true,", communication.hz, `at most ${maxHz}`, RangeError);
	if (addresses)
		communication.address = checkAddress(given.address ?? addresses[0], addresses);
	else
		checkInteger("communication.select, the chip select pin,", given.select as number, 0, 255);
	return communication;
}

function checkAddress(address: number, addresses: readonly number[]): number {
	if (addresses.includes(address))
		return address;
	const allowed = addresses.includes(address >> 1) ? hex(address >> 1) : addresses.map(hex).join(" or ");
	if (!isNumber(address))
		refuse("address", address, `the number ${allowed}`);
	throw new RangeError(`address must be the 7-bit ${allowed}, not ${hex(address)}`);
}

/** A pin that may be left out. */
export function checkPin(name: string, pin?: Pin): void {
	if (pin !== undefined && typeof pin?.io !== "function")
		refuse(name, pin, `{ io: device.io.Digital, pin: ${isNumber(pin) ? pin : "number"} } or left out`);
}

export function placeOf(communication: Communication, { addresses }: Wiring): string {
	return addresses ? hex(communication.address!) : `select ${communication.select}`;
}
