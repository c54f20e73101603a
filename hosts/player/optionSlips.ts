// Puts into words the options that a call of ours would ignore.

import { closest, distance } from "fastest-levenshtein";
import { newest } from "../simulator/device";
import { CALLS } from "./calls";

/** What the SDK's I2C and SPI classes take. */
const IO_OPTIONS = "io hz address data clock port pullup timeout select in out active mode format target stop".split(
	" ",
);
/** The names that other libraries have for those options. */
const OTHER_NAMES: Readonly<Record<string, string>> = {
	addr: "address",
	sda: "data",
	scl: "clock",
	sck: "clock",
	cs: "select",
	mosi: "out",
	miso: "in",
	freq: "hz",
	frequency: "hz",
	speed: "hz",
};

export const isClass = (name: string): boolean => /^[A-Z]\w+$/.test(name);

function inWords(names: readonly string[]): string {
	return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names[0];
}

function keysOf(options: unknown): string[] {
	const entries = typeof options === "object" && options ? Object.entries(options) : [];
	return entries.filter(([, value]) => value !== undefined).map(([key]) => key);
}

/** Where an option that the call `name` lacks does belong, if anywhere. */
function placeOf(option: string, name: string, prototype?: object): string | undefined {
	const [own] = name.split(".");
	const owners = Object.keys(CALLS).filter(other => CALLS[other].options.includes(option));
	if (owners.includes(own)) return "an option of its constructor";
	if (prototype && Object.getOwnPropertyDescriptor(prototype, option)?.set)
		return "a property to set on it afterwards";
	// A class's option is sought among the classes first, and an effect's among the functions.
	const others = owners.filter(other => !other.includes("."));
	const alike = others.filter(other => isClass(other) === isClass(own));
	return others.length ? `an option of ${inWords(alike.length ? alike : others)}` : undefined;
}

/**
 * The keys of `given` that the call `name` does not know. A subclass may have options of its own, so it hears only of
 * ours.
 */
export function findIgnored(name: string, given: unknown, prototype?: object, isSubclass = false): string[] {
	const { options } = CALLS[name];
	const who = name.replace(/(.*)\.(.*)/, "$2() of $1");
	return keysOf(given).flatMap(option => {
		if (options.includes(option)) return [];
		const place = placeOf(option, name, prototype);
		if (place) return `${who} ignores ${option}, which is ${place}`;
		return isSubclass ? [] : `${who} ignores ${option}, since its options are ${inWords(options)}`;
	});
}

/** For a call that did not throw: a number or a string in place of its options counts as no options at all. */
export function findNonObject(name: string, given: unknown): string[] {
	if (typeof given !== "number" && typeof given !== "string") return [];
	return [
		`${name} ignores ${JSON.stringify(given)}, since it takes an object with any of ${inWords(CALLS[name].options)}`,
	];
}

function guessIOOption(key: string): string | undefined {
	const word = key.toLowerCase();
	if (Object.hasOwn(OTHER_NAMES, word)) return OTHER_NAMES[word];
	const nearest = closest(word, IO_OPTIONS);
	return distance(word, nearest) <= Math.floor(nearest.length / 3) ? nearest : undefined;
}

/**
 * The keys inside `communication` that no IO class would read. An app's own IO class may have any options, so it hears
 * only of typos.
 */
export function findMisplaced(name: string, communication: unknown): string[] {
	const { io, select } = Object(communication);
	const isOwnClass = !Object.values(newest.io).includes(io) && select === undefined;
	return keysOf(communication).flatMap(key => {
		if (IO_OPTIONS.includes(key)) return [];
		const slip = `${name} ignores ${key} inside communication`;
		if (CALLS[name].options.includes(key)) return isOwnClass ? [] : `${slip}: put it beside communication`;
		const meant = guessIOOption(key);
		const isTypo = meant && meant.length > 4 && distance(key, meant) === 1;
		return meant && (!isOwnClass || isTypo) ? `${slip}: did you mean ${meant}?` : [];
	});
}
