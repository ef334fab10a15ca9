import ts from "typescript";
import { foreignOpaquesOf } from "../../brands/opacity.js";
import { MAX_DEPTH } from "../../compiler/limits.js";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { bare } from "../../compiler/syntax/nodes.js";
import { constraintOf, propertyTypeOf, symbolAt, valueMembersOf } from "../../compiler/types.js";
import { NAMES, TYPEOF_PATTERNS } from "../../libraries/index.js";
import { heldPlacesOf } from "../gains/source-places.js";
import { falseExhaustive } from "./exhaustive.js";
import type { Inspection } from "./inspection.js";
import { libraryPatternOf, partsOf, type LibraryPattern } from "./library-patterns.js";
import { markerUse, patternKeyOf } from "./marker-uses.js";
import { matchersIn, type Matcher } from "./matchers.js";
import { exposedBy, instanceTest, valueTest, type Test } from "./tests.js";

/** The value that a pattern, or a part of one, is tried on. */
interface Target {
  model: Model;
  /** Where to report when the pattern is kept in a constant: the place where the match names that constant. */
  site: ts.Node | undefined;
  type: ts.Type;
  depth: number;
}

function membersOf({ model, type }: Target): ts.Type[] {
  return valueMembersOf(constraintOf(model, type));
}

function contentsOf(target: Target, index?: number): ts.Type[] {
  const isAtIndex = (own: number | undefined): boolean => index === undefined || own === undefined || own === index;
  return membersOf(target)
    .flatMap((member) => heldPlacesOf(target.model, member))
    .filter((place) => place.kind === "value" || (place.kind === "element" && isAtIndex(place.index)))
    .map((place) => place.type);
}

function tested({ model, type, site }: Target, part: ts.Node, test: Test | undefined): Inspection | undefined {
  const node = site ?? part;
  const brand = test && exposedBy(model, node, type, test);
  return brand && { kind: "test", node, brand, test };
}

function within(target: Target, patterns: readonly ts.Expression[], types: ts.Type[]): Inspection | undefined {
  for (const pattern of patterns) {
    for (const type of new Set(types)) {
      const found = inspect({ ...target, type, depth: target.depth + 1 }, pattern);
      if (found) return found;
    }
  }
  return undefined;
}

function inspectMember(target: Target, member: ts.ObjectLiteralElementLike): Inspection | undefined {
  const { model, type, site } = target;
  const key = patternKeyOf(member);
  if (key === undefined) return undefined;
  const types = membersOf(target).flatMap((one) => propertyTypeOf(model, one, key) ?? []);
  // Libraries check for an object before reading a key, so a key that belongs to another union member is safe.
  const isForOpaque =
    types.length === 0 || foreignOpaquesOf(model, type, site ?? member).some((brand) => brand.type.getProperty(key));
  const value = ts.isPropertyAssignment(member) ? [member.initializer] : [];
  return (
    markerUse(model, site ?? member, key, () => type) ??
    (isForOpaque ? tested(target, member.parent, { kind: "key", name: key }) : undefined) ??
    within(target, ts.isShorthandPropertyAssignment(member) ? [member.name] : value, types)
  );
}

function inspectTuple(target: Target, tuple: ts.ArrayLiteralExpression): Inspection | undefined {
  const inspectElement = (element: ts.Expression, index: number): Inspection | undefined =>
    ts.isSpreadElement(element)
      ? within(target, [element.expression], [target.type])
      : within(target, [element], contentsOf(target, index));
  return tested(target, tuple, { kind: "array" }) ?? tuple.elements.map(inspectElement).find(Boolean);
}

function inspectLibraryPattern(target: Target, node: ts.Node, pattern: LibraryPattern): Inspection | undefined {
  const { name, arguments: list } = pattern;
  const parts = partsOf(pattern);
  if (parts) return within(target, parts, [target.type]);
  if (NAMES.instancePattern.test(name)) return list[0] && tested(target, node, instanceTest(target.model, list[0]));
  const inner = NAMES.containerPattern.test(name) ? list.slice(-1) : [];
  if (NAMES.arrayPattern.test(name))
    return tested(target, node, { kind: "array" }) ?? within(target, inner, contentsOf(target));
  if (inner.length > 0) return within(target, inner, contentsOf(target));
  const kind = TYPEOF_PATTERNS.get(name);
  return kind ? tested(target, node, { kind: "typeof", name: kind }) : undefined;
}

function inspectConstant(target: Target, node: ts.Expression): Inspection | undefined {
  const { model, site } = target;
  const test = valueTest(model, typeOf(model, node));
  if (test) return tested(target, node, test);
  const declaration = symbolAt(model, node)?.valueDeclaration;
  const pattern = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return pattern && within({ ...target, site: site ?? node }, [pattern], [target.type]);
}

function inspect(target: Target, written: ts.Expression): Inspection | undefined {
  if (target.depth > MAX_DEPTH) return undefined;
  const node = bare(written);
  if (ts.isObjectLiteralExpression(node)) return node.properties.map((one) => inspectMember(target, one)).find(Boolean);
  if (ts.isArrayLiteralExpression(node)) return inspectTuple(target, node);
  const pattern = libraryPatternOf(target.model, node);
  return pattern ? inspectLibraryPattern(target, node, pattern) : inspectConstant(target, node);
}

function inspectMatcher(model: Model, matcher: Matcher): Inspection | undefined {
  const { subject: type, patterns, discriminators = [] } = matcher;
  const found = [
    ...patterns.map((pattern) => inspect({ model, type, site: undefined, depth: 0 }, pattern)),
    ...discriminators.map(({ node, key }) => markerUse(model, node, key, () => type)),
  ];
  // A match is reported once, as a `switch` is.
  return found.find(Boolean) ?? falseExhaustive(model, matcher);
}

const faultyMatchersIn = perModel((model, file: ts.SourceFile): [Matcher, Inspection][] =>
  matchersIn(model, file).flatMap((matcher): [Matcher, Inspection][] => {
    const found = inspectMatcher(model, matcher);
    return found ? [[matcher, found]] : [];
  }),
);

/** The inspections that a file makes through a pattern-matching library. */
export function patternInspectionsIn(model: Model, file: ts.SourceFile): Inspection[] {
  return faultyMatchersIn(model, file).map(([, found]) => found);
}

/**
 * Whether a node is in a pattern that is reported as a test of an opaque type, so that other rules need not report it
 * too.
 */
export function isInFaultyPattern(model: Model, node: ts.Node): boolean {
  return faultyMatchersIn(model, node.getSourceFile()).some(
    ([{ patterns }, { kind }]) =>
      kind === "test" && patterns.some(({ pos, end }) => pos <= node.pos && node.end <= end),
  );
}
