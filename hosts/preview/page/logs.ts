// The bus's latest transactions, and the app's output.

import type { BusLine } from "../../player/messages";
import { KEPT } from "../web/protocol";
import { byId, make } from "./dom";

const FAULTS = { failed: "Failed: ", violation: "Violation: " };

const withBytes = byId<HTMLInputElement>("bytes");

/**
 * Transactions that follow one another with the same words share a row, so that the frames do not push all else away.
 */
let rows: (BusLine & { count: number })[] = [];
let traces: string[] = [];
/** The lists that have changed since they were drawn. */
const stale = new Set<"bus" | "trace">();

/** It follows the newest line, unless the reader has scrolled up. */
function fill(id: "bus" | "trace", makeItems: () => HTMLElement[]): void {
	if (!stale.delete(id)) return;
	const list = byId(id);
	const follows = list.scrollTop + list.clientHeight >= list.scrollHeight - 24;
	list.replaceChildren(...makeItems());
	if (follows) list.scrollTop = list.scrollHeight;
}

function makeRow({ time, words, bytes, fault, count }: (typeof rows)[number]): HTMLElement {
	return make(
		"li",
		{ className: fault ?? "" },
		make("time", {}, (time / 1000).toFixed(3)),
		make("span", {}, fault ? FAULTS[fault] + words : words),
		make("span", { className: "count" }, count > 1 ? `×${count}` : ""),
		...(withBytes.checked
			? [make("code", {}, bytes.map(byte => byte.toString(16).toUpperCase().padStart(2, "0")).join(" "))]
			: []),
	);
}

export function showLogs(): void {
	fill("bus", () => rows.map(makeRow));
	fill("trace", () => traces.map(line => make("li", {}, line || " ")));
}

export function addToLogs(bus: BusLine[], lines: string[], clears: boolean): void {
	if (clears) [rows, traces] = [[], []];
	for (const line of bus) {
		const last = rows.at(-1);
		const isRepeat = last?.words === line.words && last.fault === line.fault;
		rows.push({ ...line, count: isRepeat ? rows.pop()!.count + 1 : 1 });
	}
	rows = rows.slice(-KEPT.bus);
	traces = [...traces, ...lines].slice(-KEPT.traces);
	if (clears || bus.length) stale.add("bus");
	if (clears || lines.length) stale.add("trace");
}

withBytes.onchange = () => {
	stale.add("bus");
	showLogs();
};
