/** Turns Ctrl-C and the like into an ordinary exit, whose handlers put the terminal back as it was. */
export function exitOnSignals(): void {
	process.on("SIGINT", () => process.exit(130));
	process.on("SIGTERM", () => process.exit(143));
	process.stdout.on("error", () => process.exit(0));
}

const CTRL_C = 3;

/** Takes what is typed, or the shell would run it afterwards. Returns a function that ends that. */
export function swallowKeys(): () => void {
	const { stdin, stdout } = process;
	if (!stdin.isTTY || !stdout.isTTY) return () => {};
	stdin.setRawMode(true).on("data", (bytes: Buffer) => bytes.includes(CTRL_C) && process.exit(130));
	return () => void stdin.setRawMode(false).pause();
}
