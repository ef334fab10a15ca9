import ts from "typescript";
import { blockNames, boundNames, isBlockScoped, namesIn } from "../../compiler/variables/declarations.js";
import { executeLogging, isLogging } from "./logging.js";
import { hasMember, ownKeys } from "./members.js";
import { assign, bind } from "./patterns.js";
import { attempt, currentRun, evaluate, giveUp, handling, raise, requireProgramError, step } from "./run.js";
import { Scope } from "./scope.js";
import { iterate } from "./values.js";

/** How a statement ended, when it did not simply run on. */
export type Jump = { kind: "return"; value: unknown } | { kind: "break" | "continue"; label: string | undefined };

/**
 * Thrown in place of an error that the interpreter cannot build, such as a dependency's. The throw itself is certain.
 */
export class UnknownError {
  constructor(readonly expression: ts.Expression) {}
}

function enter(statements: readonly ts.Statement[], outer: Scope): Scope {
  const names = blockNames(statements);
  if (names.length === 0) return outer;
  const scope = new Scope(outer, names);
  for (const statement of statements) {
    if (ts.isFunctionDeclaration(statement) && statement.name && statement.body) {
      scope.set(statement.name.text, evaluate(statement, scope));
    }
  }
  return scope;
}

function executeAll(statements: readonly ts.Statement[], scope: Scope): Jump | undefined {
  for (const statement of statements) {
    const jump = execute(statement, scope);
    if (jump) return jump;
  }
  return undefined;
}

export function executeBlock(statements: readonly ts.Statement[], outer: Scope): Jump | undefined {
  step(statements.length / 4);
  return executeAll(statements, enter(statements, outer));
}

function declare(list: ts.VariableDeclarationList, scope: Scope): void {
  if (list.flags & ts.NodeFlags.Using) giveUp();
  for (const { name, initializer } of list.declarations) {
    if (initializer || isBlockScoped(list)) bind(name, initializer && evaluate(initializer, scope), scope);
  }
}

function loopScope(initializer: ts.ForInitializer | undefined, outer: Scope): Scope {
  const declares = initializer && ts.isVariableDeclarationList(initializer) && isBlockScoped(initializer);
  return new Scope(outer, declares ? namesIn(initializer) : []);
}

/** The scope of each turn of a loop, yielded for as long as the loop goes on. */
function* turnsOf(loop: ts.IterationStatement, outer: Scope): Generator<Scope> {
  if (ts.isWhileStatement(loop)) {
    while (evaluate(loop.expression, outer)) yield outer;
  } else if (ts.isDoStatement(loop)) {
    do yield outer;
    while (evaluate(loop.expression, outer));
  } else if (ts.isForStatement(loop)) {
    const { initializer, condition, incrementor } = loop;
    let scope = loopScope(initializer, outer);
    if (initializer && ts.isVariableDeclarationList(initializer)) declare(initializer, scope);
    else if (initializer) evaluate(initializer, scope);
    scope = scope.copy();
    while (!condition || evaluate(condition, scope)) {
      yield scope;
      scope = scope.copy();
      if (incrementor) evaluate(incrementor, scope);
    }
  } else {
    const { initializer, expression } = loop as ts.ForInOrOfStatement;
    const source = evaluate(expression, outer);
    const isForIn = ts.isForInStatement(loop);
    for (const item of isForIn ? ownKeys(source).filter((key) => typeof key === "string") : iterate(source)) {
      if (isForIn && !hasMember(Object(source), item as string)) continue;
      const scope = loopScope(initializer, outer);
      if (!ts.isVariableDeclarationList(initializer)) assign(initializer, item, scope);
      else if (initializer.flags & ts.NodeFlags.Using) giveUp();
      else bind((initializer.declarations[0] ?? giveUp()).name, item, scope);
      yield scope;
    }
  }
}

function isLabelled(statement: ts.Node, label: string): boolean {
  const { parent } = statement;
  return ts.isLabeledStatement(parent) && (parent.label.text === label || isLabelled(parent, label));
}

function executeLoop(loop: ts.IterationStatement, outer: Scope): Jump | undefined {
  for (const scope of turnsOf(loop, outer)) {
    const jump = execute(loop.statement, scope);
    if (!jump) continue;
    if (jump.kind === "return" || (jump.label !== undefined && !isLabelled(loop, jump.label))) return jump;
    if (jump.kind === "break") break;
  }
  return undefined;
}

function executeSwitch({ expression, caseBlock: { clauses } }: ts.SwitchStatement, outer: Scope): Jump | undefined {
  const subject = evaluate(expression, outer);
  const statementsOf = (some: readonly ts.CaseOrDefaultClause[]): ts.Statement[] =>
    some.flatMap(({ statements }) => [...statements]);
  step(clauses.length / 4);
  const scope = enter(statementsOf(clauses), outer);
  const matched = clauses.findIndex((each) => ts.isCaseClause(each) && evaluate(each.expression, scope) === subject);
  const start = matched >= 0 ? matched : clauses.findIndex(ts.isDefaultClause);
  const jump = start < 0 ? undefined : executeAll(statementsOf(clauses.slice(start)), scope);
  return jump?.kind === "break" && jump.label === undefined ? undefined : jump;
}

function executeCatching({ tryBlock, catchClause }: ts.TryStatement, outer: Scope): Jump | undefined {
  try {
    return handling(() => execute(tryBlock, outer));
  } catch (error) {
    requireProgramError(error);
    if (!catchClause) throw error;
    const name = catchClause.variableDeclaration?.name;
    const scope = new Scope(outer, name ? boundNames(name).map(({ text }) => text) : []);
    if (name) bind(name, error, scope);
    return execute(catchClause.block, scope);
  }
}

function executeTry(node: ts.TryStatement, scope: Scope): Jump | undefined {
  if (!node.finallyBlock) return executeCatching(node, scope);
  let jump: Jump | undefined;
  try {
    jump = handling(() => executeCatching(node, scope));
  } catch (error) {
    requireProgramError(error);
    return execute(node.finallyBlock, scope) ?? raise(error);
  }
  return execute(node.finallyBlock, scope) ?? jump;
}

function executeThrow({ expression }: ts.ThrowStatement, scope: Scope): never {
  if (currentRun().handlers > 0) raise(evaluate(expression, scope));
  const error = attempt(() => evaluate(expression, scope));
  raise(error ? error.value : new UnknownError(expression));
}

function execute(node: ts.Statement, scope: Scope): Jump | undefined {
  step();
  if (ts.isExpressionStatement(node)) {
    const { expression } = node;
    return void (isLogging(expression) ? executeLogging(expression, scope) : evaluate(expression, scope));
  }
  if (ts.isVariableStatement(node)) return void declare(node.declarationList, scope);
  if (ts.isReturnStatement(node)) return { kind: "return", value: node.expression && evaluate(node.expression, scope) };
  if (ts.isBlock(node)) return executeBlock(node.statements, scope);
  if (ts.isIfStatement(node)) {
    const branch = evaluate(node.expression, scope) ? node.thenStatement : node.elseStatement;
    return branch && execute(branch, scope);
  }
  if (ts.isThrowStatement(node)) return executeThrow(node, scope);
  if (ts.isIterationStatement(node, false)) return executeLoop(node, scope);
  if (ts.isSwitchStatement(node)) return executeSwitch(node, scope);
  if (ts.isTryStatement(node)) return executeTry(node, scope);
  if (ts.isBreakStatement(node)) return { kind: "break", label: node.label?.text };
  if (ts.isContinueStatement(node)) return { kind: "continue", label: node.label?.text };
  if (ts.isLabeledStatement(node)) {
    const jump = execute(node.statement, scope);
    return jump?.kind === "break" && jump.label === node.label.text ? undefined : jump;
  }
  if (ts.isClassDeclaration(node) && node.name) return void bind(node.name, evaluate(node, scope), scope);
  const doesNothing =
    ts.isFunctionDeclaration(node) ||
    ts.isEmptyStatement(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isInterfaceDeclaration(node);
  return doesNothing ? undefined : giveUp();
}
