import { perModel, type Model } from "../../compiler/model.js";
import { wordsOf } from "../../compiler/syntax/words.js";
import { primitiveKindOf } from "../../compiler/types.js";
import { representationOf, type Brand } from "../brand.js";
import { aliasOfSchema, type Definition } from "../definitions/definition.js";
import { definitionsOf } from "../definitions/definitions.js";
import { aliasesOf, definedNameOf, nameOf } from "../definitions/names.js";
import { BUILT_IN_UNITS, type Unit } from "./algebra.js";
import { unitTagOf, type UnitTag } from "./unit-tags.js";

const { s, ms, min, h, d, rad, deg } = BUILT_IN_UNITS;

const UNITS_BY_WORD: [RegExp, Unit][] = [
  [/^(nano ?sec(ond)?s?|nanos|ns)$/, { ...s, scale: 1e-9 }],
  [/^(micro ?sec(ond)?s?|micros)$/, { ...s, scale: 1e-6 }],
  [/^(milli ?sec(ond)?s?|millis|m ?secs?|ms)$/, ms],
  [/^sec(ond)?s?$/, s],
  [/^(minutes?|mins)$/, min],
  [/^hours?$/, h],
  [/^days?$/, d],
  [/^weeks?$/, { ...d, scale: 7 * d.scale }],
  [/^(radians?|rads?)$/, rad],
  [/^(degrees?|deg)$/, deg],
];

/** What may follow the unit in a name, as in `SecondsSinceEpoch`. */
const ENDING = / (since \w+( \w+)?|epoch|timestamp|duration|angle|value|schema|brand|type)$/;
/** `MetresPerSecond`, `HourOfDay`, `ManHours` and `CelsiusDegrees` end in a unit that is not theirs. */
const OTHER_MEANING = /\b(per|of|square[d]?|man|person|watt|amp|light|celsius|fahrenheit|temp(erature)?)\b/;

function unitNamed(name: string): Unit | undefined {
  const words = wordsOf(name).join(" ").replace(ENDING, "");
  if (OTHER_MEANING.test(words)) return undefined;
  // The last two words come first, for `MilliSeconds`.
  const endings = [2, 1].map((count) => words.split(" ").slice(-count).join(" "));
  return endings.map((ending) => UNITS_BY_WORD.find(([word]) => word.test(ending))?.[1]).find(Boolean);
}

export function isNumeric(brand: Brand): boolean {
  const kind = primitiveKindOf(representationOf(brand) ?? brand.type);
  return kind === "number" || kind === "bigint";
}

/** A schema's tag may stand on the schema, or on the alias for its type. */
function tagOf(model: Model, definition: Definition): UnitTag | undefined {
  const alias = definition.isSchema ? aliasOfSchema(model, definition) : undefined;
  return unitTagOf(definition.node) ?? (alias && unitTagOf(alias));
}

/**
 * The unit that a tag or a name gives a brand or its nearest parent. Undefined for any other brand, which is a unit of
 * its own.
 */
export const knownUnitOf = perModel((model, brand: Brand): Unit | undefined => {
  if (!isNumeric(brand)) return undefined;
  const definitions = definitionsOf(model, brand);
  const aliases = [...(brand.type.aliasSymbol?.declarations ?? []), ...aliasesOf(model, brand)];
  const tag = [...definitions.map((one) => tagOf(model, one)), ...aliases.map(unitTagOf)].find(Boolean);
  if (tag) return "unit" in tag ? tag.unit : undefined;
  return [nameOf(model, brand), ...definitions.map((one) => definedNameOf(model, one))].map(unitNamed).find(Boolean);
});
