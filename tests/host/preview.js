import { cpSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { root } from "../../hosts/project";
import { both, installOnce, makeApp, ours, preview, project, start, warningsOf, withTsx } from "./previews.js";
import { firstApp } from "./samples.js";
import { elsewhere, sh, writeFiles } from "./shell.js";
import { suite } from "../suite.js";

const test = suite("the preview, and npm start beside it");

test.before(installOnce);

test("with only the tarball installed, the README's app shows, and records as under npm start", () => {
	assert.match(
		sh("npx", ["--no", "xs-led-drivers", ".", "--seconds", "1", "--record", "node.gif"], project),
		/R@@[^]*0\.5 s: \d+ bus bytes[^]*Recorded .*node\.gif/,
	);
	start(".", "--seconds", "1", "--record", "xs.gif");
	assert.ok(readFileSync(join(project, "node.gif")).equals(readFileSync(join(project, "xs.gif"))));
	both(".", 0);
});

test("an SN3193 that breathes with no timer runs for the full time, and a still app ends at once", () => {
	const app = options =>
		makeApp({
			"scene.js": `import { SN3193Model } from "xs-led-drivers/simulator";
			export default simulator => ({ chips: [simulator.attach(new SN3193Model())], layout: [{ channels: [0, 1, 2] }] });`,
			"main.js": `import SN3193 from "embedded:peripheral/LED/SN3193";
			const led = new SN3193({ communication: device.I2C.default, ${options} });
			led.fill(255);
			led.update();`,
		});
	assert.match(both(app("breathing: { rise: 520, fall: 520 }"), 0, "2"), "1.5 s:");
	assert.not.match(both(app(""), 0, "2"), "0.5 s:");
});

test("Date is on the simulator's clock, also across a top-level await", () => {
	assert.match(
		both(
			makeApp({
				"main.js": `import Timer from "timer";
			const sleep = async ms => new Promise(resolve => Timer.set(resolve, ms)), began = Date.now();
			class Day extends Date {}
			await sleep(2000);
			await sleep(3000);
			trace([Date.now() - began, new Date() - began, new Day() - began, new Day() instanceof Day, Date() === String(new Date()), +new Date(7), began > 1e12].join(), "\\n");`,
			}),
			0,
			"6",
		),
		"5000,5000,5000,true,true,7,true\n",
	);
});

test("under register, Date is real until a Simulator is made", () => {
	writeFiles(project, {
		"date.mjs": `import { Simulator } from "xs-led-drivers/simulator";
			const first = Date.now();
			await new Promise(resolve => setTimeout(resolve, 30));
			const real = Date.now() - first, simulator = new Simulator(), began = Date.now();
			simulator.advance(60_000);
			console.log(real >= 25, began - first >= 25, new Date() - began);`,
	});
	assert.is(sh(process.execPath, ["--import", "xs-led-drivers/register", "date.mjs"], project), "true true 60000\n");
});

test("a test runner stays on real time, whether or not it has kept Date as mocha does, and a test can still replace Date.now", () => {
	writeFiles(project, {
		"node_modules/runner/bin.cjs": `const Kept = Date, began = new Date();
			import("../../minute.mjs").then(() => console.log([new Kept(), new Date(), Date.now()].map(time => time - began < 30_000).join()));`,
		"minute.mjs": `import { Simulator } from "xs-led-drivers/simulator";
			const simulator = new Simulator(), began = Date.now(), { now } = Date;
			simulator.advance(60_000);
			Date.now = () => 7;
			const replaced = +new Date();
			Date.now = now;
			console.log(Date.now() - began, replaced);`,
	});
	assert.is(
		sh(process.execPath, ["--import", "xs-led-drivers/register", "node_modules/runner/bin.cjs"], project),
		"60000 7\ntrue,true,true\n",
	);
});

const failing = (statement, call) => `import SN3218 from "embedded:peripheral/LED/SN3218";
	import Timer from "timer";
	const leds = new SN3218({ communication: device.I2C.default });
	// A bundler drops this line.
	function fail() {
		${statement};
	}
	${call};`;

test("an error names its line in the app's own source", () => {
	for (const call of [
		"Timer.set(fail, 100)",
		"fail()",
		"Promise.resolve().then(fail)",
		"await new Promise(resolve => Timer.set(resolve, 50)); fail()",
	])
		assert.match(
			both(makeApp({ "main.js": failing('throw new RangeError("broken")', call) }), 1),
			/^main\.js:6: RangeError: broken$/m,
		);
	assert.match(
		both(
			makeApp({
				"main.js": 'import "./lib/bar";',
				"lib/bar.js": failing("leds.setLevel(99, 1)", "Timer.set(fail)"),
			}),
			1,
		),
		/^lib.bar\.js:6: RangeError/m,
	);
	assert.match(preview(makeApp({ "main.js": "\nconst = 1;" })).output, /^main\.js:2: SyntaxError/);
});

test("an option that is ignored gets one warning, with its line and where it belongs", () => {
	assert.equal(
		warningsOf(
			makeApp({
				"main.js": `import SN3218 from "embedded:peripheral/LED/SN3218"; import Pixels from "xs-led-drivers/Pixels";
			import Animation from "xs-led-drivers/Animation"; import { breathe, rainbow } from "embedded:peripheral/LED/effects";
			const chip = new SN3218({ communication: device.I2C.default, currentLimit: 20, rows: undefined });
			class Panel extends Pixels {}
			const pixels = new Panel({ drivers: [chip], layout: [{ channels: [0] }], current: 5, mine: 1 });
			rainbow(pixels, { along: "down" });
			breathe(pixels, 255);
			new Animation({ pixels, speed: 2, intervall: 5 }).start(() => {
				chip.configure({ resistor: 2000 });
				pixels.configure(pixels.configuration);
			});
			if (!(chip instanceof SN3218 && chip.constructor === SN3218 && pixels instanceof Panel)) throw new Error("the classes have changed");`,
			}),
		),
		[
			"main.js:3: SN3218 ignores currentLimit, which is an option of Pixels",
			"main.js:4: Pixels ignores current, which is an option of SN3193 and SNLED2735",
			"main.js:6: rainbow ignores along, which is an option of gradient",
			"main.js:7: breathe ignores 255, since it takes an object with any of color, leds, lowest and period",
			"main.js:8: Animation ignores speed, which is a property to set on it afterwards",
			"main.js:8: Animation ignores intervall, since its options are interval, onDone, onError, pixels and target",
			"main.js:9: configure() of SN3218 ignores resistor, which is an option of its constructor",
		],
	);
});

test("a slip in an effect gets its line once, even where onError takes it", () => {
	assert.equal(
		warningsOf(
			makeApp({
				"main.js": `import Animation from "xs-led-drivers/Animation";
			const animation = new Animation({ pixels: { update() { throw new Error("no bus"); } }, target: 7, onError() { if (this.target !== 7) throw "lost"; } });
			animation.start(time => {
				if (time > 100) throw new RangeError("slip");
			});`,
			}),
		),
		["main.js:4: RangeError: slip (passed to onError)"],
	);
});

test("a module that the manifest does not bring gets the line to add, and the app runs on", () => {
	const files = {
		"main.js": `import "embedded:peripheral/LED/SN3218";
			// import "embedded:peripheral/LED/text";
			import "xs-led-drivers/Animation";
			import "./lib/bar";
			import "status";
			trace("ran\\n");`,
		"lib/bar.js": 'import "embedded:peripheral/LED/Animation";\nimport "embedded:peripheral/LED/gamma";',
		"status.js": "",
	};
	const base = { include: ["$(MODDABLE)/examples/manifest_base.json", ours("SN3218")], modules: { main: "./main" } };
	const app = makeApp({ ...files, "manifest.json": base });
	assert.equal(
		warningsOf(app).map(line =>
			line.replace(/: manifest.json does not bring (.*) for esp32.nodemcu, so .*\. Add to its/, " $1"),
		),
		[
			`main.js:3 "xs-led-drivers/Animation" "include": "${ours("Animation")}"`,
			'main.js:4 "./lib/bar" "modules": "lib/bar": "./lib/bar"',
			'main.js:5 "status" "modules": "status": "./status"',
			`lib/bar.js:2 "embedded:peripheral/LED/gamma" "include": "${ours("gamma")}"`,
		],
	);
	assert.match(preview(app).stdout, "ran\n");
	const mended = {
		...base,
		modules: { "*": ["./main", "./status"], "lib/bar": "./lib/bar" },
		platforms: { "esp32/nodemcu": { include: ours("effects") } },
	};
	assert.equal(warningsOf(makeApp({ ...files, "manifest.json": mended })), []);
	// These get modules from where the preview cannot see.
	for (const more of [
		{ "manifest.json": { include: [{ git: "URL" }] } },
		{ "manifest.json": {}, "package.json": { main: "main.js" } },
	])
		assert.equal(warningsOf(makeApp({ ...files, ...more })), []);
});

test("a scene's wrong entry is named, and a failed write is told which chips there are", () => {
	const withScene = body =>
		makeApp({
			"main.js": "",
			"scene.js": `import { SN3218Model } from "xs-led-drivers/simulator"; export default simulator => { const chip = simulator.attach(new SN3218Model()); return ${body}; };`,
		});
	assert.match(
		both(withScene("{ chips: [chip], layout: [{ channels: [0] }, { driver: 1, channels: [0] }] }"), 1),
		"layout[1] is on driver 1, but the scene has no chips[1]",
	);
	assert.match(
		both(withScene("{ chips: [chip], layout: [{ channels: [0, null, 18] }] }"), 1),
		"layout[0].channels[2] is 18, but the SN3218 has channels 0 to 17",
	);
	assert.match(both(withScene("{ chips: [chip, undefined], layout: [] }"), 1), "chips[1] must be the model");
	const open =
		'import SN3193 from "embedded:peripheral/LED/SN3193"; const open = () => new SN3193({ communication: device.I2C.default });';
	const hint = "Address 0x68 did not answer. The scene has SN3218 at 0x54.";
	assert.is(warningsOf(makeApp({ "main.js": `${open} open();` }), 1)[1], hint);
	assert.equal(
		warningsOf(
			makeApp({
				"main.js": `${open} for (const _ of [1, 2]) try { open(); } catch (error) { trace(error, "\\n"); }`,
			}),
		),
		[hint],
	);
});

if (process.platform === "linux") {
	test("keys that are typed during a preview do not reach the shell", () => {
		// `script` gives the command a terminal. It passes the line on at once, and the preview then runs for half a
		// second.
		const command = 'node_modules/.bin/xs-led-drivers . --seconds 0.5; read -t 0.2 line; echo "left:[$line]"';
		assert.match(
			sh("bash", ["-c", 'echo typed | script -qec "$1" /dev/null', "bash", command], project, { SHELL: "bash" }),
			"left:[]",
		);
	});
}

test("a wrong word is named", () => {
	assert.match(preview("--help").output, /npx xs-led-drivers FOLDER[^]*--seconds[^]*--record/);
	for (const [args, pattern] of [
		[[], /Give one folder/],
		[["nowhere"], /"nowhere" is not a folder/],
		[[".", "--seconds", "soon"], /--seconds must/],
		[[".", "--record", "out.png"], /\.gif/],
		[[writeFiles(elsewhere(), { "main.js": "" })], /needs a scene\.ts or scene\.js/],
		[[makeApp({ "main.js": 'import "wifi";' })], /"wifi" .* stand-in/],
	]) {
		const { status, output } = preview(...args);
		assert.equal([status, pattern.test(output)], [1, true], output);
	}
});

test("a TypeScript app is told to install tsx, and with it runs and names its lines", () => {
	const app = makeApp({ "main.ts": firstApp.main, "scene.ts": firstApp.scene });
	assert.match(preview(app).output, /needs tsx.*npm install --save-dev tsx\n$/);
	if (!process.features.typescript)
		assert.match(
			preview(makeApp({ "main.js": 'import "./part";', "part.ts": "export type Part = 1;" })).output,
			"needs tsx",
		);
	withTsx(() => {
		assert.match(both(app, 0), "0.5 s:");
		assert.match(
			both(makeApp({ "main.ts": failing('throw new Error("broken" as string)', "Timer.set(fail, 100)") }), 1),
			/^main\.ts:6: Error: broken$/m,
		);
		for (const name of ["keyboard", "self-test"]) both(join(root, "examples", name), 0);
	});
});

test("no example gets a warning", () => {
	// The installed ones, whose manifests find dist/. Node does not run TypeScript under node_modules.
	const copy = join(project, "library");
	cpSync(join(project, "node_modules/xs-led-drivers"), copy, { recursive: true });
	withTsx(() => {
		for (const name of readdirSync(join(copy, "examples")).filter(each => each !== "marquee")) {
			const { status, stdout, output } = preview(join(copy, "examples", name), "--seconds", "0.5");
			assert.equal([name, status, output.slice(stdout.length)], [name, 0, ""]);
		}
	});
});

test.run();
