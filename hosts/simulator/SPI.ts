import IO, { need, view, type Bytes, type Claims, type IOOptions } from "./IO";
import type Wires from "./Wires";

export interface SPIOptions extends IOOptions {
	clock: number;
	out?: number;
	in?: number;
	select?: number;
	active?: number;
	hz: number;
	mode?: number;
}

export class SPI extends IO {
	readonly #options: SPIOptions;

	constructor(wires: Wires, claims: Claims, options: SPIOptions) {
		need("hz", options.hz, 1, 40_000_000);
		need("mode", options.mode ?? 0, 0, 3);
		const given = (["out", "in", "select"] as const).filter(name => name in options);
		if (!given.includes("out") && !given.includes("in"))
			throw new Error("in or out required");
		super(wires, claims, options, "buffer", { clock: options.clock, ...Object.fromEntries(given.map(name => [name, options[name]])) });
		this.#options = { ...options };
		if (options.select !== undefined && options.active === undefined)
			wires.violations.push("SPI: select without active, which older SDKs take as active high");
	}

	write(buffer: Bytes): void {
		this.#exchange(view(buffer));
	}

	transfer(buffer: Bytes): void {
		const bytes = view(buffer);
		bytes.set(this.#exchange(bytes));
	}

	read(buffer: Bytes | number): ArrayBufferLike | undefined {
		const bytes = view(buffer);
		this.transfer(bytes);
		return typeof buffer === "number" ? bytes.buffer : undefined;
	}

	/** Chip select stays active until this is called with `true`. */
	flush(deselect?: boolean): void {
		const wires = this.wires, { select, active = 0 } = this.#options;
		wires.finishDMA();
		if (deselect && select !== undefined)
			wires.drive("output", select, 1 - active);
	}

	override close(): void {
		if (this.isOpen)
			this.flush(true);
		super.close();
	}

	#exchange(bytes: Uint8Array): Uint8Array {
		const { select, active = 0, hz, mode = 0 } = this.#options;
		this.wires.finishDMA();
		if (select !== undefined)
			this.wires.drive("output", select, active);
		const back = this.wires.spi(hz, mode, bytes, this.#options.in);
		if (!back)
			throw new Error("transfer failed");
		return "in" in this.#options ? back : back.fill(0);
	}
}
