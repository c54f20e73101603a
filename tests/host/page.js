// The web preview's page in a real browser: its LEDs, its time, and saving.

import { renameSync, rmSync, symlinkSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { once } from "node:events";
import * as assert from "uvu/assert";
import { COMMAND, main, makeApp, ON_XS, pageSuite } from "./webApps.js";
import { writeFiles } from "./shell.js";

const inBrowser = pageSuite("the web page");

/** The red, green and blue that the page has drawn at a share of the LEDs' width. */
const colorAt = (page, share) =>
	page.locator("#bodies").evaluate(
		(canvas, at) => [
			...canvas
				.getContext("2d")
				.getImageData(at * canvas.width, canvas.height / 2, 1, 1)
				.data.slice(0, 3),
		],
		share,
	);

inBrowser(
	"it draws the LEDs and tells of each, by pointer and by keys, and a button and a slider reach the app",
	() => [COMMAND, makeApp()],
	async ({ page, shows, button }) => {
		await shows("#chips", /SN3218on32\.0 mA/);
		const [red, green, blue] = await colorAt(page, 0.28);
		assert.ok(red === 255 && green < 180 && green === blue, `${[red, green, blue]}`);
		await page.locator("#leds").hover();
		await shows("#details", "LED 1 · x 1, y 0 · SN3218 · channels 3, 4, 5 · duties 0, 100, 0 · 9.00 mA");
		await page.getByRole("slider", { name: "Heat" }).press("End");
		await shows("#details", /duties 0, 255, 0 · 22\.9[56] mA/);

		await page.locator("#leds").press("ArrowRight");
		await shows("#spoken", "LED 2");
		for (const [down, up] of [
			[() => page.keyboard.down("f"), () => page.keyboard.up("f")],
			[
				() =>
					button("<b>Fire</b>")
						.hover()
						.then(() => page.mouse.down()),
				() => page.mouse.up(),
			],
			[
				() =>
					button("<b>Fire</b>")
						.focus()
						.then(() => page.keyboard.down(" ")),
				() => page.keyboard.up(" "),
			],
		]) {
			await down();
			await shows("#chips", "68.9 mA");
			await up();
			await shows("#chips", "45.9 mA");
		}
		assert.equal(await page.locator("html").evaluate(html => [html.scrollWidth, html.scrollHeight]), [683, 700]);
	},
);

inBrowser(
	"time pauses, steps, slows and restarts, and the bus is in words",
	() => [COMMAND, makeApp()],
	async ({ page, shows, button }) => {
		await shows("#bus", "RegisterModel 0x48, read register 00h");
		await button("Pause").click();
		await shows("#status", "Paused");
		await button("Restart").click();
		await shows("#time", /^0\.10\d s/);
		assert.equal(
			await page
				.locator("#bus li > span:not(.count)")
				.allTextContents()
				.then(rows => rows.slice(0, 2)),
			["SN3218, PWM 0 to 17, LED control 0 to 2, update", "SN3218, shutdown: run"],
		);
		await page.getByLabel("Show bytes").check();
		await shows("#bus code", "A8 00 01");
		for (const time of [/^0\.20\d s/, /^0\.30\d s/]) {
			await button("Next frame").click();
			await shows("#time", time);
		}
		await page.getByLabel("Speed").selectOption("0.1");
		const began = performance.now();
		await button("Resume").click();
		await shows("#time", /^0\.[4-9]/);
		// A slow machine can only make it later.
		assert.ok(performance.now() - began > 900);
		await shows("#current", "32.0 mA");
	},
);

for (const [engine, command] of [
	["Node", [COMMAND]],
	["XS", ON_XS],
]) {
	inBrowser(
		`on ${engine}, a save starts the app again, after an error or an endless loop too, and what it says stays text`,
		() => [...command, makeApp()],
		async ({ page, shows, save }) => {
			const markup = "<img src=x onerror=alert(1)>";
			await shows("#status", "Running");
			let loads = 0;
			page.on("load", () => loads++);
			save(
				main(
					`leds.configure({ currentLimit: 5 }); trace("${markup}\\n"); Timer.set(() => { throw new Error("${markup}"); }, 300);`,
				),
			);
			await shows("#error", `main.js:4: Error: ${markup}`);
			await shows("#warnings", "main.js:4: configure() of SN3218 ignores currentLimit");
			await shows("#trace", markup);
			assert.is(await page.locator("img, b").count(), 0);
			for (const [code, error] of [
				["for (;;) Timer.delay(5);", /main\.js:4: .*stuck in a loop.*Timer\.repeat or an Animation/],
				["const = 1;", /main\.js:4: /],
				['import "wifi";', /main\.js:4: .*"wifi"/],
				['Timer.set(() => { for (;;) trace("again\\n"); });', /stuck in a loop/],
			]) {
				save(main(code));
				await shows("#error", error);
			}
			await shows("#trace", /^again×\d+$/);
			save(main('trace("mended\\n");'));
			await shows("#trace", "mended");
			assert.equal(
				[
					await page.textContent("#error"),
					await page.textContent("#warnings"),
					await page.textContent("#status"),
					loads,
				],
				["", "", "Running", 0],
			);
		},
	);
}

inBrowser(
	"where Node takes 6 s to start, the app is starting, and then runs",
	() => {
		// The preview starts Node with the app's own tsx, and this one only takes its time.
		const slowTsx = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 6000);";
		return [COMMAND, makeApp("", { "node_modules/tsx/index.js": slowTsx })];
	},
	async ({ page, shows }) => {
		await shows("#status", "Starting");
		await shows("#status", "Running");
		assert.is(await page.textContent("#error"), "");
	},
);

inBrowser(
	"a violation stands out, and the app runs on",
	() => [
		COMMAND,
		makeApp(
			"leds.close(); const raw = new device.io.I2C({ ...device.I2C.default, hz: 1e5, address: 0x54 }); try { raw.write(Uint8Array.of(0x20, 1)); } catch {} leds.setLevels = leds.update = () => {};",
		),
	],
	async ({ shows }) => {
		await shows("#bus .violation", "Violation: SN3218, register 20h");
		await shows("#warnings", "no register to write");
		await shows("#status", "Running");
	},
);

inBrowser(
	"self-test recovers from an unplugged chip and from a brown-out",
	() => [...ON_XS, "self-test"],
	async ({ page, shows, button }) => {
		await shows("#trace", "brown-out: restored");
		await page.getByRole("switch", { name: "Unplug SNLED2735 0x74" }).check();
		await shows("#bus .failed", "Failed: SNLED2735 0x74, select the");
		await shows("#trace", "no answer");
		await button("Brown-out of SNLED2735 0x74").click();
		await shows("#chips", /unplugged0\.0 mA/);
		await page.getByRole("switch").uncheck();
		await shows("#chips", /on15\d\.\d mA/);
		await shows("#bus", "SNLED2735 0x74, PWM 0 to 191");
	},
);

inBrowser(
	"macro-pad has its keys",
	() => [...ON_XS, "macro-pad"],
	async ({ page, shows }) => {
		await shows("#status", "Running");
		assert.is(await page.getByRole("region", { name: "Inputs" }).getByRole("button").count(), 12);
		// The scene's own presses never reach this one.
		await page.locator("#leds").press("ArrowRight");
		await page.keyboard.press("ArrowRight");
		await page.getByLabel("Speed").selectOption("0.1");
		await page.keyboard.press("2", { delay: 300 });
		await shows("#details", /^LED 1 .* duties 1\d\d, 1\d\d, 1\d\d/);
	},
);

inBrowser(
	"a save starts the app after a link to its folder was swapped",
	() => {
		const first = makeApp('trace("first\\n");');
		symlinkSync(first, `${first}-link`);
		return [COMMAND, `${first}-link`];
	},
	async ({ shows, save, folder }) => {
		await shows("#trace", "first");
		symlinkSync(makeApp('trace("second\\n");'), `${folder}-next`);
		renameSync(`${folder}-next`, folder);
		await shows("#trace", "second");
		save(main('trace("saved\\n");'));
		await shows("#trace", "saved");
	},
);

inBrowser(
	"a save starts the app after an imported file outside its folder was deleted and written again",
	() => [COMMAND, makeApp('import "../outside/word.js";', { "../outside/word.js": 'trace("first\\n");' })],
	async ({ shows, folder }) => {
		await shows("#trace", "first");
		rmSync(join(folder, "../outside/word.js"));
		await sleep(1000);
		for (const word of ["again", "once more"]) {
			writeFiles(folder, { "../outside/word.js": `trace("${word}\\n");` });
			await shows("#trace", word);
		}
	},
);

inBrowser(
	"the page works through a forwarded port",
	() => [COMMAND, makeApp()],
	async ({ page, url }) => {
		const tunnel = createServer(near => {
			const far = connect(url.port, url.hostname);
			for (const end of [near, far]) end.on("error", () => {}).unref();
			near.pipe(far).pipe(near);
		});
		await once(tunnel.listen(0, "127.0.0.1").unref(), "listening");
		const other = await page.context().newPage();
		await other.goto(`http://localhost:${tunnel.address().port}/`);
		await other.getByRole("button", { name: "Pause" }).and(other.locator('body[data-state="Running"] *')).click();
		await other.locator("#status", { hasText: "Paused" }).waitFor();
		tunnel.close();
	},
);

inBrowser.run();
