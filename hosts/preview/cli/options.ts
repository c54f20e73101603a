// The options that `npm start` and the package's command have in common.

import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { DEFAULT_PLATFORM, readPlatform } from "../../app/platforms";

export const OPTIONS = {
	seconds: { type: "string" },
	record: { type: "string" },
	web: { type: "boolean" },
	port: { type: "string" },
	platform: { type: "string" },
	help: { type: "boolean", short: "h" },
} as const;

const PORT = 8419;

export const OPTIONS_HELP = `  --seconds N    how long it runs (6)
  --record FILE  also saves the LEDs as an animated GIF
  --web          shows it in a browser until Ctrl-C, and starts it again when you save
  --port N       the port for --web (${PORT}), or 0 for any free one
  --platform P   checks the manifest for that target of mcconfig (${DEFAULT_PLATFORM}), and uses its modules and config
  --help`;

interface Values {
	seconds?: string;
	record?: string;
	web?: boolean;
	port?: string;
	platform?: string;
}

interface Options {
	seconds: number;
	record?: string;
	port?: number;
	platform?: string;
}

/** A path is meant from the folder `from`. Only --web gives a port, and it runs for ever. */
export function readOptions(values: Values, from: string): Options {
	const platform = values.platform === undefined ? undefined : readPlatform(values.platform);
	return values.web
		? { platform, seconds: Infinity, port: readPort(values) }
		: { platform, ...readLength(values, from) };
}

function readPort({ seconds, record, port = String(PORT) }: Values): number {
	if (seconds !== undefined || record !== undefined)
		throw new Error("--web runs until Ctrl-C, so it takes no --seconds or --record.");
	if (!/^\d+$/.test(port) || Number(port) > 65535)
		throw new Error(`--port must be a number from 0 to 65535, not "${port}".`);
	return Number(port);
}

function readLength(values: Values, from: string): { seconds: number; record?: string } {
	if (values.port !== undefined) throw new Error("--port goes with --web.");
	const seconds = Number(values.seconds ?? 6);
	const longest = values.record === undefined ? 3600 : 60;
	const record = values.record && resolve(from, values.record);
	if (!(seconds > 0 && seconds <= longest))
		throw new Error(`--seconds must be above 0 and at most ${longest}, not ${values.seconds}.`);
	if (record !== undefined && !(/\.gif$/i.test(record) && existsSync(dirname(record))))
		throw new Error(`--record takes a .gif file in a folder that exists, not "${values.record}".`);
	return { seconds, record };
}
