// Apps whose manifests are easy to misread. The previews' tests run them, and the SDK's checks give them to mcconfig.

export const BASE = "$(MODDABLE)/examples/manifest_base.json";
export const IO = "$(MODDABLE)/modules/io/manifest.json";

const printing = (...names) =>
	names.map((name, i) => `import m${i} from "${name}"; trace(JSON.stringify(m${i}), "\\n");`).join("\n");
const saying = text => `export default "${text}";`;

function app(manifest, files) {
	const include = [BASE, ...(manifest.include ?? [])];
	return { ...files, "manifest.json": { ...manifest, include, modules: { main: "./main", ...manifest.modules } } };
}

export const CASES = {
	"one entry": app(
		{ platforms: { esp32: { config: { level: 1 } }, "...": { modules: { extra: "./extra" } } } },
		{ "main.js": 'import "./extra";', "extra.js": "" },
	),
	"hidden entry": app(
		{ platforms: { esp32: { include: IO }, "esp32/nodemcu": { config: { level: 1 } } } },
		{ "main.js": "device.I2C;" },
	),
	patterns: app(
		{
			config: { pins: [1, 2, 3] },
			platforms: { "*/esp32c3": { config: { board: "c3", pins: [9] } }, "esp32/*": { config: { board: "any" } } },
		},
		{ "main.js": 'import config from "mc/config"; trace(config.board, " ", config.pins, "\\n");' },
	),
	variables: app(
		{ include: ["./lib/manifest.json"], modules: { shared: "$(LIB)/shared", pins: "./$(PLATFORM)/pins" } },
		{
			"main.js": printing("shared", "pins"),
			"lib/manifest.json": { build: { LIB: "./source" } },
			"lib/source/shared.js": saying("shared"),
			"esp32/pins.js": saying("esp32"),
			"pico/pins.js": saying("pico"),
		},
	),
	"same name": app(
		{ include: ["./lib/manifest.json"], modules: { colors: "./colors" } },
		{
			"main.js": printing("colors", "./colors"),
			"colors.js": saying("own"),
			"lib/manifest.json": { modules: { colors: "./colors" } },
			"lib/colors.js": saying("included"),
		},
	),
	"same name, under a star": app(
		{ include: ["./lib/manifest.json"], modules: { "*": "./colors" } },
		{
			"main.js": printing("colors"),
			"colors.js": saying("own"),
			"lib/manifest.json": { modules: { colors: "./colors" } },
			"lib/colors.js": saying("included"),
		},
	),
	json: app({ modules: { data: "./data" } }, { "main.js": printing("./data.json"), "data.json": [7] }),
	"two names": app(
		{ modules: { bar: "./lib/bar", "lib/bar": "./lib/bar" } },
		{ "main.js": printing("bar", "./lib/bar"), "lib/bar.js": saying("bar") },
	),
};
