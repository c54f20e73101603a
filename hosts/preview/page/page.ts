// Takes the server's events to the parts of the page, and their commands back.

import { addNews, noNews, SPEEDS, type Command, type PageEvent, type State } from "../web/protocol";
import { setControls, showChips } from "./controls";
import { byId, make, setText } from "./dom";
import { setLEDs, showLEDs } from "./leds";
import { addToLogs, showLogs } from "./logs";
import { showPlot } from "./plot";

/** In ms. Text that changed with every frame could not be read. */
const TEXT_TIME = 150;

const speed = byId<HTMLSelectElement>("speed");
let state: State | undefined;
let news = noNews();
let boardKey = "";
let warningsKey = "";
let isDrawn = true;
let hasNewText = false;
let sent: Promise<unknown> = Promise.resolve();

/** One after another, so that a release cannot overtake its press. */
function send(command: Command): void {
	sent = sent
		.then(() => fetch("command", { method: "POST", body: JSON.stringify(command), keepalive: true }))
		.catch(() => {});
}

function showStatus(status: string): void {
	setText(byId("status"), status);
	byId("status").dataset.state = document.body.dataset.state = status;
}

function showState({ name, run, status, paused, board, error = "", warnings, ...rest }: State): void {
	document.title = `${name} · LED preview`;
	setText(byId("name"), name);
	showStatus(status === "stopped" ? "Stopped" : status === "starting" ? "Starting" : paused ? "Paused" : "Running");
	setText(byId("pause"), paused ? "Resume" : "Pause");
	speed.value = String(rest.speed);
	setText(byId("error"), error);
	if (warningsKey !== (warningsKey = JSON.stringify(warnings)))
		byId("warnings").replaceChildren(...warnings.map(warning => make("li", {}, warning)));
	// Each run starts with the controls as its scene has them.
	if (boardKey !== (boardKey = JSON.stringify([run, board]))) {
		setLEDs(board);
		setControls(board, action => send({ action }));
	}
}

function take(event: PageEvent): void {
	if (event.state) showState((state = event.state));
	news = addNews(event.isWhole ? { ...noNews(), chips: news.chips } : news, {
		chips: event.news.chips,
		samples: event.news.samples,
	});
	addToLogs(event.news.bus, event.news.traces, event.isWhole);
	hasNewText = true;
	// A tab that is hidden gets no animation frames, so it asks for one at a time.
	if (isDrawn) {
		requestAnimationFrame(() => {
			isDrawn = true;
			showLEDs(news.chips);
		});
	}
	isDrawn = false;
}

setInterval(() => {
	if (!hasNewText) return;
	hasNewText = false;
	setText(byId("time"), `${((news.samples.at(-1)?.[0] ?? 0) / 1000).toFixed(3)} s`);
	showChips(news.chips);
	showPlot(news.samples);
	showLogs();
}, TEXT_TIME);

speed.append(
	...SPEEDS.map(each =>
		make("option", { value: String(each) }, each === 1 ? "Real time" : `${1 / each} times slower`),
	),
);
speed.onchange = () => send({ speed: Number(speed.value) });
byId("pause").onclick = () => send({ paused: !state?.paused });
byId("step").onclick = () => send({ step: true });
byId("restart").onclick = () => send({ restart: true });

const events = new EventSource("events");
events.onmessage = ({ data }) => take(JSON.parse(data));
events.onerror = () => showStatus("Not connected");
