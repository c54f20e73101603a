import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";

const onlyImports = (regex, message) => ({ "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] });

/** The rooms of hosts/, from the top down. Each may import only from the rows below its own. */
const ROOMS = [
	["build"],
	["preview/cli"],
	["preview/page"],
	["preview/web", "preview/terminal"],
	["preview/run"],
	["node", "xs"],
	["player"],
	["app"],
];

const importsPointDown = ROOMS.flatMap((row, level) =>
	row.map(room => {
		const barred = ROOMS.slice(0, level + 1)
			.flat()
			.filter(other => other !== room)
			.map(other => other.split("/").at(-1));
		return {
			files: [`hosts/${room}/**`],
			rules: onlyImports(
				`^(\\.\\./)+(preview/)?(${barred.join("|")})/`,
				"Imports in hosts/ point down: see docs/architecture.md.",
			),
		};
	}),
);

export default [
	{ ignores: ["dist", ".cache"] },
	js.configs.recommended,
	...ts.configs.recommended,
	{
		rules: {
			"one-var": ["error", "never"],
			// Prettier wraps the code, but leaves comments as they are.
			"max-len": ["error", { code: Number.MAX_SAFE_INTEGER, comments: 120, tabWidth: 4 }],
		},
	},
	{
		files: ["**/*.{js,cjs,mjs}"],
		languageOptions: { globals: { ...globals.node, engine: "readonly", native: "readonly", screen: "readonly" } },
	},
	{
		files: ["modules/**"],
		rules: onlyImports(
			"^(?!embedded:peripheral/LED/|\\./|timer?$)",
			"What runs on the device imports only itself, Timer and Time.",
		),
	},
	{
		files: ["modules/**", "examples/**", "starters/**"],
		rules: {
			"no-param-reassign": "error",
			"no-restricted-syntax": [
				"error",
				{ selector: "TSAsExpression > TSNeverKeyword", message: "Give it an honest type." },
				{ selector: "[accessibility=private]", message: "Use a #private name." },
				{
					selector:
						":matches(AssignmentExpression, UpdateExpression):not(ExpressionStatement > *, ForStatement > .update, ForStatement > SequenceExpression.update > *)",
					message: "An assignment is a statement of its own.",
				},
			],
		},
	},
	...importsPointDown,
	{
		files: ["hosts/simulator/**"],
		rules: onlyImports(
			"^(?!\\./)",
			"The models stand alone, so that a wrong constant in a driver cannot agree with itself.",
		),
	},
];
