import SharedSPI from "embedded:peripheral/LED/SharedSPI";
import SNLED2735 from "embedded:peripheral/LED/SNLED2735";
import * as assert from "uvu/assert";
import { SNLED2735Model } from "xs-led-drivers/simulator";
import { board, duties, group, near, refuses, throws } from "./rig.js";

group("SharedSPI", test => {
	function shared(communication, more) {
		const sim = board();
		return {
			sim,
			bus: new SharedSPI({
				communication: { ...sim.device.SPI.default, ...communication },
				Digital: sim.device.io.Digital,
				...more,
			}),
		};
	}

	test("selects one chip at a time, until flush(true)", () => {
		const { sim, bus } = shared({ select: 5 });
		const [a, b] = [new bus.SPI({ select: 5 }), new bus.SPI({ select: 15, active: 1 })];
		const steps = [
			() => {},
			() => a.write(Uint8Array.of(1)),
			() => a.flush(),
			() => b.flush(true),
			() => b.read(1),
			() => b.flush(true),
		];
		assert.equal(
			steps.map(step => {
				step();
				return `${sim.level(5)}${sim.level(15)}`;
			}),
			["10", "00", "00", "00", "11", "10"],
		);
		near(sim.log[0].wireTime, 8 / 4000);
	});

	test("waits for a screen's DMA before it selects its chip", () => {
		const { sim, bus } = shared();
		const chip = sim.attach(new SNLED2735Model(), { select: 5 });
		const leds = new SNLED2735({ communication: { io: bus.SPI, select: 5 } });
		leds.setLevel(1, 255);
		sim.startDMA(Uint8Array.of(0x21, 8, 255, 255));
		leds.update();
		assert.equal(
			duties(chip).flatMap((duty, channel) => (duty ? [channel] : [])),
			[1],
		);
	});

	test("a driver checks the bus's own speed", () => {
		const { sim, bus } = shared({ hz: 6_750_000 });
		const chip = sim.attach(new SNLED2735Model(), { select: 5 });
		const communication = { io: bus.SPI, select: 5 };
		refuses(() => new SNLED2735({ communication }), /hz.*6750000/);
		new SNLED2735({ communication, overclock: true });
		assert.is(chip.power, "on");
	});

	test("takes a plain function that returns the instance", () => {
		const sim = board();
		const { io, SPI } = sim.device;
		const chip = sim.attach(new SNLED2735Model(), { select: 5 });
		const bus = new SharedSPI({
			communication: {
				...SPI.default,
				io: function (options) {
					return new io.SPI(options);
				},
			},
			Digital: io.Digital,
		});
		new SNLED2735({ communication: { io: bus.SPI, select: 5 } });
		assert.is(chip.power, "on");
	});

	test("refuses what is missing or taken", () => {
		const { sim, bus } = shared();
		refuses(() => new SharedSPI(), /communication.io/);
		refuses(() => new SharedSPI({ communication: sim.device.SPI.default }), /Digital/);
		refuses(
			() => new SharedSPI({ communication: sim.device.I2C.default, Digital: sim.device.io.Digital }),
			/must be an SPI class/,
		);
		refuses(() => shared({ clock: 99 }), /^SharedSPI, communication: .* clock 99, out 13, in 12$/);
		refuses(() => shared({}, { hz: 2_000_000 }), /hz belongs inside communication/);
		refuses(() => new bus.SPI({}), /select/);
		refuses(() => new bus.SPI({ select: 5, format: "number" }), /format/);
		new bus.SPI({ select: 5 });
		throws(() => new bus.SPI({ select: 5 }), /pin 5 is in use/);
	});

	test("is a provider: onReady, and on close() onError for each open instance, both later", () => {
		const calls = [];
		const { sim, bus } = shared(
			{},
			{
				target: "bus",
				onReady() {
					calls.push(this.target);
				},
			},
		);
		const [a, b] = [5, 15].map(
			select =>
				new bus.SPI({
					select,
					target: select,
					onError() {
						calls.push(this.target);
					},
				}),
		);
		assert.equal(calls, []);
		sim.advance(0);
		a.close();
		bus.close();
		bus.close();
		assert.equal(calls, ["bus"]);
		assert.equal(sim.inUse, []);
		sim.advance(0);
		assert.equal(calls, ["bus", 15]);
		throws(() => b.write(Uint8Array.of(1)), /closed/);
		throws(() => new bus.SPI({ select: 5 }), /closed/);
	});
});
