// The core joins strings with + and keeps few functions: XS compiles that to less bytecode than the alternatives.

export function refuse(name: string, value: unknown, allowed: string, kind = TypeError): never {
	throw new kind(name + " must be " + allowed + ", not " + (typeof value === "string" ? '"' + value + '"' : value));
}

/** On a path that must not allocate, pass `name` from a constant: XS allocates for a literal in code it has not linked. */
export function check(name: string, value: number, min: number, max: number, integer?: boolean): number {
	if ((integer ? value | 0 : +value) !== value || value < min || value > max)
		refuse(name, value, (integer ? "an integer" : "a number") + " from " + min + " to " + max, +value === value ? RangeError : TypeError);
	return value;
}

export function oneOf<T>(name: string, value: T, allowed: readonly T[]): void {
	if (!allowed.includes(value))
		refuse(name, value, allowed.join(" or "), RangeError);
}
