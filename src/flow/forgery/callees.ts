import type ts from "typescript";
import { perModel } from "../../compiler/model.js";
import { packageOf } from "../../compiler/packages.js";
import { declaredNameOf, lastNameOf } from "../../compiler/syntax/nodes.js";
import { LIBRARY_FUNCTIONS, type LibraryFunction } from "../../libraries/escape-hatches.js";

/** The name that a function was declared under, be it a declaration, a method or a typed constant. */
function declaredNameOfSignature({ declaration }: ts.Signature): string | undefined {
  return declaration && (declaredNameOf(declaration) ?? declaredNameOf(declaration.parent));
}

const ANY_LIBRARY_FUNCTION = new RegExp(LIBRARY_FUNCTIONS.map(({ name }) => name.source).join("|"));

export const libraryFunctionOf = perModel((_, signature: ts.Signature): LibraryFunction | undefined => {
  const name = declaredNameOfSignature(signature) ?? "";
  if (!ANY_LIBRARY_FUNCTION.test(name)) return undefined;
  return LIBRARY_FUNCTIONS.find((entry) => {
    if (!entry.name.test(name)) return false;
    const file = signature.declaration!.getSourceFile();
    return entry.packages.includes(packageOf(file)?.name ?? "") && (entry.file?.test(file.fileName) ?? true);
  });
});

const DOTTED_NAME = /^[\p{ID_Continue}$.]{1,40}$/u;

/** The names that a callee goes by, the one to show first. */
export function calleeNames(callee: ts.Expression, signature: ts.Signature): string[] {
  const written = DOTTED_NAME.exec(callee.getText())?.[0];
  return [written, lastNameOf(callee), declaredNameOfSignature(signature), "This call"].filter(
    (name) => name !== undefined,
  );
}
