import { soleKindOf } from "../bases/members.js";
import type { Schema } from "../companion-types.js";
import type { Constraint } from "../constraints/constraint.js";
import { definitionOf, testOf, type Definition } from "../definition.js";
import { isJsonKind, keywordsOf, type Draft } from "./constraints.js";
import { both, nothing, type JsonSchema } from "./keywords.js";

export interface JsonSchemaOptions {
  /** The default is `"draft-2020-12"`. */
  readonly target?: Draft;
  /** What to do with a constraint or a base that JSON Schema cannot express. The default is `"throw"`. */
  readonly unrepresentable?: "throw" | "omit";
}

const DIALECTS = {
  "draft-2020-12": "https://json-schema.org/draft/2020-12/schema",
  "draft-07": "http://json-schema.org/draft-07/schema#",
};

/** The parts that must each hold, so that omitting one keeps the others. */
function conjuncts(constraint: Constraint<never>): Constraint<never>[] {
  const parts = constraint.args as Constraint<never>[];
  if (constraint.name === "describedAs") return conjuncts(parts[0]!);
  return constraint.name === "and" ? parts.flatMap(conjuncts) : [constraint];
}

/** The JSON Schema of a base or a companion. */
export function toJsonSchema(source: Schema, options: JsonSchemaOptions = {}): JsonSchema {
  const { target = "draft-2020-12", unrepresentable = "throw" } = options;
  if (!Object.hasOwn(DIALECTS, target)) {
    throw new TypeError(`toJsonSchema: target must be "draft-2020-12" or "draft-07", got "${target}"`);
  }
  if (unrepresentable !== "throw" && unrepresentable !== "omit") {
    throw new TypeError(`toJsonSchema: unrepresentable must be "throw" or "omit", got "${String(unrepresentable)}"`);
  }

  function omit(what: string, place: string): JsonSchema {
    if (unrepresentable === "omit") return {};
    throw new TypeError(
      `JSON Schema cannot express ${what} in ${place}. Pass { unrepresentable: "omit" } to leave it out.`,
    );
  }

  function convertLiteral(values: readonly unknown[], place: string): JsonSchema {
    if (values.some((value) => typeof value === "bigint")) return omit("a bigint literal", place);
    const listed = [...new Set(values)].filter((one) => (typeof one === "number" ? isFinite(one) : one !== undefined));
    return listed.length > 0 ? { enum: listed } : nothing();
  }

  function convertBase({ kind, item, fields, members, values, entry, message }: Definition, place: string): JsonSchema {
    if (values) return convertLiteral(values, place);
    if (members) {
      // JSON has no `undefined`.
      const present = members.filter((member) => !member.values?.every((value) => value === undefined));
      const [first = nothing(), ...others] = present.map((member) => convert(member, place));
      return others.length > 0 ? { anyOf: [first, ...others] } : first;
    }
    if (entry) {
      const propertyNames = convert(entry[0], `the keys of ${place}`);
      return { type: "object", propertyNames, additionalProperties: convert(entry[1], `${place}[]`) };
    }
    if (kind === "unknown") return {};
    if (!isJsonKind(kind)) return omit(`the base ${kind === "instance" ? "instanceOf" : kind} (${message})`, place);
    const base: JsonSchema = { type: kind };
    if (item) base.items = convert(item, `${place}[]`);
    if (fields) {
      base.properties = Object.fromEntries(fields.map(([key, field]) => [key, convert(field, `${place}.${key}`)]));
      base.required = fields.filter(([, field]) => !testOf(field)(undefined)).map(([key]) => key);
    }
    return base;
  }

  function convert(definition: Definition, place: string): JsonSchema {
    const base = convertBase(definition, place);
    if (["bigint", "instance"].includes(definition.kind)) return base;
    // A strict validator wants a type beside keywords such as `minimum`, and a union or a literal states none.
    const kind = soleKindOf(definition);
    if (definition.constraints.length > 0 && (kind === "number" || kind === "string")) base.type ??= kind;
    return definition.constraints
      .flatMap(conjuncts)
      .map((part) => keywordsOf(part, definition, target) ?? omit(`${part.name} (${part.message})`, place))
      .reduce(both, base);
  }

  return { $schema: DIALECTS[target], ...convert(definitionOf(source), (source as { name?: string }).name ?? "value") };
}
