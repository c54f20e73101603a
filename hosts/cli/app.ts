import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import App, { jsonModule } from "../node/App";
import { root } from "../project";
import { bundle, type Program } from "../xs/bundle";
import { readBoard } from "./boardFile";

const examples = join(root, "examples");

/** Each example's name, and the first line of its source. */
export function listExamples(): Map<string, string> {
	const names = readdirSync(examples).filter(name => existsSync(join(examples, name, "main.ts")));
	return new Map(names.map(name => [name, readFileSync(join(examples, name, "main.ts"), "utf8").split(/\r?\n/)[0].replace("// ", "")]));
}

/** The folder of an example, or of an app that `path` leads to. */
export function findApp(name: string, path: string): string {
	const known = listExamples();
	if (known.has(name))
		return join(examples, name);
	if (!existsSync(join(path, "manifest.json")))
		throw new Error(`"${name}" is neither an example nor a folder with a manifest.json. The examples are ${[...known.keys()].join(", ")}.`);
	return path;
}

/** How to find an app's modules, "main" and "scene" among them, and those that it needs from its host. `board` replaces its board.json. */
export async function sourcesOf(folder: string, board?: string): Promise<Omit<Program, "entry">> {
	const app = new App(folder), ownBoard = join(folder, "board.json"), beside = join(folder, "manifest.json");
	const modules: Record<string, string> = { "embedded:provider/builtin": "export default globalThis.device;", "mc/config": jsonModule(app.config) };
	for (const name of ["main", "scene"]) {
		const path = app.find(name, beside) ?? app.find(`./${name}`, beside);
		if (!path)
			throw new Error(`${folder} needs a ${name}.ts or ${name}.js.`);
		modules[name] = `export * from ${JSON.stringify(path)}; import * as all from ${JSON.stringify(path)}; export default Reflect.get(all, "default");`;
	}
	if (existsSync(ownBoard)) {
		modules["./board"] = jsonModule(await readBoard(board ?? ownBoard).catch((error: Error) => {
			throw new Error(`${board ?? ownBoard}: ${error.message}`);
		}));
	}
	else if (board)
		throw new Error("--board is for an app with a board.json: npm start -- keyboard --board FILE");
	return { modules, app };
}

/** Bundles an app with its scene and the player. As in the SDK, a function that main exports by default is called. */
export function bundleApp(sources: Omit<Program, "entry">, seconds: number): Promise<string> {
	return bundle({ ...sources, entry: `import { play } from "./hosts/xs/player.ts"; import * as main from "main"; play(${seconds}, Reflect.get(main, "default"));` });
}
