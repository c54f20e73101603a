// Lists the C functions of modules/native. The standalone engine has no native(), so it gets each one as a global.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "../project";

const folder = join(root, "modules/native");

/** For each folder of modules/ whose loops have a twin: their names in script and in C. */
export const TWINS = new Map(
	readdirSync(folder)
		.filter(file => file.endsWith(".ts"))
		.map(file => [
			file.replace(".ts", ""),
			[...readFileSync(join(folder, file), "utf8").matchAll(/export function (\w+)[^]*?native\("(\w+)"\)/g)].map(
				([, name, symbol]) => ({ name, symbol }),
			),
		]),
);

export const NATIVE_SOURCES: readonly string[] = ["natives.c", "mc.xs.h", "../../modules/native/xsLedLoops.c"];
export const NATIVE_FLAGS: readonly string[] = [
	`-I${join(root, "hosts/xs")}`,
	`-DNATIVES=${[...TWINS.values()]
		.flat()
		.map(({ symbol }) => `X(${symbol})`)
		.join(" ")}`,
];
