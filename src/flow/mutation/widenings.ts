import ts from "typescript";
import type { Brand } from "../../brands/brand.js";
import { isInCompanion } from "../../brands/companions/ownership.js";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import { argumentsOf, callsTo, type Call } from "../../compiler/calls/calls.js";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import {
  armsOf,
  bare,
  declaredNameOf,
  hasBody,
  isAccess,
  isAssignment,
  isStep,
  lastNameOf,
  nodesOf,
  uncast,
} from "../../compiler/syntax/nodes.js";
import { hasFlag, isGeneric, PRIMITIVE, primitiveKindOf, symbolAt, valueMembersOf } from "../../compiler/types.js";
import { parameterFor, writesFrom, writesThrough, type AliasedWrite } from "../../compiler/variables/aliases.js";
import { isRealWrite, type Position, type Write } from "../../compiler/variables/writes.js";
import { castsIn } from "../gains/casts.js";
import { foreignAmong } from "../gains/foreign.js";
import { typesAt } from "../gains/positions.js";
import { heldPlacesOf } from "../gains/source-places.js";
import { brandAround, foreignBrandOf, gainsInto } from "./damage.js";

/** A value that loses a brand from its type, and is then changed. */
export interface Widening {
  node: ts.Expression;
  brand: Brand;
  write: ts.Node;
}

const PICKING_METHOD = /^(pop|shift|at|get|find|splice|slice|filter|toSorted|toReversed)$/;
const MAX_ORIGIN_HOPS = 2;
const MAX_GENERIC_DEPTH = 3;

/** What a variable is initialised from, or loops over. */
function originOf(model: Model, name: ts.Identifier): ts.Expression | undefined {
  const declaration = symbolAt(model, name)?.valueDeclaration;
  const variable = ts.findAncestor(declaration, (node) => ts.isVariableDeclaration(node) || ts.isFunctionLike(node));
  if (!variable || !ts.isVariableDeclaration(variable)) return undefined;
  const statement = variable.parent.parent;
  return ts.isForOfStatement(statement) ? statement.expression : variable.initializer;
}

/** Whether a value was read out of the object that it goes back into, as in a swap. */
function comesFrom(model: Model, value: ts.Expression, root: ts.Expression, hops = 0): boolean {
  return armsOf(ts.isSpreadElement(value) ? value.expression : value).every((arm) => {
    const isPicked = ts.isCallExpression(arm) && PICKING_METHOD.test(lastNameOf(arm.expression) ?? "");
    let node = isPicked ? arm.expression : arm;
    while (isAccess(node)) node = bare(node.expression);
    if (!ts.isIdentifier(node)) return false;
    if (node.text === root.getText()) return true;
    const origin = hops < MAX_ORIGIN_HOPS ? originOf(model, node) : undefined;
    return origin !== undefined && comesFrom(model, origin, root, hops + 1);
  });
}

/** A callee that stores one of its parameters stores the caller's argument, which may well have the brand. */
function asCallerSees(model: Model, value: ts.Expression, call: Call | undefined): ts.Expression {
  const name = bare(value);
  const declaration = call && ts.isIdentifier(name) ? symbolAt(model, name)?.valueDeclaration : undefined;
  if (!call || !declaration) return value;
  return argumentsOf(call).find((_, position) => parameterFor(model, call, position) === declaration) ?? value;
}

function involvesTypeParameter(model: Model, type: ts.Type, depth = 0): boolean {
  if (isGeneric(type)) return true;
  if (depth >= MAX_GENERIC_DEPTH || primitiveKindOf(type)) return false;
  const inner = type.isUnion() ? type.types : heldPlacesOf(model, type).map((place) => place.type);
  return inner.some((one) => involvesTypeParameter(model, one, depth + 1));
}

/** The values that a write adds to the object. A place typed by a type parameter is left to the compiler. */
function newValuesOf(model: Model, { write, root }: AliasedWrite, call: Call | undefined): Write["values"] {
  const isGenericPlace = (position: Position): boolean =>
    typesAt(model, typeOf(model, write.object), position).some((place) => involvesTypeParameter(model, place));
  return write.values
    .filter(({ position, value }) => !isGenericPlace(position) && !(value && comesFrom(model, value, root)))
    .map(({ position, value }) => ({ position, value: value && asCallerSees(model, value, call) }));
}

/** Whether the type at the write still has the brand, in which case the write itself is reported. */
function writerSeesGain(model: Model, { node, object, values }: Write): boolean {
  if (isStep(node)) return holdsBrand(model, typeOf(model, node.operand));
  return gainsInto(model, typeOf(model, object), values).length > 0;
}

/** The branded object that a value is a part of, or that lies on a path into it, and the types at that path's end. */
function follow(model: Model, value: ts.Expression, path: Position[]): { around?: Brand; objects: ts.Type[] } {
  let objects = [typeOf(model, value)];
  let around = brandAround(model, { node: value, object: value });
  for (const position of path) {
    objects = objects.flatMap((object) => typesAt(model, object, position));
    const brands = objects.flatMap((object) => foreignBrandOf(model, value, object) ?? []);
    around ??= brands.find(({ type }) => !primitiveKindOf(type));
  }
  return { around, objects };
}

function brandBrokenBy(model: Model, value: ts.Expression, aliased: AliasedWrite, call?: Call): Brand | undefined {
  const { write, path } = aliased;
  const { around, objects } = follow(model, value, path);
  const holders = around ? [] : objects.filter((object) => holdsBrand(model, object));
  const gains = holders.flatMap((object) => gainsInto(model, object, newValuesOf(model, aliased, call)));
  const brand = around ?? foreignAmong(model, value, gains)[0]?.brand;
  if (!brand || isInCompanion(model, write.node, brand) || !isRealWrite(model, write)) return undefined;
  const isSeen = around ? brandAround(model, write) : writerSeesGain(model, write);
  return isSeen ? undefined : brand;
}

/** A write through a wider type only matters if the object also has another name. A fresh object has none. */
function mayBeShared(site: ts.Expression): boolean {
  return armsOf(site).some((arm) => {
    const value = uncast(arm);
    return ts.isIdentifier(value) || isAccess(value) || ts.isObjectLiteralExpression(value);
  });
}

function memberNamed({ properties }: ts.ObjectLiteralExpression, name: string): ts.Expression | undefined {
  const member = properties.find((one) => declaredNameOf(one) === name);
  if (member && ts.isShorthandPropertyAssignment(member)) return member.name;
  return member && ts.isPropertyAssignment(member) ? member.initializer : undefined;
}

function wideningsAt(model: Model, site: ts.Expression, aliased: AliasedWrite, call?: Call): Widening[] {
  return armsOf(site).flatMap((node) => {
    const value = uncast(node);
    if (ts.isObjectLiteralExpression(value)) {
      const [step, ...path] = aliased.path;
      const member = typeof step === "object" ? memberNamed(value, step.name) : undefined;
      return member ? wideningsAt(model, member, { ...aliased, path }, call) : [];
    }
    const brand = ts.isIdentifier(value) || isAccess(value) ? brandBrokenBy(model, value, aliased, call) : undefined;
    return brand ? { node, brand, write: aliased.write.node } : [];
  });
}

function writesAfter(model: Model, assignment: ts.BinaryExpression): AliasedWrite[] {
  const binding = symbolAt(model, assignment.left)?.valueDeclaration;
  const isLocal = binding?.getSourceFile() === assignment.getSourceFile();
  return isLocal && (ts.isVariableDeclaration(binding) || ts.isParameter(binding))
    ? writesThrough(model, binding, assignment)
    : [];
}

const writesToParameter = perModel((model, signature: ts.Signature): boolean => {
  if (!signature.declaration || !hasBody(signature.declaration)) return false;
  return signature.getParameters().some((symbol) => {
    const parameter = symbol.valueDeclaration;
    if (!parameter || !ts.isParameter(parameter)) return false;
    const isPrimitive = valueMembersOf(model.checker.getTypeOfSymbol(symbol)).every((type) => hasFlag(type, PRIMITIVE));
    return !isPrimitive && writesThrough(model, parameter).length > 0;
  });
});

export function wideningsIn(model: Model, file: ts.SourceFile): Widening[] {
  const byNode = new Map<ts.Node, Widening>();
  const check = (site: ts.Expression, writes: () => AliasedWrite[], call?: Call): void => {
    for (const aliased of mayBeShared(site) ? writes() : []) {
      for (const found of wideningsAt(model, site, aliased, call)) {
        if (!byNode.has(found.node)) byNode.set(found.node, found);
      }
    }
  };
  for (const cast of castsIn(file)) check(cast, () => writesFrom(model, cast));
  for (const node of nodesOf(file, ts.isVariableDeclaration)) {
    // `const notes = span.notes` has no annotation, but its type has lost the brand of `span` all the same.
    const value = node.initializer;
    if (value && (node.type || isAccess(value))) check(value, () => writesThrough(model, node));
  }
  for (const node of nodesOf(file, ts.isBinaryExpression)) {
    if (isAssignment(node) && ts.isIdentifier(node.left)) check(node.right, () => writesAfter(model, node));
  }
  for (const call of callsTo(model, file, (signature) => writesToParameter(model, signature))) {
    for (const [position, value] of argumentsOf(call).entries()) {
      const writes = (): AliasedWrite[] => {
        const parameter = parameterFor(model, call, position);
        return parameter ? writesThrough(model, parameter) : [];
      };
      check(value, writes, call);
    }
  }
  return [...byNode.values()];
}
