import Animation from "embedded:peripheral/LED/Animation";
import * as effects from "embedded:peripheral/LED/effects";
import * as assert from "uvu/assert";
import { Timer } from "xs-led-drivers/simulator";
import { duties, group, near, refuses, throws } from "./rig.js";
import { stage } from "./stages.js";

group("Animation", test => {
	test("goes by the clock, so a slow frame does not slow the effect", () => {
		const { sim, chip, pixels } = stage();
		const times = [];
		const animation = new Animation({ pixels, interval: 20 });
		animation.start(time => {
			pixels.fill(time);
			Timer.delay(times.push(time) === 2 ? 70 : 0);
		});
		sim.advance(115);
		animation.stop();
		sim.advance(100);
		// The bus adds a fraction of a millisecond to each frame.
		assert.equal(
			{
				times: times.map(time => time - (time % 2)),
				blue: duties(chip)[2],
				time: animation.time,
				running: animation.running,
			},
			{ times: [0, 20, 92, 100], blue: times[3], time: times[3], running: false },
		);
	});

	test("drops the frames that it missed, and then keeps its rate without drift", () => {
		const { sim, pixels } = stage();
		const times = [];
		new Animation({ pixels }).start(time => {
			times.push(time);
			pixels.fill(time);
		});
		sim.advance(20);
		Timer.delay(10_000);
		sim.advance(15_990);
		assert.equal({ frames: times.length, firstTimes: times.slice(0, 2) }, { frames: 1002, firstTimes: [0, 16] });
		assert.equal(
			times.slice(3).filter((time, i) => time !== 10_032 + 16 * i),
			[],
		);
	});

	test("leaves at least 1 ms between frames that are too slow for their interval", () => {
		const { sim, pixels } = stage();
		const pauses = [];
		let ended = -Infinity;
		new Animation({ pixels }).start(() => {
			pauses.push(sim.now - ended);
			Timer.delay(20);
			ended = sim.now;
		});
		sim.advance(1000);
		assert.ok(pauses.length > 40 && Math.min(...pauses) >= 1, `${pauses}`);
	});

	test("gives Timer.schedule equal intervals, since others crash the SDK's Linux simulator", () => {
		const { sim, pixels } = stage();
		const { schedule } = Timer;
		const differences = [];
		Timer.schedule = (timer, first, repeat) => {
			differences.push(repeat - first);
			schedule(timer, first, repeat);
		};
		try {
			new Animation({ pixels }).start(time => Timer.delay(time < 40 ? 3 : 20));
			sim.advance(90);
		} finally {
			Timer.schedule = schedule;
		}
		assert.equal(differences, [0, 0, 0, 0, 0]);
	});

	test("carries on after onError, and without one stops and throws", () => {
		const { sim, chip, pixels } = stage();
		const errors = [];
		const effect = time => pixels.fill(1 + time);
		const animation = new Animation({
			pixels,
			interval: 10,
			target: "mine",
			onError(error) {
				errors.push(`${this.target}: ${error.message}`);
			},
		});
		animation.start(effect);
		sim.fail();
		sim.advance(15);
		assert.equal({ errors, blue: duties(chip)[2] }, { errors: ["mine: write failed"], blue: 11 });
		animation.close();
		throws(() => animation.start(effect), /closed/);

		const bare = new Animation({ pixels });
		bare.start(effect);
		sim.fail();
		throws(() => sim.advance(100), /write failed/);
		assert.is(bare.running, false);
	});

	test("an effect ends once its last frame shows, and onDone may start the next", () => {
		const { sim, chip, pixels } = stage();
		const seen = [];
		const animation = new Animation({
			pixels,
			onDone() {
				if (seen.push(duties(chip)[2]) < 2) this.start(effects.fade(pixels, { color: 9, duration: 50 }));
			},
		});
		animation.start(effects.fade(pixels, { color: 200, duration: 100 }));
		assert.equal(
			{ timerWaits: sim.advance(1000), bluesAtDone: seen },
			{ timerWaits: false, bluesAtDone: [200, 9] },
		);
	});

	test("refuses wrong options", () => {
		const { sim, leds, pixels } = stage();
		refuses(() => new Animation(), /pixels/);
		refuses(() => new Animation({ pixels, interval: 0 }), /interval/);
		refuses(() => new Animation({ pixels, onError: true }), /onError/);
		refuses(() => new Animation({ pixels }).start("rainbow"), /effect/);
		refuses(() => effects.blink(pixels, { period: 0 }), /period/);
		refuses(() => effects.fade(pixels, { color: "red" }), /color/);
		refuses(() => effects.rainbow({ period: 5 }), /pixels must be a Pixels, .* not an object {period}/);
		refuses(
			() => effects.blink(leds),
			/made with new Pixels\({ drivers, layout }\), not an (instance of SN3218|object)/,
		);
		new Animation({ pixels }).start(effects.rainbow);
		refuses(() => sim.advance(0), /animation.start\(rainbow\(pixels\)\)/);
	});

	test("a change of speed makes no jump, 0 pauses, and 0.01 still moves", () => {
		const { sim, chip, pixels } = stage();
		const animation = new Animation({ pixels, interval: 100 });
		let frames = 0;
		animation.start(time => pixels.fill(time / 10) ?? frames++);
		const timeAfter = (ms, speed) => {
			sim.advance(ms);
			animation.speed = speed;
			return animation.time;
		};
		near(timeAfter(250, 2), 200, 1);
		near(timeAfter(100, 0), 350, 2);
		near(timeAfter(1000, 0.01), 450, 2);
		near(timeAfter(1000, 1), 459.5, 2);
		assert.equal({ frames, blue: duties(chip)[2], speed: animation.speed }, { frames: 24, blue: 45, speed: 1 });
		[-1, NaN, "2", Infinity].forEach(speed => refuses(() => (animation.speed = speed), /speed/));
	});
});
