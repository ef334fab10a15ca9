import ts from "typescript";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { contains, declaredNameOf, lastNameOf, nodesOf, uncast, walk } from "../../compiler/syntax/nodes.js";
import { hasFlag, isGeneric, isSameType, primitiveKindOf } from "../../compiler/types.js";
import { NAMES } from "../../libraries/index.js";
import { REFINED } from "../../libraries/runtime.js";
import { mayGiveSchema, schemaOutputOf } from "../../libraries/schema-types.js";
import { brandsOf, type Brand } from "../brand.js";
import { isFact, namingMarks, sameLabel, type Mark } from "../recognition/marks.js";
import { declarationsMentioning, isDeclaration, topDeclarationsOf, type Declaration } from "./declaration-index.js";
import { introducedBySchema, introducedByShape, introducedByType, marksIn, mayIntroduce } from "./introduced-marks.js";

/** A declaration that brings a brand into being: a type or a schema. Not a helper, a re-export or a second alias. */
export interface Definition {
  readonly node: Declaration;
  readonly name: string;
  readonly isSchema: boolean;
  readonly type: ts.Type;
  readonly marks: readonly Mark[];
  readonly introduced: readonly Mark[];
}

export function hasTypeParameters(node: Declaration): boolean {
  return "typeParameters" in node && node.typeParameters !== undefined;
}

/** Whether a constant may be a schema, judged by syntax alone so that most constants need no type. */
function mayBeSchema({ name, initializer, type }: ts.VariableDeclaration): boolean {
  if (!ts.isIdentifier(name)) return false;
  if (!initializer) return type !== undefined && !ts.isFunctionTypeNode(type);
  let mayGiveLabel = false;
  // The fields of an object schema have labels of their own, which are not the whole's.
  walk(initializer, (node) => {
    const callee = ts.isCallExpression(node) ? node.expression : undefined;
    const name = callee && lastNameOf(callee);
    mayGiveLabel ||= ts.isStringLiteralLike(node) || name === REFINED || NAMES.labelling.test(name ?? "");
    mayGiveLabel ||= callee !== undefined && ts.isIdentifier(callee);
    return !mayGiveLabel && !ts.isObjectLiteralExpression(node) && !ts.isFunctionLike(node);
  });
  return mayGiveLabel && ts.isCallExpression(uncast(initializer));
}

function comesFromPlainFunction(model: Model, { initializer, type }: ts.VariableDeclaration): boolean {
  if (type || !initializer || !ts.isCallExpression(initializer)) return false;
  const signatures = typeOf(model, initializer.expression).getCallSignatures();
  return signatures.length > 0 && !signatures.some((signature) => mayGiveSchema(model, signature));
}

function introducedBy(model: Model, node: Declaration, type: ts.Type): Mark[] {
  if (ts.isVariableDeclaration(node)) return introducedBySchema(model, node, type);
  if (ts.isTypeAliasDeclaration(node)) return introducedByType(model, node.type);
  return ts.isEnumDeclaration(node) ? marksIn(model, type) : introducedByShape(model, node);
}

function mayDefine(model: Model, node: Declaration): boolean {
  if (ts.isVariableDeclaration(node)) return mayBeSchema(node) && !comesFromPlainFunction(model, node);
  if (ts.isClassDeclaration(node)) {
    // A class that extends the result of a call has real members, and is costly to resolve.
    return !node.heritageClauses?.some(({ types }) => types.some(({ expression }) => ts.isCallExpression(expression)));
  }
  return !ts.isTypeAliasDeclaration(node) || mayIntroduce(model, node.type);
}

export const definitionAt = perModel((model, node: Declaration): Definition | undefined => {
  const name = declaredNameOf(node);
  if (name === undefined || !mayDefine(model, node)) return undefined;
  const isSchema = ts.isVariableDeclaration(node);
  const declared = typeOf(model, node.name!);
  const type = isSchema ? schemaOutputOf(model, declared) : declared;
  const marks = type ? marksIn(model, type) : [];
  const introduced = type && marks.length > 0 ? introducedBy(model, node, type) : [];
  return type && introduced.length > 0 ? { node, name, isSchema, type, marks, introduced } : undefined;
});

/** Inside a function, most constants are results of calls, and a schema is one that spells out a label. */
function mayBeLocalSchema(node: ts.VariableDeclaration): boolean {
  const isLocal = ts.findAncestor(node, ts.isFunctionLike) !== undefined;
  return (
    !isLocal ||
    (node.initializer !== undefined &&
      contains(node.initializer, (inner) => ts.isStringLiteralLike(inner) || lastNameOf(inner) === REFINED))
  );
}

/** Every definition in a file, those inside functions too. */
export const definitionsIn = perModel((model, file: ts.SourceFile): Definition[] =>
  nodesOf(file, isDeclaration)
    .filter((node) => !ts.isVariableDeclaration(node) || mayBeLocalSchema(node))
    .flatMap((node) => definitionAt(model, node) ?? [])
    .sort((a, b) => a.node.pos - b.node.pos),
);

/** Whether a mark's label is left to a type argument, as in `Id<Table>`. */
export function isOpenMark(mark: Mark): boolean {
  return mark.label === undefined && mark.payload !== undefined && isGeneric(mark.payload);
}

/** `Brand<T, Name>` is a helper. `Id<Table> = string & …` is a brand of its own, with many instances. */
export function isGenericBrand(model: Model, definition: Definition): boolean {
  const hasOwnBase = ({ bases, hiddenBase }: Brand): boolean =>
    (hiddenBase ? [hiddenBase] : bases).some((base) => !hasFlag(base, ts.TypeFlags.TypeParameter));
  return definition.introduced.some(isOpenMark) && brandsOf(model, definition.type).some(hasOwnBase);
}

export function isHelper(model: Model, definition: Definition): boolean {
  return definition.introduced.some(isOpenMark) && !isGenericBrand(model, definition);
}

/** Whether a brand is the defined one, or a subtype of it. */
export function isInstanceOf(model: Model, brand: Brand, definition: Definition): boolean {
  if (!definition.marks.every((mark) => brand.marks.some((own) => sameLabel(own, mark)))) return false;
  // A number and a tuple that happen to share a label are two brands.
  const kindsOf = ({ bases }: Brand): unknown[] => (bases.some(isGeneric) ? [] : bases.map(primitiveKindOf));
  const [own, defined] = [kindsOf(brand), brandsOf(model, definition.type).flatMap(kindsOf)];
  return own.length === 0 || defined.length === 0 || own.some((kind) => defined.includes(kind));
}

export function holdersOf({ type, markers, marks }: Brand): Declaration[] {
  const written = [
    ...markers.flatMap(({ property }) => property.declarations ?? []),
    ...(type.isIntersection() ? type.types : [type]).flatMap((part) => part.getSymbol()?.declarations ?? []),
    ...marks.flatMap(({ key }) => (typeof key === "object" && "kind" in key ? key : [])),
    ...(type.aliasSymbol?.declarations ?? []),
  ];
  return written.flatMap((node) => ts.findAncestor(node, isDeclaration) ?? []);
}

/** The words that a definition of the brand must spell: its labels, or else the names of what it is made from. */
function wordsFor(model: Model, brand: Brand, holders: Declaration[]): string[] {
  const labels = namingMarks(brand.marks).flatMap((mark) => mark.label ?? []);
  const unlabelled = brand.marks.filter((mark) => !isFact(mark) && mark.label === undefined);
  // A schema may keep its label in an interface, and an emitted declaration spells only that.
  const labelHolders = brand.markers
    .flatMap(({ property }) => model.checker.getTypeOfSymbol(property).getSymbol() ?? [])
    .flatMap(({ flags, name }) => (flags & ts.SymbolFlags.Interface ? name : []));
  if (unlabelled.length === 0) return [...labels, ...labelHolders];
  const payloads = unlabelled.flatMap(({ payload }) => (payload?.aliasSymbol ?? payload?.getSymbol())?.name ?? []);
  return [...labels, ...payloads, ...holders.flatMap((holder) => declaredNameOf(holder) ?? [])];
}

export function definitionsAt(model: Model, nodes: Declaration[]): Definition[] {
  return [...new Set(nodes)].flatMap((node) => definitionAt(model, node) ?? []);
}

/** The definitions that share a label or a marker's declaration with a brand. */
export function definitionsNear(model: Model, brand: Brand): Definition[] {
  const holders = holdersOf(brand);
  return definitionsAt(model, [
    ...holders,
    ...wordsFor(model, brand, holders).flatMap((word) => declarationsMentioning(model, word)),
  ]);
}

/** The alias that gives a schema's output a name: `type Slug = Output<typeof slugSchema>`. */
export const aliasOfSchema = perModel((model, { node, name, type }: Definition): ts.TypeAliasDeclaration | undefined =>
  topDeclarationsOf(node.getSourceFile())
    .filter(ts.isTypeAliasDeclaration)
    .find(
      (alias) =>
        contains(alias.type, (inner) => ts.isIdentifier(inner) && lastNameOf(inner) === name) &&
        isSameType(typeOf(model, alias.name), type),
    ),
);
