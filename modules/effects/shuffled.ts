/** The bytes 0 to 255, shuffled at preload. Looking one up is several times faster than Math.random. */
export const SHUFFLED = new Uint8Array(256).map((_, i) => i);
for (let i = 255, seed = 1; i > 0; i--) {
	seed = (seed * 16807) % 0x7fffffff;
	const other = seed % (i + 1);
	const byte = SHUFFLED[i];
	SHUFFLED[i] = SHUFFLED[other];
	SHUFFLED[other] = byte;
}
