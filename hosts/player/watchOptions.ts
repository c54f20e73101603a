// Runs around an app, and tells of options that our classes and effects ignore. A device has no room for these checks.

import { CALLS } from "./calls";

type Call = (...args: unknown[]) => unknown;
type Class = new (...args: unknown[]) => object;

/** The global through which a watched module finds `watch`. */
const GLOBAL = "xsLedDriversWatch";

const namesIn = (module: string): string[] => Object.keys(CALLS).filter(name => CALLS[name].module === module);
const isClass = (name: string): boolean => /^[A-Z]\w+$/.test(name);

/**
 * The source of a module that is one of ours, found at `path`, with its calls watched. Nothing, if none takes options.
 */
export function watchedModule(module: string, path: string): string | undefined {
	const exports = namesIn(module)
		.filter(name => !name.includes("."))
		.map(name =>
			isClass(name)
				? `export default ${GLOBAL}("${name}", real.default);`
				: `export const ${name} = ${GLOBAL}("${name}", real.${name});`,
		);
	return exports.length
		? `import * as real from ${JSON.stringify(path)}; export * from ${JSON.stringify(path)}; ${exports.join(" ")}`
		: undefined;
}

const inWords = (names: string[]): string =>
	names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names[0];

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

/** From now on, a watched module calls `warn` with each mistake and the stack of the call that made it. */
export function watchOptions(warn: (warning: string, stack?: string) => void): void {
	function check(name: string, args: unknown[], prototype?: object, isSubclass = false): void {
		const { at, options } = CALLS[name];
		const given = args[at];
		if (typeof given !== "object" || !given) return;
		for (const [option, value] of Object.entries(given)) {
			if (options.includes(option) || value === undefined) continue;
			// A subclass may have options of its own.
			const place = placeOf(option, name, prototype);
			const who = name.replace(/(.*)\.(.*)/, "$2() of $1");
			if (place || !isSubclass)
				warn(
					`${who} ignores ${option}, ${place ? `which is ${place}` : `since its options are ${inWords([...options])}`}`,
					new Error().stack,
				);
		}
	}

	function watchFunction(name: string, real: Call): Call {
		return function (this: object | undefined, ...args) {
			const result = real.apply(this, args);
			const given = args[CALLS[name].at];
			check(name, args);
			// The call did not throw, so it has taken a number or a string for no options at all.
			if (typeof given === "number" || typeof given === "string")
				warn(
					`${name} ignores ${JSON.stringify(given)}, since it takes an object with any of ${inWords([...CALLS[name].options])}`,
					new Error().stack,
				);
			return result;
		};
	}

	/** An `onError` that only traces would hide the line of a slip in an effect. A bus error is a plain `Error`. */
	function watchErrors(options: { onError?: Call }): object {
		const onError = options?.onError;
		return typeof onError !== "function"
			? options
			: Object.create(options, {
					onError: {
						value(this: object, error: unknown) {
							if (
								error instanceof ReferenceError ||
								error instanceof TypeError ||
								error instanceof RangeError
							)
								warn(`${error} (passed to onError)`, error.stack);
							return onError.call(this, error);
						},
					},
				});
	}

	function watchClass(name: string, real: Class): Class {
		for (const method of namesIn(name).filter(each => each.includes("."))) {
			const key = method.split(".")[1];
			Object.defineProperty(real.prototype, key, {
				value: watchFunction(method, real.prototype[key]),
				writable: true,
				configurable: true,
			});
		}
		const watched: Class = new Proxy(real, {
			construct(target, args, newTarget) {
				check(name, args, real.prototype, newTarget !== watched);
				return Reflect.construct(
					target,
					name === "Animation" && newTarget === watched ? [watchErrors(args[0] as object)] : args,
					newTarget,
				);
			},
		});
		Object.defineProperty(real.prototype, "constructor", { value: watched });
		return watched;
	}

	Object.assign(globalThis, {
		[GLOBAL]: (name: string, real: Call & Class) =>
			isClass(name) ? watchClass(name, real) : watchFunction(name, real),
	});
}
