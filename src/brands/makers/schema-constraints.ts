import ts from "typescript";
import { bare, lastNameOf } from "../../compiler/syntax/nodes.js";
import { NAMES } from "../../libraries/index.js";
import type { Brand } from "../brand.js";

/** Whether a schema's source does more than name a base and give it a brand's label. */
export function constrains(source: ts.Expression, brand: Brand): boolean {
  const node = bare(source);
  if (ts.isStringLiteralLike(node)) {
    return !brand.marks.some(({ label }) => label === node.text) && !NAMES.plainText.test(node.text);
  }
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.some((field) => !ts.isPropertyAssignment(field) || constrains(field.initializer, brand));
  }
  const callee = ts.isCallExpression(node) ? node.expression : node;
  const name = lastNameOf(callee) ?? "";
  const isAnnotation = NAMES.annotating.test(name);
  if (!isAnnotation && !NAMES.plain.test(name)) return true;
  const receiver = ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
  // The `s` of `s.string()` is the library, while the `Email` of `Email.brand("Work")` is another schema.
  const isBuiltOn = receiver && (!ts.isIdentifier(receiver) || !NAMES.namespace.test(receiver.text));
  const parts = [isBuiltOn ? receiver : [], ts.isCallExpression(node) && !isAnnotation ? node.arguments : []].flat();
  return parts.some((part) => constrains(part, brand));
}
