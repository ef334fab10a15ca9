import ts from "typescript";
import type { Declaration } from "../origins.js";
import type { Project } from "../project.js";
import { boundNames, hasModifier, isAccess, isWrapper, isWritten, withWrappers, writtenKey } from "../syntax.js";
import { contentsOf, kindOf, reachableFrom } from "../values.js";
import { isMutable, membersOf } from "./aliases.js";
import { mentionsOf, thisUses, variableUses } from "./references.js";
import type { Capture } from "./seal.js";
import { startTrail, UseFollower } from "./uses.js";

/** Whether the declared type forbids every change: `as const`, or a read-only collection of what cannot change. */
function isReadonly(declaration: Declaration, value: unknown): boolean {
  if (!ts.isVariableDeclaration(declaration) && !ts.isPropertyDeclaration(declaration)) return false;
  if (declaration.type)
    return /^(readonly |Readonly)/.test(declaration.type.getText()) && membersOf([value]).length === 0;
  let node = declaration.initializer;
  while (node && isWrapper(node) && !ts.isAssertionExpression(node)) node = node.expression;
  const isConstAssertion = node !== undefined && ts.isAssertionExpression(node) && node.type.getText() === "const";
  return isConstAssertion && [...reachableFrom([value])].every((each) => !(each instanceof Set || each instanceof Map));
}

/** Whether the functions that a value holds leave it alone when they are called on it. */
function methodsAreHarmless(value: unknown, project: Project): boolean {
  return [...reachableFrom([value])].every((object) => {
    // The methods of a class could be anywhere in its hierarchy, and an iterator changes as it is read.
    const kind = kindOf(object);
    if (kind === "iterator" || (kind === "instance" && isMutable(object))) return false;
    return contentsOf(object).every((member) => {
      const node = typeof member === "function" ? project.closures.get(member)?.node : undefined;
      if (!node || ts.isClassLike(node) || ts.isArrowFunction(node)) return true;
      return thisUses(node).every((use) => new UseFollower(project).expression(use, [object], startTrail(false)));
    });
  });
}

/** Whether a use of a function or a class assigns it, or one of its static methods. */
function isReplaced(use: ts.Node, declaration: ts.FunctionDeclaration | ts.ClassDeclaration): boolean {
  const { parent } = withWrappers(use);
  if (!ts.isClassDeclaration(declaration) || !isAccess(parent) || !isWritten(parent)) return isWritten(use);
  return declaration.members.some((each) => ts.isMethodDeclaration(each) && each.name.getText() === writtenKey(parent));
}

/** Whether no code in the program can change what a declaration's names hold. */
export function staysUnchanged(
  declaration: Declaration,
  values: ReadonlyMap<string, unknown>,
  project: Project,
): boolean {
  if (ts.isEnumDeclaration(declaration)) return true;
  if (ts.isFunctionDeclaration(declaration) || ts.isClassDeclaration(declaration)) {
    return (
      !declaration.name ||
      !variableUses(declaration.parent, declaration.name.text).some((use) => isReplaced(use, declaration))
    );
  }
  const isAssignable =
    ts.isPropertyDeclaration(declaration) && !hasModifier(declaration, ts.SyntaxKind.ReadonlyKeyword);
  const named: [ts.NamedDeclaration, unknown][] = ts.isVariableDeclaration(declaration)
    ? boundNames(declaration.name).map((name) => [name.parent as ts.NamedDeclaration, values.get(name.text)])
    : [[declaration, values.get("")]];
  return named.every(([node, value]) => {
    if (!isAssignable && !isMutable(value)) return true;
    const follower = new UseFollower(project);
    const trail = startTrail(isReadonly(declaration, value));
    return (
      methodsAreHarmless(value, project) &&
      mentionsOf(node, project).every((each) => follower.mention(each, [value], trail))
    );
  });
}

/** Whether closures that outlive their function leave the variables that they captured as they are. */
export function capturesStayUnchanged(captures: readonly Capture[], project: Project): boolean {
  const follower = new UseFollower(project);
  return captures.every(
    ({ use, value }) =>
      !isWritten(use) && methodsAreHarmless(value, project) && follower.expression(use, [value], startTrail(false)),
  );
}
