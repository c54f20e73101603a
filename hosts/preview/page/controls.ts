// The scene's buttons and sliders.

import type { Action, Button, Control, Slider } from "../../player/messages";
import { byId, make, setText } from "./dom";
import { setKeyButtons } from "./keys";

type Send = (value: number) => void;

interface Widget {
	element: HTMLElement;
	key?: string;
	/** Presses or releases a button. */
	hold?(isDown: boolean): void;
	/** Tells a new run of the app that a button is down. */
	repeat?(): void;
	/** Shows the value that the app has for a slider. */
	show?(value: number): void;
}

/** In ms: how long a click that comes with no press, as from a screen reader, holds a button. */
const CLICK = 100;
/** In ms: how long after the user has moved a slider it ignores the server, whose values lag behind. */
const HANDS_OFF = 400;

let widgets: Widget[] = [];

function makeButton({ name, key }: Button, send: Send): Widget {
	const label = key ? [make("kbd", {}, key === " " ? "space" : key)] : [];
	const button = make(
		"button",
		{ ariaPressed: "false", ariaLabel: name, ariaKeyShortcuts: key ?? null },
		name,
		...label,
	);
	const hold = (isDown: boolean): void => {
		if (button.ariaPressed !== String(isDown)) send(+isDown);
		button.ariaPressed = String(isDown);
	};
	button.onpointerdown = event => {
		if (button.disabled) return;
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
	return { element: button, key: key?.toLowerCase(), hold, repeat: () => button.ariaPressed === "true" && send(1) };
}

function makeSlider({ name, min, max, value, step }: Slider, send: Send): Widget {
	const usualStep = [min, max, value].every(Number.isInteger) ? 1 : "any";
	const input = make("input", {
		type: "range",
		min: String(min),
		max: String(max),
		step: String(step ?? usualStep),
		ariaLabel: name,
	});
	const output = make("output", { ariaHidden: "true" });
	let movedAt = -Infinity;

	const showFigure = (figure: number): void =>
		setText(output, String(Number.isInteger(figure) ? figure : +figure.toPrecision(4)));
	input.oninput = () => {
		movedAt = performance.now();
		showFigure(input.valueAsNumber);
		send(input.valueAsNumber);
	};
	function show(current: number): void {
		if (performance.now() - movedAt < HANDS_OFF) return;
		input.valueAsNumber = current;
		showFigure(current);
	}
	return { element: make("label", {}, name, input, output), show };
}

/** Makes the controls anew. The focus stays with the control of the same name. */
export function setControls(controls: Control[], act: (action: Action) => void): void {
	const area = byId("controls");
	const focused = area.querySelector(":focus")?.ariaLabel;
	widgets = controls.map((each, control) => {
		const send: Send = value => act({ control, value });
		return "pin" in each ? makeButton(each, send) : makeSlider(each, send);
	});
	area.replaceChildren(...widgets.map(({ element }) => element));
	setKeyButtons(widgets.flatMap(({ key, hold }) => (hold ? { key, hold } : [])));
	[...area.querySelectorAll<HTMLElement>("button, input")].find(each => each.ariaLabel === focused)?.focus();
}

export function showValues(values: (number | null)[]): void {
	values.forEach((value, i) => value !== null && widgets[i]?.show?.(value));
}

export function repeatPresses(): void {
	widgets.forEach(({ repeat }) => repeat?.());
}
