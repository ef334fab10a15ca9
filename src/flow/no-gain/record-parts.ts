import ts from "typescript";
import { brandsOf, missingMarks } from "../../brands/brand.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { bare, isFunctionLiteral, lastNameOf, returnedExpressionsOf } from "../../compiler/syntax/nodes.js";
import {
  constraintOf,
  hasObjectFlag,
  isAny,
  isGeneric,
  propertyTypeOf,
  symbolAt,
  valueMembersOf,
} from "../../compiler/types.js";
import { writesThrough } from "../../compiler/variables/aliases.js";
import { elementTypesOf, heldPlacesOf, soleKeyOf, typesAlong } from "../gains/source-places.js";
import type { Gain } from "../gains/type-gains.js";

// The standard library types a record's keys as plain strings and, if the keys are branded, often its values as `any`.
// Giving either their brand back gains nothing.

/** One search back from a value, for the record whose keys or whose values it holds. */
interface Trace {
  side: "key" | "value";
  steps: number;
}

/** The keys, or the values, of a record. */
interface Part {
  types: ts.Type[];
  /** The path to them within the value. `["element", "0"]` is the first half of each entry of a list. */
  at: string[];
}

const KEEPS_ELEMENTS = /^(sort|toSorted|reverse|toReversed|filter|slice)$/;
const PICKS_ELEMENT = /^(at|find|findLast|pop|shift)$/;
const MAX_STEPS = 24;

function placesAcross(model: Model, types: ts.Type[]): ReturnType<typeof heldPlacesOf> {
  return types
    .flatMap((type) => valueMembersOf(constraintOf(model, type)))
    .flatMap((type) => heldPlacesOf(model, type));
}

function keyTypesOf(model: Model, record: ts.Type): ts.Type[] {
  const indexed = placesAcross(model, [record]).flatMap((place) => (place.kind === "key" ? place.type : []));
  // `Record<K, V>` has no index while `K` is open. Reading its places has made the checker work out `K`.
  const open = valueMembersOf(constraintOf(model, record)).flatMap((member) => {
    const { constraintType } = member as ts.Type & { constraintType?: ts.Type };
    const renamesKeys = member.getSymbol()?.declarations?.some((node) => ts.isMappedTypeNode(node) && node.nameType);
    return hasObjectFlag(member, ts.ObjectFlags.Mapped) && !renamesKeys && constraintType && isGeneric(constraintType)
      ? constraintType
      : [];
  });
  return [...indexed, ...open];
}

function partFromObjectCall(model: Model, method: string, argument: ts.Expression, trace: Trace): Part | undefined {
  const type = typeOf(model, argument);
  if (trace.side === "value") {
    const types = placesAcross(model, [type]).flatMap((place) => (place.kind === "value" ? place.type : []));
    if (method === "fromEntries") {
      // An entry that is not inferred as a tuple is a list of the key's type and the value's.
      const halves = elementTypesOf(model, type).flatMap((entry) => elementTypesOf(model, entry));
      return { types: halves, at: ["value"] };
    }
    if (method === "values") return { types, at: ["element"] };
    return method === "entries" ? { types, at: ["element", "1"] } : undefined;
  }
  if (method === "fromEntries") {
    const passedOn = within(within(partIn(model, argument, trace), "element"), "0");
    if (passedOn) return { types: passedOn.types, at: ["key"] };
    const own = placesAcross(model, [type]).filter(({ kind }) => kind === "key");
    const firsts = placesAcross(model, elementTypesOf(model, type)).filter(
      (place) => place.kind === "element" && !place.index,
    );
    return { types: [...own, ...firsts].map((place) => place.type), at: ["key"] };
  }
  const types = keyTypesOf(model, type);
  if (method === "keys" || method === "getOwnPropertyNames") return { types, at: ["element"] };
  return method === "entries" ? { types, at: ["element", "0"] } : undefined;
}

function within(keys: Part | undefined, step: string): Part | undefined {
  return keys?.at[0] === step ? { ...keys, at: keys.at.slice(1) } : undefined;
}

function memberOf(model: Model, part: Part | undefined, name: string | undefined): Part | undefined {
  if (part?.at.length !== 0 || name === undefined) return undefined;
  return { types: part.types.flatMap((type) => propertyTypeOf(model, type, name) ?? []), at: [] };
}

function inside(step: string, keys: Part | undefined): Part | undefined {
  return keys && { ...keys, at: [step, ...keys.at] };
}

function partBoundTo(model: Model, declaration: ts.Node, trace: Trace): Part | undefined {
  const { parent } = declaration;
  if (ts.isBindingElement(declaration) && ts.isArrayBindingPattern(parent)) {
    const whole = partBoundTo(model, parent.parent, trace);
    return within(whole, "element") ?? within(whole, String(parent.elements.indexOf(declaration)));
  }
  if (ts.isBindingElement(declaration)) {
    const name = declaration.dotDotDotToken ? undefined : lastNameOf(declaration.propertyName ?? declaration.name);
    return memberOf(model, partBoundTo(model, parent.parent, trace), name);
  }
  if (ts.isParameter(declaration) && isFunctionLiteral(parent) && ts.isCallExpression(parent.parent)) {
    const callee = parent.parent.expression;
    if (!ts.isPropertyAccessExpression(callee)) return undefined;
    const position = parent.parameters.indexOf(declaration);
    const isElement = /sort/i.test(callee.name.text) || position === (callee.name.text.startsWith("reduce") ? 1 : 0);
    return isElement ? within(partIn(model, callee.expression, trace), "element") : undefined;
  }
  if (!ts.isVariableDeclaration(declaration)) return undefined;
  const loop = parent.parent;
  if (ts.isForOfStatement(loop)) return within(partIn(model, loop.expression, trace), "element");
  if (ts.isForInStatement(loop)) return within(partFromObjectCall(model, "keys", loop.expression, trace), "element");
  const value = parent.flags & ts.NodeFlags.Const ? declaration.initializer : undefined;
  if (!value || !ts.isObjectLiteralExpression(value)) return value && partIn(model, value, trace);
  const key = trace.side === "key" ? soleKeyOf(model, value) : undefined;
  return key && writesThrough(model, declaration).length === 0 ? { types: [key], at: ["key"] } : undefined;
}

function partIn(model: Model, expression: ts.Expression, trace: Trace): Part | undefined {
  if (trace.steps++ > MAX_STEPS) return undefined;
  const node = bare(expression);
  if (ts.isIdentifier(node)) {
    const declaration = symbolAt(model, node)?.valueDeclaration;
    return declaration && partBoundTo(model, declaration, trace);
  }
  if (ts.isArrayLiteralExpression(node)) return node.elements[0] && inside("0", partIn(model, node.elements[0], trace));
  if (ts.isElementAccessExpression(node)) {
    const whole = partIn(model, node.expression, trace);
    return within(whole, "element") ?? within(whole, node.argumentExpression.getText());
  }
  if (ts.isPropertyAccessExpression(node))
    return memberOf(model, partIn(model, node.expression, trace), node.name.text);
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { expression: receiver, name } = node.expression;
  if (ts.isIdentifier(receiver) && receiver.text === "Object") {
    return node.arguments[0] && partFromObjectCall(model, name.text, node.arguments[0], trace);
  }
  const [callback] = node.arguments;
  if (name.text === "map" && callback && isFunctionLiteral(callback)) {
    const [result, other] = returnedExpressionsOf(callback);
    return result && !other ? inside("element", partIn(model, result, trace)) : undefined;
  }
  if (KEEPS_ELEMENTS.test(name.text)) return partIn(model, receiver, trace);
  return PICKS_ELEMENT.test(name.text) ? within(partIn(model, receiver, trace), "element") : undefined;
}

function liesAlong({ at }: Part, path: Gain["path"]): boolean {
  return at.every((step, depth) => {
    const place = path[depth];
    return step === place?.kind || (place?.kind === "element" && step === String(place.index));
  });
}

function restoresValueBrand(model: Model, node: ts.Expression, { path, brand, source }: Gain): boolean {
  const values = isAny(source) ? partIn(model, node, { side: "value", steps: 0 }) : undefined;
  if (!values || !liesAlong(values, path)) return false;
  const held = values.types.flatMap((type) => typesAlong(model, type, path.slice(values.at.length)));
  return held.length > 0 && held.flatMap(valueMembersOf).every((type) => missingMarks(model, type, brand).length === 0);
}

/** Whether a gain only gives the keys or the values of a record the brand that they had in it. */
export function restoresRecordBrand(model: Model, node: ts.Expression, gain: Gain, target?: ts.Type): boolean {
  return restoresKeyBrand(model, node, gain, target) || restoresValueBrand(model, node, gain);
}

function restoresKeyBrand(model: Model, node: ts.Expression, { path, brand }: Gain, target?: ts.Type): boolean {
  const keys = partIn(model, node, { side: "key", steps: 0 });
  if (!keys || keys.at.length !== path.length) return false;
  const otherKeys =
    target && keys.at[0] === "key" ? placesAcross(model, [target]).filter(({ kind }) => kind === "key") : [];
  const wanted = [brand, ...otherKeys.flatMap(({ type }) => brandsOf(model, type))];
  const members = keys.types.flatMap((type) => valueMembersOf(constraintOf(model, type)));
  return (
    liesAlong(keys, path) && members.some((type) => wanted.some((one) => missingMarks(model, type, one).length === 0))
  );
}
