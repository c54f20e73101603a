// Records the pictures of the effects and the recipes, each from the code that stands beside it.

import { transformSync } from "esbuild";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { command, root } from "../project";
import { toGIF } from "../preview/terminal/gif";
import { onXS } from "../preview/run/onXS";
import { runToEnd } from "../preview/terminal/runToEnd";

const SECONDS = 2;

const scene = `
import { grid } from "embedded:peripheral/LED/layouts";
import { SNLED2735Model } from "xs-led-drivers/simulator";
export const layout = [0, 1].flatMap(driver => grid({ driver, width: 12, height: 3, y: 3 * driver }));
export default simulator => ({ chips: [0x74, 0x75].map(address => simulator.attach(new SNLED2735Model(), { address })), layout });`;

const appOf = (code: string): string => `
import Animation from "embedded:peripheral/LED/Animation";
import { blink, breathe, crossfade, during, fade, flash, gradient, noise, rainbow, repeat, ripple, sequence, splash, twinkle, walk } from "embedded:peripheral/LED/effects";
import Layers from "embedded:peripheral/LED/Layers";
import Pixels from "embedded:peripheral/LED/Pixels";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import { layout } from "scene";
import Timer from "timer";
const drivers = [0x74, 0x75].map(address => new SNLED2735({ communication: { ...device.I2C.default, address } }));
const pixels = new Pixels({ drivers, layout }), layers = new Layers({ pixels });
rainbow(pixels)(0);
const effect = ${code};
new Animation({ pixels, interval: 40 }).start(effect);
[26, 45, 7, 63, 34].forEach((led, i) => Timer.set(() => effect.fire?.(led), 300 * i));`;

const MATRIX_SCENE = `
import { grid } from "embedded:peripheral/LED/layouts";
import { SNLED2735Model } from "xs-led-drivers/simulator";
export default simulator => ({
	chips: [0x74, 0x75, 0x76].map(address => simulator.attach(new SNLED2735Model(), { address })),
	layout: [0, 1, 2].flatMap(driver => grid({ driver, width: 16, height: 4, y: 4 * driver })),
});`;

/** A recipe that does not use the shared matrix has one SNLED2735 and one grid. */
const sceneFor = (recipe: string): string => `
import { grid } from "embedded:peripheral/LED/layouts";
import { SNLED2735Model, Time } from "xs-led-drivers/simulator";
export default simulator => {
	Time.set((12 * 60 + 34) * 60);
	return { chips: [simulator.attach(new SNLED2735Model())], layout: ${recipe.match(/grid\(.*?\)/)![0]} };
};`;

const compile = (code: string): string => transformSync(code, { loader: "ts" }).code;

function modulesOf(recipe: string, matrix: string): Record<string, string> {
	// The sunrise is recorded as a time lapse.
	const code = recipe.includes("startSunrise") ? `${recipe.replace("30 * 60_000", "1800")} startSunrise();` : recipe;
	return {
		main: compile(code),
		scene: recipe.includes('"./matrix"') ? MATRIX_SCENE : sceneFor(recipe),
		"./matrix": compile(matrix),
	};
}

async function record(file: string, modules: Record<string, string>, size: number): Promise<void> {
	const { layout, frames, error } = await runToEnd(await onXS({ modules }, SECONDS), { keepsFrames: true });
	if (error) throw new Error(`${file}: ${error}`);
	writeFileSync(join(root, "docs", file), toGIF(layout!, frames, size));
	console.log(`Recorded docs/${file}`);
}

const page = (name: string): string => readFileSync(join(root, "docs", name), "utf8");

await command(async () => {
	for (const [, file, code] of page("effects.md").matchAll(/!\[.*?\]\((.*?)\) \| `(.*?)`/g))
		await record(file, { scene, main: appOf(code) }, 120);
	const [matrix] = page("recipes.md").match(/^\/\/ matrix\.ts[^]*?(?=^```)/m)!;
	for (const [, file, code] of page("recipes.md").matchAll(/^!\[.*?\]\((.*?)\)[^]*?^```ts\n([^]*?)^```/gm))
		await record(file, modulesOf(code, matrix), 240);
});
