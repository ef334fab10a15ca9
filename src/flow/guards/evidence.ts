import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { missingMarks } from "../../brands/brand.js";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import type { Place } from "../../brands/places/places.js";
import { namingMarks } from "../../brands/recognition/marks.js";
import { MAX_DEPTH, MAX_WORK } from "../../compiler/limits.js";
import type { Model } from "../../compiler/model.js";
import { constraintOf, hasFlag, NULLISH, propertyTypeOf, unknownTypeOf, valueMembersOf } from "../../compiler/types.js";
import { mentionsAll } from "../forgery/mentions.js";
import { typesAlong } from "../gains/source-places.js";
import { typeGains, type Gain } from "../gains/type-gains.js";
import { ABSENT, answerForType } from "./questions.js";
import { keyOf, partOf, SUBJECT, type Fact, type Path } from "./state.js";

/** A part of the subject, on one way to yes. */
interface Part {
  readonly path: Path;
  readonly facts: readonly Fact[];
  readonly source: ts.Type;
  /** What checks of the parts around it have shown: types that it has, and types whose brands it may have. */
  readonly checked: readonly (readonly ts.Type[])[];
  readonly witnesses: readonly ts.Type[];
  readonly depth: number;
}

/** Holds what is known on a way to yes against the brands that the guard claims. */
export class Evidence {
  private work = 0;

  constructor(
    private readonly model: Model,
    /** Picks the gains that the guard has to answer for. */
    private readonly owed: (gains: Gain[]) => Gain[],
  ) {}

  subject(facts: readonly Fact[], source: ts.Type): Part {
    return { path: SUBJECT, facts, source, checked: [], witnesses: [], depth: 0 };
  }

  private gainsOf({ source }: Part, target: ts.Type): Gain[] {
    return this.owed(typeGains(this.model, source, target, "claim"));
  }

  private contradicts({ facts }: Part, path: Path, type: ts.Type): boolean {
    return facts.some(
      (fact) =>
        fact.path === path && fact.kind === "answer" && answerForType(this.model, type, fact.question) === !fact.answer,
    );
  }

  /** Whether the tests on the way show that a part is not of this member of a union. */
  rulesOut(part: Part, member: ts.Type, members: readonly ts.Type[]): boolean {
    const { model } = this;
    if (this.contradicts(part, part.path, member)) return true;
    if (members.length < 2 || hasFlag(member, NULLISH)) return false;
    const prefix = partOf(part.path, "");
    const paths = new Set(part.facts.map(({ path }) => path).filter((path) => path.startsWith(prefix)));
    return [...paths].some((path) => {
      const name = path.slice(prefix.length);
      const own = propertyTypeOf(model, member, name);
      // As the compiler does, take a property that only other members declare to be absent from this one.
      const isOthers = !own && members.some((other) => propertyTypeOf(model, other, name));
      return (own ?? isOthers) && this.contradicts(part, path, own ?? model.checker.getUndefinedType());
    });
  }

  private checkedTypesOf({ path, facts, checked }: Part): (readonly ts.Type[])[] {
    const own = facts.flatMap((fact) => (fact.path === path && fact.kind === "checked" ? [[fact.type]] : []));
    return [...checked, ...own].map((types) => types.flatMap((type) => valueMembersOf(constraintOf(this.model, type))));
  }

  private witnessesOf({ path, facts, witnesses }: Part): ts.Type[] {
    const own = facts.flatMap((fact) => (fact.path === path && fact.kind === "vouched" ? fact.witnesses : []));
    return [...witnesses, ...own];
  }

  private showsPlace(part: Part, place: Place): boolean {
    const { model } = this;
    const facts = part.facts.filter(({ path }) => path === part.path);
    if (place.kind === "property" && facts.some(({ kind }) => kind === "origin")) return true;
    const sources = typesAlong(model, constraintOf(model, part.source), [place]);
    const checked = this.checkedTypesOf(part)
      .map((types) => types.flatMap((type) => typesAlong(model, type, [place])))
      .filter((types) => types.length > 0);
    const inherited = { checked, witnesses: this.witnessesOf(part), depth: part.depth + 1 };
    const holdsAt = (path: Path, more: readonly Fact[]): boolean =>
      (sources.length > 0 ? sources : [unknownTypeOf(model.checker)]).every(
        (source) => !this.unproved({ ...inherited, path, source, facts: [...part.facts, ...more] }, place.type),
      );
    const name = place.kind === "property" ? place.property.name : place.kind === "element" ? place.index : undefined;
    return (
      holdsAt(partOf(part.path, String(name ?? "#")), []) ||
      facts.some(
        (fact) =>
          fact.kind === "each" &&
          fact.cases.every((more) => holdsAt(place.kind === "key" ? keyOf(fact.item) : fact.item, more)),
      )
    );
  }

  /** The first of some gains, all of one member of a union, that no check has covered. */
  uncovered(part: Part, gains: readonly Gain[]): Gain | undefined {
    const { model } = this;
    const shown = new Map<Place, boolean>();
    return gains.find(({ path: [place], brand, marks }) => {
      if (this.witnessesOf(part).some((witness) => mentionsAll(model, witness, namingMarks(marks)))) return false;
      if (place) {
        if (!shown.has(place)) shown.set(place, this.showsPlace(part, place));
        return !shown.get(place);
      }
      // Each mark may come from a check of its own.
      const checked = this.checkedTypesOf(part).filter((types) => types.length > 0);
      return !namingMarks(marks).every((mark) =>
        checked.some((types) => types.every((type) => !missingMarks(model, type, brand).includes(mark))),
      );
    });
  }

  /** Whether a check, or a guard for a type without brands, has shown a part to be of the claimed type as it is. */
  private isOfType(part: Part, target: ts.Type): boolean {
    const { model } = this;
    const narrowed = part.facts.flatMap((fact) =>
      fact.path === part.path && fact.kind === "answer" && fact.answer && fact.question.is === "type"
        ? [[fact.question.type]]
        : [],
    );
    const fits = (type: ts.Type): boolean =>
      !hasFlag(type, ts.TypeFlags.Any) &&
      model.checker.isTypeAssignableTo(type, target) &&
      typeGains(model, type, target, "flow").length === 0;
    const plain = narrowed.filter(([type]) => !holdsBrand(model, type!));
    return [...this.checkedTypesOf(part), ...plain].some((types) => types.length > 0 && types.every(fits));
  }

  /** Whether a part is the `"all"` of `Sku | "all"`. */
  private isLiteralOf({ path, facts }: Part, target: ts.Type): boolean {
    return facts.some(
      (fact) =>
        fact.path === path &&
        fact.kind === "answer" &&
        fact.answer &&
        fact.question.is === "equal" &&
        tsutils.unionConstituents(target).some((member) => answerForType(this.model, member, fact.question)),
    );
  }

  /** A brand that a part gains unchecked by being taken for a type, if there is one. */
  unproved(part: Part, claimed: ts.Type): Gain | undefined {
    const { model } = this;
    // No check can name a type parameter, so one for its constraint has to do.
    const target = claimed.isTypeParameter() ? constraintOf(model, claimed) : claimed;
    const [first] = this.gainsOf(part, target);
    if (!first || this.isOfType(part, target) || this.isLiteralOf(part, target)) return undefined;
    const isUntouched =
      part.checked.length + part.witnesses.length === 0 && !part.facts.some(({ path }) => path.startsWith(part.path));
    if (isUntouched || part.depth > MAX_DEPTH) return first;
    if (++this.work > MAX_WORK) return undefined;
    const sources = tsutils.unionConstituents(part.source);
    if (sources.every((source) => this.rulesOut(part, source, sources))) return undefined;

    const members = tsutils.unionConstituents(target);
    const possible = members.filter((member) => !this.rulesOut(part, member, members));
    if (possible.length === 0) {
      // The value is none of the members. It is let off where a check has passed, or where it is absent and may be.
      const mayBeAbsent = [model.checker.getUndefinedType(), model.checker.getNullType()].some((absence) =>
        model.checker.isTypeAssignableTo(absence, target),
      );
      if (mayBeAbsent && this.isAbsent(part)) return undefined;
      return valueMembersOf(target).length > 1 ? first : this.uncovered(part, this.gainsOf(part, target));
    }
    const owing = possible.map((member) => this.gainsOf(part, member)).filter((gains) => gains.length > 0);
    const missing = owing.map((gains) => this.uncovered(part, gains));
    if (missing.length === 0 || missing.includes(undefined)) return undefined;
    return missing.find((gain) => gain?.brand === first.brand) ?? missing[0];
  }

  isAbsent({ path, facts }: Part): boolean {
    return facts.some((fact) => {
      if (fact.path !== path || fact.kind !== "answer" || !fact.answer) return false;
      const { question } = fact;
      return question === ABSENT || (question.is === "equal" && (question.value ?? null) === null);
    });
  }
}
