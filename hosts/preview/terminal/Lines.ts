/** A line that has not ended is passed on in parts of about this many characters, so that it takes no more memory. */
const LONGEST_LINE = 10_000;

/** Joins what an app prints into whole lines. */
export default class Lines {
	readonly #take: (line: string) => void;
	#begun = "";

	constructor(take: (line: string) => void) {
		this.#take = take;
	}

	add(text: string): void {
		const lines = (this.#begun + text).split("\n");
		this.#begun = lines.pop()!;
		lines.forEach(line => this.#take(line));
		if (this.#begun.length >= LONGEST_LINE) this.flush();
	}

	/** Passes on the line that has not ended, if there is one. */
	flush(): void {
		if (this.#begun) this.#take(this.#begun);
		this.#begun = "";
	}
}
