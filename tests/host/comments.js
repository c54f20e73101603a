import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import * as assert from "uvu/assert";
import { pack } from "./consumer.js";
import { elsewhere, sh } from "./shell.js";
import { suite } from "../suite.js";

const test = suite("doc comments");

/**
 * Each name that the entry points in `files` reach, as in "Driver.setLevel", and whether an editor has a comment to
 * show for it.
 */
function findNames(folder, files) {
	const options = { strict: true, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.NodeNext, types: [] };
	const program = ts.createProgram(files, options);
	const checker = program.getTypeChecker();
	const names = new Map();
	const seen = new Set();
	const isOurs = node => !!node && node.getSourceFile().fileName.startsWith(folder);
	const nameOf = node =>
		ts.isSourceFile(node)
			? []
			: [...nameOf(node.parent), ...(node.name && ts.isIdentifier(node.name) ? [node.name.text] : [])];

	function note(node, documented, suffix = "") {
		const file = node.getSourceFile();
		const { line } = file.getLineAndCharacterOfPosition(node.getStart());
		const name = `${nameOf(node).join(".")}${suffix} in ${file.fileName.slice(folder.length + 1)}:${line + 1}`;
		names.set(
			name,
			documented.getDocumentationComment(checker).some(part => part.text.trim()),
		);
	}

	function visitSymbol(symbol) {
		const declaration = symbol.declarations?.find(isOurs);
		if (!declaration || symbol.name === "prototype" || symbol.name.startsWith("#")) return;
		note(declaration, symbol);
		if (symbol.flags & ts.SymbolFlags.Type) visitType(checker.getDeclaredTypeOfSymbol(symbol));
		if (symbol.flags & ts.SymbolFlags.Value) visitType(checker.getTypeOfSymbol(symbol));
	}

	function visitSignature(signature) {
		const { declaration } = signature;
		// Each constructor and each overload shows a comment of its own. A callback's is that of its option.
		if (isOurs(declaration) && ts.isConstructorDeclaration(declaration))
			note(declaration, signature, ".constructor");
		else if (
			isOurs(declaration) &&
			declaration.name &&
			checker.getSymbolAtLocation(declaration.name).declarations.length > 1
		)
			note(declaration, signature);
		signature.parameters.forEach(parameter => visitType(checker.getTypeOfSymbol(parameter)));
		visitType(signature.getReturnType());
	}

	function visitType(type) {
		if (seen.has(type)) return;
		seen.add(type);
		if (type.aliasSymbol) visitSymbol(type.aliasSymbol);
		if (type.isUnionOrIntersection()) return type.types.forEach(visitType);
		if (type.isTypeParameter()) return visitType(type.getConstraint() ?? type);
		if (!(type.flags & ts.TypeFlags.Object)) return;
		if (type.objectFlags & ts.ObjectFlags.Reference) checker.getTypeArguments(type).forEach(visitType);
		if (type.symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) visitSymbol(type.symbol);
		type.getProperties().forEach(visitSymbol);
		[...type.getCallSignatures(), ...type.getConstructSignatures()].forEach(visitSignature);
	}

	for (const file of files) {
		for (const symbol of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))))
			visitSymbol(symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
	}
	return names;
}

test("every public name has a doc comment in the installed types", () => {
	const folder = elsewhere();
	sh("tar", ["xzf", pack(), "--strip-components=1"], folder);
	const { exports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
	const names = findNames(
		folder,
		Object.values(exports)
			.filter(entry => entry.types)
			.map(entry => join(folder, entry.types)),
	);
	const all = [...names.keys()];
	const bare = all.filter(name => !names.get(name));

	assert.ok(all.length > 450, `only ${all.length} names were found`);
	// An inherited method, an option of an option, a member of a result, a property of an effect and a call of the
	// simulator's IO.
	for (const name of ["Driver.setLevel", "Times.rise", "Diagnosis.open", "Reaction.fire", "SMBus.readUint8"])
		assert.ok(
			all.some(each => each.startsWith(`${name} `)),
			`${name} was not found`,
		);
	assert.equal(bare, [], "these public names have no doc comment");
});

test.run();
