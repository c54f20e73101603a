// What the previews take from a scene, and what they say of one that is wrong.

import Chip from "../simulator/Chip";
import type { Scene, Simulator } from "../simulator/simulator";
import { hexAddress } from "../simulator/words";
import type { Board } from "./messages";

function show(value: unknown): string {
	if (typeof value === "string") return JSON.stringify(value);
	return typeof value === "object" && value ? "an object" : String(value);
}

function checkLED(led: Scene["layout"][number], entry: string, chips: Scene["chips"]): void {
	if (!Array.isArray(led?.channels)) throw `${entry} needs an array of channels`;
	const { driver = 0 } = led;
	const chip = chips[driver ?? 0];
	if (!chip) throw `${entry} is on driver ${show(driver)}, but the scene has no chips[${show(driver)}]`;

	for (const name of ["x", "y"] as const) {
		if (!Number.isFinite(Number(led[name] ?? 0))) throw `${entry}.${name} must be a number, not ${show(led[name])}`;
	}
	if (!Number.isFinite(Number(led.color ?? 0)))
		throw `${entry}.color must be a number such as 0xFF0000, not ${show(led.color)}`;

	led.channels.forEach((channel, i) => {
		const isOnChip = Number.isInteger(channel) && channel >= 0 && channel < chip.length;
		if (channel !== null && !isOnChip)
			throw `${entry}.channels[${i}] is ${show(channel)}, but the ${chip.part} has channels 0 to ${chip.length - 1}`;
	});
}

/**
 * Leaves each chip with LEDs only on the channels that the layout uses. It runs before the scene is checked, so it
 * passes over what is wrong.
 */
export function populateChips({ chips, layout }: Scene): void {
	chips.forEach((chip, driver) => {
		const leds = layout.filter(led => Number(led?.driver ?? 0) === driver);
		if (chip instanceof Chip)
			chip.populated = new Set(leds.flatMap(led => led?.channels).filter(channel => channel !== null));
	});
}

/** Throws a message that names the first wrong entry of the scene's chips or layout. */
export function checkScene({ chips, layout }: Scene): void {
	chips.forEach((chip, i) => {
		if (!(chip instanceof Chip))
			throw `the scene's chips[${i}] must be the model of an LED chip, as simulator.attach(new SN3218Model()) returns it, not ${show(chip)}`;
	});
	layout.forEach((led, i) => checkLED(led, `the scene's layout[${i}]`, chips));
}

function isButton(control: unknown): boolean {
	const { pin, key = "" } = Object(control);
	return Number.isInteger(pin) && typeof key === "string";
}

function isSlider(control: unknown): boolean {
	const { min, max, value, step = 1, onChange } = Object(control);
	const hasRange = [min, max, value].every(Number.isFinite) && min < max;
	const isInRange = min <= value && value <= max;
	const hasStep = Number.isFinite(step) && step > 0;
	return !("pin" in Object(control)) && hasRange && isInRange && hasStep && typeof onChange === "function";
}

/** Checks the scene's controls, and gives each slider's callback its first value. */
export function startControls({ controls = [] }: Scene): void {
	if (!Array.isArray(controls)) throw "the scene's controls must be an array";
	controls.forEach((control, i) => {
		const isSound = typeof control?.name === "string" && (isButton(control) || isSlider(control));
		if (!isSound)
			throw `the scene's controls[${i}] must be a button, { name, pin, key }, or a slider, { name, min, max, value, onChange }, whose value lies from min to max and whose optional step is above 0`;
		if (isSlider(control)) control.onChange(control.value);
	});
}

/** A layout from a file may have its numbers in quotes. */
const toNumber = (value?: number): number | undefined =>
	value === undefined || value === null ? undefined : Number(value);

export function boardOf({ layout, chips, controls = [] }: Scene, simulator: Simulator): Board {
	return {
		layout: layout.map(({ driver, channels, x, y, color }) => ({
			driver,
			channels,
			x: toNumber(x),
			y: toNumber(y),
			color: toNumber(color),
		})),
		chips: chips.map(chip => simulator.nameOf(chip)),
		controls: controls.map(each =>
			"pin" in each
				? { name: each.name, pin: each.pin, key: each.key }
				: { name: each.name, min: each.min, max: each.max, value: each.value, step: each.step },
		),
	};
}

/** For a text that tells of a failed write: which address did not answer, and what the scene has. */
export function explainFailure(text: string, simulator: Simulator): string | undefined {
	if (!/\b(write|read|writeRead) failed/.test(text)) return undefined;
	const failed = simulator.log.filter(({ bus, failed }) => failed && bus === "i2c").at(-1);
	if (!failed) return undefined;
	const devices = [...simulator.wiring].map(
		([{ part, connected }, { address, select, data, clock }]) =>
			`${part} ${address === undefined ? `on SPI at select ${select}` : `at ${hexAddress(address)}`}${data === undefined ? "" : ` on pins ${data} and ${clock}`}${connected ? "" : " (unplugged)"}`,
	);
	return `Address ${hexAddress(failed.bytes[0] >> 1)} did not answer. The scene has ${devices.join(", ") || "no chip attached"}.`;
}
