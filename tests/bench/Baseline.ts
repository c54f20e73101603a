import type { Writer } from "embedded:peripheral/LED/core/io";

const curve = Uint8Array.from(
	{ length: 256 },
	(_, level) => level && Math.max(1, Math.round(255 * (level / 255) ** 1.8)),
);

/** An SNLED2735 frame as it is usually sent: a dirty flag, a page select, and twelve writes of 16 bytes. */
export default class Baseline {
	readonly #io: Writer & { flush?(deselect: boolean): void };
	readonly #duties = new Uint8Array(192);
	#dirty = false;

	constructor(io: Writer) {
		this.#io = io;
	}

	setLevel(channel: number, level: number): void {
		const duty = curve[level];
		if (this.#duties[channel] !== duty) {
			this.#duties[channel] = duty;
			this.#dirty = true;
		}
	}

	setLevels(levels: Uint8Array): void {
		for (let i = 0; i < levels.length; i++) this.#duties[i] = curve[levels[i]];
		this.#dirty = true;
	}

	update(): void {
		if (!this.#dirty) return;
		const io = this.#io;
		const head = io.flush ? 2 : 1;
		if (!io.flush) io.write(Uint8Array.of(0xfd, 1));
		for (let register = 0; register < 192; register += 16) {
			const packet = new Uint8Array(head + 16);
			packet[0] = 0x21;
			packet[head - 1] = register;
			packet.set(this.#duties.subarray(register, register + 16), head);
			io.write(packet);
			io.flush?.(true);
		}
		this.#dirty = false;
	}
}
