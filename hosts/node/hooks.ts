// Node's module hooks, which find an app's modules for register.ts and the preview.

import { existsSync } from "node:fs";
import type { InitializeHook, ModuleFormat, ResolveFnOutput, ResolveHookContext } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { watchedModule } from "../player/watchCalls";
import App, { OURS } from "../app/App";
import { jsonModule, readJSON } from "../app/json";

/** Node's synchronous hooks give their answer at once, and its older, asynchronous ones give a promise. */
type Answer = ResolveFnOutput | Promise<ResolveFnOutput>;
type Next = (specifier: string, context: ResolveHookContext) => Answer;

/** Files in dist/host. The paths here hold from any folder of dist/, since the build chooses where this code goes. */
const HOST: Readonly<Record<string, string>> = {
	timer: "timer",
	time: "time",
	"embedded:provider/builtin": "provider",
};

export interface HookSettings {
	/**
	 * In the preview, the calls of our modules are watched for slips, and a module that the manifest lacks is still
	 * found.
	 */
	isPreview?: boolean;
	platform?: string;
}

let settings: HookSettings = {};

/** The app that each file belongs to, since its manifest may name files from anywhere. */
const apps = new Map<string, App>();

/** Each app by its folder, so that its manifest is read once. */
const appsByFolder = new Map<string, App>();

function appIn(folder: string): App {
	if (!appsByFolder.has(folder)) appsByFolder.set(folder, new App(folder, settings.platform));
	return appsByFolder.get(folder)!;
}

/** The app of the nearest manifest, or else that of the working folder. */
function appAround(folder: string): App {
	if (existsSync(join(folder, "manifest.json"))) return appIn(folder);
	return dirname(folder) === folder ? appIn(process.cwd()) : appAround(dirname(folder));
}

function ownModule(specifier: string): URL | undefined {
	const name = specifier.match(OURS)?.[1];
	const path = Object.hasOwn(HOST, specifier) ? `../host/${HOST[specifier]}.js` : name && `../node/${name}.js`;
	return path && existsSync(new URL(path, import.meta.url)) ? new URL(path, import.meta.url) : undefined;
}

function asModule(source: string): ResolveFnOutput {
	return { url: `data:text/javascript,${encodeURIComponent(source)}`, shortCircuit: true };
}

/** Like a promise's `then`, but an answer that is there at once is also changed at once. */
function change(answer: Answer, into: (found: ResolveFnOutput) => ResolveFnOutput): Answer {
	return answer instanceof Promise ? answer.then(into) : into(answer);
}

/** Like a promise's `catch`, for either kind of answer. */
function recover(ask: () => Answer, onError: (error: NodeJS.ErrnoException) => Answer): Answer {
	try {
		const answer = ask();
		return answer instanceof Promise ? answer.catch(onError) : answer;
	} catch (error) {
		return onError(error as Error);
	}
}

export const initialize: InitializeHook<HookSettings> = given => {
	settings = given;
};

export function resolve(specifier: string, context: ResolveHookContext, next: Next): Answer {
	// The synchronous hooks also see `require`, which a test runner may use and a Moddable app cannot.
	if ([...(context.conditions ?? [])].includes("require")) return next(specifier, context);

	function resolveFile(app: App, path: string, query = ""): Answer {
		if (path.endsWith(".json") && !context.importAttributes?.type) return asModule(jsonModule(readJSON(path)));
		return change(next(pathToFileURL(path).href + (query && `?${query}`), context), found => {
			apps.set(fileURLToPath(found.url), app);
			// A Moddable app's files are modules, whatever a package.json says.
			return {
				...found,
				format: path.endsWith(".js")
					? "module"
					: (found.format?.replace("commonjs", "module") as ModuleFormat | undefined),
			};
		});
	}

	const own = ownModule(specifier);
	const watched = own && settings.isPreview && watchedModule(specifier.match(OURS)?.[1] ?? "", own.href);
	if (own) return watched ? asModule(watched) : { url: own.href, shortCircuit: true };
	// The preview asks for app:main?FOLDER.
	const [, entry, folder] = specifier.match(/^app:(main|scene)\?(.*)/) ?? [];
	if (entry) {
		const app = appIn(decodeURIComponent(folder));
		return resolveFile(app, app.entry(entry));
	}
	const importer = context.parentURL?.startsWith("file:") ? fileURLToPath(context.parentURL) : undefined;
	// What npm installed is Node's to resolve, unless the manifest named it.
	if (
		!importer ||
		(!apps.has(importer) && /[\\/]node_modules[\\/]/.test(importer)) ||
		/^(node|file|data):|^xs-led-drivers\//.test(specifier)
	)
		return next(specifier, context);

	const app = apps.get(importer) ?? appAround(dirname(importer));
	const [bare, ownQuery] = specifier.split("?");
	const path = app.find(bare, importer);
	apps.set(importer, app);
	// A query starts an app afresh, so its modules take it on. A stand-in stays the one that the test holds.
	if (path)
		return resolveFile(
			app,
			path,
			app.isStandIn(path) ? "" : (ownQuery ?? new URL(context.parentURL!).search.slice(1)),
		);
	if (specifier === "mc/config") return asModule(jsonModule(app.config));
	if (specifier === "preference")
		return { url: new URL("../host/preference.js", import.meta.url).href, shortCircuit: true };
	if (specifier.startsWith("embedded:")) throw new Error(app.explain(specifier));
	return recover(
		() => next(specifier, context),
		error => {
			const unnamed = settings.isPreview && app.findUnnamed(bare);
			if (unnamed) return resolveFile(app, unnamed);
			throw error.code === "ERR_MODULE_NOT_FOUND"
				? Object.assign(error, { message: app.explain(specifier) })
				: error;
		},
	);
}
