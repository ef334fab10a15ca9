import ts from "typescript";
import { brandsOf, missingMarks } from "../brands/brand.js";
import { typeOf, type Model } from "../brands/model.js";
import { bare, isFunctionLiteral, returnedExpressionsOf } from "../brands/syntax.js";
import { constraintOf, hasObjectFlag, isGeneric, symbolAt, valueMembersOf } from "../brands/types.js";
import { writesThrough } from "./mutation/aliases.js";
import { elementTypesOf, heldPlacesOf, soleKeyOf } from "./source-places.js";
import type { Gain } from "./type-gains.js";

// The standard library types a record's keys as plain strings. A cast that gives them their brand back gains nothing.

interface Keys {
  types: ts.Type[];
  /** Where the keys stand within the value: `[]0` is the first half of each entry. */
  at: string[];
}

const KEEPS_ELEMENTS = /^(sort|toSorted|reverse|toReversed|filter|slice)$/;
const PICKS_ELEMENT = /^(at|find|findLast|pop|shift)$/;
const MAX_STEPS = 12;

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

function keysFromObjectCall(model: Model, method: string, argument: ts.Expression, steps: number): Keys | undefined {
  const type = typeOf(model, argument);
  if (method === "fromEntries") {
    const passedOn = within(within(keysIn(model, argument, steps), "element"), "0");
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

function within(keys: Keys | undefined, step: string): Keys | undefined {
  return keys?.at[0] === step ? { ...keys, at: keys.at.slice(1) } : undefined;
}

function inside(step: string, keys: Keys | undefined): Keys | undefined {
  return keys && { ...keys, at: [step, ...keys.at] };
}

function keysBoundTo(model: Model, declaration: ts.Node, steps: number): Keys | undefined {
  const { parent } = declaration;
  if (ts.isBindingElement(declaration) && ts.isArrayBindingPattern(parent)) {
    const whole = keysBoundTo(model, parent.parent, steps);
    return within(whole, "element") ?? within(whole, String(parent.elements.indexOf(declaration)));
  }
  if (ts.isParameter(declaration) && isFunctionLiteral(parent) && ts.isCallExpression(parent.parent)) {
    const callee = parent.parent.expression;
    if (!ts.isPropertyAccessExpression(callee)) return undefined;
    const position = parent.parameters.indexOf(declaration);
    const isElement = /sort/i.test(callee.name.text) || position === (callee.name.text.startsWith("reduce") ? 1 : 0);
    return isElement ? within(keysIn(model, callee.expression, steps), "element") : undefined;
  }
  if (!ts.isVariableDeclaration(declaration)) return undefined;
  const loop = parent.parent;
  if (ts.isForOfStatement(loop)) return within(keysIn(model, loop.expression, steps), "element");
  if (ts.isForInStatement(loop)) return within(keysFromObjectCall(model, "keys", loop.expression, steps), "element");
  const value = parent.flags & ts.NodeFlags.Const ? declaration.initializer : undefined;
  if (!value || !ts.isObjectLiteralExpression(value)) return value && keysIn(model, value, steps);
  const key = soleKeyOf(model, value);
  return key && writesThrough(model, declaration).length === 0 ? { types: [key], at: ["key"] } : undefined;
}

function keysIn(model: Model, expression: ts.Expression, steps: number): Keys | undefined {
  if (steps++ > MAX_STEPS) return undefined;
  const node = bare(expression);
  if (ts.isIdentifier(node)) {
    const declaration = symbolAt(model, node)?.valueDeclaration;
    return declaration && keysBoundTo(model, declaration, steps);
  }
  if (ts.isArrayLiteralExpression(node)) return node.elements[0] && inside("0", keysIn(model, node.elements[0], steps));
  if (ts.isElementAccessExpression(node)) {
    const whole = keysIn(model, node.expression, steps);
    return within(whole, "element") ?? within(whole, node.argumentExpression.getText());
  }
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { expression: receiver, name } = node.expression;
  if (ts.isIdentifier(receiver) && receiver.text === "Object") {
    return node.arguments[0] && keysFromObjectCall(model, name.text, node.arguments[0], steps);
  }
  const [callback] = node.arguments;
  if (name.text === "map" && callback && isFunctionLiteral(callback)) {
    const [result, other] = returnedExpressionsOf(callback);
    return result && !other ? inside("element", keysIn(model, result, steps)) : undefined;
  }
  if (KEEPS_ELEMENTS.test(name.text)) return keysIn(model, receiver, steps);
  return PICKS_ELEMENT.test(name.text) ? within(keysIn(model, receiver, steps), "element") : undefined;
}

export function restoresKeyBrand(model: Model, node: ts.Expression, { path, brand }: Gain, target?: ts.Type): boolean {
  const keys = keysIn(model, node, 0);
  if (!keys || keys.at.length !== path.length) return false;
  const isAtKeys = path.every((place, depth) =>
    [place.kind, place.kind === "element" && String(place.index)].includes(keys.at[depth]!),
  );
  const otherKeys =
    target && keys.at[0] === "key" ? placesAcross(model, [target]).filter(({ kind }) => kind === "key") : [];
  const wanted = [brand, ...otherKeys.flatMap(({ type }) => brandsOf(model, type))];
  const members = keys.types.flatMap((type) => valueMembersOf(constraintOf(model, type)));
  return isAtKeys && members.some((type) => wanted.some((one) => missingMarks(model, type, one).length === 0));
}
