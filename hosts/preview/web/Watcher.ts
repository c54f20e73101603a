import { watch, type FSWatcher } from "chokidar";
import { once } from "node:events";
import { realpathSync, statSync, watchFile } from "node:fs";
import { sep } from "node:path";
import { isIgnored } from "./ignored";

/** In ms. An editor may save a file in several steps. */
const SETTLING = 40;
/** In ms: how often it looks at what raises no events. */
const POLLING = 300;

/** Changes when a link to the folder is swapped, or the folder is made anew. */
function identityOf(path: string): string | undefined {
	try {
		return `${realpathSync(path)} ${statSync(path).ino}`;
	} catch {
		return undefined;
	}
}

/** Tells when a file of an app has been saved. */
export default class Watcher {
	readonly #path: string;
	readonly #onSave: () => void;
	/** The folder that the path leads to now, and the watcher of its events. */
	#folder = "";
	#events?: FSWatcher;
	readonly #outside = new Set<string>();
	#timer?: NodeJS.Timeout;

	/** `path` leads to the app's folder, perhaps through a link. */
	constructor(path: string, onSave: () => void) {
		this.#path = path;
		this.#onSave = onSave;
	}

	async start(): Promise<void> {
		let watched = identityOf(this.#path);
		await this.#watchFolder();
		setInterval(() => {
			const identity = identityOf(this.#path);
			const isNew = identity && identity !== watched;
			watched = identity;
			if (isNew) void this.#watchFolder().then(() => this.#noteSave());
		}, POLLING);
	}

	/**
	 * Also watches those of these files that the folder's events do not cover. They are polled, which outlasts their
	 * being deleted and written again.
	 */
	add(files: string[]): void {
		for (const file of files) {
			const isCovered =
				file.startsWith(this.#folder + sep) && !isIgnored(this.#folder, file, { isFile: () => true });
			if (isCovered || file.includes("node_modules") || this.#outside.has(file)) continue;
			this.#outside.add(file);
			watchFile(file, { interval: POLLING }, () => this.#noteSave());
		}
	}

	async #watchFolder(): Promise<void> {
		const folder = realpathSync(this.#path);
		// Its events are closed first, or chokidar would share their dead handles with a new folder of the same name.
		await this.#events?.close();
		this.#folder = folder;
		this.#events = watch(folder, { ignoreInitial: true, ignored: (path, stats) => isIgnored(folder, path, stats) });
		this.#events.on("error", error => console.error(`Cannot watch for saved files: ${(error as Error).message}`));
		this.#events.on("all", event => event.endsWith("Dir") || this.#noteSave());
		await once(this.#events, "ready").catch(() => {});
	}

	#noteSave(): void {
		clearTimeout(this.#timer);
		this.#timer = setTimeout(this.#onSave, SETTLING);
	}
}
