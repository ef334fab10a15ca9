// Reads a definition's source for what its type cannot carry: RegExp objects, computed bounds and `check` functions.
import path from "node:path";
import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { declaredNameOf } from "../../compiler/syntax/nodes.js";
import { propertyTypeOf } from "../../compiler/types.js";
import { COMPANION_KEY, FACT_KEY } from "../../libraries/runtime.js";
import { parseFact, UNKNOWN, type FactArgument } from "../../runtime/parse-fact.js";
import { evaluatorFor } from "../interpreter/index.js";
import { condition, hasGap, nests, type Condition } from "./condition.js";
import { originOf } from "./origin.js";
import { hasCondition, orMissing, refinementOfType, type Refinement } from "./refinement.js";

const MAX_DEPTH = 32;
const MAX_STEPS = 5000;

interface Reader {
  readonly model: Model;
  /** Where the runtime that made the companion is installed. */
  readonly folder: string;
  steps: number;
}

/** The name under which the runtime exports the function that is called, however it was renamed since. */
function exportCalled({ model, folder }: Reader, node: ts.Expression): string | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const declaration = typeOf(model, node.expression).getCallSignatures()[0]?.declaration;
  if (!declaration?.getSourceFile().fileName.startsWith(folder)) return undefined;
  return declaredNameOf(declaration) ?? declaredNameOf(declaration.parent);
}

const constantOf = ({ model }: Reader, node: ts.Expression): unknown =>
  evaluatorFor(model.program, model.settings).constantOf(node)?.value;

function literalsOf(reader: Reader, node: ts.Expression): FactArgument[] {
  const value = constantOf(reader, ts.isSpreadElement(node) ? node.expression : node);
  const values: unknown[] = ts.isSpreadElement(node) ? (Array.isArray(value) ? value : [undefined]) : [value];
  const isUsable = (one: unknown): one is FactArgument =>
    one instanceof RegExp || ["string", "number", "bigint", "boolean"].includes(typeof one);
  return values.map((one) => (isUsable(one) ? one : UNKNOWN));
}

function conditionOfType({ model }: Reader, type: ts.Type): Condition {
  const fact = propertyTypeOf(model, type, FACT_KEY);
  const known = fact && model.checker.getNonNullableType(fact);
  return known?.isStringLiteral() ? parseFact(known.value) : UNKNOWN;
}

/** An array that is not a tuple may have been changed since it was written. */
function readSpread(reader: Reader, { expression }: ts.SpreadElement, depth: number): Condition[] {
  const { checker } = reader.model;
  const type = typeOf(reader.model, expression);
  const origin = originOf(reader.model, expression);
  const isFixed = checker.isTupleType(type) || type.getSymbol()?.name === "ReadonlyArray" || origin === expression;
  return isFixed && ts.isArrayLiteralExpression(origin)
    ? readConditions(reader, origin.elements, depth + 1)
    : [UNKNOWN];
}

function readConditions(reader: Reader, nodes: readonly ts.Expression[], depth: number): Condition[] {
  if (depth > MAX_DEPTH || reader.steps++ > MAX_STEPS) return [UNKNOWN];
  return nodes.flatMap((node) =>
    ts.isSpreadElement(node) ? readSpread(reader, node, depth) : readCondition(reader, node, depth),
  );
}

function readCondition(reader: Reader, node: ts.Expression, depth: number): Condition {
  const origin = originOf(reader.model, node);
  const name = exportCalled(reader, origin);
  if (name === undefined) return conditionOfType(reader, typeOf(reader.model, node));
  const { arguments: args } = origin as ts.CallExpression;
  const literals = (from: number): FactArgument[] => args.slice(from).flatMap((one) => literalsOf(reader, one));
  const [first] = args;
  if (!first) return UNKNOWN;
  if (name === "check") {
    return { ...condition(name, UNKNOWN, ...literals(1)), predicate: ts.isSpreadElement(first) ? undefined : first };
  }
  if (name === "describedAs") return condition(name, ...readConditions(reader, [first], depth + 1), ...literals(1));
  if (!nests(condition(name))) return condition(name, ...literals(0));
  const parts = readConditions(reader, args, depth + 1);
  // A spread that cannot be read stands for any number of parts, of which `xor` would have to count each.
  return name === "xor" && parts.includes(UNKNOWN) ? UNKNOWN : condition(name, ...parts);
}

function readFields(reader: Reader, shape: ts.Expression, depth: number): Map<string, Refinement> | undefined {
  const origin = originOf(reader.model, shape);
  if (!ts.isObjectLiteralExpression(origin) || depth > MAX_DEPTH) return undefined;
  const fields = new Map<string, Refinement>();
  for (const property of origin.properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = readFields(reader, property.expression, depth + 1);
      if (!spread) return undefined;
      for (const [key, field] of spread) fields.set(key, field);
      continue;
    }
    const key = declaredNameOf(property);
    const value = ts.isPropertyAssignment(property) ? property.initializer : property.name;
    const field = ts.isComputedPropertyName(value) ? undefined : readSchema(reader, value, depth + 1);
    if (key === undefined || !field) return undefined;
    fields.set(key, field);
  }
  return fields;
}

function readDefinition(
  reader: Reader,
  call: ts.CallExpression,
  isNamed: boolean,
  depth: number,
): Refinement | undefined {
  const name = isNamed ? call.arguments[0] : undefined;
  const [base, ...rest] = call.arguments.slice(isNamed ? 1 : 0);
  const parent = base && !ts.isSpreadElement(base) ? readSchema(reader, base, depth + 1) : undefined;
  if (!parent) return undefined;
  const tag = name && constantOf(reader, name);
  const conditions = [...parent.conditions, ...readConditions(reader, rest, depth)].map((one) =>
    typeof tag === "string" && !one.vouchedBy ? { ...one, vouchedBy: [tag] } : one,
  );
  return { ...parent, conditions };
}

function readSchema(reader: Reader, node: ts.Expression, depth: number): Refinement | undefined {
  const output = propertyTypeOf(reader.model, typeOf(reader.model, node), COMPANION_KEY, "output");
  const ofType = output && refinementOfType(reader.model, output);
  // Without `strictNullChecks` a type does not show that it admits null or undefined.
  const hidesMissing = !tsutils.isStrictCompilerOptionEnabled(
    reader.model.program.getCompilerOptions(),
    "strictNullChecks",
  );
  if (!ofType || !(hidesMissing || hasCondition(ofType, hasGap)) || depth > MAX_DEPTH || reader.steps++ > MAX_STEPS)
    return ofType;
  const call = originOf(reader.model, node);
  const [first] = ts.isCallExpression(call) ? call.arguments : [];
  if (!ts.isCallExpression(call) || !first) return ofType;
  const name = exportCalled(reader, call);
  switch (name) {
    case "newtype":
    case "opaque":
    case "refined":
      return readDefinition(reader, call, name !== "refined", depth) ?? ofType;
    case "withJsonSchema":
      return readSchema(reader, first, depth + 1) ?? ofType;
    case "array":
      return { ...ofType, item: readSchema(reader, first, depth + 1) ?? ofType.item };
    case "object":
      return { ...ofType, fields: readFields(reader, first, depth) ?? ofType.fields };
    case "optional":
    case "nullable": {
      const present = readSchema(reader, first, depth + 1);
      return present ? orMissing(present, name === "optional" ? "undefined" : "null") : ofType;
    }
    case "literal":
      return hidesMissing ? orMissing(orMissing(ofType, "null"), "undefined") : ofType;
    case "union":
    case "record": {
      const parts = call.arguments.flatMap((one) =>
        ts.isSpreadElement(one) ? [] : (readSchema(reader, one, depth + 1) ?? []),
      );
      const [key, value] = parts;
      if (parts.length < call.arguments.length) return ofType;
      if (name === "union") return { base: "other", conditions: [], members: parts };
      return key && value ? { base: "object", conditions: [], entry: [key, value] } : ofType;
    }
    default:
      return ofType;
  }
}

function readerFor(model: Model, companion: ts.Expression): Reader | undefined {
  const marker = model.checker.getPropertyOfType(
    model.checker.getNonNullableType(typeOf(model, companion)),
    COMPANION_KEY,
  );
  const file = marker?.declarations?.[0]?.getSourceFile();
  return file && { model, folder: `${path.posix.dirname(file.fileName)}/`, steps: 0 };
}

/** What the companion that an expression gives asks of a value, from its type and, where that has gaps, its source. */
export const refinementOfCompanion = perModel((model, companion: ts.Expression): Refinement | undefined => {
  const reader = readerFor(model, companion);
  return reader && readSchema(reader, companion, 0);
});

/** The base of a call to `newtype`, `opaque` or `refined`. */
export function baseOfDefinition(model: Model, call: ts.CallExpression): ts.Expression | undefined {
  const reader = readerFor(model, call);
  const name = reader && exportCalled(reader, call);
  return name === "newtype" || name === "opaque"
    ? call.arguments[1]
    : name === "refined"
      ? call.arguments[0]
      : undefined;
}
