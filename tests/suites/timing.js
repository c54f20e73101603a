// Effects in time: one after another, repeated, cut short and crossfaded.

import Animation from "embedded:peripheral/LED/Animation";
import { blink, crossfade, during, fade, repeat, sequence, walk } from "embedded:peripheral/LED/effects";
import Layers from "embedded:peripheral/LED/Layers";
import { grid } from "embedded:peripheral/LED/layouts";
import { text } from "embedded:peripheral/LED/text";
import * as assert from "uvu/assert";
import { blues } from "./frames.js";
import { group, range, refuses } from "./rig.js";
import { stage } from "./stages.js";

group("effects in time", test => {
	test("fade on, hold, fade off, three times", () => {
		const { pixels, at } = stage();
		const once = [0, 100, 200, 200, 200, 100];
		const effect = repeat(
			sequence(
				fade(pixels, { color: 200, duration: 100 }),
				during(100, () => {}),
				fade(pixels, { duration: 100 }),
			),
			3,
		);
		range(2).forEach(() => {
			assert.equal(
				blues(
					at,
					effect,
					range(18).map(i => 50 * i),
				),
				[...once, ...once, ...once],
			);
			assert.equal([effect(899), effect(900), effect(950)], [false, true, true]);
		});
	});

	test("a part starts at time 0 in the frame in which the one before ended, whenever the whole began", () => {
		const calls = [];
		const part = name => time => calls.push(`${name}${time}`) && time >= 20;
		const effect = sequence(part("a"), during(25, part("b")), part("c"));
		assert.equal([1000, 1016, 1032, 1056, 1060, 1090].map(effect), [false, false, false, false, false, true]);
		assert.equal(calls, ["a0", "a16", "a32", "b0", "b24", "c0", "c33"]);
	});

	test("during stops a blink before its next flash, and lets a fade or a walk that just fits arrive", () => {
		for (const step of [16, 20, 250]) {
			const { pixels, at } = stage();
			const times = range(Math.ceil(3000 / step) + 1).map(i => step * i);
			const lit = blues(at, during(3000, blink(pixels)), times);
			assert.equal(
				{ flashes: lit.filter((blue, i) => blue > (lit[i - 1] ?? 0)).length, lastBlue: lit.at(-1) },
				{ flashes: 3, lastBlue: 0 },
			);
			assert.is(blues(at, during(3000, fade(pixels, { color: 255, duration: 3000 })), times).at(-1), 255);
			assert.is(blues(at, during(2700, walk(pixels, { step: 150 })), times, 5).at(-1), 0);
		}
	});

	test("during stops our effects short inside any others, and lets an app's own arrive", () => {
		const blinking = on => blink(on, { period: 300 });
		const walking = on => walk(on, { leds: [0] });
		const layered = (pixels, make, layers = new Layers({ pixels })) => layers.combine(make(layers.add()), () => {});
		for (const [name, lastBlue, make] of [
			[
				"an own blink, which begins its next round",
				255,
				pixels => time => pixels.fill(time % 300 < 150 ? 255 : 0),
			],
			["the manual's own blink", 0, pixels => time => pixels.fill(time < 900 && time % 300 < 150 ? 255 : 0)],
			["an own effect that ends there", 90, pixels => time => pixels.fill(time / 10) ?? time >= 900],
			[
				"a last step that takes no time",
				7,
				pixels => sequence(fade(pixels, { color: 255, duration: 900 }), () => pixels.fill(7) ?? true),
			],
			["a walk that just fits", 0, pixels => sequence(() => true, walking(pixels))],
			["a walk on a layer", 0, pixels => layered(pixels, walking)],
			["a blink on a layer", 0, pixels => layered(pixels, blinking)],
			[
				"a blink in a sequence",
				0,
				pixels =>
					sequence(
						during(300, () => {}),
						blinking(pixels),
					),
			],
			[
				"a blink that is next in a sequence",
				0,
				pixels => sequence(during(900, blinking(pixels)), blinking(pixels)),
			],
			["a blink in a crossfade", 0, pixels => crossfade(pixels, blinking(pixels), { duration: 100 })],
			["a blink in a longer during", 0, pixels => during(5000, blinking(pixels))],
			[
				"a blink made of steps",
				0,
				pixels =>
					repeat(
						sequence(
							() => pixels.fill(255) ?? true,
							during(150, () => {}),
							during(150, () => pixels.fill(0)),
						),
					),
			],
			[
				"a wrapped sequence",
				2,
				(
						pixels,
						inner = sequence(
							during(100, () => pixels.fill(1)),
							() => pixels.fill(2),
						),
					) =>
					time =>
						inner(time),
			],
		]) {
			const { pixels, at } = stage();
			assert.is(blues(at, during(900, make(pixels)), [0, 400, 890, 906]).at(-1), lastBlue, name);
		}
	});

	test("under during, an app's own effect is called once a frame, and last with exactly its ms", () => {
		const { pixels } = stage();
		const layers = new Layers({ pixels });
		const wrappers = [
			own => own,
			own => sequence(own),
			own => during(2000, own),
			own => crossfade(pixels, own),
			own => layers.combine(blink(layers.add()), own),
			repeat,
		];
		for (const wrap of wrappers) {
			const calls = [];
			const effect = during(
				1000,
				wrap((...args) => calls.push(args)),
			);
			[0, 500, 992, 1008, 1024].forEach(time => effect(time));
			assert.equal(calls, [[0], [500], [992], [1000]]);
		}
	});

	test("a frozen effect, as preloading leaves it, ends and keeps time", () => {
		const { pixels } = stage(grid({ width: 3, height: 5, order: "W", stride: 3 }));
		const hold = () => {};
		for (const [name, length, part] of [
			["sequence", 100, sequence(during(30, hold), during(70, hold))],
			["crossfade", 100, crossfade(pixels, () => true, { duration: 100 })],
			["combine", 100, new Layers({ pixels }).combine(during(100, hold))],
			["text", 100, text(pixels, { string: "!", once: true, step: 25 })],
		]) {
			const effect = Object.freeze(repeat(Object.freeze(part), 8));
			assert.is(16 * range(100).findIndex(frame => effect(16 * frame)), 8 * length, name);
		}
	});

	test("one that has had only its frame at time 0 starts afresh too", () => {
		const { sim, pixels } = stage();
		const animation = new Animation({ pixels });
		const hold = () => {};
		let steps = 0;
		const step = () => ++steps > 0;
		const nested = repeat(during(1000, sequence(during(995, hold), sequence(step, hold))), 10);
		range(626).forEach(i => nested(16 * i));
		assert.is(steps, 10);
		const effect = new Layers({ pixels }).combine(crossfade(pixels, sequence(step, hold)));
		range(2).forEach(() => {
			animation.start(effect);
			sim.advance(1);
		});
		assert.is(steps, 12);
	});

	test("a part of known length hands its overshoot on, through any nesting", () => {
		const { pixels } = stage();
		const layers = new Layers({ pixels });
		const layer = layers.add();
		const firsts = new Set();
		let before = Infinity;
		const idle = () => {};
		const noted = time => {
			if (time < before - 1) firsts.add(time);
			before = time;
		};
		for (const [name, effect] of Object.entries({
			during: repeat(during(100, noted), 100),
			fade: repeat(fade(pixels, { duration: 100 }), 100),
			walk: repeat(walk(pixels, { step: 25, leds: [0] }), (100 / 0.75) | 0),
			nested: repeat(
				repeat(
					sequence(() => true, during(30, idle), sequence(fade(pixels, { duration: 70 }))),
					4,
				),
				25,
			),
			crossfade: repeat(
				crossfade(pixels, () => true, { duration: 100 }),
				100,
			),
			layers: repeat(layers.combine(during(100, idle), fade(layer, { duration: 50 })), 100),
			"shorter than a frame": repeat(sequence(during(2, idle), during(3, idle)), 2000),
		})) {
			const end = 16 * range(800).findIndex(i => effect(16 * i));
			assert.equal([name, end], [name, name === "walk" ? 9984 : 10_000]);
		}
		assert.equal([...firsts], [0]);
	});

	test("at a speed of 0, a step that has ended does not run again", () => {
		for (const wrap of [
			(step, rest) => sequence(step, rest),
			(step, rest) => sequence(sequence(step), rest),
			step => during(100, step),
			step => during(100, sequence(step)),
			(step, rest, pixels) => crossfade(pixels, sequence(step)),
			(step, rest, pixels) => new Layers({ pixels }).combine(sequence(step), rest),
		]) {
			const { sim, pixels } = stage();
			const animation = new Animation({ pixels });
			let steps = 0;
			animation.speed = 0;
			animation.start(
				wrap(
					() => ++steps > 0,
					() => {},
					pixels,
				),
			);
			sim.advance(100);
			assert.is(steps, 1);
			assert.is(animation.running, true);
		}
	});

	test("one that ended at once runs again when it is started again", () => {
		let steps = 0;
		const effect = repeat(
			sequence(() => ++steps > 0),
			2,
		);
		assert.equal({ ended: effect(0), endedAgain: effect(0), steps }, { ended: true, endedAgain: true, steps: 4 });
	});

	test("parts that take no time do not hold up a frame", () => {
		let calls = 0;
		const instant = () => ++calls > 0;
		assert.equal(
			{
				emptySequence: sequence()(0),
				noRepeats: repeat(instant, 0)(0),
				threeRepeats: repeat(instant, 3)(0),
				noDuration: during(0, instant)(0),
				endlessRepeat: repeat(instant)(0),
				calls,
			},
			{
				emptySequence: true,
				noRepeats: true,
				threeRepeats: true,
				noDuration: true,
				endlessRepeat: false,
				calls: 5,
			},
		);
	});

	test("crossfade goes from what is drawn to the running effect, and then is that effect", () => {
		const { pixels, at } = stage();
		const effect = crossfade(pixels, blink(pixels, { color: 40, period: 200 }), { duration: 400 });
		pixels.fill(200);
		assert.equal(blues(at, effect, [0, 100, 200, 300, 400, 500]), [200, 150, 120, 50, 40, 0]);
		assert.is(effect(600), false);
	});

	test("under a crossfade an effect keeps its own picture, others may draw, and the end waits for both", () => {
		const { pixels, at } = stage();
		const effect = crossfade(pixels, () => pixels.setPixel(0, 100) ?? true, { duration: 400 });
		pixels.fill(200);
		assert.equal(blues(at, effect, [0, 100, 200]), [200, 175, 150]);
		pixels.setPixel(1, 8);
		assert.equal(
			{ endedAt399: effect(399), endedAt400: effect(400), duties: at(effect, 416).slice(0, 9) },
			{ endedAt399: false, endedAt400: true, duties: [0, 0, 100, 0, 0, 8, 0, 0, 200] },
		);
	});

	test("refuses what is no effect, count or time", () => {
		const { pixels } = stage();
		const layers = new Layers({ pixels });
		const layer = layers.add();
		const effect = blink(pixels);
		layer.fill(7);
		refuses(() => sequence(effect, 5), /effects\[1\] must be an effect/);
		refuses(() => repeat(effect, 1.5), /count/);
		refuses(() => during(effect, 100), /ms must be a number/);
		refuses(() => crossfade(pixels, { duration: 5 }), /effect must be an effect/);
		refuses(() => layers.play(layer), /effect must be/);
		assert.is(layer.getPixel(0), 7);
	});
});
