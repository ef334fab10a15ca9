import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { analysisOf, type Analysis } from "../brands/analysis.js";
import { mayHave } from "../brands/census.js";
import { brandNamedBy, isExported, type NamedBrand } from "../brands/companions/named-slots.js";
import { isInCompanion } from "../brands/companions/ownership.js";
import { declaredNameOf, lastNameOf, nodesOf } from "../brands/syntax.js";
import { symbolAt } from "../brands/types.js";
import { referenceToExport } from "../fixes/imports.js";
import { mustStayRaw } from "../flow/raw-inputs.js";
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

function withoutParentheses(node: ts.TypeNode): ts.TypeNode {
  return ts.isParenthesizedTypeNode(node) ? withoutParentheses(node.type) : node;
}

function itemTypeOf(node: ts.TypeNode): ts.TypeNode | undefined {
  if (ts.isArrayTypeNode(node)) return node.elementType;
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword) return itemTypeOf(node.type);
  const isList = ts.isTypeReferenceNode(node) && /^(Readonly)?(Array|Set)$/.test(lastNameOf(node.typeName) ?? "");
  return isList ? node.typeArguments?.[0] : undefined;
}

/** The `T` of `T | null | undefined`. */
function presentTypeOf(written: ts.TypeNode): ts.TypeNode {
  const node = withoutParentheses(written);
  const members = ts.isUnionTypeNode(node) ? node.types.filter((one) => !/^(null|undefined)$/.test(one.getText())) : [];
  return members.length === 1 ? members[0]! : node;
}

/** The keyword in `userId: string` or `userIds: string[]`, with the name of one such value. */
function primitiveOf(field: Field): { keyword: ts.TypeNode; base: string; singular: string } | undefined {
  const name = declaredNameOf(field);
  if (name === undefined || !field.type) return undefined;
  const type = presentTypeOf(field.type);
  const item = name.endsWith("s") ? itemTypeOf(type) : undefined;
  const keyword = item ? presentTypeOf(item) : type;
  const base = PRIMITIVES.get(keyword.kind);
  return base ? { keyword, base, singular: item ? name.slice(0, -1) : name } : undefined;
}

function useBrandFix(
  analysis: Analysis,
  node: TSESTree.Node,
  { name, declaration }: NamedBrand,
): TSESLint.ReportFixFunction | undefined {
  const [file, symbol] = [declaration.getSourceFile(), symbolAt(analysis.model, declaration.name!)];
  const isReachable = declaration.parent === file && (file === analysis.file || isExported(declaration));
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
      const [base, node] = [PRIMITIVES.get(withoutParentheses(type).kind), analysis.esNodeOf(name)];
      if (base && node && !typeParameters && !settings.ignore.includes(name.text)) {
        context.report({ node, messageId: "alias", data: { name: name.text, base } });
      }
    }

    function checkField(field: Field): void {
      const primitive = primitiveOf(field);
      if (!primitive) return;
      const { keyword, base, singular } = primitive;
      const named = brandNamedBy(model, file, singular, base);
      const node = analysis.esNodeOf(keyword);
      if (!named || !node || isInCompanion(model, field, named.brand) || mustStayRaw(model, field, named.brand)) return;
      const data = { name: declaredNameOf(field), base, brand: named.name };
      const fix = useBrandFix(analysis, node, named);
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
