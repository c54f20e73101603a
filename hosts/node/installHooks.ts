import Module from "node:module";
import { initialize, resolve } from "./hooks";

/** The types of Node 20 lack `registerHooks`. */
const { register, registerHooks } = Module as typeof Module & {
	registerHooks?(hooks: { resolve: typeof resolve }): void;
};

/**
 * Makes Node find an app's modules from now on. With `watches`, the options that the app gives our modules are checked.
 * The synchronous hooks are used wherever Node has them, since the older kind does not see what tsx's own hooks resolve
 * there.
 */
export function installHooks(watches: boolean): void {
	if (!registerHooks) return register("../host/hooks.js", import.meta.url, { data: { watches } });
	initialize({ watches });
	registerHooks({ resolve });
}
