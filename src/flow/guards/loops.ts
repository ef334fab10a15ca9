import { itemsAt } from "./parts.js";
import { distinct, keyOf, knowing, NotFollowed, UNDEFINED, UNKNOWN } from "./state.js";
import type { Fact, Outcome, Run, State, Value } from "./state.js";

/** One turn of a loop. An outcome goes on to the next turn unless it jumps by `break` or `return`. */
export type Turn = (state: State, item: Value, key: Value) => Outcome[];

const goesOn = ({ jump }: Outcome): boolean => jump === undefined || jump === "continue";
const ended = (state: State): Outcome => ({ state, value: UNDEFINED });

function unroll(state: State, values: Iterable<Value>, turn: Turn): Outcome[] {
  const left: Outcome[] = [];
  let going = [ended(state)];
  for (const value of values) {
    const outcomes = going.flatMap((one) => turn(one.state, value, UNKNOWN));
    left.push(...outcomes.filter((one) => !goesOn(one)));
    going = distinct(outcomes.filter(goesOn).map((one) => ended(one.state)));
  }
  return [...left, ...going];
}

/**
 * Runs a loop's body on one item that stands for all. Where the loop runs to its end, each item has taken one of the
 * ways that go on; and where no variable has changed, one of the ways that change none.
 */
export function iterate(run: Run, state: State, list: Value, turn: Turn): Outcome[] {
  if (list.kind === "literal") {
    if (list.node && state.locals.get(list.node) !== UNDEFINED) throw new NotFollowed();
    return unroll(state, list.parts.values(), turn);
  }
  const items = list.kind === "subject" ? itemsAt(run, list.path) : list.kind === "items" ? list : undefined;
  const key: Value = items ? { kind: "subject", path: keyOf(items.item) } : UNKNOWN;
  const turnFrom = (start: State): Outcome[] =>
    (items?.kept ?? [{ facts: [], value: list.kind === "untraced" ? list : UNKNOWN }]).flatMap(({ facts, value }) =>
      turn(knowing(start, facts), value, key),
    );
  const after = ({ locals }: State, ways: readonly Outcome[]): Outcome => {
    const cases = ways.map((way) => way.state.facts.slice(state.facts.length));
    const each: Fact[] = items
      ? [{ kind: "each", path: items.path, item: items.item, cases: [...cases, ...items.dropped] }]
      : [];
    return ended(knowing({ locals, facts: state.facts }, each));
  };
  const changes = (way: Outcome): boolean =>
    [...state.locals].some(([local, value]) => way.state.locals.get(local) !== value);

  const first = turnFrom(state);
  const changed = first.filter((way) => goesOn(way) && changes(way));
  // A second turn shows what becomes of a flag that an earlier item has set.
  const second = changed.flatMap((way) => turnFrom({ locals: way.state.locals, facts: state.facts }));
  const all = [...first, ...second];
  const quiet = first.filter((way) => goesOn(way) && !changes(way));
  return [
    ...all.filter((way) => !goesOn(way)),
    after(state, quiet),
    ...[...changed, ...second.filter(goesOn)].map((way) => after(way.state, all.filter(goesOn))),
  ];
}
