// Builds the XS engine from the C sources in an npm package, once for each target, into .cache/.

import { execFile, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { cache, root } from "../project";
import { NATIVE_FLAGS, NATIVE_SOURCES } from "./natives";

// The package is unpacked and never installed, since its install script builds another program, and its dependencies
// weigh 77 MB.
const PACKAGE = "@agoric/xsnap@0.15.0";
const SHA512 = "ZBm4DZxbtfacxMHVVdJjZi0Y8zOxN77vpu1WwI5RWfPkaRh0aHkz/dVdTGKXalDNzWfz183lljKxlxl3/h0n+A==";

/** One way to build the engine. Paths are from the root of the unpacked package, or absolute. */
export interface Target {
	/** What messages call the engine. */
	name: string;
	compiler: string;
	/** What to say if the compiler does not run. */
	missing: string;
	flags: string[];
	/** Further compiler flags for this project's sources, which the engine's do not get. */
	ownFlags?: string[];
	linkFlags: string[];
	/** The project's own sources and headers, from hosts/xs. */
	own: string[];
	/** Sources of the package besides the engine's, and those of the engine to leave out. */
	more?: string[];
	without?: string[];
}

const INCLUDES = ["includes", "platforms", "sources"].map(name => `-Imoddable/xs/${name}`);
const CC = process.env.CC ?? "cc";

const SANITIZERS = process.env.SANITIZE ? ["-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"] : [];

const THIS_MACHINE: Target = {
	name: "the XS engine",
	compiler: CC,
	missing:
		`Building the XS engine needs a C compiler, and "${CC}" does not run. Install one ` +
		"(Debian: apt install build-essential; macOS: xcode-select --install; Windows: use WSL), or name yours in CC.",
	flags: [
		"-O2",
		'-DXSPLATFORM="xsnapPlatform.h"',
		"-Ixsnap-native/xsnap/sources",
		...[
			"BoundsCheck",
			"MinusZero",
			"Metering",
			"Parse",
			"RegExpUnicodePropertyEscapes",
			"Run",
			"Sloppy",
			"Snapshot",
		].map(name => `-Dmx${name}=1`),
	],
	ownFlags: SANITIZERS,
	linkFlags: ["-lm", "-lpthread", ...SANITIZERS],
	own: ["main.c", "probe.c"],
	more: ["xsnap-native/xsnap/sources/xsnapPlatform.c"],
};

/** Only a debug build knows the lines of an error's stack. It is slower, so the benchmark does not use it. */
export const WITH_LINES: Target = {
	...THIS_MACHINE,
	name: "the XS engine for apps",
	flags: [...THIS_MACHINE.flags, "-O1", "-DmxDebug=1", "-DmxNoConsole=1"],
};

const run = promisify(execFile);

export function isInstalled(program: string): boolean {
	return spawnSync(program, ["--version"]).status === 0;
}

/** The path of the XS executable, built on first use. */
export async function buildEngine(target = THIS_MACHINE): Promise<string> {
	const own = [...target.own, ...NATIVE_SOURCES].map(name => join(root, "hosts/xs", name));
	const key = createHash("sha256").update(
		[SHA512, process.platform, process.arch, ...target.flags, ...target.linkFlags, ...NATIVE_FLAGS].join(),
	);
	for (const source of own) key.update(readFileSync(source));
	const executable = join(cache, `xs-${key.digest("hex").slice(0, 12)}`);
	if (existsSync(executable)) return executable;

	if (!isInstalled(target.compiler)) throw new Error(target.missing);
	mkdirSync(cache, { recursive: true });
	const folder = mkdtempSync(join(cache, "engine-"));
	try {
		console.error(`Building ${target.name}. This happens once.`);
		await compile(
			target,
			own.filter(path => path.endsWith(".c")),
			await unpack(folder),
			join(folder, "xs"),
		);
		renameSync(join(folder, "xs"), executable);
	} finally {
		rmSync(folder, { recursive: true, force: true });
	}
	return executable;
}

async function unpack(cwd: string): Promise<string> {
	await run("npm", ["pack", PACKAGE, "--ignore-scripts", "--prefer-offline", "--loglevel=error"], { cwd });
	const [tarball] = readdirSync(cwd);
	if (
		createHash("sha512")
			.update(readFileSync(join(cwd, tarball)))
			.digest("base64") !== SHA512
	)
		throw new Error(`${PACKAGE} does not have the expected checksum.`);
	await run("tar", ["xzf", tarball], { cwd });
	return join(cwd, "package");
}

async function compile(
	{ compiler, flags, ownFlags = [], linkFlags, more = [], without = [] }: Target,
	own: string[],
	cwd: string,
	executable: string,
): Promise<void> {
	const engine = readdirSync(join(cwd, "moddable/xs/sources")).filter(
		name => name.endsWith(".c") && !without.includes(name),
	);
	const sources = [...engine.map(name => `moddable/xs/sources/${name}`), ...more, ...own];
	const queue = sources.values();
	let done = 0;
	await Promise.all(
		Array.from({ length: availableParallelism() }, async () => {
			for (const source of queue) {
				await run(
					compiler,
					[
						"-w",
						"-fno-common",
						"-DINCLUDE_XSPLATFORM",
						...INCLUDES,
						...flags,
						...(own.includes(source) ? [...NATIVE_FLAGS, ...ownFlags] : []),
						"-c",
						source,
					],
					{ cwd },
				);
				progress(++done, sources.length);
			}
		}),
	);
	await run(compiler, [...sources.map(source => `${basename(source, ".c")}.o`), ...linkFlags, "-o", executable], {
		cwd,
	});
}

function progress(done: number, total: number): void {
	const line = `  compiled ${done} of ${total} files`;
	if (process.stderr.isTTY) process.stderr.write(`\r${line}${done === total ? "\n" : ""}`);
	else if (done % 10 === 0 || done === total) console.error(line);
}
