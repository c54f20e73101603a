import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { root } from "../../hosts/project";

export function attempt(program, args, cwd = root, env = {}) {
	const { status, stdout, stderr, error } = spawnSync(program, args, {
		cwd,
		env: { ...process.env, ...env },
		encoding: "utf8",
		timeout: 600_000,
		maxBuffer: 1 << 26,
	});
	return { status, stdout, output: `${stdout}${stderr}${error ?? ""}` };
}

/** What a program prints. Throws if it fails. */
export function sh(program, args, cwd, env) {
	const { status, output } = attempt(program, args, cwd, env);
	if (status !== 0) throw new Error(`${program} ${args.join(" ")} ended with ${status}:\n${output.slice(-3000)}`);
	return output;
}

export function writeFiles(folder, files) {
	for (const [name, text] of Object.entries(files)) {
		mkdirSync(dirname(join(folder, name)), { recursive: true });
		writeFileSync(join(folder, name), typeof text === "string" ? text : JSON.stringify(text));
	}
	return folder;
}

/** A copy of the working tree as a fresh clone would have it, so that changes not yet committed count. */
export function freshCopy() {
	const folder = elsewhere();
	for (const path of sh("git", ["ls-files", "-co", "--exclude-standard"])
		.trim()
		.split("\n")
		.filter(each => existsSync(join(root, each))))
		cpSync(join(root, path), join(folder, path));
	return folder;
}

/** An empty folder outside the project, removed when this process ends. */
export function elsewhere() {
	const folder = mkdtempSync(join(tmpdir(), "xs-led-drivers-"));
	process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
	return folder;
}
process.setMaxListeners(0);
