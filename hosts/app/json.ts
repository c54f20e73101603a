import { parse, printParseErrorCode, type ParseError } from "jsonc-parser";
import { readFileSync } from "node:fs";

/** The first mistake in a text that should be JSON, with its place, or nothing if there is none. */
export function findMistake(text: string): { offset: number; line: number; problem: string } | undefined {
	const errors: ParseError[] = [];
	parse(text, errors, { disallowComments: true });
	if (!errors.length) return undefined;
	const [{ error, offset }] = errors;
	const line = text.slice(0, offset).split(/\r\n?|\n/).length;
	const words = printParseErrorCode(error)
		.replace(/\B[A-Z]/g, " $&")
		.toLowerCase();
	return { offset, line, problem: `not valid JSON (${words})` };
}

/** Reads a JSON file, which may have a byte-order mark. An error names the file and the line. */
export function readJSON(path: string): unknown {
	const text = readFileSync(path, "utf8").replace(/^\uFEFF/, "");
	try {
		return JSON.parse(text);
	} catch (error) {
		const { line = 1, problem = (error as Error).message } = findMistake(text) ?? {};
		throw new Error(`${path}:${line}: ${problem}`, { cause: error });
	}
}

/** The source of a module that exports `value`. */
export function jsonModule(value: unknown): string {
	return `export default JSON.parse(${JSON.stringify(JSON.stringify(value))});`;
}
