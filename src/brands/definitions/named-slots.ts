import ts from "typescript";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { isInstalled } from "../../compiler/packages.js";
import { declaredNameOf, hasModifier } from "../../compiler/syntax/nodes.js";
import { primitiveKindOf } from "../../compiler/types.js";
import { representationOf, soleBrandOf, type Brand } from "../brand.js";
import { declarationsMentioning, type Declaration } from "./declaration-index.js";
import { hasTypeParameters } from "./definition.js";

export interface NamedBrand {
  name: string;
  brand: Brand;
  declaration: Declaration;
}

/** Too common as the last word of a name to say anything: a `fileName` is no `Name`. */
const VAGUE_WORD = /^(Id|Name|Key|Type|Value|Text|String|Number|Int|Count|Index|Code|Path|Size|Time|Tag)$/;
const UNCHECKED_WORD =
  /^(Raw|Unsafe|Unchecked|Untrusted|Unvalidated|Maybe|Input|Candidate|Invalid|Is|Has|Num|Max|Min|Unparsed|Encoded|Hashed|Masked)$/;

const brandsNamed = perModel((model, name: string): NamedBrand[] =>
  declarationsMentioning(model, name).flatMap((declaration) => {
    const isType =
      declaredNameOf(declaration) === name && !ts.isVariableDeclaration(declaration) && !hasTypeParameters(declaration);
    const brand = isType ? soleBrandOf(model, typeOf(model, declaration.name!)) : undefined;
    return brand ? { name, brand, declaration } : [];
  }),
);

/** `UserId` may be declared as `UserID`, and `Url` as `URL`. */
const brandsSpelled = perModel((model, name: string): NamedBrand[] => {
  const spellings = new Set([name, name.replace(/\p{Lu}\P{Lu}*$/u, (word) => word.toUpperCase())]);
  return [...spellings].flatMap((one) => brandsNamed(model, one));
});

function wordsIn(name: string): string[] {
  const words = name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{N}]+/gu) ?? [];
  return words.map((word) => word[0]!.toUpperCase() + word.slice(1).toLowerCase());
}

/** The endings of a name that may spell a brand, the longest first: `AuthorUserId`, then `UserId`. */
function endingsOf(name: string): string[] {
  const words = wordsIn(name);
  if (words.length > 1 && words.slice(0, -1).some((word) => UNCHECKED_WORD.test(word))) return [words.join("")];
  const isVague = (start: number): boolean => start > 0 && start === words.length - 1 && VAGUE_WORD.test(words[start]!);
  return words.flatMap((_, start) => (isVague(start) ? [] : words.slice(start).join("")));
}

/** A dependency's brand counts only in a file that mentions its name. */
function isAtHand(model: Model, file: ts.SourceFile, { name, declaration }: NamedBrand): boolean {
  const home = declaration.getSourceFile();
  if (home === file) return declaration.parent === file || isExported(declaration);
  if (isInstalled(home)) return new RegExp(`\\b${name}\\b`).test(file.text);
  const module = model.checker.getSymbolAtLocation(home);
  return (
    !module || isExported(declaration) || model.checker.getExportsOfModule(module).some((one) => one.name === name)
  );
}

export function isExported(declaration: Declaration): boolean {
  return hasModifier(declaration, ts.SyntaxKind.ExportKeyword);
}

/** The brand over a kind of primitive that a parameter's or field's name ends in. The file's own comes first. */
export function brandNamedBy(model: Model, file: ts.SourceFile, name: string, kind: string): NamedBrand | undefined {
  const fits = (named: NamedBrand): boolean => {
    const base = representationOf(named.brand);
    return base !== undefined && primitiveKindOf(base) === kind && isAtHand(model, file, named);
  };
  for (const ending of endingsOf(name)) {
    const found = brandsSpelled(model, ending).filter(fits);
    if (found.length > 0) return found.find(({ declaration }) => declaration.getSourceFile() === file) ?? found[0];
  }
  return undefined;
}
