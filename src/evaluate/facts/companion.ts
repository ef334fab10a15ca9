import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { perModel, typeOf, type Model } from "../../brands/model.js";
import { COMPANION_KEY } from "../../brands/runtime-keys.js";
import { DIRECT_CALL, runtimeMemberOf } from "../../brands/runtime-members.js";
import { bare, lastNameOf } from "../../brands/syntax.js";
import { constraintOf, hasFlag, propertyTypeOf, symbolAt, typeText, valueMembersOf } from "../../brands/types.js";
import { hasGap } from "./condition.js";
import { destructuredFrom, originOf } from "./origin.js";
import { hasCondition, refinementOfType, tagsOf, type Refinement } from "./refinement.js";
import { refinementOfCompanion } from "./source.js";

/** The type that a value is meant to get. */
export interface Target {
  readonly name: string;
  readonly refinement: Refinement;
  readonly type: ts.Type;
}

const signatureOf = perModel((model, type: ts.Type): ts.Signature | undefined => {
  const [only, ...others] = valueMembersOf(constraintOf(model, type));
  // Of a union of companions it is not known which one runs.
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
  const [tag, ...others] = tagsOf(model, output);
  return (
    written ?? output.aliasSymbol?.name ?? (tag !== undefined && others.length === 0 ? tag : typeText(model, output))
  );
}

/** What a companion's member makes or tests for. */
export function targetOfMember(model: Model, callee: ts.Expression): Target | undefined {
  const signature = signatureOf(model, typeOf(model, callee));
  if (!signature) return undefined;
  const output = model.checker.getTypePredicateOfSignature(signature)?.type ?? signature.getReturnType();
  const companion = companionOf(model, callee);
  const refinement = (companion && refinementOfCompanion(model, companion)) ?? refinementOfType(model, output);
  return { name: nameOf(model, companion, output), refinement, type: output };
}

const MAX_ALIASES = 8;

/** The `Port` of `Infer<typeof Port>`, through any aliases. */
function companionNamedBy(model: Model, node: ts.TypeNode, aliases = 0): ts.Expression | undefined {
  if (!ts.isTypeReferenceNode(node) || aliases > MAX_ALIASES) return undefined;
  const [argument] = node.typeArguments ?? [];
  const named = argument && ts.isTypeQueryNode(argument) ? argument.exprName : node.typeName;
  const declarations = symbolAt(model, named)?.declarations ?? [];
  if (argument) return declarations.find(ts.isVariableDeclaration)?.initializer;
  const alias = declarations.find(ts.isTypeAliasDeclaration);
  return alias && companionNamedBy(model, alias.type, aliases + 1);
}

/** What a written type asks of a value. Undefined if it is no runtime type with constraints. */
export function targetOfTypeNode(model: Model, node: ts.TypeNode): Target | undefined {
  const members = valueMembersOf(typeOf(model, node));
  const isSingle =
    members.length === 1 ||
    members.every((member) => tsutils.isIntersectionType(member) && refinementOfType(model, member).base === "boolean");
  const type = members.length === 1 ? members[0] : typeOf(model, node);
  const ofType = type && isSingle ? refinementOfType(model, type) : undefined;
  if (!type || !ofType || !hasCondition(ofType)) return undefined;
  const companion = hasCondition(ofType, hasGap) ? companionNamedBy(model, node) : undefined;
  const isOwn = companion && propertyTypeOf(model, typeOf(model, companion), COMPANION_KEY, "output") === type;
  const name = ts.isTypeReferenceNode(node) && !node.typeArguments ? lastNameOf(node.typeName) : undefined;
  const refinement = (isOwn ? refinementOfCompanion(model, companion) : undefined) ?? ofType;
  return {
    name: name ?? (tagsOf(model, type).length === 1 ? nameOf(model, undefined, type) : node.getText()),
    refinement,
    type,
  };
}
