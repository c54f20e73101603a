import { execFile, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { cache, root } from "../project";

// Unpacked, not installed: its install script builds another program, and its dependencies weigh 77 MB.
const PACKAGE = "@agoric/xsnap@0.15.0";
const SHA512 = "ZBm4DZxbtfacxMHVVdJjZi0Y8zOxN77vpu1WwI5RWfPkaRh0aHkz/dVdTGKXalDNzWfz183lljKxlxl3/h0n+A==";

const CC = process.env.CC ?? "cc";
const OWN_SOURCES = ["main.c", "probe.c"].map(name => join(root, "hosts/xs", name));
const FLAGS = [
	"-O2", "-w", "-fno-common", "-DINCLUDE_XSPLATFORM", '-DXSPLATFORM="xsnapPlatform.h"',
	...["BoundsCheck", "MinusZero", "Metering", "Parse", "RegExpUnicodePropertyEscapes", "Run", "Sloppy", "Snapshot"].map(name => `-Dmx${name}=1`),
	...["moddable/xs/includes", "moddable/xs/platforms", "moddable/xs/sources", "xsnap-native/xsnap/sources"].map(path => `-I${path}`),
];

const run = promisify(execFile);

/** The path of the XS executable, built on first use. */
export async function buildEngine(): Promise<string> {
	const key = createHash("sha256").update([SHA512, process.platform, process.arch, ...FLAGS].join());
	for (const source of OWN_SOURCES)
		key.update(readFileSync(source));
	const executable = join(cache, `xs-${key.digest("hex").slice(0, 12)}`);
	if (existsSync(executable))
		return executable;

	if (spawnSync(CC, ["--version"]).status !== 0) {
		throw new Error(`Building the XS engine needs a C compiler, and "${CC}" does not run. Install one `
			+ "(Debian: apt install build-essential; macOS: xcode-select --install; Windows: use WSL), or name yours in CC.");
	}
	mkdirSync(cache, { recursive: true });
	const folder = mkdtempSync(join(cache, "engine-"));
	try {
		console.error("Building the XS engine. This happens once.");
		await compile(await unpack(folder), join(folder, "xs"));
		renameSync(join(folder, "xs"), executable);
	}
	finally {
		rmSync(folder, { recursive: true, force: true });
	}
	return executable;
}

async function unpack(cwd: string): Promise<string> {
	await run("npm", ["pack", PACKAGE, "--ignore-scripts", "--prefer-offline", "--loglevel=error"], { cwd });
	const [tarball] = readdirSync(cwd);
	if (createHash("sha512").update(readFileSync(join(cwd, tarball))).digest("base64") !== SHA512)
		throw new Error(`${PACKAGE} does not have the expected checksum.`);
	await run("tar", ["xzf", tarball], { cwd });
	return join(cwd, "package");
}

async function compile(cwd: string, executable: string): Promise<void> {
	const engine = readdirSync(join(cwd, "moddable/xs/sources")).filter(name => name.endsWith(".c"));
	const sources = [...engine.map(name => `moddable/xs/sources/${name}`), "xsnap-native/xsnap/sources/xsnapPlatform.c", ...OWN_SOURCES];
	const queue = sources.values();
	let done = 0;
	await Promise.all(Array.from({ length: availableParallelism() }, async () => {
		for (const source of queue) {
			await run(CC, [...FLAGS, "-c", source], { cwd });
			progress(++done, sources.length);
		}
	}));
	await run(CC, [...sources.map(source => `${basename(source, ".c")}.o`), "-lm", "-lpthread", "-o", executable], { cwd });
}

function progress(done: number, total: number): void {
	const line = `  compiled ${done} of ${total} files`;
	if (process.stderr.isTTY)
		process.stderr.write(`\r${line}${done === total ? "\n" : ""}`);
	else if (done % 10 === 0 || done === total)
		console.error(line);
}
