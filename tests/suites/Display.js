import Display from "embedded:peripheral/LED/Display";
import { grid } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import * as assert from "uvu/assert";
import { Timer } from "xs-led-drivers/simulator";
import { duties, group, NullI2C, open, refuses, sn3218, throws } from "./rig.js";

group("Display", test => {
	const SIX = Uint8Array.of(1, 2, 3, 4, 5, 6);

	/** Three LEDs wide and two high, on channels from 0. */
	function screen(settings, layout = grid({ width: 3, height: 2, order: "W", stride: 3 })) {
		const { sim, chip, leds } = open(sn3218);
		const pixels = new Pixels({ drivers: [leds], layout });
		const display = new Display({ pixels });
		pixels.configure({ gamma: 1 });
		display.configure({ format: 5, ...settings });
		const draw = (...args) => {
			display.begin();
			display.send(...args);
			display.end();
		};
		return { sim, pixels, display, draw, shown: () => duties(chip, 6).join(" ") };
	}

	test("formats 5, 7, 8 and 9", () => {
		for (const [format, bytes, expected] of [
			[5, [7, 200], "7 7 7 200 200 200"],
			[7, [0x1f, 0xf8, 0x10, 0x04], "255 0 255 0 130 132"],
			[9, [1, 2, 3, 4, 5, 6], "1 2 3 4 5 6"],
			[8, [0xf8, 0x1f, 0x04, 0x10], "255 0 255 0 130 132"],
		]) {
			const { display, draw, shown } = screen({ format }, [
				{ channels: [0, 1, 2], x: 0, y: 0 },
				{ channels: [3, 4, 5], x: 1, y: 0 },
			]);
			draw(Uint8Array.from(bytes).buffer);
			assert.equal(
				{ shown: shown(), format: display.pixelFormat, bytes: display.pixelsToBytes(2) },
				{ shown: expected, format, bytes: bytes.length },
			);
		}
	});

	test("rotation is clockwise, and a flip mirrors the picture before it", () => {
		for (const [rotation, flip, expected] of [
			[0, "", "1 2 3 4 5 6"],
			[90, "", "5 3 1 6 4 2"],
			[180, "", "6 5 4 3 2 1"],
			[270, "", "2 4 6 1 3 5"],
			[0, "h", "3 2 1 6 5 4"],
			[0, "v", "4 5 6 1 2 3"],
			[0, "hv", "6 5 4 3 2 1"],
			[90, "h", "6 4 2 5 3 1"],
			[270, "v", "6 4 2 5 3 1"],
		]) {
			const { display, draw, shown } = screen({ rotation, flip });
			draw(SIX);
			assert.equal([shown(), display.width, display.height], [expected, ...(rotation % 180 ? [2, 3] : [3, 2])]);
			assert.equal(display.configuration, { format: 5, rotation, flip, brightness: 1 });
		}
	});

	test("the constructor takes the settings", () => {
		const { pixels } = screen();
		const settings = { format: 9, rotation: 90, flip: "h", brightness: 0.5 };
		assert.equal(new Display({ pixels, ...settings }).configuration, settings);
		refuses(() => new Display({ pixels, rotation: 45 }), /rotation/);
	});

	test("areas with continue show together at end()", () => {
		const { display, shown } = screen();
		display.begin({ x: 1, width: 1 });
		display.send(SIX.subarray(2, 3));
		display.send(new DataView(SIX.buffer, 5));
		display.begin({ x: 2, y: 1, width: 1, height: 1, continue: true });
		display.send(SIX, 0, 1);
		display.continue();
		display.begin({ width: 0 });
		display.continue();
		display.begin(0, 0, 1, 1);
		display.send(SIX.buffer, 1, 1);
		assert.is(shown(), "0 0 0 0 0 0");
		display.end();
		assert.is(shown(), "2 3 0 0 6 1");
	});

	test("pixels may be sent in any pieces, and an area paints just its own LEDs", () => {
		for (let cut = 0; cut <= 6; cut++) {
			const { display, shown } = screen({ rotation: 90 });
			display.begin();
			display.send(SIX, 0, cut);
			display.send(SIX, cut);
			display.end();
			assert.is(shown(), "5 3 1 6 4 2");
		}
		const { sim, display, draw, shown } = screen();
		draw(SIX);
		for (const [x, y] of [
			[2, 1],
			[0, 0],
		]) {
			display.begin({ x, y, width: 1, height: 1 });
			display.send(Uint8Array.of(9));
			display.end();
		}
		assert.equal({ shown: shown(), timerWaits: sim.advance(1) }, { shown: "9 2 3 4 5 9", timerWaits: false });
	});

	test("onError hears of a bus error after end() has returned, and the next frame heals", () => {
		const { sim, pixels, shown } = screen();
		const heard = [];
		const display = new Display({
			pixels,
			format: 5,
			onError(error) {
				heard.push(this === display && error.message);
			},
		});
		const fail = () => {
			sim.fail();
			display.begin();
			display.send(SIX.map(level => level + heard.length));
			display.end();
		};
		for (const count of [0, 1]) {
			fail();
			assert.is(heard.length, count);
			sim.advance(1);
			assert.match(heard[count], "write failed");
		}
		display.begin({ width: 0 });
		display.end();
		assert.is(shown(), "2 3 4 5 6 7");
		fail();
		display.close();
		assert.equal({ timerWaits: sim.advance(10), errors: heard.length }, { timerWaits: false, errors: 2 });
		refuses(() => new Display({ pixels, onError: 1 }), /onError/);
	});

	test("without onError, end() throws and the frame is over", () => {
		const { sim, draw, shown } = screen();
		sim.fail();
		throws(() => draw(SIX), /write failed/);
		draw(SIX);
		assert.is(shown(), "1 2 3 4 5 6");
	});

	test("after a frame that never ended, Poco's form starts afresh, and ECMA-419's throws once", () => {
		const { display, shown } = screen();
		display.begin(0, 0, 3, 1);
		display.send(SIX, 5, 1);
		display.begin(0, 1, 3, 1);
		display.send(SIX, 0, 3);
		display.end();
		assert.is(shown(), "6 0 0 1 2 3");
		for (const area of [undefined, { continue: false }]) {
			display.begin({ x: 1 });
			throws(() => display.begin(area), /end\(\) first/);
			display.begin(area);
			display.send(SIX);
			display.end();
			assert.is(shown(), "1 2 3 4 5 6");
		}
	});

	test("what Poco draws beside the display is an empty area", () => {
		const { display, draw, shown } = screen();
		draw(SIX);
		for (const args of [
			[20, 0, 65519, 2],
			[0, 9, 3, 65529],
			[0, 0, 65532, 2],
			[{ x: 20, y: 0, width: 65519, height: 2 }],
		]) {
			display.begin(...args);
			refuses(() => display.send(SIX), /room for 0 bytes/);
			display.end();
		}
		assert.is(shown(), "1 2 3 4 5 6");
		throws(() => display.begin(20, 0, 4, 2), /x must be/, RangeError);
	});

	test("setting rotation configures it, and Poco's buffer holds two rows either way", () => {
		const { display, draw, shown } = screen();
		assert.is(display.pixels(), 6);
		display.rotation = 90;
		draw(SIX);
		assert.equal(
			{
				shown: shown(),
				rotation: display.rotation,
				configuredRotation: display.configuration.rotation,
				width: display.width,
			},
			{ shown: "5 3 1 6 4 2", rotation: 90, configuredRotation: 90, width: 2 },
		);
		assert.equal([display.pixels(), display.pixels(1), display.pixels(50)], [6, 6, 50]);
		throws(
			() => {
				display.rotation = 45;
			},
			/rotation/,
			RangeError,
		);
	});

	test("a cell without an LED is passed over, and brightness shows at once", () => {
		const { display, draw, shown } = screen({}, [
			{ channels: [0], x: 2, y: 1 },
			{ channels: [1], x: 1, y: 0 },
		]);
		draw(SIX);
		display.configure({ brightness: 0.5 });
		assert.is(shown(), "3 1 0 0 0 0");
	});

	test("adaptInvalid gives whole cells on the display", () => {
		const { display } = screen();
		assert.equal(
			[{}, { x: 1, y: 1, width: 1, height: 1 }, { x: -2, y: 0.5, width: 3.5, height: 9 }].map(area => {
				display.adaptInvalid(area);
				return [area.x, area.y, area.width, area.height];
			}),
			[
				[0, 0, 3, 2],
				[1, 1, 1, 1],
				[0, 0, 2, 2],
			],
		);
	});

	test("refuses calls out of turn, and what does not fit", () => {
		const { pixels, display, shown } = screen({ format: 7 });
		const before = display.configuration;
		throws(() => display.send(SIX), /begin\(\) first/);
		throws(() => display.end(), /begin\(\) first/);
		for (const area of [{ x: 1, width: 3 }, { y: -1 }, { height: 3 }, { x: 0.5 }])
			throws(() => display.begin(area), /must be an integer/, RangeError);
		for (const wrong of [{ format: 6 }, { rotation: 45 }, { flip: "x" }, { brightness: 2 }])
			throws(
				() => display.configure({ format: 9, rotation: 90, brightness: 0, ...wrong }),
				Object.keys(wrong)[0],
				RangeError,
			);
		assert.equal(display.configuration, before);
		display.begin({ width: 2, height: 1 });
		throws(() => display.begin(), /continue/);
		throws(() => display.configure({ rotation: 90 }), /between begin/);
		refuses(() => display.send(SIX), /room for 4 bytes, not 6/);
		refuses(() => display.send(SIX, 0, 3), /whole pixels/);
		refuses(() => display.send([1, 2]), /buffer/);
		display.end();
		assert.is(shown(), "0 0 0 0 0 0");
		display.close();
		display.close();
		throws(() => display.begin(), /closed/);
		throws(() => display.width, /closed/);
		pixels.update();
	});

	test("calls Piu back at its interval from start() to stop(), and does not catch up after a slow frame", () => {
		const { sim, display } = screen();
		const start = sim.now;
		const times = [];
		display.context = { onIdle: () => Timer.delay(times.push(sim.now - start) === 2 ? 100 : 0) };
		display.start(20);
		sim.advance(170);
		display.start(1);
		sim.advance(5);
		display.stop();
		assert.equal(
			{ timerWaits: sim.advance(100), times: times.map(Math.round) },
			{ timerWaits: false, times: [20, 40, 160, 175] },
		);
		display.start(20);
		display.close();
		assert.is(sim.advance(100), false);
	});

	test("refuses a layout that is no grid", () => {
		refuses(() => new Display({}), /pixels/);
		refuses(() => screen({}, [{ channels: [0] }]), /layout\[0\].x, as a grid cell/);
		refuses(
			() =>
				screen(
					{},
					[0, 1].map(i => ({ channels: [i], x: 0, y: 0 })),
				),
			/layout\[1\] is in the same cell as layout\[0\]/,
		);
	});

	if (globalThis.engine) {
		test("frames allocate nothing", () => {
			const leds = new sn3218.Driver({ communication: { io: NullI2C } });
			const bytes = new Uint8Array(12);
			const display = new Display({
				pixels: new Pixels({ drivers: [leds], layout: grid({ width: 3, height: 2, stride: 3 }) }),
			});
			const frame = i => {
				display.begin();
				display.send(bytes.fill(i));
				display.end();
			};
			frame(0);
			assert.equal(
				engine.allocated(() => {
					for (let i = 0; i < 200; i++) frame(i);
				}),
				{ slots: 0, bytes: 0 },
			);
		});
	}
});
