import ts from "typescript";
import { hasModifier } from "../../compiler/syntax/nodes.js";
import { construct } from "./calls.js";
import type { Callable } from "./closures.js";
import { createFunction, invoke, nameOf, register, valueParameters } from "./functions.js";
import { propertyKey } from "./keys.js";
import { defineMember } from "./members.js";
import { readVariable } from "./patterns.js";
import { evaluate, giveUp } from "./run.js";
import { IS_AWAITED, NEW_TARGET, Scope, SUPER_CALL, SUPER_MEMBERS, THIS } from "./scope.js";
import { classPrototypes, closureOf, ERROR_CLASSES, isObject, staticFields } from "./values.js";

const isStatic = (member: ts.Node): boolean => hasModifier(member, ts.SyntaxKind.StaticKeyword);
const isDecorated = (node: ts.Node): boolean => hasModifier(node, ts.SyntaxKind.Decorator);

function isField(member: ts.ClassElement): member is ts.PropertyDeclaration {
  return (
    ts.isPropertyDeclaration(member) &&
    !hasModifier(member, ts.SyntaxKind.DeclareKeyword) &&
    !hasModifier(member, ts.SyntaxKind.AbstractKeyword)
  );
}

function parentOf(node: ts.ClassLikeDeclaration, scope: Scope | undefined): Callable | undefined {
  const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  if (!clause?.types[0]) return undefined;
  const parent = evaluate(clause.types[0].expression, scope) as Callable;
  const isError = ERROR_CLASSES.some(({ prototype }) => isObject(parent) && prototype === parent.prototype);
  return isError || closureOf(parent)?.construct ? parent : giveUp();
}

function initialiseFields(node: ts.ClassLikeDeclaration, self: object, outer: Scope): void {
  const scope = new Scope(outer);
  scope.set(THIS, self);
  for (const field of node.members) {
    if (!isField(field) || isStatic(field)) continue;
    const key = propertyKey(field.name, outer);
    // Whether a bare field resets an inherited value depends on `useDefineForClassFields`.
    if (!field.initializer && key in self) giveUp();
    defineMember(self, key, { value: field.initializer && evaluate(field.initializer, scope) });
  }
}

function instantiate(
  node: ts.ClassLikeDeclaration,
  scope: Scope,
  parent: Callable | undefined,
  args: readonly unknown[],
  newTarget: Callable,
): object {
  const constructor = node.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  const frame = new Scope(scope, [THIS]);
  let parameters: Scope | undefined;
  const create = (parentArgs: readonly unknown[]): void => {
    const self = (
      parent ? construct(parent, parentArgs, newTarget) : Object.create(newTarget.prototype as object)
    ) as object;
    frame.set(THIS, self);
    for (const parameter of constructor ? valueParameters(constructor) : []) {
      if (!parameter.modifiers?.length || !ts.isIdentifier(parameter.name)) continue;
      defineMember(self, parameter.name.text, { value: parameters?.get(parameter.name.text) });
    }
    initialiseFields(node, self, scope);
  };
  frame.set(NEW_TARGET, newTarget);
  frame.set(IS_AWAITED, false);
  frame.set(SUPER_CALL, create);
  if (!constructor) create(args);
  const result =
    constructor &&
    invoke(constructor, frame, args, (bound) => {
      parameters = bound;
      if (!parent) create([]);
    });
  return isObject(result) ? result : (readVariable(THIS, frame) as object);
}

export function createClass(
  node: ts.ClassLikeDeclaration,
  outer: Scope | undefined,
  staticValue: (field: ts.PropertyDeclaration, scope: Scope) => unknown,
): Callable {
  if (
    isDecorated(node) ||
    node.members.some((member) => isDecorated(member) || ts.isClassStaticBlockDeclaration(member))
  ) {
    giveUp();
  }
  const parent = parentOf(node, outer);
  const prototype = Object.create((parent?.prototype as object | undefined) ?? Object.prototype) as object;
  const instanceScope = new Scope(outer);
  const staticScope = new Scope(outer);
  const handle = register(
    {
      node,
      scope: outer,
      call: () => giveUp(),
      construct: (args, newTarget) => instantiate(node, instanceScope, parent, args, newTarget),
    },
    nameOf(node),
    0,
  );
  handle.prototype = prototype;
  classPrototypes.add(prototype);
  Object.defineProperty(prototype, "constructor", { value: handle });
  if (parent) Object.setPrototypeOf(handle, parent);
  instanceScope.set(SUPER_MEMBERS, Object.getPrototypeOf(prototype));
  staticScope.set(SUPER_MEMBERS, Object.getPrototypeOf(handle));
  staticScope.set(THIS, handle);
  if (node.name) for (const scope of [instanceScope, staticScope]) scope.set(node.name.text, handle);

  const fields = new Map<PropertyKey, () => unknown>();
  staticFields.set(handle, fields);
  for (const member of node.members) {
    if (isField(member) && isStatic(member)) {
      // A class made by a running function has fields of its own each time.
      if (outer) giveUp();
      fields.set(propertyKey(member.name, outer), () => staticValue(member, staticScope));
    } else if ((ts.isMethodDeclaration(member) || ts.isAccessor(member)) && member.body) {
      const method = createFunction(member, isStatic(member) ? staticScope : instanceScope);
      const role = ts.isMethodDeclaration(member) ? "value" : ts.isGetAccessor(member) ? "get" : "set";
      defineMember(isStatic(member) ? handle : prototype, propertyKey(member.name, outer), {
        [role]: method,
        enumerable: false,
      });
    }
  }
  return handle;
}
