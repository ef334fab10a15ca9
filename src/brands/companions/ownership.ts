import path from "node:path";
import picomatch from "picomatch";
import ts from "typescript";
import { perModel, perNode, typeOf, type Model } from "../../compiler/model.js";
import { callsNamed } from "../../compiler/syntax/nodes-by-name.js";
import { declaredNameOf, lastNameOf, nodesOf } from "../../compiler/syntax/nodes.js";
import { primitiveKindOf, symbolAt } from "../../compiler/types.js";
import { NAMES } from "../../libraries/index.js";
import { schemaOutputOf } from "../../libraries/schema-types.js";
import type { Brand } from "../brand.js";
import { topDeclarationsOf } from "../definitions/declaration-index.js";
import { definitionsIn, isHelper, isInstanceOf, isOpenMark, type Definition } from "../definitions/definition.js";
import { definitionsOf, vouchesFor } from "../definitions/definitions.js";
import { introducedByType, marksIn } from "../definitions/introduced-marks.js";
import { namesFor } from "../definitions/names.js";
import { originalOf } from "../definitions/twins.js";
import { survivesChange } from "../makers/checked.js";
import { makersAround } from "../makers/makers.js";
import type { Mark } from "../recognition/marks.js";
import { companionScopesOf } from "./tags.js";

/** The brands, or `"*"`, for which the settings make a file a companion. */
export const configuredNamesOf = perModel((model, file: ts.SourceFile): string[] => {
  const slashed = (name: string): string => name.replaceAll("\\", "/");
  const relative = model.roots.map((root) => slashed(path.relative(root, file.fileName)));
  const matches = (glob: string): boolean =>
    (path.isAbsolute(glob) ? [slashed(file.fileName)] : relative).some((name) =>
      picomatch.isMatch(name, glob, { dot: true }),
    );
  return Object.entries(model.settings.companions).flatMap(([name, globs]) => (globs.some(matches) ? name : []));
});

/** The label in `.brand<"Sku">()`, `v.brand("Sku")` and the like. */
export function labelOf({ expression, typeArguments, arguments: [first] }: ts.CallExpression): string | undefined {
  const written = typeArguments?.[0];
  const label = written && ts.isLiteralTypeNode(written) ? written.literal : first;
  return label && ts.isStringLiteralLike(label) && NAMES.labelling.test(lastNameOf(expression) ?? "")
    ? label.text
    : undefined;
}

/** A labelled schema may be a field of a larger one, and so have no declaration of its own. */
const schemaLabelsOf = perNode(
  (file: ts.SourceFile): Set<string | undefined> => new Set(callsNamed(file, NAMES.labelling).map(labelOf)),
);

/** Where a label is computed, only the schema's name spells it: `const Slug = identifier("kebab")`. */
function hasSchemaNamedAfter(model: Model, file: ts.SourceFile, mark: Mark): boolean {
  return topDeclarationsOf(file).some((node) => {
    const isNamesake = ts.isVariableDeclaration(node) && declaredNameOf(node) === mark.label;
    const output = isNamesake ? schemaOutputOf(model, typeOf(model, node.name)) : undefined;
    return output !== undefined && marksIn(model, output).includes(mark);
  });
}

/** `"key" as "key" & { __brand: "key" }` is the only value of its brand. */
function isOwnLabel(node: ts.Node, { label }: Mark): boolean {
  const isLabel = (part: ts.Node): boolean =>
    ts.isLiteralTypeNode(part) && ts.isStringLiteral(part.literal) && part.literal.text === label;
  return ts.isIntersectionTypeNode(node) && node.types.some(isLabel);
}

function hasLocalSymbolKey(model: Model, node: ts.TypeLiteralNode): boolean {
  return node.members.some(({ name }) => {
    const key = name && ts.isComputedPropertyName(name) ? symbolAt(model, name.expression) : undefined;
    return key?.valueDeclaration?.getSourceFile() === node.getSourceFile();
  });
}

/** The marks that a file spells out in its annotations. */
const marksSpelledIn = perModel((model, file: ts.SourceFile): Set<Mark> => {
  const nodes = [
    ...nodesOf(file, ts.isIntersectionTypeNode),
    ...nodesOf(file, ts.isTypeReferenceNode),
    ...nodesOf(file, ts.isTypeLiteralNode).filter((node) => hasLocalSymbolKey(model, node)),
  ];
  const isInCast = (node: ts.Node): boolean =>
    ts.isAssertionExpression(ts.findAncestor(node, (ancestor) => !ts.isTypeNode(ancestor)) ?? node);
  const marksOf = (node: ts.TypeNode): Mark[] =>
    introducedByType(model, node).filter((mark) => !isInCast(node) || isOwnLabel(node, mark));
  return new Set(nodes.flatMap(marksOf));
});

const definitionsByKey = perModel((model, file: ts.SourceFile): Map<unknown, Definition[]> => {
  const index = new Map<unknown, Definition[]>();
  for (const definition of definitionsIn(model, file).filter(
    (one) => !isHelper(model, one) && !originalOf(model, one),
  )) {
    const [first] = definition.introduced as [Mark];
    const key = first.label ?? first;
    index.set(key, [...(index.get(key) ?? []), definition]);
  }
  return index;
});

function defines(model: Model, file: ts.SourceFile, brand: Brand, mark: Mark): boolean {
  const local = brand.marks.flatMap((own) => definitionsByKey(model, file).get(own.label ?? own) ?? []);
  if (local.some((definition) => isInstanceOf(model, brand, definition) && vouchesFor(definition, mark))) return true;

  const definitions = definitionsOf(model, brand).filter((definition) => vouchesFor(definition, mark));
  const hasNamedSchema = definitions.some(({ isSchema }) => isSchema);
  if (!hasNamedSchema && mark.entry !== undefined && schemaLabelsOf(file).has(mark.label)) return true;
  if (definitions.some(({ node }) => node.getSourceFile() === file)) return true;
  // A brand that has no name belongs to the files that spell it out.
  const declaresMarker = brand.markers.some(({ property }) => property.declarations?.[0]?.getSourceFile() === file);
  if (isOpenMark(mark)) return declaresMarker;
  return definitions.length === 0 && (hasSchemaNamedAfter(model, file, mark) || marksSpelledIn(model, file).has(mark));
}

/** Whether a `@companion` tag or a setting allows the code at a node to make a mark. */
export function isGranted(model: Model, node: ts.Node, brand: Brand, mark: Mark): boolean {
  const file = node.getSourceFile();
  const tagged = companionScopesOf(file).filter(({ pos, end }) => pos <= node.pos && node.end <= end);
  const granted = [
    ...tagged.flatMap(({ names }) => names),
    ...configuredNamesOf(model, file),
    ...model.settings.ignore,
  ];
  if (granted.length === 0) return false;
  return granted.includes("*") || namesFor(model, brand, mark).some((name) => granted.includes(name));
}

/** Whether the code at a node belongs to the companion of one mark of a brand. */
function ownsMark(model: Model, node: ts.Node, brand: Brand, mark: Mark): boolean {
  return (
    isGranted(model, node, brand, mark) ||
    defines(model, node.getSourceFile(), brand, mark) ||
    makersAround(model, node, mark).some(({ isOperation }) => !isOperation)
  );
}

/** Those of a brand's marks that code at a node may not give to a value: it is outside their companion, and they are not ignored. */
export function foreignMarks(model: Model, node: ts.Node, brand: Brand, marks: readonly Mark[] = brand.marks): Mark[] {
  // A function that only calculates with a label, as `add(a, b)` does with two vectors, skips no check.
  const calculatesWith = (mark: Mark): boolean =>
    !primitiveKindOf(brand.type) && makersAround(model, node, mark).length > 0 && survivesChange(model, brand);
  return marks.filter((mark) => !ownsMark(model, node, brand, mark) && !calculatesWith(mark));
}

/** Whether a node may treat a brand's values freely: it stands in the companion of the brand or of one that it refines. */
export function isInCompanion(model: Model, node: ts.Node, brand: Brand): boolean {
  return brand.marks.some((mark) => ownsMark(model, node, brand, mark));
}

export function isIgnored(model: Model, brand: Brand): boolean {
  const { ignore } = model.settings;
  return (
    ignore.length > 0 && brand.marks.every((mark) => namesFor(model, brand, mark).some((name) => ignore.includes(name)))
  );
}
