import { hex, type RegisterGroup } from "./words";

const onOrOff = (value: number): string => (value ? "on" : "off");

/** The names of the SNLED2730 series' pages and registers, by page number. */
export const PAGES: Readonly<Record<number, { name: string; groups: readonly RegisterGroup[] }>> = {
	0: {
		name: "LED control",
		groups: [
			{ first: 0x00, name: "LED control", count: 24 },
			{ first: 0x18, name: "open LEDs", count: 24 },
			{ first: 0x30, name: "shorted LEDs", count: 24 },
		],
	},
	1: { name: "PWM", groups: [{ first: 0x00, name: "PWM", count: 192 }] },
	3: {
		name: "function",
		groups: [
			{ first: 0x00, name: "shutdown", meaning: value => (value & 1 ? "run" : "shut down") },
			{ first: 0x11, name: "ID", meaning: hex },
			{ first: 0x12, name: "thermal flag", meaning: value => (value & 1 ? "hot" : "cool") },
			{ first: 0x13, name: "de-ghost", meaning: hex },
			{ first: 0x14, name: "scan phase", meaning: value => `${12 - (value & 15)} rows` },
			{ first: 0x15, name: "PWM delay phase", meaning: onOrOff },
			{ first: 0x16, name: "slew rate", meaning: hex },
			{
				first: 0x17,
				name: "open and short detection",
				meaning: value => ["off", "short", "open", "both"][value >> 6],
			},
			{ first: 0x18, name: "detection duty", meaning: String },
			{ first: 0x19, name: "detection flags", meaning: hex },
			{ first: 0x1a, name: "software sleep", meaning: value => onOrOff(value & 2) },
		],
	},
	4: { name: "current tune", groups: [{ first: 0x00, name: "current of row", count: 12 }] },
};
