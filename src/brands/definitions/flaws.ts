import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { parameterTypeAt } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { bare, lastNameOf } from "../../compiler/syntax/nodes.js";
import { hasFlag } from "../../compiler/types.js";
import { schemaOutputOf, stepInputOf } from "../../libraries/schema-types.js";
import { brandsOf, collapsesToNever, soleBrandOf } from "../brand.js";
import { isIgnored } from "../companions/ownership.js";
import type { Declaration } from "./declaration-index.js";
import { definitionAt, definitionsIn, type Definition } from "./definition.js";
import { attachesMarker, referencedDeclarationOf } from "./introduced-marks.js";
import { originalOf } from "./twins.js";

/** Each twin in a file, with its original. */
export function duplicatesIn(model: Model, file: ts.SourceFile): [Definition, Definition][] {
  return definitionsIn(model, file).flatMap((definition): [Definition, Definition][] => {
    const original = originalOf(model, definition);
    return original && !isIgnored(model, soleBrandOf(model, definition.type)!) ? [[definition, original]] : [];
  });
}

/** Whether a declaration is that of a brand, of a second name for one, or of its schema. */
export function declaresBrand(model: Model, node: Declaration): boolean {
  const isAlias = ts.isTypeAliasDeclaration(node) && brandsOf(model, typeOf(model, node.name)).length > 0;
  return isAlias || definitionAt(model, node) !== undefined;
}

function isEmptyEnum(type: ts.Type): boolean {
  const declarations = type.getSymbol()?.declarations ?? [];
  return declarations.some((node) => ts.isEnumDeclaration(node) && node.members.length === 0);
}

function isNever(model: Model, type: ts.Type): boolean {
  return tsutils
    .unionConstituents(type)
    .every((one) => hasFlag(one, ts.TypeFlags.Never) || collapsesToNever(model, one));
}

function operandsOf(node: ts.TypeNode): readonly ts.TypeNode[] | undefined {
  if (ts.isIntersectionTypeNode(node)) return node.types;
  return ts.isTypeReferenceNode(node) ? node.typeArguments : undefined;
}

/** Why an alias that is meant as a brand has no values at all, if it has none. */
export function collapseOf(model: Model, alias: ts.TypeAliasDeclaration): "enum" | "conflict" | undefined {
  const node = alias.type;
  const operands = alias.typeParameters ? undefined : operandsOf(node);
  if (!operands || model.settings.ignore.includes(alias.name.text)) return undefined;
  const isIntersection = ts.isIntersectionTypeNode(node);
  // `Exclude<Sku, Sku>` and the like are meant to give `never`.
  const addsMarker = isIntersection || attachesMarker(model, referencedDeclarationOf(model, node), 0);
  if (!addsMarker || !isNever(model, typeOf(model, node))) return undefined;
  const types = operands.map((operand) => typeOf(model, operand));
  // If one of its parts is already `never`, that part is reported instead.
  if (types.some((type) => isNever(model, type))) return undefined;
  if (isIntersection && types.some(isEmptyEnum)) return "enum";
  return types.some((type) => brandsOf(model, type).length > 0) ? "conflict" : undefined;
}

const ABSENCES = [
  ["null", ts.TypeFlags.Null],
  ["undefined", ts.TypeFlags.Undefined],
] as const;

/** The type of the values that reach a labelling step, and the schema that the step ends up in. */
function aroundLabel(model: Model, step: ts.CallExpression): [before: ts.Type | undefined, schema: ts.Expression] {
  const { parent } = step;
  const callee = bare(step.expression);
  const own = ts.isPropertyAccessExpression(callee) && schemaOutputOf(model, typeOf(model, callee.expression));
  if (own) return [own, step];
  if (!ts.isCallExpression(parent) || lastNameOf(parent.expression) !== "pipe") return [undefined, step];
  const signature = model.checker.getResolvedSignature(parent);
  const type = signature && parameterTypeAt(model, signature, parent.arguments.indexOf(step));
  return [type && stepInputOf(model, type), parent];
}

/** What a schema still gives though its type has lost it to a label, since `null & Marker` is `never`. */
export function absencesErasedBy(model: Model, step: ts.CallExpression): string[] {
  const has = (type: ts.Type, flag: ts.TypeFlags): boolean =>
    tsutils.unionConstituents(type).some((member) => hasFlag(member, flag));
  const [before, schema] = aroundLabel(model, step);
  const given = ABSENCES.filter(([, flag]) => before && has(before, flag));
  const after = given.length > 0 ? schemaOutputOf(model, typeOf(model, schema)) : undefined;
  if (!after || brandsOf(model, after).every((brand) => isIgnored(model, brand))) return [];
  return given.filter(([, flag]) => !has(after, flag)).map(([name]) => name);
}
