import { checkInteger, refuse } from "embedded:peripheral/LED/core/check";
import { drawPixels, spanOf } from "embedded:peripheral/LED/Display/loops";
import type { Orientation } from "embedded:peripheral/LED/Display/orientation";
import type { Surface } from "embedded:peripheral/LED/Pixels/Surface";

/** Pixel data in an `ArrayBuffer`, a typed array, a `DataView` or one of the SDK's own buffers. */
export type Bytes =
	| ArrayBufferView
	| {
			/** The buffer's size in bytes. */
			readonly byteLength: number;
	  };

const X = "x";
const Y = "y";
const WIDTH = "width";
const HEIGHT = "height";
const OFFSET = "offset";
const BYTE_LENGTH = "byteLength";

/** The rectangle that a Display is drawing. It takes the pixels as they are sent, and notes which LEDs they reach. */
export default class Area {
	readonly #surface: Surface;
	readonly #cells: Int16Array;
	#orientation!: Orientation;
	#firstCell = 0;
	#width = 0;
	/** How many pixels the area has been sent, and how many it holds. */
	#sent = 0;
	#expected = 0;
	/** The LEDs of all areas since the last `markDrawn` have indexes from `#start` up to, but not including, `#end`. */
	#start = 0;
	#end = 0;
	/** The last buffer sent and a view of it, since callers send the same one again and again. */
	#source?: Bytes;
	#view!: Uint8Array;

	constructor(surface: Surface, cells: Int16Array) {
		this.#surface = surface;
		this.#cells = cells;
	}

	begin(orientation: Orientation, x = 0, y = 0, across?: number, high?: number): void {
		// For an area outside the display, Poco gives a negative size, wrapped at 16 bits. Such an area is empty.
		if (across! >> 15 === 1 || high! >> 15 === 1) return this.begin(orientation, 0, 0, 0, 0);

		const { width: columns, height: rows, origin, right, down } = orientation;
		const mostAcross = columns - checkInteger(X, x, 0, columns);
		const mostHigh = rows - checkInteger(Y, y, 0, rows);
		// A size may come as a double, and XS is several times faster with integers.
		const width = checkInteger(WIDTH, across ?? mostAcross, 0, mostAcross) | 0;
		const height = checkInteger(HEIGHT, high ?? mostHigh, 0, mostHigh) | 0;

		this.#orientation = orientation;
		this.#firstCell = (origin + x * right + y * down) | 0;
		this.#width = width;
		this.#sent = 0;
		this.#expected = (width * height) | 0;

		if (width === columns && height === rows) return this.#cover(0, this.#surface.colors.length);
		const span = spanOf(this.#cells, this.#firstCell, right, down, width, height);
		if (span) this.#cover(span & 0xffff, span >> 16);
	}

	/** Draws the area's next pixels. `size` is the number of bytes in one pixel of `format`. */
	draw(buffer: Bytes, offset: number, byteLength: number | undefined, format: number, size: number): void {
		const available = buffer?.byteLength ?? refuse("scan lines", buffer, "a buffer");
		const most = available - checkInteger(OFFSET, offset, 0, available);
		const room = (this.#expected - this.#sent) * size;
		const length = byteLength === undefined ? most : checkInteger(BYTE_LENGTH, byteLength, 0, most);
		const count = (length / size) | 0;
		if (length % size || length > room)
			throw new RangeError(
				`send() takes whole pixels of ${size} bytes, and the area has room for ${room} bytes, not ${length}`,
			);
		if (!count) return;
		const { right, down } = this.#orientation;
		drawPixels(
			this.#surface.colors,
			this.#cells,
			this.#bytesOf(buffer),
			offset | 0,
			count,
			format,
			this.#firstCell,
			right,
			down,
			this.#width,
			this.#sent,
		);
		this.#sent += count;
	}

	markDrawn(): void {
		const start = this.#start;
		const end = this.#end;
		this.#start = 0;
		this.#end = 0;
		this.#surface.markDrawn(start, end);
	}

	#cover(start: number, end: number): void {
		if (!this.#end || start < this.#start) this.#start = start;
		if (end > this.#end) this.#end = end;
	}

	#bytesOf(buffer: Bytes): Uint8Array {
		if (buffer instanceof Uint8Array) return buffer;
		if (buffer !== this.#source || buffer.byteLength !== this.#view.length) {
			this.#view = ArrayBuffer.isView(buffer)
				? new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength)
				: new Uint8Array(buffer as ArrayBuffer);
			this.#source = buffer;
		}
		return this.#view;
	}
}
