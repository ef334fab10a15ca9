import ts from "typescript";
import { soleBrandOf } from "../../brands/brand.js";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { bare, lastNameOf } from "../../compiler/syntax/nodes.js";
import { constraintOf, hasFlag, propertyTypeOf, symbolAt, typeText, valueMembersOf } from "../../compiler/types.js";
import { COMPANION_KEY, DIRECT_CALL, runtimeMemberOf, TEXT_KEY } from "../../libraries/runtime.js";
import { shorten } from "../interpreter/describe-value.js";
import { fullRefinementOf } from "./named.js";
import { destructuredFrom, originOf } from "./origin.js";
import { hasCondition, tagsOf, type Refinement } from "./refinement.js";
import { refinementOfCompanion } from "./source.js";

/** The type that a value is meant to get. */
export interface Target {
  readonly name: string;
  readonly refinement: Refinement;
  readonly type: ts.Type;
}

const signatureOf = perModel((model, type: ts.Type): ts.Signature | undefined => {
  const [only, ...others] = valueMembersOf(constraintOf(model, type));
  // With a union of companions, there is no telling which one is called.
  return only && others.length === 0 ? only.getCallSignatures().findLast(runtimeMemberOf) : undefined;
});

/** Which member of a runtime companion an expression gives, if any. */
export function memberOf(model: Model, callee: ts.Expression): string | undefined {
  const type = typeOf(model, callee);
  const signature = hasFlag(type, ts.TypeFlags.StructuredOrInstantiable) ? signatureOf(model, type) : undefined;
  return signature && runtimeMemberOf(signature);
}

/** The companion that a member was taken from, as far as the source shows. */
function companionOf(model: Model, callee: ts.Expression): ts.Expression | undefined {
  if (memberOf(model, callee) === DIRECT_CALL) return callee;
  const origin = originOf(model, callee);
  if (ts.isPropertyAccessExpression(origin) || ts.isElementAccessExpression(origin)) return origin.expression;
  const declaration = symbolAt(model, origin)?.valueDeclaration;
  return declaration && destructuredFrom(declaration)?.object;
}

function nameOf(model: Model, companion: ts.Expression | undefined, output: ts.Type): string {
  const own = companion && propertyTypeOf(model, typeOf(model, companion), COMPANION_KEY, "name");
  if (own?.isStringLiteral()) return own.value;
  const written = companion && lastNameOf(bare(companion));
  const alias = output.aliasTypeArguments ? undefined : output.aliasSymbol?.name;
  const [tag, ...others] = tagsOf(model, output);
  const label = others.length === 0 ? tag : undefined;
  // A base that is made on the spot, such as `array(Port)`, reads better as it is written than as its type.
  const call = companion && ts.isCallExpression(bare(companion)) ? shorten(companion.getText()) : undefined;
  return written ?? alias ?? label ?? call ?? typeText(model, output);
}

/** What a companion's member makes or tests for. */
export function targetOfMember(model: Model, callee: ts.Expression): Target | undefined {
  const signature = signatureOf(model, typeOf(model, callee));
  if (!signature) return undefined;
  const output = model.checker.getTypePredicateOfSignature(signature)?.type ?? signature.getReturnType();
  const companion = companionOf(model, callee);
  const refinement = (companion && refinementOfCompanion(model, companion)) ?? fullRefinementOf(model, output);
  return { name: nameOf(model, companion, output), refinement, type: output };
}

/** What `fromText(companion).parse` makes. Undefined for any other callee. */
export function targetOfText(model: Model, callee: ts.Expression): Target | undefined {
  if (!ts.isPropertyAccessExpression(callee) || callee.name.text !== "parse") return undefined;
  const marker = propertyTypeOf(model, typeOf(model, callee.expression), TEXT_KEY);
  const type = marker && typeOf(model, callee).getCallSignatures()[0]?.getReturnType();
  if (!type) return undefined;
  const origin = originOf(model, callee.expression);
  const companion = ts.isCallExpression(origin) ? origin.arguments[0] : undefined;
  return { name: nameOf(model, companion, type), refinement: fullRefinementOf(model, type), type };
}

/** What a written type asks of a value. Undefined if it is no runtime type with constraints. */
export function targetOfTypeNode(model: Model, node: ts.TypeNode): Target | undefined {
  const written = typeOf(model, node);
  if (!holdsBrand(model, written)) return undefined;
  const [first, ...others] = valueMembersOf(written);
  // A branded boolean is a union. Of any other union it is not known which member is meant.
  if (!first || (others.length > 0 && (others.length > 1 || !soleBrandOf(model, written)))) return undefined;
  const type = others.length === 0 ? first : written;
  const refinement = fullRefinementOf(model, type);
  if (!hasCondition(refinement)) return undefined;
  const alias = ts.isTypeReferenceNode(node) && !node.typeArguments ? lastNameOf(node.typeName) : undefined;
  const name = alias ?? (tagsOf(model, type).length === 1 ? nameOf(model, undefined, type) : node.getText());
  return { name, refinement, type };
}
