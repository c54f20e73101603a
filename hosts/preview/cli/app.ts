import { existsSync, readFileSync, readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import App, { isApp, jsonModule } from "../../node/App";
import { root } from "../../project";
import type { Program } from "../../xs/bundle";
import { readBoard } from "./boardFile";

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
	return realpathSync(path);
}

/**
 * How to find an app's modules, "main" and "scene" among them, and those that it needs from its host. `board` replaces
 * its board.json.
 */
export async function sourcesOf(folder: string, board?: string): Promise<Omit<Program, "entry">> {
	const app = new App(folder);
	const ownBoard = join(folder, "board.json");
	const modules: Record<string, string> = {
		"embedded:provider/builtin": "export default globalThis.device;",
		"mc/config": jsonModule(app.config),
	};
	for (const name of ["main", "scene"]) {
		const path = app.entry(name);
		modules[name] =
			`export * from ${JSON.stringify(path)}; import * as all from ${JSON.stringify(path)}; export default Reflect.get(all, "default");`;
	}
	if (existsSync(ownBoard)) {
		modules["./board"] = jsonModule(
			await readBoard(board ?? ownBoard).catch((error: Error) => {
				throw new Error(`${board ?? ownBoard}: ${error.message}`);
			}),
		);
	} else if (board) throw new Error("--board is for an app with a board.json: npm start -- keyboard --board FILE");
	return { modules, app };
}
