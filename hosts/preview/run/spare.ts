// Node and tsx take most of a second to start, so the web preview keeps a process ready for the next save.

import { spawn, type ChildProcessWithoutNullStreams as Child } from "node:child_process";
import type { Player } from "./Player";

/** In ms: how long a new app has the machine to itself before the next spare process starts. */
const HEAD_START = 400;

/** The three usual ones, and one through which a stuck app is interrupted. */
const PIPES = Array<"pipe">(4).fill("pipe");

/** The waiting process. It ends by itself when this one does, since its input then closes. */
let spare: { child: Child; command: string } | undefined;
let timer: NodeJS.Timeout | undefined;

export function startProcess({ program, args, env, waitsToBegin }: Player): Child {
	const start = (): Child => spawn(program, args, { env, stdio: PIPES }) as Child;
	const command = JSON.stringify([program, args]);
	if (!waitsToBegin) return start();
	const child =
		spare?.command === command && spare.child.exitCode === null && !spare.child.signalCode ? spare.child : start();
	if (child !== spare?.child) spare?.child.kill();
	spare = undefined;
	clearTimeout(timer);
	timer = setTimeout(() => (spare = { child: start(), command }), HEAD_START);
	child.stdin.write("\n");
	return child;
}
