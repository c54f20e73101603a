// Takes the server's events to the parts of the page, and their commands back.

import type { Action } from "../../player/messages";
import { History, SPEEDS, type Command, type PageEvent, type State } from "../web/protocol";
import { milliampsOf, setChips, showChips } from "./chips";
import { repeatPresses, setControls, showValues } from "./controls";
import { byId, make, setText } from "./dom";
import { setLEDs, showLEDs } from "./leds";
import { clearLogs, showLogs } from "./logs";
import { showPlot } from "./plot";

/** In ms. Text that changed with every frame could not be read. */
const TEXT_TIME = 150;
/** In ms: how soon the page tries to reach the server again, and over how long it measures the speed. */
const RETRY = 500;
const SPEED_TIME = 1500;

const NOT_CONNECTED =
	"The preview's command has ended. Run it again in your terminal, and this page connects by itself.";

const speed = byId<HTMLSelectElement>("speed");
let socket: WebSocket;
let state: State | undefined;
let history = new History();
let isDrawn = true;
/** Each part of the state that the page was last built for, as JSON. */
const builtFor = new Map<string, string>();

function send(command: Command): void {
	if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(command));
}

const act = (action: Action): void => send({ action });
const appTime = (): number => history.samples.at(-1)?.time ?? 0;

/** Whether `value` differs from the last one under that name. What is not built again keeps its focus. */
function isNew(name: string, value: unknown): boolean {
	const before = builtFor.get(name);
	builtFor.set(name, JSON.stringify([value]));
	return builtFor.get(name) !== before;
}

function showStatus(status: string, isConnected = true): void {
	setText(byId("status"), status);
	byId("status").dataset.state = document.body.dataset.state = status;
	const controls = document.querySelectorAll<HTMLButtonElement>(
		":is(#transport, #controls, #chips) :is(button, select, input)",
	);
	controls.forEach(control => (control.disabled = !isConnected));
}

function statusOf({ status, paused }: State): string {
	if (status === "running") return paused ? "Paused" : "Running";
	return status === "stopped" ? "Stopped" : "Starting";
}

function showState(next: State): void {
	const { name, run, status, paused, board, values, error = "", warnings } = next;
	document.title = `${name} · LED preview`;
	setText(byId("name"), name);
	setText(byId("pause"), paused ? "Resume" : "Pause");
	setText(byId("error"), error);
	speed.value = String(next.speed);

	if (isNew("warnings", warnings))
		byId("warnings").replaceChildren(...warnings.map(warning => make("li", {}, warning)));
	if (isNew("board", board)) setLEDs(board);
	if (isNew("controls", board?.controls)) setControls(board?.controls ?? [], act);
	if (isNew("chips", board?.chips)) setChips(board?.chips ?? [], act);
	if (isNew("run", run)) clearLogs();
	if (status === "running" && isNew("started run", run)) repeatPresses();
	showValues(values);
	showStatus(statusOf(next));
}

function take(event: PageEvent): void {
	if (event.state) {
		state = event.state;
		showState(state);
	}
	// The LEDs keep their light while the app starts again.
	if (event.isWhole) history = Object.assign(new History(), { chips: history.chips });
	history.add(event.news);
	// A tab that is hidden gets no animation frames, so it asks for one at a time.
	if (!isDrawn) return;
	isDrawn = false;
	requestAnimationFrame(() => {
		isDrawn = true;
		showLEDs(history.chips);
	});
}

function showText(): void {
	setText(byId("time"), `${(appTime() / 1000).toFixed(3)} s`);
	showValues(state?.values ?? []);
	showChips(history.chips);
	showPlot(
		history.samples,
		history.chips?.reduce((sum, chip) => sum + milliampsOf(chip), 0),
	);
	showLogs(history);
}

let measured = { realTime: 0, appTime: 0 };

/** Says so if the machine cannot run the app as fast as was asked. */
function showShortfall(): void {
	const now = { realTime: performance.now(), appTime: appTime() };
	const reached = (now.appTime - measured.appTime) / (now.realTime - measured.realTime);
	const isSteady = !isNew("pace", [state?.run, state?.status, state?.paused, state?.speed]);
	const fallsShort = isSteady && document.body.dataset.state === "Running" && reached < 0.8 * state!.speed;
	setText(byId("reached"), fallsShort ? `reaches ${+reached.toPrecision(2)}×` : "");
	measured = now;
}

function connect(): void {
	socket = new WebSocket(`ws://${location.host}/`);
	socket.onmessage = ({ data }) => take(JSON.parse(data));
	socket.onclose = () => {
		showStatus("Not connected", false);
		setText(byId("error"), NOT_CONNECTED);
		setTimeout(connect, RETRY);
	};
}

function speedInWords(factor: number): string {
	if (factor === 1) return "Real time";
	return factor > 1 ? `${factor} times as fast` : `${1 / factor} times slower`;
}

speed.append(
	...SPEEDS.map(factor => make("option", { value: String(factor), selected: factor === 1 }, speedInWords(factor))),
);
speed.onchange = () => send({ speed: Number(speed.value) });
byId("pause").onclick = () => send({ paused: !state?.paused });
byId("step").onclick = () => send({ step: true });
byId("restart").onclick = () => send({ restart: true });
setInterval(showText, TEXT_TIME);
setInterval(showShortfall, SPEED_TIME);
connect();
