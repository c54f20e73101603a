import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { isApp } from "../../app/App";
import { root } from "../../project";

const examples = join(root, "examples");

/** Each example's name, and the first line of its source. */
export function listExamples(): Map<string, string> {
	const names = readdirSync(examples).filter(name => existsSync(join(examples, name, "main.ts")));
	return new Map(
		names.map(name => [
			name,
			readFileSync(join(examples, name, "main.ts"), "utf8")
				.split(/\r?\n/)[0]
				.replace("// ", ""),
		]),
	);
}

/** The folder of an example, or of an app that `path` leads to. */
export function findApp(name: string, path: string): string {
	const known = listExamples();
	if (known.has(name)) return join(examples, name);
	if (!isApp(path))
		throw new Error(
			`"${name}" is neither an example nor a folder with a manifest.json or a main.js. The examples are ${[...known.keys()].join(", ")}.`,
		);
	return path;
}
