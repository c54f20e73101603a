// The datasheet's chapter 6.

export const Page = Object.freeze({ CONTROL: 0, PWM: 1, FUNCTION: 3, CURRENT: 4 });

/** On the control page, each with a bit for every channel. */
export const Bank = Object.freeze({ ENABLE: 0x00, OPEN: 0x18, SHORT: 0x30 });

/** On the function page. */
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

/** In ms. On ESP32, Timer.delay(1) lasts until the next tick, which can be less than the 128 or 256 µs needed. */
export const Wait = Object.freeze({ SHORT: 2, RESET: 25, TEST: 100 });
