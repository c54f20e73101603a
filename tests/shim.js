// What uvu and fast-check expect of a host. With UVU_DEFER, nothing runs until exec().

globalThis.UVU_DEFER = 1;
globalThis.UVU_QUEUE = [[null]];

if (globalThis.engine) {
	const noTimers = () => {
		throw new Error("there are no real timers in the tests");
	};
	Object.assign(globalThis, {
		console: { log: text => engine.print(text) },
		setTimeout: noTimers,
		clearTimeout: noTimers,
	});
}
