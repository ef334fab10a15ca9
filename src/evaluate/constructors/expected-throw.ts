import ts from "typescript";
import { isWrapper, unwrap } from "../../compiler/syntax/wrappers.js";
import { variableUses } from "../../compiler/variables/locals.js";

/** Test assertions and modifiers: `toThrow`, `throws`, `rejects`, `rejectedWith`, `it.fails`, `expectError`. */
const ASSERTS_A_THROW =
  /^(?!on[A-Z])(.*([tT]hrow|[rR]eject(s|ed|ion)|[rR]aises)|fail(s|ing)$|(assert|expect|should|get|catch|capture).*(Error|Exception|Fail))/;
/** Helpers that turn a throw into a value: `try`, `tryCatch`, `attempt`. */
const CATCHES = /^(try|attempt|safe)([A-Z]|$)/;
const NEGATES = /^(not|doesNot|never)([A-Z]|$)/;

/** Names and helpers are followed this many times. */
const MAX_HOPS = 3;

/** The names in a callee: `assert`, `strict` and `throws` for `assert.strict.throws`. */
function namesBefore(callee: ts.Expression): string[] {
  const node = unwrap(callee);
  if (ts.isCallExpression(node)) return namesBefore(node.expression);
  if (ts.isPropertyAccessExpression(node)) return [...namesBefore(node.expression), node.name.text];
  return ts.isIdentifier(node) ? [node.text] : [];
}

/** The names chained on to an expression: `rejects` and `toThrow` for the `expect(…)` of `expect(…).rejects.toThrow()`. */
function namesAfter(node: ts.Node): string[] {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) return [parent.name.text, ...namesAfter(parent)];
  return isWrapper(parent) || (ts.isCallExpression(parent) && parent.expression === node) ? namesAfter(parent) : [];
}

function assertsThrow(names: readonly string[]): boolean {
  const at = names.findIndex((name) => ASSERTS_A_THROW.test(name));
  // `.not.toThrow(RangeError)` allows other errors, but whoever wrote it expects none.
  return at >= 0 && !names.slice(0, at + 1).some((name) => NEGATES.test(name));
}

/** The uses of a function that has a name, or `undefined` for one that is written in place. */
function usesOfNamed(node: ts.SignatureDeclaration): ts.Node[] | undefined {
  const declaration = ts.isVariableDeclaration(node.parent) ? node.parent : node;
  const isNamed = ts.isVariableDeclaration(declaration) || ts.isFunctionDeclaration(declaration);
  if (!isNamed) return ts.isClassLike(node.parent) ? [] : undefined;
  const home = ts.findAncestor(declaration.parent, (each) => ts.isBlock(each) || ts.isSourceFile(each))!;
  return declaration.name && ts.isIdentifier(declaration.name) ? variableUses(home, declaration.name.text) : [];
}

interface Search {
  readonly checker: ts.TypeChecker | undefined;
  readonly hops: number;
  /** The throw is inside a function, so it can be handed to an assertion. */
  readonly isDeferred: boolean;
  /** A handler around `main()` guards a whole program, and expects nothing in particular. */
  readonly isNear: boolean;
}

/** Whether the project's own helper catches what its parameter throws. */
function helperCatches(call: ts.CallExpression, argument: ts.Node, search: Search): boolean {
  const helper = search.checker?.getResolvedSignature(call)?.declaration;
  const name = helper?.parameters[call.arguments.indexOf(argument as ts.Expression)]?.name;
  if (!helper || !name || !ts.isIdentifier(name) || search.hops >= MAX_HOPS) return false;
  return variableUses(helper, name.text).some((use) => isExpected(use, { ...search, hops: search.hops + 1 }, helper));
}

function callExpects(call: ts.CallExpression, argument: ts.Node, search: Search): boolean {
  const before = namesBefore(call.expression);
  const after = namesAfter(call);
  if (assertsThrow([...before, ...after])) return true;
  return (
    search.isNear &&
    (CATCHES.test(before.at(-1) ?? "") || after.includes("catch") || helperCatches(call, argument, search))
  );
}

function isExpected(start: ts.Node, from: Search, limit?: ts.Node): boolean {
  let search = from;
  for (let node = start; node !== limit && !ts.isSourceFile(node); node = node.parent) {
    const { parent } = node;
    if (ts.isFunctionLike(node)) {
      const uses = usesOfNamed(node);
      search = { ...search, isDeferred: true, isNear: search.isNear && !uses };
      const further = { ...search, hops: search.hops + 1 };
      if (search.hops < MAX_HOPS && uses?.some((use) => isExpected(use, further))) return true;
      if (assertsThrow(namesAfter(node))) return true;
      if (search.isNear && namesAfter(node).includes("catch")) return true;
    }
    if (ts.isTryStatement(parent) && parent.tryBlock === node && parent.catchClause && search.isNear) return true;
    const isArgument = ts.isCallOrNewExpression(parent) && parent.expression !== node;
    if (!search.isDeferred || !isArgument) continue;
    if (ts.isCallExpression(parent) ? callExpects(parent, node, search) : namesAfter(parent).includes("catch"))
      return true;
  }
  return false;
}

/** Whether code is written to make an expression throw: it catches the error, or asserts that there is one. */
export function expectsThrow(node: ts.Node, checker?: ts.TypeChecker): boolean {
  return isExpected(node, { checker, hops: 0, isDeferred: false, isNear: true });
}
