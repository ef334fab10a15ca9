import ts from "typescript";
import { hasOtherBrand, missingMarks } from "../../brands/brand.js";
import type { Model } from "../../compiler/model.js";
import { atomsOf, conditionOf, equalityOf, outcomesAt } from "../../compiler/syntax/conditions.js";
import { armsOf, bare, isCast, isWritten, lastNameOf, outermost } from "../../compiler/syntax/nodes.js";
import { isBuiltIn, symbolAt, valueMembersOf } from "../../compiler/types.js";
import { isShared, usesOf } from "../../compiler/variables/locals.js";
import type { Gain } from "../gains/type-gains.js";

// A key that is only looked up, compared or deleted goes nowhere: a bad one finds nothing.

const LOOKING_METHOD = /^(has|get|delete|includes|indexOf|lastIndexOf)$/;
/** How query builders spell `===`. */
const COMPARING_FUNCTION = /^(eq|ne|neq|equals?|isEqual)$/;
/** The operator in a query builder's `where("id", "=", key)`. */
const COMPARING_OPERATOR = /^(==?|!=|<>)$/;

function isComparison({ expression, arguments: given }: ts.CallExpression, key: ts.Node): boolean {
  const [, operator, last] = given;
  return given.length === 2
    ? COMPARING_FUNCTION.test(lastNameOf(expression) ?? "")
    : last === key && ts.isStringLiteralLike(operator!) && COMPARING_OPERATOR.test(operator.text);
}

/** The whole of `key ?? fallback`, of `wanted ? key : other`, or of a cast, whose value is the key's. */
function valueAround(key: ts.Expression): ts.Expression {
  const node = outermost(key);
  const { parent } = node;
  const isChoice = ts.isConditionalExpression(parent) || ts.isBinaryExpression(parent);
  const passesOn =
    isCast(parent) || (isChoice && armsOf(parent).some((arm) => node.pos <= arm.pos && arm.end <= node.end));
  return passesOn && !(isChoice && armsOf(parent)[0] === parent) ? valueAround(parent) : node;
}

function storesUnder(access: ts.ElementAccessExpression): boolean {
  const target = outermost(access);
  return isWritten(target) && !ts.isDeleteExpression(target.parent);
}

/** The expression that looks a key up or compares it, if that is all that happens to the key here. */
function lookUpOf(model: Model, key: ts.Expression): ts.Node | undefined {
  const node = valueAround(key);
  const { parent } = node;
  if (ts.isElementAccessExpression(parent))
    return parent.argumentExpression === node && !storesUnder(parent) ? parent : undefined;
  if (ts.isCaseClause(parent) || ts.isSwitchStatement(parent) || equalityOf(parent) !== undefined) return parent;
  if (ts.isBinaryExpression(parent))
    return parent.operatorToken.kind === ts.SyntaxKind.InKeyword && parent.left === node ? parent : undefined;
  if (!ts.isCallExpression(parent) || parent.expression === node) return undefined;
  // A fallback such as `id ?? ("" as Id)` is a made-up value that the query sends along, so it is reported.
  if (isComparison(parent, node)) return node === outermost(key) ? parent : undefined;
  const name = lastNameOf(parent.expression) ?? "";
  const isKeyed = LOOKING_METHOD.test(name) ? parent.arguments[0] === node : name === "hasOwn";
  const method = isKeyed ? symbolAt(model, parent.expression) : undefined;
  return method && isBuiltIn(model, method) ? parent : undefined;
}

function isOnlyTested(use: ts.Expression): boolean {
  const holder = ts.findAncestor(use.parent, (node) => conditionOf(node) !== undefined);
  return holder !== undefined && atomsOf(conditionOf(holder)!).includes(use);
}

/** Whether every use of a constant is a look-up, or comes after one has found it among the branded values. */
function isOnlyLookedUpAs(model: Model, variable: ts.VariableDeclaration): boolean {
  if (!(variable.parent.flags & ts.NodeFlags.Const) || isShared(variable)) return false;
  const uses = usesOf(model, variable);
  const lookUps = uses.map((use) => lookUpOf(model, use));
  const hasFound = (use: ts.Node): boolean =>
    outcomesAt(use).some(({ test, truth }) => {
      const isPresence = !/^(indexOf|lastIndexOf|ne|neq)$/.test(
        ts.isCallExpression(test) ? (lastNameOf(test.expression) ?? "") : "",
      );
      return lookUps.includes(bare(test)) && isPresence && truth === (equalityOf(test) ?? true);
    });
  return lookUps.some(Boolean) && uses.every((use, at) => lookUps[at] ?? (isOnlyTested(use) || hasFound(use)));
}

/** Whether a key is raw, or a union that includes the brand. A key of another brand is a mistake. */
function isRawKey(model: Model, { source, brand, path }: Gain, whole: ts.Type): boolean {
  const mayHaveBrand = valueMembersOf(whole).some((member) => missingMarks(model, member, brand).length === 0);
  return path.length === 0 && (!hasOtherBrand(model, source, brand) || mayHaveBrand);
}

/** Whether a gain is that of a key which goes nowhere. `type` is what the value was before it gained the brand. */
export function isLookUpKey(model: Model, value: ts.Expression, type: ts.Type, gain: Gain): boolean {
  if (!isRawKey(model, gain, type)) return false;
  const { parent } = valueAround(value);
  return ts.isVariableDeclaration(parent) ? isOnlyLookedUpAs(model, parent) : lookUpOf(model, value) !== undefined;
}
