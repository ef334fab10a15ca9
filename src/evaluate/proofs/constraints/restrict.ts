import type { Model } from "../../../compiler/model.js";
import { keyOf, partsOf, type Condition } from "../../facts/condition.js";
import { decide } from "../../facts/decide.js";
import { meet } from "../values/meet.js";
import { membersOf } from "../values/range.js";
import { constant, isSpan, join, withFact, type Case, type Constant, type Value } from "../values/value.js";
import { restrictLength } from "./lengths.js";
import { restrictList, type Restrict } from "./lists.js";
import { boundedBy, restrictSpan, spanWithout } from "./numbers.js";
import { restrictText } from "./strings.js";

/** How many integers are tried one by one, where ranges cannot express a constraint. */
const MAX_TRIED = 64;

/** Records that a value's type has this tag, which implies the constraints that the type could not express. */
export const tagFact = (tag: string): string => `tag ${tag}`;

function restrictByParts(model: Model, value: Value, whole: Condition, holds: boolean): Value | undefined {
  const parts = partsOf(whole);
  const all = (wanted: (index: number) => boolean): Value =>
    parts.reduce((rest, part, index) => restrict(model, rest, part, wanted(index)), value);
  const some = (wanted: boolean): Value => join(...parts.map((part) => restrict(model, value, part, wanted)));
  switch (whole.name) {
    case "describedAs":
      return all(() => holds);
    case "not":
      return all(() => !holds);
    case "and":
      return holds ? all(() => true) : some(false);
    case "or":
      return holds ? some(true) : all(() => false);
    case "xor": {
      if (holds) return join(...parts.map((_, only) => all((index) => index === only)));
      const pairs = parts.flatMap((first, index) =>
        parts.slice(index + 1).map((second) => restrict(model, restrict(model, value, first, true), second, true)),
      );
      return join(
        all(() => false),
        ...pairs,
      );
    }
    default:
      return undefined;
  }
}

function restrictOpen(model: Model, item: Exclude<Case, Constant>, leaf: Condition, holds: boolean): Value {
  const again: Restrict = (...args) => restrict(model, ...args);
  if (leaf.name === "oneOf" && keyOf(leaf) !== undefined) {
    if (holds)
      return meet(
        [item],
        leaf.arguments.flatMap((one) => (one === 0 ? [0, -0] : [one])).map((one) => constant(one)),
      );
    return isSpan(item) ? spanWithout(item, leaf.arguments) : [item];
  }
  if (item.kind === "object") return [item];
  if (!isSpan(item)) {
    const byLength = restrictLength(item, leaf, holds);
    return (
      byLength ??
      (item.kind === "string" ? restrictText(again, item, leaf, holds) : restrictList(again, item, leaf, holds))
    );
  }
  const byRange = restrictSpan(item, leaf, holds);
  if (byRange || keyOf(leaf) === undefined) return byRange ?? [item];
  return (holds ? boundedBy(item, leaf) : [item]).flatMap((span) => {
    const members = membersOf(span, MAX_TRIED)?.map((member) => constant(member));
    return members ? again(members, leaf, holds) : [span];
  });
}

function restrictCase(model: Model, item: Case, whole: Condition, holds: boolean): Value {
  if (item.kind === "constant") return decide(model, whole, item.value) === !holds ? [] : [item];
  const key = keyOf(whole);
  const isVouchedFor = whole.vouchedBy?.every((tag) => item.facts?.has(tagFact(tag))) === true;
  const known = isVouchedFor || item.facts?.get(key);
  if (known !== undefined) return known === holds ? [item] : [];
  const rest = restrictByParts(model, [item], whole, holds) ?? restrictOpen(model, item, whole, holds);
  return key === undefined ? rest : rest.map((one) => (one.kind === "constant" ? one : withFact(one, key, holds)));
}

/**
 * The result may hold too much, never too little. So a constraint is proven when nothing is left that fails it, and
 * refuted when nothing is left that passes.
 */
export function restrict(model: Model, value: Value, whole: Condition, holds: boolean): Value {
  return join(value.flatMap((item) => restrictCase(model, item, whole, holds)));
}
