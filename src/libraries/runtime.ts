import ts from "typescript";
import type { Library } from "./library.js";

export const OWN_PACKAGE = "eslint-plugin-newtype";

// The keys that the runtime's types carry. They stand in users' emitted `.d.ts` files, so they never change.

export const KEY_PREFIX = "~newtype/";
/** Holds `{ [name]: true }` for each name that a value carries. */
export const TAGS_KEY = "~newtype/tags";
/** Holds `{ [fact]: true }` for each constraint that a value has passed. */
export const FACTS_KEY = "~newtype/facts";
/** Holds the text of the fact that a constraint states. */
export const FACT_KEY = "~fact";
/** Holds the hidden base of an opaque type. */
export const BASE_KEY = "~newtype/base";
/** Marks the interface that declares a companion's members. */
export const COMPANION_KEY = "~newtype/companion";
/** Holds the type that a decoder made by `fromText` gives. */
export const TEXT_KEY = "~newtype/text";

/** The function that defines a brand by its constraints alone, with no label. */
export const REFINED = "refined";

export const runtime: Library = {
  packages: [OWN_PACKAGE],
  keys: [
    { key: new RegExp(`^(${TAGS_KEY}|${FACTS_KEY})$`), role: "marker", labelMap: true, statesConstraints: true },
    { key: new RegExp(`^${BASE_KEY}$`), role: "witness" },
    { key: new RegExp(`^${COMPANION_KEY}$`), role: "constraint" },
  ],
  outputAt: [COMPANION_KEY, "output"],
  names: { labelling: /^(newtype|opaque)$/, uuidStep: /^(newtype|opaque|refined)$/ },
};

/** The name given to `Port(value)`, which has none of its own. */
export const DIRECT_CALL = "()";
/** The members of a companion that check a raw value and return the brand, and the one that skips the check. */
export const RUNTIME_CONSTRUCTORS = new Set([DIRECT_CALL, "parse", "from"]);
export const ASSUME = "assume";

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

/**
 * Leaves out the generic overloads of `parse`, `safeParse` and `from`. They only carry over what is known of the
 * argument, so the plain one says what the member takes and makes.
 */
export function plainSignatures(signatures: readonly ts.Signature[]): readonly ts.Signature[] {
  if (signatures.length < 2) return signatures;
  const plain = signatures.filter((one) => !one.getTypeParameters() || runtimeMemberOf(one) === undefined);
  return plain.length > 0 ? plain : signatures;
}
