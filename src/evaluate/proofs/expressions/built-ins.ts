// What the standard library's functions and properties give.
import ts from "typescript";
import { typeOf, type Model } from "../../../compiler/model.js";
import { bare, isFunctionLiteral, outermost } from "../../../compiler/syntax/nodes.js";
import { memberOf } from "../../facts/companion.js";
import { globalNameOf } from "../../facts/origin.js";
import type { Session } from "../session.js";
import { symbolOf } from "../tracing/variables.js";
import { valueOfType } from "../type-value.js";
import { INTEGERS } from "../values/grid.js";
import { callMath } from "../values/math.js";
import { meet } from "../values/meet.js";
import { integers, isSafe, onGrid, type Range } from "../values/range.js";
import { callStringMethod, concatenate, slicedLength, stringify, withVisible } from "../values/text.js";
import {
  ANY_LIST,
  ANY_NUMBER,
  ANY_TEXT,
  ARRAY_LENGTHS,
  constant,
  isAll,
  isSpan,
  LENGTHS,
  onlyConstant,
  rangeOf,
  type Value,
} from "../values/value.js";
import { asList } from "./containers.js";

/** The built-in interface that declares a member, such as `ReadonlyArray`. */
function ownerOf(model: Model, { name }: ts.PropertyAccessExpression): string | undefined {
  const owners = (symbolOf(model, name)?.declarations ?? []).map((declaration) =>
    model.program.isSourceFileDefaultLibrary(declaration.getSourceFile()) &&
    ts.isInterfaceDeclaration(declaration.parent)
      ? declaration.parent.name.text
      : undefined,
  );
  return owners.includes(undefined) ? undefined : owners[0];
}

const SEQUENCE = /^(?:String|\w*Array)$/;
const COUNTED =
  /^(?:String|\w*(?:Array|ArrayBuffer|Map|Set|List)|ArrayLike|DataView|HTMLCollectionBase|IArguments|Blob|URLSearchParams|Storage)$/;

export function valueOfCount(model: Model, node: ts.PropertyAccessExpression): Value | undefined {
  const isCount = ["length", "size", "byteLength"].includes(node.name.text) && COUNTED.test(ownerOf(model, node) ?? "");
  return isCount ? [LENGTHS, ...(ts.isOptionalChain(node) ? [constant(undefined)] : [])] : undefined;
}

const VISITORS = new Set("map forEach filter flatMap find findIndex findLast findLastIndex some every".split(" "));

/** The position that an array's method hands to its callback. */
export function valueOfIndexParameter(model: Model, parameter: ts.ParameterDeclaration): Value | undefined {
  const callback = parameter.parent;
  const call = isFunctionLiteral(callback) && !callback.name ? outermost(callback).parent : undefined;
  if (
    !call ||
    !ts.isCallExpression(call) ||
    !ts.isPropertyAccessExpression(call.expression) ||
    parameter.dotDotDotToken
  )
    return undefined;
  const method = call.expression.name.text;
  const position = method.startsWith("reduce") ? 2 : VISITORS.has(method) || method === "from" ? 1 : -1;
  const isCallback = call.arguments[method === "from" ? 1 : 0] === outermost(callback as ts.Expression);
  const isIndex =
    isCallback && callback.parameters.filter(({ name }) => name.getText() !== "this")[position] === parameter;
  return isIndex && /Array(?:Constructor)?$/.test(ownerOf(model, call.expression) ?? "") ? [ARRAY_LENGTHS] : undefined;
}

/** The position in `for (const index of items.keys())` or `for (const [index] of items.entries())`. */
export function valueOfIndexVariable(model: Model, declaration: ts.Node): Value | undefined {
  const isFirst =
    ts.isBindingElement(declaration) &&
    ts.isArrayBindingPattern(declaration.parent) &&
    declaration.parent.elements[0] === declaration &&
    !declaration.dotDotDotToken;
  const root = isFirst ? declaration.parent.parent : declaration;
  const loop = ts.isVariableDeclaration(root) ? root.parent.parent : undefined;
  const call = loop && ts.isForOfStatement(loop) ? bare(loop.expression) : undefined;
  if (!call || !ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return undefined;
  const isIndex = call.expression.name.text === (isFirst ? "entries" : "keys");
  return isIndex && ownerOf(model, call.expression)?.endsWith("Array") ? [ARRAY_LENGTHS] : undefined;
}

function converted(value: Value, to: Range["kind"]): Value | undefined {
  if (isAll(value, to)) return value;
  if (to === "number" && isAll(value, "boolean")) return [constant(0), constant(1)];
  const ranges = value.map((item) => rangeOf(item) && onGrid(rangeOf(item)!, INTEGERS));
  if (to === "bigint" && isAll(value, "number")) {
    // `BigInt` throws on any other number.
    return ranges.flatMap((range) =>
      range ? [{ ...range, kind: to, lo: BigInt(range.lo), hi: BigInt(range.hi), facts: undefined }] : [],
    );
  }
  if (!isAll(value, "bigint") || !ranges.every((range) => range && isSafe(range))) return undefined;
  return ranges.map((range) => ({ kind: to, lo: Number(range!.lo), hi: Number(range!.hi), grid: range!.grid }));
}

const MAX_TIME = 8.64e15;
const PARSED_INTEGER: Value = ANY_NUMBER.map((item) => (isSpan(item) ? { ...item, grid: INTEGERS } : item));

function callGlobal(session: Session, name: string, args: () => Value[]): Value | undefined {
  if (name.startsWith("Math.")) return callMath(name.slice("Math.".length), args(), session.overflow);
  if (name === "Date.now") return [integers(0, MAX_TIME)];
  if (name === "parseInt" || name === "Number.parseInt") return PARSED_INTEGER;
  const [first] = name === "Number" || name === "BigInt" || name === "String" ? args() : [];
  return first && (name === "String" ? stringify(first) : converted(first, name === "Number" ? "number" : "bigint"));
}

function callArrayMethod(
  session: Session,
  call: ts.CallExpression,
  receiver: Value,
  method: string,
  args: () => Value[],
): Value | undefined {
  const list = asList(receiver);
  if (!list) return undefined;
  const item = (): Value => list.item();
  if (method === "map")
    return meet([{ ...ANY_LIST, length: list.length }], valueOfType(session.model, typeOf(session.model, call)));
  if (method === "toSorted" || method === "toReversed") return [{ kind: "array", length: list.length, item }];
  if (method !== "slice") return undefined;
  return [
    {
      kind: "array",
      length: slicedLength(
        list.length,
        args().map((value) => onlyConstant(value)?.value),
      ),
      item,
    },
  ];
}

function callMethod(
  session: Session,
  call: ts.CallExpression,
  callee: ts.PropertyAccessExpression,
  args: () => Value[],
): Value | undefined {
  const owner = ownerOf(session.model, callee);
  const method = callee.name.text;
  if (owner === undefined) return undefined;
  if (SEQUENCE.test(owner) && /^(?:indexOf|lastIndexOf|findIndex|findLastIndex|search)$/.test(method))
    return [{ ...ARRAY_LENGTHS, lo: -1 }];
  const receiver = session.valueOf(callee.expression);
  const isFormatting =
    (owner === "Number" || owner === "BigInt") &&
    method !== "valueOf" &&
    (method !== "toString" || call.arguments.length > 0);
  if (isFormatting) return withVisible(ANY_TEXT, 1);
  if (method === "toString" && call.arguments.length === 0) return stringify(receiver);
  if (!isAll(receiver, "string")) return callArrayMethod(session, call, receiver, method, args);
  if (method === "concat") return args().reduce(concatenate, receiver);
  if (method === "charCodeAt") return [integers(0, 0xffff), constant(NaN)];
  const [separator, limit] = method === "split" ? args() : [];
  const text = separator && !limit ? onlyConstant(separator)?.value : undefined;
  if (typeof text !== "string" || text === "") return callStringMethod(receiver, method, args());
  return meet(
    [{ ...ANY_LIST, length: { ...ARRAY_LENGTHS, lo: 1 } }],
    valueOfType(session.model, typeOf(session.model, call)),
  );
}

export function valueOfCall(session: Session, call: ts.CallExpression): Value | undefined {
  const { model } = session;
  const callee = bare(call.expression);
  const [first] = call.arguments;
  if (call.arguments.some(ts.isSpreadElement) || ts.isOptionalChain(call)) return undefined;
  if (first && memberOf(model, callee) === "unwrap") return session.valueOf(first);
  const args = (): Value[] => call.arguments.map((argument) => session.valueOf(argument));
  if (!ts.isPropertyAccessExpression(callee)) return callGlobal(session, globalNameOf(model, callee) ?? "", args);
  const global = globalNameOf(model, callee.expression);
  return global ? callGlobal(session, `${global}.${callee.name.text}`, args) : callMethod(session, call, callee, args);
}
