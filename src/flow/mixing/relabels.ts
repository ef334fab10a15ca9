import ts from "typescript";
import { brandsOf, soleBrandOf, type Brand } from "../../brands/brand.js";
import { effectOf } from "../../brands/companions/effects.js";
import { constructorsOf } from "../../brands/companions/exports.js";
import { definitionsOf } from "../../brands/definitions/definitions.js";
import { callSignaturesOf, callsTo, candidatesOf, parameterTypeAt } from "../../compiler/calls/calls.js";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { packageOf } from "../../compiler/packages.js";
import { callsNamed } from "../../compiler/syntax/nodes-by-name.js";
import { armsOf, bare, isFunctionLiteral, isLiteral, lastNameOf } from "../../compiler/syntax/nodes.js";
import { holdsAnything, primitiveKindOf, symbolAt, valueMembersOf } from "../../compiler/types.js";
import { plainSignatures, RUNTIME_CONSTRUCTORS, runtimeMemberOf } from "../../libraries/runtime.js";
import { schemaOutputOf } from "../../libraries/schema-types.js";
import { elementTypesOf } from "../gains/source-places.js";
import { clash, isNamed, mixableBrandOf } from "./clashes.js";

/** A `createX(seed)` usually derives a new value from its argument, which is no relabelling. */
function isConstructorOf(model: Model, callee: ts.Expression, brand: Brand): boolean {
  return constructorsOf(model, brand).some((offer) => {
    const { symbol, member, name } = offer;
    if ((member ?? name).startsWith("create") || effectOf(model, offer) === "converts") return false;
    if (member === undefined) return symbolAt(model, callee) === symbol;
    const isMember = ts.isPropertyAccessExpression(callee) && callee.name.text === member;
    return isMember && symbolAt(model, callee.expression) === symbol;
  });
}

/**
 * Whether a constructor takes an unbranded value. If it takes a brand, as a subtype's does, the compiler checks the
 * argument.
 */
function takesRawValue(model: Model, signature: ts.Signature): boolean {
  const input = parameterTypeAt(model, signature, 0);
  const mayBeBase = (type: ts.Type): boolean => holdsAnything(type) || primitiveKindOf(type) !== undefined;
  const isDeclared = signature.declaration?.type !== undefined;
  return (
    input !== undefined &&
    (isDeclared || valueMembersOf(input).some(mayBeBase)) &&
    !brandsOf(model, input).some(isNamed)
  );
}

/**
 * The named brand that a function makes from a raw value. The parameter is checked first, since inferring the result is
 * slow.
 */
const productOf = perModel((model, signature: ts.Signature): Brand | undefined => {
  const made =
    !signature.getTypeParameters() && takesRawValue(model, signature)
      ? soleBrandOf(model, signature.getReturnType())
      : undefined;
  return made && isNamed(made) ? made : undefined;
});

function clashAmong(model: Model, node: ts.Node, types: ts.Type[], to: Brand): Brand | undefined {
  return types.flatMap((type) => mixableBrandOf(model, type) ?? []).find((from) => clash(model, node, from, to));
}

/**
 * Whether a constructor parses a string into a number, which is a conversion and no relabelling. One that takes
 * `unknown` only validates.
 */
function parsesText(model: Model, signature: ts.Signature, from: Brand, to: Brand): boolean {
  const [given, made] = [from, to].map(({ type }) => primitiveKindOf(type));
  const isNumeric = made === "number" || made === "bigint";
  return given === "string" && isNumeric && !holdsAnything(parameterTypeAt(model, signature, 0)!);
}

/** The values' types are asked for only if the callee makes a brand. */
export function relabelling(
  model: Model,
  callee: ts.Expression,
  signatures: ts.Signature[],
  valueTypes: () => ts.Type[],
): [Brand, Brand] | undefined {
  const [signature] = plainSignatures(signatures);
  const to = signature && productOf(model, signature);
  if (!signature || !to) return undefined;
  const from = clashAmong(model, callee, valueTypes(), to);
  if (!from || parsesText(model, signature, from, to)) return undefined;
  return constructs(model, callee, signature, to) ? [from, to] : undefined;
}

function constructs(model: Model, callee: ts.Expression, signature: ts.Signature, brand: Brand): boolean {
  const member = runtimeMemberOf(signature);
  return member ? RUNTIME_CONSTRUCTORS.has(member) : isConstructorOf(model, callee, brand);
}

function typesOfArms(model: Model, value: ts.Expression): ts.Type[] {
  return armsOf(value).map((arm) => typeOf(model, arm));
}

/** The two brands, if `parse(schema, value)` is given a value of one and a schema of the other. */
function parsedBy(model: Model, schema: ts.Expression, value: ts.Expression): [Brand, Brand] | undefined {
  const output = schemaOutputOf(model, typeOf(model, schema));
  const to = output && soleBrandOf(model, output);
  const from = to && isNamed(to) ? clashAmong(model, value, typesOfArms(model, value), to) : undefined;
  return from && to && [from, to];
}

/** The two brands, if a call hands a value of one straight to the other's constructor, or maps it over such values. */
export function relabelledBy(model: Model, call: ts.CallExpression): [Brand, Brand] | undefined {
  const callee = call.expression;
  const [first, second] = call.arguments.map(bare);
  if (!first || ts.isLiteralExpression(first) || isFunctionLiteral(first)) return undefined;
  const name = lastNameOf(callee);
  if (second) return name === "parse" ? parsedBy(model, first, second) : undefined;
  if (name === "map" && ts.isPropertyAccessExpression(callee)) {
    return relabelling(model, first, callSignaturesOf(model, typeOf(model, first)), () =>
      elementTypesOf(model, typeOf(model, callee.expression)),
    );
  }
  const isFunction = callee.kind !== ts.SyntaxKind.ImportKeyword && callee.kind !== ts.SyntaxKind.SuperKeyword;
  return isFunction
    ? relabelling(model, callee, candidatesOf(model, call), () => typesOfArms(model, first))
    : undefined;
}

function possibleRelabelsIn(model: Model, file: ts.SourceFile): ts.CallExpression[] {
  const constructing = callsTo(model, file, (signature) => productOf(model, signature) !== undefined);
  return [...new Set([...constructing.filter(ts.isCallExpression), ...callsNamed(file, /^(map|parse)$/)])];
}

/** A call that gives a value a brand and leaves it as it is. */
export interface Construction {
  readonly call: ts.CallExpression;
  readonly value: ts.Expression;
  readonly brand: Brand;
}

export function constructionsIn(model: Model, file: ts.SourceFile): Construction[] {
  return possibleRelabelsIn(model, file).flatMap((call): Construction | [] => {
    const [first, second] = call.arguments;
    if (!first || isLiteral(second ?? first)) return [];
    const output = second && lastNameOf(call.expression) === "parse" && schemaOutputOf(model, typeOf(model, first));
    const [signature] = second ? [] : candidatesOf(model, call);
    const brand = output ? soleBrandOf(model, output) : signature && productOf(model, signature);
    const keeps = brand && (!signature || constructs(model, call.expression, signature, brand));
    return keeps ? { call, value: second ?? first, brand } : [];
  });
}

/** The calls that hand a value of one brand straight to the constructor of another. */
export function relabelsIn(model: Model, file: ts.SourceFile): { node: ts.Node; from: Brand; to: Brand }[] {
  const all = possibleRelabelsIn(model, file).flatMap((node) => {
    const brands = relabelledBy(model, node);
    return brands ? { node, from: brands[0], to: brands[1] } : [];
  });
  const pairs = all.map(({ from, to }): [Brand, Brand] => [from, to]);
  return all.filter(({ from, to }) => !isAdapting(model, [from, to], pairs));
}

/** Two packages may each have a brand for the same thing. A file that converts both ways is their adapter. */
function isAdapting(model: Model, [from, to]: [Brand, Brand], relabelsInFile: [Brand, Brand][]): boolean {
  if (!relabelsInFile.some(([a, b]) => a === to && b === from)) return false;
  const [one, other] = [from, to].map((brand) => definitionsOf(model, brand)[0]?.node.getSourceFile());
  return one !== undefined && other !== undefined && packageOf(one)?.name !== packageOf(other)?.name;
}
