// Wraps our classes and functions in the previews, to warn of slips in an app's calls. A device has no room for these
// checks.

import type BrightnessWatch from "./BrightnessWatch";
import { CALLS } from "./calls";
import type { Warn } from "./messages";
import { findIgnored, findMisplaced, findNonObject, isClass } from "./optionSlips";

type Call = (...args: unknown[]) => unknown;
type Class = new (...args: unknown[]) => object;

/** The global through which a watched module has its exports wrapped. */
const GLOBAL = "xsLedDriversWatch";

/** The parameters of the drawing calls of a Pixels or a layer, and of a driver. */
const CANVAS_CALLS = {
	setPixel: "index, color",
	getPixel: "index",
	setPixels: "colors, start",
	fill: "color, index, count",
	fadeBy: "share",
	indexAt: "x, y",
	makeRGB: "r, g, b",
	makeHSB: "h, s, b",
	setIndicator: "index, color",
};
const DRIVER_CALLS = { setLevel: "channel, level", setLevels: "levels, start", fill: "level, start, count" };

const DRAW_CALLS: Readonly<Record<string, string>> = {
	drawImage: "pixels, image, x, y",
	fillRect: "pixels, color, x, y, width, height",
};

const namesIn = (module: string): string[] => Object.keys(CALLS).filter(name => CALLS[name].module === module);

/**
 * The source of a module that is one of ours, found at `path`, with its calls watched. There is none if no call needs
 * that.
 */
export function watchedModule(module: string, path: string): string | undefined {
	const exports = (module === "draw" ? Object.keys(DRAW_CALLS) : namesIn(module))
		.filter(name => !name.includes("."))
		.map(name =>
			isClass(name)
				? `export default ${GLOBAL}("${name}", real.default);`
				: `export const ${name} = ${GLOBAL}("${name}", real.${name});`,
		);
	const from = JSON.stringify(path);
	return exports.length ? `import * as real from ${from}; export * from ${from}; ${exports.join(" ")}` : undefined;
}

/** The methods that are wrapped already. Several classes inherit the same ones. */
const wrappers = new WeakSet<Call>();

/** Replaces a method where it is defined, which may be in a base class. */
function wrapMethod(prototype: object, key: string, wrap: (real: Call) => Call): void {
	if (!Object.hasOwn(prototype, key)) return wrapMethod(Object.getPrototypeOf(prototype), key, wrap);
	const real: Call = Reflect.get(prototype, key);
	if (wrappers.has(real)) return;
	const value = wrap(real);
	wrappers.add(value);
	Object.defineProperty(prototype, key, { value });
}

/** From now on, a watched module calls `warn` with each mistake and the stack of the call that made it. */
export function watchCalls(warn: Warn, brightness: BrightnessWatch): void {
	const warnAll = (warnings: string[]): void => warnings.forEach(warning => warn(warning, new Error().stack));

	function watchOptions(name: string, real: Call): Call {
		return function (this: object | undefined, ...args) {
			const result = real.apply(this, args);
			const given = args[CALLS[name].at];
			warnAll([...findIgnored(name, given), ...findNonObject(name, given)]);
			return result;
		};
	}

	function watchArguments(name: string, parameters: string, real: Call): Call {
		const count = parameters.split(",").length;
		return function (this: object | undefined, ...args) {
			// What `forEach` adds for its callback ends with an array, and is no slip.
			if (args.length > count && typeof args.at(-1) === "number") {
				const advice = /\bcolor\b/.test(parameters)
					? ". A colour is one number, such as 0xFF0000 or makeRGB(255, 0, 0)"
					: "";
				warnAll([
					`${name} ignores ${args.length - count} of its ${args.length} arguments, since it takes (${parameters})${advice}`,
				]);
			}
			return real.apply(this, args);
		};
	}

	function watchDrawing(prototype: object, calls: Record<string, string>): void {
		for (const [key, parameters] of Object.entries(calls))
			wrapMethod(prototype, key, real => watchArguments(key, parameters, real));
	}

	/** The class of a layer is not exported, so it is found through the first layer that is made. */
	function watchLayers(prototype: object): void {
		const add: Call = Reflect.get(prototype, "add");
		let isWatched = false;
		Reflect.set(prototype, "add", function (this: object, ...args: unknown[]) {
			const layer = add.apply(this, args);
			if (!isWatched) brightness.watch(Object.getPrototypeOf(layer));
			isWatched = true;
			return layer;
		});
	}

	/** An `onError` that only traces would hide the line of a slip in an effect. A bus error is a plain `Error`. */
	function watchErrors(options: { onError?: Call }): object {
		const onError = options?.onError;
		if (typeof onError !== "function") return options;
		function value(this: object, error: unknown): unknown {
			const isSlip = error instanceof ReferenceError || error instanceof TypeError || error instanceof RangeError;
			if (isSlip) warn(`${error} (passed to onError)`, error.stack);
			return onError!.call(this, error);
		}
		return Object.create(options, { onError: { value } });
	}

	function watchClass(name: string, real: Class): Class {
		const { prototype } = real;
		for (const method of namesIn(name).filter(each => each.includes("."))) {
			const key = method.split(".")[1];
			Object.defineProperty(prototype, key, {
				value: watchOptions(method, prototype[key]),
				writable: true,
				configurable: true,
			});
		}
		if ("setLevel" in prototype) watchDrawing(prototype, DRIVER_CALLS);
		if (name === "Layers") watchLayers(prototype);
		if (name === "Pixels") {
			watchDrawing(prototype, CANVAS_CALLS);
			brightness.watch(prototype);
		}

		const watched: Class = new Proxy(real, {
			construct(target, args, newTarget) {
				const [options] = args;
				const isSubclass = newTarget !== watched;
				warnAll(findIgnored(name, options, prototype, isSubclass));
				if (CALLS[name].options.includes("communication")) warnAll(findMisplaced(name, options?.communication));
				return Reflect.construct(
					target,
					name === "Animation" && !isSubclass ? [watchErrors(options)] : args,
					newTarget,
				);
			},
		});
		Object.defineProperty(prototype, "constructor", { value: watched });
		return watched;
	}

	function watch(name: string, real: Call & Class): Call | Class {
		if (Object.hasOwn(DRAW_CALLS, name)) return watchArguments(name, DRAW_CALLS[name], real);
		return isClass(name) ? watchClass(name, real) : watchOptions(name, real);
	}

	Object.assign(globalThis, { [GLOBAL]: watch });
}
