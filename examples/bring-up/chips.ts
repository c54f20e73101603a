// Finds the chips of the part and on the bus that the manifest names, and traces what it finds.

import SPI from "embedded:io/spi";
import SN3193 from "embedded:peripheral/LED/SN3193";
import SN3218 from "embedded:peripheral/LED/SN3218";
import SNLED2735, { type Options } from "embedded:peripheral/LED/SNLED2735";
import config from "mc/config";
import Timer from "timer";

type Bus = Options["communication"];

export interface Chip {
	driver: SN3218 | SN3193 | SNLED2735;
	/** The channels that may have an LED. */
	channels: number[];
	pinsOf(channel: number): string;
}

const { part, bus } = config;

/** Each `open` gives a driver a low current. The SN3218's is set by a resistor, so it gets a low brightness. */
const FAMILIES = [
	{
		name: "SN3218",
		parts: ["SN3218", "SN3218A", "IS31FL3218"],
		addresses: [0x54],
		open: (communication: Bus) => new SN3218({ communication, part, brightness: 0.1 }),
	},
	{
		name: "SN3193",
		parts: ["SN3193", "IS31FL3193"],
		addresses: [0x68, 0x69, 0x6a, 0x6b],
		open: (communication: Bus) => new SN3193({ communication, current: 5, brightness: 0.5 }),
	},
	{
		name: "SNLED2735",
		parts: ["SNLED2735", "SNLED27351", "SNLED27352", "SNLED2734", "SNLED27341", "SNLED27342", "CKLED2001"],
		addresses: [0x74, 0x75, 0x76, 0x77],
		open: (communication: Bus) => new SNLED2735({ communication, part, current: 8 }),
	},
];

/** The matrices that have fewer than 16 columns. */
const COLUMNS: Record<string, number> = { SNLED27352: 12, SNLED2734: 15 };

/** The pin is kept here, since one that is collected as garbage would be released. */
let shutdown: InstanceType<typeof device.io.Digital>;

const hex = (value: number): string => `0x${value.toString(16).toUpperCase()}`;
const matrixPins = (channel: number): string => `CB${(channel >> 4) + 1}, CA${(channel % 16) + 1}`;

/**
 * Sends only the address, which changes nothing in a chip. An ESP32 tells of no answer without an exception, at which
 * the debugger would stop.
 */
function answers(communication: Bus): boolean {
	const i2c = new (communication.io as new (options: object) => { write(bytes: Uint8Array): unknown; close(): void })(
		{ hz: 100_000, ...communication },
	);
	try {
		return !i2c.write(new Uint8Array(0));
	} catch {
		return false;
	} finally {
		i2c.close();
	}
}

function findOnI2C(addresses: number[]): Bus[] {
	trace(
		`Trying only the addresses of the ${part}: ${addresses.map(hex).join(", ")}. Other chips live there too, and a blind write can harm them.\n`,
	);
	const buses: Bus[] = addresses.map(address => ({ ...device.I2C.default, ...config.i2c, address }));
	// A sleeping SNLED2735 misses the transaction that wakes it.
	answers(buses[0]);
	Timer.delay(2);
	return buses.filter(answers);
}

function findOnSPI(): Bus[] {
	const communication = { ...(device.SPI?.default ?? { io: SPI }), ...config.spi };
	for (const pin of ["clock", "out", "select"]) {
		if (communication[pin] === undefined)
			throw new Error(`give this board's pin as config.spi.${pin} in manifest.json`);
	}
	if (communication.in === undefined) trace("Without MISO as config.spi.in, a missing chip or LED goes unnoticed.\n");
	return [communication];
}

/** The options of a bus, as an app would write them. */
function inCode(communication: Bus): string {
	const pins = ["port", "data", "clock", "out", "in", "select"]
		.filter(name => communication[name] !== undefined)
		.map(name => `${name}: ${JSON.stringify(communication[name])}`);
	if (bus === "i2c") return `{ io: device.io.I2C, ${pins.join(", ")}, address: ${hex(communication.address!)} }`;
	return `{ io: ${device.io.SPI ? "device.io.SPI" : 'SPI /* from "embedded:io/spi" */'}, ${pins.join(", ")} }`;
}

function describeMatrix(driver: SNLED2735, canRead: boolean): Chip {
	const all = Array.from({ length: driver.length }, (_, channel) => channel).filter(
		channel => channel % 16 < (COLUMNS[part] ?? 16),
	);
	if (!canRead) return { driver, channels: all, pinsOf: matrixPins };

	const { open, short } = driver.diagnose();
	for (const channel of short) trace(`shorted, and left dark: ${channel} (${matrixPins(channel)})\n`);
	const unshorted = all.filter(channel => !short.includes(channel));
	const withLEDs = unshorted.filter(channel => !open.includes(channel));
	trace(
		withLEDs.length
			? `${withLEDs.length} channels have an LED.\n`
			: "No channel seems to have an LED, so check the LEDs' supply. All are tried.\n",
	);
	return { driver, channels: withLEDs.length ? withLEDs : unshorted, pinsOf: matrixPins };
}

export function findChips(): Chip[] {
	const family = FAMILIES.find(({ parts }) => parts.includes(part));
	if (!family)
		throw new Error(
			`config.part in manifest.json must be one of ${FAMILIES.flatMap(({ parts }) => parts).join(", ")}`,
		);
	const buses = family.name === "SNLED2735" ? ["i2c", "spi"] : ["i2c"];
	if (!buses.includes(bus))
		throw new Error(`config.bus in manifest.json must be ${buses.join(" or ")} for the ${part}`);

	if (config.shutdown !== undefined) {
		trace(`GPIO ${config.shutdown} holds SDB high. In your app, give that pin as a driver's shutdown option.\n`);
		shutdown = new device.io.Digital({ pin: config.shutdown, mode: device.io.Digital.Output });
		shutdown.write(1);
		Timer.delay(2);
	}
	const found = bus === "i2c" ? findOnI2C(family.addresses) : findOnSPI();
	if (!found.length)
		trace(
			"No chip answers. Check its supply, that SDB is high, SDA and SCL and their pull-ups, config.i2c, and on a matrix that MSEL is low.\n",
		);

	return found.map(communication => {
		const driver = family.open(communication);
		trace(
			`Found: new ${family.name}({ communication: ${inCode(communication)}${driver instanceof SN3193 ? "" : `, part: "${part}"`} })\n`,
		);
		if (driver instanceof SNLED2735) return describeMatrix(driver, bus === "i2c" || communication.in !== undefined);
		return {
			driver,
			channels: Array.from({ length: driver.length }, (_, channel) => channel),
			pinsOf: channel => `OUT${channel + 1}`,
		};
	});
}
