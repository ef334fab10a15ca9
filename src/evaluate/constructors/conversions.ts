import ts from "typescript";
import type { Model } from "../../compiler/model.js";
import { isInstalled } from "../../compiler/packages.js";
import { contains, isFunctionLiteral, lastNameOf, returnedExpressionsOf, uncast } from "../../compiler/syntax/nodes.js";
import { symbolAt } from "../../compiler/types.js";
import { NAMES } from "../../libraries/index.js";

/** `.transform((text) => text as Sku)` changes the type alone. */
function keepsValue({ arguments: [step] }: ts.CallExpression): boolean {
  if (!step || !isFunctionLiteral(step) || ts.isBlock(step.body)) return false;
  return returnedExpressionsOf(step).every((value) => uncast(value).getText() === step.parameters[0]?.name.getText());
}

/**
 * Whether a schema, or one that it is built from, may give a value that it would not take. Running such a schema on a
 * value tells nothing about whether that value is a valid result.
 */
export function mayConvert(model: Model, schema: ts.Node, seen = new Set<ts.Node>()): boolean {
  if (seen.has(schema)) return false;
  seen.add(schema);
  return contains(schema, (node) => {
    if (ts.isCallExpression(node)) return NAMES.converting.test(lastNameOf(node.expression) ?? "") && !keepsValue(node);
    if (!ts.isIdentifier(node)) return false;
    if (NAMES.decoding.test(node.text)) return true;
    const declaration = symbolAt(model, node)?.valueDeclaration;
    if (!declaration || ts.isSourceFile(declaration)) return false;
    // The source of a schema in a sibling package is out of sight.
    if (declaration.getSourceFile().isDeclarationFile)
      return ts.isVariableDeclaration(declaration) && !isInstalled(declaration.getSourceFile());
    return mayConvert(model, declaration, seen);
  });
}
