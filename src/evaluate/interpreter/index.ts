import createDebug from "debug";
import type ts from "typescript";
import { boundNames } from "../../compiler/variables/declarations.js";
import type { Runner } from "../../libraries/library.js";
import { libraryImport } from "../schemas/imports.js";
import { loadLibrary } from "../schemas/load.js";
import { libraryMessage } from "../schemas/messages.js";
import { isAwaited } from "./awaiting.js";
import { call } from "./calls.js";
import { timed } from "./deadline.js";
import { describeValue } from "./describe-value.js";
import { evaluate, evaluateCallee } from "./expressions.js";
import { evaluateList } from "./literals.js";
import { getMember } from "./members.js";
import { bind } from "./patterns.js";
import { Project, type EvaluatorOptions } from "./project.js";
import { attempt, currentRun, during, giveUp, onHost, requireProgramError, Run } from "./run.js";
import { Scope } from "./scope.js";
import { UnknownError } from "./statements.js";
import { copyData, isObject, iterate, kindOf } from "./values.js";

const log = createDebug("eslint-plugin-newtype:interpreter");

export type Outcome =
  /** `hasLogged` tells that the call also does something that can be seen from outside. */
  | { kind: "returned"; value: unknown; hasLogged?: true }
  /** Where the error itself is unknown, `thrownBy` is the expression that makes it. */
  | { kind: "threw"; message: string | undefined; thrownBy?: ts.Expression }
  | { kind: "unknown" };

export type Operand = ts.Expression | { value: unknown };
/** `inputs` are the arguments that are data, and not schemas or functions, by operand and as a message would show them. */
export type CallOutcome = Outcome & { inputs: readonly { index: number; text: string }[] };

interface Route {
  readonly member?: string | undefined;
  readonly through?: Runner | undefined;
  /** The steps that the schema is piped through first. */
  readonly steps?: readonly ts.Expression[] | undefined;
}

const isInput = (value: unknown): boolean => !["function", "library", "foreign"].includes(kindOf(value));

const UNKNOWN = { kind: "unknown" } as const;

function messageOf(error: unknown): string | undefined {
  if (!isObject(error)) return typeof error === "string" ? error : describeValue(error);
  const message = attempt(() => libraryMessage(error) ?? getMember(error, "message"))?.value;
  return typeof message === "string" && message !== "" ? message : undefined;
}

function outcomeOf(action: () => unknown): Outcome {
  try {
    const value = action();
    return { kind: "returned", value, ...(currentRun().budget.hasLogged && { hasLogged: true }) };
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

  /** The values that an expression has as a variable or a pattern takes each of the first items of a list. */
  constantsOver(list: ts.Expression, count: number, use?: { name: ts.BindingName; node: ts.Expression }): unknown[] {
    const valueAt = (item: unknown): unknown => {
      if (!use) return copyData(item);
      const scope = new Scope(
        undefined,
        boundNames(use.name).map(({ text }) => text),
      );
      bind(use.name, item, scope);
      return copyData(evaluate(use.node, scope));
    };
    return this.#run(() => [...iterate(evaluate(list, undefined))].slice(0, count).map(valueAt)) ?? [];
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
   * What a declared function or schema does with one value. `member` names its method, and `through` a library's
   * function that takes it first, as in `parse(schema, value)`.
   */
  callDeclared(name: ts.Expression, { member, through, steps = [] }: Route, value: unknown): Outcome {
    const outcome = this.#run(() => {
      const [source, given] = [evaluate(name, undefined), copyData(value)];
      const target =
        steps.length > 0 ? call(getMember(source, "pipe"), source, evaluateList(steps, undefined)) : source;
      if (through) {
        const library = loadLibrary(libraryImport(through.module, name.getSourceFile().fileName) ?? giveUp());
        const runner = getMember(library, through.name);
        if (!through.isCurried) return outcomeOf(() => call(runner, undefined, [target, given]));
        const made = call(runner, undefined, [target]);
        return outcomeOf(() => call(made, undefined, [given]));
      }
      const callee = member === undefined ? target : getMember(target, member);
      return outcomeOf(() => call(callee, member === undefined ? undefined : target, [given]));
    });
    return outcome ?? UNKNOWN;
  }

  /**
   * What a call does, with these operands in place of its arguments. A throw while they are evaluated is not this
   * call's, and counts as unknown. They come first, so that nothing is loaded for a call that has no constants.
   */
  outcomeOfCall(node: ts.CallExpression, operands: readonly Operand[] = node.arguments): CallOutcome {
    const outcome = this.#run(() => {
      const groups = operands.map((each) => ("kind" in each ? evaluateList([each], undefined) : [each.value]));
      const args = groups.flat();
      // Described now, as the callee may change them.
      const inputs = groups.flatMap((values, index) =>
        values.filter(isInput).map((value) => ({ index, text: describeValue(value) })),
      );
      const apply = evaluateCallee(node.expression, isAwaited(node));
      return { ...outcomeOf(() => apply(args)), inputs };
    });
    return outcome ?? { ...UNKNOWN, inputs: [] };
  }

  /** The outcome of the linter's own code that matches a RegExp, under the time limit. It must not use the checker. */
  outcomeOfMatch(match: () => unknown): Outcome {
    return this.#run(() => outcomeOf(() => onHost(() => timed("regExp", match)))) ?? UNKNOWN;
  }

  #run<T>(action: () => T): T | undefined {
    // A run restarts after each look-up that it had to postpone. The answers are cached for good, so this ends.
    for (;;) {
      const run = new Run(this.#project, evaluate);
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
