import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { root, scratch } from "../../hosts/project";
import { install, pack } from "./consumer.js";
import { pages, samples } from "./samples.js";
import { sh } from "./shell.js";

const test = suite("package and manual");
let project;

test("the tarball installs, and a typed Node script lights simulated chips", () => {
	project = install(pack());
});

test("it ships no tests, tools or leftovers", () => {
	const files = sh("tar", ["tzf", pack()]).trim().split("\n").map(path => path.replace("package/", ""));
	assert.ok(files.includes("modules/SN3218/manifest.json"));
	assert.equal(files.filter(path => /^(tests|examples|hosts\/(xs|cli)|\.)|\.(c|map|tgz|tsbuildinfo)$/.test(path)), []);
});

test("the testing guide's code runs against it", () => {
	const [app, tests] = samples("docs/simulator.md", "js");
	writeFileSync(join(project, "battery.js"), app);
	writeFileSync(join(project, "battery.test.js"), tests);
	assert.match(sh(process.execPath, ["--test-reporter=tap", "battery.test.js"], project), /# pass 2\n# fail 0/);
});

test("every TypeScript sample compiles, and every JSON sample parses", () => {
	const folder = scratch(), files = pages.flatMap(page => samples(page, "ts").map((code, i) => {
		const file = join(folder, code.match(/^\/\/ (\w+\.ts)\n/)?.[1] ?? `${page.replace(/\W/g, "-")}-${i}.ts`);
		writeFileSync(file, `${code}\nexport {};`);
		return file;
	}));
	assert.ok(files.length > 10);
	writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ extends: join(root, "tsconfig.json"), files }));
	sh(join(root, "node_modules/.bin/tsc"), ["-p", folder]);
	pages.flatMap(page => samples(page, "json")).forEach(text => JSON.parse(text));
});

test("every link leads to a file", () => {
	for (const page of pages) {
		for (const [, target] of readFileSync(join(root, page), "utf8").matchAll(/\]\((?!https?:|#)([^)#]+)/g))
			assert.ok(existsSync(join(root, dirname(page), target)), `${page}: ${target}`);
	}
});

test.run();
