import type ts from "typescript";
import { brandOf, brandsOf, type Brand } from "../../brands/brand.js";
import { isInCompanion } from "../../brands/companions/ownership.js";
import type { Model } from "../../brands/model.js";
import { foreignOpaquesOf, isOpaque, representationOf } from "../../brands/opacity.js";
import { constraintOf, primitiveKindOf, valueMembersOf } from "../../brands/types.js";

/** A question that code asks of a value at run time, by an operator or by a pattern. */
export type Test =
  | { kind: "typeof"; name: string }
  | { kind: "instance" | "value"; type: ts.Type }
  | { kind: "key"; name: string }
  | { kind: "array" };

function typeofName(type: ts.Type): string {
  const isFunction = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
  return primitiveKindOf(type) ?? (isFunction ? "function" : "object");
}

/** Whether a value of a type can pass a test. */
export function passes({ checker }: Model, type: ts.Type, test: Test): boolean {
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

/** Whether a union's plain members give the test a purpose, as `Error` does in `tokenOrError instanceof Error`. */
export function isExplained(model: Model, subject: ts.Type, test: Test): boolean {
  return valueMembersOf(constraintOf(model, subject)).some((member) => {
    const brand = brandOf(model, member);
    return !(brand && isOpaque(model, brand)) && passes(model, member, test);
  });
}

function looksAt(model: Model, brand: Brand, subject: ts.Type, test: Test): boolean {
  if (!isExplained(model, subject, test)) return true;
  if (test.kind === "value") return false;
  const representation = representationOf(brand);
  // The compiler takes a hidden base for an object, so it narrows wrongly on "object", and on any primitive that it is.
  if (!representation) return test.kind === "typeof" && test.name !== "function";
  const misleads = brand.hidesBase && test.kind === "typeof" && test.name === "object";
  const throwsOnPrimitive = test.kind === "key" && primitiveKindOf(representation) !== undefined;
  return misleads || throwsOnPrimitive || valueMembersOf(representation).some((member) => passes(model, member, test));
}

/** The opaque brand whose representation decides the answer to a test, if there is one. */
export function exposedBy(model: Model, node: ts.Node, subject: ts.Type, test: Test): Brand | undefined {
  return foreignOpaquesOf(model, subject, node).find((brand) => looksAt(model, brand, subject, test));
}

/** The brand, of any kind, whose marker a key names. */
export function markedBy(model: Model, node: ts.Node, subject: ts.Type, key: string): Brand | undefined {
  return brandsOf(model, subject).find(
    (brand) => brand.markers.some((marker) => marker.key.name === key) && !isInCompanion(model, node, brand),
  );
}
