import createDebug from "debug";
import type ts from "typescript";
import { libraryMessage } from "../schemas/messages.js";
import { describeValue } from "./describe-value.js";
import { evaluate, evaluateCallee } from "./expressions.js";
import { evaluateList } from "./literals.js";
import { getMember } from "./members.js";
import { Project, type EvaluatorOptions } from "./project.js";
import { attempt, during, requireProgramError, Run } from "./run.js";
import { UnknownError } from "./statements.js";
import { copyData, isObject } from "./values.js";

export { withinRegExpTime } from "./deadline.js";

const log = createDebug("eslint-plugin-newtype:interpreter");

/** A run starts over for each question that it had to put off. */
const MAX_RESTARTS = 200;

export type Outcome =
  | { kind: "returned"; value: unknown }
  /** Where the error itself is unknown, `thrownBy` is the expression that makes it. */
  | { kind: "threw"; message: string | undefined; thrownBy?: ts.Expression }
  | { kind: "unknown" };

const UNKNOWN = { kind: "unknown" } as const;

function messageOf(error: unknown): string | undefined {
  if (!isObject(error)) return typeof error === "string" ? error : describeValue(error);
  const message = attempt(() => libraryMessage(error) ?? getMember(error, "message"))?.value;
  return typeof message === "string" && message !== "" ? message : undefined;
}

function outcomeOf(action: () => unknown): Outcome {
  try {
    return { kind: "returned", value: action() };
  } catch (error) {
    requireProgramError(error);
    return error instanceof UnknownError
      ? { kind: "threw", message: undefined, thrownBy: error.expression }
      : { kind: "threw", message: messageOf(error) };
  }
}

/** Works out values by interpreting source. It never runs the project's code, and never throws. */
export class Evaluator {
  readonly #project: Project;

  constructor(program: ts.Program, options: EvaluatorOptions) {
    this.#project = new Project(program, options);
  }

  /** A copy of an expression's value, where that is plain data and the same on every run of the program. */
  constantOf(node: ts.Expression): { value: unknown } | undefined {
    return this.#run(() => ({ value: copyData(evaluate(node, undefined)) }));
  }

  /** What a function does with the given plain data. */
  call(callee: ts.Expression, args: readonly unknown[]): Outcome {
    const outcome = this.#run(() => {
      const apply = evaluateCallee(callee);
      return outcomeOf(() => apply(args.map(copyData)));
    });
    return outcome ?? UNKNOWN;
  }

  /**
   * What a call does with these arguments in place of its own. A throw while the arguments are evaluated is not this
   * call's, and counts as unknown. The arguments come first, so that nothing is loaded for a call that has no constants.
   */
  outcomeOfCall(
    callee: ts.Expression,
    operands: readonly (ts.Expression | { value: unknown })[],
  ): Outcome & { args?: readonly unknown[] } {
    const outcome = this.#run(() => {
      const args = operands.flatMap((each) => ("kind" in each ? evaluateList([each], undefined) : [each.value]));
      const apply = evaluateCallee(callee);
      return { ...outcomeOf(() => apply(args)), args };
    });
    return outcome ?? UNKNOWN;
  }

  #run<T>(action: () => T): T | undefined {
    for (let restarts = 0; restarts <= MAX_RESTARTS; restarts++) {
      const run = new Run(this.#project);
      try {
        const result = during(run, action);
        if (!run.stop) return result;
      } catch (error) {
        if (!run.stop && !run.thrown.has(error)) log("The interpreter failed: %O", error);
      }
      if (typeof run.stop !== "function") break;
      try {
        run.stop();
      } catch (error) {
        log("A look-up failed: %O", error);
        break;
      }
    }
    return undefined;
  }
}

const evaluators = new WeakMap<ts.TypeChecker, Map<boolean, Evaluator>>();

export function evaluatorFor(program: ts.Program, { loadSchemaLibraries }: EvaluatorOptions): Evaluator {
  const checker = program.getTypeChecker();
  const byOption = evaluators.get(checker) ?? new Map<boolean, Evaluator>();
  evaluators.set(checker, byOption);
  const evaluator = byOption.get(loadSchemaLibraries) ?? new Evaluator(program, { loadSchemaLibraries });
  byOption.set(loadSchemaLibraries, evaluator);
  return evaluator;
}
