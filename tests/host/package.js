import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as assert from "uvu/assert";
import { root, scratch } from "../../hosts/project";
import { install, pack } from "./consumer.js";
import { pages, samples } from "./samples.js";
import { freshCopy, sh, writeFiles } from "./shell.js";
import { suite } from "../suite.js";

const test = suite("package and manual");

test("the tarball installs, and a typed Node script lights simulated chips", () => {
	install(pack());
});

test("it ships no tests, tools or leftovers", () => {
	const files = sh("tar", ["tzf", pack()])
		.trim()
		.split("\n")
		.map(path => path.replace("package/", ""));
	assert.ok(files.includes("modules/SN3218/manifest.json") && files.includes("dist/modules/SN3218/SN3218.d.ts"));
	assert.equal(
		files.filter(path =>
			/^(tests|hosts\/(xs|node|build|app|preview|player\/(?!picture))|\.)|(?<!native\/\w+)\.c$|\.(map|tgz|tsbuildinfo)$/.test(
				path,
			),
		),
		[],
	);
});

test("the committed lists of modules are those that the build writes", () => {
	const folder = freshCopy();
	const lists = ["manifest.json", "package.json", "tsconfig.json", "hosts/mcpack/mcpack.js"];
	const written = () => {
		sh(
			process.execPath,
			["--input-type=module", "-e", 'import { writeLists } from "./hosts/build/lists.js"; writeLists();'],
			folder,
		);
		return lists.map(path => readFileSync(join(folder, path), "utf8"));
	};
	assert.equal(
		written(),
		lists.map(path => readFileSync(join(root, path), "utf8")),
	);
	writeFiles(folder, { "modules/IS31/IS31.ts": "export default class IS31 {}" });
	written().forEach(text => assert.match(text, /\bIS31\b/));
});

test("the committed list of options is the one that the build reads from the types", () => {
	const folder = freshCopy();
	const path = "hosts/player/calls.ts";
	symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
	writeFiles(folder, { [path]: "" });
	sh(
		process.execPath,
		["--input-type=module", "-e", 'import { writeOptions } from "./hosts/build/options.js"; writeOptions();'],
		folder,
	);
	assert.is(readFileSync(join(folder, path), "utf8"), readFileSync(join(root, path), "utf8"));
});

// The tutorial's sample is part of a starter, and is checked there.
test("every TypeScript sample compiles, and every JSON sample parses", () => {
	const folder = scratch();
	const files = pages
		.filter(page => page !== "docs/tutorial.md")
		.flatMap(page =>
			samples(page, "ts").map((code, i) => {
				const file = join(
					folder,
					code.match(/^\/\/ (\w+\.ts)\n/)?.[1] ?? `${page.replace(/\W/g, "-")}-${i}.ts`,
				);
				writeFileSync(file, `${code}\nexport {};`);
				return file;
			}),
		);
	assert.ok(files.length > 10);
	writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ extends: join(root, "tsconfig.json"), files }));
	sh(join(root, "node_modules/.bin/tsc"), ["-p", folder]);
	pages.flatMap(page => samples(page, "json")).forEach(text => JSON.parse(text));
});

test("in the installed package, every link leads to a file, and to a heading that it has", () => {
	const installed = join(install(pack()), "node_modules/xs-led-drivers");
	const headings = path =>
		[...readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
			title
				.toLowerCase()
				.replace(/[^\w -]/g, "")
				.replaceAll(" ", "-"),
		);
	for (const page of pages) {
		for (const [link, target, heading] of readFileSync(join(installed, page), "utf8").matchAll(
			/\]\((?!https?:)([^)#]*)#?([^)]*)/g,
		)) {
			const path = target ? join(installed, dirname(page), target) : join(installed, page);
			assert.ok(existsSync(path) && (!heading || headings(path).includes(heading)), `${page}: ${link}`);
		}
	}
});

test.run();
