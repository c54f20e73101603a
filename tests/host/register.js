// Apps and tests that run on Node itself, against the installed package.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { Simulator, SN3218Model } from "xs-led-drivers/simulator";
import { root } from "../../hosts/project";
import { install, pack } from "./consumer.js";
import { namedSamples } from "./samples.js";
import { attempt, writeFiles } from "./shell.js";
import { suite } from "../suite.js";

const test = suite("register, and the modules on Node");
const REGISTER = ["--import", "xs-led-drivers/register"];
const node = (args, env) => attempt(process.execPath, args, project, env);
let project;

test.before(() => {
	project = install(pack());
});

test("the testing guide's app and test run against it", () => {
	writeFiles(project, namedSamples("docs/simulator.md"));
	assert.match(node([...REGISTER, "--test-reporter=tap", "app.test.mjs"]).output, /# pass 1\n# fail 0/);
});

test("under register, an app finds its own modules by its manifest, and the newest Simulator's device", () => {
	writeFiles(project, {
		"app/manifest.json": { modules: { "*": ["./main", "./lib/*"] }, config: { level: 255 } },
		"app/package.json": { type: "commonjs" },
		"app/lib/status.js": 'import config from "mc/config"; export default config.level;',
		"app/channel.js": "export default 3;",
		"app/main.js": `import host from "embedded:provider/builtin"; import SN3218 from "embedded:peripheral/LED/SN3218"; import Time from "time";
			import level from "status"; import channel from "./channel";
			export default () => {
				const leds = new SN3218({ communication: host.I2C.default });
				leds.setLevel(channel, level);
				leds.update();
				trace(host === device, " ", Time.ticks >= 60_000, " ");
			};`,
		"app/test.mjs": `import { Simulator, SN3218Model } from "xs-led-drivers/simulator";
			new Simulator();
			const { default: main } = await import("./main"), simulator = new Simulator(), chip = simulator.attach(new SN3218Model());
			simulator.advance(60_000);
			main();
			console.log(chip.light(3));`,
		"app/count.js": "globalThis.starts = (globalThis.starts ?? 0) + 1;",
		"app/stand-ins/radio.js": "globalThis.radios = (globalThis.radios ?? 0) + 1;",
		"app/start.js": 'import "./count"; import "radio";',
		"app/again.mjs":
			'for (const query of ["", "?1", "?2"]) await import(`./start.js${query}`); console.log(starts, radios);',
		"app/typo.mjs": 'import "embedded:peripheral/LED/pixels2";',
		"app/sdk.mjs": 'import "embedded:io/analog";',
		"app/early.mjs": "device.I2C;",
	});
	assert.is(node([...REGISTER, "app/test.mjs"]).output, "true true 1\n");
	assert.is(node([...REGISTER, "app/again.mjs"]).output, "3 1\n");
	assert.match(node([...REGISTER, "app/typo.mjs"]).output, /pixels2" is not one of the modules/);
	assert.match(node([...REGISTER, "app/sdk.mjs"]).output, /only the SDK has.*app.stand-ins.embedded.io.analog\.js/);
	assert.match(node([...REGISTER, "app/early.mjs"]).output, /make a Simulator/);
});

test("time on Node is real until a Simulator is made, and virtual from then on", () => {
	writeFiles(project, {
		"time.js": `import Animation from "xs-led-drivers/Animation"; import { Simulator, Timer } from "xs-led-drivers/simulator";
			const began = performance.now(), pixels = { update() {} };
			Timer.delay(30);
			const waited = performance.now() - began;
			await new Promise(onDone => new Animation({ pixels, onDone }).start(time => time >= 100));
			const ran = performance.now() - began, simulator = new Simulator();
			let frames = 0;
			new Animation({ pixels }).start(() => frames++);
			await new Promise(resolve => setTimeout(resolve, 50));
			const idle = frames;
			simulator.advance(1590);
			console.log(waited >= 29, ran >= 129, idle, frames);`,
	});
	assert.is(node(["time.js"]).output, "true true 0 100\n");
});

test("the manual's recipe lights a PiGlow through i2c-bus", () => {
	writeFiles(project, {
		"piglow.js": namedSamples("docs/node.md")["piglow.js"],
		"node_modules/i2c-bus/index.js": readFileSync(join(root, "tests/host/i2c-bus.cjs"), "utf8"),
	});
	const { status, output } = node(["piglow.js"]);
	const calls = output.trim().split("\n");
	assert.equal([status, calls[0], calls.at(-1)], [0, "open 1", "close"], output);
	const simulator = new Simulator();
	const chip = simulator.attach(new SN3218Model());
	const writes = calls.slice(1, -1).map(line => line.split(" ").map(Number));
	const io = new simulator.device.io.I2C({ ...simulator.device.I2C.default, hz: 100_000, address: writes[0][0] });
	writes.forEach(([, ...bytes]) => io.write(Uint8Array.from(bytes)));
	assert.equal(
		[chip.currents.map((_, channel) => Math.round(255 * chip.light(channel))), writes.length > 3],
		[Array(18).fill(74), true],
	);
});

test("mocha runs a test of an app, and its own calls of require are left alone", () => {
	writeFiles(project, {
		"spec/node_modules/timer/index.js": "module.exports = 'required';",
		"spec/clock.mjs": `import assert from "node:assert"; import { createRequire } from "node:module";
			import Timer from "timer"; import { Simulator } from "xs-led-drivers/simulator";
			it("waits for a minute", () => {
				const simulator = new Simulator(), began = Date.now();
				let waited;
				Timer.set(() => waited = Date.now() - began, 60_000);
				simulator.advance(60_000);
				assert.deepEqual([waited, createRequire(import.meta.url)("timer")], [60_000, "required"]);
			});`,
	});
	const { status, output } = node([...REGISTER, join(root, "node_modules/mocha/bin/mocha.js"), "spec/clock.mjs"]);
	assert.equal(
		{ status, passed: /1 passing/.test(output), warned: /Warning/.test(output) },
		{ status: 0, passed: true, warned: false },
		output,
	);
});

test.run();
