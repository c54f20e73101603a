import { checkCallback, refuse } from "embedded:peripheral/LED/core/check";
import type { Communication, Digital, DigitalClass, SPI } from "embedded:peripheral/LED/core/io";
import { checkPlace, explainOpen } from "embedded:peripheral/LED/core/wiring";
import Timer from "timer";

const BUFFER = "buffer";

/** The options of `new SharedSPI()`. `communication` and `Digital` are required. */
export interface Options {
	/**
	 * The SPI bus to share, such as `device.SPI.default`. Its `hz`, by default 4,000,000, and its `mode` hold for every
	 * chip.
	 */
	communication: Communication;
	/** The class that opens the chip select pins, usually `device.io.Digital`. */
	Digital: abstract new (options: never) => object;
	/** Called once, soon after the constructor has returned. The bus can be used without waiting for it. */
	onReady?(this: SharedSPI): void;
	/** Any value of your own. It is kept as the `target` property. */
	target?: unknown;
}

/** The options for one chip on a shared bus, as in `{ io: bus.SPI, select: 5 }`. */
export interface SPIOptions {
	/** The pin that is wired to this chip's chip select input. */
	select: unknown;
	/** The level of the `select` pin that selects the chip: 0 (the default) or 1. */
	active?: number;
	/** The form that the data takes. It can only be "buffer", which is the default. */
	format?: "buffer";
	/** Called if the `SharedSPI` is closed while this connection is still open. */
	onError?(): void;
	/** Any value of your own. It is kept as the connection's `target` property. */
	target?: unknown;
}

/** An open connection to one chip on a shared bus. */
interface SelectedSPI extends SPI {
	/** The form that the data takes, which is always "buffer". */
	format: "buffer";
	/** The value that the constructor was given as `target`, for your own use. */
	target?: unknown;
}

function openBus(options: Communication): SPI {
	try {
		return new (options.io as new (options: object) => SPI)(options);
	} catch (error) {
		throw explainOpen(error, "SharedSPI", "communication", options);
	}
}

/**
 * Lets several chips share one SPI bus, each with a chip select pin of its own. The SDK alone can open a bus only once.
 */
export default class SharedSPI {
	/** The value that the constructor was given as `target`, for your own use. */
	declare target?: unknown;
	/** The IO class to give each chip's driver, as in `communication: { io: bus.SPI, select: 5 }`. */
	readonly SPI: new (options: SPIOptions) => SelectedSPI;
	readonly #close: () => void;

	/** Opens the SPI bus. Each chip select pin is opened later, by its driver. */
	constructor(options: Options) {
		const Digital = options?.Digital as DigitalClass;
		const shared: Communication = { ...options?.communication };
		const onReady = options?.onReady;
		// A plain function that returns its instance has no methods to go by, so only a class that is plainly I2C is
		// refused.
		const isI2C = shared.io?.prototype?.writeRead && !shared.io.prototype.flush;
		if (typeof shared.io !== "function" || isI2C)
			refuse("communication.io", shared.io, "an SPI class, as in { communication: device.SPI.default }");
		if (typeof Digital !== "function") refuse("Digital", Digital, "a Digital class, such as device.io.Digital");
		checkCallback("onReady", onReady);
		if (options.target !== undefined) this.target = options.target;
		shared.hz ??= 4_000_000;
		checkPlace(options, shared, "hz");
		delete shared.select;
		if (shared.in === undefined) delete shared.in;
		const bus = openBus(shared);
		const open: Selected[] = [];
		const ready = onReady && Timer.set(() => onReady.call(this));
		let selected: Selected | undefined;
		let closed = false;

		class Selected {
			/** The bus's own options, from which a driver checks the speed and learns whether it can read. */
			static readonly shared: Communication = { hz: shared.hz, mode: shared.mode ?? 0, in: shared.in };
			declare target?: unknown;
			readonly #active: number;
			readonly #onError?: () => void;
			#pin?: Digital;

			constructor(options: SPIOptions) {
				if (closed) throw new Error("SharedSPI is closed");
				const pin =
					options?.select ??
					refuse("select", undefined, "the chip select pin, as in { io: bus.SPI, select: 5 }");
				this.format = options.format ?? "buffer";
				this.#active = options.active ? 1 : 0;
				this.#onError = options.onError;
				if (options.target !== undefined) this.target = options.target;
				this.#pin = new Digital({ pin, mode: Digital.Output, initialValue: 1 - this.#active });
				this.#pin.write(1 - this.#active); // older SDKs ignore initialValue
				open.push(this);
			}

			read(buffer: number | ArrayBuffer | Uint8Array): unknown {
				return this.#select().read(buffer);
			}

			write(buffer: ArrayBuffer | Uint8Array): void {
				this.#select().write(buffer);
			}

			transfer(buffer: ArrayBuffer | Uint8Array): void {
				this.#select().transfer(buffer);
			}

			flush(deselect?: boolean): void {
				const pin = this.#open();
				try {
					bus.flush(deselect && selected === this);
				} finally {
					if (deselect && selected === this) {
						selected = undefined;
						pin.write(1 - this.#active);
					}
				}
			}

			close(): void {
				if (!this.#pin) return;
				try {
					this.flush(true);
				} catch {
					/* the pin must still be released */
				}
				this.#pin.close();
				this.#pin = undefined;
				open.splice(open.indexOf(this), 1);
				if (closed && this.#onError) Timer.set(() => this.#onError!());
			}

			get format(): "buffer" {
				return BUFFER;
			}

			set format(value: "buffer") {
				if (value !== BUFFER) refuse("format", value, '"buffer"', RangeError);
			}

			#select(): SPI {
				const pin = this.#open();
				if (selected !== this) {
					selected?.flush(true);
					// A screen's driver returns while its DMA still runs, and leaves the screen selected.
					bus.flush(true);
					pin.write(this.#active);
					// eslint-disable-next-line @typescript-eslint/no-this-alias
					selected = this;
				}
				return bus;
			}

			#open(): Digital {
				if (!this.#pin) throw new Error(closed ? "SharedSPI is closed" : "this SPI is closed");
				return this.#pin;
			}
		}

		this.SPI = Selected;
		this.#close = (): void => {
			closed = true;
			Timer.clear(ready);
			while (open.length) open[0].close();
			bus.close();
		};
	}

	/**
	 * Releases the bus and every chip select pin. Close the drivers first, so that they can still darken their chips.
	 */
	close(): void {
		this.#close();
	}
}
