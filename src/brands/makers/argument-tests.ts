import ts from "typescript";
import { typeOf, type Model } from "../../compiler/model.js";
import { atomsOf, conditionOf, equalityOf } from "../../compiler/syntax/conditions.js";
import {
  bare,
  contains,
  globalMethodOf,
  isAbsence,
  isAccess,
  lastNameOf,
  returnedExpressionsOf,
  uncast,
  walk,
  type FunctionWithBody,
} from "../../compiler/syntax/nodes.js";
import { hasFlag, NULLISH, PRIMITIVE } from "../../compiler/types.js";
import { soleValueOf } from "../../compiler/variables/locals.js";
import type { Brand } from "../brand.js";
import { derivationOf, isFromArgument } from "./derivation.js";

/** Whether a guard asks no more than the compiler's types can say: it tests for a primitive, or tests a member. */
function isPlainGuardCall(model: Model, call: ts.CallExpression): boolean {
  const [signature] = typeOf(model, call.expression).getCallSignatures();
  const narrowed = signature && model.checker.getTypePredicateOfSignature(signature)?.type;
  const [subject] = call.arguments;
  return narrowed !== undefined && (hasFlag(narrowed, PRIMITIVE) || (!!subject && isAccess(uncast(subject))));
}

function isTypeTest(model: Model, atom: ts.Expression, brand: Brand): boolean {
  // A test for NaN only confirms that the value is a real number, so it counts as a test of the type.
  const isMember = ts.isCallExpression(atom) && atom.arguments.some((argument) => isAccess(uncast(argument)));
  if (isMember && lastNameOf(atom.expression) === "isNaN") return true;
  if (ts.isCallExpression(atom)) return globalMethodOf(atom, "Array") === "isArray" || isPlainGuardCall(model, atom);
  if (!ts.isBinaryExpression(atom)) {
    // A truthiness test of an optional value is taken to test only that it is present.
    const type = typeOf(model, atom);
    return ts.isTypeOfExpression(atom) || (type.isUnion() && type.types.some((one) => hasFlag(one, NULLISH)));
  }
  const { kind } = atom.operatorToken;
  if (kind === ts.SyntaxKind.InstanceOfKeyword || kind === ts.SyntaxKind.InKeyword) return true;
  const isTuple = brand.bases.some((base) => model.checker.isTupleType(base));
  const isAboutType = (side: ts.Expression): boolean =>
    ts.isTypeOfExpression(side) || isAbsence(side) || (isTuple && lastNameOf(side) === "length");
  return equalityOf(atom) !== undefined && [atom.left, atom.right].map(bare).some(isAboutType);
}

/** The conditions in a function, with the calls that it makes only for their effect, such as assertions. Logging and storing test nothing. */
function testsIn(owner: FunctionWithBody): ts.Expression[] {
  const isGuard = owner.type !== undefined && ts.isTypePredicateNode(owner.type);
  const tests = isGuard ? [...returnedExpressionsOf(owner)] : [];
  walk(owner.body, (node) => {
    const condition = conditionOf(node);
    if (condition && !ts.isIterationStatement(node, false)) tests.push(condition);
    if (!ts.isExpressionStatement(node) || !ts.isCallExpression(node.expression)) return;
    const [first] = node.expression.arguments;
    const isAside = /^(console|log(ger)?|debug)\b|\.(set|add|push|forEach)$/.test(node.expression.expression.getText());
    // In `assert(typeof text === "string")`, the argument is the test.
    if (!isAside) tests.push(first && ts.isBinaryExpression(first) ? first : node.expression);
  });
  return tests;
}

/** Whether a function tests what it is given for more than its type. */
export function testsArgument(model: Model, owner: FunctionWithBody, brand: Brand): boolean {
  const isGiven = (node: ts.Node): boolean => {
    const derivation = ts.isIdentifier(node) && derivationOf(model, owner, [node]);
    return derivation !== false && (derivation === "field" || isFromArgument(derivation));
  };
  return testsIn(owner)
    .flatMap(atomsOf)
    .flatMap((atom) => (ts.isIdentifier(atom) ? atomsOf(soleValueOf(model, atom) ?? atom) : atom))
    .some((atom) => contains(atom, isGiven) && !isTypeTest(model, atom, brand));
}
