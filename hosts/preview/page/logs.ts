// The bus's transactions, and the app's output.

import type { Row, Rows } from "../../player/Log";
import type { History } from "../web/protocol";
import { byId, make, setText } from "./dom";

const TITLES = { failed: "Failed: ", lost: "Lost: ", violation: "Violation: ", note: "" };
/** In pixels: how near to its end a list counts as being there. */
const NEAR = 8;

const withBytes = byId<HTMLInputElement>("bytes");
const inHex = (bytes: number[]): string =>
	bytes.map(byte => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ");

function makeItem({ time, words, bytes, kind }: Row): HTMLElement {
	const item = make("li", { className: kind ?? "" });
	if (time !== undefined) item.append(make("time", {}, (time / 1000).toFixed(3)));
	item.append(make("span", {}, (kind ? TITLES[kind] : "") + words || " "), make("span", { className: "count" }));
	if (bytes && withBytes.checked) item.append(make("code", {}, inHex(bytes)));
	return item;
}

/**
 * One of the two lists. It follows the newest row, and holds still while the reader has scrolled up or selected some of
 * it.
 */
class List {
	readonly #list: HTMLElement;
	readonly #heldSign: HTMLElement;
	readonly #noun: string;
	readonly #gap = make("li", { className: "gap" });
	readonly #begun = make("li");
	#items = new WeakMap<Row, HTMLElement>();
	/** Where this has scrolled the list to. Any other place short of the end is the reader's choice. */
	#scrolledTo = 0;

	constructor(id: string, noun: string) {
		this.#list = byId(id);
		this.#heldSign = byId(`${id}-held`);
		this.#noun = noun;
	}

	clear(): void {
		this.#items = new WeakMap();
		this.#list.replaceChildren();
		this.#scrolledTo = 0;
	}

	show({ first, leftOut, latest }: Rows, begunLine = ""): void {
		const isHeld = this.#isHeld();
		this.#heldSign.hidden = !isHeld;
		if (isHeld) return;
		setText(this.#gap, `${leftOut.toLocaleString("en")} ${this.#noun} left out`);
		setText(this.#begun, begunLine);
		const itemsOf = (rows: Row[]): HTMLElement[] => rows.map(row => this.#itemOf(row));
		this.#arrange([
			...itemsOf(first),
			...(leftOut ? [this.#gap] : []),
			...itemsOf(latest),
			...(begunLine ? [this.#begun] : []),
		]);
		this.#list.scrollTop = this.#list.scrollHeight;
		this.#scrolledTo = this.#list.scrollTop;
	}

	#isHeld(): boolean {
		const { scrollTop, clientHeight, scrollHeight } = this.#list;
		const isScrolledUp =
			scrollTop + clientHeight < scrollHeight - NEAR && Math.abs(scrollTop - this.#scrolledTo) > 1;
		const selection = getSelection();
		return isScrolledUp || (!!selection && !selection.isCollapsed && this.#list.contains(selection.anchorNode));
	}

	#itemOf(row: Row): HTMLElement {
		const item = this.#items.get(row) ?? makeItem(row);
		this.#items.set(row, item);
		setText(item.querySelector(".count")!, row.count > 1 ? `×${row.count}` : "");
		return item;
	}

	/** Moves no item that is in its place already, since laying out hundreds again would be slow. */
	#arrange(items: HTMLElement[]): void {
		const wanted = new Set<Element>(items);
		[...this.#list.children].forEach(child => wanted.has(child) || child.remove());
		let next = this.#list.firstElementChild;
		for (const item of items) {
			if (item === next) next = next.nextElementSibling;
			else this.#list.insertBefore(item, next);
		}
	}
}

const bus = new List("bus", "transactions");
const output = new List("trace", "lines");

export function showLogs(history: History): void {
	bus.show(withBytes.checked ? history.busBytes : history.busWords);
	output.show(history.output, history.begunLine);
}

export function clearLogs(): void {
	bus.clear();
	output.clear();
}

withBytes.addEventListener("change", () => bus.clear());
