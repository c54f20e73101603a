import { checkInteger, checkObject, checkOneOf, refuse } from "embedded:peripheral/LED/core/check";
import { gridOf, type Grid } from "embedded:peripheral/LED/Display/cells";
import IdleTimer, { type PiuView } from "embedded:peripheral/LED/Display/IdleTimer";
import type Pixels from "embedded:peripheral/LED/Pixels";
import Canvas from "embedded:peripheral/LED/Pixels/Canvas";
import type { Surface } from "embedded:peripheral/LED/Pixels/Surface";

const enum Format { Gray = 5, RGB565LE = 7, RGB24 = 9 }

export interface Settings {
	format?: 5 | 7 | 9;
	/** Clockwise. */
	rotation?: 0 | 90 | 180 | 270;
	flip?: "" | "h" | "v" | "hv";
	brightness?: number;
}

export interface Options extends Settings {
	pixels: Pixels;
	target?: unknown;
}

export interface Area {
	x?: number;
	y?: number;
	width?: number;
	height?: number;
}

type Bytes = ArrayBufferView | { readonly byteLength: number };

const X = "x", Y = "y", WIDTH = "width", HEIGHT = "height", OFFSET = "offset", BYTE_LENGTH = "byteLength", AREA = "the area";
const WHOLE: Area = Object.freeze({});

// The top bits are repeated below, so that white stays 0xFFFFFF.
function from565(value: number): number {
	const r = value >> 11, g = value >> 5 & 63, b = value & 31;
	return (r << 3 | r >> 2) << 16 | (g << 2 | g >> 4) << 8 | b << 3 | b >> 2;
}

/** What each byte of an RGB565 pixel adds to its colour. Made at preload, so they are in ROM. */
const LOW_565 = Object.freeze(Array.from({ length: 256 }, (_, byte) => from565(byte)));
const HIGH_565 = Object.freeze(Array.from({ length: 256 }, (_, byte) => from565(byte << 8)));

/** The ECMA-419 Display Class Pattern over a grid of LEDs, with the few members more that Poco and Piu ask for. */
export default class Display {
	declare target?: unknown;
	/** Piu sets this. */
	declare context?: PiuView;
	#idleTimer?: IdleTimer;
	#pixels?: Pixels;
	readonly #surface: Surface;
	readonly #cells: Grid["cells"];
	readonly #columns: number;
	#format: Required<Settings>["format"] = Format.RGB565LE;
	#rotation: Required<Settings>["rotation"] = 0;
	#flip: Required<Settings>["flip"] = "";
	/** The size after rotation. */
	#width = 0;
	#height = 0;
	/** The cell of picture position (x, y) is origin + x × right + y × down. */
	#origin = 0;
	#right = 1;
	#down = 0;
	/** The area being updated: its first cell, its width, and the pixels sent and expected. */
	#first = 0;
	#areaWidth = 0;
	#sent = 0;
	#expected = 0;
	/** The LEDs that this frame's areas cover lie from one up to the other. */
	#start = 0;
	#end = 0;
	#updating = false;
	#continuing = false;
	/** The last buffer sent and a view of it, since callers send the same one again and again. */
	#source?: Bytes;
	#view!: Uint8Array;

	constructor(options: Options) {
		this.#surface = Canvas.surfaceOf(options?.pixels);
		if (!options.pixels.update)
			throw new TypeError("pixels must be a Pixels, not a layer: a Display updates what it draws on");
		const { cells, columns } = gridOf(this.#surface.layout);
		this.#cells = cells;
		this.#columns = columns;
		this.#pixels = options.pixels;
		if (options.target !== undefined)
			this.target = options.target;
		this.#take(options);
	}

	get width(): number {
		this.#open();
		return this.#width;
	}

	get height(): number {
		this.#open();
		return this.#height;
	}

	configure(options: Settings): void {
		const pixels = this.#open();
		checkObject("options", options);
		this.#take(options);
		if (options.brightness !== undefined && !this.#updating)
			pixels.update();
	}

	get configuration(): Required<Settings> {
		return { format: this.#format, rotation: this.#rotation, flip: this.#flip, brightness: this.#open().configuration.brightness };
	}

	begin(area?: Area & { continue?: boolean }): void;
	/** Poco's form, in a build that does not define ECMA419.display. */
	begin(x: number, y: number, width: number, height: number): void;
	begin(first: Area & { continue?: boolean } | number = WHOLE, top?: number, across?: number, down?: number): void {
		if (top !== undefined)
			return this.#begin(first as number, top, across, down, this.#continuing);
		checkObject(AREA, first);
		const { x, y, width, height, continue: continues } = first as Area & { continue?: boolean };
		this.#begin(x, y, width, height, continues ?? this.#continuing);
	}

	send(buffer: Bytes, offset = 0, byteLength: number = buffer?.byteLength - offset): void {
		this.#inUpdate();
		if (buffer?.byteLength === undefined)
			refuse("scan lines", buffer, "a buffer");
		const size = this.pixelsToBytes(1), room = (this.#expected - this.#sent) * size;
		checkInteger(OFFSET, offset, 0, buffer.byteLength);
		checkInteger(BYTE_LENGTH, byteLength, 0, buffer.byteLength - offset);
		if (byteLength % size || byteLength > room)
			throw new RangeError(`send() takes whole pixels of ${size} bytes, and the area has room for ${room} bytes, not ${byteLength}`);
		if (buffer instanceof Uint8Array) {
			this.#view = buffer;
			this.#source = buffer;
		}
		else if (buffer !== this.#source || buffer.byteLength !== this.#view.length) {
			this.#view = ArrayBuffer.isView(buffer) ? new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength) : new Uint8Array(buffer as ArrayBuffer);
			this.#source = buffer;
		}

		const width = this.#areaWidth;
		for (let at = offset | 0, left = byteLength / size | 0; left;) {
			const x = this.#sent % width, y = this.#sent / width | 0, count = left < width - x ? left : width - x;
			this.#drawRow(this.#first + x * this.#right + y * this.#down, count, at, size);
			this.#sent += count;
			at += count * size;
			left -= count;
		}
	}

	end(): void {
		const pixels = this.#inUpdate();
		this.#updating = false;
		this.#continuing = false;
		this.#surface.paint(this.#start, this.#end);
		pixels.update();
	}

	/** Any rectangle of whole cells on the display will do. */
	adaptInvalid(area: Area): void {
		checkObject(AREA, area);
		const { x = 0, y = 0, width = this.width, height = this.height } = area;
		area.x = within(Math.floor(x), 0, this.width);
		area.y = within(Math.floor(y), 0, this.height);
		area.width = within(Math.ceil(x + width), area.x, this.width) - area.x;
		area.height = within(Math.ceil(y + height), area.y, this.height) - area.y;
	}

	/** Leaves the Pixels open, and its picture lit. */
	close(): void {
		this.stop();
		this.#pixels = undefined;
		this.#source = undefined;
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

	/** Piu calls these two, to be called back every `interval` ms. */
	start(interval: number): void {
		this.#open();
		this.#idleTimer ??= new IdleTimer(() => this.context?.onIdle());
		this.#idleTimer.start(interval);
	}

	stop(): void {
		this.#idleTimer?.stop();
	}

	#begin(x = 0, y = 0, across?: number, down?: number, continues?: boolean): void {
		const mostAcross = this.width - checkInteger(X, x, 0, this.width), mostDown = this.height - checkInteger(Y, y, 0, this.height);
		const width = checkInteger(WIDTH, across ?? mostAcross, 0, mostAcross), height = checkInteger(HEIGHT, down ?? mostDown, 0, mostDown);
		if (this.#updating && !continues)
			throw new Error("begin() again needs continue: true, or an end() first");
		if (!this.#updating) {
			this.#start = this.#surface.colors.length;
			this.#end = 0;
		}
		// A size may come as a double, and XS is several times faster with integers.
		this.#first = this.#origin + x * this.#right + y * this.#down | 0;
		this.#areaWidth = width | 0;
		this.#sent = 0;
		this.#expected = width * height | 0;
		this.#updating = true;
		this.#continuing = false;
		this.#noteLEDs(width, height);
	}

	/** Widens the frame's LEDs to those of its new area. */
	#noteLEDs(width: number, height: number): void {
		if (this.#expected === this.#cells.length) {
			this.#start = 0;
			this.#end = this.#surface.colors.length;
			return;
		}
		for (let y = 0; y < height; y++) {
			for (let x = 0, cell = this.#first + y * this.#down; x < width; x++, cell += this.#right) {
				const led = this.#cells[cell];
				if (led >= 0 && led < this.#start)
					this.#start = led;
				if (led >= this.#end)
					this.#end = led + 1;
			}
		}
	}

	#take({ format = this.#format, rotation = this.#rotation, flip = this.#flip, brightness }: Settings): void {
		if (![Format.Gray, Format.RGB565LE, Format.RGB24].includes(format))
			refuse("format", format, "5 (grey), 7 (RGB565) or 9 (24-bit RGB)", RangeError);
		checkOneOf("rotation", rotation, [0, 90, 180, 270]);
		if (!["", "h", "v", "hv"].includes(flip))
			refuse("flip", flip, '"", "h", "v" or "hv"', RangeError);
		if (this.#updating && (format !== this.#format || rotation !== this.#rotation || flip !== this.#flip))
			throw new Error("format, rotation and flip cannot change between begin() and end()");
		this.#open().configure({ brightness });

		this.#format = format;
		this.#rotation = rotation;
		this.#flip = flip;
		const columns = this.#columns, last = this.#cells.length - 1, rows = this.#cells.length / columns | 0, turn = rotation / 90;
		this.#width = turn % 2 ? rows : columns;
		this.#height = turn % 2 ? columns : rows;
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
	}

	/** Draws `count` pixels of one row. It makes no call, since it runs for every pixel. */
	#drawRow(firstCell: number, count: number, offset: number, size: number): void {
		const bytes = this.#view, cells = this.#cells, colors = this.#surface.colors, right = this.#right;
		let led;
		for (let at = offset, limit = offset + count * size, cell = firstCell; at < limit; at += size, cell += right) {
			led = cells[cell];
			if (led < 0)
				continue;
			if (size === 2)
				colors[led] = LOW_565[bytes[at]] | HIGH_565[bytes[at + 1]];
			else
				colors[led] = size === 1 ? bytes[at] * 0x010101 : bytes[at] << 16 | bytes[at + 1] << 8 | bytes[at + 2];
		}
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
