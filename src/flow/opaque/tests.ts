import type ts from "typescript";
import { brandOf, representationOf, type Brand } from "../../brands/brand.js";
import { foreignOpaquesOf, isOpaque } from "../../brands/opacity.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { constraintOf, primitiveKindOf, propertyTypeOf, valueMembersOf } from "../../compiler/types.js";

/** A question that code asks of a value at run time, by an operator or by a pattern. */
export type Test =
  | { kind: "typeof"; name: string }
  | { kind: "instance" | "value"; type: ts.Type }
  | { kind: "key"; name: string }
  | { kind: "array" };

/** The test that a comparison makes, if the other side is a raw primitive. */
export function valueTest(model: Model, type: ts.Type): Test | undefined {
  const members = valueMembersOf(constraintOf(model, type));
  const isRaw = members.length > 0 && members.every((member) => primitiveKindOf(member) && !brandOf(model, member));
  return isRaw ? { kind: "value", type } : undefined;
}

export function instanceTest(model: Model, constructor: ts.Expression): Test | undefined {
  const type = propertyTypeOf(model, typeOf(model, constructor), "prototype");
  return type && { kind: "instance", type };
}

export function typeofName(type: ts.Type): string {
  const isFunction = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  return primitiveKindOf(type) ?? (isFunction ? "function" : "object");
}

/** Whether a value of a type can pass a test. */
function passes({ checker }: Model, type: ts.Type, test: Test): boolean {
  switch (test.kind) {
    case "typeof":
      return typeofName(type) === test.name;
    case "array":
      return checker.isArrayLikeType(type);
    case "key":
      return checker.getPropertyOfType(type, test.name) !== undefined;
    default:
      return valueMembersOf(test.type).some(
        (other) => checker.isTypeAssignableTo(other, type) || checker.isTypeAssignableTo(type, other),
      );
  }
}

export function plainMembersOf(model: Model, subject: ts.Type): ts.Type[] {
  return valueMembersOf(constraintOf(model, subject)).filter((member) => {
    const brand = brandOf(model, member);
    return !brand || !isOpaque(model, brand);
  });
}

/** Whether a union's plain members give the test a purpose, as `Error` does in `tokenOrError instanceof Error`. */
function isExplained(model: Model, subject: ts.Type, test: Test): boolean {
  return plainMembersOf(model, subject).some((member) => passes(model, member, test));
}

/** What passing a test is meant to show: that the value is the brand, or that it is not. Some tests mean neither. */
export function meaningOf(model: Model, brand: Brand, subject: ts.Type, test: Test): "is" | "isNot" | undefined {
  const representation = representationOf(brand);
  if (!isExplained(model, subject, test) || (representation && passes(model, representation, test))) return "is";
  const others = valueMembersOf(subject).filter((member) => member !== brand.type);
  return others.every((member) => passes(model, member, test)) ? "isNot" : undefined;
}

function looksAt(model: Model, brand: Brand, subject: ts.Type, test: Test): boolean {
  if (!isExplained(model, subject, test)) return true;
  if (test.kind === "value") return false;
  const representation = representationOf(brand);
  // The compiler sees a hidden base as an object type, so it narrows wrongly on "object" and on the base's real
  // `typeof`.
  if (!representation) return test.kind === "typeof" && test.name !== "function";
  const misleads = brand.hidesBase && test.kind === "typeof" && test.name === "object";
  const throwsOnPrimitive = test.kind === "key" && primitiveKindOf(representation) !== undefined;
  return misleads || throwsOnPrimitive || valueMembersOf(representation).some((member) => passes(model, member, test));
}

/** The opaque brand whose representation decides the answer to a test, if there is one. */
export function exposedBy(model: Model, node: ts.Node, subject: ts.Type, test: Test): Brand | undefined {
  return foreignOpaquesOf(model, subject, node).find((brand) => looksAt(model, brand, subject, test));
}
