import { once } from "node:events";
import { request } from "node:http";
import { win32 } from "node:path";
import { setImmediate } from "node:timers/promises";
import * as assert from "uvu/assert";
import WebSocket from "ws";
import Log from "../../hosts/player/Log";
import { isIgnored } from "../../hosts/preview/web/ignored";
import PageServer from "../../hosts/preview/web/PageServer";
import { suite } from "../suite.js";
import { withPreview } from "./browser.js";
import { installOnce } from "./previews.js";
import { attempt } from "./shell.js";
import { COMMAND, makeApp } from "./webApps.js";

const test = suite("the web server");
test.before(installOnce);

async function ask({ port }, path, headers = {}) {
	const [response] = await once(request({ host: "127.0.0.1", port, path, headers }).end(), "response");
	response.resume();
	return response.statusCode;
}

const openSocket = ({ port }, headers) => new WebSocket(`ws://127.0.0.1:${port}/`, { headers });

function isWelcome(url, headers) {
	const socket = openSocket(url, headers);
	return once(socket, "message").then(
		() => !socket.close(),
		() => false,
	);
}

test("it passes over commands that the page could not have sent", () =>
	withPreview([COMMAND, makeApp()], async url => {
		const socket = openSocket(url);
		await once(socket, "open");
		for (const text of [
			"nonsense",
			"null",
			'{ "speed": 1e9 }',
			'{ "action": { "chip": 7, "brownOut": true } }',
			'{ "paused": true }',
		])
			socket.send(text);
		let state;
		socket.on("message", data => (state = JSON.parse(data).state ?? state));
		while (!state?.paused || state.status === "starting") await once(socket, "message");
		assert.equal({ status: state.status, speed: state.speed }, { status: "running", speed: 1 });
		socket.send(" ".repeat(2000));
		await once(socket, "close");
	}));

test("it answers only its own page, on any loopback port, serves none of the app's files, and names a port that is in use", () =>
	withPreview([COMMAND, makeApp()], async url => {
		assert.is(url.hostname, "127.0.0.1");
		for (const [headers, isOwn] of [
			[{}, true],
			[{ origin: url.origin }, true],
			[{ host: "localhost:9000", origin: "http://localhost:9000" }, true],
			[{ host: "[::1]:9000" }, true],
			[{ host: `example.com:${url.port}` }, false],
			[{ host: "localhost.example.com" }, false],
			[{ origin: "http://example.com" }, false],
			[{ origin: "http://127.0.0.1:1" }, false],
			[{ origin: "null" }, false],
		]) {
			const answers = { page: await ask(url, "/page.js", headers), socket: await isWelcome(url, headers) };
			assert.equal(answers, { page: isOwn ? 200 : 403, socket: isOwn }, JSON.stringify(headers));
		}
		for (const path of ["/main.js", "/../package.json", "/constructor"]) assert.is(await ask(url, path), 404);
		const { status, output } = attempt(process.execPath, [COMMAND, makeApp(), "--web", "--port", url.port]);
		assert.equal(
			[status, output],
			[
				1,
				`Port ${url.port} is in use, perhaps by another preview. Choose another with --port N, or any free one with --port 0.\n`,
			],
		);
	}));

test("on Windows, where the watcher gives forward slashes, it ignores what it does elsewhere", () => {
	const ignores = name => isIgnored("C:\\apps\\lamp", `C:/apps/${name}`, { isFile: () => true }, win32);
	const names = [
		"lamp/main.ts",
		"lamp/lib/data.json",
		"shared/.colors.ts",
		"lamp/.git/state.json",
		"lamp/node_modules/a/index.js",
		"lamp/notes.txt",
	];
	assert.equal(names.filter(ignores), names.slice(3));
});

test("a wrong option is named", () => {
	for (const [args, pattern] of [
		[["--web", "--port", "http"], /--port must be/],
		[["--port", "80"], /goes with --web/],
		[["--web", "--seconds", "1"], /no --seconds/],
	])
		assert.match(attempt(process.execPath, [COMMAND, makeApp(), ...args]).output, pattern);
});

test("nothing piles up for a page that has stopped reading, and it gets the whole when it reads again", async () => {
	let published = 0;
	const server = new PageServer({}, { flush() {}, whole: () => ({ published }) });
	const socket = openSocket(new URL(await server.listen(0)));
	await once(socket, "message");
	socket.pause();
	for (; published < 10_000; published++) {
		server.publish({ line: "x".repeat(10_000) });
		await setImmediate();
	}
	let bytes = 0;
	await new Promise(resolve => {
		socket.on("message", data => {
			bytes += data.length;
			if (JSON.parse(data).published === 10_000) resolve();
		});
		socket.resume();
	});
	server.close();
	// Of 100 MB, only what the system's own buffers hold.
	assert.ok(bytes < 30e6, `${bytes} bytes`);
});

test("a log keeps its first 300 rows and its latest 200, and counts all others, however they come in", () => {
	for (const batch of [1, 70, 900]) {
		const log = new Log();
		for (let first = 0; first < 6300; first += batch) {
			const news = new Log();
			for (let i = first; i < first + batch; i++) news.add({ words: `${i}`, count: 1 });
			log.append(JSON.parse(JSON.stringify(news)));
		}
		const ends = rows => [rows[0].words, rows.at(-1).words];
		assert.equal(
			{ first: ends(log.first), leftOut: log.leftOut, latest: ends(log.latest) },
			{ first: ["0", "299"], leftOut: 5800, latest: ["6100", "6299"] },
		);
	}
});

test.run();
