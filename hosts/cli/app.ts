import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "../project";
import { bundle } from "../xs/bundle";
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

/** The modules that an app needs from its host, and its own as "main" and "scene". `board` replaces its board.json. */
export async function modulesOf(folder: string, board?: string): Promise<Record<string, string>> {
	const source = (name: string): string => {
		const path = [".ts", ".js"].map(ending => join(folder, name + ending)).find(existsSync);
		if (!path)
			throw new Error(`${folder} needs a ${name}.ts or ${name}.js.`);
		return path;
	};
	const main = source("main"), scene = source("scene"), ownBoard = join(folder, "board.json");
	const asModule = (value: unknown): string => `export default JSON.parse(${JSON.stringify(JSON.stringify(value))});`;
	const modules: Record<string, string> = {
		"main": `import ${JSON.stringify(main)};`,
		"scene": `export { default } from ${JSON.stringify(scene)};`,
		"embedded:provider/builtin": "export default globalThis.device;",
		"mc/config": asModule(JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8")).config ?? {}),
	};
	if (existsSync(ownBoard)) {
		modules["./board"] = asModule(await readBoard(board ?? ownBoard).catch((error: Error) => {
			throw new Error(`${board ?? ownBoard}: ${error.message}`);
		}));
	}
	else if (board)
		throw new Error("--board is for an app with a board.json: npm start -- keyboard --board FILE");
	return modules;
}

/** Bundles an app with its scene and the player. */
export function bundleApp(modules: Record<string, string>, seconds: number): Promise<string> {
	return bundle({ entry: `import { play } from "./hosts/xs/player.ts"; import "main"; play(${seconds});`, modules });
}
