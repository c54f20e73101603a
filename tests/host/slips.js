// Slips in an app's code or scene that a device would pass over, or that would break the preview.

import * as assert from "uvu/assert";
import { suite } from "../suite.js";
import { both, installOnce, makeApp, preview, project, start, warningsOf } from "./previews.js";
import { attempt } from "./shell.js";

const test = suite("slips");
test.before(installOnce);

/** The code begins in line 2. */
const drawing = code =>
	makeApp({
		"main.js": `import SN3218 from "xs-led-drivers/SN3218"; import Pixels from "xs-led-drivers/Pixels"; import Layers from "xs-led-drivers/Layers"; import Timer from "timer"; const chip = new SN3218({ communication: device.I2C.default }), pixels = new Pixels({ drivers: [chip], layout: [{ channels: [0, 1, 2], x: 0, y: 0 }] }), layer = new Layers({ pixels }).add();\n${code}`,
	});
const beginnings = (app, length) => warningsOf(app).map(warning => warning.slice(0, length));

test("setTimeout and setInterval get their line, and what to use instead", () => {
	for (const [name, instead] of [
		["setTimeout", "Timer.set"],
		["setInterval", "Timer.repeat"],
	]) {
		const app = drawing(`${name}(() => {}, 10);`);
		assert.match(preview(app).output, `main.js:2: a device has no ${name}. Use ${instead}`);
		assert.match(start(app).output, new RegExp(`main.js:2: .*${name}[^]*Use ${instead}`));
	}
});

test("surplus arguments of a drawing call are named, but not those that forEach adds", () => {
	const advice = "A colour is one number, such as 0xFF0000 or makeRGB(255, 0, 0)";
	const app = drawing(`pixels.setPixel(0, 255, 0, 0);
		layer.fill(255, 0, 1, 1);
		chip.setLevel(0, 1, 2);
		[0].forEach(pixels.getPixel, pixels);
		import { fillRect } from "xs-led-drivers/draw"; fillRect(pixels, 255, 0, 0, 0, 0, 1, 1);`);
	assert.equal(warningsOf(app), [
		`main.js:2: setPixel ignores 2 of its 4 arguments, since it takes (index, color). ${advice}`,
		`main.js:3: fill ignores 1 of its 4 arguments, since it takes (color, index, count). ${advice}`,
		"main.js:4: setLevel ignores 1 of its 3 arguments, since it takes (channel, level)",
		`main.js:6: fillRect ignores 2 of its 8 arguments, since it takes (pixels, color, x, y, width, height). ${advice}`,
	]);
});

test("a brightness property between 0 and 1 is named, but not a fade from 0 to 255 that passes there", () => {
	const named = "the property brightness runs from 0 to 255";
	assert.equal(beginnings(drawing("pixels.brightness = 0.5;\nlayer.brightness = 0.2;"), 53), [
		`main.js:2: ${named}`,
		`main.js:3: ${named}`,
	]);
	const waving = peak =>
		drawing(`let t = 0; Timer.repeat(() => pixels.brightness = ${peak} * (1 - Math.cos(t += 0.05)) / 2, 10);`);
	assert.equal(beginnings(waving(1), 53), [`main.js:2: ${named}`]);
	assert.equal(warningsOf(waving(255)), []);
});

test("inside communication, one of our options or a near miss is named, but not an option of the app's own IO class", () => {
	const app = drawing(`chip.close();
		new SN3218({ communication: { ...device.I2C.default, brightness: 0.5, adress: 0x54, sda: 4, timeout: 10 } }).close();
		new SN3218({ communication: { io: class { write() {} close() {} }, branch: 1, power: 2, pin: 3 } });`);
	assert.equal(warningsOf(app), [
		"main.js:3: SN3218 ignores brightness inside communication: put it beside communication",
		"main.js:3: SN3218 ignores adress inside communication: did you mean address?",
		"main.js:3: SN3218 ignores sda inside communication: did you mean data?",
	]);
});

test("a scene's wrong colour or position, or an empty layout to record, is named", () => {
	const withLayout = layout =>
		makeApp({
			"main.js": "",
			"scene.js": `import { SN3218Model } from "xs-led-drivers/simulator"; export default simulator => ({ chips: [simulator.attach(new SN3218Model())], layout: ${layout} });`,
		});
	assert.match(
		both(withLayout('[{ channels: [0], color: "#FF0000" }]'), 1),
		'layout[0].color must be a number such as 0xFF0000, not "#FF0000"',
	);
	assert.match(
		both(withLayout('[{ channels: [0], x: "1" }, { channels: [1], x: "1,5" }]'), 1),
		'layout[1].x must be a number, not "1,5"',
	);
	both(withLayout("[]"), 0);
	assert.match(
		preview(withLayout("[]"), "--record", "empty.gif").output,
		"layout must have at least one LED for --record",
	);
});

test("an app that traces in an endless loop is reported with its line, within a small heap", () => {
	const app = drawing(
		'for (let i = 0; ; i++) { trace("x".repeat(200), "\\n"); chip.setLevel(0, i & 255); chip.update(); Timer.delay(1); }',
	);
	const command = `"$0" node_modules/xs-led-drivers/dist/host/preview.js "$1" 2>&1 > /dev/null`;
	const { status, output } = attempt("sh", ["-c", command, process.execPath, app], project, {
		NODE_OPTIONS: "--max-old-space-size=64",
	});
	assert.is(status, 1);
	assert.match(output, /^main.js:2: .*stuck in a loop.*Timer.repeat or an Animation/);
	assert.match(start(drawing("for (;;) Timer.delay(10);")).output, /^main.js:2: .*stuck in a loop/m);
});

test("what an app prints by Node's means is output like any other, and so is a line with no end", () => {
	const app = drawing(
		'Timer.repeat(() => process.stdout.write("."), 300); console.error("bad"); console.log("good");',
	);
	const { status, stdout } = preview(app, "--seconds", "1");
	assert.is(status, 0);
	assert.match(stdout, /^bad\ngood\n[^]*0\.5 s: [^]*^\.\.\.$/m);
	assert.match(
		both(drawing('trace("last words"); throw new Error("broken");'), 1),
		/^last words\nmain.js:2: Error: broken/,
	);
});

test.run();
