import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { groupBy } from "./groups.js";
import { perModel, typeOf, type Model } from "./model.js";
import { hasBody, nodesOf, type FunctionWithBody } from "./syntax/nodes.js";

export const PRIMITIVE =
  ts.TypeFlags.StringLike |
  ts.TypeFlags.NumberLike |
  ts.TypeFlags.BigIntLike |
  ts.TypeFlags.BooleanLike |
  ts.TypeFlags.ESSymbolLike;
export const NULLISH = ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void;
const GENERIC = ts.TypeFlags.InstantiableNonPrimitive;

export function hasFlag(type: ts.Type, flags: ts.TypeFlags): boolean {
  return (type.flags & flags) !== 0;
}

export function hasObjectFlag(type: ts.Type, flags: ts.ObjectFlags): boolean {
  return tsutils.isObjectType(type) && (type.objectFlags & flags) !== 0;
}

/** Whether a type is `any`. A type that failed to resolve has the same flag, but the compiler reports that. */
export function isAny(type: ts.Type): boolean {
  return hasFlag(type, ts.TypeFlags.Any) && (type as tsutils.IntrinsicType).intrinsicName === "any";
}

export function holdsAnything(type: ts.Type): boolean {
  return isAny(type) || hasFlag(type, ts.TypeFlags.Unknown);
}

export function isArrayOrTuple(checker: ts.TypeChecker, type: ts.Type): boolean {
  return checker.isArrayType(type) || checker.isTupleType(type);
}

/** The `Map<K, V>` of `Map<string, Sku>`. Asking it spares working out all the members of each instance. */
export function uninstantiated(type: ts.Type): ts.Type {
  return tsutils.isTypeReference(type) ? type.target : type;
}

export function isGeneric(type: ts.Type): boolean {
  return type.isIntersection() ? type.types.some((part) => hasFlag(part, GENERIC)) : hasFlag(type, GENERIC);
}

/** Whether type arguments may decide what a type is, and not only what it holds: `T`, `keyof T` or a mapped type. */
export function isShapedByArguments(type: ts.Type): boolean {
  return tsutils
    .intersectionConstituents(type)
    .some((part) => hasFlag(part, ts.TypeFlags.Instantiable) || hasObjectFlag(part, ts.ObjectFlags.Mapped));
}

/** Older checkers, 5.4 among them, have no `getUnknownType`, but read the keyword from any parsed file. */
export function unknownTypeOf(checker: ts.TypeChecker): ts.Type {
  if (typeof checker.getUnknownType === "function") return checker.getUnknownType();
  const [alias] = ts.createSourceFile("unknown.ts", "type T = unknown", ts.ScriptTarget.Latest, true).statements;
  return checker.getTypeFromTypeNode((alias as ts.TypeAliasDeclaration).type);
}

/** What a generic type is known to be at least; any other type as it is. */
export function constraintOf({ checker }: Model, type: ts.Type): ts.Type {
  return isGeneric(type) ? (checker.getBaseConstraintOfType(type) ?? unknownTypeOf(checker)) : type;
}

/** The members of a union that can hold a value. */
export function valueMembersOf(type: ts.Type): ts.Type[] {
  return tsutils.unionConstituents(type).filter((member) => !hasFlag(member, NULLISH | ts.TypeFlags.Never));
}

const PRIMITIVE_KINDS = [
  ["string", ts.TypeFlags.StringLike],
  ["number", ts.TypeFlags.NumberLike],
  ["bigint", ts.TypeFlags.BigIntLike],
  ["boolean", ts.TypeFlags.BooleanLike],
  ["symbol", ts.TypeFlags.ESSymbolLike],
] as const;

export type PrimitiveKind = (typeof PRIMITIVE_KINDS)[number][0];

/** What `typeof` gives for a primitive, branded or not. */
export function primitiveKindOf(type: ts.Type): PrimitiveKind | undefined {
  const flags = type.isIntersection() ? type.types.reduce((all, part) => all | part.flags, 0) : type.flags;
  return flags & PRIMITIVE ? PRIMITIVE_KINDS.find((entry) => flags & entry[1])?.[0] : undefined;
}

export function isOptional(property: ts.Symbol): boolean {
  return (property.flags & ts.SymbolFlags.Optional) !== 0;
}

/** Keyed by escaped name, which unlike `getProperty` also reaches symbol keys. */
export const propertiesOf = perModel(
  ({ checker }, type: ts.Type): Map<ts.__String, ts.Symbol> =>
    new Map(checker.getPropertiesOfType(type).map((property) => [property.escapedName, property])),
);

export function propertyTypeOf({ checker }: Model, type: ts.Type, ...path: string[]): ts.Type | undefined {
  let reached = type;
  for (const name of path) {
    const property = checker.getPropertyOfType(checker.getNonNullableType(reached), name);
    if (!property) return undefined;
    reached = checker.getTypeOfSymbol(property);
  }
  return reached;
}

/** Whether TypeScript's own library declares the symbol, and nothing augments it. */
export const isBuiltIn = perModel(
  ({ program }, symbol: ts.Symbol): boolean =>
    symbol.declarations?.every((declaration) => program.isSourceFileDefaultLibrary(declaration.getSourceFile())) ??
    false,
);

const nameInLibraryOf = perModel(({ program }, { declarations, name }: ts.Symbol): string | undefined =>
  declarations?.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile())) ? name : undefined,
);

/** The name of a built-in interface, such as `Map`, even where the project adds members to it. */
export function builtInNameOf(model: Model, type: ts.Type): string | undefined {
  const symbol = type.getSymbol();
  return symbol && symbol.flags & ts.SymbolFlags.Interface ? nameInLibraryOf(model, symbol) : undefined;
}

export function resolveAlias({ checker }: Model, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The symbol that a name stands for, past any imports and re-exports. */
export function symbolAt(model: Model, node: ts.Node): ts.Symbol | undefined {
  const symbol =
    ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node
      ? model.checker.getShorthandAssignmentValueSymbol(node.parent)
      : model.checker.getSymbolAtLocation(node);
  return symbol && resolveAlias(model, symbol);
}

/** `symbolAt` for a name that stands as a value. It spares the checker finding out what kind of name it is. */
export function valueNamed(model: Model, node: ts.Identifier): ts.Symbol | undefined {
  const symbol = model.checker.resolveName(node.text, node, ts.SymbolFlags.Value, false);
  return symbol && resolveAlias(model, symbol);
}

const MAX_TYPE_TEXT = 60;

export function typeText({ checker }: Model, type: ts.Type): string {
  const text = checker.typeToString(type);
  return text.length > MAX_TYPE_TEXT ? `${text.slice(0, MAX_TYPE_TEXT - 1)}…` : text;
}

/** A class's instance, or the class itself. */
export function isClass(type: ts.Type): boolean {
  return ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
}

/** A function itself if it has a body, or else the implementation of which it is an overload. */
export function implementationOf({ checker }: Model, node: ts.Node): FunctionWithBody | undefined {
  if (hasBody(node)) return node;
  const name = ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) ? node.name : undefined;
  return name && checker.getSymbolAtLocation(name)?.declarations?.find(hasBody);
}

/** The one value of a type, if it has only one. */
export function literalOf(type: ts.Type, checker: ts.TypeChecker): { value: unknown } | undefined {
  if (type.flags & (ts.TypeFlags.StringLiteral | ts.TypeFlags.NumberLiteral)) {
    const { value } = type as ts.StringLiteralType | ts.NumberLiteralType;
    return value === undefined ? undefined : { value };
  }
  if (type.flags & ts.TypeFlags.BigIntLiteral) {
    const { negative, base10Value } = (type as ts.BigIntLiteralType).value;
    return { value: BigInt(base10Value) * (negative ? -1n : 1n) };
  }
  return type.flags & ts.TypeFlags.BooleanLiteral ? { value: checker.typeToString(type) === "true" } : undefined;
}

const MAX_UNORDERED_VARIABLES = 1000;

/** The checker infers a chain of variables recursively, so in a huge scope it must meet them in order, as `tsc` does. */
export const inferInSourceOrder = perModel((model, file: ts.SourceFile): void => {
  const variables = nodesOf(file, ts.isVariableDeclaration);
  if (variables.length <= MAX_UNORDERED_VARIABLES) return;
  for (const scope of groupBy(variables, (node) => ts.findAncestor(node, ts.isFunctionLike) ?? file).values()) {
    if (scope.length > MAX_UNORDERED_VARIABLES) for (const { name } of scope) typeOf(model, name);
  }
});

/** Whether two types are one. The checker keeps a copy of an intersection for each alias that names it. */
export function isSameType(a: ts.Type, b: ts.Type): boolean {
  if (a === b || !a.isIntersection() || !b.isIntersection()) return a === b;
  return a.types.length === b.types.length && a.types.every((part) => b.types.includes(part));
}
