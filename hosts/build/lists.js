// The SDK, Node and editors read these lists from a clone, before any build. So they are committed, and made from
// modules/.

import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";

export const PREFIX = "embedded:peripheral/LED/";

/** What an app can import: each folder of modules/ with a source of its own name. */
export const NAMES = readdirSync("modules")
	.filter(name => existsSync(`modules/${name}/${name}.ts`))
	.sort();

/** @type {(name: string) => boolean} */
export const hasDefault = name => /^export default /m.test(readFileSync(`modules/${name}/${name}.ts`, "utf8"));

/** @type {(value: unknown) => string} */
export const toJSON = value => `${JSON.stringify(value, null, "\t")}\n`;

/** @type {(path: string, change: (text: string) => string) => void} */
export function rewrite(path, change) {
	const before = readFileSync(path, "utf8");
	const after = change(before);
	if (after !== before) writeFileSync(path, after);
}

export function writeLists() {
	rewrite("manifest.json", text =>
		toJSON({ ...JSON.parse(text), include: NAMES.map(name => `./modules/${name}/manifest.json`) }),
	);
	rewrite("hosts/mcpack/mcpack.js", text =>
		text.replace(
			/^export [^]*/m,
			NAMES.map(
				name => `export ${hasDefault(name) ? `{ default as ${name} }` : "*"} from "${PREFIX}${name}";\n`,
			).join(""),
		),
	);
	rewrite("tsconfig.json", text =>
		text.replace(
			/(\t+"embedded:peripheral\/LED\/\w+":.*\n)+/,
			NAMES.map(name => `\t\t\t"${PREFIX}${name}": ["./modules/${name}/${name}"],\n`).join(""),
		),
	);
	// A pattern would do for Node, but mcpack fails on one.
	rewrite("package.json", text => {
		const json = JSON.parse(text);
		const others = Object.entries(json.exports).filter(([, target]) => !target.moddable);
		const ours = NAMES.map(name => [
			`./${name}`,
			{
				types: `./dist/node/${name}.d.ts`,
				moddable: `./dist/mcpack/${name}.js`,
				default: `./dist/node/${name}.js`,
			},
		]);
		return toJSON({ ...json, exports: Object.fromEntries([...ours, ...others]) });
	});
}
