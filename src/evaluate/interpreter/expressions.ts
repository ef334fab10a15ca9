import ts from "typescript";
import { isAccess, isAssignment } from "../../compiler/syntax/nodes.js";
import { isWrapper, unwrap } from "../../compiler/syntax/wrappers.js";
import { isAwaited, settled } from "./awaiting.js";
import { call, construct } from "./calls.js";
import { createClass } from "./classes.js";
import { constantValue, outerValue, qualifiedValue } from "./constants.js";
import { createFunction } from "./functions.js";
import { memberKey } from "./keys.js";
import { evaluateList, objectLiteral, regExpLiteral, templateArguments, templateText } from "./literals.js";
import { deleteMember, getMember, hasMember, toKey } from "./members.js";
import { applyBinary, applyUnary, shortCircuits } from "./operators.js";
import { assign, isPattern, placeOf, readVariable } from "./patterns.js";
import { giveUp, onHost, step, type Evaluable } from "./run.js";
import { NEW_TARGET, SUPER_CALL, SUPER_MEMBERS, THIS, type Scope } from "./scope.js";
import { facadeOf, sized } from "./values.js";

const { SyntaxKind } = ts;

/** The rest of an optional chain, once a `?.` has met nothing. */
const SKIPPED = Symbol("skipped");

function isSkipped(link: { questionDotToken?: ts.Node }, value: unknown): boolean {
  return value === SKIPPED || (link.questionDotToken !== undefined && (value === null || value === undefined));
}

/** A link of a chain of accesses and calls, with the object that a call would get as `this`. */
function evaluateLink(node: ts.Expression, scope: Scope | undefined): { value: unknown; self?: unknown } {
  step();
  if (ts.isNonNullExpression(node)) return evaluateLink(node.expression, scope);
  if (isWrapper(node)) {
    const link = evaluateLink(node.expression, scope);
    return link.value === SKIPPED ? { value: undefined } : link;
  }
  if (ts.isCallExpression(node)) return { value: evaluateCall(node, scope) };
  if (!isAccess(node)) return { value: evaluate(node, scope) };

  if (node.expression.kind === SyntaxKind.SuperKeyword) {
    const self = readVariable(THIS, scope);
    return { value: getMember(readVariable(SUPER_MEMBERS, scope), memberKey(node, scope), self), self };
  }
  const qualified = qualifiedValue(node, scope);
  // Its `this` would be the module or the namespace, which has no value here.
  if (qualified) return { ...qualified, self: facadeOf(() => giveUp()) };
  const self = evaluateLink(node.expression, scope).value;
  return isSkipped(node, self) ? { value: SKIPPED } : { value: getMember(self, memberKey(node, scope)), self };
}

/** `Object.setPrototypeOf(this, …prototype)` in a constructor, which only repairs what old compilers broke. */
function restoresPrototype(node: ts.CallExpression, scope: Scope | undefined): boolean {
  const [target, prototype] = node.arguments;
  return (
    target?.kind === SyntaxKind.ThisKeyword &&
    prototype !== undefined &&
    ts.isPropertyAccessExpression(prototype) &&
    prototype.name.text === "prototype" &&
    node.expression.getText() === "Object.setPrototypeOf" &&
    evaluate(prototype.expression, scope) === readVariable(NEW_TARGET, scope)
  );
}

function evaluateCall(node: ts.CallExpression, scope: Scope | undefined): unknown {
  if (node.expression.kind === SyntaxKind.SuperKeyword) {
    (readVariable(SUPER_CALL, scope) as (args: unknown[]) => void)(evaluateList(node.arguments, scope));
    return readVariable(THIS, scope);
  }
  if (restoresPrototype(node, scope)) return readVariable(THIS, scope);
  const { value, self } = evaluateLink(node.expression, scope);
  return isSkipped(node, value)
    ? SKIPPED
    : call(value, self, evaluateList(node.arguments, scope), isAwaited(node, scope));
}

/** A function to be called later, with the `this` that the expression gives it. */
export function evaluateCallee(node: ts.Expression, awaits = false): (args: readonly unknown[]) => unknown {
  const { value, self } = evaluateLink(node, undefined);
  return (args) => (awaits ? settled(call(value, self, args, true)) : call(value, self, args));
}

function evaluateAssignment({ left, operatorToken, right }: ts.BinaryExpression, scope: Scope | undefined): unknown {
  if (isPattern(left)) {
    const value = evaluate(right, scope);
    assign(left, value, scope);
    return value;
  }
  const place = placeOf(left, scope);
  const isPlain = operatorToken.kind === SyntaxKind.EqualsToken;
  const old = isPlain ? undefined : place.get();
  const stops = shortCircuits(operatorToken.kind, old);
  if (stops) return old;
  const operand = evaluate(right, scope);
  const value = isPlain || stops === false ? operand : applyBinary(operatorToken.kind, old, operand);
  place.set(value);
  return value;
}

function evaluateBinary(node: ts.BinaryExpression, scope: Scope | undefined): unknown {
  if (isAssignment(node)) return evaluateAssignment(node, scope);
  const operator = node.operatorToken.kind;
  const left = evaluate(node.left, scope);
  const stops = shortCircuits(operator, left);
  if (stops) return left;
  const right = evaluate(node.right, scope);
  if (stops === false || operator === SyntaxKind.CommaToken) return right;
  if (operator === SyntaxKind.InKeyword) return hasMember(right, toKey(left));
  if (operator !== SyntaxKind.InstanceOfKeyword) return applyBinary(operator, left, right);
  return typeof right === "function" ? onHost(() => left instanceof right) : giveUp();
}

function evaluateUnary(node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression, scope: Scope | undefined): unknown {
  const { operator, operand } = node;
  if (operator !== SyntaxKind.PlusPlusToken && operator !== SyntaxKind.MinusMinusToken) {
    return applyUnary(operator, evaluate(operand, scope));
  }
  const place = placeOf(operand, scope);
  const current = place.get();
  const old = typeof current === "bigint" ? current : applyUnary(SyntaxKind.PlusToken, current);
  const arithmetic = operator === SyntaxKind.PlusPlusToken ? SyntaxKind.PlusToken : SyntaxKind.MinusToken;
  const value = applyBinary(arithmetic, old, typeof old === "bigint" ? 1n : 1);
  place.set(value);
  return ts.isPrefixUnaryExpression(node) ? value : old;
}

/** The value of an expression, or the function or class that a declaration creates. Module-level code has no scope. */
export function evaluate(node: Evaluable, scope: Scope | undefined): unknown {
  step();
  if (ts.isIdentifier(node)) {
    const holder = scope?.holderOf(node.text);
    return holder ? readVariable(node.text, holder) : outerValue(node);
  }
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isStringLiteralLike(node)) return sized(node.text);
  if (ts.isBinaryExpression(node)) return evaluateBinary(node, scope);
  if (isAccess(node) || ts.isCallExpression(node)) {
    const { value } = evaluateLink(node, scope);
    return value === SKIPPED ? undefined : value;
  }
  if (isWrapper(node)) return evaluate(node.expression, scope);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return evaluateUnary(node, scope);
  if (ts.isConditionalExpression(node)) {
    return evaluate(evaluate(node.condition, scope) ? node.whenTrue : node.whenFalse, scope);
  }
  if (node.kind === SyntaxKind.TrueKeyword) return true;
  if (node.kind === SyntaxKind.FalseKeyword) return false;
  if (node.kind === SyntaxKind.NullKeyword) return null;
  if (node.kind === SyntaxKind.ThisKeyword) return readVariable(THIS, scope);
  if (ts.isBigIntLiteral(node)) return sized(BigInt(node.text.slice(0, -1)));
  if (ts.isRegularExpressionLiteral(node)) return regExpLiteral(node);
  if (ts.isTemplateExpression(node)) return templateText(node, scope);
  if (ts.isArrayLiteralExpression(node)) return evaluateList(node.elements, scope);
  if (ts.isObjectLiteralExpression(node)) return objectLiteral(node, scope);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node))
    return createFunction(node, scope);
  if (ts.isClassLike(node)) return createClass(node, scope, constantValue);
  if (ts.isTypeOfExpression(node)) return typeof evaluate(node.expression, scope);
  if (ts.isAwaitExpression(node) && scope) return settled(evaluate(node.expression, scope));
  if (ts.isVoidExpression(node)) return void evaluate(node.expression, scope);
  if (ts.isNewExpression(node)) {
    return construct(evaluate(node.expression, scope), evaluateList(node.arguments ?? [], scope));
  }
  if (ts.isTaggedTemplateExpression(node)) {
    const { value, self } = evaluateLink(node.tag, scope);
    return call(value, self, templateArguments(node.template, scope));
  }
  if (ts.isMetaProperty(node) && node.keywordToken === SyntaxKind.NewKeyword) return readVariable(NEW_TARGET, scope);
  if (ts.isDeleteExpression(node)) {
    const target = unwrap(node.expression);
    if (isAccess(target)) return deleteMember(evaluate(target.expression, scope), memberKey(target, scope));
  }
  return giveUp();
}
