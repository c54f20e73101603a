// The scene's buttons and sliders, and each chip's state and faults.

import type { Action, Board, ChipState, Control } from "../../player/messages";
import { byId, make, setText } from "./dom";

type Act = (action: Action) => void;

/** In ms: how long a click that comes with no press, as from a screen reader, holds a button. */
const CLICK = 100;

/** For each of the scene's buttons, its key and what presses or releases it. */
let buttons: { key?: string; hold(isDown: boolean): void }[] = [];
let rows: { power: HTMLElement; milliamps: HTMLElement; unplugged: HTMLInputElement }[] = [];

function makeButton({ name, key }: Extract<Control, { pin: number }>, send: (value: number) => void): HTMLElement {
	const button = make(
		"button",
		{ ariaPressed: "false", ariaLabel: name, ariaKeyShortcuts: key ?? null },
		name,
		...(key ? [make("kbd", {}, key === " " ? "space" : key)] : []),
	);
	const hold = (isDown: boolean): void => {
		if (button.ariaPressed !== String(isDown)) send(+isDown);
		button.ariaPressed = String(isDown);
	};
	button.onpointerdown = event => {
		button.setPointerCapture(event.pointerId);
		hold(true);
	};
	button.onpointerup = button.onpointercancel = button.onblur = () => hold(false);
	button.onkeydown = button.onkeyup = event => {
		if (event.key !== " " && event.key !== "Enter") return;
		event.preventDefault();
		hold(event.type === "keydown");
	};
	button.onclick = event => {
		if (event.detail) return;
		hold(true);
		setTimeout(hold, CLICK, false);
	};
	buttons.push({ key: key?.toLowerCase(), hold });
	return button;
}

function makeSlider(
	{ name, min, max, value }: Extract<Control, { min: number }>,
	send: (value: number) => void,
): HTMLElement {
	const step = [min, max, value].every(Number.isInteger) && max - min >= 10 ? 1 : (max - min) / 100;
	const shown = make("output", { ariaHidden: "true" }, String(value));
	const input = make("input", {
		type: "range",
		min: String(min),
		max: String(max),
		step: String(step),
		value: String(value),
		ariaLabel: name,
	});
	input.oninput = () => {
		setText(shown, String(+input.valueAsNumber.toPrecision(6)));
		send(input.valueAsNumber);
	};
	return make("label", {}, name, input, shown);
}

function makeChip(name: string, chip: number, act: Act): HTMLElement {
	const power = make("span", { className: "power" });
	const milliamps = make("span", { className: "milliamps" });
	const unplugged = make("input", {
		type: "checkbox",
		role: "switch",
		ariaLabel: `Unplug ${name}`,
		onchange: () => act({ chip, connected: !unplugged.checked }),
	});
	rows.push({ power, milliamps, unplugged });
	return make(
		"li",
		{},
		make("span", { className: "name" }, name),
		power,
		milliamps,
		make(
			"span",
			{ className: "faults" },
			make("label", { title: "Takes the chip off its bus. It keeps its picture." }, unplugged, " Unplug"),
			make(
				"button",
				{
					ariaLabel: `Brown-out of ${name}`,
					title: "Its supply drops and returns, so it forgets everything.",
					onclick: () => act({ chip, brownOut: true }),
				},
				"Brown-out",
			),
		),
	);
}

export function setControls(board: Board | undefined, act: Act): void {
	buttons = [];
	rows = [];
	byId("controls").replaceChildren(
		...(board?.controls ?? []).map((each, control) => {
			const send = (value: number): void => act({ control, value });
			return "pin" in each ? makeButton(each, send) : makeSlider(each, send);
		}),
	);
	byId("chips").replaceChildren(...(board?.chips ?? []).map((name, chip) => makeChip(name, chip, act)));
}

export function showChips(chips: ChipState[] = []): void {
	chips.slice(0, rows.length).forEach(({ power, connected, microamps }, i) => {
		const row = rows[i];
		setText(row.power, power);
		row.power.dataset.state = power;
		setText(row.milliamps, `${(microamps.reduce((sum, each) => sum + each, 0) / 1000).toFixed(1)} mA`);
		// Only when the chip has changed, or a click would be undone until the app's side has heard of it.
		if (row.unplugged.dataset.connected !== String(connected)) row.unplugged.checked = !connected;
		row.unplugged.dataset.connected = String(connected);
	});
}

function onKey(event: KeyboardEvent): void {
	const isDown = event.type === "keydown";
	// A focused control keeps the keys that work it.
	const isTaken =
		event.key === "Tab" ||
		event.target instanceof HTMLSelectElement ||
		((event.target instanceof HTMLInputElement || event.target instanceof HTMLButtonElement) &&
			(event.key.length > 1 || event.key === " "));
	if (isDown && (event.ctrlKey || event.metaKey || event.altKey || isTaken)) return;
	for (const button of buttons.filter(({ key }) => key === event.key.toLowerCase())) {
		if (isDown) event.preventDefault();
		button.hold(isDown);
	}
}

addEventListener("keydown", onKey);
addEventListener("keyup", onKey);
for (const type of ["blur", "pagehide"]) addEventListener(type, () => buttons.forEach(({ hold }) => hold(false)));
