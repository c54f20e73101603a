// The pages, registers and values of the SNLED2730 series, from chapter 6 of the datasheet.

export const Page = Object.freeze({ CONTROL: 0, PWM: 1, FUNCTION: 3, CURRENT: 4 });

/** The first register of each bank on the control page. A bank has a bit for every channel. */
export const Bank = Object.freeze({ ENABLE: 0x00, OPEN: 0x18, SHORT: 0x30 });

/** The registers on the function page. */
export const Register = Object.freeze({
	SHUTDOWN: 0x00,
	ID: 0x11,
	THERMAL: 0x12,
	/** Four registers: de-ghost (PDU), scan phase, PWM delay phase and slew rate. */
	SETUP: 0x13,
	TEST: 0x17,
	TEST_DUTY: 0x18,
	TEST_DONE: 0x19,
	SLEEP: 0x1a,
});

export const Value = Object.freeze({
	SHUT_DOWN: 0x00,
	RUN: 0x01,
	ID: 0x8a,
	HOT: 0x01,
	STAGGER: 0x04,
	TEST_OPEN: 0x80,
	TEST_SHORT: 0x40,
	AWAKE: 0x00,
	SLEEP: 0x02,
});

/**
 * Waiting times in ms. SHORT is 2 because on ESP32, Timer.delay(1) lasts only until the next tick, which can be less
 * than the 128 or 256 µs that the chip needs.
 */
export const Wait = Object.freeze({ SHORT: 2, RESET: 25, TEST: 100 });
