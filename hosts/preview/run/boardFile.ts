// Reads the JSON file that describes a board for the keyboard example, and says where a broken one is wrong.

import { getLocation } from "jsonc-parser";
import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { findMistake } from "../../app/json";

const LIMIT = 1 << 20;

/** Reads JSON in UTF-8 or UTF-16, with or without a byte-order mark. */
export async function readBoard(path: string): Promise<unknown> {
	const bytes = await buffer(createReadStream(path, { end: LIMIT })).catch((error: NodeJS.ErrnoException) => {
		throw new Error(
			error.code === "ENOENT"
				? "there is no such file"
				: error.code === "EISDIR"
					? "it is a folder"
					: error.message,
		);
	});
	if (bytes.length > LIMIT) throw new Error("a board file may have at most 1 MB");

	// JSON begins with an ASCII character, so UTF-16 without a mark shows by its zero byte.
	const encoding =
		bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : "utf-8";
	const text = new TextDecoder(encoding).decode(bytes);
	const mistake = findMistake(text);
	if (mistake) {
		const { offset, line, problem } = mistake;
		const entry = getLocation(text, offset)
			.path.map(key => (typeof key === "number" ? `[${key}]` : key && `.${key}`))
			.join("")
			.replace(/^\./, "");
		throw new Error(`line ${line}${entry && `, in ${entry}`}: ${problem}`);
	}
	return JSON.parse(text);
}
