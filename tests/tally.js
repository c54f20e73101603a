import { spawn } from "node:child_process";
import { once } from "node:events";
import { stripVTControlCharacters } from "node:util";

let passed = 0;
let failed = 0;

/** Runs a program of uvu suites. The counts come from its report, because off Node a failing run exits with 0. */
export async function runSuites(title, program, args, { env = {}, mayBeEmpty = false } = {}) {
	const child = spawn(program, args, { env: { ...process.env, ...env }, stdio: ["ignore", "pipe", "pipe"] });
	let output = "";
	for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", text => (output += text));
	const [status, signal] = await once(child, "close");
	output = stripVTControlCharacters(output);
	const [, total, good] = output.match(/Total: +(\d+)\s+Passed: +(\d+)/)?.map(Number) ?? [];
	if (mayBeEmpty && !total && status === 0) return;
	console.log(`\n== ${title}\n${output.trimEnd()}`);
	if (!total) console.log(`It ended with ${signal ?? status} before its report.`);
	passed += good ?? 0;
	failed += total - good || (total && status === 0 ? 0 : 1);
}

/** Prints the counts and sets the exit status. Returns how many tests ran. */
export function finish() {
	console.log(`\n${passed} passed, ${failed} failed`);
	process.exitCode = failed ? 1 : 0;
	return passed + failed;
}
