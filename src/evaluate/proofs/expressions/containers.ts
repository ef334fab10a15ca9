import ts from "typescript";
import { declaredNameOf } from "../../../compiler/syntax/nodes.js";
import type { Session } from "../session.js";
import { integers, point } from "../values/range.js";
import { ANY_LIST, ANYTHING, constant, join, lengthOf, unlisted, type List, type Value } from "../values/value.js";

/** One view of all the arrays that a value may be. Undefined if it may be something else. */
export function asList(value: Value): List | undefined {
  const lists = value.map((item): List | undefined => {
    if (item.kind !== "constant") return item.kind === "array" ? item : undefined;
    if (!Array.isArray(item.value)) return undefined;
    const items = Array.from(item.value, (one) => constant(one));
    return {
      kind: "array",
      length: point(items.length),
      item: (index) => (index === undefined ? join(items) : [items.at(index) ?? []].flat()),
    };
  });
  if (lists.length === 0 || !lists.every((list) => list !== undefined)) return undefined;
  const ends = lists.flatMap(({ length }) => [Number(length.lo), Number(length.hi)]);
  return {
    kind: "array",
    length: integers(Math.min(...ends), Math.max(...ends)),
    item: (index) => join(...lists.map((list) => list.item(index))),
  };
}

export function lengthsOf(value: Value): Value | undefined {
  const lengths = value.map(lengthOf);
  return lengths.every((length) => length !== undefined)
    ? join(lengths.map((length) => (length.lo === length.hi ? constant(length.lo) : length)))
    : undefined;
}

export function valueOfArray(session: Session, { elements }: ts.ArrayLiteralExpression): Value {
  const single = (node: ts.Expression): List => ({
    kind: "array",
    length: point(1),
    item: () => (ts.isOmittedExpression(node) ? [constant(undefined)] : unlisted(session.valueOf(node))),
  });
  const runs = elements.map((node) =>
    ts.isSpreadElement(node) ? (asList(session.valueOf(node.expression)) ?? ANY_LIST) : single(node),
  );
  const total = (end: "lo" | "hi"): number => runs.reduce((sum, { length }) => sum + Number(length[end]), 0);
  const item = (index?: number): Value => {
    const upTo = index === undefined ? undefined : index < 0 ? elements.slice(index) : elements.slice(0, index + 1);
    const own = upTo && !upTo.some(ts.isSpreadElement) ? runs.at(index!) : undefined;
    return own ? own.item() : join(...runs.map((run) => run.item()));
  };
  return [{ kind: "array", length: integers(total("lo"), total("hi")), item }];
}

export function valueOfObject(session: Session, { properties }: ts.ObjectLiteralExpression): Value {
  const property = (name: string): Value => {
    const last = properties.findLast((one) => (declaredNameOf(one) ?? name) === name);
    if (!last || declaredNameOf(last) === undefined) return ANYTHING;
    const node = ts.isPropertyAssignment(last)
      ? last.initializer
      : ts.isShorthandPropertyAssignment(last)
        ? last.name
        : undefined;
    return node ? unlisted(session.valueOf(node)) : ANYTHING;
  };
  return [{ kind: "object", property, names: properties.flatMap((one) => declaredNameOf(one) ?? []) }];
}
