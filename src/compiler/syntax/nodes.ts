import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { addToGroup } from "../groups.js";
import { perNode } from "../model.js";
import { withWrappers } from "./wrappers.js";

/** Visits nodes in source order, skipping the inside of those for which `visit` gives `false`. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  // A stack, since a long chain of operators or calls would overflow a recursive walk.
  const pending = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    node.forEachChild(collect);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

export function contains(root: ts.Node, test: (node: ts.Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= test(node)));
  return found;
}

const nodesByKind = perNode((file: ts.SourceFile): (ts.Node[] | undefined)[] => {
  const byKind = new Array<ts.Node[] | undefined>(ts.SyntaxKind.Count);
  walk(file, (node) => {
    const { kind } = node;
    if (kind === ts.SyntaxKind.Identifier) return false;
    (byKind[kind] ??= []).push(node);
  });
  return byKind;
});

const kindsBySort = new WeakMap<object, ts.SyntaxKind[]>();

function kindsOf(is: (node: ts.Node) => boolean): ts.SyntaxKind[] {
  let kinds = kindsBySort.get(is);
  if (!kinds) {
    kinds = [...Array(ts.SyntaxKind.Count).keys()].filter((kind) => is({ kind } as ts.Node));
    kindsBySort.set(is, kinds);
  }
  return kinds;
}

/** The nodes of a file that pass `is`, which may only test a node's kind. Identifiers are not listed. */
export function nodesOf<Node extends ts.Node>(
  file: ts.SourceFile,
  is: (node: ts.Node) => node is Node,
): readonly Node[] {
  const byKind = nodesByKind(file);
  let nodes: ts.Node[] | undefined;
  for (const kind of kindsOf(is)) {
    const more = byKind[kind];
    if (more) nodes = nodes ? nodes.concat(more) : more;
  }
  return (nodes ?? []) as Node[];
}

/** Looks through what changes neither the value nor its brands: parentheses, `!`, `satisfies` and `as const`. */
export function bare(node: ts.Expression): ts.Expression {
  while (isWrapper(node)) node = node.expression;
  return node;
}

export function withoutParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) ? withoutParentheses(node.expression) : node;
}

/** The reverse of `bare`: the outermost expression that still stands for this value. */
export function outermost(node: ts.Expression): ts.Expression {
  while (isWrapper(node.parent)) node = node.parent;
  return node;
}

function isWrapper(node: ts.Node): node is ts.Expression & { expression: ts.Expression } {
  switch (node.kind) {
    case ts.SyntaxKind.ParenthesizedExpression:
      return !isJsDocCast(node);
    case ts.SyntaxKind.NonNullExpression:
    case ts.SyntaxKind.SatisfiesExpression:
      return true;
    case ts.SyntaxKind.AsExpression:
    case ts.SyntaxKind.TypeAssertionExpression:
      return ts.isConstTypeReference((node as ts.AssertionExpression).type);
    default:
      return false;
  }
}

export function isJavaScript(node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

/** The text of the doc comments in front of a node. Read from the source, as the back ends parse JSDoc differently. */
export function docCommentOf(node: ts.Node): string {
  const trivia = node.getSourceFile().text.slice(node.pos, node.getStart());
  return trivia.match(/\/\*\*[^]*?\*\//g)?.join("\n") ?? "";
}

function hasJsDocType(node: ts.Node): boolean {
  return isJavaScript(node) && /@type\s*\{(?!\s*const\s*\})/.test(docCommentOf(node));
}

function isJsDocCast(node: ts.Node): boolean {
  return ts.isParenthesizedExpression(node) && hasJsDocType(node);
}

export type Cast = ts.AssertionExpression | ts.ParenthesizedExpression;

/** `x as T`, `<T>x`, or a JSDoc cast. */
export function isCast(node: ts.Node): node is Cast {
  return ts.isAssertionExpression(node) ? !ts.isConstTypeReference(node.type) : isJsDocCast(node);
}

/** The value under a chain of casts. */
export function uncast(node: ts.Expression): ts.Expression {
  let inner = bare(node);
  while (isCast(inner)) inner = bare(inner.expression);
  return inner;
}

/** The last name in `a`, `a.b` or `A.B`. */
export function lastNameOf(node: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (ts.isQualifiedName(node)) return node.right.text;
  return ts.isIdentifier(node) ? node.text : undefined;
}

export function declaredNameOf(node: ts.Node): string | undefined {
  const { name } = node as ts.NamedDeclaration;
  return name && (ts.isMemberName(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name))
    ? name.text
    : undefined;
}

export function hasModifier(node: ts.Node, ...kinds: ts.SyntaxKind[]): boolean {
  return (node as { modifiers?: readonly ts.Node[] }).modifiers?.some(({ kind }) => kinds.includes(kind)) ?? false;
}

/** The arms of `?:`, `??`, `||`, `&&` and `,`, of which the expression's value is one. */
export function armsOf(expression: ts.Expression): ts.Expression[] {
  const arms: ts.Expression[] = [];
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = bare(next);
    const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
    const { left, right } = node as ts.BinaryExpression;
    if (ts.isConditionalExpression(node)) pending.push(node.whenFalse, node.whenTrue);
    else if (operator === ts.SyntaxKind.QuestionQuestionToken || operator === ts.SyntaxKind.BarBarToken) {
      pending.push(right, left);
    } else if (operator === ts.SyntaxKind.AmpersandAmpersandToken || operator === ts.SyntaxKind.CommaToken) {
      // The left side of `&&` gets through only when it is falsy.
      pending.push(right);
    } else arms.push(node);
  }
  return arms;
}

export type FunctionWithBody = ts.FunctionLikeDeclaration & { body: ts.Node };

export function hasBody(node: ts.Node): node is FunctionWithBody {
  return ts.isFunctionLike(node) && (node as ts.FunctionLikeDeclaration).body !== undefined;
}

export function isFunctionLiteral(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

const returnedByFunction = perNode((file: ts.SourceFile): Map<ts.Node | undefined, ts.Expression[]> => {
  const returned = new Map<ts.Node | undefined, ts.Expression[]>();
  for (const { expression, parent } of nodesOf(file, ts.isReturnStatement)) {
    if (expression) addToGroup(returned, ts.findAncestor(parent, ts.isFunctionLike), expression);
  }
  return returned;
});

export function returnedExpressionsOf(node: FunctionWithBody): ts.Expression[] {
  return ts.isBlock(node.body) ? (returnedByFunction(node.getSourceFile()).get(node) ?? []) : [node.body];
}

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function isAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.AssignmentOperatorToken> {
  return ts.isBinaryExpression(node) && tsutils.isAssignmentKind(node.operatorToken.kind);
}

export type Step = ts.PrefixUnaryExpression | ts.PostfixUnaryExpression;

/** `++` or `--`. */
export function isStep(node: ts.Node): node is Step & { operator: ts.PostfixUnaryOperator } {
  const { operator } = node as Step;
  const isUnary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  return isUnary && (operator === ts.SyntaxKind.PlusPlusToken || operator === ts.SyntaxKind.MinusMinusToken);
}

/** Whether an expression is assigned to, stepped or deleted, also as part of a pattern. */
export function isWritten(node: ts.Node): boolean {
  const access = tsutils.getAccessKind(withWrappers(node) as ts.Expression);
  return (access & (tsutils.AccessKind.Write | tsutils.AccessKind.Delete)) !== 0;
}

/** The method's name, if a call is `Object.name(…)` or the like for another global. */
export function globalMethodOf(node: ts.Node, global: string): string | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { expression, name } = node.expression;
  return ts.isIdentifier(expression) && expression.text === global ? name.text : undefined;
}

/** `null` or `undefined`, as written. */
export function isAbsence(node: ts.Node): boolean {
  return node.kind === ts.SyntaxKind.NullKeyword || (ts.isIdentifier(node) && node.text === "undefined");
}

/** A value written out in full, with nothing computed. */
export function isLiteral(expression: ts.Expression): boolean {
  const node = bare(expression);
  if (ts.isPrefixUnaryExpression(node)) return ts.isLiteralExpression(node.operand);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isLiteral);
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.every((member) => ts.isPropertyAssignment(member) && isLiteral(member.initializer));
  }
  const { TrueKeyword, FalseKeyword, NullKeyword } = ts.SyntaxKind;
  return ts.isLiteralExpression(node) || [TrueKeyword, FalseKeyword, NullKeyword].includes(node.kind);
}

const PRIMITIVE_TYPES = new Set([
  ts.SyntaxKind.BigIntKeyword,
  ts.SyntaxKind.BooleanKeyword,
  ts.SyntaxKind.NumberKeyword,
  ts.SyntaxKind.StringKeyword,
  ts.SyntaxKind.SymbolKeyword,
  ts.SyntaxKind.TemplateLiteralType,
]);

export function isWrittenPrimitive(node: ts.Node): boolean {
  return PRIMITIVE_TYPES.has(node.kind);
}

/** Whether a type is written as the `M` of `string & M`. */
export function isBesidePrimitive({ parent }: ts.Node): boolean {
  return ts.isIntersectionTypeNode(parent) && parent.types.some(isWrittenPrimitive);
}

/** Sorts by path and position. The program's own order changes with its imports. */
export function bySourceOrder(a: ts.Node, b: ts.Node): number {
  const [first, second] = [a.getSourceFile().fileName, b.getSourceFile().fileName];
  return first === second ? a.pos - b.pos : first < second ? -1 : 1;
}

/** The key of `a.b` or `a["b"]`, where it is written out. */
export function writtenKey(access: ts.AccessExpression): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  const key = access.argumentExpression;
  return ts.isStringLiteralLike(key) || ts.isNumericLiteral(key) ? key.text : undefined;
}
