import { grid, strip } from "embedded:peripheral/LED/layouts";
import Pixels from "embedded:peripheral/LED/Pixels";
import * as assert from "uvu/assert";
import { showing, white } from "./frames.js";
import {
	board,
	cost,
	duties,
	group,
	near,
	peak,
	range,
	SDB,
	seeded,
	sn3193,
	sn3218,
	snledI2C,
	snledSPI,
	throws,
	wire,
} from "./rig.js";
import { attempt, mixed, single, snledAt, together } from "./stages.js";

const twoMatrices = settings =>
	together([snledAt(0x74), snledAt(0x75)], driver => grid({ driver, width: 16, height: 4 }), settings);

/**
 * Runs `work` with a brown-out after so many bytes. Returns the most mA after any byte, and whether it got that far.
 */
function brownOut({ sim, chips, total }, byte, work) {
	let bytes = 0;
	const most = peak(
		sim,
		() => {
			if (bytes++ === byte) chips[0].powerLoss();
			return total();
		},
		work,
	);
	return { most, struck: bytes > byte };
}

group("the current limit", test => {
	test("a frame that needs no dimming goes out in one step, though it takes over half of the limit", () => {
		const { sim, chip, pixels } = single(grid({ width: 16, height: 4 }), snledI2C);
		pixels.configure({ currentLimit: 300 });
		pixels.fill(0xffff80);
		pixels.update();
		pixels.fill(0xc0f0ff);
		let sent;
		assert.ok(
			peak(
				sim,
				() => chip.totalCurrent,
				() => (sent = cost(sim, () => pixels.update())),
			) <= 300,
		);
		assert.ok(chip.totalCurrent > 150);
		assert.equal(sent, [1, 194]);
	});

	test("a frame over the limit is dimmed evenly to just under it, and the next is not", () => {
		const { sim, chips, pixels, total } = mixed();
		pixels.fill(0xffffff);
		for (const currentLimit of [500, 100, 3, 0]) {
			pixels.configure({ currentLimit });
			pixels.update();
			assert.ok(total() <= currentLimit && total() > currentLimit * 0.98 - 3, `${total()} of ${currentLimit}`);
			assert.is(new Set(chips.flatMap(chip => duties(chip, 3))).size, 1);
			assert.equal(
				cost(sim, () => pixels.update()),
				[0, 0],
			);
		}
		pixels.configure({ currentLimit: Infinity });
		pixels.update();
		assert.is(chips[2].light(0), 1);
		pixels.configure({ currentLimit: 100 });
		pixels.update();
		pixels.fill(0, 1);
		pixels.update();
		assert.equal(
			{ light: chips[0].light(0), brightness: pixels.configuration.brightness },
			{ light: 1, brightness: 1 },
		);
	});

	test("the current never exceeds the limit, after any byte on the bus", () => {
		const { sim, drivers, pixels, total } = mixed();
		const random = seeded(5);
		pixels.configure({ currentLimit: 120 });
		const most = peak(sim, total, () =>
			range(40).forEach(frame => {
				pixels.fill(0);
				range(1 + random(3)).forEach(() =>
					pixels.fill(random(0x1000000) | 0x808080, random(23), 1 + random(12)),
				);
				range(6).forEach(() => drivers[2].setEnabled(random(48), !random(2)));
				if (frame % 8 > 5) pixels.configure({ power: frame % 8 === 6 ? "standby" : "on" });
				else pixels.update();
				if (frame % 8 !== 6)
					near(
						total(),
						drivers.reduce((sum, driver) => sum + driver.estimateCurrent(), 0),
					);
			}),
		);
		assert.ok(most > 115 && most <= 120, `${most} mA`);
	});

	test("when one driver fails, the others are updated, within the limit", () => {
		for (const currentLimit of [Infinity, 100]) {
			const { chips, pixels, total } = mixed();
			pixels.configure({ currentLimit });
			pixels.setPixel(0, 0xffffff);
			pixels.update();
			chips[0].connected = false;
			pixels.fill(0xffffff);
			pixels.fill(0, 0, 6);
			throws(() => pixels.update(), /write failed/);
			assert.ok(chips[2].light(0) > 0 && total() <= currentLimit);
			chips[0].connected = true;
			pixels.update();
			assert.is(chips[0].totalCurrent, 0);
		}
	});

	test("the limit holds through random bus faults, dead chips and power changes", () => {
		for (const seed of range(12)) {
			const { sim, chips, pixels, total } = mixed();
			const random = seeded(seed);
			pixels.setPixel(0, 0xffffff);
			pixels.update();
			pixels.configure({ currentLimit: 100 });
			const most = peak(sim, total, () =>
				range(20).forEach(() => {
					chips[0].connected = random(4) > 0;
					if (!random(3)) sim.fail({ after: random(6), byte: random(20) });
					pixels.fill(0);
					range(2).forEach(() => pixels.fill(0xffffff, random(23), 1 + random(3)));
					try {
						if (random(4)) pixels.update();
						else pixels.configure({ power: random(3) ? "on" : "standby" });
					} catch (error) {
						assert.match(error.message, /failed/);
					}
				}),
			);
			assert.ok(most > 60 && most <= 100, `${most} mA with seed ${seed}`);
		}
	});

	test("under a limit, a lone SN3218 still shows a frame all at once", () => {
		const { sim, chip, pixels } = single(strip({ length: 18, order: "W" }));
		pixels.configure({ currentLimit: 100 });
		pixels.fill(0xffffff, 9);
		pixels.update();
		pixels.fill(0xffffff);
		pixels.fill(0, 9);
		assert.is(
			peak(
				sim,
				() => +!chip.totalCurrent,
				() => pixels.update(),
			),
			0,
		);
	});

	test("beside an unplugged chip, a healthy one steadily gets the limit less what the other may show", () => {
		const { sim, chips, pixels } = twoMatrices({ currentLimit: 100 });
		pixels.fill(0xffffff);
		pixels.update();
		chips[0].connected = false;
		pixels.fill(0xfffffe);
		pixels.setPixel(0, 0);
		range(4).forEach(() => {
			const dip = peak(
				sim,
				() => 50 - chips[1].totalCurrent,
				() => throws(() => pixels.update(), /failed/),
			);
			assert.ok(dip < 1.2, `${dip} mA below 50`); // one step of duty
			near(chips[1].totalCurrent, 50, 1.2);
		});
	});

	test("what a failed chip may show is each channel's larger duty, not two frames added", () => {
		for (const currentLimit of [25, 45]) {
			const { chips, pixels } = together(
				[sn3193(0x68), sn3193(0x69)],
				driver => [
					{ driver, channels: [0] },
					{ driver, channels: [1] },
				],
				{ currentLimit },
			);
			[0, 2].forEach(led => pixels.setPixel(led, 255));
			pixels.update();
			chips[0].connected = false;
			[0, 2].forEach(led => pixels.setPixel(led, 254));
			range(3).forEach(() => throws(() => pixels.update(), /failed/));
			near(chips[1].totalCurrent, (10 * 253) / 256);
			pixels.fill(255, 2);
			throws(() => pixels.update(), /failed/);
			near(chips[1].totalCurrent, Math.min(currentLimit - 10, 20), 0.2);
		}
	});

	test("a failed chip still counts with the current that it had", () => {
		const { chips, drivers, pixels, total } = twoMatrices({ currentLimit: 100 });
		pixels.fill(0xffffff);
		pixels.update();
		chips[0].connected = false;
		throws(() => drivers[0].configure({ current: 1 }), /failed/);
		throws(() => pixels.update(), /failed/);
		assert.ok(total() > 95 && total() <= 100, `${total()} mA`);
	});

	test("a higher current that failed to arrive waits until the duties have fallen", () => {
		for (const [family, layout, current, currentLimit] of [
			[snledI2C, grid({ width: 16, height: 4 }), 40, 100],
			[sn3193(0x68), strip({ length: 1 }), 42, 20],
		]) {
			const {
				sim,
				drivers: [leds],
				pixels,
				total,
			} = together([family], () => layout, { currentLimit }, { current: 5 });
			pixels.fill(0xffffff);
			pixels.update();
			sim.fail();
			throws(() => leds.configure({ current }), /failed/);
			near(
				peak(sim, total, () => pixels.update()),
				0.98 * currentLimit,
				0.02 * currentLimit,
			);
		}
	});

	test("a chip that was stuck is planned again, when the limit is lifted or the chip is restored directly", () => {
		for (const lifted of [true, false]) {
			const { chips, drivers, pixels } = twoMatrices({ currentLimit: 100 });
			pixels.fill(0xffffff, 64);
			pixels.update();
			chips[1].connected = false;
			pixels.fill(0, 64);
			pixels.fill(lifted ? 0 : 0xffffff, 0, 64);
			throws(() => pixels.update(), /failed/);
			pixels.fill(lifted ? 0xffffff : 0, 64);
			throws(() => pixels.update(), /failed/);
			chips[1].connected = true;
			if (lifted) pixels.configure({ currentLimit: Infinity });
			else drivers[1].restore();
			pixels.update();
			near(chips[+lifted].totalCurrent, lifted ? 192 * snledI2C.full : 99.5, 0.5);
		}
	});

	test("new duties never show under old enable bits", () => {
		const {
			sim,
			drivers: [leds],
			pixels,
			total,
		} = together([snledI2C], () => grid({ width: 16, height: 12, order: "W" }), { currentLimit: 50 });
		range(176).forEach(i => leds.setEnabled(16 + i, false));
		pixels.fill(0xffffff);
		near(
			peak(sim, total, () => pixels.update()),
			16 * snledI2C.full,
		);
	});

	test("restore() brings back every driver within the limit, also one that was set since", () => {
		const { sim, chips, pixels, total } = twoMatrices();
		pixels.fill(0xffffff);
		pixels.update();
		chips.forEach(chip => chip.powerLoss());
		pixels.configure({ currentLimit: 100 });
		assert.ok(peak(sim, total, () => pixels.restore()) <= 100);
		chips.forEach(chip => near(chip.totalCurrent, 49.5, 0.5));
	});

	test("the first frame after keepLit is within the limit, with no dark moment", () => {
		const { sim, chips, pixels: earlier, total } = twoMatrices({ currentLimit: 100 });
		earlier.fill(0xffffff);
		earlier.update();
		earlier.close({ keepLit: true });
		const drivers = [0x74, 0x75].map(
			address => new snledI2C.Driver({ communication: { ...sim.device.I2C.default, address }, keepLit: true }),
		);
		const pixels = new Pixels({ drivers, layout: earlier.layout, currentLimit: 100, power: "on" });
		assert.ok(total() > 90);
		pixels.fill(0xf0f0f0);
		assert.ok(
			peak(
				sim,
				() => (chips.some(chip => !chip.light(191)) ? Infinity : total()),
				() => pixels.update(),
			) <= 100,
		);
	});

	test("a driver that was updated directly is dimmed again by the next update()", () => {
		const { drivers, pixels, total } = twoMatrices({ currentLimit: 100 });
		pixels.update();
		drivers[0].fill(255);
		drivers[0].update();
		pixels.update();
		near(total(), 99, 1);
	});

	test("an update gives a dark chip its share, for when the driver itself is woken", () => {
		for (const power of ["standby", "sleep"]) {
			const {
				sim,
				drivers: [leds],
				pixels,
				total,
			} = together([snledI2C], () => grid({ width: 16, height: 4 }), { currentLimit: 20 });
			pixels.configure({ power });
			pixels.fill(0xffffff);
			pixels.update();
			assert.ok(peak(sim, total, () => leds.configure({ power: "on" })) <= 20);
			near(total(), 19.5, 0.5);
		}
	});

	for (const [name, family, layout, currentLimit, more] of [
		["an SN3193", sn3193(0x68), strip({ length: 1 }), 9],
		["a breathing SN3193", sn3193(0x68), strip({ length: 1 }), 9, { breathing: { hold: 16640 } }],
		["an SNLED2735", snledI2C, grid({ width: 16, height: 1, order: "W" }), 20],
		["an SNLED2735 on SPI", snledSPI, grid({ width: 16, height: 1, order: "W" }), 20],
	]) {
		test(`${name} that browns out at any byte of a wake or of restore() stays within the limit, then and afterwards`, () => {
			for (const wakes of [true, false]) {
				for (let byte = 0, struck = true; struck; byte += globalThis.engine ? 17 : 1) {
					const rig = together([family], () => layout, { currentLimit }, { current: 5, rows: 1, ...more });
					const {
						sim,
						drivers: [leds],
						pixels,
						total,
					} = rig;
					const show = (color, isEnabled) => {
						range(leds.length).forEach(channel => leds.setEnabled(channel, isEnabled(channel)));
						pixels.fill(color);
						pixels.update();
						sim.advance(200);
					};
					show(0xf0f0f0, channel => channel !== 2);
					if (wakes) pixels.configure({ power: "standby" });
					leds.setEnabled(1, false);
					pixels.fill(0xffffff);
					let most;
					({ most, struck } = brownOut(rig, byte, () => {
						attempt(() => (wakes ? pixels.configure({ power: "on" }) : pixels.restore()));
						if (byte & 1) attempt(() => pixels.restore());
						show(0xf8f8f8, channel => !channel || channel > 2);
						show(0xffffff, () => true);
					}));
					assert.ok(
						Math.max(
							most,
							total(),
							peak(sim, total, () => pixels.restore()),
						) <= currentLimit,
						`${most} mA after byte ${byte}`,
					);
					sim.advance(200);
					near(total(), currentLimit - 0.5, 0.5);
				}
			}
		});
	}

	test("a chip that only SDB darkened keeps its share too", () => {
		const sim = board();
		const rigs = [wire(snledI2C, {}, undefined, sim), wire(sn3218, { shutdown: SDB }, undefined, sim)];
		const drivers = [new snledI2C.Driver(rigs[0].options), new sn3218.Driver(rigs[1].options)];
		const total = () => rigs[0].chip.totalCurrent + rigs[1].chip.totalCurrent;
		const pixels = new Pixels({
			drivers,
			layout: [...grid({ width: 16, height: 4 }), ...strip({ driver: 1, length: 6 })],
			currentLimit: 100,
		});
		sim.fail();
		throws(() => drivers[1].configure({ power: "sleep" }), /failed/);
		pixels.fill(0xffffff);
		pixels.update();
		near(
			peak(sim, total, () => drivers[1].configure({ power: "on" })),
			98,
			2,
		);
	});

	test("a failed chip counts with the highest current that may have reached it", () => {
		const { sim, chips, drivers, pixels, total } = together(
			[snledAt(0x74), snledAt(0x75)],
			driver => grid({ driver, width: 16, height: 4 }),
			{ currentLimit: 100 },
			{ current: 5 },
		);
		pixels.fill(0x808080, 0, 64);
		pixels.update();
		sim.fail({ after: 1, byte: 99, delivered: true });
		throws(() => drivers[0].configure({ current: 20 }), /failed/);
		near(chips[0].totalCurrent, (192 * snledI2C.full * 74) / 255);
		chips[0].connected = false;
		throws(() => drivers[0].configure({ current: 5 }), /failed/);
		pixels.fill(0xffffff, 64);
		throws(() => pixels.update(), /failed/);
		near(total(), 99, 1);
	});

	test("a chip that fails to wake counts with its new frame, and one that was lit with its old frame too", () => {
		for (const wasLit of [false, true]) {
			const { sim, chips, drivers, pixels, total } = twoMatrices({ currentLimit: 100 });
			pixels.fill(0xffffff, 0, 64);
			pixels.update();
			if (!wasLit) pixels.configure({ power: "standby" });
			pixels.fill(0);
			sim.fail({ after: 1 });
			throws(() => (wasLit ? drivers[0].restore() : drivers[0].configure({ power: "on" })), /failed/);
			chips[0].connected = false;
			pixels.fill(0xffffff, 64);
			throws(() => pixels.configure({ power: "on" }), /failed/);
			near(chips[1].totalCurrent, wasLit ? 0.5 : 99.5, 0.5);
			assert.ok(total() <= 100);
		}
	});

	test("it holds at every byte through random drawing, enable bits, faults, brown-outs, power changes and chips that stay unplugged", () => {
		const layouts = [
			grid({ width: 16, height: 2, order: "W" }),
			grid({ driver: 1, width: 16, height: 2, order: "W" }),
			strip({ driver: 2, length: 6 }),
			strip({ driver: 3, length: 1 }),
		];
		const seeds = range(globalThis.engine ? 3 : 60);
		let reached = 0;
		for (const seed of seeds) {
			const random = seeded(seed);
			const currentLimit = 40 + random(120);
			const { sim, chips, drivers, pixels, total } = together(
				[snledAt(0x74), snledAt(0x75), sn3218, sn3193(0x68)],
				driver => layouts[driver],
				{ currentLimit },
				{ rows: 2, current: 5 },
			);
			// So many bytes from now, that chip browns out. It is then not as the drivers think, until it is restored.
			let bytesLeft = 0;
			let victim;
			let isIntact = true;
			const afterByte = () => {
				if (!--bytesLeft) {
					victim.powerLoss();
					isIntact = false;
				}
				return total();
			};
			const most = peak(sim, afterByte, () =>
				range(40).forEach(() => {
					if (seed & 1 && !random(3)) [bytesLeft, victim] = [1 + random(250), chips[random(4)]];
					if (!random(4)) chips[random(4)].connected = !random(3);
					if (!random(4)) sim.fail({ after: random(8), byte: random(20), delivered: !random(2) });
					if (random(2)) pixels.fill(0);
					range(random(3)).forEach(() =>
						pixels.fill(random(0x1000000) | 0x808080, random(pixels.length), 1 + random(40)),
					);
					const leds = drivers[random(4)];
					const on = !random(2);
					range(random(2) * 20).forEach(() => leds.setEnabled(random(leds.length), on));
					const power = ["on", "on", "standby", "sleep"][random(4)];
					if (
						!attempt(() =>
							random(3) ? pixels.update() : random(3) ? pixels.configure({ power }) : pixels.restore(),
						)
					)
						return;
					if (
						isIntact &&
						chips.every(chip => chip.connected) &&
						drivers.every(each => each.configuration.power === "on")
					)
						near(
							total(),
							drivers.reduce((sum, driver) => sum + driver.estimateCurrent(), 0),
						);
					if (!random(3)) attempt(() => leds.configure({ power }));
				}),
			);
			assert.ok(most <= currentLimit, `${most} of ${currentLimit} mA with seed ${seed}`);
			reached += most > 0.9 * currentLimit;

			sim.heal();
			chips.forEach(chip => (chip.connected = true));
			drivers.forEach(leds => range(leds.length).forEach(channel => leds.setEnabled(channel, true)));
			pixels.fill(0xffffff);
			pixels.configure({ power: "on" });
			pixels.restore();
			assert.is(new Set(chips.flatMap(chip => duties(chip, 3))).size, 1);
			near(total(), currentLimit - 2, 2.6);
		}
		assert.ok(reached >= seeds.length / 3, `${reached} runs came near the limit`);
	});

	test("a current limit wins over roundUp, and leaves every channel lit while that fits", () => {
		const rig = single(strip({ length: 6 }));
		for (const currentLimit of [10, 1.7, 1, 0]) {
			rig.pixels.configure({ roundUp: true, currentLimit });
			const shown = showing(rig, 0xff0101, 18);
			assert.ok(rig.chip.totalCurrent <= currentLimit);
			assert.is(shown.every(Boolean), currentLimit > 18 * 0.09);
		}
	});
});

group("the current limit by white", test => {
	test("limitBy white: a steady LED stays steady, and the whole range of brightness acts", () => {
		const { chip, leds, pixels } = single(grid({ width: 16, height: 4 }), snledI2C);
		const steady = () =>
			[0, 0xffffff].map(color => {
				pixels.fill(color);
				pixels.setPixel(0, 0xffffff);
				pixels.update();
				assert.ok(chip.totalCurrent <= pixels.configuration.currentLimit);
				return duties(chip, 1)[0];
			});
		pixels.configure({ currentLimit: 50 });
		assert.equal(steady(), [255, 43]);
		pixels.configure({ limitBy: "white" });
		assert.equal(steady(), [43, 43]);
		pixels.configure({ brightness: 0.5 });
		steady().forEach(duty => near(duty, 43 / 2, 0.5));
		pixels.configure({ brightness: 1, currentLimit: 100 });
		assert.equal(steady(), [87, 87]);
		// Each of these halves what white takes.
		leds.configure({ current: 10 });
		steady().forEach(duty => near(duty, 173, 1));
		leds.configure({ current: 20 });
		range(96).forEach(i => leds.setTrim(96 + i, 0));
		steady().forEach(duty => near(duty, 174, 1));
		pixels.configure({ balance: [1, 0, 0] });
		assert.equal(steady(), [255, 255]);
		pixels.configure({ limitBy: "frame", balance: [1, 1, 1], currentLimit: 50 });
		assert.is(steady()[0], 255);
	});

	test("by white, a new trim frees current for the other LEDs at the next update", () => {
		const { chip, leds, pixels } = single(strip({ length: 2, order: "W" }));
		pixels.configure({ currentLimit: 20, limitBy: "white" });
		showing({ chip, pixels }, 0xffffff);
		leds.setTrim(1, 0);
		pixels.update();
		near(chip.totalCurrent, 20, 0.2);
	});

	test("by white, a frame goes out in one step, and within the limit", () => {
		const { sim, chip, pixels } = single(grid({ width: 16, height: 4 }), snledI2C);
		pixels.configure({ currentLimit: 50, limitBy: "white" });
		pixels.fill(0xffff80);
		pixels.update();
		pixels.fill(0xc0f0ff);
		let sent;
		assert.ok(
			peak(
				sim,
				() => chip.totalCurrent,
				() => (sent = cost(sim, () => pixels.update())),
			) <= 50,
		);
		assert.equal(sent, [1, 194]);
	});

	test("limitBy white still dims a frame that takes more than white", () => {
		const rig = single([{ channels: [0, 1, 2, 3] }]);
		rig.pixels.configure({ currentLimit: 10, limitBy: "white" });
		showing(rig, 0xffff00);
		near(rig.chip.totalCurrent, 9.9, 0.1);
	});
});

group("estimates of the current", test => {
	test("an estimate changes nothing that shows", () => {
		for (const limitBy of ["frame", "white"]) {
			const [asked, unasked] = [true, false].map(asks => {
				const { chip, leds, pixels } = white({ currentLimit: 50, limitBy });
				pixels.fill(0, 4);
				pixels.configure({ currentLimit: 10 });
				if (asks) assert.ok(pixels.estimateCurrent() <= 10);
				leds.update();
				return duties(chip);
			});
			assert.equal(asked, unasked);
		}
	});

	test("an estimate leaves an idle Pixels idle", () => {
		const { sim, pixels } = white({ currentLimit: 50 });
		assert.equal(
			cost(sim, () =>
				range(2).forEach(() => {
					pixels.estimateCurrent();
					pixels.update();
				}),
			),
			[0, 0],
		);
	});
});
