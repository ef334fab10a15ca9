import ts from "typescript";
import { brandsOf, type Brand } from "../../brands/brand.js";
import { mayHave } from "../../brands/census.js";
import { isInCompanion } from "../../brands/companions/ownership.js";
import { holdsBrand } from "../../brands/holds-brand.js";
import { typeOf, type Model } from "../../brands/model.js";
import { armsOf, bare, isAccess, isAssignment, isStep, nodesOf, uncast } from "../../brands/syntax.js";
import {
  constraintOf,
  isClass,
  isGeneric,
  primitiveKindOf,
  propertyTypeOf,
  symbolAt,
  valueMembersOf,
} from "../../brands/types.js";
import { argumentsOf, callsIn } from "../calls.js";
import { castsIn } from "../casts.js";
import { foreignAmong } from "../foreign.js";
import { slotGainsIn } from "../slot-gains.js";
import { elementTypesOf, heldPlacesOf } from "../source-places.js";
import { typeGains, type Gain } from "../type-gains.js";
import { valueGains } from "../value-gains.js";
import { parameterFor, writesFrom, writesThrough, type AliasedWrite } from "./aliases.js";
import { isRealWrite, writeAt, type Position, type Write } from "./writes.js";

export interface Mutation {
  kind: "step" | "write" | "merge" | "widening";
  node: ts.Node;
  brand: Brand;
  /** For a widening, where the value is then changed. */
  write?: ts.Node;
}

function foreignBrandOf(model: Model, node: ts.Node, type: ts.Type): Brand | undefined {
  return brandsOf(model, type).find((brand) => !isInCompanion(model, node, brand));
}

function typesAt(model: Model, type: ts.Type, position: Position): ts.Type[] {
  if (position === "whole") return [type];
  return valueMembersOf(constraintOf(model, type)).flatMap((member) => {
    const named = typeof position === "object" ? propertyTypeOf(model, member, position.name) : undefined;
    const kinds = position === "key" ? ["key"] : ["element", "value"];
    return named ?? heldPlacesOf(model, member).flatMap((place) => (kinds.includes(place.kind) ? place.type : []));
  });
}

/** Whether a value was read out of the object that it goes back into, as in a swap. */
function comesFrom(model: Model, value: ts.Expression, root: ts.Expression, hops = 0): boolean {
  return armsOf(ts.isSpreadElement(value) ? value.expression : value).every((arm) => {
    let node = arm;
    const isPicking =
      ts.isCallExpression(node) &&
      isAccess(node.expression) &&
      /\.(pop|shift|at|get|splice|slice|filter)$/.test(node.expression.getText());
    if (isPicking) node = (node as ts.CallExpression).expression;
    while (isAccess(node)) node = bare(node.expression);
    if (!ts.isIdentifier(node)) return false;
    if (node.text === root.getText()) return true;
    const declaration = hops < 2 ? symbolAt(model, node)?.valueDeclaration : undefined;
    const variable =
      declaration && ts.findAncestor(declaration, (one) => ts.isVariableDeclaration(one) || ts.isFunctionLike(one));
    if (!variable || !ts.isVariableDeclaration(variable)) return false;
    const origin = ts.isForOfStatement(variable.parent.parent)
      ? variable.parent.parent.expression
      : variable.initializer;
    return origin !== undefined && comesFrom(model, origin, root, hops + 1);
  });
}

/** What the values of a write gain by landing in an object of a type. */
function gainsInto(model: Model, object: ts.Type, { values }: Write, root?: ts.Expression): Gain[] {
  return values.flatMap(({ position, value }) =>
    typesAt(model, object, position).flatMap((slot): Gain[] => {
      if (!holdsBrand(model, slot) || (value && root && comesFrom(model, value, root))) return [];
      if (!value) return typeGains(model, model.checker.getNumberType(), slot, "flow");
      if (!ts.isSpreadElement(value) && !isGeneric(typeOf(model, value)))
        return valueGains(model, value, slot, { mode: "flow" });
      const items = ts.isSpreadElement(value) ? elementTypesOf(model, typeOf(model, value.expression)) : [];
      return items.flatMap((item) => (isGeneric(item) ? [] : typeGains(model, item, slot, "flow")));
    }),
  );
}

/** The branded object that holds the one being changed, or is it. A class instance guards its own state. */
function brandAround(model: Model, { node, object }: Write): Brand | undefined {
  for (let holder = object; ; holder = bare(holder.expression)) {
    const type = typeOf(model, holder);
    const brand = foreignBrandOf(model, node, type);
    if (brand) return primitiveKindOf(brand.type) ? undefined : brand;
    if (!isAccess(holder) || isClass(type)) return undefined;
  }
}

function directMutation(model: Model, write: Write): Mutation | undefined {
  const { node, object, values } = write;
  if (ts.isObjectLiteralExpression(object)) return undefined;
  const brand = mayHave(model, "evidentMarkers") ? brandAround(model, write) : undefined;
  if (brand) {
    const isRawToo = [...slotGainsIn(model, node.getSourceFile()).keys()].some(
      (gained) => node.pos <= gained.pos && gained.end <= node.end,
    );
    return isRealWrite(model, write) && !isRawToo ? { kind: "write", node, brand } : undefined;
  }
  const [gain] =
    values[0]?.position === "whole" ? foreignAmong(model, node, gainsInto(model, typeOf(model, object), write)) : [];
  return gain && { kind: "merge", node, brand: gain.brand };
}

function brandBrokenBy(
  model: Model,
  site: ts.Node,
  type: ts.Type,
  { write, path, root }: AliasedWrite,
): Brand | undefined {
  let objects = [type];
  let around = foreignBrandOf(model, site, type);
  for (const position of path) {
    objects = objects.flatMap((object) => typesAt(model, object, position));
    around ??= objects.flatMap((object) => foreignBrandOf(model, site, object) ?? [])[0];
  }
  const gained = around ? [] : objects.flatMap((object) => gainsInto(model, object, write, root));
  const brand = around ?? foreignAmong(model, site, gained)[0]?.brand;
  if (!brand || isInCompanion(model, write.node, brand) || !isRealWrite(model, write)) return undefined;
  // Where the writer sees the brand too, nothing was widened, and the write itself is reported.
  const isSeen = around
    ? brandAround(model, write)
    : gainsInto(model, typeOf(model, write.object), write).length > 0 ||
      (isStep(write.node) && holdsBrand(model, typeOf(model, write.node.operand)));
  return isSeen ? undefined : brand;
}

function widening(model: Model, site: ts.Expression, writes: () => AliasedWrite[]): Mutation[] {
  const value = uncast(site);
  if (!ts.isIdentifier(value) && !isAccess(value)) return [];
  const found = writes();
  const type = found.length > 0 ? typeOf(model, value) : undefined;
  for (const aliased of type && holdsBrand(model, type) ? found : []) {
    const brand = brandBrokenBy(model, site, type!, aliased);
    if (brand) return [{ kind: "widening", node: site, brand, write: aliased.write.node }];
  }
  return [];
}

function wideningsIn(model: Model, file: ts.SourceFile): Mutation[] {
  const through = (binding: ts.Node | undefined): AliasedWrite[] =>
    binding && (ts.isVariableDeclaration(binding) || ts.isParameter(binding)) ? writesThrough(model, binding) : [];
  const found = [
    ...castsIn(file).flatMap((cast) => widening(model, cast, () => writesFrom(model, cast))),
    ...nodesOf(file, ts.isVariableDeclaration).flatMap((node) =>
      node.type && node.initializer ? widening(model, node.initializer, () => through(node)) : [],
    ),
    ...nodesOf(file, ts.isBinaryExpression).flatMap((node) =>
      isAssignment(node) && ts.isIdentifier(node.left)
        ? widening(model, node.right, () => through(symbolAt(model, node.left)?.valueDeclaration))
        : [],
    ),
    ...callsIn(model, file).flatMap((call) =>
      argumentsOf(call).flatMap((value, position) =>
        widening(model, value, () => through(parameterFor(model, call, position))),
      ),
    ),
  ];
  return [...new Map(found.map((mutation) => [bare(mutation.node as ts.Expression), mutation])).values()];
}

export function mutationsIn(model: Model, file: ts.SourceFile): Mutation[] {
  const unary = [...nodesOf(file, ts.isPrefixUnaryExpression), ...nodesOf(file, ts.isPostfixUnaryExpression)];
  const steps = unary.filter(isStep).flatMap((node): Mutation | [] => {
    const brand = foreignBrandOf(model, node, typeOf(model, node.operand));
    return brand ? { kind: "step", node, brand } : [];
  });
  const writes = [...nodesOf(file, isAccess), ...nodesOf(file, ts.isCallExpression)].flatMap(
    (node) => writeAt(node) ?? [],
  );
  const direct = writes.flatMap((write) => directMutation(model, write) ?? []);
  const written = new Set(direct.map(({ node }) => node));
  return [...steps.filter(({ node }) => !written.has(node)), ...direct, ...wideningsIn(model, file)];
}
