import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { perNode } from "../../compiler/model.js";
import { packageOf } from "../../compiler/packages.js";
import {
  hasBody,
  hasModifier,
  isAccess,
  isAssignment,
  isStep,
  lastNameOf,
  uncast,
  walk,
} from "../../compiler/syntax/nodes.js";
import { isLibraryFile } from "../../evaluate/schemas/imports.js";
import { bindingsOf } from "../../fixes/imports.js";
import type { ModuleStatement } from "../../fixes/specifiers.js";
import { NAMES } from "../../libraries/index.js";

// What happens when a module is loaded: which of its imports survive compilation, and whether it runs anything.

function resolved(checker: ts.TypeChecker, name: ts.Node): ts.Symbol | undefined {
  const symbol = checker.getSymbolAtLocation(name);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The names that a file reads in expressions, outside types. */
const namesRunIn = perNode((file: ts.SourceFile): Map<string, ts.Identifier> => {
  const names = new Map<string, ts.Identifier>();
  walk(file, (node) => {
    const { parent } = node;
    if (ts.isIdentifier(node) && (ts.isExpression(parent) || ts.isVariableDeclaration(parent))) {
      const isRead = (parent as ts.NamedDeclaration).name !== node;
      if (isRead && !names.has(node.text)) names.set(node.text, node);
    }
    return !ts.isTypeNode(node) && !ts.isInterfaceDeclaration(node);
  });
  return names;
});

/** Whether a statement survives compilation. An import of a value that serves only as a type may be dropped. */
export function loadingOf(program: ts.Program, statement: ModuleStatement): "surely" | "maybe" | "never" {
  const checker = program.getTypeChecker();
  const isImport = ts.isImportDeclaration(statement);
  if (isImport ? statement.importClause?.isTypeOnly : statement.isTypeOnly) return "never";
  const list = isImport ? statement.importClause : statement.exportClause;
  if (!list || ts.isNamespaceExport(list) || program.getCompilerOptions().verbatimModuleSyntax) return "surely";
  const values = (ts.isNamedExports(list) ? list.elements : bindingsOf(statement as ts.ImportDeclaration)).filter(
    (each) =>
      !("isTypeOnly" in each && each.isTypeOnly) &&
      (resolved(checker, each.name)?.flags ?? 0) & (ts.SymbolFlags.Value & ~ts.SymbolFlags.ConstEnum),
  );
  if (values.length === 0) return "never";
  const isRun = ({ name }: { name: ts.Identifier | ts.StringLiteral }): boolean => {
    const use = namesRunIn(statement.getSourceFile()).get(name.text);
    return use !== undefined && resolved(checker, use) === resolved(checker, name);
  };
  return !isImport || values.some(isRun) ? "surely" : "maybe";
}

const PURE_GLOBAL = /^(Symbol(\.for)?|Object\.(freeze|keys|values|entries)|Math\.\w+|(Weak)?(Map|Set)|RegExp|BigInt)$/;
const MAX_STEPS = 20;

/** The declaration of the name that a chain of calls and members starts from. */
function originOf(checker: ts.TypeChecker, expression: ts.Expression): ts.Declaration | undefined {
  let node = uncast(expression);
  while (isAccess(node) || ts.isCallExpression(node)) node = uncast(node.expression);
  return ts.isIdentifier(node) ? resolved(checker, node)?.valueDeclaration : undefined;
}

function isSchemaWork(checker: ts.TypeChecker, callee: ts.Expression, steps = 0): boolean {
  const origin = steps < MAX_STEPS ? originOf(checker, callee) : undefined;
  if (!origin) return false;
  if (isLibraryFile(origin.getSourceFile().fileName)) return true;
  const value = ts.isVariableDeclaration(origin) ? origin.initializer : undefined;
  return value !== undefined && isSchemaWork(checker, value, steps + 1);
}

function isPureCall(program: ts.Program, call: ts.CallExpression | ts.NewExpression, open: Set<ts.Node>): boolean {
  const checker = program.getTypeChecker();
  const callee = uncast(call.expression);
  const origin = originOf(checker, callee);
  if (!origin) return false;
  if (program.isSourceFileDefaultLibrary(origin.getSourceFile())) return PURE_GLOBAL.test(callee.getText());
  if (isSchemaWork(checker, callee)) return !NAMES.running.test(lastNameOf(callee) ?? "");
  const owner = ts.isVariableDeclaration(origin) && origin.initializer ? uncast(origin.initializer) : origin;
  if (!ts.isIdentifier(callee) || !hasBody(owner) || open.has(owner) || open.size > MAX_STEPS) return false;
  return !runsCode(program, owner.body, new Set([...open, owner]));
}

function runsCode(program: ts.Program, root: ts.Node, open = new Set<ts.Node>()): boolean {
  let found = false;
  walk(root, (node) => {
    const isLater =
      ts.isFunctionLike(node) || (ts.isPropertyDeclaration(node) && !hasModifier(node, ts.SyntaxKind.StaticKeyword));
    if (found || (isLater && !(ts.canHaveDecorators(node) && ts.getDecorators(node)))) return false;
    const isAction = [
      isAssignment,
      isStep,
      ts.isAwaitExpression,
      ts.isDeleteExpression,
      ts.isThrowStatement,
      ts.isDecorator,
      ts.isTaggedTemplateExpression,
      ts.isJsxOpeningLikeElement,
    ].some((is) => is(node));
    found = isAction || (ts.isCallOrNewExpression(node) && !isPureCall(program, node, open));
    return true;
  });
  return found;
}

const promises = new Map<string, boolean>();

function promisesNoEffects(folder: string): boolean {
  if (!promises.has(folder)) {
    const manifest = fs.readFileSync(path.join(folder, "package.json"), "utf8");
    promises.set(folder, /"sideEffects"\s*:\s*(false|\[\s*\])/.test(manifest));
  }
  return promises.get(folder)!;
}

/** Whether loading a module may do more than define things. Of compiled code, only its manifest tells. */
export function hasEffects(program: ts.Program, file: ts.SourceFile): boolean {
  if (!file.isDeclarationFile) return runsCode(program, file);
  const folder = packageOf(file)?.folder;
  return !isLibraryFile(file.fileName) && !(folder !== undefined && promisesNoEffects(folder));
}
