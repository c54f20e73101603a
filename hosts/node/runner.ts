// Tells a test runner's calls from those of the tests, so that the runner's own Date can keep real time.

import { existsSync, realpathSync } from "node:fs";

const started =
	process.argv[1] && existsSync(process.argv[1]) ? realpathSync(process.argv[1]).replaceAll("\\", "/") : "";

/**
 * A program that was started from node_modules is taken to be a test runner. This is its folder, as in
 * "node_modules/mocha/".
 */
const RUNNER = started.match(/.*(node_modules\/(?:@[^/]+\/)?[^/]+\/)/)?.[1];

/** Whether the nearest caller outside this file's bundle is the test runner's own code. */
export function isCalledByRunner(): boolean {
	if (!RUNNER) return false;
	const own = new URL("..", import.meta.url).href;
	const calls = new Error().stack!.replaceAll("\\", "/").split("\n").slice(1);
	return !!calls.find(call => !call.includes(own))?.includes(RUNNER);
}
