export const range = count => Array.from({ length: count }, (_, i) => i);

/** Numbers from 0 up to `below`, the same in every run. */
export function seeded(seed) {
	return below => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 8) % below;
}
