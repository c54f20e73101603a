import Bus from "embedded:peripheral/LED/core/Bus";
import type * as IO from "embedded:peripheral/LED/core/io";

const enum Command { PAGE = 0xFD, WRITE = 0x20, READ = 0xA0 }

/** The chip's pages of registers, over either bus. */
export interface Transport extends Bus {
	/** The selected page, where the bus has one. The driver clears it when in doubt, so after any error. */
	page?: number;
	/** Writes one byte, or a run of `value`. */
	set(page: number, register: number, value: number | Uint8Array, start?: number, end?: number): void;
	get(page: number, register: number): number;
	select?(page: number): void;
}

export class I2C extends Bus implements Transport {
	declare readonly io: IO.I2C;
	declare page?: number;

	select(page: number): void {
		if (page !== this.page)
			this.write(Command.PAGE, page);
		this.page = page;
	}

	set(page: number, register: number, value: number | Uint8Array, start?: number, end?: number): void {
		this.select(page);
		this.write(register, value, start, end);
	}

	get(page: number, register: number): number {
		const io = this.io, bytes = Uint8Array.of(register);
		this.select(page);
		// On ESP32 only writeRead gives the repeated start, and older hosts lack it.
		if (io.writeRead)
			io.writeRead(bytes, bytes);
		else {
			io.write(bytes, false);
			io.read(bytes);
		}
		return bytes[0];
	}
}

// Chip select stays active until flush(true). Without that, two writes are one transaction to the chip.
export class SPI extends Bus implements Transport {
	declare readonly io: IO.SPI;

	set(page: number, register: number, value: number | Uint8Array, start?: number, end?: number): void {
		this.bytes[0] = Command.WRITE | page;
		try {
			this.write(register, value, start, end, 2);
		}
		finally {
			this.io.flush(true);
		}
	}

	get(page: number, register: number): number {
		const bytes = Uint8Array.of(Command.READ | page, register, 0);
		try {
			this.io.transfer(bytes);
		}
		finally {
			this.io.flush(true);
		}
		return bytes[2];
	}
}
