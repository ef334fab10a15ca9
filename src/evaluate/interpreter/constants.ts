import ts from "typescript";
import { boundNames } from "../../compiler/variables/declarations.js";
import { loadLibrary } from "../schemas/load.js";
import { propertyKey } from "./keys.js";
import { defineMember, getMember } from "./members.js";
import { originOfMember, originOfName } from "./origins.js";
import { bind } from "./patterns.js";
import type { Constant, Declaration, Origin } from "./project.js";
import {
  attempt,
  Budget,
  currentRun,
  evaluate,
  giveUp,
  lookUp,
  nested,
  reachDepth,
  requireProgramError,
} from "./run.js";
import { Scope } from "./scope.js";
import { seal } from "./state/seal.js";
import { capturesStayUnchanged, staysUnchanged } from "./state/unchanged.js";

function enumObject(declaration: ts.EnumDeclaration): object {
  const { project } = currentRun();
  const object = {};
  for (const member of declaration.members) {
    const origin = lookUp(project.origins, member, (): Origin => {
      return { kind: "value", value: project.checkerAt(member).getConstantValue(member) };
    });
    const value = (origin?.kind === "value" ? origin.value : undefined) ?? giveUp();
    const key = propertyKey(member.name, undefined);
    defineMember(object, key, { value });
    if (typeof value === "number") defineMember(object, String(value), { value: key });
  }
  return Object.freeze(object);
}

/** The value of each name that a declaration gives. One with no variables gives it under the empty name. */
function initialise(declaration: Declaration, scope: Scope | undefined): Map<string, unknown> {
  const only = (value: unknown): Map<string, unknown> => new Map([["", value]]);
  if (ts.isFunctionDeclaration(declaration) || ts.isClassDeclaration(declaration))
    return only(evaluate(declaration, undefined));
  if (ts.isEnumDeclaration(declaration)) return only(enumObject(declaration));
  if (ts.isExportAssignment(declaration)) return only(evaluate(declaration.expression, undefined));
  const value = evaluate(declaration.initializer ?? giveUp(), scope);
  if (ts.isPropertyDeclaration(declaration)) return only(value);
  const names = boundNames(declaration.name).map(({ text }) => text);
  const variables = new Scope(undefined, names);
  bind(declaration.name, value, variables);
  return new Map(names.map((name) => [name, variables.get(name)]));
}

function unchangingValues(declaration: Declaration, scope: Scope | undefined, retained: unknown[]): Constant["values"] {
  const { project } = currentRun();
  try {
    const values = nested(() => initialise(declaration, scope));
    const captures = seal([...values.values(), ...retained]);
    const isConstant = (): boolean =>
      capturesStayUnchanged(captures, project) && staysUnchanged(declaration, values, project);
    return lookUp(project.unchanged, declaration, isConstant) ? values : undefined;
  } catch (error) {
    // If the initialiser throws, the code that reads the constant is not to blame.
    requireProgramError(error);
    return undefined;
  }
}

/**
 * The result is cached, so it must not depend on the evaluation that happens to need it first. The initialiser
 * therefore has a budget of its own, and does not see that evaluation's `try` blocks.
 */
function initialiseOnce(declaration: Declaration, scope: Scope | undefined): Constant {
  const run = currentRun();
  const { budget, handlers, initialising } = run;
  // Recovering from a cycle would give results that depend on where the cycle was entered.
  if (initialising.some((each) => each.declaration === declaration)) giveUp("limit");
  const retained: unknown[] = [];
  initialising.push({ declaration, retained });
  [run.budget, run.handlers] = [new Budget(), 0];
  try {
    const values = attempt(() => unchangingValues(declaration, scope, retained))?.value;
    const constant = { values, depth: run.budget.deepest - run.depth };
    run.project.constants.set(declaration, constant);
    return constant;
  } finally {
    [run.budget, run.handlers] = [budget, handlers];
    initialising.pop();
  }
}

/** The value that a declaration gives a name, provided that no code can change it afterwards. */
export function constantValue(declaration: Declaration, scope?: Scope, name = ""): unknown {
  const run = currentRun();
  const { values, depth } = run.project.constants.get(declaration) ?? initialiseOnce(declaration, scope);
  // The depth cap applies to a cached constant as it would if the initialiser ran now.
  reachDepth(run.depth + depth);
  return (values ?? giveUp()).get(name);
}

function valueOf(origin: Origin | undefined): unknown {
  switch (origin?.kind) {
    case "value":
      return origin.value;
    case "declaration":
      return constantValue(origin.declaration, undefined, origin.name);
    case "library":
    case "node": {
      const module = origin.kind === "library" ? loadLibrary(origin.module) : origin.module;
      return origin.path.reduce((holder, key) => getMember(holder, key), module);
    }
    default:
      return giveUp();
  }
}

function originOf(node: ts.Expression, scope: Scope | undefined): Origin | undefined {
  const { project } = currentRun();
  if (ts.isIdentifier(node)) {
    return scope?.holderOf(node.text) ? undefined : lookUp(project.origins, node, () => originOfName(node, project));
  }
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  const owner = originOf(node.expression, scope);
  const mayHoldDeclarations =
    owner?.kind === "container" || (owner?.kind === "declaration" && !ts.isVariableDeclaration(owner.declaration));
  return mayHoldDeclarations ? lookUp(project.origins, node, () => originOfMember(node, owner, project)) : undefined;
}

/** The value of a name that no running function declares. */
export function outerValue(name: ts.Identifier): unknown {
  return valueOf(originOf(name, undefined));
}

/** The value of `a.b`, where `a` is a module, a namespace, an enum or a declared object. */
export function qualifiedValue(access: ts.AccessExpression, scope: Scope | undefined): { value: unknown } | undefined {
  const origin = originOf(access, scope);
  return origin && { value: valueOf(origin) };
}
