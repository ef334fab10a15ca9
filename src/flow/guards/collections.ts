import ts from "typescript";
import { typeOf } from "../../compiler/model.js";
import { globalMethodOf } from "../../compiler/syntax/nodes.js";
import { builtInNameOf } from "../../compiler/types.js";
import { equals } from "./comparisons.js";
import { iterate, type Turn } from "./loops.js";
import { itemsAt } from "./parts.js";
import { ask, isYes, TRUTHY } from "./questions.js";
import { constant, FALSE, keyOf, knowing, listOf, NotFollowed, POSITIVE, storing, TRUE, UNDEFINED } from "./state.js";
import type { Items, Outcome, Run, State, Value } from "./state.js";

const VIEWS = new Map<string | undefined, (item: Value, key: Value) => Value>([
  ["values", (item) => item],
  ["keys", (_item, key) => key],
  ["entries", (item, key) => listOf([key, item])],
]);

/** For each search: the callback's answer that ends it, and its result then and otherwise. */
const SEARCHES = new Map<string, [stopsAt: boolean, found: Value, otherwise: Value]>([
  ["every", [false, FALSE, TRUE]],
  ["some", [true, TRUE, FALSE]],
  ["includes", [true, TRUE, FALSE]],
  ["find", [true, POSITIVE, UNDEFINED]],
  ["findLast", [true, POSITIVE, UNDEFINED]],
  ["findIndex", [true, POSITIVE, constant(-1)]],
]);

/** What `for…of` or a spread sees of an expression's value. */
export function iterated(run: Run, value: Value, node: ts.Expression): Value {
  const isMap = value.kind === "subject" && /Map$/.test(builtInNameOf(run.model, typeOf(run.model, node)) ?? "");
  return isMap ? itemsAt(run, value.path, VIEWS.get("entries")) : value;
}

/** The list that `Object.keys`, `Array.from` or the like makes of the subject. */
export function viewMadeBy(run: Run, call: ts.CallExpression, [value, other]: readonly Value[]): Value | undefined {
  if (value && globalMethodOf(call, "Array") === "from" && (value.kind === "subject" || value.kind === "items")) {
    if (other) throw new NotFollowed();
    return iterated(run, value, call.arguments[0]!);
  }
  const view = VIEWS.get(globalMethodOf(call, "Object"));
  return view && value?.kind === "subject" ? itemsAt(run, value.path, view) : undefined;
}

/** `map` or `filter`, which say nothing of an item for which the callback throws. */
function transform(run: Run, state: State, items: Items, callback: Turn, isFilter: boolean): Outcome {
  const kept: Items["kept"][number][] = [];
  const dropped = [...items.dropped];
  for (const { facts, value } of items.kept) {
    for (const result of callback(knowing(state, facts), value, { kind: "subject", path: keyOf(items.item) })) {
      for (const way of isFilter ? ask(run, result, TRUTHY) : [result]) {
        const learnt = way.state.facts.slice(state.facts.length);
        if (isFilter && !isYes(way)) dropped.push(learnt);
        else kept.push({ facts: learnt, value: isFilter ? value : way.value });
      }
    }
  }
  const cases = [...kept.map(({ facts }) => facts), ...dropped];
  return {
    state: knowing(state, [{ kind: "each", path: items.path, item: items.item, cases }]),
    value: { ...items, kept, dropped },
  };
}

/** The outcomes of a collection's method, if it is one that is followed. */
export function callOnCollection(
  run: Run,
  { state, value: list }: Outcome,
  name: string,
  argument: Value | undefined,
  callback: Turn | undefined,
): Outcome[] | undefined {
  if (list.kind === "literal" && list.node && name === "push") {
    return [{ state: storing(state, list.node, POSITIVE), value: POSITIVE }];
  }
  if (list.kind === "subject" && VIEWS.has(name)) return [{ state, value: itemsAt(run, list.path, VIEWS.get(name)) }];
  const isWrittenOut = list.kind === "literal" || list.kind === "items";
  const search = name !== "includes" || isWrittenOut ? SEARCHES.get(name) : undefined;
  if (callback && argument && search) {
    const [stopsAt, found, otherwise] = search;
    const answers: Turn = (from, item, key) =>
      name === "includes"
        ? equals(run, from, item, argument)
        : callback(from, item, key).flatMap((result) => ask(run, result, TRUTHY));
    const turn: Turn = (...given) =>
      answers(...given).map((answer) => (isYes(answer) === stopsAt ? { ...answer, jump: "break" } : answer));
    return iterate(run, state, list, turn).map((end) => ({ state: end.state, value: end.jump ? found : otherwise }));
  }
  if (callback && name === "forEach") return iterate(run, state, list, callback);
  const items = list.kind === "subject" ? itemsAt(run, list.path) : list.kind === "items" ? list : undefined;
  if (callback && items && (name === "map" || name === "filter")) {
    return [transform(run, state, items, callback, name === "filter")];
  }
  // A slice may leave out any item.
  if (items && argument && name === "slice") return [{ state, value: { ...items, dropped: [[]] } }];
  if (items && name === "slice") return [{ state, value: items }];
  if (isWrittenOut || (items && /^(reduce|flat)/.test(name))) throw new NotFollowed();
  return undefined;
}
