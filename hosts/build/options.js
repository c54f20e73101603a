// Reads from the types which options each public call takes, so that the preview can warn of any other.

import ts from "typescript";
import { NAMES, rewrite } from "./lists.js";

/** @typedef {{ module: string, at: number, options: string[] }} Call */

/** The calls that take an object of options, by names such as "SN3218", "SN3218.configure" and "rainbow". */
function findOptions() {
	const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
	const files = NAMES.map(name => `modules/${name}/${name}.ts`);
	const program = ts.createProgram(files, ts.parseJsonConfigFileContent(config, ts.sys, ".").options);
	const checker = program.getTypeChecker();
	/** @type {Record<string, Call>} */
	const calls = {};

	/** @type {(module: string, name: string, signature: ts.Signature | undefined) => void} */
	function note(module, name, signature) {
		// A parameter that is taken apart in the signature has no name of its own.
		const at = signature?.parameters.findIndex(parameter => /^(options|settings|__\d)$/.test(parameter.name)) ?? -1;
		if (!signature || at < 0) return;
		const type = checker.getNonNullableType(checker.getTypeOfSymbol(signature.parameters[at]));
		calls[name] = {
			module,
			at,
			options: type
				.getProperties()
				.map(property => property.name)
				.sort(),
		};
	}

	NAMES.forEach((module, i) => {
		const symbol = checker.getSymbolAtLocation(/** @type {ts.SourceFile} */ (program.getSourceFile(files[i])));
		for (const exported of checker.getExportsOfModule(/** @type {ts.Symbol} */ (symbol))) {
			const type = checker.getTypeOfSymbol(exported);
			const [construct] = type.getConstructSignatures();
			note(module, construct ? module : exported.name, construct ?? type.getCallSignatures()[0]);
			for (const member of construct?.getReturnType().getProperties() ?? []) {
				if (!member.name.startsWith("#"))
					note(module, `${module}.${member.name}`, checker.getTypeOfSymbol(member).getCallSignatures()[0]);
			}
		}
	});
	return calls;
}

export function writeOptions() {
	const lines = Object.entries(findOptions()).map(
		([name, { module, at, options }]) =>
			`\t"${name}": { module: "${module}", at: ${at}, options: [${options.map(option => `"${option}"`).join(", ")}] },\n`,
	);
	rewrite(
		"hosts/player/calls.ts",
		() => `// The build writes this from the types: each call that takes options, which argument they are, and their names.

export const CALLS: Readonly<Record<string, { module: string, at: number, options: readonly string[] }>> = {
${lines.join("")}};
`,
	);
}
