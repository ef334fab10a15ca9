import ts from "typescript";
import { mayHave } from "../brands/census/census.js";
import { isInCompanion } from "../brands/companions/ownership.js";
import { brandNamedBy, isExported, type NamedBrand } from "../brands/definitions/named-slots.js";
import type { Analysis } from "../compiler/model.js";
import { declaredNameOf, lastNameOf, nodesOf } from "../compiler/syntax/nodes.js";
import { symbolAt } from "../compiler/types.js";
import { replacement, type Edit } from "../fixes/edits.js";
import { referenceToExport } from "../fixes/imports.js";
import { mustStayRaw } from "../flow/parameters/raw-inputs.js";
import type { Rule } from "./rule.js";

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

function useBrandEdits(analysis: Analysis, node: ts.Node, { name, declaration }: NamedBrand): Edit[] | undefined {
  const [file, symbol] = [declaration.getSourceFile(), symbolAt(analysis.model, declaration.name!)];
  const isReachable = declaration.parent === file && (file === analysis.file || isExported(declaration));
  const reference =
    symbol && isReachable
      ? referenceToExport(analysis, node, { file, symbol, name, exportName: name, isType: true })
      : undefined;
  return reference && [...reference.edits, replacement(node, reference.text)];
}

const rule: Rule<object, "alias" | "named" | "useBrand"> = {
  name: "prefer-newtype",
  type: "suggestion",
  description: "Require a newtype where an alias or a name stands for a bare primitive",
  hasSuggestions: true,
  messages: {
    alias:
      "{{name}} is only another name for {{base}}, so any {{base}} passes for it. Make it a newtype: `npx eslint-plugin-newtype migrate {{name}}`.",
    named: "`{{name}}` is a bare {{base}}, but its name says {{brand}}. Type it as {{brand}}.",
    useBrand: "Type it as {{brand}}.",
  },
  *check(analysis) {
    const { model, file } = analysis;
    // A declaration file describes code that is not ours to change.
    if (file.isDeclarationFile) return;
    for (const { name, type, typeParameters } of nodesOf(file, ts.isTypeAliasDeclaration)) {
      const base = PRIMITIVES.get(withoutParentheses(type).kind);
      if (base && !typeParameters && !model.settings.ignore.includes(name.text)) {
        yield { node: name, messageId: "alias", data: { name: name.text, base } };
      }
    }
    for (const field of mayHave(model, "brands") ? nodesOf(file, isField) : []) {
      const primitive = primitiveOf(field);
      if (!primitive) continue;
      const { keyword, base, singular } = primitive;
      const named = brandNamedBy(model, file, singular, base);
      if (!named || isInCompanion(model, field, named.brand) || mustStayRaw(model, field, named.brand)) continue;
      const data = { name: declaredNameOf(field), base, brand: named.name };
      const edits = useBrandEdits(analysis, keyword, named);
      yield {
        node: keyword,
        messageId: "named",
        data,
        suggestions: edits ? [{ messageId: "useBrand", data, edits }] : [],
      };
    }
  },
};

export default rule;
