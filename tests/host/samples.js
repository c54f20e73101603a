import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../hosts/project";

export const pages = [
	"README.md",
	"CONTRIBUTING.md",
	...readdirSync(join(root, "docs"))
		.filter(name => name.endsWith(".md"))
		.map(name => `docs/${name}`),
];

/** The code blocks of a page that are in one language. */
export function samples(page, language) {
	return [
		...readFileSync(join(root, page), "utf8").matchAll(new RegExp(`^\`\`\`${language}\\r?\\n(.*?)^\`\`\``, "gms")),
	].map(match => match[1]);
}

/** The README's app, and the manual's scene for it. */
export const firstApp = { main: samples("README.md", "ts")[0], scene: samples("docs/preview.md", "js")[0] };

/** The JavaScript blocks of a page that begin with a comment naming their file, by that name. */
export function namedSamples(page) {
	return Object.fromEntries(samples(page, "js").map(code => [code.match(/^\/\/ (\S+)/)[1], code]));
}

/** The first code block after each heading of a page, by that heading. */
export function samplesByHeading(page) {
	const sections = readFileSync(join(root, page), "utf8").split(/^#+ /m);
	return Object.fromEntries(
		sections
			.map(text => [text.match(/.*/)[0], text.match(/^```\w+\r?\n(.*?)^```/ms)?.[1]])
			.filter(([, code]) => code),
	);
}
