import ts from "typescript";
import { representationOf, soleBrandOf, type Brand } from "../../brands/brand.js";
import { mayHave } from "../../brands/census/census.js";
import { constructorsOf, guardsOf, offerText } from "../../brands/companions/exports.js";
import { configuredNamesOf, isIgnored } from "../../brands/companions/ownership.js";
import { companionScopesOf } from "../../brands/companions/tags.js";
import { definitionsIn, isHelper, type Definition } from "../../brands/definitions/definition.js";
import { definitionsOf } from "../../brands/definitions/definitions.js";
import { definedNameOf } from "../../brands/definitions/names.js";
import { isLabel } from "../../brands/makers/checked.js";
import { makersOf } from "../../brands/makers/makers.js";
import { isOpaque } from "../../brands/opacity.js";
import { unitText } from "../../brands/units/algebra.js";
import { knownUnitOf } from "../../brands/units/brand-units.js";
import type { Model } from "../../compiler/model.js";
import { isCast } from "../../compiler/syntax/nodes.js";
import { isTestFile } from "../../compiler/test-files.js";
import { typeText } from "../../compiler/types.js";
import { describeConstraints } from "../../evaluate/facts/describe.js";
import { foreignGainsIn } from "../../flow/foreign-gains.js";
import { KEY_PREFIX } from "../../libraries/runtime.js";
import type { FileConfig } from "../lint/project-settings.js";
import { RULE_PREFIX } from "../lint/rule-entries.js";
import { shownPath } from "../terminal.js";
import { looksLikeCompanion } from "./clusters.js";
import type { BrandEntry, MakerEntry } from "./entries.js";
import { excerpt, placeOf } from "./source-text.js";
import { suppressionsIn } from "./suppressions.js";

/** The functions with the right to make a brand, and the constructors and guards that its schema or the runtime gives. */
function makerEntriesOf(model: Model, brand: Brand): MakerEntry[] {
  const written = makersOf(model, brand).filter(({ isOperation }) => !isOperation);
  const offered = [...constructorsOf(model, brand).slice(0, 1), ...guardsOf(model, brand).slice(0, 1)];
  return [
    ...written.map(({ name, node }) => ({ name, file: shownPath(node.getSourceFile().fileName) })),
    ...offered.map((offer) => ({ name: offerText(offer), file: shownPath(offer.file.fileName) })),
  ];
}

function describeBrand(model: Model, brand: Brand, name: string, definitions: Definition[]): BrandEntry {
  const base = representationOf(brand);
  const constraints = describeConstraints(model, brand.type);
  const schema = definitions.map(({ node }) => node).find(ts.isVariableDeclaration)?.initializer;
  const isForeignSchema = schema && !brand.markers.some(({ property }) => property.name.startsWith(KEY_PREFIX));
  const strongKind = isOpaque(model, brand) ? "opaque" : "transparent";
  const unit = knownUnitOf(model, brand);
  return {
    name,
    kind: brand.weak ? "weak" : strongKind,
    checked: false,
    base: base ? excerpt(typeText(model, model.checker.getBaseTypeOfLiteralType(base)), 80) : null,
    unit: unit ? unitText(unit) : null,
    declaration: definitions[0] ? placeOf(definitions[0].node.name ?? definitions[0].node) : null,
    companions: definitions.map(({ node }) => shownPath(node.getSourceFile().fileName)),
    makers: [],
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
  add(model: Model, file: ts.SourceFile, config: FileConfig | undefined): void {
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
    const suppressionOf = suppressionsIn(model, file, config);
    const clusters = new Map<BrandEntry, { brand: Brand; nodes: ts.Node[] }>();
    for (const { node, brand, name, rule } of gains) {
      const ruleId = RULE_PREFIX + rule;
      const suppressedBy = suppressionOf(node, ruleId);
      // A test may make up any value, unless the project turns the rule on for it.
      if (suppressedBy === "config" && isTestFile(model, file)) continue;
      const entry = this.#entryFor(model, brand, name);
      const nodes = clusters.get(entry)?.nodes ?? [];
      // One place may gain several instances of a generic brand.
      if (nodes.includes(node)) continue;
      entry.gains.push({ ...placeOf(node), rule: ruleId, code: excerpt(node.getText(), 60), suppressedBy });
      clusters.set(entry, { brand, nodes: [...nodes, node] });
    }
    for (const [{ name, suggestedCompanions }, { brand, nodes }] of clusters) {
      if (!looksLikeCompanion(model, file, brand, nodes)) continue;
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
          companions: [...new Set([...entry.companions, ...[...entry.makers, ...granted].map(({ file }) => file)])],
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
    const defined = (primary && soleBrandOf(model, primary.type)) ?? brand;
    const alike = all.filter((other) => other !== primary && other.marks.length === primary?.marks.length);
    const entry =
      this.#brands.get(key) ??
      (primary
        ? describeBrand(model, defined, definedNameOf(model, primary), [primary, ...alike])
        : describeBrand(model, brand, name, []));
    // Each project sees only the makers in its own program.
    entry.checked ||= !isLabel(model, defined);
    for (const maker of makerEntriesOf(model, defined)) {
      if (!entry.makers.some((known) => known.name === maker.name)) entry.makers.push(maker);
    }
    this.#brands.set(key, entry);
    return entry;
  }
}
