import { suite as uvuSuite } from "uvu";

/** The word after `npm test --`. A bundle for XS gets it as a global, and a process on Node in its environment. */
const WORD = (globalThis.TEST_WORD ?? globalThis.process?.env.TEST_WORD ?? "").toLowerCase();

/** A uvu suite that leaves out each test that has the word neither in its own name nor in the suite's. */
export function suite(name) {
	const real = uvuSuite(name);
	const isPicked = title => [name, title].some(text => text.toLowerCase().includes(WORD));
	let hasTests = false;

	function test(title, body) {
		if (!isPicked(title)) return;
		hasTests = true;
		real(title, body);
	}

	return Object.assign(test, {
		before: real.before,
		after: real.after,
		skip: title => isPicked(title) && real.skip(title),
		// A suite with no tests must not run its `before`, which may take long.
		run: () => hasTests && real.run(),
	});
}
