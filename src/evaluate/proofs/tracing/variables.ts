import ts from "typescript";
import { perModel, perNode, type Model } from "../../../compiler/model.js";
import { hasModifier, isCast, walk } from "../../../compiler/syntax/nodes.js";
import { symbolAt } from "../../../compiler/types.js";
import { isConst } from "../../facts/origin.js";

export interface Variable {
  readonly symbol: ts.Symbol;
  readonly declaration: ts.Declaration;
  /** The names at which it is given another value, in source order. */
  readonly writes: readonly ts.Identifier[];
  /** Whether code that is not analysed may assign it. */
  readonly isShared: boolean;
}

export const isAssignmentOperator = (kind: ts.SyntaxKind): boolean =>
  kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;

export type Step = (ts.PrefixUnaryExpression | ts.PostfixUnaryExpression) & { operator: ts.PostfixUnaryOperator };

export function isStep(node: ts.Node): node is Step {
  if (!ts.isPrefixUnaryExpression(node) && !ts.isPostfixUnaryExpression(node)) return false;
  return node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken;
}

function passesOn(parent: ts.Node): boolean {
  return (
    ts.isParenthesizedExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isSatisfiesExpression(parent) ||
    isCast(parent)
  );
}

/** The assignment, step, loop or `delete` that writes to an expression, also from inside a pattern. */
export function writerOf(target: ts.Node): ts.Node | undefined {
  const { parent } = target;
  if (isStep(parent) || ts.isDeleteExpression(parent)) return parent;
  if (ts.isBinaryExpression(parent))
    return parent.left === target && isAssignmentOperator(parent.operatorToken.kind) ? parent : undefined;
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent))
    return parent.initializer === target ? parent : undefined;
  if (passesOn(parent) || ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return writerOf(parent);
  const isValue = ts.isPropertyAssignment(parent)
    ? parent.initializer === target
    : ts.isShorthandPropertyAssignment(parent)
      ? parent.name === target
      : ts.isSpreadAssignment(parent);
  return isValue ? writerOf(parent.parent) : undefined;
}

function rootDeclarationOf(node: ts.Node): ts.Node {
  return ts.isBindingElement(node) ? rootDeclarationOf(node.parent.parent) : node;
}

/** A `var` may be declared again, or in a loop, and stays the same variable. */
export function isVar(declaration: ts.Node): boolean {
  const root = rootDeclarationOf(declaration);
  return (
    ts.isVariableDeclaration(root) &&
    ts.isVariableDeclarationList(root.parent) &&
    !(root.parent.flags & ts.NodeFlags.BlockScoped)
  );
}

const writtenNamesOf = perNode((file: ts.SourceFile): Map<string, ts.Identifier[]> => {
  const byName = new Map<string, ts.Identifier[]>();
  walk(file, (node) => {
    if (!ts.isIdentifier(node)) return !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node);
    const declaresVar = (node.parent as ts.NamedDeclaration).name === node && isVar(node.parent);
    if (!declaresVar && !writerOf(node)) return false;
    if (!byName.has(node.text)) byName.set(node.text, []);
    byName.get(node.text)!.push(node);
    return false;
  });
  return byName;
});

const variableOfSymbol = perModel((model, symbol: ts.Symbol): Variable | undefined => {
  const declaration = symbol.valueDeclaration;
  if (!declaration || !(symbol.flags & ts.SymbolFlags.Variable)) return undefined;
  const root = rootDeclarationOf(declaration);
  if (ts.isVariableDeclaration(root) && isConst(root)) return { symbol, declaration, writes: [], isShared: false };
  const file = declaration.getSourceFile();
  if (file.isDeclarationFile)
    return { symbol, declaration, writes: [], isShared: !model.program.isSourceFileDefaultLibrary(file) };
  const statement = ts.isVariableDeclaration(root) ? root.parent.parent : undefined;
  const isShared =
    statement !== undefined &&
    ts.isVariableStatement(statement) &&
    (hasModifier(statement, ts.SyntaxKind.DeclareKeyword) ||
      ts.isModuleBlock(statement.parent) ||
      (statement.parent === file && !ts.isExternalModule(file)));
  const names = writtenNamesOf(file).get((declaration as ts.NamedDeclaration).name?.getText() ?? "") ?? [];
  return {
    symbol,
    declaration,
    writes: names.filter((name) => symbolAt(model, name)?.valueDeclaration === declaration),
    isShared,
  };
});

export const symbolOf = perModel((model, name: ts.Node): ts.Symbol | undefined => symbolAt(model, name));

export function variableOf(model: Model, name: ts.Node): Variable | undefined {
  const symbol = symbolOf(model, name);
  return symbol && variableOfSymbol(model, symbol);
}

export const isFixed = ({ writes, isShared }: Variable): boolean => writes.length === 0 && !isShared;

/** Whether the code inside a node runs at some other time than the code around it. */
export function isDeferred(node: ts.Node): boolean {
  return ts.isFunctionLike(node) || ts.isPropertyDeclaration(node);
}

/** The function, field initialiser or file that a node runs as part of. */
export function runOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node.parent, isDeferred) ?? node.getSourceFile();
}

function firstFrom(names: readonly ts.Node[], position: number): number {
  let [low, high] = [0, names.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (names[middle]!.pos < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function writesIn({ declaration, writes }: Variable, node: ts.Node): ts.Identifier[] {
  const inside = writes.slice(firstFrom(writes, node.pos), firstFrom(writes, node.end));
  return inside.length > 0 && node.getSourceFile() !== declaration.getSourceFile() ? [] : inside;
}
