import Log from "../../player/Log";
import type { News } from "./protocol";

const LONGEST_LINE = 2000;

/** Turns what an app prints into the page's rows. A long line is cut, and says so. */
export default class OutputLines {
	/** The start of the line that has not ended yet, and the length of all of it. */
	#begun = "";
	#length = 0;

	add(text: string): News {
		const output = new Log();
		const [first, ...others] = text.split("\n");
		this.#extend(first);
		for (const part of others) {
			output.add({ words: this.#line, count: 1 });
			this.#begun = "";
			this.#length = 0;
			this.#extend(part);
		}
		return { output, begunLine: this.#line };
	}

	get #line(): string {
		const cut = this.#length - this.#begun.length;
		return cut ? `${this.#begun}… (${cut} more characters)` : this.#begun;
	}

	#extend(part: string): void {
		this.#begun += part.slice(0, LONGEST_LINE - this.#begun.length);
		this.#length += part.length;
	}
}
