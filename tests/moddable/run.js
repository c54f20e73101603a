import { existsSync } from "node:fs";
import { join } from "node:path";
import { command, root } from "../../hosts/project";
import { bundle } from "../../hosts/xs/bundle";
import { finish, runSuites } from "../tally.js";

const SUITES = "the suites on the SDK's engine, with the modules preloaded and the loops in C";

async function runPreloaded() {
	const { buildForHost, compiled, everyModule, loader, makeApp, out } = await import("./sdk.js");
	const here = join(root, "tests/moddable/apps/suites");
	const suites = await bundle({
		entry: `import "install"; import "virtual"; import ${JSON.stringify(join(root, "tests/portable.js"))};`,
		// A module of its own, since the first test runs while the entry is still importing.
		modules: {
			virtual: 'import { Time, Timer } from "xs-led-drivers/simulator"; globalThis.virtual = { Time, Timer };',
		},
		external: ["embedded:*", "install"],
	});
	const app = makeApp(
		join(out, "suites"),
		{
			include: [...everyModule, compiled("modules/native")],
			creation: {
				static: 0,
				chunk: { initial: 16 << 20, incremental: 4 << 20 },
				heap: { initial: 1 << 18, incremental: 1 << 16 },
				stack: 1 << 14,
				keys: { initial: 4096, incremental: 1024 },
			},
			modules: {
				"~": ["$(MODULES)/base/timer/timer", "$(MODULES)/base/time/time"],
				"*": ["./timer", "./time", join(here, "*"), join(root, "hosts/xs/probe")],
				main: suites.replace(/\.js$/, ""),
			},
			strip: [],
		},
		{
			"timer.js": 'export { Timer as default } from "clock";',
			"time.js": 'export { Time as default } from "clock";',
		},
	);
	await runSuites(SUITES, loader(), [buildForHost(app), "300000"]);
}

await command(async () => {
	const sdk = process.env.MODDABLE;
	if (!sdk || !["release", "debug"].some(goal => existsSync(join(sdk, "build/bin/lin", goal, "mcconfig")))) {
		throw new Error(`${sdk ? `There is no mcconfig for Linux in ${sdk}` : "MODDABLE is not set"}. These checks need Linux and the Moddable SDK 8.2 or later, with its
tools built as its Getting Started guide describes. Then: export MODDABLE=/path/to/moddable. "npm test" needs no SDK.`);
	}
	const { isPicked, names } = await import("./sdk.js");
	const { checks } = await import("./all.js");
	const picked = [...checks.keys()].filter(isPicked);
	if (!picked.length && !isPicked(SUITES))
		throw new Error(
			`No check has ${names.join(" or ")} in its name. They are:\n  ${[SUITES, ...checks.keys()].join("\n  ")}`,
		);
	console.log("Building with the SDK. All of its checks take some minutes, and a name after -- picks some.");
	await Promise.all([
		picked.length &&
			runSuites("Builds", process.execPath, ["--import", "tsx", "tests/moddable/builds.js", ...names]),
		isPicked(SUITES) && runPreloaded(),
	]);
	finish();
});
