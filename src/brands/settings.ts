export interface Settings {
  /** Brand name, or `"*"`, to the globs of further companion files. */
  companions: Record<string, string[]>;
  brands: string[];
  opaque: string[];
  ignore: string[];
  loadSchemaLibraries: boolean;
}

const DEFAULTS: Settings = { companions: {}, brands: [], opaque: [], ignore: [], loadSchemaLibraries: true };

function invalid(key: string, expected: string, value: unknown): Error {
  const shown = typeof value === "string" ? JSON.stringify(value) : Array.isArray(value) ? "an array" : typeof value;
  return new TypeError(`settings.newtype${key} must be ${expected}, but it is ${value === null ? "null" : shown}.`);
}

function readObject(key: string, value: unknown, expected: string): Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw invalid(key, expected, value);
  return value as Record<string, unknown>;
}

function readStrings(key: string, value: unknown, noun: string): string[] {
  if (!Array.isArray(value)) throw invalid(key, `an array of ${noun}s`, value);
  const bad = value.findIndex((item) => typeof item !== "string" || item === "");
  if (bad >= 0) throw invalid(`${key}[${bad}]`, `a ${noun}`, value[bad]);
  return value as string[];
}

/** Validates `settings.newtype`, and throws an error that names the key at fault. */
export function readSettings(raw: unknown): Settings {
  if (raw === undefined) return DEFAULTS;
  const given = readObject("", raw, "an object");
  const stray = Object.keys(given).find((key) => !Object.hasOwn(DEFAULTS, key));
  if (stray !== undefined) {
    throw new TypeError(`settings.newtype.${stray} is not a setting. They are: ${Object.keys(DEFAULTS).join(", ")}.`);
  }
  const { companions = {}, brands = [], opaque = [], ignore = [], loadSchemaLibraries = true } = given;
  if (typeof loadSchemaLibraries !== "boolean") {
    throw invalid(".loadSchemaLibraries", "true or false", loadSchemaLibraries);
  }
  const globsByBrand = Object.entries(readObject(".companions", companions, "an object from brand names to globs"));
  return {
    companions: Object.fromEntries(
      globsByBrand.map(([name, globs]) => [name, readStrings(`.companions["${name}"]`, globs, "glob")]),
    ),
    brands: readStrings(".brands", brands, "brand name"),
    opaque: readStrings(".opaque", opaque, "brand name"),
    ignore: readStrings(".ignore", ignore, "brand name"),
    loadSchemaLibraries,
  };
}
