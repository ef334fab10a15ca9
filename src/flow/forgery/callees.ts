import ts from "typescript";
import { perModel } from "../../compiler/model.js";
import { declaredNameOf, lastNameOf } from "../../compiler/syntax/nodes.js";
import { anyOf, LIBRARIES, libraryOf } from "../../libraries/index.js";
import type { Hatch } from "../../libraries/library.js";

/** The name that a function was declared under, be it a declaration, a method or a typed constant. */
function declaredNameOfSignature({ declaration }: ts.Signature): string | undefined {
  if (!declaration) return undefined;
  // What a curried function gives goes by that function's name.
  const { parent } = declaration;
  return declaredNameOf(declaration) ?? declaredNameOf(ts.isFunctionTypeNode(parent) ? parent.parent : parent);
}

const ANY_HATCH = anyOf(LIBRARIES.flatMap(({ hatches = [] }) => hatches.map(({ name }) => name)));

export const libraryFunctionOf = perModel((_, signature: ts.Signature): Hatch | undefined => {
  const name = declaredNameOfSignature(signature) ?? "";
  const file = ANY_HATCH.test(name) ? signature.declaration!.getSourceFile() : undefined;
  return libraryOf(file)?.hatches?.find((hatch) => hatch.name.test(name) && (hatch.file?.test(file!.fileName) ?? true));
});

const DOTTED_NAME = /^[\p{ID_Continue}$.]{1,40}$/u;

/** The names that a callee goes by, the one to show first. */
export function calleeNames(callee: ts.Expression, signature: ts.Signature): string[] {
  const written = DOTTED_NAME.exec(callee.getText())?.[0];
  return [written, lastNameOf(callee), declaredNameOfSignature(signature), "This call"].filter(
    (name) => name !== undefined,
  );
}
