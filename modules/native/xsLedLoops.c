// The twin in C of each loops.ts, function for function. The TypeScript says what each function does. The functions
// keep no state and allocate nothing, and throw a RangeError rather than reach outside an array. They read tables in
// flash by the byte, which an ESP8266 cannot do, so on that chip the manifest keeps the TypeScript.

#include "xsmc.h"
#include "mc.xs.h"

#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

/** The memory of a typed array. `size` is in bytes, and `bytes` is NULL for an argument that was left out. */
typedef struct { uint8_t *bytes; uint32_t size; } Array;

#define need(condition) do { if (!(condition)) refuse(the); } while (0)

static void refuse(xsMachine *the)
{
	xsRangeError("out of range");
}

/**
 * Reads the call's arguments into the variables whose addresses follow `kinds`. `kinds` has a letter for each argument:
 * i for an integer, d for a double, b for an array of bytes, and w for an array of wider elements, which must span its
 * whole buffer. B and W are arrays that the caller writes to. A buffer moves when XS allocates, and any conversion may
 * run script, so all pointers are taken last.
 */
static void take(xsMachine *the, const char *kinds, ...)
{
	Array *arrays[12];
	int count = xsmcArgc, i;
	va_list places;
	va_start(places, kinds);
	for (i = 0; kinds[i]; i++) {
		arrays[i] = NULL;
		if (kinds[i] == 'i')
			*va_arg(places, int32_t *) = xsmcToInteger(xsArg(i));
		else if (kinds[i] == 'd')
			*va_arg(places, double *) = xsmcToNumber(xsArg(i));
		else {
			Array *array = va_arg(places, Array *);
			*array = (Array){ NULL, 0 };
			if (i >= count || xsmcTypeOf(xsArg(i)) == xsUndefinedType)
				continue;
			arrays[i] = array;
			// XS gives no pointer into a typed array of wider elements, but does give one into the array's buffer.
			if (kinds[i] == 'w' || kinds[i] == 'W')
				xsmcGet(xsArg(i), xsArg(i), xsID_buffer);
		}
	}
	va_end(places);
	for (i = 0; kinds[i]; i++) {
		void *bytes;
		xsUnsignedValue size;
		if (!arrays[i])
			continue;
		if (kinds[i] == 'B' || kinds[i] == 'W')
			xsmcGetBufferWritable(xsArg(i), &bytes, &size);
		else
			xsmcGetBufferReadable(xsArg(i), &bytes, &size);
		*arrays[i] = (Array){ bytes, size };
	}
}

// These macros read element `i` byte by byte, since a buffer in ROM may not be aligned. The caller must check `i`.
#define uint16At(array, i) ((uint32_t)(array).bytes[2 * (i)] | (uint32_t)(array).bytes[2 * (i) + 1] << 8)
#define uint32At(array, i) (uint16At(array, 2 * (i)) | uint16At(array, 2 * (i) + 1) << 16)

static uint32_t colorAt(xsMachine *the, const Array *colors, uint32_t i)
{
	need(i < colors->size / 4);
	return uint32At(*colors, i);
}

static void setColor(xsMachine *the, const Array *colors, uint32_t i, uint32_t color)
{
	need(i < colors->size / 4);
	uint8_t *bytes = colors->bytes + 4 * i;
	bytes[0] = color;
	bytes[1] = color >> 8;
	bytes[2] = color >> 16;
	bytes[3] = color >> 24;
}

/** Returns the colour that is `amount` 256ths of the way from `from` to `to`. */
static uint32_t mixIn256(uint32_t from, uint32_t to, uint32_t amount)
{
	uint32_t rest = 256 - amount;
	return ((((from >> 16 & 255) * rest + (to >> 16 & 255) * amount + 128) << 8) & 0xFF0000)
		| (((from >> 8 & 255) * rest + (to >> 8 & 255) * amount + 128) & 0xFF00)
		| (uint32_t)((int32_t)((from & 255) * rest + (to & 255) * amount + 128) >> 8);
}

#define lower(a, b) ((a) < (b) ? (a) : (b))
#define higher(a, b) ((a) > (b) ? (a) : (b))
#define clamp(value, most) ((value) < 0 ? 0 : (value) > (most) ? (most) : (value))
/** Whether byte `i` of a picture, which is one chip's bytes, is in `blocks`, a set with a bit for every 8 bytes. */
#define hasByte(blocks, i) ((uint32_t)(blocks) >> ((i) >> 3) & 1)

/** The most bytes in a picture, so that its blocks of 8 bytes fit in a set of 32 bits. */
enum { LARGEST_PICTURE = 248 };

// core/loops.ts

enum { FULL_GAIN = 0x10000, FULL_TRIM = 51000 };

void xs_led_planDuties(xsMachine *the)
{
	Array picture, drawn, curve, trims;
	int32_t length, blocks, rounding;
	double gain;
	take(the, "Wwiibdiw", &picture, &drawn, &length, &blocks, &curve, &gain, &rounding, &trims);
	need((uint32_t)length < drawn.size && drawn.size == picture.size && drawn.size <= LARGEST_PICTURE && curve.size >= 256);
	need((!trims.bytes || trims.size / 2 >= (uint32_t)length) && gain >= 0 && gain <= FULL_GAIN && (uint32_t)rounding <= 0xFFFF);

	// An ESP32 has no hardware for doubles, so a duty is worked out in fixed point, with 32 more binary places. That
	// sum falls short by less than SLACK. Only where SLACK could change the duty is it worked out again in doubles, as
	// the TypeScript does.
	const uint64_t SLACK = 1 << 25;
	const double scale = trims.bytes ? gain / FULL_TRIM : gain;
	const uint64_t fixed = scale * 4294967296.0, added = ((uint64_t)rounding << 32) + (trims.bytes ? 1u << 31 : 0);
	for (int32_t i = 0; i < length; i++) {
		if (!hasByte(blocks, i)) {
			i |= 7;
			continue;
		}
		uint32_t product = curve.bytes[drawn.bytes[i]] * (trims.bytes ? uint16At(trims, i) : 1);
		uint64_t sum = product * fixed + added;
		uint32_t duty = sum >> 48;
		if (duty != (sum + SLACK) >> 48) {
			volatile double scaled = product * scale;	// volatile, so that the compiler cannot fuse this with the addition
			duty = ((uint32_t)(trims.bytes ? scaled + 0.5 : scaled) + rounding) >> 16;
		}
		picture.bytes[i] = duty;
	}
	if (blocks >> (length >> 3))
		memmove(picture.bytes + length, drawn.bytes + length, drawn.size - length);
}

void xs_led_nextRun(xsMachine *the)
{
	Array picture, held;
	int32_t blocks, from, gap, start = -1, end = 0, next = 0;
	take(the, "wwiii", &picture, &held, &blocks, &from, &gap);
	need(picture.size == held.size && picture.size <= LARGEST_PICTURE && from >= 0);
	for (int32_t i = from & ~3; i < (int32_t)picture.size; i++) {
		if (picture.bytes[i] == held.bytes[i] || !hasByte(blocks, i))
			continue;
		if (start < 0)
			start = i;
		else if (i - end > gap) {
			next = i;
			break;
		}
		end = i + 1;
	}
	xsmcSetInteger(xsResult, start < 0 ? 0 : start | end << 8 | next << 16);
}

void xs_led_sumLoad(xsMachine *the)
{
	Array picture, weights;
	int32_t length, groupSize, load = 0;
	take(the, "wiib", &picture, &length, &groupSize, &weights);
	need((uint32_t)length <= LARGEST_PICTURE && groupSize >= 1 && groupSize <= 8 && length % groupSize == 0);
	for (int32_t first = 0, at = length; first < length; first += groupSize, at++) {
		need((uint32_t)at < picture.size && (uint32_t)first >> 4 < weights.size);
		int32_t sum = 0;
		for (int32_t i = first, bits = picture.bytes[at] & ((1 << groupSize) - 1); bits; i++, bits >>= 1)
			sum += bits & 1 ? picture.bytes[i] : 0;
		load += sum * weights.bytes[first >> 4];
	}
	xsmcSetInteger(xsResult, load);
}

void xs_led_mergePictures(xsMachine *the)
{
	Array into, one, other;
	int32_t length, isHigher;
	take(the, "Wwwii", &into, &one, &other, &length, &isHigher);
	need(one.size == into.size && other.size == into.size && (uint32_t)length < into.size);
	for (uint32_t i = 0; i < into.size; i++) {
		uint8_t a = one.bytes[i], b = other.bytes[i];
		if (i < (uint32_t)length)
			into.bytes[i] = isHigher ? higher(a, b) : lower(a, b);
		else
			into.bytes[i] = isHigher ? a | b : a & b;
	}
}

void xs_led_copyMasked(xsMachine *the)
{
	Array into, from, mask;
	int32_t blocks;
	take(the, "Wwwi", &into, &from, &mask, &blocks);
	need(from.size == into.size && mask.size == into.size && into.size <= LARGEST_PICTURE);
	for (uint32_t i = 0; i < into.size; i++) {
		if (mask.bytes[i] && hasByte(blocks, i))
			into.bytes[i] = (into.bytes[i] & ~mask.bytes[i]) | (from.bytes[i] & mask.bytes[i]);
	}
}

void xs_led_copyRun(xsMachine *the)
{
	Array packet, bytes;
	int32_t at, start, end;
	take(the, "Bibii", &packet, &at, &bytes, &start, &end);
	need(start >= 0 && start < end && (uint32_t)end <= bytes.size && (uint32_t)at < packet.size && (uint32_t)(end - start) <= packet.size - at);
	memmove(packet.bytes + at, bytes.bytes + start, end - start);
}

// Pixels/loops.ts

enum { CHANNEL_SINGLE = 254, CHANNEL_NONE = 255, BALANCE_BITS = 22, BALANCE_HALF = 1 << 21 };

void xs_led_packColors(xsMachine *the)
{
	Array colors, bytes;
	int32_t start, count;
	take(the, "Wibi", &colors, &start, &bytes, &count);
	need((uint32_t)count <= bytes.size / 3);
	for (uint32_t i = 0, at = 0; i < (uint32_t)count; i++, at += 3)
		setColor(the, &colors, start + i, bytes.bytes[at] << 16 | bytes.bytes[at + 1] << 8 | bytes.bytes[at + 2]);
}

void xs_led_scaleColors(xsMachine *the)
{
	Array colors;
	int32_t kept;
	take(the, "Wi", &colors, &kept);
	need((uint32_t)kept <= 0x10000);
	for (uint32_t i = 0; i < colors.size; i++)
		colors.bytes[i] = i % 4 == 3 ? colors.bytes[i] : colors.bytes[i] * kept >> 16;
}

/**
 * Sets a level, and returns the bit of the channel's block. Like a typed array, it ignores a channel beyond the end.
 */
static uint32_t setLevel(const Array *levels, uint32_t channel, uint32_t level)
{
	if (channel < levels->size)
		levels->bytes[channel] = level;
	return 1u << (channel >> 3);
}

void xs_led_paintLevels(xsMachine *the)
{
	Array levels, colors, wiring, whites, balance, indicators;
	int32_t driver, start, end;
	uint32_t blocks = 0, factors[3];
	take(the, "Bwwiiibww", &levels, &colors, &wiring, &driver, &start, &end, &whites, &balance, &indicators);
	need(start >= 0 && end <= (int32_t)(wiring.size / 4) && colors.size == wiring.size);
	need((!whites.bytes || whites.size == wiring.size / 4) && (!indicators.bytes || indicators.size == wiring.size));
	for (int k = 0; k < 3; k++)
		factors[k] = balance.bytes ? colorAt(the, &balance, k) : 1 << BALANCE_BITS;
	for (int32_t i = start; i < end; i++) {
		// An LED's wiring and its colour both have blue, green and red from the lowest byte up. The top byte of the
		// wiring is the driver's index. The top byte of an indicator is 255 where the LED has no indicator.
		const uint8_t *wires = wiring.bytes + 4 * i;
		if (wires[3] != driver)
			continue;
		const uint8_t *color = (indicators.bytes && !indicators.bytes[4 * i + 3] ? indicators.bytes : colors.bytes) + 4 * i;
		if (wires[1] == CHANNEL_SINGLE) {
			blocks |= setLevel(&levels, wires[0], higher(color[0], higher(color[1], color[2])));
			continue;
		}
		uint32_t white = 0;
		if (whites.bytes && whites.bytes[i] != CHANNEL_NONE) {
			white = lower(color[0], lower(color[1], color[2]));
			blocks |= setLevel(&levels, whites.bytes[i], white);
		}
		for (int k = 0; k < 3; k++)
			blocks |= setLevel(&levels, wires[2 - k], ((color[2 - k] - white) * factors[k] + BALANCE_HALF) >> BALANCE_BITS);
	}
	xsmcSetInteger(xsResult, blocks & 0xFFFFFF);
}

/** One component of an HSB colour, worked out in doubles as in Pixels/color.ts. */
static uint32_t inDoubles(double saturation, double brightness, double away)
{
	double top = 255 * brightness / 1000;
	volatile double drop = top * saturation / 60000 * away;	// volatile, so that the compiler cannot fuse this with the subtraction
	double value = top - drop;
	return value > 255 ? 255 : value > 0 ? (uint32_t)value : 0;
}

/** Returns 0 within 60 degrees of a primary colour, rising to 60 at 120 degrees. `angle` is 180 at the primary. */
static double awayFrom(double angle)
{
	double beyond = fabs(fmod(angle, 360) - 180) - 60;
	return clamp(beyond, 60);
}

/**
 * One component of an HSB colour, in integers. Where the exact result is a whole number, doubles may fall just short of
 * it, so `inDoubles` decides there and every way of making a colour agrees.
 */
static uint32_t component(int32_t saturation, int32_t brightness, int32_t away)
{
	int32_t scaled = 17 * brightness * (60000 - saturation * away);
	return scaled % 4000000 || !scaled || !away ? (uint32_t)scaled / 4000000 : inDoubles(saturation, brightness, away);
}

void xs_led_colorOfHSB(xsMachine *the)
{
	if (xsmcTypeOf(xsArg(0)) != xsIntegerType || xsmcTypeOf(xsArg(1)) != xsIntegerType || xsmcTypeOf(xsArg(2)) != xsIntegerType) {
		double hue, s, b;
		take(the, "ddd", &hue, &s, &b);
		hue = fmod(fmod(hue, 360) + 360, 360);
		s = clamp(s, 1000);
		b = clamp(b, 1000);
		xsmcSetInteger(xsResult, inDoubles(s, b, awayFrom(hue + 180)) << 16 | inDoubles(s, b, awayFrom(hue + 60)) << 8 | inDoubles(s, b, awayFrom(hue + 300)));
		return;
	}
	int32_t hue = (xsmcToInteger(xsArg(0)) % 360 + 360) % 360, step = hue % 120, s = xsmcToInteger(xsArg(1)), b = xsmcToInteger(xsArg(2));
	s = clamp(s, 1000);
	b = clamp(b, 1000);
	uint32_t falling = component(s, b, higher(step - 60, 0)), rising = component(s, b, higher(60 - step, 0)), lowest = component(s, b, 60);
	xsmcSetInteger(xsResult, hue < 120 ? falling << 16 | rising << 8 | lowest : hue < 240 ? lowest << 16 | falling << 8 | rising : rising << 16 | lowest << 8 | falling);
}

// Display/loops.ts

enum { FORMAT_GRAY = 5, FORMAT_RGB565BE = 8, FORMAT_RGB24 = 9 };

static uint32_t from565(uint32_t value)
{
	uint32_t r = value >> 11, g = value >> 5 & 63, b = value & 31;
	return (r << 3 | r >> 2) << 16 | (g << 2 | g >> 4) << 8 | b << 3 | b >> 2;
}

/** Returns the index of the LED in a cell, or a negative number for an empty cell. */
static int32_t ledIn(xsMachine *the, const Array *cells, uint32_t cell)
{
	need(cell < cells->size / 2);
	return (int16_t)uint16At(*cells, cell);
}

void xs_led_drawPixels(xsMachine *the)
{
	Array colors, cells, bytes;
	int32_t offset, count, format, first, right, down, width, sent;
	take(the, "Wwbiiiiiiii", &colors, &cells, &bytes, &offset, &count, &format, &first, &right, &down, &width, &sent);
	uint32_t size = format == FORMAT_GRAY ? 1 : format == FORMAT_RGB24 ? 3 : 2;
	need(bytes.bytes && (uint32_t)offset <= bytes.size && (uint32_t)count <= (bytes.size - offset) / size && width > 0 && sent >= 0);
	const uint8_t *pixel = bytes.bytes + offset;
	for (uint32_t n = sent; n < (uint32_t)sent + count; n++, pixel += size) {
		int32_t led = ledIn(the, &cells, first + n % width * right + n / width * down);
		if (led < 0)
			continue;
		if (size == 2)
			setColor(the, &colors, led, from565(format == FORMAT_RGB565BE ? pixel[0] << 8 | pixel[1] : pixel[1] << 8 | pixel[0]));
		else
			setColor(the, &colors, led, size == 1 ? pixel[0] * 0x010101 : pixel[0] << 16 | pixel[1] << 8 | pixel[2]);
	}
}

void xs_led_spanOf(xsMachine *the)
{
	Array cells;
	int32_t first, right, down, width, height, start = 0x7FFF, end = 0;
	take(the, "wiiiii", &cells, &first, &right, &down, &width, &height);
	need(width >= 0 && height >= 0 && (int64_t)width * height <= cells.size / 2);
	for (uint32_t n = 0; n < (uint32_t)width * height; n++) {
		int32_t led = ledIn(the, &cells, first + n % width * right + n / width * down);
		if (led >= 0) {
			start = lower(start, led);
			end = higher(end, led + 1);
		}
	}
	xsmcSetInteger(xsResult, end ? (uint32_t)end << 16 | start : 0);
}

// draw/loops.ts

/** The LEDs that were drawn lie from `start` up to `end`. */
typedef struct { uint32_t start, end; } Span;

static void drawInSpan(xsMachine *the, const Array *colors, Span *span, uint32_t led, uint32_t color)
{
	setColor(the, colors, led, color);
	span->start = lower(span->start, led);
	span->end = higher(span->end, led + 1);
}

/** Whether a rectangle from `first` on, in rows that are `stride` apart, lies within `count` elements. */
static int fits(uint32_t count, int32_t stride, int32_t first, int32_t width, int32_t height)
{
	return stride >= width && first >= 0 && width > 0 && height > 0 && first + (int64_t)stride * (height - 1) + width <= count;
}

void xs_led_fillCells(xsMachine *the)
{
	Array colors, cells;
	int32_t columns, first, width, height, color;
	Span span = { 0x7FFF, 0 };
	take(the, "Wwiiiii", &colors, &cells, &columns, &first, &width, &height, &color);
	need(fits(cells.size / 2, columns, first, width, height));
	for (int32_t y = 0; y < height; y++) {
		for (int32_t x = 0; x < width; x++) {
			int32_t led = (int16_t)uint16At(cells, first + y * columns + x);
			if (led >= 0)
				drawInSpan(the, &colors, &span, led, color);
		}
	}
	xsmcSetInteger(xsResult, span.end << 16 | span.start);
}

void xs_led_drawValues(xsMachine *the)
{
	Array colors, cells, values, palette;
	int32_t columns, first, width, height, stride, offset, count;
	Span span = { 0x7FFF, 0 };
	take(the, "Wwiiiibiiwi", &colors, &cells, &columns, &first, &width, &height, &values, &stride, &offset, &palette, &count);
	need(fits(cells.size / 2, columns, first, width, height) && fits(values.size, stride, offset, width, height));
	need((uint32_t)count <= palette.size / 4);
	for (int32_t y = 0; y < height; y++) {
		for (int32_t x = 0; x < width; x++) {
			int32_t led = (int16_t)uint16At(cells, first + y * columns + x);
			int32_t value = values.bytes[offset + y * stride + x];
			uint32_t color = value < count ? uint32At(palette, value) : UINT32_MAX;
			if (led >= 0 && color != UINT32_MAX)
				drawInSpan(the, &colors, &span, led, color);
		}
	}
	xsmcSetInteger(xsResult, span.end << 16 | span.start);
}

// effects/loops.ts

void xs_led_fillLEDs(xsMachine *the)
{
	Array colors, leds;
	int32_t color;
	take(the, "Wwi", &colors, &leds, &color);
	for (uint32_t i = 0; i < leds.size / 2; i++)
		setColor(the, &colors, uint16At(leds, i), color);
}

void xs_led_mixLEDs(xsMachine *the)
{
	Array colors, leds, from, to;
	int32_t amount;
	take(the, "Wwwwi", &colors, &leds, &from, &to, &amount);
	for (uint32_t i = 0; i < leds.size / 2; i++) {
		uint32_t led = uint16At(leds, i);
		setColor(the, &colors, led, mixIn256(colorAt(the, &from, led), colorAt(the, &to, led), amount));
	}
}

void xs_led_turnWheel(xsMachine *the)
{
	Array colors, leds, offsets, wheel;
	int32_t turn;
	take(the, "Wwwwi", &colors, &leds, &offsets, &wheel, &turn);
	need(offsets.size == leds.size && wheel.size >= 4 && turn >= 0);
	for (uint32_t i = 0; i < leds.size / 2; i++)
		setColor(the, &colors, uint16At(leds, i), colorAt(the, &wheel, (uint16At(offsets, i) + turn) % (wheel.size / 4)));
}

void xs_led_turnWheelSmoothly(xsMachine *the)
{
	Array colors, leds, offsets, wheel;
	int32_t turn;
	take(the, "Wwwwi", &colors, &leds, &offsets, &wheel, &turn);
	need(offsets.size == leds.size && wheel.size >= 4 && turn >= 0);
	const uint32_t size = wheel.size / 4;
	for (uint32_t i = 0; i < leds.size / 2; i++) {
		uint32_t step = uint16At(offsets, i) + (turn >> 8);
		uint32_t from = colorAt(the, &wheel, step % size);
		uint32_t to = colorAt(the, &wheel, (step + 1) % size);
		setColor(the, &colors, uint16At(leds, i), mixIn256(from, to, turn & 255));
	}
}

void xs_led_drawRing(xsMachine *the)
{
	Array colors, leds, distances;
	int32_t radius, color;
	take(the, "Wwwii", &colors, &leds, &distances, &radius, &color);
	need(distances.size == leds.size);
	for (uint32_t i = 0; i < leds.size / 2; i++) {
		int32_t distance = uint16At(distances, i);
		uint32_t fromRing = distance > radius ? (uint32_t)distance - radius : (uint32_t)radius - distance;
		setColor(the, &colors, uint16At(leds, i), fromRing >= 256 ? 0 : mixIn256(color, 0, fromRing));
	}
}

/** Returns the square root, rounded down, which must be below 512. It is found bit by bit, without doubles. */
static uint32_t squareRoot(uint32_t square)
{
	uint32_t root = 0;
	for (uint32_t bit = 1 << 8; bit; bit >>= 1) {
		if ((root | bit) * (root | bit) <= square)
			root |= bit;
	}
	return root;
}

void xs_led_measureDistances(xsMachine *the)
{
	Array distances, leds, across, down;
	int32_t x, y;
	take(the, "Bwbbii", &distances, &leds, &across, &down, &x, &y);
	need(distances.size == leds.size / 2 && across.size == down.size && x == (int8_t)x && y == (int8_t)y);
	for (uint32_t i = 0; i < distances.size; i++) {
		uint32_t led = uint16At(leds, i);
		need(led < across.size);
		int32_t dx = (int8_t)across.bytes[led] - x, dy = (int8_t)down.bytes[led] - y;
		distances.bytes[i] = squareRoot(dx * dx + dy * dy);
	}
}

void xs_led_addRing(xsMachine *the)
{
	Array colors, leds, distances, strengths;
	int32_t radius, color;
	take(the, "WwbWii", &colors, &leds, &distances, &strengths, &radius, &color);
	need(distances.size == leds.size / 2 && strengths.size == leds.size);
	for (uint32_t i = 0; i < distances.size; i++) {
		int32_t distance = 4 * distances.bytes[i];
		uint32_t fromRing = distance > radius ? (uint32_t)distance - radius : (uint32_t)radius - distance, strength = 256 - 2 * fromRing;
		if (fromRing >= 128 || strength <= uint16At(strengths, i))
			continue;
		strengths.bytes[2 * i] = strength;
		strengths.bytes[2 * i + 1] = strength >> 8;
		setColor(the, &colors, uint16At(leds, i), mixIn256(0, color, strength));
	}
}

void xs_led_drawTwinkles(xsMachine *the)
{
	Array colors, leds, noise, palette;
	int32_t now, chance, peak;
	take(the, "Wwbwiii", &colors, &leds, &noise, &palette, &now, &chance, &peak);
	need(noise.size == 256 && palette.size >= 4 && (uint32_t)peak <= 256);
	uint32_t up = 0x10000 / higher(peak, 1), down = 0x10000 / higher(256 - peak, 1);
	for (uint32_t i = 0; i < leds.size / 2; i++) {
		uint32_t led = uint16At(leds, i), ledTime = (uint32_t)now + noise.bytes[led & 255], step = ledTime & 255, color = 0;
		int32_t randomByte = noise.bytes[(noise.bytes[((ledTime >> 8) + (led >> 8)) & 255] + led) & 255];
		if (randomByte < chance) {
			color = colorAt(the, &palette, noise.bytes[randomByte ^ (ledTime >> 8 & 255)] % (palette.size / 4));
			color = mixIn256(0, color, (step < (uint32_t)peak ? step * up : (256 - step) * down) >> 8);
		}
		setColor(the, &colors, led, color);
	}
}

enum { AGE_FIRED = -1, AGE_OVER = -2, TOP_DIMMED = 0x5A000000 };

void xs_led_drawFlashes(xsMachine *the)
{
	Array colors, leds, fired, ages;
	int32_t passed, color;
	double duration;
	take(the, "WwwWidi", &colors, &leds, &fired, &ages, &passed, &duration, &color);
	need(passed >= 0 && duration >= 1 && duration <= INT32_MAX);
	const int32_t end = ceil(duration);
	for (uint32_t i = 0; i < leds.size / 2; i++) {
		uint32_t led = uint16At(leds, i);
		int32_t age = colorAt(the, &ages, led), own = colorAt(the, &fired, led);
		age = age == AGE_FIRED ? 0 : age >= 0 && age < end - passed ? age + passed : AGE_OVER;
		setColor(the, &ages, led, age);
		setColor(the, &colors, led, age == AGE_OVER ? 0 : mixIn256(own < 0 ? color : own, 0, (uint32_t)(256.0 * age / duration)));
	}
}

void xs_led_dimLEDs(xsMachine *the)
{
	Array colors, leds, full, left;
	int32_t amount;
	take(the, "WwWWi", &colors, &leds, &full, &left, &amount);
	for (uint32_t i = 0; i < leds.size / 2; i++) {
		uint32_t led = uint16At(leds, i), color = colorAt(the, &colors, led);
		if (color != colorAt(the, &left, led))
			setColor(the, &full, led, color);
		color = mixIn256(0, colorAt(the, &full, led), amount) | TOP_DIMMED;
		setColor(the, &left, led, color);
		setColor(the, &colors, led, color);
	}
}

void xs_led_unmixLEDs(xsMachine *the)
{
	Array colors, leds, own, shown;
	take(the, "Wwww", &colors, &leds, &own, &shown);
	for (uint32_t i = 0; i < leds.size / 2; i++) {
		uint32_t led = uint16At(leds, i);
		if (colorAt(the, &colors, led) == colorAt(the, &shown, led))
			setColor(the, &colors, led, colorAt(the, &own, led));
	}
}

void xs_led_drawColumns(xsMachine *the)
{
	Array colors, cells, columns;
	int32_t color;
	take(the, "Wwbi", &colors, &cells, &columns, &color);
	for (uint32_t x = 0; x < columns.size; x++) {
		for (uint32_t bits = columns.bytes[x], cell = x; bits; bits >>= 1, cell += columns.size) {
			int32_t led = bits & 1 ? ledIn(the, &cells, cell) : -1;
			if (led >= 0)
				setColor(the, &colors, led, color);
		}
	}
}

static uint32_t eased(uint32_t place)
{
	uint32_t step = place & 255;
	return step * step * (768 - 2 * step) >> 16;
}

void xs_led_drawClouds(xsMachine *the)
{
	Array colors, leds, us, vs, ws, shuffled, palette;
	int32_t u, v, w;
	take(the, "Wwwwwbwiii", &colors, &leds, &us, &vs, &ws, &shuffled, &palette, &u, &v, &w);
	need(us.size == leds.size && vs.size == leds.size && ws.size == leds.size && shuffled.size == 256 && palette.size == 4 * 256);
	const uint8_t *random = shuffled.bytes;
	for (uint32_t i = 0; i < leds.size / 2; i++) {
		uint32_t x = uint16At(us, i) + u;
		uint32_t y = uint16At(vs, i) + v;
		uint32_t z = uint16At(ws, i) + w;
		uint32_t across = eased(x);
		uint32_t down = eased(y);
		uint32_t later = eased(z);

		uint32_t sum = 0;
		for (uint32_t plane = 0; plane < 2; plane++) {
			uint32_t row = random[((z >> 8) + plane) & 255] + (y >> 8);
			uint32_t upper = random[row & 255] + (x >> 8);
			uint32_t under = random[(row + 1) & 255] + (x >> 8);
			uint32_t top = random[upper & 255] * (256 - across) + random[(upper + 1) & 255] * across;
			uint32_t bottom = random[under & 255] * (256 - across) + random[(under + 1) & 255] * across;
			sum += ((top * (256 - down) + bottom * down) >> 8) * (plane ? later : 256 - later);
		}
		int32_t index = (int32_t)(3 * sum >> 17) - 64;
		index = clamp(index, 255);
		setColor(the, &colors, uint16At(leds, i), uint32At(palette, index));
	}
}

// Layers/loops.ts

void xs_led_layOver(xsMachine *the)
{
	Array below, above;
	int32_t solid, amount;
	take(the, "Wwii", &below, &above, &solid, &amount);
	for (uint32_t i = 0; i < below.size / 4; i++) {
		uint32_t color = colorAt(the, &above, i) & 0xFFFFFF;
		if (!color)
			continue;
		uint32_t cover = solid ? 255 : higher(color >> 16, higher(color >> 8 & 255, color & 255));
		if (cover < 255)
			color += mixIn256(colorAt(the, &below, i), 0, cover + (cover >> 7));
		setColor(the, &below, i, amount == 256 ? color : mixIn256(colorAt(the, &below, i), color, amount));
	}
}
