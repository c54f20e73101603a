// The checks of what an app passes in, and the wording of their errors. On a path that must not allocate, pass `name`
// from a constant: XS allocates for a literal in code it has not linked. The linker keeps every built-in whose name the
// code uses, so the core avoids those that a plain loop can replace.

const NUMBER = "number";

export const hex = (value: number): string => `0x${value.toString(16)}`;

/** A value as a message shows it. */
export function describe(value: unknown): string {
	if (typeof value === "string") return `"${value}"`;
	if (typeof value === "function") return "a function";
	if (Array.isArray(value)) return `an array of ${value.length}`;
	if (typeof value !== "object" || !value) return String(value);
	// The XS linker may drop a class's name.
	const kind = value.constructor?.name;
	if (kind && kind !== "Object") return `an instance of ${kind}`;
	let names = "";
	for (const name in value) {
		if (names.length < 40) names += names ? `, ${name}` : name;
	}
	return `an object {${names}}`;
}

export function refuse(name: string, value: unknown, allowed: string, kind = TypeError): never {
	throw new kind(`${name} must be ${allowed}, not ${describe(value)}`);
}

export function isNumber(value: unknown): value is number {
	return typeof value === NUMBER && value === value;
}

export function checkNumber(name: string, value: number, min: number, max: number, unit?: string): number {
	if (+value !== value || value < min || value > max)
		refuse(
			name,
			value,
			`a number from ${min} to ${max}${unit ? ` ${unit}` : ""}`,
			isNumber(value) ? RangeError : TypeError,
		);
	return value;
}

export function checkInteger(name: string, value: number | undefined, min: number, max: number): number {
	if ((value! | 0) !== value || value < min || value > max)
		refuse(name, value, `an integer from ${min} to ${max}`, isNumber(value) ? RangeError : TypeError);
	return value;
}

export function checkBoolean(name: string, value: unknown): boolean {
	if (value !== true && value !== false) refuse(name, value, "true or false");
	return value;
}

export function checkObject(name: string, value: unknown): void {
	if (Object(value) !== value) refuse(name, value, "an object");
}

/** Checks a callback that an app may leave out. */
export function checkCallback(name: string, value: unknown): void {
	if (value && typeof value !== "function") refuse(name, value, "a function");
}

export function checkOneOf<T>(name: string, value: T, allowed: readonly T[]): T {
	if (allowed.indexOf(value) < 0) refuse(name, value, allowed.join(" or "), RangeError);
	return value;
}
