import type { Scene } from "xs-led-drivers/simulator";
import { place, status, visible, type Frame, type Placement } from "../../player/picture";

export interface Viewer {
	show(frame: Frame, time: number): void;
	trace(text: string): void;
	/** Without it, a warning goes to stderr. */
	warn?: (text: string) => void;
	close(): void;
}

const out = process.stdout;

/** By which of red, green and blue are strong. Black and white have none. */
const HUES = ["", "B", "G", "C", "R", "M", "Y", ""];

function canvas<T>(width: number, height: number, value: T): T[][] {
	return Array.from({ length: height }, () => Array<T>(width).fill(value));
}

/** Redraws in place, with two square pixels to a character. What the app traces scrolls by above. */
export function colorViewer(layout: Scene["layout"]): Viewer {
	const placement = place(
		layout,
		Math.max(8, (out.columns || 80) - 2),
		Math.max(8, Math.min(48, 2 * ((out.rows || 24) - 4))),
		8,
	);
	let drawn = 0;
	const back = (): string => (drawn ? `\x1B[${drawn}F` : "");
	const trace = (text: string): void => {
		out.write(`${back()}\x1B[J${text}\n`);
		drawn = 0;
	};
	out.write("\x1B[?25l");
	return {
		show(frame) {
			const lines = [...paint(placement, frame), status(frame).slice(0, (out.columns || 80) - 1)];
			out.write(back() + lines.map(line => `${line}\x1B[0m\x1B[K\n`).join(""));
			drawn = lines.length;
		},
		trace,
		warn: text => trace(`\x1B[33m${text}\x1B[0m`),
		close() {
			out.write("\x1B[0m\x1B[?25h");
		},
	};
}

function paint({ width, height, size, spots }: Placement, { colors }: Frame): string[] {
	const pixels = canvas(width, height + (height % 2), "");
	spots.forEach(({ x, y }, i) =>
		pixels.slice(y, y + size).forEach(row => row.fill(visible(colors[i]).join(";"), x, x + size)),
	);
	return pixels
		.filter((_, y) => y % 2 === 0)
		.map(
			(row, line) =>
				" " +
				row
					.map((upper, x) => {
						const lower = pixels[2 * line + 1][x];
						if (!upper && !lower) return " ";
						return `\x1B[38;2;${upper || lower}m${upper && lower ? `\x1B[48;2;${lower}m` : ""}${upper ? "▀" : "▄"}\x1B[0m`;
					})
					.join(""),
		);
}

/** Two frames a second as plain text, with a denser character for a brighter LED, and a letter for its hue. */
export function plainViewer(layout: Scene["layout"]): Viewer {
	const { width, height, size, spots } = place(layout, 78, 36, 4);
	const shades = ".:-=+*#%@";
	// A line of text is two pixels high. LEDs of size 2 are three apart, which would leave a gap after every second
	// row.
	const lineOf = (y: number): number => (size === 2 ? Math.round(y / 3) : y >> 1);
	let due = 0;
	return {
		show(frame, time) {
			if (time < due) return;
			due += 500;
			const cells = canvas(width, height, " ");
			spots.forEach(({ x, y }, i) => {
				const color = frame.colors[i];
				const parts = [color >> 16, (color >> 8) & 255, color & 255];
				const level = Math.max(...parts);
				const hue = HUES[parts.reduce((strong, part) => (strong << 1) | +(2 * part > level), 0)];
				cells[lineOf(y)].fill(shades[Math.ceil((level / 255) * (shades.length - 1))], x, x + size);
				if (hue) cells[lineOf(y)][x] = hue;
			});
			out.write(
				`${cells
					.map(row => row.join("").trimEnd())
					.join("\n")
					.trimEnd()}\n${(time / 1000).toFixed(1)} s: ${status(frame)}\n\n`,
			);
		},
		trace(text) {
			out.write(`${text}\n`);
		},
		close() {},
	};
}
