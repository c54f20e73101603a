import { cpSync, existsSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import * as assert from "uvu/assert";
import { root } from "../../hosts/project";
import { attempt, elsewhere, freshCopy, sh, writeFiles } from "./shell.js";
import { suite } from "../suite.js";

const test = suite("npm run new");
const NO_COMPILER = { CC: "false", CXX: "false" };

/** Runs the command of a clone, for a user who stands in the folder `from`. */
const makeNew = (clone, from, ...args) =>
	attempt("npm", ["--prefix", clone, "run", "new", "--", ...args], from, NO_COMPILER);

test("a fresh clone makes an app that starts, passes its test and has sound types, also as a copy with the clone gone", () => {
	const clone = freshCopy();
	const home = elsewhere();
	const { status, output } = makeNew(clone, home, "apps/lamp", "sn3218a");
	assert.is(status, 0, output);
	assert.match(output, /for the SN3218A[^]*cd apps.lamp[^]*npx xs-led-drivers \. --web/);
	assert.match(sh("npm", ["test"], join(home, "apps/lamp")), /pass 1\n.*fail 0/);

	const copy = elsewhere();
	cpSync(join(home, "apps/lamp"), copy, { recursive: true, filter: path => basename(path) !== "node_modules" });
	for (const folder of [clone, home]) rmSync(folder, { recursive: true });
	sh("npm", ["ci", "--no-audit", "--no-fund", "--prefer-offline"], copy, NO_COMPILER);
	const shown = sh("npm", ["start", "--", "--seconds", "1"], copy);
	assert.match(shown, /0\.5 s: \d+ bus bytes/);
	assert.not.match(shown, /Warning|manifest/);
	assert.match(sh("npm", ["test"], copy), /pass 1\n.*fail 0/);
	sh("npm", ["run", "check"], copy);
});

test("a folder that has files, a wrong chip and a missing word are refused, and nothing is touched", () => {
	const home = writeFiles(elsewhere(), { "taken/notes.txt": "mine" });
	for (const [args, pattern] of [
		[["taken", "SN3218"], /taken is not an empty folder/],
		[["lamp", "WS2812"], /"WS2812" is not a chip/],
		[["lamp"], /Name your chip/],
		[[], /Give a new folder/],
	]) {
		const { status, output } = makeNew(root, home, ...args);
		assert.equal({ status, named: pattern.test(output) }, { status: 1, named: true }, output);
	}
	assert.equal(readdirSync(home, { recursive: true }), ["taken", join("taken", "notes.txt")]);
});

test("a failure leaves no file behind, and keeps an empty folder that was there", () => {
	const clone = writeFiles(freshCopy(), { "rollup.config.js": "throw new Error('broken');", "hosts/install.js": "" });
	symlinkSync(join(root, "node_modules"), join(clone, "node_modules"));
	const home = elsewhere();
	for (const folder of ["apps/lamp", "."]) {
		assert.match(makeNew(clone, home, folder, "SN3218").output, '"npm pack" did not finish');
		assert.equal([existsSync(home), readdirSync(home)], [true, []]);
	}
});

test.run();
