import ts from "typescript";
import { brandOf, missingMarks, type Brand } from "../../brands/brand.js";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import { placesOf, type Place } from "../../brands/places/places.js";
import type { Mark } from "../../brands/recognition/marks.js";
import { logCapReached, MAX_DEPTH, MAX_MEMBER_PAIRS, MAX_WORK } from "../../compiler/limits.js";
import { perModel, type Model } from "../../compiler/model.js";
import {
  constraintOf,
  hasFlag,
  holdsAnything,
  isAny,
  isGeneric,
  NULLISH,
  unknownTypeOf,
  valueMembersOf,
} from "../../compiler/types.js";
import { sourcesAt, tellsNothing } from "./source-places.js";
import { byName, intendedMembers, overlaps, sortedMembersOf } from "./union-members.js";

/** A brand that the target has at some place where the source holds a value without it. */
export interface Gain {
  readonly brand: Brand;
  readonly marks: readonly Mark[];
  /** What the source holds at that place. */
  readonly source: ts.Type;
  readonly path: readonly Place[];
}

/** A `claim` (a cast or a guard) may narrow a union; in a `flow` every member arrives. */
export type Mode = "claim" | "flow";

/** One report needs one gain, but the first few may be the file's own brands. */
const MAX_GAINS = 24;

/** Places that are brands themselves come first, so that an endlessly nested member cannot use up the budget before them. */
const brandedPlacesOf = perModel((model, type: ts.Type): Place[] => {
  const isAtHand = (place: Place): number => Number(valueMembersOf(place.type).some((one) => brandOf(model, one)));
  return placesOf(model, type)
    .filter((place) => holdsBrand(model, place.type))
    .sort(
      (a, b) => isAtHand(b) - isAtHand(a) || (a.kind === "key" && b.kind === "key" ? byName(model, a.type, b.type) : 0),
    );
});

type GainsByPair = Map<ts.Type, Map<ts.Type, Gain[]>>;

const settledGains = perModel<Mode, GainsByPair>(() => new Map());

function record(pairs: GainsByPair, source: ts.Type, target: ts.Type, gains: Gain[]): void {
  pairs.set(source, (pairs.get(source) ?? new Map<ts.Type, Gain[]>()).set(target, gains));
}

/** Marks a pair of types whose search is in progress. When a recursive type reaches it again, nothing more is gained. */
const UNDER_WAY: Gain[] = [];

class GainSearch {
  private work = 0;
  /** Counts the answers that depend on a limit or on an unfinished pair. They must not be cached beyond this search. */
  private guesses = 0;
  private readonly provisional: GainsByPair = new Map();
  private readonly settled: GainsByPair;

  constructor(
    private readonly model: Model,
    private readonly mode: Mode,
  ) {
    this.settled = settledGains(model, mode);
  }

  between(source: ts.Type, target: ts.Type, depth: number): Gain[] {
    const isUnresolved = hasFlag(source, ts.TypeFlags.Any) && !isAny(source);
    if (source === target || isUnresolved || hasFlag(source, NULLISH | ts.TypeFlags.Never)) return [];
    if (!holdsBrand(this.model, target)) return [];
    const settled = this.settled.get(source)?.get(target);
    if (settled) return settled;
    const provisional = this.provisional.get(source)?.get(target) ?? (this.isPastCap(target, depth) && UNDER_WAY);
    if (provisional) {
      this.guesses++;
      return provisional;
    }
    const { guesses } = this;
    const isRoot = this.work === 1;
    record(this.provisional, source, target, UNDER_WAY);
    const gains = this.search(source, target, depth).slice(0, MAX_GAINS);
    record(isRoot || guesses === this.guesses ? this.settled : this.provisional, source, target, gains);
    return gains;
  }

  private isPastCap(target: ts.Type, depth: number): boolean {
    if (depth <= MAX_DEPTH && ++this.work <= MAX_WORK) return false;
    if (this.work <= MAX_WORK + 1) logCapReached(this.model.checker, target, depth > MAX_DEPTH ? "depth" : "work");
    return true;
  }

  private fits(source: ts.Type, target: ts.Type): boolean {
    return this.model.checker.isTypeAssignableTo(source, target);
  }

  private search(source: ts.Type, target: ts.Type, depth: number): Gain[] {
    const { model } = this;
    if (isGeneric(source) || isGeneric(target)) {
      const from = constraintOf(model, source);
      // Of a computed type such as `Unwrap<T>` we know too little to say that it lacks a brand.
      const isComputed = hasFlag(source, ts.TypeFlags.Conditional | ts.TypeFlags.IndexedAccess);
      if (isComputed && hasFlag(from, ts.TypeFlags.Unknown)) return [];
      const to = brandOf(model, target) ? target : constraintOf(model, target);
      const isWeak = valueMembersOf(to).some((member) => brandOf(model, member)?.weak);
      // `NoInfer<Row>` counts as generic but is just `Row`, so assignability to it does not show that the brands match.
      const isNoInfer = hasFlag(target, ts.TypeFlags.Substitution);
      if (!isAny(source) && !isWeak && !isNoInfer && this.fits(source, target)) return [];
      if (from !== source || to !== target) return this.between(from, to, depth + 1);
    }
    if (source.isUnion()) return this.fromUnion(source, target, depth);
    if (target.isUnion()) return this.intoUnion(source, target, depth);

    const brand = brandOf(model, target);
    const marks = brand ? missingMarks(model, source, brand) : [];
    const gains: Gain[] = brand && marks.length > 0 ? [{ brand, marks, source, path: [] }] : [];
    const holder = this.mode === "claim" && tellsNothing(model, source) ? unknownTypeOf(model.checker) : source;
    for (const place of brandedPlacesOf(model, target)) {
      if (gains.length >= MAX_GAINS) break;
      if (place.kind === "key" && this.sharesKey(holder, target, place, depth)) continue;
      for (const held of sourcesAt(model, holder, place, target)) {
        const inner = this.between(held, place.type, depth + 1);
        gains.push(...inner.map((gain) => ({ ...gain, path: [place, ...gain.path] })));
        if (inner.length > 0) break;
      }
    }
    return gains;
  }

  /** A record over a union has an index for each member, and its keys need to fit only one. */
  private sharesKey(source: ts.Type, target: ts.Type, place: Place, depth: number): boolean {
    const wanted = placesOf(this.model, target).filter(({ kind }) => kind === "key");
    const held = sourcesAt(this.model, source, place, target);
    return held.some((key) => wanted.some(({ type }) => this.between(key, type, depth + 1).length === 0));
  }

  private fromUnion(source: ts.UnionType, target: ts.Type, depth: number): Gain[] {
    const targets = new Set(valueMembersOf(target));
    const all = valueMembersOf(source);
    const room = Math.ceil(MAX_MEMBER_PAIRS / targets.size);
    const unshared = all.filter((member) => !targets.has(member));
    if (unshared.length > room) logCapReached(this.model.checker, target, "work");
    const members = unshared.slice(0, room);
    const gainsOf = (member: ts.Type): Gain[] => (targets.has(member) ? [] : this.between(member, target, depth));
    const isKept = (member: ts.Type): boolean =>
      targets.has(member) ||
      ([...targets].some((one) => overlaps(this.model, member, one)) && gainsOf(member).length === 0);
    // Narrowing drops the other members, except a supertype of the target: no test tells `string` from `Email`.
    const narrows = this.mode === "claim" && (unshared.length < all.length || members.some(isKept));
    const gains: Gain[] = [];
    for (const member of members) {
      if (gains.length >= MAX_GAINS) break;
      if (targets.has(member) || (narrows && ![...targets].some((one) => this.fits(one, member)))) continue;
      gains.push(...gainsOf(member));
    }
    return gains;
  }

  private intoUnion(source: ts.Type, target: ts.UnionType, depth: number): Gain[] {
    const { model } = this;
    const members = sortedMembersOf(model, target);
    if (members.includes(source)) return [];
    if (members.length === 1) return this.between(source, members[0]!, depth);
    if (holdsAnything(source) || (this.mode === "claim" && tellsNothing(model, source))) {
      const plain = members.filter((member) => !holdsBrand(model, member) && !hasFlag(member, ts.TypeFlags.Unit));
      const gains: Gain[] = [];
      for (const member of members) {
        if (gains.length >= MAX_GAINS) break;
        // Whoever takes `UserId | string` cannot rely on the brand.
        if (!plain.some((other) => this.fits(member, other))) gains.push(...this.between(source, member, depth));
      }
      return gains;
    }
    return leastOf(intendedMembers(model, source, members), (member) => this.between(source, member, depth));
  }
}

/** A value need only fit one member of a union. Returns no gains if some member has none, or else the first member's. */
export function leastOf<Member, Found>(members: readonly Member[], gainsInto: (member: Member) => Found[]): Found[] {
  let first: Found[] | undefined;
  for (const member of members) {
    const gains = gainsInto(member);
    if (gains.length === 0) return gains;
    first ??= gains;
  }
  return first ?? [];
}

/** The brands that a value of one type gains when it is assigned or cast to another, the shallowest first. */
export function typeGains(model: Model, source: ts.Type, target: ts.Type, mode: Mode): Gain[] {
  if (source === target || (target.isUnion() && target.types.includes(source))) return [];
  return [...new GainSearch(model, mode).between(source, target, 0)].sort((a, b) => a.path.length - b.path.length);
}

/** Whether the compiler accepts an assignment with this gain without an error. */
export function passesCompiler({ source, marks, path }: Gain): boolean {
  return isAny(source) || marks.every((mark) => mark.optional) || path.some((place) => place.kind === "key");
}
