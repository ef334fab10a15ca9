import ts from "typescript";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { isSameType, typeText } from "../../compiler/types.js";
import type { Brand } from "../brand.js";
import { isFact, namingMarks, type Mark } from "../recognition/marks.js";
import { declarationsMentioning } from "./declaration-index.js";
import { aliasOfSchema, isOpenMark, type Definition } from "./definition.js";
import { definitionsOf, vouchesFor } from "./definitions.js";

/** Type names that say nothing without their namespace import, as in `UserId.Type`. */
const MODULE_TYPE = /^(Type|[Tt])$/;

export function definedNameOf(model: Model, definition: Definition): string {
  const label = definition.introduced.findLast((mark) => !isFact(mark))?.label;
  const written = definition.isSchema ? aliasOfSchema(model, definition)?.name.text : definition.name;
  return (written === undefined || MODULE_TYPE.test(written) ? label : written) ?? written ?? definition.name;
}

function plainAliasOf({ type }: Brand): string | undefined {
  return type.aliasTypeArguments?.length ? undefined : type.aliasSymbol?.name;
}

/** The aliases that are named for one of a brand's labels, and stand for just that brand. */
export const aliasesOf = perModel((model, brand: Brand): ts.TypeAliasDeclaration[] =>
  brand.marks
    .flatMap(({ label }) => (label === undefined ? [] : declarationsMentioning(model, label)))
    .filter(ts.isTypeAliasDeclaration)
    .filter(
      ({ name }) => brand.marks.some(({ label }) => label === name.text) && isSameType(typeOf(model, name), brand.type),
    ),
);

/** What to call a brand in a message. Given some of its marks, the name of the brand that those belong to. */
export function nameOf(model: Model, brand: Brand, marks: readonly Mark[] = brand.marks): string {
  const named = marks.filter((mark) => !isFact(mark));
  const alias = plainAliasOf(brand);
  if (named.length === 0 && alias) return alias;
  const wanted = namingMarks(marks);
  const definition = definitionsOf(model, brand).find(
    (one) =>
      wanted.some((mark) => vouchesFor(one, mark)) && (named.length > 0 || one.marks.length === brand.marks.length),
  );
  const isWhole = definition?.marks.length === brand.marks.length;
  // The type arguments of `Id<"users">` are its label, while those of `Address<string>` only narrow its base.
  if (definition && (isWhole || marks.length < brand.marks.length) && !definition.introduced.some(isOpenMark)) {
    return definedNameOf(model, definition);
  }
  if (brand.type.aliasSymbol && (alias || definition))
    return alias ?? aliasesOf(model, brand)[0]?.name.text ?? typeText(model, brand.type);
  return (definition && definedNameOf(model, definition)) ?? named.at(-1)?.label ?? typeText(model, brand.type);
}

/** The names by which settings and tags may refer to one mark of a brand. */
export function namesFor(model: Model, brand: Brand, mark: Mark): string[] {
  // Whoever may make a brand may make all that it refines.
  const definitions = definitionsOf(model, brand).filter((one) => vouchesFor(one, mark) || one.marks.includes(mark));
  const names = definitions.flatMap((definition) => [definition.name, definedNameOf(model, definition)]);
  return [...names, mark.label, plainAliasOf(brand)].filter((name) => name !== undefined);
}
