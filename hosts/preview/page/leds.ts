// Draws the LEDs, and tells of the one that is pointed at.

import type { Board, ChipState } from "../../player/messages";
import { colorOf, place, type Placement } from "../../player/picture";
import { byId, setText } from "./dom";

const HINT = "Point at an LED, or choose one with the arrow keys.";
const ARROWS: Readonly<Record<string, [number, number]>> = {
	ArrowLeft: [-1, 0],
	ArrowRight: [1, 0],
	ArrowUp: [0, -1],
	ArrowDown: [0, 1],
};

const area = byId("leds");
const details = byId("details");
const canvases = ["bodies", "halo", "glow"].map(id => byId<HTMLCanvasElement>(id));
const [bodies, halo, glow] = canvases.map(canvas => canvas.getContext("2d")!);

let board: Board | undefined;
let chips: ChipState[] | undefined;
let chosen: number | undefined;
/** Where the LEDs are drawn. Here each spot is the middle of its LED, and not its corner. */
let placement: Placement | undefined;
let areKeys = false;

function arrange(): void {
	const { clientWidth: width, clientHeight: height } = area;
	const margin = Math.max(12, 0.06 * Math.min(width, height));
	canvases.forEach((canvas, i) => {
		// The halo and the glow are blurred, so half the resolution is enough for them.
		const scale = i ? 0.5 : devicePixelRatio;
		Object.assign(canvas, { width: width * scale, height: height * scale });
		canvas.getContext("2d")!.scale(scale, scale);
	});
	placement = board?.layout.length
		? place(board.layout, Math.max(1, width - 2 * margin), Math.max(1, height - 2 * margin), 150)
		: undefined;
	if (placement) {
		const { size } = placement;
		const left = (width - placement.width + size) / 2;
		const top = (height - placement.height + size) / 2;
		placement.spots = placement.spots.map(({ x, y }) => ({ x: left + x, y: top + y }));
		// The halos of LEDs that stand close add up, so each is fainter.
		const covered = (placement.spots.length * size ** 2) / (placement.width * placement.height);
		area.style.setProperty("--size", `${size}px`);
		area.style.setProperty("--halo", String(Math.max(0.5, 1 - 0.8 * covered)));
	}
	draw();
}

function trace(context: CanvasRenderingContext2D, { x, y }: Placement["spots"][number], size: number): void {
	context.beginPath();
	context.roundRect(x - size / 2, y - size / 2, size, size, size * (areKeys ? 0.18 : 0.5));
}

function draw(): void {
	for (const context of [bodies, halo, glow]) context.clearRect(0, 0, area.clientWidth, area.clientHeight);
	placement?.spots.forEach((spot, i) => {
		const led = board!.layout[i];
		const duties = chips?.[led.driver ?? 0]?.duties;
		const { size } = placement!;
		const color = colorOf(led, channel => (duties?.[channel] ?? 0) / 255);
		const parts = [color >> 16, (color >> 8) & 255, color & 255];
		// An unlit LED is grey, and the middle of a bright one is whiter than its rim, as an eye or a camera sees it.
		const tinted = (white: number): string =>
			`rgb(${parts.map(part => Math.max(26, part + (255 - part) * white)).join()})`;
		const heat = (Math.max(...parts) / 255) ** 3;
		const fill = bodies.createRadialGradient(spot.x, spot.y, 0, spot.x, spot.y, size * (areKeys ? 0.7 : 0.45));
		fill.addColorStop(0, tinted(heat * (areKeys ? 0.25 : 0.6)));
		fill.addColorStop(1, tinted(0));
		bodies.fillStyle = fill;
		trace(bodies, spot, areKeys ? 1.05 * size : 0.9 * size);
		bodies.fill();
		for (const [context, spread] of color
			? ([
					[halo, 1.3],
					[glow, 1],
				] as const)
			: []) {
			context.fillStyle = `rgb(${parts.join()})`;
			trace(context, spot, spread * size);
			context.fill();
		}
	});
	if (chosen !== undefined && placement) {
		Object.assign(bodies, { strokeStyle: "white", lineWidth: 2 });
		trace(bodies, placement.spots[chosen], placement.size * 1.1 + 4);
		bodies.stroke();
	}
	setText(details, describe());
}

function describe(): string {
	if (chosen === undefined || !board) return HINT;
	const { driver = 0, channels, x = chosen, y = 0 } = board.layout[chosen];
	const chip = chips?.[driver];
	const many = channels.length > 1;
	const each = (value: (channel: number) => unknown): string =>
		channels.map(channel => (channel === null ? "none" : value(channel))).join(", ");
	const microamps = channels.reduce<number>((sum, channel) => sum + (chip?.microamps[channel ?? -1] ?? 0), 0);
	return [
		`LED ${chosen}`,
		`x ${+x.toFixed(2)}, y ${+y.toFixed(2)}`,
		board.chips[driver],
		`${many ? "channels" : "channel"} ${each(channel => channel)}`,
		`${many ? "duties" : "duty"} ${each(channel => chip?.duties[channel] ?? 0)}`,
		`${(microamps / 1000).toFixed(2)} mA`,
	].join(" · ");
}

/** The LED for which `cost` is least, if that is finite for any. */
function best(cost: (x: number, y: number) => number): number | undefined {
	const costs = placement?.spots.map(({ x, y }) => cost(x, y)) ?? [];
	const least = Math.min(...costs);
	return least < Infinity ? costs.indexOf(least) : undefined;
}

function choose(led: number | undefined): void {
	if (led === chosen) return;
	chosen = led;
	draw();
}

area.addEventListener("pointermove", ({ offsetX, offsetY }) =>
	choose(
		best((x, y) => {
			const distance = Math.hypot(x - offsetX, y - offsetY);
			return distance < placement!.size ? distance : Infinity;
		}),
	),
);
area.addEventListener("pointerleave", () => choose(undefined));
area.addEventListener("blur", () => choose(undefined));
area.addEventListener("keydown", event => {
	if (!Object.hasOwn(ARROWS, event.key) || !placement) return;
	event.preventDefault();
	event.stopPropagation();
	const [right, down] = ARROWS[event.key];
	const from = placement.spots[chosen ?? 0];
	// An arrow chooses the nearest LED in its direction, and a step aside counts double.
	choose(
		chosen === undefined
			? 0
			: (best((x, y) => {
					const ahead = (x - from.x) * right + (y - from.y) * down;
					const aside = Math.abs((x - from.x) * down - (y - from.y) * right);
					return ahead > 0 ? ahead + 2 * aside : Infinity;
				}) ?? chosen),
	);
	setText(byId("spoken"), describe());
});
new ResizeObserver(arrange).observe(area);

export function setLEDs(next: Board | undefined): void {
	board = next;
	const layout = next?.layout ?? [];
	const rows = new Set(layout.map(led => led.y ?? 0));
	// A keyboard has long rows, and positions in finer units than one for each key.
	areKeys =
		layout.length >= 5 * rows.size && Math.max(...layout.map(led => led.x ?? 0)) > (3 * layout.length) / rows.size;
	if (chosen !== undefined && chosen >= layout.length) chosen = undefined;
	arrange();
}

export function showLEDs(next: ChipState[] | undefined): void {
	chips = next;
	draw();
}
