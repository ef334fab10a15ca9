import ts from "typescript";
import { perModel } from "../../compiler/model.js";
import { brandsOf, type Brand } from "../brand.js";
import { sameLabel, type Mark } from "../recognition/marks.js";
import { isDeclaration } from "./declaration-index.js";
import {
  definitionsAt,
  definitionsNear,
  hasTypeParameters,
  holdersOf,
  isGenericBrand,
  isHelper,
  isInstanceOf,
  isOpenMark,
  type Definition,
} from "./definition.js";
import { referencedDeclarationOf } from "./introduced-marks.js";
import { originalOf } from "./twins.js";

/** The definitions of a brand and of the brands that it refines, the most specific first. Twins are left out. */
export const definitionsOf = perModel((model, brand: Brand): Definition[] => {
  const exact = definitionsNear(model, brand).filter(
    (definition) => isInstanceOf(model, brand, definition) && !originalOf(model, definition),
  );
  const instantiated = exact.flatMap(({ node }) => {
    const generic = ts.isTypeAliasDeclaration(node) ? referencedDeclarationOf(model, node.type) : undefined;
    return generic && isDeclaration(generic) ? generic : [];
  });
  const generic = definitionsAt(model, [...holdersOf(brand), ...instantiated]).filter((definition) =>
    isGenericBrand(model, definition),
  );
  const isAlias = ({ node }: Definition): number =>
    Number(brand.type.aliasSymbol?.declarations?.includes(node) ?? false);
  const hasBase = ({ type }: Definition): number => Number(brandsOf(model, type).some(({ bases }) => bases.length > 0));
  const isPlain = ({ node }: Definition): number => Number(!hasTypeParameters(node));
  const isEnum = ({ node }: Definition): number => Number(ts.isEnumDeclaration(node));
  exact.sort(
    (a, b) =>
      b.marks.length - a.marks.length ||
      isEnum(a) - isEnum(b) ||
      isPlain(b) - isPlain(a) ||
      hasBase(b) - hasBase(a) ||
      isAlias(b) - isAlias(a),
  );
  return [...new Set([...exact.filter((definition) => !isHelper(model, definition)), ...generic])];
});

/**
 * Whether a definition is responsible for one of a brand's marks. A schema is for its parents' too, since it runs their
 * checks.
 */
export function vouchesFor(definition: Definition, mark: Mark): boolean {
  const own = definition.isSchema ? definition.marks : definition.introduced;
  return own.some((other) => sameLabel(other, mark) || (isOpenMark(other) && other.key === mark.key));
}
