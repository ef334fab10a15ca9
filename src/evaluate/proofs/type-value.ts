import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { perModel, type Model } from "../../compiler/model.js";
import { constraintOf, hasFlag } from "../../compiler/types.js";
import { hasGap } from "../facts/condition.js";
import { fullRefinementOf } from "../facts/named.js";
import { basesOf, conditionsOf, tagsOf } from "../facts/refinement.js";
import { restrict, tagFact } from "./constraints/restrict.js";
import { meet } from "./values/meet.js";
import { BIGINTS, integers } from "./values/range.js";
import { concatenate } from "./values/text.js";
import {
  ANY_LIST,
  ANY_NUMBER,
  ANY_TEXT,
  ANYTHING,
  ARRAY_LENGTHS,
  constant,
  join,
  unlisted,
  withFact,
  type Value,
} from "./values/value.js";

const { TypeFlags, ElementFlags } = ts;

function valueOfTuple(model: Model, type: ts.TupleTypeReference): Value {
  const flags = type.target.elementFlags;
  const types = model.checker.getTypeArguments(type).slice(0, flags.length);
  const required = flags.filter((flag) => flag & ElementFlags.Required).length;
  const isFixed = flags.every((flag) => !(flag & ElementFlags.Variable));
  const item = (index?: number): Value => {
    const upTo = index === undefined ? [] : index < 0 ? flags.slice(index) : flags.slice(0, index + 1);
    const own = index !== undefined && upTo.every((flag) => flag & ElementFlags.Required) ? types.at(index) : undefined;
    if (own) return unlisted(valueOfType(model, own));
    return flags.some((flag) => flag & ElementFlags.Variadic)
      ? ANYTHING
      : unlisted(join(...types.map((one) => valueOfType(model, one))));
  };
  return [{ kind: "array", length: integers(required, isFixed ? flags.length : Number(ARRAY_LENGTHS.hi)), item }];
}

function valueOfObject(model: Model, type: ts.Type): Value {
  const { checker } = model;
  const inner = (part: ts.Type | undefined): Value => (part ? unlisted(valueOfType(model, part)) : ANYTHING);
  if (checker.isTupleType(type)) return valueOfTuple(model, type as ts.TupleTypeReference);
  if (checker.isArrayType(type))
    return [{ ...ANY_LIST, item: () => inner(checker.getIndexTypeOfType(type, ts.IndexKind.Number)) }];
  const property = (name: string): Value => {
    const symbol = checker.getPropertyOfType(type, name);
    return inner(symbol && checker.getTypeOfSymbol(symbol));
  };
  return [{ kind: "object", property }];
}

function valueOfBase(model: Model, type: ts.Type): Value {
  if (type.isUnion() || type.isIntersection()) return valueOfType(model, type);
  if (hasFlag(type, TypeFlags.StringLiteral | TypeFlags.NumberLiteral))
    return [constant((type as ts.LiteralType).value, true)];
  if (tsutils.isBigIntLiteralType(type))
    return [constant(BigInt(`${type.value.negative ? "-" : ""}${type.value.base10Value}`), true)];
  // `boolean` is a union of literals too, but its members do not count as listed by the author.
  if (hasFlag(type, TypeFlags.BooleanLiteral)) return [constant(tsutils.isTrueLiteralType(type))];
  if (tsutils.isTemplateLiteralType(type)) {
    return type.texts
      .map((text): Value => [constant(text)])
      .reduce((left, right) => concatenate(concatenate(left, [ANY_TEXT]), right));
  }
  if (hasFlag(type, TypeFlags.StringLike)) return [ANY_TEXT];
  if (hasFlag(type, TypeFlags.NumberLike)) return ANY_NUMBER;
  if (hasFlag(type, TypeFlags.BigIntLike)) return [BIGINTS];
  if (hasFlag(type, TypeFlags.Null)) return [constant(null)];
  if (hasFlag(type, TypeFlags.Undefined)) return [constant(undefined)];
  if (hasFlag(type, TypeFlags.Never)) return [];
  return hasFlag(type, TypeFlags.Object) ? valueOfObject(model, type) : ANYTHING;
}

function valueOfMember(model: Model, type: ts.Type): Value {
  const bases = basesOf(model, type).map((base) => valueOfBase(model, constraintOf(model, base)));
  const stated = conditionsOf(model, type);
  const hasGaps = stated.some(hasGap);
  const conditions = hasGaps ? fullRefinementOf(model, type).conditions : stated;
  const plain = bases.length > 0 ? bases.reduce(meet) : ANYTHING;
  const value = conditions.reduce((rest, one) => restrict(model, rest, one, true), plain);
  const tags = hasGaps ? tagsOf(model, type) : [];
  return value.map((item) =>
    item.kind === "constant" ? item : tags.reduce((open, tag) => withFact(open, tagFact(tag), true), item),
  );
}

/** What a type says of its values, its constraints included. */
export const valueOfType: (model: Model, type: ts.Type) => Value = perModel((model, type: ts.Type): Value => {
  const value = join(
    ...tsutils.unionConstituents(constraintOf(model, type)).map((member) => valueOfMember(model, member)),
  );
  // The 0 of `PosInt | 0` is more often a placeholder than a choice.
  return value.every(({ kind }) => kind === "constant") ? value : unlisted(value);
});
