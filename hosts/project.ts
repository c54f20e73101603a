// What the clone's own commands have in common: the project's folders, scratch space, and how a command fails.

import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root: string = fileURLToPath(new URL("..", import.meta.url));
export const cache: string = join(root, ".cache");

const scratches = new Set<string>();
process.on("exit", () => scratches.forEach(removeScratch));

/** A folder that is removed when this process ends. */
export function scratch(): string {
	mkdirSync(cache, { recursive: true });
	const folder = mkdtempSync(join(cache, "run-"));
	scratches.add(folder);
	return folder;
}

export function removeScratch(folder: string): void {
	rmSync(folder, { recursive: true, force: true });
	scratches.delete(folder);
}

/** npm runs scripts in the project, while a path on the command line is meant from where the user stands. */
export function fromUser(path: string): string {
	return resolve(process.env.INIT_CWD ?? "", path);
}

/** Runs a command's body, and turns what it throws into a message and a failing exit. */
export async function command(body: () => Promise<void>): Promise<void> {
	try {
		await body();
	} catch (error) {
		console.error(error instanceof Error ? error.message : error);
		process.exit(1);
	}
}
