import ts from "typescript";
import { representationOf, soleBrandOf, type Brand } from "../../brands/brand.js";
import { mayHave } from "../../brands/census.js";
import { definitionsIn, isHelper, type Definition } from "../../brands/companions/definition.js";
import { definitionsOf } from "../../brands/companions/definitions.js";
import { definedNameOf } from "../../brands/companions/names.js";
import { configuredNamesOf, isIgnored } from "../../brands/companions/ownership.js";
import { companionScopesOf } from "../../brands/companions/tags.js";
import { modelOf, type Model } from "../../brands/model.js";
import { isOpaque } from "../../brands/opacity.js";
import { readSettings } from "../../brands/settings.js";
import { isCast } from "../../brands/syntax.js";
import { typeText } from "../../brands/types.js";
import { describeConstraints } from "../../evaluate/facts/describe.js";
import { foreignGainsIn } from "../../flow/foreign-gains.js";
import { CliError, summaryOf } from "../cli-error.js";
import { RULE_PREFIX, type FileConfig } from "../lint/project-settings.js";
import { shownPath } from "../terminal.js";
import { looksLikeCompanion } from "./clusters.js";
import type { BrandEntry } from "./entries.js";
import { excerpt, placeOf } from "./source-text.js";
import { suppressionsIn } from "./suppressions.js";

export function modelFor(program: ts.Program, config: FileConfig | undefined): Model {
  try {
    return modelOf(program, readSettings(config?.settings.newtype), [config?.root ?? process.cwd()]);
  } catch (error) {
    throw new CliError(summaryOf(error), "Correct it in the ESLint config.");
  }
}

function describeBrand(model: Model, brand: Brand, name: string, definitions: Definition[]): BrandEntry {
  const base = representationOf(brand);
  const constraints = describeConstraints(model, brand.type);
  const schema = definitions.map(({ node }) => node).find(ts.isVariableDeclaration)?.initializer;
  const isForeignSchema = schema && !brand.markers.some(({ property }) => property.name.startsWith("~newtype/"));
  const strongKind = isOpaque(model, brand) ? "opaque" : "transparent";
  return {
    name,
    kind: brand.weak ? "weak" : strongKind,
    base: base ? excerpt(typeText(model, model.checker.getBaseTypeOfLiteralType(base)), 80) : null,
    declaration: definitions[0] ? placeOf(definitions[0].node.name ?? definitions[0].node) : null,
    companions: definitions.map(({ node }) => shownPath(node.getSourceFile().fileName)),
    constraints,
    schema: isForeignSchema ? excerpt(schema.getText(), 200) : null,
    gains: [],
    suggestedCompanions: [],
  };
}

/** Gathers brands and their gains, file by file. It keeps no compiler object, so programs can come and go. */
export class Inventory {
  readonly #brands = new Map<string, BrandEntry>();
  /** Files, with the brands that a tag or the settings make them a companion of. */
  readonly #grants: { file: string; names: string[] }[] = [];

  /** `config` is undefined for a file that ESLint would not lint. */
  async add(model: Model, file: ts.SourceFile, config: FileConfig | undefined): Promise<void> {
    if (!mayHave(model, "brands")) return;
    const shown = shownPath(file.fileName);
    const tagged = companionScopesOf(file).flatMap(({ names }) => names);
    this.#grants.push({ file: shown, names: [...tagged, ...configuredNamesOf(model, file)] });

    for (const definition of definitionsIn(model, file)) {
      const brand = isHelper(model, definition) ? undefined : soleBrandOf(model, definition.type);
      if (brand && !isIgnored(model, brand)) this.#entryFor(model, brand, definedNameOf(model, definition));
    }

    const gains = foreignGainsIn(model, file);
    if (gains.length === 0) return;
    const suppressionOf = await suppressionsIn(model.program, file, config);
    const nodesByEntry = new Map<BrandEntry, ts.Node[]>();
    for (const { node, brand, name, rule } of gains) {
      const entry = this.#entryFor(model, brand, name);
      // One place may gain several instances of a generic brand.
      if (nodesByEntry.get(entry)?.includes(node)) continue;
      const ruleId = RULE_PREFIX + rule;
      const code = excerpt(node.getText(), 60);
      entry.gains.push({ ...placeOf(node), rule: ruleId, code, suppressedBy: suppressionOf(node, ruleId) });
      nodesByEntry.set(entry, [...(nodesByEntry.get(entry) ?? []), node]);
    }
    for (const [{ name, suggestedCompanions }, nodes] of nodesByEntry) {
      if (!looksLikeCompanion(shown, name, nodes)) continue;
      suggestedCompanions.push({ file: shown, casts: nodes.filter(isCast).length, tag: `/** @companion ${name} */` });
    }
  }

  /** In the order of their names, with gains in the order of their places. */
  entries(): BrandEntry[] {
    const compare = (a: string, b: string): number => a.localeCompare(b, "en");
    return [...this.#brands.values()]
      .map((entry) => {
        const granted = this.#grants.filter(({ names }) => names.includes(entry.name) || names.includes("*"));
        return {
          ...entry,
          companions: [...new Set([...entry.companions, ...granted.map(({ file }) => file)])],
          gains: entry.gains.toSorted((a, b) => compare(a.file, b.file) || a.line - b.line || a.column - b.column),
        };
      })
      .sort((a, b) => compare(a.name, b.name));
  }

  /** A brand is known by where it is defined, which is the same in every project that uses it. */
  #entryFor(model: Model, brand: Brand, name: string): BrandEntry {
    const all = definitionsOf(model, brand);
    // An instance such as `Id<"users">` belongs to the generic brand.
    const primary = all.find((definition) => definedNameOf(model, definition) === name) ?? all[0];
    const key = primary ? JSON.stringify(placeOf(primary.node)) : name;
    const known = this.#brands.get(key);
    if (known) return known;

    const defined = (primary && soleBrandOf(model, primary.type)) ?? brand;
    const alike = all.filter((other) => other !== primary && other.marks.length === primary?.marks.length);
    const entry = primary
      ? describeBrand(model, defined, definedNameOf(model, primary), [primary, ...alike])
      : describeBrand(model, brand, name, []);
    this.#brands.set(key, entry);
    return entry;
  }
}
