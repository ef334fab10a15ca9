import ts from "typescript";
import {
  hasBody,
  isAccess,
  isAssignment,
  isWritten,
  walk,
  withoutParentheses,
} from "../../../compiler/syntax/nodes.js";
import { returnedBy } from "../../../fixes/expressions.js";

const MUTATORS = new Set("push pop shift unshift splice sort reverse fill copyWithin add set delete clear".split(" "));

/** A variable, parameter or property by its declaration; or a function, for what it returns. */
type Holder = ts.Declaration;

/** Finds the collections that are changed in place, of which a mapped copy would behave differently. */
export class Sharing {
  readonly #mutations = new Map<Holder, ts.Node[]>();
  /** For each holder, the holders that it hands its value to. */
  readonly #receivers = new Map<Holder, Set<Holder>>();
  /** The expressions not looked at yet, by the name that they read or call. Looking at one costs a type check. */
  readonly #unread = new Map<string, ts.Expression[]>();
  /** Names that an import or export may give to a holder of another name. */
  readonly #otherNames = new Set<string>();

  constructor(
    private readonly checker: ts.TypeChecker,
    files: readonly ts.SourceFile[],
  ) {
    const visit = (node: ts.Node): void => {
      const isRenaming = ts.isImportClause(node) || (ts.isImportOrExportSpecifier(node) && node.propertyName);
      if (isRenaming && node.name) this.#otherNames.add(node.name.text);
      if (!ts.isIdentifier(node) && !isAccess(node) && !ts.isCallExpression(node)) return;
      const name = nameReadBy(node);
      if (!this.#unread.get(name)?.push(node)) this.#unread.set(name, [node]);
    };
    for (const file of files) if (!file.isDeclarationFile) walk(file, visit);
  }

  /** Whether the program could tell a copy of `node` from the collection itself. */
  isShared(node: ts.Expression): boolean {
    const source = this.#holderOf(node);
    if (!source) return false;
    this.#recordUsesOf(source);
    const receiver = this.#receiverOf(node);
    const receivers = receiver ? this.#withReceivers(receiver) : [];
    if (receivers.some((holder) => this.#mutations.has(holder))) return true;

    const keepsIt = (holder: Holder): boolean =>
      ts.isParameter(holder) ? ts.isParameterPropertyDeclaration(holder, holder.parent) : !ts.isFunctionLike(holder);
    const scopeOf = (each: ts.Node): ts.Node =>
      ts.findAncestor(each, (ancestor) => ts.isFunctionLike(ancestor) || ts.isSourceFile(ancestor)) ?? each;
    const isLocal = ts.isVariableDeclaration(source) && scopeOf(source) === scopeOf(node);
    const mayComeLater = (mutation: ts.Node): boolean =>
      !isLocal ||
      mutation.getSourceFile() !== node.getSourceFile() ||
      mutation.pos > node.pos ||
      isInNamedFunction(mutation, source);
    return receivers.some(keepsIt) && (this.#mutations.get(source) ?? []).some(mayComeLater);
  }

  #withReceivers(holder: Holder): Holder[] {
    const found = new Set([holder]);
    for (const each of found) {
      this.#recordUsesOf(each);
      for (const next of this.#receivers.get(each) ?? []) found.add(next);
    }
    return [...found];
  }

  #recordUsesOf(holder: Holder): void {
    for (const name of [ts.getNameOfDeclaration(holder)?.getText() ?? "", ...this.#otherNames]) {
      for (const node of this.#unread.get(name) ?? []) this.#record(node);
      this.#unread.delete(name);
    }
  }

  #record(node: ts.Expression): void {
    const mutates = isMutated(node);
    const { parent } = node;
    if (!mutates && (isAccess(parent) || (ts.isCallExpression(parent) && parent.expression === node))) return;
    if (!mutates && !isHandedOn(node)) return;
    const holder = this.#holderOf(node);
    if (!holder) return;
    if (mutates) {
      this.#mutations.set(holder, [...(this.#mutations.get(holder) ?? []), node]);
    } else if (this.checker.getNonNullableType(this.checker.getTypeAtLocation(node)).flags & ts.TypeFlags.Object) {
      const receiver = this.#receiverOf(node);
      if (receiver) this.#receivers.set(holder, (this.#receivers.get(holder) ?? new Set()).add(receiver));
    }
  }

  /** `undefined` for a value that nothing else holds. */
  #holderOf(expression: ts.Expression): Holder | undefined {
    const { checker } = this;
    const node = withoutParentheses(expression);
    if (ts.isAwaitExpression(node) || ts.isNonNullExpression(node)) return this.#holderOf(node.expression);
    if (ts.isCallExpression(node)) {
      const callee = checker.getResolvedSignature(node)?.declaration;
      return callee && hasBody(callee) && !returnsOnlyNewValues(callee) ? callee : undefined;
    }
    if (ts.isElementAccessExpression(node)) return this.#holderOf(node.expression);
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    return (symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
      ?.valueDeclaration;
  }

  #receiverOf(node: ts.Expression): Holder | undefined {
    const { parent } = node;
    if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
      const parameters = this.checker.getResolvedSignature(parent)?.parameters;
      return parameters?.[parent.arguments?.indexOf(node) ?? -1]?.valueDeclaration;
    }
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
      const type = this.checker.getContextualType(parent.parent)?.getNonNullableType();
      return type?.getProperty(parent.name.getText())?.valueDeclaration ?? parent;
    }
    if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent)) return parent;
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return ts.findAncestor(parent, ts.isFunctionLike);
    if (isAssignment(parent)) {
      return this.#holderOf(parent.left);
    }
    return ts.isExpression(parent) && passesThrough(parent) ? this.#receiverOf(parent) : undefined;
  }
}

function nameReadBy(node: ts.Expression): string {
  if (ts.isIdentifier(node)) return node.text;
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  const isOuter = [
    ts.isCallExpression,
    ts.isElementAccessExpression,
    ts.isNonNullExpression,
    ts.isAwaitExpression,
  ].some((is) => is(node));
  return isOuter ? nameReadBy(withoutParentheses((node as ts.CallExpression).expression)) : "";
}

function passesThrough(node: ts.Node): boolean {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isConditionalExpression(node) ||
    ts.isBinaryExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAwaitExpression(node)
  );
}

function isHandedOn(node: ts.Expression): boolean {
  const { parent } = node;
  if (isAssignment(parent)) return parent.right === node;
  if (ts.isExpression(parent))
    return ts.isCallLikeExpression(parent) || ts.isArrowFunction(parent) || passesThrough(parent);
  const isInitializer = "initializer" in parent && parent.initializer === node;
  return isInitializer || ts.isReturnStatement(parent) || ts.isShorthandPropertyAssignment(parent);
}

function isMutated(node: ts.Expression): boolean {
  const access = ts.isNonNullExpression(node.parent) ? node.parent.parent : node.parent;
  if (!isAccess(access) || access.expression.pos !== node.pos) return false;
  const { parent } = access;
  if (ts.isCallExpression(parent) && parent.expression === access) {
    return ts.isPropertyAccessExpression(access) && MUTATORS.has(access.name.text);
  }
  return isWritten(access);
}

/** Whether a change is in a named function, which may run at any time. An inline callback has usually run already. */
function isInNamedFunction(node: ts.Node, variable: ts.Node): boolean {
  const fn = ts.findAncestor(node, (each) => ts.isFunctionLike(each) && !ts.isCallExpression(each.parent));
  return fn !== undefined && !ts.findAncestor(variable, (ancestor) => ancestor === fn);
}

function returnsOnlyNewValues(fn: ts.FunctionLikeDeclaration): boolean {
  return returnedBy(fn).every((node) => ts.isArrayLiteralExpression(node) || ts.isNewExpression(node));
}
