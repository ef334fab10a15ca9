import ts from "typescript";
import type { Model } from "../../compiler/model.js";
import { isJump } from "../../compiler/syntax/conditions.js";
import { contains, isAccess, isFunctionLiteral, isWritten } from "../../compiler/syntax/nodes.js";
import { unwrap, withWrappers } from "../../compiler/syntax/wrappers.js";
import { boundNames } from "../../compiler/variables/declarations.js";
import { localNamed, rootOf, variableUses } from "../../compiler/variables/locals.js";
import { evaluatorFor } from "../interpreter/index.js";
import { conditionsOf } from "./conditions.js";
import { mayBeConstantValue } from "./constant-syntax.js";

/** Each item costs an evaluation. */
export const MAX_ITEMS = 256;

/** The methods that hand every item to a callback. */
export const VISITS_ALL = /^(map|flatMap|forEach)$/;

/** A `for…of` or a callback, with the variable that takes each item of the list. */
interface Loop {
  readonly node: ts.Node;
  readonly list: ts.Expression;
  readonly variable: ts.VariableDeclaration | ts.ParameterDeclaration;
}

/** The list whose every item is handed to a callback. */
export function listVisitedBy(callback: ts.Expression): ts.Expression | undefined {
  const node = withWrappers(callback);
  const call = node.parent;
  const callee = ts.isCallExpression(call) && call.arguments[0] === node ? unwrap(call.expression) : undefined;
  const visitsAll = callee && ts.isPropertyAccessExpression(callee) && VISITS_ALL.test(callee.name.text);
  return visitsAll ? callee.expression : undefined;
}

function loopAt(node: ts.Node): Loop | undefined {
  if (ts.isForOfStatement(node) && ts.isVariableDeclarationList(node.initializer)) {
    const [variable] = node.initializer.declarations;
    return variable && { node, list: node.expression, variable };
  }
  if (!isFunctionLiteral(node)) return undefined;
  const [list, [variable]] = [listVisitedBy(node), node.parameters];
  return list && variable && !variable.dotDotDotToken && !variable.initializer ? { node, list, variable } : undefined;
}

const usesIn = (root: ts.Node, { variable }: Loop): ts.Identifier[] =>
  boundNames(variable.name).flatMap(({ text }) =>
    ts.isIdentifier(root) ? (root.text === text ? [root] : []) : variableUses(root, text),
  );

/** The nearest loop whose item an expression uses, if its list may be a constant. This asks for no type. */
export function loopFeeding(model: Model, expression: ts.Expression): Loop | undefined {
  for (let node = expression.parent; !ts.isSourceFile(node); node = node.parent) {
    const loop = loopAt(node);
    const uses = loop && mayBeConstantValue(model, loop.list) ? usesIn(expression, loop) : [];
    if (uses.length === 0) continue;
    const locals = uses.map((use) => localNamed(model, use));
    return locals.every((local) => local && rootOf(local) === loop!.variable) ? loop : undefined;
  }
  return undefined;
}

function isChanged(use: ts.Node): boolean {
  const { parent } = withWrappers(use);
  return isWritten(use) || (isAccess(parent) && isChanged(parent));
}

/** Whether every item gets as far as an expression, and is unchanged there. */
function takesEveryItem(loop: Loop, expression: ts.Expression): boolean {
  const skips = (node: ts.Node): boolean => {
    if (!isJump(node)) return false;
    const endsLoop = ts.isForOfStatement(loop.node) && (ts.isBreakStatement(node) || ts.isReturnStatement(node));
    return endsLoop || node.end <= expression.pos;
  };
  return (
    !conditionsOf(expression).some(({ test }) => test.pos >= loop.node.pos) &&
    !contains(loop.node, skips) &&
    !usesIn(loop.node, loop).some(isChanged)
  );
}

/** The values that an expression takes in a loop over a constant list. There are none where that is not certain. */
export function valuesInLoop(model: Model, node: ts.Expression): unknown[] {
  const loop = loopFeeding(model, node);
  if (!loop || !takesEveryItem(loop, node)) return [];
  const use = { name: loop.variable.name, node };
  return evaluatorFor(model.program, model.settings).constantsOver(loop.list, MAX_ITEMS, use);
}
