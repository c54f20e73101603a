// The page's controls, and its layout.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../hosts/project";
import * as assert from "uvu/assert";
import { COMMAND, main, makeApp, pageSuite } from "./webApps.js";
import { writeFiles } from "./shell.js";

const inBrowser = pageSuite("the web page's controls");

/** An app that traces each change of pins 4 to 6, with these controls. */
const withControls = (controls, more = "") =>
	makeApp("", {
		"scene.js": `import { SN3218Model } from "xs-led-drivers/simulator";
		const slider = (name, range) => ({ name, ...range, onChange: value => trace(name, " ", value, "\\n") });
		export default simulator => ({ chips: [simulator.attach(new SN3218Model())], layout: [{ channels: [0] }], controls: ${controls} });`,
		"main.js": `const { Digital } = device.io;
		for (const pin of [4, 5, 6]) new Digital({ pin, mode: Digital.InputPullUp, edge: Digital.Rising | Digital.Falling, onReadable() { trace(pin, this.read() ? " up\\n" : " down\\n"); } }); ${more}`,
	});
const KEYS =
	'[{ name: "Two", pin: 4, key: "2" }, { name: "Jump", pin: 5, key: " " }, { name: "Down", pin: 6, key: "ArrowDown" }]';

inBrowser(
	"a key is released even if Shift has changed its character",
	() => [COMMAND, withControls(KEYS)],
	async ({ page, shows }) => {
		await shows("#status", "Running");
		await page.keyboard.down("Digit2");
		await page.keyboard.down("Shift");
		await page.keyboard.up("Digit2");
		await shows("#trace", "4 down4 up");
	},
);

inBrowser(
	"after a click the scene gets its keys, and after Tab the control does",
	() => [COMMAND, withControls(KEYS)],
	async ({ page, shows, button }) => {
		await shows("#status", "Running");
		await button("Pause").click();
		await button("Resume").click();
		await page.keyboard.press("Space");
		await shows("#trace", "5 down5 up");
		await page.getByLabel("Speed").click();
		await page.keyboard.press("Escape");
		await page.keyboard.press("ArrowDown");
		await shows("#trace", "6 down6 up");
		assert.equal(
			[await page.textContent("#status"), await page.getByLabel("Speed").inputValue()],
			["Running", "1"],
		);

		await page.keyboard.press("Shift+Tab");
		await page.keyboard.press("Space");
		await shows("#status", "Paused");
		await page.keyboard.press("Tab");
		await page.keyboard.press("ArrowDown");
		assert.is(await page.getByLabel("Speed").inputValue(), "0.5");
	},
);

const SLIDERS =
	'[slider("Mode", { min: 0, max: 5, value: 2 }), slider("Gain", { min: 0, max: 1, value: 0, step: 0.25 })]';

inBrowser(
	"a slider moves by whole numbers or its step, and keeps its value through a reload and a save",
	() => [COMMAND, withControls(SLIDERS)],
	async ({ page, shows, save }) => {
		const slider = name => page.getByRole("slider", { name });
		await slider("Gain").press("ArrowRight");
		await slider("Mode").press("ArrowRight");
		await shows("#trace", /Gain 0\.25Mode 3$/);
		await page.reload();
		await shows("#controls", "Mode3Gain0.25");
		await slider("Mode").focus();
		save('trace("saved\\n");');
		await shows("#trace", /saved.*Mode 3Gain 0\.25$/);
		await page.keyboard.press("ArrowRight");
		await shows("#trace", /Mode 4$/);
	},
);

inBrowser(
	"a save while paused shows the first frame, or its error",
	() => [COMMAND, makeApp()],
	async ({ shows, button, save }) => {
		await shows("#status", "Running");
		await button("Pause").click();
		save(main('trace("saved\\n");'));
		await shows("#trace", "saved");
		await shows("#time", /^0\.10\d s/);
		await shows("#chips", "32.0 mA");
		save(main('Timer.set(() => { throw new Error("in the first frame"); });'));
		await shows("#error", "in the first frame");
	},
);

inBrowser(
	"with two warnings in a small window, the LEDs keep a third of the height, and nothing moves",
	() => {
		const files = ["layout.ts", "scene.ts", "main.ts"].map(name => [
			name,
			readFileSync(join(root, "examples/macro-pad", name), "utf8"),
		]);
		const app = writeFiles(`${makeApp()}-pad`, {
			...Object.fromEntries(files),
			"main.ts": `${files[2][1]} pixels.configure({ current: 1, rows: 2 });`,
		});
		const { platforms } = JSON.parse(readFileSync(join(root, "examples/macro-pad/manifest.json"), "utf8"));
		writeFiles(app, { "manifest.json": { include: { git: "unchecked" }, config: platforms.lin.config } });
		return ["--import", "tsx", "hosts/preview/cli/start.ts", app];
	},
	async ({ page, shows }) => {
		await page.setViewportSize({ width: 683, height: 625 });
		await shows("#warnings", "ignores rows");
		await shows("#chips", / mA/);
		const boxes = () =>
			Promise.all(
				["#leds", "#pause", "#plot", "#bus", ".milliamps"].map(selector =>
					page.locator(selector).boundingBox(),
				),
			);
		const before = await boxes();
		assert.ok(before[0].height >= 625 / 3, `${before[0].height} pixels`);
		await page.getByLabel("Speed").selectOption("10");
		await page.locator("#leds").hover();
		await shows("#time", /^\d\d+\./);
		assert.equal(await boxes(), before);
	},
);

inBrowser(
	"seven tabs all work, and are disabled with a word on what to do when the command has ended",
	() => [COMMAND, makeApp()],
	async ({ page, shows, button, url, child }) => {
		for (let tab = 0; tab < 6; tab++) await (await page.context().newPage()).goto(url.href);
		await page.bringToFront();
		await shows("#status", "Running");
		await button("Pause").click();
		await shows("#status", "Paused");
		child.kill();
		await shows("#error", "Run it again in your terminal");
		for (const control of [
			button("Restart"),
			button("<b>Fire</b>"),
			page.getByRole("slider"),
			page.getByRole("switch"),
		])
			assert.ok(await control.isDisabled());
	},
);

inBrowser(
	"an app that is too slow for 100 times as fast says what it reaches, and the page stays alive",
	() => [
		COMMAND,
		makeApp("Timer.repeat(() => { for (const end = performance.now() + 5; performance.now() < end; ); }, 20);"),
	],
	async ({ page, shows, button }) => {
		await shows("#status", "Running");
		await page.getByLabel("Speed").selectOption({ label: "100 times as fast" });
		await shows("#reached", /^reaches [\d.]+×$/);
		await button("Pause").click();
		await shows("#status", "Paused");
		assert.is(await page.textContent("#error"), "");
	},
);

inBrowser.run();
