// How the registers of the SNLED2730 series are written and read, over I2C and over SPI.

import Bus, { I2C_GAP } from "embedded:peripheral/LED/core/Bus";
import { checkOneOf, refuse } from "embedded:peripheral/LED/core/check";
import type { Communication, I2C, SPI } from "embedded:peripheral/LED/core/io";
import { checkPlace, type BusOptions } from "embedded:peripheral/LED/core/wiring";
import { Page, Register, Value } from "embedded:peripheral/LED/SNLED2735/registers";

const enum Command {
	PAGE = 0xfd,
	WRITE = 0x20,
	READ = 0xa0,
}

/** 192 duties and 24 enable bytes. */
const LARGEST_PICTURE = 216;

/** The chip's pages of registers, over either bus. */
export interface Transport {
	readonly bus: Bus;
	/** Runs of changed bytes that are at most this many bytes apart are sent as one. */
	readonly gap: number;
	readonly canRead: boolean;
	/** Forgets which page is selected, since that is unknown after a sleep, a reset or an error. */
	forgetPage(): void;
	/** Selects a page ahead of the next write. On SPI it does nothing, since every write names its page. */
	selectPage(page: number): void;
	/**
	 * Wakes the chip with a harmless transaction. Any clock edge ends software sleep, but the chip misses that
	 * transaction.
	 */
	knock(): void;
	write(page: number, register: number, value: number): void;
	writeRun(page: number, register: number, bytes: Uint8Array, start: number, end: number): void;
	read(page: number, register: number): number;
}

/** Whether the options are for SPI. An I2C class may have a `transfer` too, but it has no chip select to flush. */
export function isSPI(options: BusOptions): boolean {
	const methods = options?.communication?.io?.prototype;
	return (
		!!methods?.transfer && (options.communication.select !== undefined || (!!methods.flush && !methods.writeRead))
	);
}

function checkSelect(pin: unknown): void {
	const isName = typeof pin === "string" && pin !== "";
	const isPinNumber = typeof pin === "number" && (pin & 255) === pin;
	if (!isName && !isPinNumber)
		refuse(
			"communication.select, the chip select pin,",
			pin,
			"an integer from 0 to 255 or a pin's name",
			typeof pin === "number" ? RangeError : TypeError,
		);
}

export class I2CTransport implements Transport {
	readonly bus: Bus<I2C>;
	readonly gap = I2C_GAP;
	readonly canRead = true;
	#page?: number;

	constructor(options: BusOptions, part: string) {
		this.bus = new Bus(options, { part, maxHz: 400_000, addresses: [0x74, 0x75, 0x76, 0x77] }, LARGEST_PICTURE);
	}

	forgetPage(): void {
		this.#page = undefined;
	}

	selectPage(page: number): void {
		if (page === this.#page) return;
		this.bus.write(Command.PAGE, page);
		this.#page = page;
	}

	knock(): void {
		try {
			this.bus.write(Command.PAGE, Page.FUNCTION);
		} catch {
			/* a sleeping chip does not acknowledge */
		}
	}

	write(page: number, register: number, value: number): void {
		this.selectPage(page);
		this.bus.write(register, value);
	}

	writeRun(page: number, register: number, bytes: Uint8Array, start: number, end: number): void {
		if (page !== this.#page) this.selectPage(page);
		this.bus.writeRun(register, bytes, start, end);
	}

	read(page: number, register: number): number {
		const io = this.bus.io;
		const bytes = Uint8Array.of(register);
		this.selectPage(page);
		// On ESP32 only writeRead gives the repeated start, and older hosts lack it.
		if (io.writeRead) io.writeRead(bytes, bytes);
		else {
			io.write(bytes, false);
			io.read(bytes);
		}
		return bytes[0];
	}
}

/**
 * The chip on SPI, where the header of each write names its page. Chip select stays active until flush(true): without
 * that call, two writes would be one transaction.
 */
export class SPITransport implements Transport {
	readonly bus: Bus<SPI>;
	/** All changes go as one run, since on SPI another write costs more time than all the bytes that it could save. */
	readonly gap = LARGEST_PICTURE;
	readonly canRead: boolean;

	constructor(options: BusOptions, part: string) {
		// On a SharedSPI, the bus's own speed, mode and `in` pin are what counts.
		const shared = (options.communication.io as { shared?: Communication }).shared;
		const communication: Communication = { active: 0, mode: 0, ...options.communication, ...shared };
		checkOneOf("communication.mode", communication.mode, [0]);
		checkPlace(options, communication, "select");
		checkSelect(communication.select);
		this.canRead = communication.in !== undefined;
		if (!this.canRead) delete communication.in;
		this.bus = new Bus({ ...options, communication }, { part, maxHz: 4_000_000 }, LARGEST_PICTURE);
	}

	forgetPage(): void {}

	selectPage(): void {}

	knock(): void {
		this.write(Page.FUNCTION, Register.SLEEP, Value.AWAKE);
	}

	write(page: number, register: number, value: number): void {
		this.bus.setHeader(Command.WRITE | page);
		try {
			this.bus.write(register, value);
		} finally {
			this.bus.io.flush(true);
		}
	}

	writeRun(page: number, register: number, bytes: Uint8Array, start: number, end: number): void {
		this.bus.setHeader(Command.WRITE | page);
		try {
			this.bus.writeRun(register, bytes, start, end);
		} finally {
			this.bus.io.flush(true);
		}
	}

	read(page: number, register: number): number {
		const bytes = Uint8Array.of(Command.READ | page, register, 0);
		try {
			this.bus.io.transfer(bytes);
		} finally {
			this.bus.io.flush(true);
		}
		return bytes[2];
	}
}
