import ts from "typescript";
import { brandsOf } from "../../brands/brand.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { callsNamed } from "../../compiler/syntax/nodes-by-name.js";
import {
  bare,
  isAbsence,
  isAccess,
  isCast,
  isFunctionLiteral,
  lastNameOf,
  returnedExpressionsOf,
} from "../../compiler/syntax/nodes.js";
import { symbolAt } from "../../compiler/types.js";
import { anyOf, LIBRARIES, libraryOf, NAMES } from "../../libraries/index.js";
import type { Defaults } from "../../libraries/library.js";
import { schemaOutputOf } from "../../libraries/schema-types.js";
import { describeValue, shorten } from "../interpreter/describe-value.js";
import { evaluatorFor } from "../interpreter/index.js";
import { productOfType, type Product } from "./candidates.js";
import { mayBeConstantValue } from "./constant-syntax.js";
import { mayConvert } from "./conversions.js";
import { describeThrow, type Refusal } from "./judge.js";

const DEFAULT_STEP = anyOf(LIBRARIES.flatMap(({ defaults }) => [defaults?.asInput, defaults?.asOutput]));
const WRAPPER = anyOf(LIBRARIES.map(({ defaults }) => defaults?.wrapper));

/** The schema that a default is for: an expression, piped through some steps. */
interface Guarded {
  readonly schema: ts.Expression;
  readonly steps: readonly ts.Expression[];
}

/** The value within `() => value` and a library's wrapper. */
function valueIn(argument: ts.Expression): ts.Expression | undefined {
  const node = bare(argument);
  if (isFunctionLiteral(node)) {
    const returned = returnedExpressionsOf(node);
    return returned.length === 1 ? valueIn(returned[0]!) : undefined;
  }
  const isWrapped = ts.isCallExpression(node) && WRAPPER.test(lastNameOf(node.expression) ?? "");
  return isWrapped ? node.arguments[0] && valueIn(node.arguments[0]) : node;
}

function guardedBy(call: ts.CallExpression, { runner }: Defaults): Guarded | undefined {
  if (call.arguments.length === 2 && !runner?.isCurried) return { schema: call.arguments[0]!, steps: [] };
  const { parent } = call;
  if (!runner) return isAccess(call.expression) ? { schema: call.expression.expression, steps: [] } : undefined;
  if (!runner.isCurried || !ts.isCallExpression(parent) || lastNameOf(parent.expression) !== "pipe") return undefined;
  const receiver = isAccess(parent.expression) ? [parent.expression.expression] : [];
  const [schema, ...steps] = [...receiver, ...parent.arguments.slice(0, parent.arguments.indexOf(call))];
  return schema && { schema, steps };
}

/** The nearest schema around a node that is given a label, by a method or by a step of its pipe. */
function labelledAround(start: ts.Node): ts.CallExpression | undefined {
  const labels = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && NAMES.labelling.test(lastNameOf(node.expression) ?? "");
  return ts.findAncestor(start, (node) => {
    if (!ts.isCallExpression(node)) return ts.isExpression(node) || ts.isPropertyAssignment(node) ? false : "quit";
    return labels(node) || (lastNameOf(node.expression) === "pipe" && node.arguments.some(labels));
  }) as ts.CallExpression | undefined;
}

function productOfSchema(model: Model, schema: ts.Expression | undefined): Product | undefined {
  const output = schema && schemaOutputOf(model, typeOf(model, schema));
  return output && productOfType(model, output);
}

function judgeDefault(model: Model, call: ts.CallExpression): Refusal | undefined {
  const callee = bare(call.expression);
  // A wrapped value comes first, and options may follow it.
  const wrapped = call.arguments.find(
    (one) => ts.isCallExpression(one) && WRAPPER.test(lastNameOf(one.expression) ?? ""),
  );
  const argument = wrapped ?? call.arguments.at(-1);
  const node = argument && valueIn(argument);
  if (!node || isAbsence(node) || !mayBeConstantValue(model, node)) return undefined;
  const { defaults } = libraryOf(symbolAt(model, callee)?.declarations?.[0]) ?? {};
  const name = lastNameOf(callee) ?? "";
  const isResult = defaults?.asOutput.test(name) ?? false;
  const guarded = defaults && (isResult || defaults.asInput?.test(name)) ? guardedBy(call, defaults) : undefined;
  // A cast to the brand is judged as a cast.
  if (!guarded || (isCast(node) && brandsOf(model, typeOf(model, node)).length > 0)) return undefined;

  const { schema, steps } = guarded;
  const own = productOfSchema(model, schema);
  const labelled = own ? undefined : labelledAround(call);
  const product = own ?? productOfSchema(model, labelled);
  if (!product) return undefined;
  if (isResult && (labelled ? [labelled] : [schema, ...steps]).some((part) => mayConvert(model, part)))
    return undefined;

  const evaluator = evaluatorFor(model.program, model.settings);
  const { value } = evaluator.constantOf(node) ?? {};
  if (value === undefined || value === null) return undefined;
  const route = defaults!.runner ? { through: defaults!.runner, steps } : { member: "parse" };
  const result = describeThrow(evaluator.callDeclared(schema, route, value));
  return result === undefined
    ? undefined
    : { ...product, node, value: describeValue(value), callee: shorten(name), result };
}

/** The defaults and fallbacks of branded schemas that those schemas refuse. No library checks one where it is written. */
export function refusedDefaultsIn(model: Model, file: ts.SourceFile): Refusal[] {
  return callsNamed(file, DEFAULT_STEP).flatMap((call) => judgeDefault(model, call) ?? []);
}
