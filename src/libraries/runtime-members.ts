import ts from "typescript";
import { COMPANION_KEY } from "./runtime-keys.js";

/** The name given to `Port(value)`, which has none of its own. */
export const DIRECT_CALL = "()";

function declaresCompanion(container: ts.Node): boolean {
  return (
    ts.isInterfaceDeclaration(container) &&
    container.members.some(({ name }) => name !== undefined && ts.isStringLiteral(name) && name.text === COMPANION_KEY)
  );
}

/**
 * Which member of a runtime companion a signature is, if any. It goes by where the signature is declared, so that
 * renaming, detaching and a second installed copy change nothing.
 */
export function runtimeMemberOf(signature: ts.Signature): string | undefined {
  const declaration = signature.declaration;
  if (!declaration) return undefined;
  const member = ts.isFunctionTypeNode(declaration) ? declaration.parent : declaration;
  if (!ts.isTypeElement(member) || !declaresCompanion(member.parent)) return undefined;
  if (ts.isCallSignatureDeclaration(member)) return DIRECT_CALL;
  return member.name && ts.isIdentifier(member.name) ? member.name.text : undefined;
}
