import { checkInteger, checkNumber, refuse } from "embedded:peripheral/LED/core/check";
import { mixIn256 } from "embedded:peripheral/LED/Pixels/color";

/** A colour, 0xRRGGBB, after its position in a palette, from 0 to 255. */
type Stop = readonly [position: number, color: number];

const LAST = 255;

/** Returns one stop as a pair. Its position must be at least `least`. */
function checkStop(stops: ArrayLike<number> | readonly Stop[], index: number, least: number): Stop {
	const stop = stops[index];
	const name = `stops[${index}]`;
	if (!Array.isArray(stops[0]))
		return [(LAST * index) / (stops.length - 1 || 1), checkInteger(name, stop as number, 0, 0xffffff)];
	if (!Array.isArray(stop) || stop.length !== 2) refuse(name, stop, "a [position, color] pair, as the first is");
	return [
		checkNumber(`the position of ${name}`, stop[0], least, LAST),
		checkInteger(`the colour of ${name}`, stop[1], 0, 0xffffff),
	];
}

/**
 * Returns a table of 256 colours that blend from stop to stop. Entry 0 is the first colour, and entry 255 the last.
 * The stops are colours, which are spread evenly, or `[position, color]` pairs with rising positions from 0 to 255.
 * Two stops at one position make an edge. Call it in a preloaded module, and the table takes no RAM.
 */
export function palette(stops: ArrayLike<number> | readonly Stop[]): Int32Array {
	if (!Array.isArray(stops) && !ArrayBuffer.isView(stops))
		refuse("stops", stops, "an array of colours, or of [position, color] pairs");
	const count = checkInteger("stops.length", stops.length, 1, 512);
	const first = checkStop(stops, 0, 0);
	const table = new Int32Array(LAST + 1).fill(first[1]);

	let from = first;
	for (let i = 1; i < count; i++) {
		const to = checkStop(stops, i, from[0]);
		for (let entry = Math.ceil(from[0]); entry < to[0]; entry++)
			table[entry] = mixIn256(from[1], to[1], ((256 * (entry - from[0])) / (to[0] - from[0]) + 0.5) | 0);
		from = to;
	}
	table.fill(from[1], Math.ceil(from[0]));
	// An edge at position 0 would otherwise hide the first colour.
	table[0] = first[1];
	return table;
}
