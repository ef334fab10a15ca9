import ts from "typescript";
import { iterated } from "./collections.js";
import { equals, sameAs, whereYes } from "./comparisons.js";
import { iterate } from "./loops.js";
import { bind, itemsAt } from "./parts.js";
import { decide, isYes } from "./questions.js";
import { distinct, NotFollowed, UNDEFINED, UNKNOWN, type Outcome, type Run, type State } from "./state.js";

const reached = (state: State): Outcome => ({ state, value: UNDEFINED });
const pastBreak = (outcome: Outcome): Outcome => (outcome.jump === "break" ? reached(outcome.state) : outcome);

function inSequence<Step>(
  state: State,
  steps: readonly Step[],
  take: (state: State, step: Step) => Outcome[],
): Outcome[] {
  return steps.reduce(
    (ways, step) => distinct(ways.flatMap((way) => (way.jump ? way : take(way.state, step)))),
    [reached(state)],
  );
}

function executeAll(run: Run, state: State, statements: readonly ts.Statement[]): Outcome[] {
  return inSequence(state, statements, (from, statement) => execute(run, from, statement));
}

function executeSwitch(run: Run, state: State, { expression, caseBlock: { clauses } }: ts.SwitchStatement): Outcome[] {
  const enter = (from: State, index: number): Outcome[] => {
    const statements = index < 0 ? [] : clauses.slice(index).flatMap((clause) => [...clause.statements]);
    return executeAll(run, from, statements).map(pastBreak);
  };
  return run.evaluate(state, expression).flatMap(({ state: start, value }) => {
    const outcomes: Outcome[] = [];
    let unmatched = [start];
    for (const [index, clause] of clauses.entries()) {
      if (!ts.isCaseClause(clause)) continue;
      const answers = unmatched
        .flatMap((from) => run.evaluate(from, clause.expression))
        .flatMap((label) =>
          whereYes(equals(run, label.state, value, label.value), sameAs(run, value, clause.expression)),
        );
      outcomes.push(...answers.filter(isYes).flatMap((answer) => enter(answer.state, index)));
      unmatched = answers.filter((answer) => !isYes(answer)).map((answer) => answer.state);
    }
    return [...outcomes, ...unmatched.flatMap((from) => enter(from, clauses.findIndex(ts.isDefaultClause)))];
  });
}

function executeTry(run: Run, state: State, { tryBlock, catchClause, finallyBlock }: ts.TryStatement): Outcome[] {
  const outer = run.thrown;
  if (catchClause) run.thrown = [];
  const outcomes = execute(run, state, tryBlock);
  const caught = new Set(run.thrown);
  run.thrown = outer;
  if (catchClause) for (const from of caught) outcomes.push(...execute(run, from, catchClause.block));
  if (!finallyBlock) return outcomes;
  return outcomes.flatMap((way) =>
    execute(run, way.state, finallyBlock).map((last) => (last.jump ? last : { ...way, state: last.state })),
  );
}

function variableOf({ initializer }: ts.ForInOrOfStatement | ts.ForStatement): ts.VariableDeclaration {
  const [variable, other] = initializer && ts.isVariableDeclarationList(initializer) ? initializer.declarations : [];
  if (!variable || other) throw new NotFollowed();
  return variable;
}

function executeForEach(run: Run, state: State, node: ts.ForInOrOfStatement): Outcome[] {
  const variable = variableOf(node);
  return run.evaluate(state, node.expression).flatMap(({ state: start, value }) => {
    const keys = value.kind === "subject" ? itemsAt(run, value.path, (_item, key) => key) : UNKNOWN;
    const list = ts.isForInStatement(node) ? keys : iterated(run, value, node.expression);
    return iterate(run, start, list, (from, item) => execute(run, bind(run, from, variable, item), node.statement));
  });
}

/** Follows `for (let i = 0; i < list.length; i++)`. One that starts later or takes longer steps leaves items out. */
function executeCounted(run: Run, state: State, node: ts.ForStatement): Outcome[] {
  const { condition, incrementor, statement } = node;
  const index = variableOf(node);
  const name = index.name.getText();
  const isBounded = condition && ts.isBinaryExpression(condition) && condition.operatorToken.getText() === "<";
  if (!isBounded || condition.left.getText() !== name) throw new NotFollowed();
  const step = incrementor?.getText().replace(/\s/g, "") ?? "";
  const takesAll = index.initializer?.getText() === "0" && [`${name}++`, `++${name}`, `${name}+=1`].includes(step);
  return run.evaluate(state, condition.right).flatMap(({ state: start, value }) => {
    if (value.kind !== "length") throw new NotFollowed();
    const list = takesAll ? value.of : { ...value.of, dropped: [[]] };
    return iterate(run, start, list, (from, _item, key) => execute(run, bind(run, from, index, key), statement));
  });
}

/** Every way through a statement, other than by throwing. */
export function execute(run: Run, state: State, node: ts.Node): Outcome[] {
  const evaluate = (from: State, expression: ts.Expression | undefined): Outcome[] =>
    expression ? run.evaluate(from, expression) : [reached(from)];
  if (ts.isBlock(node)) return executeAll(run, state, node.statements);
  if (ts.isExpressionStatement(node)) return evaluate(state, node.expression).map((way) => reached(way.state));
  if (ts.isReturnStatement(node)) return evaluate(state, node.expression).map((way) => ({ ...way, jump: "return" }));
  if (ts.isVariableStatement(node)) {
    return inSequence(state, node.declarationList.declarations, (from, variable) =>
      evaluate(from, variable.initializer).map((way) => reached(bind(run, way.state, variable, way.value))),
    );
  }
  if (ts.isIfStatement(node)) {
    return distinct(decide(run, state, node.expression)).flatMap((answer) => {
      const branch = isYes(answer) ? node.thenStatement : node.elseStatement;
      return branch ? execute(run, answer.state, branch) : reached(answer.state);
    });
  }
  if (ts.isThrowStatement(node)) {
    run.thrown.push(state);
    return [];
  }
  if (ts.isBreakStatement(node)) return [{ ...reached(state), jump: "break" }];
  if (ts.isContinueStatement(node)) return [{ ...reached(state), jump: "continue" }];
  if (ts.isSwitchStatement(node)) return executeSwitch(run, state, node);
  if (ts.isTryStatement(node)) return executeTry(run, state, node);
  if (ts.isForOfStatement(node) || ts.isForInStatement(node)) return executeForEach(run, state, node).map(pastBreak);
  if (ts.isForStatement(node)) return executeCounted(run, state, node).map(pastBreak);
  if (ts.isIterationStatement(node, false) || ts.isLabeledStatement(node)) throw new NotFollowed();
  return [reached(state)];
}
