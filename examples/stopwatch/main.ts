// Times the main rows of the benchmark on your own board: the CPU alone, and with an SNLED2735 on I2C if one answers.
// The brightest rows take about 250 mA. In a simulator the clock stands still while the app computes, so only the bus
// counts.

import SNLED2735, { type Options } from "embedded:peripheral/LED/SNLED2735";
import config from "mc/config";
import Time from "time";
import Timer from "timer";
import { FRAMES, rows } from "./rows";

/** The clock counts whole ms, so each row is run this many times over. */
const ROUNDS = 5;

/** Takes no time, and answers with the chip's ID. */
class NoBus {
	write(): void {}
	writeRead(_: Uint8Array, into: Uint8Array): void {
		into[0] = 0x8a;
	}
	close(): void {}
}

function time(name: string, communication: Options["communication"]): string {
	const chip = new SNLED2735({ communication });
	try {
		const drawFrame = rows[name](chip);
		const began = Time.ticks;
		for (let frame = 0; frame < ROUNDS * FRAMES; frame++) drawFrame(frame % FRAMES);
		return `${(Time.delta(began) / ROUNDS / FRAMES).toFixed(2)} ms`;
	} finally {
		chip.close({ keepLit: true });
	}
}

/** Why the chip failed. It is not tried again, since the debugger stops at every exception. */
let failure: string | undefined;

function timeOnChip(name: string): string {
	if (failure) return failure;
	try {
		return time(name, { ...device.I2C.default, ...config.i2c });
	} catch (error) {
		failure = `${error}`;
		return failure;
	}
}

const names = Object.keys(rows);

// A row at a time, so that the rest of the system gets its turn.
function next(): void {
	const name = names.shift()!;
	trace(`${name}: ${time(name, { io: NoBus })} on the CPU alone. With the chip: ${timeOnChip(name)}\n`);
	if (names.length) Timer.set(next, 100);
}

Timer.set(next);
