// What a lamp or a clock needs from its host, in both previews and in a test on Node.

import { join } from "node:path";
import * as assert from "uvu/assert";
import { suite } from "../suite.js";
import { both, installOnce, makeApp } from "./previews.js";
import { sh } from "./shell.js";

const test = suite("the simulated host");
test.before(installOnce);

/** The lines that an app traces first, which must be the same in both previews and under register. */
function tracesOf(main, count, more = {}) {
	const app = makeApp({
		"main.js": `import Time from "time"; import Timer from "timer"; const say = (...parts) => trace(parts.join(" "), "\\n"); ${main}`,
		"test.mjs":
			'import { Simulator } from "xs-led-drivers/simulator"; import wire from "./scene.js"; const simulator = new Simulator(); wire(simulator); await import("./main.js"); simulator.advance(1000);',
		...more,
	});
	const linesOf = output => output.split("\n").slice(0, count);
	const lines = linesOf(both(app, 0));
	// A device knows nothing of this computer's time zone.
	assert.equal(
		linesOf(
			sh(process.execPath, ["--import", "xs-led-drivers/register", join(app, "test.mjs")], app, {
				TZ: "Asia/Tokyo",
			}),
		),
		lines,
	);
	return lines;
}

test("Date follows Time.set, and runs on with the clock", () => {
	const main = `Time.set(Date.UTC(2030, 0, 1, 6, 29, 59) / 1000);
		const show = () => say(new Date().getHours(), new Date().getMinutes(), Date.now() % 1000);
		show();
		Timer.delay(1250);
		show();`;
	assert.equal(tracesOf(main, 2), ["6 29 0", "6 30 250"]);
});

test("local time follows Time.timezone and Time.dst", () => {
	const main = `Time.set(Date.UTC(2030, 0, 1, 2, 0) / 1000);
		Time.timezone = -3.5 * 3600;
		Time.dst = 3600;
		const date = new Date();
		say(Time.timezone, Time.dst, date.getTimezoneOffset(), date.getFullYear(), date.getDate(), date.getDay(), date.getUTCHours());
		say(date);
		say(new Date(2030, 5, 1, 6, 30).toISOString(), new Date("2030-06-01T06:30").toISOString());
		date.setHours(6, 30);
		say(date.toISOString());`;
	assert.equal(tracesOf(main, 4), [
		"-12600 3600 150 2029 31 1 2",
		"Mon Dec 31 2029 23:30:00 GMT-0230",
		"2030-06-01T09:00:00.000Z 2030-06-01T09:00:00.000Z",
		"2029-12-31T09:00:00.000Z",
	]);
});

test("preference keeps its values through a new Simulator, and refuses what an ESP32 does", () => {
	const main = `import Preference from "preference"; import { Simulator } from "xs-led-drivers/simulator";
		const bytes = Uint8Array.of(7);
		for (const [name, value] of Object.entries({ on: true, level: 3, name: "desk", bytes: bytes.buffer, gone: 1 })) Preference.set("lamp", name, value);
		bytes[0] = 8;
		Preference.delete("lamp", "gone");
		new Simulator();
		say(Preference.keys("lamp"), Preference.get("lamp", "level"), new Uint8Array(Preference.get("lamp", "bytes")), String(Preference.get("other", "on")));
		for (const [name, value] of [["half", 0.5], ["object", {}], ["a name of 16 ...", 1]])
			try { Preference.set("lamp", name, value); } catch (error) { say(error.message.split(":")[0]); }`;
	assert.equal(tracesOf(main, 4), [
		"on,level,name,bytes 3 7 undefined",
		"float unsupported",
		"unsupported type",
		"nvs set fail",
	]);
});

test("an app's own stand-in for preference wins", () => {
	assert.equal(
		tracesOf('import Preference from "preference"; say(Preference);', 1, {
			"stand-ins/preference.js": 'export default "mine";',
		}),
		["mine"],
	);
});

test("in a preview, a channel that the scene leaves out takes no current, and tests as open", () => {
	const currentOf = (part, count, more = "") => {
		const output = both(
			makeApp({
				"scene.js": `import { ${part}Model as Model } from "xs-led-drivers/simulator";
				export default simulator => ({ chips: [simulator.attach(new Model())], layout: Array.from({ length: ${count} }, (_, i) => ({ channels: [i] })) });`,
				"main.js": `import Driver from "xs-led-drivers/${part}"; import Timer from "timer";
				const chip = new Driver({ communication: device.I2C.default }); chip.fill(255); chip.update(); ${more} Timer.delay(1);`,
			}),
			0,
		);
		return { output, milliamps: Number(output.match(/LED current ([\d.]+) mA/)[1]) };
	};
	const { output, milliamps } = currentOf("SNLED2735", 36, 'trace(chip.diagnose().open.length, " open\\n");');
	assert.match(output, /^156 open/);
	// By the datasheets, a channel takes 1.52, 22.96 and 9.96 mA.
	assert.equal([milliamps, currentOf("SN3218", 2).milliamps, currentOf("SN3193", 1).milliamps], [54.7, 45.9, 10]);
});

test.run();
