interface Heap {
	slots: number;
	/** Chunk bytes: strings, buffers and array storage. */
	bytes: number;
}

/** What probe.c gives a script on XS. */
declare const engine: {
	print(text: string): void;
	exit(status: number): never;
	/** Processor time in milliseconds. */
	now(): number;
	/** All that `work` allocates, garbage included. */
	allocated(work: () => void): Heap;
	/** What the result of `make` keeps alive. */
	retained(make: () => unknown): Heap;
	/** The most slots of the stack that `work` takes. */
	stack(work: () => void): number;
	/** The engine's count of open `try` blocks, for finding how many a call is in. */
	jumps(): number;
};

/** From main.c: throws the reason of a promise that was rejected with no handler, if there is one. */
declare function throwRejection(): void;

/** From main.c: waits for a short line of the standard input. At its end there is none. */
declare function readLine(): string | undefined;

/** The SDK's way into C, which @moddable/typings 5.6 lacks. */
declare function native(name: string): { call<T>(self: unknown, ...args: unknown[]): T };
