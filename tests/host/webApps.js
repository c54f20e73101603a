// An app for the web preview's tests, and a way to test its page.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { suite } from "../suite.js";
import { browserPath, openBrowser, withPreview } from "./browser.js";
import { installOnce, project } from "./previews.js";
import { writeFiles } from "./shell.js";

export const COMMAND = join(project, "node_modules/xs-led-drivers/dist/host/preview.js");
export const ON_XS = ["--import", "tsx", "hosts/preview/cli/start.ts"];
let apps = 0;

const SCENE = `import { RegisterModel, SN3218Model } from "xs-led-drivers/simulator";
	export default simulator => {
		const sensor = simulator.attach(new RegisterModel(), { address: 0x48 });
		return {
			chips: [simulator.attach(new SN3218Model())], layout: [0, 1, 2].map(x => ({ channels: [3 * x, 3 * x + 1, 3 * x + 2], x, y: 0 })),
			controls: [{ name: "<b>Fire</b>", pin: 4, key: "f" }, { name: "Heat", min: 0, max: 255, value: 100, onChange: value => sensor.registers[0] = value }],
		};
	};`;

/** LED 0 is red, LED 1 shows the sensor in green, and LED 2 is blue while the button is down. */
export const main = (more = "") => `import SN3218 from "embedded:peripheral/LED/SN3218"; import Timer from "timer";
	const leds = new SN3218({ communication: device.I2C.default, gamma: 1 }), { Digital, SMBus } = device.io;
	const button = new Digital({ pin: 4, mode: Digital.InputPullUp }), sensor = new SMBus({ ...device.I2C.default, hz: 400_000, address: 0x48 });
	${more}
	Timer.repeat(() => {
		leds.setLevels([255, 0, 0, 0, sensor.readUint8(0), 0, 0, 0, button.read() ? 0 : 255]);
		leds.update();
	}, 100);`;

export const makeApp = (more, files) =>
	writeFiles(join(project, `web-app${++apps}`), { "scene.js": SCENE, "main.js": main(more), ...files });

/** A suite of tests of the page. Each fails too if the page throws, or asks anything of another address. */
export function pageSuite(name) {
	const test = suite(name);
	let browser;
	test.before(async () => {
		installOnce();
		if (browserPath) browser = await openBrowser();
		else console.log("There is no Chromium on the PATH or in CHROMIUM, so the tests of the page are skipped.");
	});
	test.after(() => browser?.close());

	async function visit(args, url, child, check) {
		const context = await browser.newContext({ viewport: { width: 683, height: 700 } });
		const page = await context.newPage();
		const faults = [];
		context.setDefaultTimeout(30_000);
		page.on("pageerror", error => faults.push(error.message));
		page.on("request", request => request.url().startsWith(url.origin) || faults.push(request.url()));
		const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
		const button = name => page.getByRole("button", { name, exact: true });
		const save = code => writeFileSync(join(args.at(-1), "main.js"), code);
		try {
			await page.goto(url.href);
			await check({ page, shows, button, save, url, child, folder: args.at(-1) });
		} finally {
			await context.close();
		}
		assert.equal(faults, []);
	}

	function inBrowser(title, makeArgs, check) {
		(browserPath ? test : test.skip)(title, () => {
			const args = makeArgs();
			return withPreview(args, (url, child) => visit(args, url, child, check));
		});
	}

	return Object.assign(inBrowser, { run: test.run });
}
