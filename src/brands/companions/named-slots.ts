import ts from "typescript";
import { soleBrandOf, type Brand } from "../brand.js";
import { isInstalled } from "../libraries/packages.js";
import { perModel, typeOf, type Model } from "../model.js";
import { representationOf } from "../opacity.js";
import { declaredNameOf } from "../syntax.js";
import { primitiveKindOf } from "../types.js";
import { declarationsMentioning, type Declaration } from "./declaration-index.js";
import { hasTypeParameters } from "./definitions.js";

export interface NamedBrand {
  name: string;
  brand: Brand;
  declaration: Declaration;
}

/** Too common as the last word of a name to say anything: a `fileName` is no `Name`. */
const VAGUE_WORD = /^(Id|Name|Key|Type|Value|Text|String|Number|Int|Count|Index|Code|Path|Size|Time|Tag)$/;
const UNCHECKED_WORD =
  /^(Raw|Unsafe|Unchecked|Untrusted|Unvalidated|Maybe|Input|Candidate|Invalid|Is|Has|Num|Max|Min)$/;

const brandsNamed = perModel((model, name: string): NamedBrand[] =>
  declarationsMentioning(model, name).flatMap((declaration) => {
    const isType =
      declaredNameOf(declaration) === name && !ts.isVariableDeclaration(declaration) && !hasTypeParameters(declaration);
    const brand = isType ? soleBrandOf(model, typeOf(model, declaration.name!)) : undefined;
    return brand ? { name, brand, declaration } : [];
  }),
);

function wordsIn(name: string): string[] {
  const words = name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{N}]+/gu) ?? [];
  return words.map((word) => word[0]!.toUpperCase() + word.slice(1).toLowerCase());
}

/** The brand over a primitive that a parameter's or field's name ends in. A dependency's counts once the file names it. */
export function brandNamedBy(model: Model, file: ts.SourceFile, name: string, kind: string): NamedBrand | undefined {
  const words = wordsIn(name);
  for (const [start, word] of words.entries()) {
    if (start > 0 && (UNCHECKED_WORD.test(words[start - 1]!) || (start === words.length - 1 && VAGUE_WORD.test(word))))
      break;
    const spelled = words.slice(start).join("");
    const found = [spelled, spelled.replace(/Id$/, "ID")]
      .flatMap((one) => brandsNamed(model, one))
      .find(({ brand, declaration, name: own }) => {
        const base = representationOf(brand);
        return (
          base &&
          primitiveKindOf(base) === kind &&
          (!isInstalled(declaration.getSourceFile()) || new RegExp(`\\b${own}\\b`).test(file.text))
        );
      });
    if (found) return found;
  }
  return undefined;
}
