import ts from "typescript";
import { hasModifier } from "../../compiler/syntax/nodes.js";
import { boundNames, hoistedNames } from "../../compiler/variables/declarations.js";
import { admit, release } from "../schemas/membrane.js";
import { disguise } from "./builtins/guard.js";
import type { Callable, Closure } from "./closures.js";
import { bind } from "./patterns.js";
import { currentRun, evaluate, giveUp, nested, requireProgramError, step } from "./run.js";
import { IS_AWAITED, NEW_TARGET, Scope, THIS } from "./scope.js";
import { executeBlock } from "./statements.js";
import { chargeDeep, closureOf } from "./values.js";

/** The native function that stands for a closure. It captures nothing, so a library that keeps it keeps no program. */
function newHandle(): Callable {
  return function handle(this: unknown, ...args: unknown[]): unknown {
    const run = currentRun();
    const { inLibrary } = run;
    run.inLibrary = false;
    try {
      if (inLibrary) admit(args);
      const result = (closureOf(handle) ?? giveUp()).call(this, args);
      if (inLibrary) release([result]);
      else chargeDeep(result);
      return result;
    } catch (error) {
      requireProgramError(error);
      throw error;
    } finally {
      run.inLibrary = inLibrary;
    }
  };
}

export function register(closure: Closure, name: string, length: number): Callable {
  const handle = disguise(newHandle(), name, length);
  currentRun().project.closures.set(handle, closure);
  return handle;
}

export function valueParameters(node: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return node.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== THIS);
}

/** The name that JavaScript gives a function or class: its own, or that of what it initialises. */
export function nameOf(node: ts.FunctionLikeDeclaration | ts.ClassLikeDeclaration): string {
  const name = node.name ?? (node.parent as ts.NamedDeclaration).name;
  return name && ts.isIdentifier(name) ? name.text : "";
}

export function createFunction(node: ts.FunctionLikeDeclaration, outer: Scope | undefined): Callable {
  const ownName = ts.isFunctionExpression(node) ? node.name?.text : undefined;
  const scope = ownName === undefined ? outer : new Scope(outer);
  const parameters = valueParameters(node);
  const optional = parameters.findIndex((parameter) => parameter.initializer ?? parameter.dotDotDotToken);
  const call = (self: unknown, args: readonly unknown[], isAwaited = false): unknown => {
    if (!isAwaited && hasModifier(node, ts.SyntaxKind.AsyncKeyword)) giveUp();
    const frame = new Scope(scope);
    frame.set(IS_AWAITED, isAwaited);
    if (!ts.isArrowFunction(node)) {
      frame.set(THIS, self);
      frame.set(NEW_TARGET, undefined);
    }
    return invoke(node, frame, args);
  };
  const handle = register({ node, scope, call }, nameOf(node), optional < 0 ? parameters.length : optional);
  if (ownName !== undefined) scope?.set(ownName, handle);
  return handle;
}

/** Runs a function's body in a frame that holds its `this`. `beforeBody` runs once the parameters are bound. */
export function invoke(
  node: ts.FunctionLikeDeclaration,
  frame: Scope,
  args: readonly unknown[],
  beforeBody?: (parameters: Scope) => void,
): unknown {
  step();
  const { body } = node;
  if (!body || node.asteriskToken) giveUp();
  return nested(() => {
    const parameters = valueParameters(node);
    const scope = new Scope(
      frame,
      parameters.flatMap(({ name }) => boundNames(name).map(({ text }) => text)),
    );
    parameters.forEach(({ name, dotDotDotToken, initializer }, index) => {
      const given = dotDotDotToken ? args.slice(index) : args[index];
      bind(name, given === undefined && initializer ? evaluate(initializer, scope) : given, scope);
    });
    beforeBody?.(scope);
    if (!ts.isBlock(body)) return evaluate(body, scope);

    const locals = new Scope(scope);
    for (const name of hoistedNames(body)) locals.set(name, scope.get(name));
    const jump = executeBlock(body.statements, locals);
    return jump?.kind === "return" ? jump.value : undefined;
  });
}
