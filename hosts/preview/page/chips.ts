// A row for each chip, with its state and the faults to try.

import type { Action, ChipState } from "../../player/messages";
import { byId, make, setText } from "./dom";

let rows: Record<"power" | "milliamps" | "advice", HTMLElement>[] = [];
let switches: HTMLInputElement[] = [];

export const milliampsOf = ({ microamps }: ChipState): number => microamps.reduce((sum, each) => sum + each, 0) / 1000;

function makeChip(name: string, chip: number, act: (action: Action) => void): HTMLElement {
	const power = make("span", { className: "power" });
	const milliamps = make("span", { className: "milliamps" });
	const advice = make("span", { className: "advice" });
	const unplugged = make("input", { type: "checkbox", role: "switch", ariaLabel: `Unplug ${name}` });
	unplugged.onchange = () => act({ chip, connected: !unplugged.checked });
	const unplug = make("label", { title: "Takes the chip off its bus. It keeps its light." }, unplugged, " Unplug");
	const brownOut = make(
		"button",
		{ ariaLabel: `Brown-out of ${name}`, title: "Its supply drops and returns, so it forgets everything." },
		"Brown-out",
	);
	brownOut.onclick = () => act({ chip, brownOut: true });

	rows.push({ power, milliamps, advice });
	switches.push(unplugged);
	return make(
		"li",
		{},
		make("span", { className: "name" }, name),
		power,
		milliamps,
		make("span", { className: "faults" }, unplug, brownOut),
		advice,
	);
}

export function setChips(names: string[], act: (action: Action) => void): void {
	rows = [];
	switches = [];
	byId("chips").replaceChildren(...names.map((name, chip) => makeChip(name, chip, act)));
}

export function showChips(chips: ChipState[] = []): void {
	chips.slice(0, rows.length).forEach((chip, i) => {
		const { power, milliamps, advice } = rows[i];
		setText(power, chip.fault?.name ?? chip.power);
		power.dataset.state = chip.fault ? "fault" : chip.power;
		setText(milliamps, `${milliampsOf(chip).toFixed(1)} mA`);
		setText(advice, chip.fault?.words ?? "");
		// The switch follows only a change of the chip, or a click would be undone until the app's side has heard of
		// it.
		const unplugged = switches[i];
		if (unplugged.dataset.connected !== String(chip.connected)) unplugged.checked = !chip.connected;
		unplugged.dataset.connected = String(chip.connected);
	});
}
