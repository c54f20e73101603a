// Serves the page, sends it events, and takes its commands. It reads no file, so it can serve none of the app's.
// Events go over a WebSocket, since a browser gives all tabs together only six HTTP connections to one server.

import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { WebSocketServer, type WebSocket } from "ws";
import type { Command, PageEvent } from "./protocol";

/** The page's files by name. */
export type Page = Readonly<Record<string, string>>;

export interface Backend {
	whole(): PageEvent;
	flush(): void;
	obey(command: Command): void;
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
/** In bytes: the longest command, and how much may wait for a page before it counts as having stopped reading. */
const LONGEST_COMMAND = 1000;
const MOST_WAITING = 1 << 20;

/** A tunnel may bring the page to another port, so any port will do. */
const LOOPBACK = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

/** Another site can point a name of its own at this machine, or send a request from its page. Both are refused. */
function isFromOwnPage({ headers: { host = "", origin } }: IncomingMessage): boolean {
	return LOOPBACK.test(host) && (origin === undefined || origin === `http://${host}`);
}

function answer(response: ServerResponse, status: number, body: string, type = "text/plain"): void {
	response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(body);
}

export default class PageServer {
	readonly #page: Page;
	readonly #backend: Backend;
	readonly #http = createServer((request, response) => this.#respond(request, response));
	readonly #sockets = new WebSocketServer({ noServer: true, maxPayload: LONGEST_COMMAND });
	/** The open pages that have missed no event. */
	readonly #upToDate = new Set<WebSocket>();

	constructor(page: Page, backend: Backend) {
		this.#page = page;
		this.#backend = backend;
		this.#http.on("upgrade", (request, socket, head) => {
			if (isFromOwnPage(request)) this.#sockets.handleUpgrade(request, socket, head, page => this.#welcome(page));
			else socket.on("error", () => {}).end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
		});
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
		this.#sockets.clients.forEach(page => page.terminate());
		this.#http.close().closeAllConnections();
	}

	/**
	 * A page that has stopped reading is sent nothing more, so nothing piles up for it. It gets the whole when it reads
	 * again.
	 */
	publish(event: PageEvent): void {
		const data = this.#upToDate.size ? JSON.stringify(event) : "";
		for (const page of this.#upToDate) {
			if (page.bufferedAmount < MOST_WAITING) page.send(data);
			else {
				this.#upToDate.delete(page);
				// The callback comes once all that waits has gone out.
				page.ping(undefined, undefined, () => this.#catchUp(page));
			}
		}
	}

	#respond(request: IncomingMessage, response: ServerResponse): void {
		if (!isFromOwnPage(request))
			return answer(response, 403, "This preview answers only its own page, at localhost or 127.0.0.1.");
		const name = request.url!.split("?")[0].slice(1) || "index.html";
		if (request.method !== "GET" || !Object.hasOwn(this.#page, name))
			return answer(response, 404, "There is no such page.");
		answer(response, 200, this.#page[name], TYPES[name.split(".")[1]]);
	}

	#welcome(page: WebSocket): void {
		page.on("message", data => this.#backend.obey(Object(parse(String(data)))));
		page.on("error", () => page.terminate());
		page.on("close", () => this.#upToDate.delete(page));
		this.#catchUp(page);
	}

	#catchUp(page: WebSocket): void {
		if (page.readyState !== page.OPEN) return;
		this.#backend.flush();
		this.#upToDate.add(page);
		page.send(JSON.stringify(this.#backend.whole()));
	}
}

function parse(text: string): unknown {
	try {
		return JSON.parse(text);
	} catch {
		return undefined;
	}
}
