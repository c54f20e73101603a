import { now, spend } from "./clock";
import { Violation, type default as DeviceModel, type Wiring } from "./DeviceModel";
import { hexAddress } from "./words";

/** One exchange of bytes on a bus, as the simulator's `log` records it. */
export interface Transaction {
	/** Which kind of bus it was on. */
	readonly bus: "i2c" | "spi";
	/**
	 * The bytes that crossed the wire, with the address bytes on I2C. On SPI, only those that the microcontroller sent.
	 */
	readonly bytes: number[];
	/** When it began, in ms on the simulator's clock. */
	readonly time: number;
	/** How long it kept the bus busy, in ms. */
	wireTime: number;
	/** Whether it went unacknowledged, was made to fail by `fail()`, or misused a chip. */
	failed: boolean;
}

/** Says which transaction `fail()` spoils, and where. */
export interface Fault {
	/** How many transactions succeed first. The default is 0, so the next one fails. */
	after?: number;
	/**
	 * Which byte fails, counted from 0 (the default), which on I2C is the address. In a shorter transaction it is the
	 * last byte. On I2C that byte is not acknowledged, and on SPI the call throws there.
	 */
	byte?: number;
	/** Whether the chip takes the failing byte all the same. The default is `false`. */
	delivered?: boolean;
}

/** Called with a transaction that has just ended, its description, and the message of any violation in it. */
export type Listener = (entry: Transaction, words: string, violation?: string) => void;

/** What drives a pin, strongest first: the microcontroller's output, the rest of the board, an input's pull-down. */
type Source = "output" | "board" | "pull";

const INPUTS = ["shutdown", "reset", "select"] as const;

/** The pins, speed and address of an I2C connection. */
export interface I2CPort {
	/** The number of the data pin (SDA), from 0 to 63. */
	data: number;
	/** The number of the clock pin (SCL), from 0 to 63. */
	clock: number;
	/** The clock rate in Hz, from 1 to 20,000,000. */
	hz: number;
	/** The device's 7-bit address, from 0 to 127. */
	address: number;
}

const show = (address: number): string => `${address} (0x${address.toString(16)})`;
const isSameBus = (a: Wiring, b: Wiring): boolean => a.data === b.data && a.clock === b.clock;

function checkAddress({ part, addresses }: DeviceModel, address: number | undefined): number {
	const isAllowed = address !== undefined && (addresses?.includes(address) ?? (address & 0x7f) === address);
	if (!isAllowed)
		throw new RangeError(
			`${part} can have address ${addresses?.map(show).join(", ") ?? "0 to 127"}, not ${JSON.stringify(address)}`,
		);
	return address;
}

/** The board: its I2C buses, one SPI bus, and pins that are high unless something drives them. */
export default class Wires {
	readonly chips = new Map<DeviceModel, Wiring>();
	readonly log: Transaction[] = [];
	readonly violations: string[] = [];
	readonly listeners = new Map<number, (level: number) => void>();
	fault?: Required<Fault>;
	/** How long the log may grow before its older half is dropped. */
	longestLog = Infinity;
	onByte?: () => void;
	onTransaction?: Listener;
	readonly #levels = {
		output: new Map<number, number>(),
		board: new Map<number, number>(),
		pull: new Map<number, number>(),
	};
	/** The bytes that a screen's driver has left to its DMA, and that have not been sent yet. */
	#background?: Uint8Array;
	/** The SPI transaction in progress, which ends when any pin changes. */
	#open?: Transaction;

	attach(chip: DeviceModel, wiring: Wiring): void {
		const address =
			wiring.select === undefined
				? checkAddress(chip, wiring.address ?? chip.defaultAddress ?? chip.addresses?.[0])
				: undefined;
		for (const name of [...INPUTS, "mark"] as const) {
			if (wiring[name] !== undefined && !chip.pins.includes(name))
				throw new RangeError(`${chip.part} has no ${name} pin`);
		}
		const hasOnlyOneBusPin = (wiring.data === undefined) !== (wiring.clock === undefined);
		const isOnBothBuses = wiring.data !== undefined && address === undefined;
		if (hasOnlyOneBusPin || isOnBothBuses)
			throw new RangeError("data and clock name the pins of an I2C bus: give both, and no select");
		for (const other of this.chips.values()) {
			const clashes = other.address === address && other.select === wiring.select && isSameBus(other, wiring);
			if (clashes)
				throw new RangeError(
					`another chip has ${address === undefined ? `select pin ${wiring.select}` : `address ${show(address)}`}`,
				);
		}

		this.chips.set(chip, { ...wiring, address });
		for (const name of INPUTS) {
			if (wiring[name] !== undefined && !this.level(wiring[name])) chip.pin?.(name, 0);
		}
		if (wiring.mark !== undefined) chip.onMark = level => this.drive("board", wiring.mark!, level);
	}

	/** Returns a name such as "SNLED2735 0x74". The address is left out for a part that can have only one. */
	nameOf(chip: DeviceModel): string {
		const { address, select } = this.chips.get(chip) ?? {};
		return select !== undefined
			? `${chip.part} select ${select}`
			: address === undefined || chip.addresses?.length === 1
				? chip.part
				: `${chip.part} ${hexAddress(address)}`;
	}

	level(pin: number): number {
		return this.#levels.output.get(pin) ?? this.#levels.board.get(pin) ?? this.#levels.pull.get(pin) ?? 1;
	}

	/** Returns a pin's level, after driving any edges of V_BM that came while the program was busy. */
	read(pin: number): number {
		for (const [chip, { mark }] of this.chips) {
			if (mark === pin) chip.clock?.();
		}
		return this.level(pin);
	}

	/** Drives a pin from one source. Without `value`, the source lets go of the pin. */
	drive(source: Source, pin: number, value?: number): void {
		const before = this.level(pin);
		if (value === undefined) this.#levels[source].delete(pin);
		else this.#levels[source].set(pin, value);
		const level = this.level(pin);
		if (level === before) return;
		this.#open = undefined;
		for (const [chip, wiring] of this.chips) {
			for (const name of INPUTS) {
				if (wiring[name] === pin) chip.pin?.(name, level);
			}
		}
		this.listeners.get(pin)?.(level);
	}

	/**
	 * Writes `out`, if given, and then reads `into`, if given, after a repeated start. Returns whether all was
	 * acknowledged.
	 */
	i2c({ address, hz, ...bus }: I2CPort, out?: Uint8Array, into?: Uint8Array): boolean {
		const wired = [...this.chips].filter(([, wiring]) => wiring.address !== undefined);
		// A device that is wired to these pins comes before a device that is on every bus.
		const near = [
			...wired.filter(([, wiring]) => isSameBus(wiring, bus)),
			...wired.filter(([, wiring]) => wiring.data === undefined),
		];
		const onBus = near.map(([each]) => each).filter(each => each.connected);
		const named = near.find(([, wiring]) => wiring.address === address)?.[0];
		const chip = named?.connected ? named : undefined;
		const entry = this.#begin("i2c", onBus);
		const fault = this.#due((out ? 1 + out.length : 0) + (into ? 1 + into.length : 0));
		const pass = (byte: number, deliver: () => boolean): boolean => {
			const hit = entry.bytes.push(byte) - 1 === fault?.byte;
			const acknowledged = (!hit || fault.delivered) && deliver();
			this.#spend(entry, 9 / hz); // with the acknowledge
			return acknowledged && !hit;
		};
		const start = (reading: boolean): boolean => pass((address << 1) | +reading, () => !!chip?.start(reading));
		this.#spend(entry, 2 / hz); // start and stop
		// The written bytes are copied, since a read may go into the same buffer.
		const sent = this.onTransaction && out ? [...out] : [];
		const describe = (): string =>
			!named
				? `${hexAddress(address)}, where there is no chip`
				: `${this.nameOf(named)}, ${named.describeTransaction(sent, into && (entry.failed ? [] : [...into]))}`;
		return this.#guard(
			entry,
			onBus,
			describe,
			() =>
				(!out || (start(false) && out.every(byte => pass(byte, () => chip!.receive(byte))))) &&
				(!into || (start(true) && into.every((_, i) => pass((into[i] = chip!.transmit()), () => true)))),
		);
	}

	startDMA(bytes: Uint8Array): void {
		this.finishDMA();
		this.#background = bytes;
	}

	/** Sends the bytes that were left to the DMA, to whichever chip is selected by now. */
	finishDMA(): void {
		const bytes = this.#background;
		this.#background = undefined;
		if (bytes) this.spi(40_000_000, 0, bytes);
	}

	/**
	 * Returns the bytes that came back, or `undefined` after a fault. With no chip selected they follow the pin `miso`.
	 */
	spi(hz: number, mode: number, out: Uint8Array, miso?: number): Uint8Array | undefined {
		const onBus = [...this.chips]
			.filter(([chip, wiring]) => chip.connected && wiring.select !== undefined)
			.map(([chip]) => chip);
		const selected = onBus.filter(chip => !this.level(this.chips.get(chip)!.select!));
		const entry = (this.#open ??= this.#begin("spi", onBus));
		const fault = this.#due(out.length);
		const back = new Uint8Array(out.length).fill(
			selected.length || miso === undefined || this.level(miso) ? 0xff : 0,
		);
		const describe = (): string =>
			selected
				.map(chip => `${this.nameOf(chip)}, ${chip.describeExchange!(entry.bytes, [...back])}`)
				.join("; ") || "SPI, with no chip listening";
		const done = this.#guard(entry, selected, describe, () =>
			out.every((byte, i) => {
				if (mode && selected.length)
					throw new Violation(`${selected[0].part}: it needs SPI mode 0, not ${mode}`);
				if (i === fault?.byte && !fault.delivered) return false;
				entry.bytes.push(byte);
				for (const chip of selected) back[i] &= chip.exchange!(byte);
				this.#spend(entry, 8 / hz);
				return i !== fault?.byte;
			}),
		);
		return done ? back : undefined;
	}

	#begin(bus: Transaction["bus"], hearers: DeviceModel[]): Transaction {
		for (const chip of hearers) chip.clock?.();
		const entry = { bus, bytes: [], time: now(), wireTime: 0, failed: false };
		if (this.log.length >= this.longestLog) this.log.splice(0, this.log.length >> 1);
		this.log.push(entry);
		return entry;
	}

	/** Returns the fault, if any, that is due in this transaction of `length` bytes. */
	#due(length: number): Required<Fault> | undefined {
		const fault = this.fault;
		if (!fault || fault.after-- > 0) return;
		this.fault = undefined;
		return { ...fault, byte: Math.min(fault.byte, length - 1) };
	}

	#spend(entry: Transaction, seconds: number): void {
		entry.wireTime += seconds * 1000;
		spend(seconds * 1000);
		this.onByte?.();
	}

	// Runs a transaction. A violation is thrown and also kept in `violations`, because a driver may swallow the error.
	#guard(entry: Transaction, hearers: DeviceModel[], describe: () => string, run: () => boolean): boolean {
		let misuse;
		entry.failed = true;
		try {
			const done = run();
			for (const chip of hearers) {
				const violation = chip.takeViolation();
				if (violation) throw violation;
			}
			entry.failed = !done;
		} catch (error) {
			misuse = error instanceof Violation ? error.message : undefined;
			// With a listener the run may last for days, and the listener hears every repeat, so no repeat is kept.
			const isRepeat = misuse && this.onTransaction && this.violations.includes(misuse);
			if (misuse && !isRepeat) this.violations.push(misuse);
			throw error;
		} finally {
			this.onTransaction?.(entry, describe(), misuse);
		}
		return !entry.failed;
	}
}
