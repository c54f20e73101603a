import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { get, request } from "node:http";
import { join, win32 } from "node:path";
import { setImmediate } from "node:timers/promises";
import * as assert from "uvu/assert";
import { isIgnored } from "../../hosts/preview/web/ignored";
import { addNews, KEPT, noNews } from "../../hosts/preview/web/protocol";
import PageServer from "../../hosts/preview/web/PageServer";
import { browserPath, openBrowser, withPreview } from "./browser.js";
import { pack } from "./consumer.js";
import { attempt, elsewhere, sh, writeFiles } from "./shell.js";
import { suite } from "../suite.js";

const test = suite("the web preview");
const project = elsewhere();
const COMMAND = join(project, "node_modules/xs-led-drivers/dist/host/preview.js");
const ON_XS = ["--import", "tsx", "hosts/preview/cli/start.ts"];
let browser;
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
const main = (more = "") => `import SN3218 from "embedded:peripheral/LED/SN3218"; import Timer from "timer";
	const leds = new SN3218({ communication: device.I2C.default, gamma: 1 }), { Digital, SMBus } = device.io;
	const button = new Digital({ pin: 4, mode: Digital.InputPullUp }), sensor = new SMBus({ ...device.I2C.default, hz: 400_000, address: 0x48 });
	${more}
	Timer.repeat(() => {
		leds.setLevels([255, 0, 0, 0, sensor.readUint8(0), 0, 0, 0, button.read() ? 0 : 255]);
		leds.update();
	}, 100);`;

const makeApp = (more, files) =>
	writeFiles(join(project, `app${++apps}`), { "scene.js": SCENE, "main.js": main(more), ...files });

test.before(() => {
	writeFiles(project, { "package.json": {} });
	sh("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", pack()], project);
});
test.after(() => browser?.close());

async function ask({ port }, path, headers = {}, body = undefined) {
	const [response] = await once(
		request({ host: "127.0.0.1", port, path, headers, method: body ? "POST" : "GET" }).end(body),
		"response",
	);
	response.resume();
	return response.statusCode;
}

test("it answers only its own page, serves none of the app's files, and names a port that is in use", () =>
	withPreview([COMMAND, makeApp()], async url => {
		assert.is(url.hostname, "127.0.0.1");
		assert.equal(
			await Promise.all([
				ask(url, "/"),
				ask(url, "/page.js", { host: `localhost:${url.port}` }),
				ask(url, "/command", { origin: url.origin }, '{ "paused": true }'),
				ask(url, "/", { host: `example.com:${url.port}` }),
				ask(url, "/events", { origin: "http://example.com" }),
				ask(url, "/command", { origin: "null" }, '{ "restart": true }'),
				ask(url, "/main.js"),
				ask(url, "/../package.json"),
				ask(url, "/constructor"),
				...[
					"nonsense",
					"null",
					'{ "speed": 1e9 }',
					'{ "action": { "chip": 7, "brownOut": true } }',
					" ".repeat(2000),
				].map(body => ask(url, "/command", {}, body)),
			]),
			[200, 200, 204, 403, 403, 403, 404, 404, 404, 400, 400, 400, 400, 400],
		);
		const { status, output } = attempt(process.execPath, [COMMAND, makeApp(), "--web", "--port", url.port]);
		assert.equal(
			[status, output],
			[
				1,
				`Port ${url.port} is in use, perhaps by another preview. Choose another with --port N, or any free one with --port 0.\n`,
			],
		);
	}));

test("on Windows, where the watcher gives forward slashes, it ignores what it does elsewhere", () => {
	const ignores = name => isIgnored("C:\\apps\\lamp", `C:/apps/${name}`, { isFile: () => true }, win32);
	const names = [
		"lamp/main.ts",
		"lamp/lib/data.json",
		"shared/.colors.ts",
		"lamp/.git/state.json",
		"lamp/node_modules/a/index.js",
		"lamp/notes.txt",
	];
	assert.equal(names.filter(ignores), names.slice(3));
});

test("a wrong option is named", () => {
	for (const [args, pattern] of [
		[["--web", "--port", "http"], /--port must be/],
		[["--port", "80"], /goes with --web/],
		[["--web", "--seconds", "1"], /no --seconds/],
	])
		assert.match(attempt(process.execPath, [COMMAND, makeApp(), ...args]).output, pattern);
});

test("nothing piles up for a page that has stopped reading, and it gets the whole when it reads again", async () => {
	let all = noNews();
	let wholes = 0;
	const server = new PageServer({}, { flush() {}, whole: () => ({ news: all, isWhole: ++wholes }) });
	const [response] = await once(get(`${await server.listen(0)}events`), "response");
	const line = "x".repeat(10_000);
	for (let i = 0; i < 10_000; i++) {
		all = addNews(all, { traces: [`${i}`] });
		server.publish({ news: { traces: [line] } });
		await setImmediate();
	}
	let read = "";
	for await (const chunk of response.setEncoding("utf8")) {
		read += chunk;
		if (read.slice(-200).includes('"9999"]')) break;
	}
	server.close();
	// Of 100 MB, only what the system's own buffers hold.
	assert.ok(read.length < 30e6, `${read.length} bytes`);
	assert.is(all.traces.length, KEPT.traces);
});

/** A test of the page. It fails too if the page throws, or asks anything of another address. */
function inBrowser(title, makeArgs, check) {
	(browserPath ? test : test.skip)(title, () => {
		const args = makeArgs();
		return withPreview(args, async url => {
			browser ??= await openBrowser();
			const page = await browser.newPage({ viewport: { width: 683, height: 700 } });
			const faults = [];
			page.setDefaultTimeout(30_000);
			page.on("pageerror", error => faults.push(error.message)).on(
				"request",
				each => each.url().startsWith(url.origin) || faults.push(each.url()),
			);
			const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
			const button = name => page.getByRole("button", { name, exact: true });
			await page.goto(url.href);
			await check({ page, shows, button, save: code => writeFileSync(join(args.at(-1), "main.js"), code) });
			await page.close();
			assert.equal(faults, []);
		});
	});
}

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
		await shows("#time", /^0\.001 s/);
		assert.equal(await page.locator("#bus li > span:not(.count)").allTextContents(), [
			"SN3218, PWM 0 to 17, LED control 0 to 2, update",
			"SN3218, shutdown: run",
		]);
		await page.getByLabel("Show bytes").check();
		await shows("#bus code", "A8 00 01");
		for (const time of [/^0\.10\d s/, /^0\.20\d s/]) {
			await button("Next frame").click();
			await shows("#time", time);
		}
		await page.getByLabel("Speed").selectOption("0.1");
		const began = performance.now();
		await button("Resume").click();
		await shows("#time", /^0\.[3-9]/);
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
				["for (;;);", /stuck in a loop/],
				["const = 1;", /main\.js:4: /],
				['import "wifi";', /main\.js:4: .*"wifi"/],
				['Timer.set(() => { for (;;) trace("again\\n"); });', /stuck in a loop/],
			]) {
				save(main(code));
				await shows("#error", error);
			}
			assert.is(await page.locator("#trace li").count(), KEPT.traces);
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
		await shows("#chips", /standby0\.0 mA/);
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

if (!browserPath)
	console.log("There is no Chromium on the PATH or in CHROMIUM, so the tests of the web preview's page are skipped.");

test.run();
