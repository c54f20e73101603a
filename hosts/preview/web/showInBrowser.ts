import { realpathSync } from "node:fs";
import { basename } from "node:path";
import App from "../../app/App";
import { filesOf, isInSDK } from "../../app/imports";
import { exitOnSignals, swallowKeys } from "../run/keyboard";
import type { Player } from "../run/Player";
import PageServer, { type Page } from "./PageServer";
import Session from "./Session";
import Watcher from "./Watcher";

interface Options {
	makePlayer(app: App): Player | Promise<Player>;
	page: Page;
	port: number;
	platform?: string;
	/** Files to watch besides the app's own. */
	more?: string[];
}

/** Shows the app at `path` in a browser, and starts it again when one of its files is saved. */
export async function showInBrowser(
	path: string,
	{ makePlayer, page, port, platform, more = [] }: Options,
): Promise<void> {
	function startApp(): Player | Promise<Player> {
		const app = new App(realpathSync(path), platform);
		// The app's imports and its manifest may lead outside its folder.
		watcher.add(filesOf(app).filter(file => !isInSDK(file)));
		return makePlayer(app);
	}

	const session: Session = new Session(basename(path), startApp, event => server.publish(event));
	const server = new PageServer(page, session);
	const address = await server.listen(port);
	const watcher = new Watcher(path, () => session.restart());
	await watcher.start();
	watcher.add(more);

	exitOnSignals();
	swallowKeys();
	console.log(`The preview is at ${address} until you press Ctrl-C.`);
	void session.restart();
}
