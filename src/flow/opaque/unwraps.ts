import ts from "typescript";
import { brandsOf, type Brand } from "../../brands/brand.js";
import { mayHave } from "../../brands/census.js";
import { isInCompanion } from "../../brands/companions/ownership.js";
import { holdsBrand } from "../../brands/holds-brand.js";
import { typeOf, type Model } from "../../brands/model.js";
import { foreignOpaquesOf, isOpaque, representationOf } from "../../brands/opacity.js";
import {
  armsOf,
  bare,
  isAccess,
  isAssignment,
  isCast,
  isFunctionLiteral,
  isStep,
  isWritten,
} from "../../brands/syntax.js";
import { nodesOf, outermost, uncast, type Access } from "../../brands/syntax.js";
import {
  hasFlag,
  holdsAnything,
  isAny,
  isGeneric,
  PRIMITIVE,
  primitiveKindOf,
  valueMembersOf,
} from "../../brands/types.js";
import { castsIn, castTypeOf, gainingCastsIn } from "../casts.js";
import { isMutatingCall } from "../mutation/writes.js";
import { slotsIn } from "../slots.js";
import { tellsNothing } from "../source-places.js";
import { typeGains } from "../type-gains.js";
import { isLiteral } from "../written-values.js";
import { markedBy } from "./tests.js";

export type Use = "cast" | "arithmetic" | "ordering" | "text" | "member" | "slot";

/** An opaque value that is used as its base. */
export interface Unwrap {
  use: Use;
  /** The expression that uses it. All the values of one consumer are one fault. */
  consumer: ts.Node;
  /** The expression as written, which `unwrap(value)` could replace. */
  operand: ts.Expression;
  /** The opaque value. Absent where it lies inside the operand. */
  value: ts.Expression | undefined;
  brand: Brand;
}

const { SyntaxKind } = ts;

export function isOrdering(node: ts.Node): boolean {
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : SyntaxKind.Unknown;
  return operator >= SyntaxKind.LessThanToken && operator <= SyntaxKind.GreaterThanEqualsToken;
}

function isArithmetic(node: ts.Node): boolean {
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : SyntaxKind.Unknown;
  return operator >= SyntaxKind.PlusToken && operator <= SyntaxKind.CaretToken;
}

function isCompoundArithmetic(node: ts.BinaryExpression): boolean {
  const { kind } = node.operatorToken;
  const isLogical = kind >= SyntaxKind.BarBarEqualsToken && kind <= SyntaxKind.QuestionQuestionEqualsToken;
  return isAssignment(node) && kind !== SyntaxKind.EqualsToken && !isLogical;
}

/** `as any` hides the value from the compiler, not from us. */
function valueUnder(model: Model, operand: ts.Expression): ts.Expression {
  return isCast(operand) && isAny(castTypeOf(model, operand)) ? uncast(operand) : operand;
}

function used(model: Model, use: Use, consumer: ts.Node, ...operands: ts.Expression[]): Unwrap[] {
  return operands.flatMap(armsOf).flatMap((operand) => {
    if (ts.isLiteralExpression(operand) || ts.isTemplateExpression(operand) || isArithmetic(operand)) return [];
    const value = valueUnder(model, operand);
    const [brand] = foreignOpaquesOf(model, typeOf(model, value), operand);
    return brand ? { use, consumer, operand, value, brand } : [];
  });
}

function operatorUnwraps(model: Model, node: ts.BinaryExpression): Unwrap[] {
  if (isOrdering(node)) return used(model, "ordering", node, node.left, node.right);
  if (isCompoundArithmetic(node)) {
    const found = used(model, "arithmetic", node, node.right);
    // A branded left side takes a raw result, which is another rule's fault.
    return found.length > 0 && holdsBrand(model, typeOf(model, node.left)) ? [] : found;
  }
  if (!isArithmetic(node)) return [];
  const found = used(model, "arithmetic", node, node.left, node.right);
  if (found.length === 0) return found;
  let chain: ts.Expression = node;
  while (isArithmetic(outermost(chain).parent)) chain = outermost(chain).parent as ts.Expression;
  const isText = [node.left, node.right].some((side) => primitiveKindOf(typeOf(model, side)) === "string");
  return found.map((unwrap) => ({ ...unwrap, consumer: chain, use: isText ? "text" : "arithmetic" }));
}

function memberUnwraps(model: Model, node: Access): Unwrap[] {
  const name = ts.isPropertyAccessExpression(node) ? node.name.text : undefined;
  // The compiler refuses every other member of a hidden base.
  const mayCompile = name !== undefined && (name in String.prototype || name in Number.prototype);
  if (!mayCompile && !isCast(bare(node.expression)) && !mayHave(model, "declaredOpaque")) return [];
  const found = used(model, "member", node, node.expression);
  const isChange = isWritten(outermost(node)) || isMutatingCall(model, node.parent);
  const key = name ?? (node as ts.ElementAccessExpression).argumentExpression.getText().replaceAll(/["']/g, "");
  return found.filter(({ brand }) => !isChange && !markedBy(model, node, brand.type, key));
}

/** The opaque brand that a value loses by being taken for another type. `unknown` and the like only store it. */
function lostBrand(
  model: Model,
  node: ts.Expression,
  to: ts.Type,
  operand: ts.Expression,
  use: Use,
  consumer: ts.Node,
): Unwrap[] {
  const from = typeOf(model, node);
  if (isGeneric(to) || !holdsBrand(model, from)) return [];
  const members = brandsOf(model, from).length > 0 ? valueMembersOf(from) : [from];
  // A cast to one of a union's plain members only narrows it.
  if (
    use === "cast" &&
    members.length > 1 &&
    members.some((member) => brandsOf(model, member).length === 0 && model.checker.isTypeAssignableTo(member, to))
  )
    return [];
  const lost = members
    .filter((member) => !valueMembersOf(to).includes(member))
    .flatMap((member) => typeGains(model, to, member, "claim"))
    .find(({ brand, source, marks, path }) => {
      if (!isOpaque(model, brand) || marks.length < brand.marks.length || path.some(({ kind }) => kind === "key"))
        return false;
      if (holdsAnything(source) || tellsNothing(model, source) || holdsBrand(model, source)) return false;
      const base = representationOf(brand);
      return (
        (use === "cast" || (base !== undefined && model.checker.isTypeAssignableTo(base, source))) &&
        !isInCompanion(model, node, brand)
      );
    });
  return lost ? [{ use, consumer, operand, value: lost.path.length === 0 ? node : undefined, brand: lost.brand }] : [];
}

function slotUnwraps(model: Model, file: ts.SourceFile): Unwrap[] {
  const isDeclared = mayHave(model, "declaredOpaque");
  if (!isDeclared && !mayHave(model, "runtime")) return [];
  const slots = slotsIn(model, file, {
    // Without a tag the compiler refuses these flows; we add the way out, for the plain case.
    type: (type) =>
      isDeclared ? !holdsAnything(type) : valueMembersOf(type).some((member) => hasFlag(member, PRIMITIVE)),
    value: (value) => !isLiteral(value) && !isFunctionLiteral(value),
    inferred: false,
  });
  return slots.flatMap(({ value, type, sources, call }) =>
    sources || ts.isJsxSpreadAttribute(value)
      ? []
      : armsOf(value).flatMap((arm) => lostBrand(model, valueUnder(model, arm), type, arm, "slot", call ?? value)),
  );
}

const CONVERSION = /^(String|Number)$/;

export function unwrapsIn(model: Model, file: ts.SourceFile): Unwrap[] {
  const gaining = new Set(gainingCastsIn(model, file).map(({ node }) => node));
  const isConversion = ({ expression }: ts.CallExpression): boolean =>
    ts.isIdentifier(expression) && CONVERSION.test(expression.text);
  const iterated = [...nodesOf(file, ts.isSpreadElement), ...nodesOf(file, ts.isForOfStatement)];
  return [
    ...castsIn(file).flatMap((cast) => {
      const to = castTypeOf(model, cast);
      const isOut =
        !gaining.has(cast) && !holdsAnything(to) && !hasFlag(to, ts.TypeFlags.Never) && !isLiteral(uncast(cast));
      return isOut ? lostBrand(model, uncast(cast), to, cast, "cast", cast) : [];
    }),
    ...nodesOf(file, ts.isBinaryExpression).flatMap((node) => operatorUnwraps(model, node)),
    ...nodesOf(file, ts.isPrefixUnaryExpression).flatMap((node) =>
      isStep(node) || node.operator === SyntaxKind.ExclamationToken
        ? []
        : used(model, "arithmetic", node, node.operand),
    ),
    ...nodesOf(file, ts.isTemplateExpression).flatMap((node) =>
      ts.isTaggedTemplateExpression(node.parent)
        ? []
        : used(model, "text", node, ...node.templateSpans.map((span) => span.expression)),
    ),
    ...nodesOf(file, ts.isCallExpression).flatMap((call) =>
      isConversion(call) ? used(model, "text", call, ...call.arguments) : [],
    ),
    ...nodesOf(file, isAccess).flatMap((node) => memberUnwraps(model, node)),
    ...(mayHave(model, "declaredOpaque")
      ? iterated.flatMap((node) => used(model, "member", node, node.expression))
      : []),
    ...slotUnwraps(model, file),
  ];
}
