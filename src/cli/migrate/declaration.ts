import ts from "typescript";
import { applyEdits, insertion, replacement, type Edit } from "../../fixes/edits.js";
import {
  afterImports,
  importedName,
  importText,
  namedImportsOf,
  startWithComments,
  withSpecifiers,
} from "../../fixes/import-edits.js";
import { declaredNames, freeName } from "../../fixes/names.js";
import { moduleStatements, relativeSpecifier } from "../../fixes/specifiers.js";
import { quoted, separatorBefore, styleOf, type Style } from "../../fixes/style.js";
import { freeFileBeside } from "../project/new-files.js";
import { RUNTIME_MODULE, type Workspace } from "../project/workspace.js";
import { anyTypeArguments, primitiveOf, type Alias } from "./alias.js";
import { probeCompanion, probeType } from "./analysis/probe.js";

/** The companion, declared as a probe until `finish` writes the real thing. */
export interface Declaration {
  home: string;
  finish(): void;
}

/** Imports names from the runtime, reusing what the file has and avoiding the names that it declares. */
function importRuntime(file: ts.SourceFile, wanted: string[], style: Style): { locals: string[]; edits: Edit[] } {
  const lists = moduleStatements(file)
    .filter((node) => node.moduleSpecifier.text === RUNTIME_MODULE)
    .flatMap((node) => (ts.isImportDeclaration(node) && namedImportsOf(node)) || []);
  const declared = new Set(declaredNames(file).map(({ text }) => text));
  const added: string[] = [];
  const locals = wanted.map((name) => {
    const isType = /^[A-Z]/.test(name);
    const present = lists
      .flatMap(({ elements }) => [...elements])
      .find((each) => importedName(each) === name && (isType || !ts.isTypeOnlyImportDeclaration(each)));
    if (present) return present.name.text;
    const local = declared.has(name) ? freeName(file, `${name}${isType ? "Newtype" : "Of"}`) : name;
    added.push(`${isType ? "type " : ""}${name}${local === name ? "" : ` as ${local}`}`);
    return local;
  });
  if (added.length === 0) return { locals, edits: [] };
  const [list] = lists;
  return {
    locals,
    edits: list ? withSpecifiers(list, added) : [afterImports(file, importText(added, RUNTIME_MODULE, style), style)],
  };
}

function isInert({ type, initializer }: ts.VariableDeclaration): boolean {
  if (!initializer || ts.isArrowFunction(initializer) || ts.isFunctionExpression(initializer)) return true;
  if (ts.isCallExpression(initializer))
    return /^(newtype|opaque|refined|Symbol(\.for)?)$/.test(initializer.expression.getText());
  const isConst = ts.isAsExpression(initializer) && ts.isConstTypeReference(initializer.type);
  return (
    ts.isLiteralExpression(isConst ? initializer.expression : initializer) && (!type || ts.isLiteralTypeNode(type))
  );
}

/** Whether a statement might come to call the companion while its module loads. */
function mayCallOnLoad(statement: ts.Statement): boolean {
  if (ts.isVariableStatement(statement)) return !statement.declarationList.declarations.every(isInert);
  if (ts.isExpressionStatement(statement)) return !ts.isStringLiteral(statement.expression);
  if (ts.isClassDeclaration(statement)) return /\bstatic\b|@\w+\(/.test(statement.getText());
  return !(
    ts.isImportDeclaration(statement) ||
    ts.isExportDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement) ||
    ts.isFunctionDeclaration(statement) ||
    ts.isEnumDeclaration(statement)
  );
}

function declareIn(
  workspace: Workspace,
  node: ts.TypeAliasDeclaration,
  alias: Alias,
  isOpaque: boolean,
  style: Style,
): Declaration {
  const { name, base } = alias;
  const file = node.getSourceFile();
  // This option forbids an exported constant whose type is inferred.
  const isSpelledOut = alias.project.config.options.isolatedDeclarations === true;
  const types = isSpelledOut ? [isOpaque ? "Opaque" : "Brand", "Companion"] : ["Infer"];
  const primitive = primitiveOf(base);
  const wanted = [isOpaque ? "opaque" : "newtype", primitive, ...types, ...(base === primitive ? [] : ["array"])];
  const { locals, edits } = importRuntime(file, wanted, style);
  const [factory, primitiveName, helper, companion] = locals;
  const schema = base === primitive ? primitiveName : `${locals.at(-1)}(${primitiveName})`;
  const type = name + anyTypeArguments(alias);
  const literal = quoted(name, style);
  const annotation = isSpelledOut ? `: ${companion}<${literal}, ${base}, ${type}>` : "";
  const definition = isSpelledOut ? `${helper}<${base}, ${literal}>` : `${helper}<typeof ${name}>`;
  const exported = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export ? "export " : "";
  const constant = `${exported}const ${name} = ${probeCompanion(type, base)}`;

  // A type can be used above its declaration, but a constant cannot.
  const firstToRun = file.statements.slice(0, file.statements.indexOf(node)).find(mayCallOnLoad);
  const separator = separatorBefore(firstToRun ?? node);
  const ending = (separator === " " ? ";" : style.semicolon) + separator;
  edits.push(
    insertion(firstToRun ? startWithComments(firstToRun) : node.getStart(), constant + ending),
    replacement(node.type, probeType(base)),
  );
  workspace.change(file.fileName, applyEdits(file.text, edits));

  return {
    home: file.fileName,
    finish() {
      const text = workspace
        .text(file.fileName)
        .replace(` = ${probeCompanion(type, base)}`, () => `${annotation} = ${factory}(${literal}, ${schema})`)
        .replace(probeType(base), () => definition);
      workspace.change(file.fileName, text);
    },
  };
}

export function declareInPlace(workspace: Workspace, alias: Alias, isOpaque: boolean): Declaration {
  const style = styleOf(alias.node.getSourceFile(), workspace.compile(alias.project).files);
  return declareIn(workspace, alias.node, alias, isOpaque, style);
}

/** Moves the alias, with its comment, to a module that imports only the runtime, and re-exports it. */
export function declareInOwnFile(workspace: Workspace, alias: Alias, isOpaque: boolean): Declaration {
  const { node, name, project } = alias;
  const file = node.getSourceFile();
  const { program, files } = workspace.compile(project);
  const style = styleOf(file, files);
  const home = freeFileBeside(file.fileName, name);
  const start = startWithComments(node);
  const isExported = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export;
  const text = `${file.text.slice(start, node.getStart())}${isExported ? "" : "export "}${node.getText()}${style.newline}`;

  const module = relativeSpecifier(program, program.getSourceFile(file.fileName) ?? file, home, files);
  const edits = [
    afterImports(file, importText([name], module, style), style),
    { start, end: node.end, text: isExported ? `export { ${name} }${style.semicolon}` : "" },
  ];
  workspace.change(file.fileName, applyEdits(file.text, edits));
  workspace.create(project, home, text);
  const moved = ts.createSourceFile(home, text, ts.ScriptTarget.Latest, true).statements[0] as ts.TypeAliasDeclaration;
  return declareIn(workspace, moved, alias, isOpaque, style);
}
