import createDebug from "debug";
import ts from "typescript";
import { typeOf, type Model } from "../../../compiler/model.js";
import { bare, isCast } from "../../../compiler/syntax/nodes.js";
import { evaluatorFor } from "../../interpreter/index.js";
import type { Session } from "../session.js";
import { subjectOf } from "../tracing/subject.js";
import { traced } from "../tracing/trace.js";
import { isFixed, symbolOf, variableOf } from "../tracing/variables.js";
import { valueOfType } from "../type-value.js";
import type { Overflow } from "../values/arithmetic.js";
import { nullish } from "../values/compare.js";
import { meet } from "../values/meet.js";
import { constant, isNullish, onlyConstant, sortOf, unlisted, type Value } from "../values/value.js";
import { valueOfCall, valueOfCount, valueOfIndexParameter, valueOfIndexVariable } from "./built-ins.js";
import { asList, lengthsOf, valueOfArray, valueOfObject } from "./containers.js";
import { valueOfBinary, valueOfConditional, valueOfTemplate, valueOfUnary } from "./operators.js";

const log = createDebug("eslint-plugin-newtype:prover");

/** Past either cap, only an expression's type is used. */
const MAX_EXPRESSIONS = 2000;
const MAX_DEPTH = 100;

const byType = (model: Model, node: ts.Expression): Value => valueOfType(model, typeOf(model, node));

/** Keeps the cases whose sort (see `sortOf`) also occurs in the other value. */
function ofSameSorts(value: Value, other: Value): Value {
  const sorts = new Set(other.map(sortOf));
  return sorts.has("object") ? value : value.filter((item) => item.kind === "object" || sorts.has(sortOf(item)));
}

/**
 * The compiler keeps a narrowed type across `x--` and across calls, so of a variable that is assigned, or of a
 * property, it is only asked which sorts are left.
 */
function byDeclaredType(model: Model, node: ts.Expression, name: ts.Node): Value {
  const narrowed = byType(model, node);
  const symbol = symbolOf(model, name);
  const declared = symbol ? valueOfType(model, model.checker.getTypeOfSymbol(symbol)) : narrowed;
  // A literal that the compiler has ruled out is no longer listed.
  const isKept = (value: unknown): boolean => narrowed.some((one) => one.kind === "constant" && one.value === value);
  if (declared === narrowed) return narrowed;
  const rest = [...ofSameSorts(declared, narrowed), ...(ts.isOptionalChain(node) ? narrowed.filter(isNullish) : [])];
  return rest.map((item) => (item.kind === "constant" && !isKept(item.value) ? constant(item.value) : item));
}

function valueOfName({ model, valueOf }: Session, node: ts.Identifier): Value {
  const variable = variableOf(model, node);
  if (!variable) return byType(model, node);
  if (!isFixed(variable)) return byDeclaredType(model, node, node);
  const { declaration } = variable;
  if (ts.isParameter(declaration)) return valueOfIndexParameter(model, declaration) ?? byType(model, node);
  const loop = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : undefined;
  const source = loop && ts.isForOfStatement(loop) && !loop.awaitModifier ? bare(loop.expression) : undefined;
  // Any other array may change while the loop runs.
  const item = source && ts.isArrayLiteralExpression(source) ? asList(valueOf(source))?.item() : undefined;
  return item ?? valueOfIndexVariable(model, declaration) ?? byType(model, node);
}

function valueOfProperty(session: Session, node: ts.PropertyAccessExpression): Value {
  const length = node.name.text === "length" ? lengthsOf(session.valueOf(node.expression)) : undefined;
  return length ?? valueOfCount(session.model, node) ?? byDeclaredType(session.model, node, node.name);
}

function byOperands(session: Session, node: ts.Expression): Value | undefined {
  if (ts.isBinaryExpression(node)) return valueOfBinary(session, node);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return valueOfUnary(session, node);
  if (ts.isConditionalExpression(node)) return valueOfConditional(session, node);
  return ts.isTemplateExpression(node) ? valueOfTemplate(session, node) : undefined;
}

function byForm(session: Session, node: ts.Expression): Value | undefined {
  if (ts.isIdentifier(node)) return valueOfName(session, node);
  if (ts.isPropertyAccessExpression(node)) return valueOfProperty(session, node);
  if (ts.isCallExpression(node)) return valueOfCall(session, node);
  if (ts.isArrayLiteralExpression(node)) return valueOfArray(session, node);
  return ts.isObjectLiteralExpression(node) ? valueOfObject(session, node) : undefined;
}

/** What is known of an expression before applying the guards that test it as a whole. */
function unguardedValueOf(session: Session, node: ts.Expression): Value {
  const { model } = session;
  // Try the operands first, since the interpreter ignores guards that may rule a constant out here.
  const calculated = byOperands(session, node);
  if (calculated) return calculated;
  const known = evaluatorFor(model.program, model.settings).constantOf(node);
  return known ? [constant(known.value)] : (byForm(session, node) ?? byType(model, node));
}

function evaluate(session: Session, node: ts.Expression): Value {
  if (ts.isStringLiteralLike(node)) return [constant(node.text)];
  if (ts.isNumericLiteral(node)) return [constant(Number(node.text))];
  if (ts.isNonNullExpression(node)) return nullish(session.valueOf(node.expression), false);
  if (isCast(node)) {
    // A cast is trusted for the sort of value, such as number or string, but not for its constraints.
    const inner = session.valueOf(node.expression);
    const believed = ofSameSorts(inner, byType(session.model, node));
    return believed.length > 0 ? believed : inner;
  }
  if (ts.isParenthesizedExpression(node) || ts.isSatisfiesExpression(node) || ts.isAssertionExpression(node))
    return session.valueOf(node.expression);
  const unguarded = unguardedValueOf(session, node);
  const isSettled = onlyConstant(unguarded) && !ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node);
  const subject = isSettled || unguarded.length === 0 ? undefined : subjectOf(session.model, node);
  if (!subject) return unguarded;
  const value = traced(session, subject, unguarded);
  if (value === unguarded || !ts.isIdentifier(node)) return value;
  // Whatever was assigned has the variable's type as well.
  return meet(value, unlisted(unguarded));
}

export function startSession(model: Model, overflow: Overflow, generalised?: ts.Declaration): Session {
  const known = new Map<ts.Expression, Value | undefined>();
  let depth = 0;
  const valueOf = (node: ts.Expression): Value => {
    const earlier = known.get(node);
    if (earlier) return earlier;
    // In a loop a value may depend on itself.
    if (known.has(node) || known.size > MAX_EXPRESSIONS || depth > MAX_DEPTH) {
      return unlisted(ts.isIdentifier(node) ? byDeclaredType(model, node, node) : byType(model, node));
    }
    known.set(node, undefined);
    depth++;
    try {
      const value = evaluate(session, node);
      known.set(node, value);
      return value;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      log("Gave up on an expression that nests too deeply: %s", error.message);
      return valueOf(node);
    } finally {
      depth--;
    }
  };
  const session: Session = { model, overflow, generalised, valueOf };
  return session;
}
