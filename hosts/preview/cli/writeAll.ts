import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Writes all of the files into a folder. If one cannot be written, it puts the folder back as it was and throws. */
export function writeAll(folder: string, files: Map<string, string>): void {
	const undoSteps: (() => void)[] = [];
	for (const [name, text] of files) {
		const path = join(folder, name);
		try {
			const before = existsSync(path) ? readFileSync(path) : undefined;
			// A write that fails may still have begun, as on a full disk, so its undoing is noted first.
			undoSteps.push(() => restore(path, before));
			writeFileSync(path, text);
		} catch (error) {
			undoSteps.forEach(undo => undo());
			throw new Error(
				`Cannot write ${path} (${(error as NodeJS.ErrnoException).code}), so nothing was changed.`,
				{ cause: error },
			);
		}
	}
}

function restore(path: string, before?: Buffer): void {
	if (!existsSync(path)) return;
	if (!before) rmSync(path);
	else if (!readFileSync(path).equals(before)) writeFileSync(path, before);
}
