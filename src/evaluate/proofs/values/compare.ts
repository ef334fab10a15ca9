// What is left of a value once a comparison or a test of it has come out one way.
import { grid, type Grid } from "./grid.js";
import { meet, withLength } from "./meet.js";
import {
  above,
  below,
  greatest,
  gridOf,
  isNumeric,
  least,
  onGrid,
  outside,
  point,
  within,
  type Numeric,
} from "./range.js";
import {
  constant,
  isNaNCase,
  isNullish,
  isSpan,
  LENGTHS,
  onlyConstant,
  sortOf,
  type Case,
  type Span,
  type Value,
} from "./value.js";

export type Order = "<" | "<=" | ">" | ">=";

export const MIRRORED: Record<Order, Order> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };
const NEGATED: Record<Order, Order> = { "<": ">=", "<=": ">", ">": "<=", ">=": "<" };

export const isNumericCase = (item: Case): boolean => ["number", "bigint"].includes(sortOf(item));

function ordered(item: Case, order: Order, bound: Numeric): Value {
  if (isSpan(item)) {
    const rest = (order.startsWith("<") ? below : above)(item, bound, order.length === 1);
    return rest ? [rest] : [];
  }
  if (item.kind !== "constant" || !isNumeric(item.value)) return [item];
  const { value } = item;
  return { "<": value < bound, "<=": value <= bound, ">": value > bound, ">=": value >= bound }[order] ? [item] : [];
}

/** A comparison with NaN is false, so a false one says nothing where either side may be NaN. */
export function compared(value: Value, order: Order, other: Value, holds: boolean): Value {
  if (!other.every(isNumericCase) || (!holds && other.some(isNaNCase))) return value;
  const ends = other
    .filter((item) => !isNaNCase(item))
    .flatMap((item) => (isSpan(item) ? [item.lo, item.hi] : item.kind === "constant" ? [item.value as Numeric] : []));
  if (ends.length === 0) return [];
  const actual = holds ? order : NEGATED[order];
  const bound = actual.startsWith("<") ? greatest(...ends) : least(...ends);
  return value.flatMap((item) => (!holds && isNaNCase(item) ? [item] : ordered(item, actual, bound)));
}

export function without(item: Case, excluded: unknown): Value {
  if (item.kind === "constant") return item.value === excluded && Object(excluded) !== excluded ? [] : [item];
  if (isSpan(item) && typeof excluded === item.kind && !Number.isNaN(excluded)) {
    return outside(item, excluded as Numeric, excluded as Numeric);
  }
  return item.kind === "string" && excluded === "" ? withLength(item, { ...LENGTHS, lo: 1 }) : [item];
}

/** After `===`. */
export function equalled(value: Value, other: Value, holds: boolean): Value {
  if (holds) {
    const candidates = other
      .filter((item) => !isNaNCase(item))
      .map((item) => (item.kind !== "constant" ? item : item.value === 0 ? point(0) : constant(item.value)));
    return meet(
      value.filter((item) => !isNaNCase(item)),
      candidates,
    );
  }
  const only = onlyConstant(other);
  return only ? value.flatMap((item) => without(item, only.value)) : value;
}

export function truthy(value: Value, holds: boolean): Value {
  return value.flatMap((item): Value => {
    if (item.kind === "constant") return Boolean(item.value) === holds ? [item] : [];
    if (item.kind === "object") return [item];
    if (item.kind === "array") return holds ? [item] : [];
    if (item.kind === "string") return withLength(item, holds ? { ...LENGTHS, lo: 1 } : point(0));
    return holds ? outside(item, 0, 0) : [within(item, 0, 0) ?? []].flat();
  });
}

export function nullish(value: Value, holds: boolean): Value {
  return value.filter((item) => isNullish(item) === holds);
}

const MAX_RESIDUES = 8n;

/** Keeps the members of a span that are on a grid, or else those that are off it. */
export function gridded(span: Span, wanted: Grid, holds: boolean): Span[] {
  const own = gridOf(span);
  const on = onGrid(span, wanted);
  if (holds) return on ? [on] : [];
  if (!own || !on?.grid) return [span];
  if (own.step === on.grid.step) return [];
  const count = on.grid.step / own.step;
  if (count > MAX_RESIDUES) return [span];
  const { step, offset } = on.grid;
  const others = Array.from({ length: Number(count) - 1 }, (_, index) =>
    grid(step, offset + BigInt(index + 1) * own.step),
  );
  return others.flatMap((other) => onGrid(span, other) ?? []);
}
