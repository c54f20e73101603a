import { palette } from "embedded:peripheral/LED/color";
import { noise } from "embedded:peripheral/LED/effects";
import { grid, strip } from "embedded:peripheral/LED/layouts";
import * as assert from "uvu/assert";
import { group, range, refuses } from "./rig.js";
import { stage } from "./stages.js";

const ROW = strip({ length: 18, order: "W" });
const GREY = [0, 255];

const stepsBetween = (one, other) => one.map((duty, i) => Math.abs(duty - other[i]));
const mean = values => values.reduce((sum, value) => sum + value) / values.length;

function framesOf(settings, times, layout = ROW) {
	const { pixels, at } = stage(layout);
	const effect = noise(pixels, { palette: GREY, ...settings });
	return times.map(time => at(effect, time));
}

group("noise", test => {
	test("it never jumps, also where its lattice comes round or after weeks", () => {
		for (const start of [0, 256 * 4000 - 500, 512 * 4000 - 500, 2 ** 32 - 500]) {
			const frames = framesOf(
				{},
				range(64).map(frame => start + 16 * frame),
			);
			const largest = Math.max(...frames.slice(1).map((frame, i) => Math.max(...stepsBetween(frame, frames[i]))));
			assert.ok(largest >= 1 && largest <= 8, `${largest} from ${start} on`);
		}
	});

	test("the picture changes wholly in about a period, and reaches both ends of the palette", () => {
		const frames = framesOf(
			{ period: 1000 },
			range(200).map(frame => 500 * frame),
		);
		const changeOver = halves => mean(frames.slice(halves).flatMap((frame, i) => stepsBetween(frame, frames[i])));
		assert.ok(
			changeOver(2) > 0.85 * changeOver(20) && changeOver(1) < 0.85 * changeOver(20),
			`${[1, 2, 20].map(changeOver)}`,
		);
		assert.ok([0, 255].every(end => frames.some(frame => frame.includes(end))));
		assert.equal(...framesOf({ period: Infinity }, [0, 99_999]));
	});

	test("size is a cloud's width in any unit, also down a single column", () => {
		const times = range(40).map(frame => 4000 * frame);
		const roughness = frames => mean(frames.flatMap(frame => stepsBetween(frame.slice(1), frame)));
		const [small, large] = [0.15, 0.6].map(size => roughness(framesOf({ size }, times)));
		assert.ok(small > 3 * large && small < 5 * large, `${small} and ${large}`);
		assert.equal(
			framesOf(
				{},
				times,
				ROW.map(led => ({ ...led, x: 16 * led.x })),
			),
			framesOf({}, times),
		);
		const column = roughness(framesOf({ size: 0.6 }, times, grid({ width: 1, height: 18, order: "W", stride: 1 })));
		assert.ok(column > 0.7 * large && column < 1.4 * large, `${column} and ${large}`);
	});

	test("a table from palette() gives what its stops do, and a wrong setting is named", () => {
		assert.equal(framesOf({ palette: palette(GREY) }, [777]), framesOf({}, [777]));
		for (const settings of [{ size: 0 }, { period: "1" }, { palette: ["red"] }])
			refuses(() => framesOf(settings, []), Object.keys(settings)[0]);
	});
});
