// What --init does to a folder and to its package.json.

import { mkdirSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { writeAll } from "../../hosts/preview/cli/writeAll";
import { install, pack } from "./consumer.js";
import { attempt, elsewhere, writeFiles } from "./shell.js";
import { suite } from "../suite.js";

const test = suite("--init");
const command = (args, cwd) => attempt(join(project, "node_modules/.bin/xs-led-drivers"), args, cwd);
const read = (folder, name) => readFileSync(join(folder, name), "utf8");
const readPackage = folder => JSON.parse(read(folder, "package.json"));
let project;

test.before(() => {
	project = install(pack());
});

test("it keeps what package.json has, and says what to run in place of a script that was taken", () => {
	const before = {
		name: "mine",
		scripts: { start: "node other.js", lint: "eslint" },
		dependencies: { tsx: "4" },
		devDependencies: { typescript: "6.0.1" },
	};
	const folder = writeFiles(elsewhere(), { "package.json": before });
	const { output } = command(["--init", "SN3193"], folder);
	const after = readPackage(folder);
	assert.equal(after, {
		...before,
		scripts: { ...after.scripts, ...before.scripts },
		devDependencies: { typescript: "6.0.1", "@moddable/typings": "5.6" },
	});
	assert.match(output, /npm install[^]*npx xs-led-drivers \. --web[^]*npm test[^]*npm run check[^]*mcconfig/);
});

test("it writes nothing where one of its files is, or where package.json is broken", () => {
	for (const [name, text] of [
		["scene.ts", "mine"],
		["main.js", "mine"],
		["package.json", "{ nonsense"],
	]) {
		const folder = writeFiles(elsewhere(), { [name]: text });
		const { status, output } = command(["--init", "SN3218"], folder);
		assert.equal(
			[status, output.includes(name), readdirSync(folder), readFileSync(join(folder, name), "utf8")],
			[1, true, [name], text],
		);
	}
});

test("package.json keeps its indentation and its line ends, and may have a byte-order mark or a script that is null", () => {
	for (const [indent, lineEnd, mark] of [
		["\t", "\n", ""],
		["    ", "\r\n", ""],
		["  ", "\r\n", "\uFEFF"],
	]) {
		const format = value => `${JSON.stringify(value, null, indent)}\n`.replaceAll("\n", lineEnd);
		const folder = writeFiles(elsewhere(), {
			"package.json": mark + format({ name: "mine", scripts: { start: null } }),
		});
		const { status, output } = command(["--init", "SN3218"], folder);
		assert.is(status, 0, output);
		assert.is(read(folder, "package.json"), format(readPackage(folder)));
		assert.is(readPackage(folder).scripts.start, "xs-led-drivers .");
	}
});

test("in a folder whose path has a space it works, and warns that the SDK cannot build there", () => {
	for (const [name, warns] of [
		["my lamp", true],
		["my-lamp", false],
	]) {
		const folder = writeFiles(join(project, name), { "package.json": {} });
		const { status, output } = command(["--init", "SN3218"], folder);
		assert.equal({ status, warns: output.includes("the Moddable SDK cannot build there") }, { status: 0, warns });
		assert.ok(readdirSync(folder).includes("main.ts"));
	}
});

test("in a workspace that has no TypeScript yet, the manifest names the place where npm will put it", () => {
	const workspace = writeFiles(elsewhere(), {
		"package.json": { workspaces: ["lamp"] },
		"node_modules/xs-led-drivers/package.json": {},
		"lamp/package.json": {},
	});
	command(["--init", "SN3218"], join(workspace, "lamp"));
	assert.match(read(workspace, "lamp/manifest.json"), "$(MAIN_DIR)/../node_modules/typescript/bin/tsc");
});

test("where one file cannot be written, nothing is changed", () => {
	// Root may write anywhere, so the obstacle is a folder in the file's place.
	const folder = writeFiles(elsewhere(), { "package.json": "before" });
	mkdirSync(join(folder, "last"));
	const files = new Map(["package.json", "main.ts", "last"].map(name => [name, "after"]));
	assert.throws(() => writeAll(folder, files), /Cannot write .*last .*nothing was changed/);
	assert.equal([readdirSync(folder), read(folder, "package.json")], [["last", "package.json"], "before"]);
});

test.run();
