import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { analysisOf, type Analysis } from "../brands/analysis.js";
import { brandsOf } from "../brands/brand.js";
import { mayHave } from "../brands/census.js";
import { brandNamedBy, type NamedBrand } from "../brands/companions/named-slots.js";
import { isInCompanion } from "../brands/companions/ownership.js";
import { declaredNameOf, hasModifier, nodesOf } from "../brands/syntax.js";
import { symbolAt } from "../brands/types.js";
import { referenceToExport } from "../fixes/imports.js";
import { createRule } from "./create-rule.js";

type Field = ts.ParameterDeclaration | ts.PropertySignature | ts.PropertyDeclaration;

const PRIMITIVES = new Map([
  [ts.SyntaxKind.StringKeyword, "string"],
  [ts.SyntaxKind.NumberKeyword, "number"],
  [ts.SyntaxKind.BigIntKeyword, "bigint"],
]);

function isField(node: ts.Node): node is Field {
  return ts.isParameter(node) || ts.isPropertySignature(node) || ts.isPropertyDeclaration(node);
}

/** The keyword in `string`, `string | undefined` or `readonly string[]`, and whether the name should be a plural. */
function primitiveIn(node: ts.TypeNode, isList = false): { keyword: ts.TypeNode; isList: boolean } | undefined {
  if (PRIMITIVES.has(node.kind)) return { keyword: node, isList };
  if (ts.isArrayTypeNode(node)) return isList ? undefined : primitiveIn(node.elementType, true);
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
    return primitiveIn(node.type, isList);
  const [only, other] = ts.isUnionTypeNode(node)
    ? node.types.filter((member) => !/^(null|undefined)$/.test(member.getText()))
    : [];
  return only && !other ? primitiveIn(only, isList) : undefined;
}

/** A function that makes or tests the brand has to take the raw value. */
function feedsBrand({ model, checker }: Analysis, { parent }: Field, { brand }: NamedBrand): boolean {
  const signature = ts.isFunctionLike(parent) ? checker.getSignatureFromDeclaration(parent) : undefined;
  const result =
    signature &&
    (checker.getTypePredicateOfSignature(signature)?.type ?? checker.getAwaitedType(signature.getReturnType()));
  return (
    result !== undefined &&
    brandsOf(model, result).some(({ marks }) => brand.marks.every((mark) => marks.includes(mark)))
  );
}

function useBrandFix(
  analysis: Analysis,
  node: TSESTree.Node,
  { name, declaration }: NamedBrand,
): TSESLint.ReportFixFunction | undefined {
  const [file, symbol] = [declaration.getSourceFile(), symbolAt(analysis.model, declaration.name!)];
  const isReachable =
    declaration.parent === file && (file === analysis.file || hasModifier(declaration, ts.SyntaxKind.ExportKeyword));
  const reference =
    symbol && isReachable
      ? referenceToExport(analysis, node, { file, symbol, name, exportName: name, isType: true })
      : undefined;
  return reference && ((fixer) => [...reference.edits, fixer.replaceText(node, reference.text)]);
}

export default createRule<[], "alias" | "named" | "useBrand">({
  name: "prefer-newtype",
  meta: {
    type: "suggestion",
    docs: { description: "Require a newtype where an alias or a name stands for a bare primitive" },
    hasSuggestions: true,
    messages: {
      alias:
        "{{name}} is only another name for {{base}}, so any {{base}} passes for it. Make it a newtype: `npx eslint-plugin-newtype migrate {{name}}`.",
      named: "`{{name}}` is a bare {{base}}, but its name says {{brand}}. Type it as {{brand}}.",
      useBrand: "Type it as {{brand}}.",
    },
    schema: [],
  },
  create(context) {
    const analysis = analysisOf(context);
    const { model, file, settings } = analysis;

    function checkAlias({ name, type, typeParameters }: ts.TypeAliasDeclaration): void {
      const [base, node] = [PRIMITIVES.get(type.kind), analysis.esNodeOf(name)];
      if (base && node && !typeParameters && !settings.ignore.includes(name.text)) {
        context.report({ node, messageId: "alias", data: { name: name.text, base } });
      }
    }

    function checkField(field: Field): void {
      const [name, primitive] = [declaredNameOf(field), field.type && primitiveIn(field.type)];
      if (name === undefined || !primitive || (primitive.isList && !name.endsWith("s"))) return;
      const base = PRIMITIVES.get(primitive.keyword.kind)!;
      const named = brandNamedBy(model, file, primitive.isList ? name.slice(0, -1) : name, base);
      const node = analysis.esNodeOf(primitive.keyword);
      if (!named || !node || isInCompanion(model, field, named.brand) || feedsBrand(analysis, field, named)) return;
      const [data, fix] = [{ name, base, brand: named.name }, useBrandFix(analysis, node, named)];
      context.report({ node, messageId: "named", data, suggest: fix ? [{ messageId: "useBrand", data, fix }] : [] });
    }

    return {
      "Program:exit"() {
        // A declaration file describes code that is not ours to change.
        if (file.isDeclarationFile) return;
        nodesOf(file, ts.isTypeAliasDeclaration).forEach(checkAlias);
        if (mayHave(model, "brands")) nodesOf(file, isField).forEach(checkField);
      },
    };
  },
});
