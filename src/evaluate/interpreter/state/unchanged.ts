import ts from "typescript";
import { hasModifier, isAccess, isWritten, writtenKey } from "../../../compiler/syntax/nodes.js";
import { isWrapper, withWrappers } from "../../../compiler/syntax/wrappers.js";
import { boundNames } from "../../../compiler/variables/declarations.js";
import { thisUses, variableUses } from "../../../compiler/variables/locals.js";
import type { Declaration, Project } from "../project.js";
import { contentsOf, kindOf, methodsOf, reachableFrom } from "../values.js";
import { isMutable, membersOf } from "./aliases.js";
import { mentionsOf } from "./references.js";
import type { Capture } from "./seal.js";
import { startTrail, UseFollower, WRITES_FIRST_ARGUMENT } from "./uses.js";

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
    // An iterator changes as it is read.
    if (kindOf(object) === "iterator") return false;
    return [...contentsOf(object), ...methodsOf(object)].every((member) => {
      const node = typeof member === "function" ? project.closures.get(member)?.node : undefined;
      if (!node || ts.isClassLike(node) || ts.isArrowFunction(node)) return true;
      return thisUses(node).every((use) => new UseFollower(project).expression(use, [object], startTrail(false)));
    });
  });
}

/** Whether a use of a class replaces it or one of its methods, or writes statics that it does not name. */
function rewritesClass(use: ts.Node, declaration: ts.ClassDeclaration): boolean {
  const node = withWrappers(use);
  const { parent } = node;
  if (ts.isCallExpression(parent) && parent.arguments[0] === node)
    return WRITES_FIRST_ARGUMENT.test(parent.expression.getText());
  if (!isAccess(parent) || !isWritten(parent)) return isWritten(use);
  const key = writtenKey(parent);
  return (
    key === undefined || declaration.members.some((each) => ts.isMethodDeclaration(each) && each.name.getText() === key)
  );
}

function isRewritten(declaration: ts.FunctionDeclaration | ts.ClassDeclaration): boolean {
  const uses = declaration.name ? variableUses(declaration.parent, declaration.name.text) : [];
  if (ts.isFunctionDeclaration(declaration)) return uses.some(isWritten);
  const statics = declaration.members.filter((member) => hasModifier(member, ts.SyntaxKind.StaticKeyword));
  return [...uses, ...statics.flatMap(thisUses)].some((use) => rewritesClass(use, declaration));
}

/** Whether no code in the program can change what a declaration's names hold. */
export function staysUnchanged(
  declaration: Declaration,
  values: ReadonlyMap<string, unknown>,
  project: Project,
): boolean {
  if (ts.isEnumDeclaration(declaration)) return true;
  if (ts.isFunctionDeclaration(declaration) || ts.isClassDeclaration(declaration)) return !isRewritten(declaration);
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
