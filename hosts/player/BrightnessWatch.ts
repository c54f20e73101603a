// Tells of an app that takes the `brightness` property to run from 0 to 1. A sound fade from 0 to 255 passes through
// such values too, so there is a warning only once they have stopped rising without ever having been above 1.

import { now } from "../simulator/clock";
import type { Warn } from "./messages";

/** In ms: how long a value must stay to count as meant. */
const SETTLED = 1000;

const WARNING =
	"the property brightness runs from 0 to 255, so a value below 1 is dark. For 0 to 1, use configure({ brightness }) on the Pixels";

interface Doubt {
	value: number;
	since: number;
	/** Where the app set a fraction. */
	stack?: string;
	hasRisen: boolean;
}

export default class BrightnessWatch {
	readonly #warn: Warn;
	/** The objects that have been given a brightness above 1, or that the app has been warned of. */
	readonly #decided = new WeakSet<object>();
	readonly #doubts = new Map<object, Doubt>();

	constructor(warn: Warn) {
		this.#warn = warn;
	}

	/** Watches the property of a class's instances. */
	watch(prototype: object): void {
		const property = Object.getOwnPropertyDescriptor(prototype, "brightness")!;
		const note = this.#note.bind(this);
		Object.defineProperty(prototype, "brightness", {
			set(this: object, value: number) {
				property.set!.call(this, value);
				note(this, value);
			},
		});
	}

	/** Warns of the values that have stayed. At the end of a run, so has any that was set only once. */
	check(isEnd = false): void {
		for (const [target, { since, hasRisen, stack }] of this.#doubts) {
			if (now() - since >= SETTLED || (isEnd && !hasRisen)) this.#decide(target, stack);
		}
	}

	#note(target: object, value: number): void {
		if (this.#decided.has(target)) return;
		const doubt = this.#doubts.get(target);
		if (value > 1) this.#decide(target);
		else if (doubt && value < doubt.value) this.#decide(target, doubt.stack);
		else if (doubt && value > doubt.value) Object.assign(doubt, { value, since: now(), hasRisen: true });
		else if (!doubt && value > 0 && value < 1)
			this.#doubts.set(target, { value, since: now(), stack: new Error().stack, hasRisen: false });
	}

	/** With a stack, the app has made the slip there. */
	#decide(target: object, stack?: string): void {
		this.#decided.add(target);
		this.#doubts.delete(target);
		if (stack) this.#warn(WARNING, stack);
	}
}
