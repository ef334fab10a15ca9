import ts from "typescript";
import { soleBrandOf } from "../../brands/brand.js";
import { isInCompanion } from "../../brands/companions/ownership.js";
import {
  CONTAINER_PATTERNS,
  EFFECT_MATCH,
  SAME_VALUE_PATTERNS,
  TS_PATTERN,
  TYPEOF_PATTERNS,
} from "../../brands/libraries/pattern-matching.js";
import { MAX_DEPTH } from "../../brands/limits.js";
import { typeOf, type Model } from "../../brands/model.js";
import { foreignOpaquesOf } from "../../brands/opacity.js";
import { bare, declaredNameOf, lastNameOf } from "../../brands/syntax.js";
import { constraintOf, hasFlag, propertyTypeOf, symbolAt, valueMembersOf } from "../../brands/types.js";
import { heldPlacesOf } from "../source-places.js";
import { instanceTest, valueTest, type Inspection } from "./inspections.js";
import { libraryNameOf, matchersIn, type Matcher } from "./matchers.js";
import { exposedBy, markedBy, type Test } from "./tests.js";

interface LibraryPattern {
  name: string;
  arguments: readonly ts.Expression[];
}

/** The `P.string` at the root of `P.string.minLength(1).optional()`. */
function libraryPatternOf(model: Model, pattern: ts.Expression): LibraryPattern | undefined {
  let root: LibraryPattern | undefined;
  let list: readonly ts.Expression[] = [];
  for (let node = pattern; ; node = (node as ts.CallExpression).expression) {
    if (ts.isCallExpression(node)) {
      list = node.arguments;
      continue;
    }
    const name = lastNameOf(node);
    const isNamespace = name === undefined || (symbolAt(model, node)?.flags ?? 0) & ts.SymbolFlags.ValueModule;
    if (isNamespace || ![TS_PATTERN, EFFECT_MATCH].some((library) => libraryNameOf(model, node, library.package)))
      return root;
    root = { name, arguments: list };
    list = [];
    if (!ts.isPropertyAccessExpression(node)) return root;
  }
}

function contentsOf(model: Model, subject: ts.Type, index?: number): ts.Type[] {
  return valueMembersOf(constraintOf(model, subject))
    .flatMap((member) => heldPlacesOf(model, member))
    .filter(
      (place) =>
        place.kind === "value" ||
        (place.kind === "element" && (index === undefined || (place.index ?? index) === index)),
    )
    .map((place) => place.type);
}

function inspect(model: Model, written: ts.Expression, subject: ts.Type, depth: number): Inspection | undefined {
  if (depth > MAX_DEPTH) return undefined;
  const node = bare(written);
  const tested = (test: Test | undefined): Inspection | undefined => {
    const brand = test && exposedBy(model, node, subject, test);
    return brand && { kind: "test", node, brand, test };
  };
  const within = (patterns: readonly ts.Expression[], types: ts.Type[]): Inspection | undefined =>
    patterns.flatMap((pattern) => types.flatMap((type) => inspect(model, pattern, type, depth + 1) ?? []))[0];

  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.flatMap((member): Inspection | [] => {
      const key = declaredNameOf(member);
      if (key === undefined) return [];
      const marked = markedBy(model, member, subject, key);
      if (marked) return { kind: "marker", node: member, brand: marked, key };
      const types = valueMembersOf(constraintOf(model, subject)).flatMap(
        (one) => propertyTypeOf(model, one, key) ?? [],
      );
      // A library checks for an object first, so a pattern that other members explain is safe on any primitive.
      const isOnlyFor =
        types.length === 0 || foreignOpaquesOf(model, subject, node).some(({ type }) => type.getProperty(key));
      return (
        (isOnlyFor ? tested({ kind: "key", name: key }) : undefined) ??
        (ts.isPropertyAssignment(member) ? within([member.initializer], types) : undefined) ??
        []
      );
    })[0];
  }
  if (ts.isArrayLiteralExpression(node)) {
    return (
      tested({ kind: "array" }) ??
      node.elements.flatMap((element, index) => within([element], contentsOf(model, subject, index)) ?? [])[0]
    );
  }
  const pattern = libraryPatternOf(model, node);
  if (!pattern) return ts.isSpreadElement(node) ? undefined : tested(valueTest(model, typeOf(model, node)));
  const { name, arguments: inner } = pattern;
  if (SAME_VALUE_PATTERNS.test(name))
    return within(name === "select" ? inner.filter((one) => !ts.isStringLiteralLike(one)) : inner, [subject]);
  if (name === "instanceOf") return inner[0] && tested(instanceTest(model, inner[0]));
  if (CONTAINER_PATTERNS.test(name) && (inner.length > 0 || name === "array")) {
    return (
      (name === "array" ? tested({ kind: "array" }) : undefined) ?? within(inner.slice(-1), contentsOf(model, subject))
    );
  }
  const kind = TYPEOF_PATTERNS.get(name);
  return kind ? tested({ kind: "typeof", name: kind }) : undefined;
}

/** A pattern's innermost parts, each with the path that leads to it. */
function leavesOf(pattern: ts.Expression, path = ""): [string, ts.Expression][] {
  const node = bare(pattern);
  if (ts.isArrayLiteralExpression(node))
    return node.elements.flatMap((one, index) => leavesOf(one, `${path}/${index}`));
  if (!ts.isObjectLiteralExpression(node)) return [[path, node]];
  return node.properties.flatMap((member) => {
    const value = ts.isPropertyAssignment(member)
      ? member.initializer
      : ts.isShorthandPropertyAssignment(member) && member.name;
    return value ? leavesOf(value, `${path}/${declaredNameOf(member)}`) : [];
  });
}

/** The types say that a branded constant covers its whole brand, while at run time it matches one value. */
function falseExhaustive(model: Model, { patterns, exhaustive, hasPredicate }: Matcher): Inspection | undefined {
  if (!exhaustive || hasPredicate) return undefined;
  const cases = patterns.map((pattern) => new Map(leavesOf(pattern)));
  const isWildcard = (leaf: ts.Expression): boolean =>
    !/^(nullish|null|undefined)?$/.test(libraryPatternOf(model, leaf)?.name ?? "");
  for (const own of cases) {
    for (const [path, leaf] of own) {
      const brand = soleBrandOf(model, typeOf(model, leaf));
      if (!brand || brand.bases.some((base) => hasFlag(base, ts.TypeFlags.Unit))) continue;
      // Another case takes the rest if it asks no more than this one does, the constant aside.
      const takesRest = (other: Map<string, ts.Expression>): boolean =>
        [...other].every(
          ([at, part]) => isWildcard(part) || (at !== path && own.get(at)?.getText() === part.getText()),
        );
      if (!cases.some(takesRest) && !isInCompanion(model, exhaustive, brand))
        return { kind: "exhaustive", node: exhaustive, brand };
    }
  }
  return undefined;
}

/** The inspections that a file makes through ts-pattern or Effect's `Match`. */
export function patternInspectionsIn(model: Model, file: ts.SourceFile): Inspection[] {
  return matchersIn(model, file).flatMap((matcher) => {
    const found = matcher.patterns.flatMap((pattern) => inspect(model, pattern, matcher.subject, 0) ?? []);
    return found.length > 0 ? found : (falseExhaustive(model, matcher) ?? []);
  });
}
