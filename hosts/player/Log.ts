// A list of what has happened, which takes a level amount of memory: it keeps its first rows, its latest, and a count
// of those between.

export interface Row {
	words: string;
	/** How often the same came in a row. */
	count: number;
	/** On the bus: the ms from the app's start to the first of them, the bytes, and what is special about it. */
	time?: number;
	bytes?: number[];
	kind?: "failed" | "lost" | "violation" | "note";
}

/** A log as it is sent. */
export interface Rows {
	first: Row[];
	leftOut: number;
	latest: Row[];
}

export const KEPT = { first: 300, latest: 200 } as const;

export default class Log implements Rows {
	first: Row[] = [];
	leftOut = 0;
	latest: Row[] = [];
	readonly #comparesBytes: boolean;

	/** Rows with the same words merge. With `comparesBytes`, their bytes must be the same too. */
	constructor(comparesBytes = true) {
		this.#comparesBytes = comparesBytes;
	}

	add(row: Row): void {
		const isAtStart = !this.leftOut && !this.latest.length;
		const last = (isAtStart ? this.first : this.latest).at(-1);
		if (last && this.#isSame(last, row)) last.count += row.count;
		else if (isAtStart && this.first.length < KEPT.first) this.first.push({ ...row });
		else this.latest.push({ ...row });
		if (this.latest.length > KEPT.latest) this.leftOut += this.latest.shift()!.count;
	}

	/** Adds the rows of a log that came after this one. */
	append({ first, leftOut, latest }: Rows): void {
		first.forEach(row => this.add(row));
		// There is only one gap, so a new one takes in the rows since the old one.
		if (leftOut) this.leftOut += this.latest.splice(0).reduce((sum, row) => sum + row.count, leftOut);
		latest.forEach(row => this.add(row));
	}

	#isSame(one: Row, other: Row): boolean {
		if (one.words !== other.words || one.kind !== other.kind) return false;
		const { bytes = [] } = one;
		return (
			!this.#comparesBytes ||
			(bytes.length === (other.bytes?.length ?? 0) && bytes.every((byte, i) => byte === other.bytes![i]))
		);
	}
}
