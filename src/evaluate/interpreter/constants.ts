import ts from "typescript";
import { loadLibrary } from "../schemas/load.js";
import { createClass } from "./classes.js";
import { createFunction } from "./closures.js";
import { evaluate } from "./expressions.js";
import { defineMember, propertyKey } from "./literals.js";
import { getMember } from "./members.js";
import { originOfMember, originOfName, type Declaration, type Origin } from "./origins.js";
import { bind } from "./patterns.js";
import { currentRun, giveUp, lookUp, nested, requireProgramError } from "./run.js";
import { Scope } from "./scope.js";
import { seal } from "./state/seal.js";
import { capturesStayUnchanged, staysUnchanged } from "./state/unchanged.js";
import { boundNames } from "./syntax.js";

function enumObject(declaration: ts.EnumDeclaration): object {
  const { project } = currentRun();
  const object = {};
  for (const member of declaration.members) {
    const origin = lookUp(project.origins, member, (): Origin => {
      return { kind: "value", value: project.checker.getConstantValue(member) };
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
  if (ts.isFunctionDeclaration(declaration)) return only(createFunction(declaration, undefined));
  if (ts.isClassDeclaration(declaration)) return only(createClass(declaration, undefined));
  if (ts.isEnumDeclaration(declaration)) return only(enumObject(declaration));
  if (ts.isExportAssignment(declaration)) return only(evaluate(declaration.expression, undefined));
  const value = evaluate(declaration.initializer ?? giveUp(), scope);
  if (ts.isPropertyDeclaration(declaration)) return only(value);
  const names = boundNames(declaration.name).map(({ text }) => text);
  const variables = new Scope(undefined, names);
  bind(declaration.name, value, variables);
  return new Map(names.map((name) => [name, variables.get(name)]));
}

function initialiseOnce(declaration: Declaration, scope: Scope | undefined): Map<string, unknown> {
  const run = currentRun();
  const { project, initialising } = run;
  if (project.unknowable.has(declaration) || initialising.some((each) => each.declaration === declaration)) giveUp();
  const retained: unknown[] = [];
  initialising.push({ declaration, retained });
  try {
    const values = nested(() => initialise(declaration, scope));
    const captures = seal([...values.values(), ...retained]);
    const isConstant = (): boolean =>
      capturesStayUnchanged(captures, project) && staysUnchanged(declaration, values, project);
    if (!lookUp(project.unchanged, declaration, isConstant)) giveUp();
    project.values.set(declaration, values);
    return values;
  } catch (error) {
    if (run.stop === undefined || run.stop === "unknown") project.unknowable.add(declaration);
    // An initialiser that throws is a fault of its own, not of the code that reads the constant.
    requireProgramError(error);
    return giveUp();
  } finally {
    initialising.pop();
  }
}

/** The value that a declaration gives a name, provided that no code can change it afterwards. */
export function constantValue(declaration: Declaration, scope?: Scope, name = ""): unknown {
  return (currentRun().project.values.get(declaration) ?? initialiseOnce(declaration, scope)).get(name);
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
