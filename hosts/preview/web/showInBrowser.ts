import { watch } from "chokidar";
import { once } from "node:events";
import { basename, resolve, sep } from "node:path";
import { filesOf } from "../../app/imports";
import { exitOnSignals, swallowKeys } from "../run/keyboard";
import type { Player } from "../run/Player";
import { isIgnored } from "./ignored";
import PageServer, { type Page } from "./PageServer";
import Session from "./Session";

/** In ms. An editor may save a file in several steps. */
const SETTLING = 40;

/** Shows the app in `folder` in a browser, and starts it again when one of its files, or of `more`, is saved. */
export async function showInBrowser(
	folder: string,
	makePlayer: () => Player | Promise<Player>,
	page: Page,
	port: number,
	more: string[] = [],
): Promise<void> {
	const session: Session = new Session(
		basename(folder),
		async () => {
			const player = await makePlayer();
			// The app's imports and its manifest may lead outside its folder.
			watcher.add(
				filesOf(player.app!).filter(file => !file.startsWith(folder + sep) && !file.includes("node_modules")),
			);
			return player;
		},
		event => server.publish(event),
	);
	const server = new PageServer(page, session);
	const address = await server.listen(port);

	const watcher = watch([folder, ...more], {
		ignoreInitial: true,
		ignored: (path, stats) => isIgnored(folder, path, stats) && !more.includes(resolve(path)),
	});
	let timer: NodeJS.Timeout | undefined;
	watcher
		.on("error", error => console.error(`Cannot watch for saved files: ${(error as Error).message}`))
		.on("all", event => {
			if (event.endsWith("Dir")) return;
			clearTimeout(timer);
			timer = setTimeout(() => session.restart(), SETTLING);
		});
	await once(watcher, "ready").catch(() => {});

	exitOnSignals();
	swallowKeys();
	console.log(`The preview is at ${address} until you press Ctrl-C.`);
	void session.restart();
}
