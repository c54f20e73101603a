import { check, oneOf, refuse } from "embedded:peripheral/LED/core/check";
import type Pixels from "embedded:peripheral/LED/Pixels";

const enum Format { Gray = 5, RGB565LE = 7, RGB24 = 9 }

export interface Options {
	pixels: Pixels;
	target?: unknown;
}

export interface Settings {
	format?: 5 | 7 | 9;
	/** Clockwise. */
	rotation?: 0 | 90 | 180 | 270;
	flip?: "" | "h" | "v" | "hv";
	brightness?: number;
}

export interface Area {
	x?: number;
	y?: number;
	width?: number;
	height?: number;
}

type Bytes = ArrayBufferView | { readonly byteLength: number };

const X = "x", Y = "y", WIDTH = "width", HEIGHT = "height", OFFSET = "offset", BYTE_LENGTH = "byteLength";
const WHOLE: Area = Object.freeze({});

/** The ECMA-419 Display Class Pattern over a grid of LEDs, with the few members more that Poco asks for. */
export default class Display {
	declare target?: unknown;
	#pixels?: Pixels;
	/** For each cell of the grid, row by row: its LED plus 1, or 0. */
	readonly #cells: Uint16Array;
	readonly #columns: number;
	#format: Required<Settings>["format"] = Format.RGB565LE;
	#rotation: Required<Settings>["rotation"] = 0;
	#flip: Required<Settings>["flip"] = "";
	/** The cell of picture position (x, y) is origin + x × right + y × down. */
	#origin = 0;
	#right = 1;
	#down: number;
	/** The area being updated: its first cell, its width, and the pixels sent and expected. */
	#first = 0;
	#width = 0;
	#sent = 0;
	#expected = 0;
	#updating = false;
	#continuing = false;
	/** The last buffer sent and a view of it, since callers send the same one again and again. */
	#source?: Bytes;
	#view!: Uint8Array;

	constructor(options: Options) {
		const layout = options?.pixels?.layout ?? refuse("pixels", options?.pixels, "a Pixels");
		let columns = 0, rows = 0;
		layout.forEach((led, i) => {
			columns = Math.max(columns, 1 + check(`layout[${i}].x, as a grid cell,`, led.x!, 0, 1023, true));
			rows = Math.max(rows, 1 + check(`layout[${i}].y, as a grid cell,`, led.y!, 0, 1023, true));
		});
		const cells = this.#cells = new Uint16Array(check("the number of grid cells", columns * rows, 1, 16384));
		layout.forEach((led, i) => {
			const cell = led.y! * columns + led.x!;
			if (cells[cell])
				throw new RangeError(`layout[${i}] is in the same cell as layout[${cells[cell] - 1}]: give each its own x and y`);
			cells[cell] = i + 1;
		});
		this.#columns = this.#down = columns;
		this.#pixels = options.pixels;
		if (options.target !== undefined)
			this.target = options.target;
	}

	get width(): number {
		this.#open();
		return this.#rotation % 180 ? this.#cells.length / this.#columns : this.#columns;
	}

	get height(): number {
		return this.#cells.length / this.width;
	}

	configure(options: Settings): void {
		const pixels = this.#open();
		if (Object(options) !== options)
			refuse("options", options, "an object");
		const { format = this.#format, rotation = this.#rotation, flip = this.#flip, brightness } = options;
		oneOf("format", format, [Format.Gray, Format.RGB565LE, Format.RGB24]);
		oneOf("rotation", rotation, [0, 90, 180, 270]);
		if (!["", "h", "v", "hv"].includes(flip))
			refuse("flip", flip, '"", "h", "v" or "hv"', RangeError);
		if (this.#updating && (format !== this.#format || rotation !== this.#rotation || flip !== this.#flip))
			throw new Error("format, rotation and flip cannot change between begin() and end()");
		pixels.configure({ brightness });

		this.#format = format;
		this.#rotation = rotation;
		this.#flip = flip;
		const columns = this.#columns, last = this.#cells.length - 1, turn = rotation / 90;
		this.#origin = [0, columns - 1, last, last + 1 - columns][turn];
		this.#right = [1, columns, -1, -columns][turn];
		this.#down = [columns, -1, -columns, 1][turn];
		if (flip.includes("h")) {
			this.#origin += (this.width - 1) * this.#right;
			this.#right *= -1;
		}
		if (flip.includes("v")) {
			this.#origin += (this.height - 1) * this.#down;
			this.#down *= -1;
		}
		if (brightness !== undefined && !this.#updating)
			pixels.update();
	}

	get configuration(): Required<Settings> {
		return { format: this.#format, rotation: this.#rotation, flip: this.#flip, brightness: this.#open().configuration.brightness };
	}

	begin(area?: Area & { continue?: boolean }): void;
	/** Poco's form, in a build that does not define ECMA419.display. */
	begin(x: number, y: number, width: number, height: number): void;
	begin(area: Area & { continue?: boolean } | number = WHOLE, top?: number, across?: number, down?: number): void {
		if (top !== undefined)
			area = { x: area as number, y: top, width: across, height: down, continue: this.#continuing };
		if (Object(area) !== area)
			refuse("the area", area, "an object");
		const { x = 0, y = 0, width = this.width - x, height = this.height - y, continue: continues } = area as Area & { continue?: boolean };
		check(WIDTH, width, 0, this.width - check(X, x, 0, this.width, true), true);
		check(HEIGHT, height, 0, this.height - check(Y, y, 0, this.height, true), true);
		if (this.#updating && !continues)
			throw new Error("begin() again needs continue: true, or an end() first");
		this.#first = this.#origin + x * this.#right + y * this.#down;
		this.#width = width;
		this.#sent = 0;
		this.#expected = width * height;
		this.#updating = true;
		this.#continuing = false;
	}

	send(buffer: Bytes, offset = 0, byteLength: number = buffer?.byteLength - offset): void {
		const pixels = this.#inUpdate();
		if (buffer?.byteLength === undefined)
			refuse("scan lines", buffer, "a buffer");
		const size = this.pixelsToBytes(1), room = (this.#expected - this.#sent) * size;
		check(BYTE_LENGTH, byteLength, 0, buffer.byteLength - check(OFFSET, offset, 0, buffer.byteLength, true), true);
		if (byteLength % size || byteLength > room)
			throw new RangeError(`send() takes whole pixels of ${size} bytes, and the area has room for ${room} bytes, not ${byteLength}`);
		if (buffer !== this.#source || buffer.byteLength !== this.#view.length) {
			this.#view = ArrayBuffer.isView(buffer) ? new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength) : new Uint8Array(buffer as ArrayBuffer);
			this.#source = buffer;
		}

		const bytes = this.#view, width = this.#width;
		for (const end = offset + byteLength; offset < end; offset += size) {
			const sent = this.#sent++, led = this.#cells[this.#first + sent % width * this.#right + (sent / width | 0) * this.#down];
			if (led) {
				pixels.setPixel(led - 1, size === 1 ? bytes[offset] * 0x010101
					: size === 2 ? from565(bytes[offset] | bytes[offset + 1] << 8)
					: bytes[offset] << 16 | bytes[offset + 1] << 8 | bytes[offset + 2]);
			}
		}
	}

	end(): void {
		const pixels = this.#inUpdate();
		this.#updating = this.#continuing = false;
		pixels.update();
	}

	/** Any rectangle of whole cells on the display will do. */
	adaptInvalid(area: Area): void {
		if (Object(area) !== area)
			refuse("the area", area, "an object");
		const { x = 0, y = 0, width = this.width, height = this.height } = area;
		area.x = within(Math.floor(x), 0, this.width);
		area.y = within(Math.floor(y), 0, this.height);
		area.width = within(Math.ceil(x + width), area.x, this.width) - area.x;
		area.height = within(Math.ceil(y + height), area.y, this.height) - area.y;
	}

	/** Leaves the Pixels open, and its picture lit. */
	close(): void {
		this.#pixels = this.#source = undefined;
	}

	get pixelFormat(): number {
		this.#open();
		return this.#format;
	}

	pixelsToBytes(count: number): number {
		const format = this.pixelFormat;
		return count * (format === Format.Gray ? 1 : format === Format.RGB565LE ? 2 : 3);
	}

	/** Poco calls this between the areas of one frame. */
	continue(): void {
		this.#inUpdate();
		this.#continuing = true;
	}

	#open(): Pixels {
		if (!this.#pixels)
			throw new Error("Display is closed");
		return this.#pixels;
	}

	#inUpdate(): Pixels {
		const pixels = this.#open();
		if (!this.#updating)
			throw new Error("call begin() first");
		return pixels;
	}
}

function within(value: number, min: number, max: number): number {
	return Math.max(min, Math.min(value, max));
}

// The top bits are repeated below, so that white stays 0xFFFFFF.
function from565(value: number): number {
	const r = value >> 11, g = value >> 5 & 63, b = value & 31;
	return (r << 3 | r >> 2) << 16 | (g << 2 | g >> 4) << 8 | b << 3 | b >> 2;
}
