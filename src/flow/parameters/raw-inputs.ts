import ts from "typescript";
import { brandsOf, missingMarks, type Brand } from "../../brands/brand.js";
import { productsOf } from "../../brands/makers/products.js";
import { candidatesOf } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { bare, contains, declaredNameOf, hasBody, hasModifier } from "../../compiler/syntax/nodes.js";
import { elementTypesOf } from "../gains/source-places.js";

function givesBrand(model: Model, signature: ts.Signature, brand: Brand): boolean {
  return productsOf(model, signature).some(({ type }) => missingMarks(model, type, brand).length === 0);
}

/** `Sku.parse(sku)`, `isSku(sku)` or `skus.map(Sku.parse)`. */
function checksName(model: Model, call: ts.CallExpression, name: string, brand: Brand): boolean {
  const isName = (node: ts.Expression): boolean => ts.isIdentifier(node) && node.text === name;
  if (ts.isPropertyAccessExpression(call.expression) && isName(call.expression.expression)) {
    const items = elementTypesOf(model, typeOf(model, call)).flatMap((item) => brandsOf(model, item));
    return items.some(({ type }) => missingMarks(model, type, brand).length === 0);
  }
  if (!call.arguments.map(bare).some(isName)) return false;
  const resolved = candidatesOf(model, call).length > 0 ? model.checker.getResolvedSignature(call) : undefined;
  return resolved !== undefined && givesBrand(model, resolved, brand);
}

/** Whether a parameter or field has a reason to be raw: its function makes or tests the brand, or a parent fixes its type. */
export function mustStayRaw(model: Model, field: ts.NamedDeclaration, brand: Brand): boolean {
  const owner = field.parent;
  if ([field, owner].some((node) => hasModifier(node, ts.SyntaxKind.OverrideKeyword))) return true;
  if (!ts.isFunctionLike(owner)) return false;
  const signature = model.checker.getSignatureFromDeclaration(owner);
  if (signature && givesBrand(model, signature, brand)) return true;
  const name = declaredNameOf(field) ?? "";
  return (
    hasBody(owner) && contains(owner.body, (node) => ts.isCallExpression(node) && checksName(model, node, name, brand))
  );
}
