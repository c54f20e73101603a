// Gathers what the bundler needs to know of an app, to run it on XS.

import { existsSync } from "node:fs";
import { join } from "node:path";
import type App from "../../app/App";
import { jsonModule } from "../../app/json";
import type { Program } from "../../xs/bundle";
import { readBoard } from "./boardFile";

/**
 * How to find an app's modules, "main" and "scene" among them, and those that it needs from its host. `board` replaces
 * its board.json.
 */
export async function sourcesOf(app: App, board?: string): Promise<Omit<Program, "entry">> {
	const ownBoard = join(app.folder, "board.json");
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
