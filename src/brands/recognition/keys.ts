import ts from "typescript";
import type { Model } from "../../compiler/model.js";
import { hasModifier } from "../../compiler/syntax/nodes.js";
import { hasObjectFlag, symbolAt } from "../../compiler/types.js";
import { anyOf, LIBRARY_KEYS, libraryOf } from "../../libraries/index.js";
import type { Library, LibraryKey } from "../../libraries/library.js";

export const BRAND_WORD = /brand|opaque|nominal|newtype|flavou?r/i;
const PREFIX = /^[^\p{L}\p{N}]/u;

/** What a property's key says, before its type is asked for. */
export interface Key {
  /** Without the checker's escapes: `brand` for both `"brand"` and `[brand]`. */
  name: string;
  isSymbol: boolean;
  isPublic: boolean;
  isPrefixed: boolean;
  library: LibraryKey | undefined;
}

function hasSymbolKey(property: ts.Symbol): boolean {
  return (property.escapedName as string).startsWith("__@");
}

/** Some libraries write `"~name"` where others use a symbol. */
export function standsForSymbol(key: string): boolean {
  return /^~\p{L}/u.test(key);
}

export function hasInternalKey(property: ts.Symbol): boolean {
  return hasSymbolKey(property) || standsForSymbol(property.escapedName as string);
}

export function keyNameOf(property: ts.Symbol): string {
  return /^__@(.*?)(@\d+)?$/.exec(property.escapedName as string)?.[1] ?? property.name;
}

const ANY_LIBRARY_KEY = anyOf(LIBRARY_KEYS.map(({ key }) => key));

export function isPrivateOrProtected(declaration: ts.Declaration | undefined): boolean {
  return !!declaration && hasModifier(declaration, ts.SyntaxKind.PrivateKeyword, ts.SyntaxKind.ProtectedKeyword);
}

function libraryKeyOf(name: string, owner: ts.Type, declaration: ts.Node | undefined): LibraryKey | undefined {
  const declarer = (): Library | undefined => libraryOf(declaration ?? owner.getSymbol()?.declarations?.[0]);
  const known = ANY_LIBRARY_KEY.test(name)
    ? LIBRARY_KEYS.find((one) => one.key.test(name) && (!one.isCommon || declarer()?.keys?.includes(one)))
    : undefined;
  const chosenByUser = !known && !declaration && hasObjectFlag(owner, ts.ObjectFlags.Mapped) && declarer()?.takesAnyKey;
  return chosenByUser ? { key: /^/, role: "marker" } : known;
}

/** Whether a property may be an evident marker. Its name and modifiers alone rule out most properties. */
export function mayBeEvident(property: ts.Symbol): boolean {
  const declaration = property.declarations?.[0];
  if (!declaration || PREFIX.test(property.name) || ANY_LIBRARY_KEY.test(property.name)) return true;
  return isPrivateOrProtected(declaration);
}

export function keyOf(property: ts.Symbol, owner: ts.Type): Key {
  const name = keyNameOf(property);
  const declaration = property.declarations?.[0];
  return {
    name,
    isSymbol: hasSymbolKey(property),
    isPublic: !isPrivateOrProtected(declaration) && !(property.escapedName as string).startsWith("__#"),
    isPrefixed: PREFIX.test(name),
    library: libraryKeyOf(name, owner, declaration),
  };
}

/** In a `.d.ts` everything is declared, so only a source file shows that a name has no value at run time. */
export function isOnlyDeclared(node: ts.Node): boolean {
  const ambient = ts.findAncestor(node, (ancestor) => hasModifier(ancestor, ts.SyntaxKind.DeclareKeyword));
  // `declare global` and `declare module "x"` describe what other code provides.
  const isAugmentation =
    ambient && ts.isModuleDeclaration(ambient) && (ts.isStringLiteral(ambient.name) || ambient.name.text === "global");
  return ambient !== undefined && !isAugmentation && !node.getSourceFile().isDeclarationFile;
}

export function hasPhantomSymbolKey(model: Model, property: ts.Symbol): boolean {
  const name = ts.getNameOfDeclaration(property.declarations?.[0]);
  const symbol = name && ts.isComputedPropertyName(name) ? symbolAt(model, name.expression) : undefined;
  return symbol?.valueDeclaration !== undefined && isOnlyDeclared(symbol.valueDeclaration);
}

/** Whether a key is clearly a marker. On an object, `_kind`, `_id` and most symbols are real data. */
export function isEvidentMarker(model: Model, property: ts.Symbol, key: Key): boolean {
  if (key.library) return key.library.role === "marker";
  if (BRAND_WORD.test(key.name) && (key.isSymbol || !key.isPublic || key.isPrefixed)) return true;
  if (key.isSymbol) return hasPhantomSymbolKey(model, property);
  const holder = key.isPublic ? undefined : property.declarations?.[0]?.parent;
  return holder !== undefined && ts.isClassDeclaration(holder) && isOnlyDeclared(holder);
}
