// Serves the page, streams events to it, and takes its commands. It reads no file, so it can serve none of the app's.

import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import type { Command, PageEvent } from "./protocol";

/** The page's files by name. */
export type Page = Readonly<Record<string, string>>;

export interface Backend {
	whole(): PageEvent;
	flush(): void;
	obey(command: Command): boolean;
}

const TYPES: Readonly<Record<string, string>> = {
	html: "text/html",
	js: "text/javascript",
	css: "text/css",
	svg: "image/svg+xml",
};
const HEADERS = {
	"Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
	"X-Content-Type-Options": "nosniff",
	"Cross-Origin-Resource-Policy": "same-origin",
	"Cache-Control": "no-store",
};
const LONGEST_COMMAND = 1000;

const encode = (event: PageEvent): string => `data: ${JSON.stringify(event)}\n\n`;

function answer(response: ServerResponse, status: number, body = "", type = "text/plain"): void {
	response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(body);
}

export default class PageServer {
	readonly #page: Page;
	readonly #backend: Backend;
	/** The open pages, and whether each has missed an event. */
	readonly #listeners = new Map<ServerResponse, boolean>();
	readonly #http = createServer(
		(request, response) => void this.#respond(request, response).catch(() => response.destroy()),
	);

	constructor(page: Page, backend: Backend) {
		this.#page = page;
		this.#backend = backend;
	}

	/** Returns the page's address. */
	async listen(port: number): Promise<string> {
		const server = this.#http.listen(port, "127.0.0.1");
		await once(server, "listening").catch((error: NodeJS.ErrnoException) => {
			const why =
				error.code === "EADDRINUSE"
					? "is in use, perhaps by another preview"
					: `cannot be opened (${error.code})`;
			throw new Error(`Port ${port} ${why}. Choose another with --port N, or any free one with --port 0.`);
		});
		return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
	}

	close(): void {
		this.#http.close().closeAllConnections();
	}

	/** A page that has stopped reading is sent nothing, so nothing piles up for it. */
	publish(event: PageEvent): void {
		let data;
		for (const [response, hasMissed] of this.#listeners) {
			if (hasMissed || response.writableNeedDrain) this.#listeners.set(response, true);
			else response.write((data ??= encode(event)));
		}
	}

	async #respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
		// Another site can point a name of its own at this machine, or send a request from its page.
		const { host = "", origin } = request.headers;
		const own = ["127.0.0.1", "localhost"].map(name => new URL(`http://${name}:${request.socket.localPort}`).host);
		if (!own.includes(host) || (origin !== undefined && origin !== `http://${host}`))
			return answer(response, 403, "This preview answers only its own page.");
		const name = request.url!.split("?")[0].slice(1) || "index.html";
		if (request.method === "POST" && name === "command") return this.#takeCommand(request, response);
		if (request.method === "GET" && name === "events") return this.#stream(response);
		if (request.method === "GET" && Object.hasOwn(this.#page, name))
			return answer(response, 200, this.#page[name], TYPES[name.split(".")[1]]);
		answer(response, 404, "There is no such page.");
	}

	#stream(response: ServerResponse): void {
		const catchUp = (): void => {
			this.#backend.flush();
			this.#listeners.set(response, false);
			response.write(encode(this.#backend.whole()));
		};
		response.writeHead(200, { ...HEADERS, "Content-Type": "text/event-stream" }).write("retry: 500\n\n");
		response
			.on("drain", () => this.#listeners.get(response) && catchUp())
			.on("close", () => this.#listeners.delete(response));
		catchUp();
	}

	async #takeCommand(request: IncomingMessage, response: ServerResponse): Promise<void> {
		if (!(Number(request.headers["content-length"]) <= LONGEST_COMMAND))
			return answer(response, 400, `A command has a length, of at most ${LONGEST_COMMAND} bytes.`);
		const command = await text(request)
			.then(JSON.parse)
			.catch(() => undefined);
		if (this.#backend.obey(Object(command))) return answer(response, 204);
		answer(response, 400, "That is no command.");
	}
}
