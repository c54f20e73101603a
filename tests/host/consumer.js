// A user's Node project, with the package installed in it.

import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { root } from "../../hosts/project";
import { elsewhere, freshCopy, sh } from "./shell.js";

const SCRIPT = `
import SN3218 from "xs-led-drivers/SN3218";
import SNLED2735 from "xs-led-drivers/SNLED2735";
import Pixels from "xs-led-drivers/Pixels";
import { Simulator, SN3218Model, SNLED2735Model } from "xs-led-drivers/simulator";

const simulator = new Simulator(), { device } = simulator;
const chips = [simulator.attach(new SN3218Model()), simulator.attach(new SNLED2735Model(), { select: 5 })];
const drivers = [new SN3218({ communication: device.I2C.default }), new SNLED2735({ communication: { ...device.SPI.default, select: 5 } })];
const pixels = new Pixels({ drivers, layout: [{ channels: [1] }, { driver: 1, channels: [1] }] });
pixels.fill(0xFFFFFF);
pixels.update();
console.log(chips.map(chip => chip.light(1)).join());
// @ts-expect-error: the types know the options
export const wrong = () => drivers[0].configure({ power: "off" });
`;

/** A run on several Nodes packs once, and names the result in TARBALL. */
let tarball = process.env.TARBALL;

/** The path of the package's tarball, made once, where nothing is installed yet. */
export function pack() {
	if (!tarball) {
		const folder = elsewhere();
		sh("npm", ["pack", "--pack-destination", folder], freshCopy());
		tarball = join(folder, readdirSync(folder)[0]);
	}
	return tarball;
}

/** Installs from a tarball or a URL with no C compiler, and checks that a typed script lights simulated chips. */
export function install(source) {
	const folder = elsewhere();
	writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
	sh("npm", ["install", "--no-audit", "--no-fund", source], folder, { CC: "false", CXX: "false" });
	writeFileSync(join(folder, "light.ts"), SCRIPT);
	sh(
		join(root, "node_modules/.bin/tsc"),
		["--strict", "--module", "nodenext", "--target", "es2022", "light.ts"],
		folder,
	);
	assert.is(sh(process.execPath, ["light.js"], folder), "1,1\n");
	return folder;
}

/** Does as a new user would in an empty folder, up to the starter's `npm install`. */
export function makeStarter(chip) {
	const folder = elsewhere();
	const quick = ["--no-audit", "--no-fund", "--prefer-offline"];
	sh("npm", ["init", "-y"], folder);
	sh("npm", ["install", ...quick, pack()], folder);
	sh("npx", ["--no", "--", "xs-led-drivers", "--init", chip], folder);
	sh("npm", ["install", ...quick], folder);
	return folder;
}
