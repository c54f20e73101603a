import Animation from "embedded:peripheral/LED/Animation";
import * as effects from "embedded:peripheral/LED/effects";
import { gamma32, gamma64 } from "embedded:peripheral/LED/gamma";
import { grid, strip } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import * as assert from "uvu/assert";
import { Timer } from "xs-led-drivers/simulator";
import { board, duties, group, near, open, range, refuses, sn3193, sn3218, snledI2C, snledShared, throws } from "./rig.js";

function stage(layout = strip({ length: 6 }), gamma = 1) {
	const rig = open(sn3218), pixels = new Pixels({ drivers: [rig.leds], layout });
	pixels.configure({ gamma });
	const at = (effect, time) => {
		effect(time);
		pixels.update();
		return duties(rig.chip);
	};
	return { ...rig, pixels, at };
}

group("Animation", test => {
	test("goes by the clock, so a slow frame does not slow the effect", () => {
		const { sim, chip, pixels } = stage(), times = [], animation = new Animation({ pixels, interval: 20 });
		animation.start(time => {
			pixels.fill(time);
			Timer.delay(times.push(time) === 2 ? 70 : 0);
		});
		sim.advance(115);
		animation.stop();
		sim.advance(100);
		// The bus adds a fraction of a millisecond to each frame.
		assert.equal([times.map(time => time - time % 2), duties(chip)[2], animation.running], [[0, 20, 92, 100], times[3], false]);
	});

	test("drops the frames that it missed, and then keeps its rate without drift", () => {
		const { sim, pixels } = stage(), times = [];
		new Animation({ pixels }).start(time => {
			times.push(time);
			pixels.fill(time);
		});
		sim.advance(20);
		Timer.delay(10_000);
		sim.advance(15_990);
		assert.equal([times.length, times.slice(0, 2)], [1002, [0, 16]]);
		assert.equal(times.slice(3).filter((time, i) => time !== 10_032 + 16 * i), []);
	});

	test("leaves at least 1 ms between frames that are too slow for their interval", () => {
		const { sim, pixels } = stage(), pauses = [];
		let ended = -Infinity;
		new Animation({ pixels }).start(() => {
			pauses.push(sim.now - ended);
			Timer.delay(20);
			ended = sim.now;
		});
		sim.advance(1000);
		assert.ok(pauses.length > 40 && Math.min(...pauses) >= 1, `${pauses}`);
	});

	test("carries on after onError, and without one stops and throws", () => {
		const { sim, chip, pixels } = stage(), errors = [], effect = time => pixels.fill(1 + time);
		const animation = new Animation({ pixels, interval: 10, target: "mine", onError(error) { errors.push(`${this.target}: ${error.message}`); } });
		animation.start(effect);
		sim.fail();
		sim.advance(15);
		assert.equal([errors, duties(chip)[2]], [["mine: write failed"], 11]);
		animation.close();
		throws(() => animation.start(effect), /closed/);

		const bare = new Animation({ pixels });
		bare.start(effect);
		sim.fail();
		throws(() => sim.advance(100), /write failed/);
		assert.is(bare.running, false);
	});

	test("an effect ends once its last frame shows, and onDone may start the next", () => {
		const { sim, chip, pixels } = stage(), seen = [];
		const animation = new Animation({
			pixels,
			onDone() {
				if (seen.push(duties(chip)[2]) < 2)
					this.start(effects.fade(pixels, { color: 9, duration: 50 }));
			},
		});
		animation.start(effects.fade(pixels, { color: 200, duration: 100 }));
		assert.equal([sim.advance(1000), seen], [false, [200, 9]]);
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
		refuses(() => effects.blink(leds), /made with new Pixels\({ drivers, layout }\), not an (instance of SN3218|object)/);
		new Animation({ pixels }).start(effects.rainbow);
		refuses(() => sim.advance(0), /animation.start\(rainbow\(pixels\)\)/);
	});
});

group("effects", test => {
	test("breathe steps through the datasheets' duties, whatever the driver's gamma", () => {
		for (const [period, table] of [[1000, gamma32], [2000, gamma64], [5000, gamma64]]) {
			for (const gamma of [1, 1.8]) {
				const { pixels, at } = stage(undefined, gamma), effect = effects.breathe(pixels, { period, color: 0xFF00FF });
				const steps = [...table, ...table.slice(0, -1).reverse()];
				steps.forEach((duty, i) => {
					const [red, green] = at(effect, Math.round(i * period / (steps.length - 1)));
					near(red, duty, gamma === 1 ? 0 : 1);
					assert.is(green, 0);
				});
			}
		}
	});

	test("blink", () => {
		const { pixels, at } = stage(), effect = effects.blink(pixels, { color: 0x500000, period: 200 });
		assert.equal([0, 99, 100, 199, 200].map(time => at(effect, time)[15]), [0x50, 0x50, 0, 0, 0x50]);
	});

	test("fade goes from what is drawn at its start", () => {
		const { pixels, at } = stage(), effect = effects.fade(pixels, { color: 0x0000C8, duration: 400 });
		pixels.setPixel(0, 0x640000);
		assert.equal([0, 100, 500].map(time => at(effect, time).slice(0, 6)), [[100, 0, 0, 0, 0, 0], [75, 0, 50, 0, 0, 50], [0, 0, 200, 0, 0, 200]]);
	});

	test("rainbow goes by position, not by index", () => {
		const { pixels, at } = stage([20, 0, 10].map((x, i) => ({ channels: [3 * i, 3 * i + 1, 3 * i + 2], x, y: 7 }))), effect = effects.rainbow(pixels, { period: 300 });
		assert.equal([0, 100].map(time => at(effect, time).slice(0, 9).join()), ["0,0,255,255,0,0,0,255,0", "0,255,0,0,0,255,255,0,0"]);
	});

	test("ripple spreads from the middle, or from where it is told", () => {
		const { pixels, at } = stage(strip({ length: 9, order: "W" })), brightest = (effect, time) => range(9).filter(i => at(effect, time)[i] === 255);
		assert.equal([0, 100, 300, 500].map(time => brightest(effects.ripple(pixels, { period: 600 }), time)), [[], [4], [2, 6], [0, 8]]);
		assert.equal(brightest(effects.ripple(pixels, { period: 600, x: 0 }), 200), [2]);
	});

	test("walk lights each LED red, green and blue, and ends dark", () => {
		const { pixels, at } = stage(strip({ length: 2, order: "GRB" })), effect = effects.walk(pixels, { step: 10 });
		assert.equal(range(7).map(step => range(18).filter(i => at(effect, 10 * step)[i])), [[1], [0], [2], [4], [3], [5], []]);
		assert.equal([effect(59), effect(60)], [false, true]);
	});

	if (!globalThis.engine)
		return;

	const settings = { brightness: 1 };
	const own = pixels => time => {
		settings.brightness = time % 7 / 7;
		pixels.configure(settings);
		pixels.fill(pixels.makeHSB(time, 1000, 1000), 3, 40);
		pixels.setPixel(0, pixels.makeRGB(time, 0, 9) ^ pixels.getPixel(1));
	};
	for (const [name, make] of Object.entries({ ...effects, "an app's own drawing": own })) {
		test(`${name} allocates nothing, with or without a current limit`, () => {
			for (const currentLimit of [Infinity, 20]) {
				const sim = board(), drivers = [snledI2C, snledShared, sn3218, sn3193(0x68)].map(family => new family.Driver({ communication: family.idle() }));
				const layout = [...grid({ width: 8, height: 4 }), ...grid({ driver: 1, width: 8, height: 2, order: "W" }), ...strip({ driver: 2, length: 6 }), ...strip({ driver: 3, length: 1 })];
				const pixels = new Pixels({ drivers, layout });
				pixels.configure({ currentLimit });
				pixels.fill(0xFF8040);
				let frames = 0;
				const effect = make(pixels, { duration: 5000 });
				new Animation({ pixels }).start(time => {
					frames++;
					effect(time);
				});
				assert.equal([engine.allocated(() => sim.advance(1590)), frames], [{ slots: 0, bytes: 0 }, 100]);
			}
		});
	}
});
