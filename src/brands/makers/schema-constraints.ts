import ts from "typescript";
import { bare, lastNameOf } from "../../compiler/syntax/nodes.js";
import { ANNOTATING_CALL, PLAIN_SCHEMA_TEXT, PLAIN_SCHEMA_WORD } from "../../libraries/schemas.js";
import type { Brand } from "../brand.js";

/** Whether a schema's source does more than name a base and give it a brand's label. */
export function constrains(source: ts.Expression, brand: Brand): boolean {
  const node = bare(source);
  if (ts.isStringLiteralLike(node)) {
    return !brand.marks.some(({ label }) => label === node.text) && !PLAIN_SCHEMA_TEXT.test(node.text);
  }
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.some((field) => !ts.isPropertyAssignment(field) || constrains(field.initializer, brand));
  }
  const callee = ts.isCallExpression(node) ? node.expression : node;
  const name = lastNameOf(callee) ?? "";
  const isAnnotation = ANNOTATING_CALL.test(name);
  if (!isAnnotation && !PLAIN_SCHEMA_WORD.test(name)) return true;
  const receiver = ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
  // The `z` of `z.string()` is the library, while the `Email` of `Email.brand("Work")` is another schema.
  const isBuiltOn = receiver && (!ts.isIdentifier(receiver) || !/^([a-zA-Z]|Schema)$/.test(receiver.text));
  const parts = [isBuiltOn ? receiver : [], ts.isCallExpression(node) && !isAnnotation ? node.arguments : []].flat();
  return parts.some((part) => constrains(part, brand));
}
