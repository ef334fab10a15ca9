import ts from "typescript";
import { perNode, typeOf, type Model } from "../../compiler/model.js";
import { shortcuts } from "../../compiler/shortcuts.js";
import { programFact } from "../../compiler/program-index.js";
import {
  contains,
  declaredNameOf,
  hasModifier,
  isBesidePrimitive,
  lastNameOf,
  walk,
} from "../../compiler/syntax/nodes.js";
import { constraintOf, hasFlag } from "../../compiler/types.js";
import { NAMES } from "../../libraries/index.js";
import { TAGS_KEY } from "../../libraries/runtime.js";
import { brandsOf } from "../brand.js";
import { BRAND_WORD, isOnlyDeclared } from "../recognition/keys.js";
import { readBesidePrimitive } from "../recognition/markers.js";
import { helperMakesBrand } from "./helper-uses.js";

// The census is a quick scan for the kinds of brand that a program may contain, so that rules can skip their work for
// the other kinds. It must answer "yes" when in doubt, as a wrong "no" loses reports.

/** `evidentMarkers` are keys that mark a brand by their name or form alone. `wrappers` extend `String` or `Number`. */
export type Population = "brands" | "evidentMarkers" | "declaredOpaque" | "runtime" | "wrappers";

interface Survey {
  /** Whether the file writes a key that could mark an object, or stand alone as an opaque type. */
  hasEvidentKey: boolean;
  /** Whether it writes such a key in an intersection with a primitive, which makes an ordinary branded primitive. */
  hasMarkedPrimitive: boolean;
  /** The types that might be a primitive with a marker. */
  suspects: ts.TypeNode[];
}

function isEvidentName(name: string, isPlainKey: boolean): boolean {
  return NAMES.markerHint.test(name) || (BRAND_WORD.test(name) && (!isPlainKey || /^[^\p{L}\p{N}]/u.test(name)));
}

function mayBeUsedAsKey(name: string, declaration: ts.Node, file: ts.SourceFile): boolean {
  const isShared = (node: ts.Node): boolean =>
    ts.isModuleDeclaration(node) || hasModifier(node, ts.SyntaxKind.ExportKeyword);
  const isNamedAgain = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && node.text === name && node.parent !== declaration.parent && !isWholeAlias(node.parent);
  return (
    !ts.isExternalModule(file) || ts.findAncestor(declaration, isShared) !== undefined || contains(file, isNamedAgain)
  );
}

/** `type Catcher = typeof catcher` only names the symbol's type, and does not use the symbol as a key. */
function isWholeAlias(node: ts.Node): boolean {
  return ts.isTypeQueryNode(node) && ts.isTypeAliasDeclaration(node.parent);
}

const MAX_KEYS_OF_A_MARKER = 3;

function writesEvidentKey(node: ts.Node, file: ts.SourceFile): boolean {
  if (ts.isLiteralTypeNode(node)) {
    const isOneOfMany = ts.isUnionTypeNode(node.parent) && node.parent.types.length > MAX_KEYS_OF_A_MARKER;
    return !isOneOfMany && ts.isStringLiteralLike(node.literal) && isEvidentName(node.literal.text, true);
  }
  if (ts.isTemplateLiteralTypeNode(node)) {
    return isEvidentName([node.head.text, ...node.templateSpans.map((span) => span.literal.text)].join("$"), true);
  }
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.UniqueKeyword) {
    const name = declaredNameOf(node.parent) ?? "";
    return isEvidentName(name, false) || (isOnlyDeclared(node) && mayBeUsedAsKey(name, node, file));
  }
  if (ts.isClassDeclaration(node)) return isOnlyDeclared(node);
  if (ts.isEnumMember(node)) return node.parent.members.length === 1 && node.initializer?.getWidth(file) === 2;
  if (ts.isComputedPropertyName(node)) return isEvidentName(lastNameOf(node.expression) ?? "", false);
  if (!ts.isTypeElement(node) && !ts.isClassElement(node)) return false;
  const isHidden = hasModifier(node, ts.SyntaxKind.PrivateKeyword, ts.SyntaxKind.ProtectedKeyword);
  return isEvidentName(declaredNameOf(node) ?? "", !isHidden);
}

const WRAPPER = /^(String|Number)$/;
const WORTH_A_WALK = new RegExp(
  `[^&]&[^&]|unique symbol|declare |enum |extends (String|Number)|${BRAND_WORD.source}|${NAMES.markerHint.source}`,
  "i",
);

const surveyOf = perNode((file: ts.SourceFile): Survey => {
  const survey: Survey = { hasEvidentKey: false, hasMarkedPrimitive: false, suspects: [] };
  if (!WORTH_A_WALK.test(file.text)) return survey;
  // The walk does not enter JSDoc, so assume that any `@typedef` may declare a brand.
  if (/\.[cm]?jsx?$/.test(file.fileName) && /@typedef/.test(file.text)) return { ...survey, hasEvidentKey: true };
  walk(file, (node) => {
    if (ts.isIntersectionTypeNode(node)) survey.suspects.push(node);
    if (survey.hasEvidentKey) return false;
    const isWrapper = ts.isExpressionWithTypeArguments(node) && WRAPPER.test(lastNameOf(node.expression) ?? "");
    if (!isWrapper && !writesEvidentKey(node, file)) return;
    if (ts.isPropertySignature(node) && isBesidePrimitive(node.parent)) survey.hasMarkedPrimitive = true;
    else survey.hasEvidentKey = true;
  });
  return survey;
});

/** Whether an intersection is a brand, or becomes one when a primitive is put for its type parameter. */
function mayMarkPrimitive(model: Model, node: ts.TypeNode): boolean {
  const operands = (node as ts.IntersectionTypeNode).types.map((operand) => typeOf(model, operand));
  const isParameter = (operand: ts.Type): boolean => hasFlag(operand, ts.TypeFlags.TypeParameter);
  const mayBePrimitive = (operand: ts.Type): boolean =>
    isParameter(operand) && !hasFlag(constraintOf(model, operand), ts.TypeFlags.NonPrimitive);
  if (!operands.some(mayBePrimitive)) return brandsOf(model, typeOf(model, node)).length > 0;
  const isHelperAlias = ts.isTypeAliasDeclaration(node.parent) && operands.every(isParameter);
  const isOpenMapped = (node as ts.IntersectionTypeNode).types.some(
    (operand) => ts.isMappedTypeNode(operand) && !ts.isTypeOperatorNode(operand.typeParameter.constraint ?? operand),
  );
  return (
    isHelperAlias || isOpenMapped || operands.some((operand) => readBesidePrimitive(model, operand).markers.length > 0)
  );
}

const hasOpaqueTagText = perNode((file: ts.SourceFile): boolean => file.text.includes("@opaque"));
const extendsWrapper = perNode((file: ts.SourceFile): boolean => /extends\s+(String|Number)\b/.test(file.text));
const hasRuntimeKey = perNode((file: ts.SourceFile): boolean => file.text.includes(TAGS_KEY));

export const mayHave = programFact((model, population: Population, files): boolean => {
  if (!shortcuts.census) return true;
  switch (population) {
    case "runtime":
      return files.some(hasRuntimeKey);
    case "wrappers":
      return files.some(extendsWrapper);
    case "declaredOpaque":
      return model.settings.opaque.length > 0 || files.some(hasOpaqueTagText);
    case "evidentMarkers":
      return model.settings.brands.length > 0 || files.some((file) => surveyOf(file).hasEvidentKey);
    case "brands":
      return (
        mayHave(model, "evidentMarkers") ||
        files.some((file) => surveyOf(file).hasMarkedPrimitive) ||
        files.some((file) => surveyOf(file).suspects.some((node) => mayMarkPrimitive(model, node))) ||
        helperMakesBrand(model, files)
      );
  }
});
