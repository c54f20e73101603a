// What the page shows of the bus, the output and the current, and that it loses none of it unsaid.

import * as assert from "uvu/assert";
import { COMMAND, makeApp, ON_XS, pageSuite } from "./webApps.js";

const inBrowser = pageSuite("the web page's evidence");

/** An app with one SN3218, called `leds`, and no timer of its own. */
const bare = (code, files) =>
	makeApp("", {
		"main.js": `import SN3218 from "xs-led-drivers/SN3218"; import Timer from "timer"; const leds = new SN3218({ communication: device.I2C.default, gamma: 1 }); let n = 0; ${code}`,
		...files,
	});
const COUNTING = "Timer.repeat(() => { leds.setLevel(0, ++n & 255); leds.update(); trace(`line ${n}\\n`); }, 2);";
const ALL_LEDS = {
	"scene.js": `import { SN3218Model } from "xs-led-drivers/simulator"; export default simulator => ({ chips: [simulator.attach(new SN3218Model())], layout: Array.from({ length: 18 }, (_, i) => ({ channels: [i] })) });`,
};

inBrowser(
	"the start-up stays, also for a page that is opened later, and a row counts what was left out",
	() => [COMMAND, bare(`for (let i = 1; i < 100; i++) { leds.setLevel(1, i); leds.update(); } ${COUNTING}`)],
	async ({ page, shows }) => {
		await shows("#trace .gap", /^[\d,]+ lines left out$/);
		await page.reload();
		await page.getByLabel("Show bytes").check();
		await shows("#bus .gap", /^[\d,]+ transactions left out$/);
		assert.match(
			await page.locator("#bus li").first().textContent(),
			"SN3218, PWM 0 to 17, LED control 0 to 2, update",
		);
		// allTextContents() finds the rows and reads them in two steps, and this list moves on between those.
		const rows = await page.locator("#trace").evaluate(list => [...list.children].map(row => row.textContent));
		const [leftOut, next] = [rows[300], rows[301]].map(row => Number(row.replace(/\D/g, "")));
		assert.equal(
			{ first: rows[0], last: rows[299], next, rows: rows.length },
			{ first: "line 1", last: "line 300", next: 301 + leftOut, rows: 501 },
		);
	},
);

inBrowser(
	"a list holds still while it is scrolled up or selected, and goes on at its end",
	() => [COMMAND, bare(COUNTING)],
	async ({ page, shows }) => {
		const list = page.locator("#trace");
		const lastRow = () => list.locator("li").last().textContent();
		await shows("#trace .gap");
		for (const [hold, release] of [
			[
				() => list.evaluate(list => (list.scrollTop -= 200)),
				() => list.evaluate(list => (list.scrollTop = list.scrollHeight)),
			],
			[
				() => list.evaluate(list => list.ownerDocument.getSelection().selectAllChildren(list.lastChild)),
				() => list.evaluate(list => list.ownerDocument.getSelection().empty()),
			],
		]) {
			await hold();
			await shows("#trace-held");
			const before = await lastRow();
			await page.waitForTimeout(700);
			assert.is(await lastRow(), before);
			await release();
			await page.locator("#trace-held").waitFor({ state: "hidden" });
			assert.is.not(await lastRow(), before);
		}
	},
);

inBrowser(
	"rows merge only where all that is shown is the same",
	() => [COMMAND, bare("for (let i = 0; i < 26; i++) { leds.fill(i & 1 ? 9 : 7); leds.update(); }")],
	async ({ page, shows }) => {
		await shows("#bus .count", "×26");
		await page.getByLabel("Show bytes").check();
		await shows("#bus code", "09 09");
		assert.is(await page.locator("#bus code", { hasText: /07 07|09 09/ }).count(), 26);
	},
);

inBrowser(
	"a line with no end shows, also before an error, a long one says that it is cut, and a repeated one has a count",
	() => [
		COMMAND,
		bare(`trace("first\\n", "x".repeat(2500), "\\n");
	Timer.repeat(() => { trace(++n <= 600 ? "write failed again\\n" : "last words"); if (n > 600) throw new Error("broken"); }, 1);`),
	],
	async ({ page, shows }) => {
		await shows("#error", "broken");
		await shows("#trace", "last words");
		assert.equal(await page.locator("#trace li").allTextContents(), [
			"first",
			`${"x".repeat(2000)}… (500 more characters)`,
			"write failed again×600",
			"last words",
		]);
	},
);

inBrowser(
	"every peak of one frame is in the plot, which keeps ten seconds at any speed",
	() => [COMMAND, bare("Timer.repeat(() => { leds.fill(++n % 125 ? 0 : 255); leds.update(); }, 8);", ALL_LEDS)],
	async ({ page, shows, button }) => {
		await page.getByLabel("Speed").selectOption("10");
		await shows("#time", /^(1[1-9]|[2-9]\d|\d{3,})\./);
		await page.getByLabel("Speed").selectOption("0.1");
		await page.waitForTimeout(1500);
		await button("Pause").click();
		await shows("#status", "Paused");
		// All 18 channels take 413 mA.
		await shows("#peak", "peak 413.2 mA");
		assert.match(await page.locator("#plot").getAttribute("aria-label"), "last 10 seconds");

		// A row of pixels near the top of the peaks crosses each once.
		const crossings = await page.locator("#plot canvas").evaluate(canvas => {
			const over = canvas.parentElement.querySelector(".u-over");
			const { data } = canvas
				.getContext("2d")
				.getImageData(over.offsetLeft, over.offsetTop + 0.35 * over.offsetHeight, over.offsetWidth, 1);
			const isCurve = x => data[4 * x + 3] > 40 && data[4 * x] > 200;
			return Array.from(
				{ length: over.offsetWidth },
				(_, x) => isCurve(x) && !isCurve(x - 1) && !isCurve(x - 2),
			).filter(Boolean).length;
		});
		assert.ok(crossings >= 9 && crossings <= 11, `${crossings} peaks`);
		await page.locator("#plot").hover();
		await shows("#peak", /^[\d.]+ mA at \d+\.\d\d s$/);
	},
);

inBrowser(
	"a chip's row and the bus say what a fault was and how to recover, and no warning outlasts it",
	() => [
		COMMAND,
		bare(
			'Timer.repeat(() => { try { leds.fill(++n & 255); leds.update(); } catch (error) { trace(error, "\\n"); } }, 20);',
		),
	],
	async ({ page, shows, button }) => {
		await page.getByRole("switch").check();
		await shows("#chips", /unplugged.*every write to it throws/);
		await shows("#trace", "write failed");
		await page.getByRole("switch").uncheck();
		await shows("#bus .note", "plugged in again");
		await button("Brown-out of SN3218").click();
		await shows("#chips", /brown-out.*must call restore\(\)/);
		await shows("#bus .note", "SN3218: Its supply dipped");
		assert.is(await page.textContent("#warnings"), "");
	},
);

inBrowser(
	"on SPI, writes to an unplugged chip are marked as lost",
	() => [...ON_XS, "matrix"],
	async ({ page, shows }) => {
		await page.getByRole("switch").check();
		await shows("#chips", /unplugged.*SPI gives no sign/);
		await shows("#bus .lost", "Lost: SNLED2735 select 15 is unplugged");
		await page.getByRole("switch").uncheck();
		await shows("#bus .note", /plugged in again.*restore\(\)/);
	},
);

inBrowser.run();
