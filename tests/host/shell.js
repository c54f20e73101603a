import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../../hosts/project";

export function attempt(program, args, cwd = root, env = {}) {
	const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, env: { ...process.env, ...env }, encoding: "utf8", timeout: 600_000, maxBuffer: 1 << 26 });
	return { status, stdout, output: `${stdout}${stderr}${error ?? ""}` };
}

/** What a program prints. Throws if it fails. */
export function sh(program, args, cwd, env) {
	const { status, output } = attempt(program, args, cwd, env);
	if (status !== 0)
		throw new Error(`${program} ${args.join(" ")} ended with ${status}:\n${output.slice(-3000)}`);
	return output;
}

/** An empty folder outside the project, removed when this process ends. */
export function elsewhere() {
	const folder = mkdtempSync(join(tmpdir(), "xs-led-drivers-"));
	process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
	return folder;
}
process.setMaxListeners(0);
