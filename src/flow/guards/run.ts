import ts from "typescript";
import type { Model } from "../../compiler/model.js";
import type { FunctionWithBody } from "../../compiler/syntax/nodes.js";
import { evaluate } from "./expressions.js";
import { bind } from "./parts.js";
import { ask, isYes, TRUTHY } from "./questions.js";
import { distinct, NotFollowed, SUBJECT, UNKNOWN, type Fact, type Run, type Value } from "./state.js";
import { execute } from "./statements.js";

/** How many expressions one run evaluates, over all its ways. */
const MAX_STEPS = 20_000;
const MAX_WAYS = 512;
const MAX_CALL_DEPTH = 8;

function startRun(model: Model, guard: FunctionWithBody, matters: Run["matters"]): Run {
  let steps = 0;
  let depth = 0;
  const run: Run = {
    model,
    guard,
    matters,
    thrown: [],
    itemCount: 0,
    evaluate(state, node) {
      if (++steps > MAX_STEPS) throw new NotFollowed();
      const outcomes = evaluate(run, state, node);
      if (outcomes.length > MAX_WAYS) throw new NotFollowed();
      return outcomes.length > 1 ? distinct(outcomes) : outcomes;
    },
    invoke(state, { parameters, body }, values) {
      if (++depth > MAX_CALL_DEPTH) throw new NotFollowed();
      const start = parameters
        .filter(({ name }) => name.getText() !== "this")
        .reduce((from, one, index) => bind(run, from, one, (!one.dotDotDotToken && values[index]) || UNKNOWN), state);
      const ends = ts.isBlock(body) ? execute(run, start, body) : run.evaluate(start, body);
      depth--;
      // A way that has learnt and changed nothing goes on from the caller's own state, and so can be joined.
      const isIdle = (end: typeof state): boolean =>
        end.facts === state.facts &&
        end.locals.size === start.locals.size &&
        [...state.locals].every(([local, value]) => end.locals.get(local) === value);
      return ends.map((end) => ({ state: isIdle(end.state) ? state : end.state, value: end.value }));
    },
  };
  return run;
}

/** What is known of the subject on each way by which a guard says yes. Nothing, if its body cannot be followed. */
export function waysToYes(
  model: Model,
  guard: FunctionWithBody,
  subject: ts.ParameterDeclaration,
  asserts: boolean,
  matters: Run["matters"],
): (readonly Fact[])[] | undefined {
  const run = startRun(model, guard, matters);
  const values = guard.parameters
    .filter(({ name }) => name.getText() !== "this")
    .map((parameter): Value => (parameter === subject ? { kind: "subject", path: SUBJECT } : UNKNOWN));
  try {
    const ends = run.invoke({ locals: new Map(), facts: [] }, guard, values);
    const yeses = asserts ? ends : ends.flatMap((end) => ask(run, end, TRUTHY)).filter(isYes);
    return [...new Set(yeses.map(({ state }) => state.facts))];
  } catch (error) {
    if (error instanceof NotFollowed) return undefined;
    throw error;
  }
}
