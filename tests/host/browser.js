// The web preview's server, and a real browser for its page.

import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { root } from "../../hosts/project";

/** From CHROMIUM, or else from the PATH. */
export const browserPath =
	process.env.CHROMIUM ??
	["chromium", "chromium-browser", "google-chrome"]
		.flatMap(name => process.env.PATH.split(delimiter).map(folder => join(folder, name)))
		.find(existsSync);

export async function openBrowser() {
	const { chromium } = await import("playwright-core");
	return chromium.launch({
		executablePath: browserPath,
		args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
	});
}

/** Runs `use` with the address of a preview that `args` start on Node, and then ends that. */
export async function withPreview(args, use) {
	const child = spawn(process.execPath, [...args, "--web", "--port", "0"], {
		cwd: root,
		stdio: ["ignore", "pipe", "ignore"],
	});
	try {
		for await (const line of createInterface({ input: child.stdout }))
			return await use(new URL(line.match(/http:\S+/)[0]), child);
		throw new Error("the preview ended before it gave its address");
	} finally {
		child.kill();
	}
}
