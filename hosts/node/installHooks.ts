import Module from "node:module";
import { initialize, resolve, type HookSettings } from "./hooks";

/** The types of Node 20 lack `registerHooks`. */
const { register, registerHooks } = Module as typeof Module & {
	registerHooks?(hooks: { resolve: typeof resolve }): void;
};

/**
 * Makes Node find an app's modules from now on.
 * The synchronous hooks are used wherever Node has them, since the older kind does not see what tsx's own hooks resolve
 * there.
 */
export function installHooks(settings: HookSettings = {}): void {
	if (!registerHooks) return register("../host/hooks.js", import.meta.url, { data: settings });
	initialize(settings);
	registerHooks({ resolve });
}
