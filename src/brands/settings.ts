import { inspect } from "node:util";
import type { Settings } from "../compiler/model.js";

const DEFAULTS: Settings = {
  companions: {},
  brands: [],
  opaque: [],
  ignore: [],
  loadSchemaLibraries: true,
  checkLabels: false,
};

function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return Array.isArray(value) ? "an array" : inspect(value, { depth: 0, breakLength: Infinity });
}

function invalid(key: string, expected: string, value: unknown): Error {
  return new TypeError(`settings.newtype${key} must be ${expected}, but it is ${show(value)}.`);
}

function readObject(key: string, value: unknown, expected: string): Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw invalid(key, expected, value);
  return value as Record<string, unknown>;
}

function readFlag(key: string, value: unknown): boolean {
  if (typeof value !== "boolean") throw invalid(key, "true or false", value);
  return value;
}

function readStrings(key: string, value: unknown, noun: string): string[] {
  if (!Array.isArray(value)) throw invalid(key, `an array of ${noun}s`, value);
  const bad = value.findIndex((item) => typeof item !== "string" || item === "");
  if (bad >= 0) throw invalid(`${key}[${bad}]`, `a ${noun}`, value[bad]);
  return value as string[];
}

function readGlobs(key: string, value: unknown): string[] {
  return readStrings(key, value, "glob").map((glob, index) => {
    // Each glob adds files, so a negated one would make a companion of every other file.
    if (glob.startsWith("!")) throw invalid(`${key}[${index}]`, 'a glob with no "!" in front', glob);
    // A backslash parts folders, as on Windows, unless it escapes a bracket, as in `app/\[id\]`.
    return glob.replaceAll(/\\(?![[\]()])/g, "/");
  });
}

/** Validates `settings.newtype`, and throws an error that names the key at fault. */
export function readSettings(raw: unknown): Settings {
  if (raw === undefined) return DEFAULTS;
  const given = readObject("", raw, "an object");
  const stray = Object.keys(given).find((key) => !Object.hasOwn(DEFAULTS, key));
  if (stray !== undefined) {
    throw new TypeError(`settings.newtype.${stray} is not a setting. They are: ${Object.keys(DEFAULTS).join(", ")}.`);
  }
  const {
    companions = {},
    brands = [],
    opaque = [],
    ignore = [],
    loadSchemaLibraries = true,
    checkLabels = false,
  } = given;
  const globsByBrand = Object.entries(readObject(".companions", companions, "an object from brand names to globs"));
  return {
    companions: Object.fromEntries(
      globsByBrand.map(([name, globs]) => [name, readGlobs(`.companions["${name}"]`, globs)]),
    ),
    brands: readStrings(".brands", brands, "brand name"),
    opaque: readStrings(".opaque", opaque, "brand name"),
    ignore: readStrings(".ignore", ignore, "brand name"),
    loadSchemaLibraries: readFlag(".loadSchemaLibraries", loadSchemaLibraries),
    checkLabels: readFlag(".checkLabels", checkLabels),
  };
}
