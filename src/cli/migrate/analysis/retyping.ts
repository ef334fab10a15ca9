import ts from "typescript";
import { hasBody, withoutParentheses } from "../../../compiler/syntax/nodes.js";
import { insertion, replacement } from "../../../fixes/edits.js";
import { isLogicalOperator } from "../../../fixes/expressions.js";
import { COMPANION } from "../rewrite/changes.js";
import { isNullish } from "./conversions.js";
import type { Holder } from "./inflows.js";
import { arrayBehind } from "./origins.js";
import type { Round } from "./round.js";
import { nameOfType, typeArgumentsOf } from "./slot.js";

const CONTAINERS = /^(Promise|Iterable|IterableIterator|\w+Iterator|(Readonly)?(Array|Set|Map))$/;
/** Methods whose result holds nothing but items of their collection. */
const SELECTORS = /^(at|pop|shift|find|findLast|slice|filter|sort|toSorted|reverse|toReversed|get|keys|values)$/;
const MAX_DECLARATIONS = 200;

/** Where an annotation says the base: alone, in a union, or as what a standard collection holds. */
function basesIn(node: ts.TypeNode, base: string): ts.TypeNode[] {
  if (ts.isParenthesizedTypeNode(node) || ts.isTypeOperatorNode(node)) return basesIn(node.type, base);
  if (ts.isArrayTypeNode(node)) return basesIn(node.elementType, base);
  if (ts.isUnionTypeNode(node)) return node.types.flatMap((member) => basesIn(member, base));
  if (!ts.isTypeReferenceNode(node)) return node.getText() === base ? [node] : [];
  return CONTAINERS.test(node.typeName.getText())
    ? (node.typeArguments ?? []).flatMap((each) => basesIn(each, base))
    : [];
}

function isHolder(node: ts.Node): node is Holder {
  return [ts.isVariableDeclaration, ts.isParameter, ts.isPropertyDeclaration, ts.isPropertySignature, hasBody].some(
    (is) => is(node),
  );
}

/** As in `let key = ""`, whose type comes from a value that only stands in until the first assignment. */
function hasPlaceholder(holder: Holder): holder is ts.VariableDeclaration {
  if (!ts.isVariableDeclaration(holder) || holder.type || holder.parent.flags & ts.NodeFlags.Const) return false;
  return !!holder.initializer && ts.isLiteralExpression(holder.initializer);
}

/** Follows a value back through declarations, to see whether everything that reaches it is the alias already. */
class Trace {
  /** The places in annotations that would say the alias. */
  readonly bases: ts.TypeNode[] = [];
  hasMetAlias = false;
  /** The first declaration on the way that could be retyped. */
  nearest: Holder | undefined;
  readonly #seen = new Set<ts.Node>();

  /** `assumed` is taken to hold only the alias. */
  constructor(
    private readonly round: Round,
    assumed?: Holder,
  ) {
    if (assumed) this.#seen.add(assumed);
  }

  holdsOnlyAlias(expression: ts.Expression): boolean {
    const { checker, inflows } = this.round;
    const node = withoutParentheses(expression);
    const all = (parts: readonly ts.Expression[]): boolean => parts.every((part) => this.holdsOnlyAlias(part));
    if (ts.isNonNullExpression(node) || ts.isAwaitExpression(node) || ts.isSpreadElement(node))
      return all([node.expression]);
    if (ts.isConditionalExpression(node)) return all([node.whenTrue, node.whenFalse]);
    if (ts.isBinaryExpression(node)) return isLogicalOperator(node.operatorToken.kind) && all([node.left, node.right]);
    if (ts.isArrayLiteralExpression(node)) return all(node.elements);
    const callee = ts.isCallOrNewExpression(node) ? node.expression : undefined;
    if (ts.isCallOrNewExpression(node) && /^(Set|Map|Array\.from)$/.test(node.expression.getText())) {
      const given = node.arguments ?? [];
      this.bases.push(...(node.typeArguments ?? []).flatMap((each) => basesIn(each, this.round.probe.base)));
      return given.length <= 1 && all(given);
    }
    if (this.#isAlias(checker.getTypeAtLocation(node))) return true;

    if (callee && ts.isPropertyAccessExpression(callee) && SELECTORS.test(callee.name.text)) {
      const collection = checker.getTypeAtLocation(callee.expression).getNonNullableType();
      if (CONTAINERS.test(nameOfType(collection))) return all([callee.expression]);
    }
    const array = arrayBehind(checker, node);
    if (array) return all([array]);
    const holder = inflows.declarationOf(node);
    return holder !== undefined && isHolder(holder) && hasBody(holder) === !!callee && this.#isGivenOnlyAlias(holder);
  }

  #isAlias(type: ts.Type): boolean {
    const { checker, probe } = this.round;
    const members = probe.membersOf(type).filter((member) => !isNullish(member));
    const isAlias = members.every((member) => {
      const contents = CONTAINERS.test(nameOfType(member)) ? typeArgumentsOf(checker, member) : [];
      const items = contents.flatMap((each) => probe.membersOf(each));
      return probe.isBranded(member) || (items.some(probe.isBranded) && !items.some(probe.isRaw));
    });
    this.hasMetAlias ||= isAlias && members.length > 0;
    return isAlias;
  }

  #isGivenOnlyAlias(holder: Holder): boolean {
    const { round } = this;
    if (this.#seen.has(holder)) return true;
    if (this.#seen.add(holder).size > MAX_DECLARATIONS || !round.isEditable(holder.getSourceFile())) return false;
    const loop = holder.parent.parent;
    if (ts.isVariableDeclaration(holder) && !ts.isVariableStatement(loop) && !ts.isForStatement(loop)) {
      return ts.isForOfStatement(loop) && this.holdsOnlyAlias(loop.expression);
    }
    const [base, second] = holder.type ? basesIn(holder.type, round.probe.base) : [];
    if (second || (holder.type && !base)) return false;
    if (base) this.bases.push(base);
    if (base || hasPlaceholder(holder)) this.nearest ??= holder;
    return valuesGivenTo(round, holder, base)?.every((value) => this.holdsOnlyAlias(value)) ?? false;
  }
}

/** The values that arrive at the place of `base` in a declaration's annotation. */
function valuesGivenTo(round: Round, holder: Holder, base: ts.TypeNode | undefined): ts.Expression[] | undefined {
  const argument = ts.findAncestor(base, ({ parent }) => parent === holder || ts.isTypeReferenceNode(parent));
  const isSecond =
    argument && ts.isTypeReferenceNode(argument.parent) && argument.parent.typeArguments?.[1] === argument;
  return round.inflows.into(holder, isSecond ? 1 : 0);
}

function retype(round: Round, bases: ts.TypeNode[]): boolean {
  round.retypings.push(...bases.map((node) => ({ node, edits: [replacement(node, COMPANION)] })));
  return bases.length > 0;
}

/** An annotation would need type arguments for a generic alias, and would turn read-only for an array. */
function canRetype({ probe }: Round): boolean {
  return !probe.isArray && !probe.alias.node.typeParameters;
}

/** Rewrites `string` to the alias in the declarations that `node` comes through, if they never hold anything else. */
export function retypeHolders(round: Round, node: ts.Expression): boolean {
  const trace = new Trace(round);
  if (!canRetype(round)) return false;
  if (trace.holdsOnlyAlias(node)) return trace.hasMetAlias && retype(round, trace.bases);
  const { nearest } = trace;
  if (nearest) round.demands.set(nearest, (round.demands.get(nearest) ?? new Set<ts.Node>()).add(node));
  return false;
}

/** Retypes each declaration that is given the alias, and has fewer raw values to convert than reads that need it. */
export function retypeWhereCheaper(round: Round): void {
  const { probe } = round;
  for (const [holder, reads] of round.demands) {
    const bases = holder.type ? basesIn(holder.type, probe.base) : [];
    const values = (reads.size > 1 && valuesGivenTo(round, holder, bases[0])) || [];
    const raw: ts.Expression[] = [];
    let isGivenAlias = false;
    for (const value of values) {
      const trace = new Trace(round, holder);
      if (trace.holdsOnlyAlias(value)) bases.push(...trace.bases);
      else raw.push(value);
      isGivenAlias ||= trace.hasMetAlias;
    }
    // A raw collection would have to be copied, and an `any` cannot be converted.
    const isConvertible = raw.every((value) => probe.membersAt(value).some(probe.isRaw));
    if (!isGivenAlias || !isConvertible || raw.length >= reads.size) continue;
    retype(round, bases);
    if (hasPlaceholder(holder)) {
      round.retypings.push({ node: holder.name, edits: [insertion(holder.name.end, `: ${COMPANION}`)] });
    }
  }
}

/** Makes the variable or parameter that `node` names hold the alias, so that raw values are converted on their way in. */
export function retypeCollection(round: Round, node: ts.Expression): boolean {
  const holder = round.inflows.declarationOf(node);
  if (!canRetype(round) || !holder || !(ts.isVariableDeclaration(holder) || ts.isParameter(holder))) return false;
  const bases = holder.type && round.isEditable(holder.getSourceFile()) ? basesIn(holder.type, round.probe.base) : [];
  return bases.length === 1 && round.inflows.into(holder, 0) !== undefined && retype(round, bases);
}
