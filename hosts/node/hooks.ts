// Node's module hooks for register.ts.

import { existsSync } from "node:fs";
import type { ResolveHook } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import App, { jsonModule } from "./App";

const HOST: Readonly<Record<string, string>> = { "timer": "timer", "time": "time", "embedded:provider/builtin": "provider" };
const OURS = /^embedded:peripheral\/LED\/(\w+)$/;

/** The app that each file belongs to, since its manifest may name files from anywhere. */
const apps = new Map<string, App>();

/** That of the nearest manifest, or else the working folder's. */
function appAround(folder: string): App {
	if (existsSync(join(folder, "manifest.json")))
		return new App(folder);
	return dirname(folder) === folder ? new App(process.cwd()) : appAround(dirname(folder));
}

export const resolve: ResolveHook = async (specifier, context, next) => {
	const name = Object.hasOwn(HOST, specifier) ? HOST[specifier] : specifier.match(OURS)?.[1], own = name && new URL(`${name}.js`, import.meta.url);
	if (own && existsSync(own))
		return { url: own.href, shortCircuit: true };
	const importer = context.parentURL?.startsWith("file:") ? fileURLToPath(context.parentURL) : undefined;
	// What npm installed is Node's to resolve, unless the manifest named it.
	if (!importer || !apps.has(importer) && /[\\/]node_modules[\\/]/.test(importer) || /^(node|file|data):|^xs-led-drivers\//.test(specifier))
		return next(specifier, context);

	const app = apps.get(importer) ?? appAround(dirname(importer)), [bare, ownQuery] = specifier.split("?"), path = app.find(bare, importer);
	apps.set(importer, app);
	if (path) {
		apps.set(path, app);
		// A query starts an app afresh, so its modules take it on. A stand-in stays the one that the test holds.
		const query = app.isStandIn(path) ? "" : ownQuery ?? new URL(context.parentURL!).search.slice(1);
		// A Moddable app's files are modules, whatever a package.json says.
		return { ...await next(pathToFileURL(path).href + (query && `?${query}`), context), ...path.endsWith(".js") && { format: "module" } };
	}
	if (specifier === "mc/config")
		return { url: `data:text/javascript,${encodeURIComponent(jsonModule(app.config))}`, shortCircuit: true };
	if (specifier.startsWith("embedded:"))
		throw new Error(app.explain(specifier));
	try {
		return await next(specifier, context);
	}
	catch (error) {
		throw (error as NodeJS.ErrnoException).code === "ERR_MODULE_NOT_FOUND" ? Object.assign(error as Error, { message: app.explain(specifier) }) : error;
	}
};
