import ts from "typescript";
import { EFFECT_MATCH, TS_PATTERN } from "../../brands/libraries/pattern-matching.js";
import { packageOf } from "../../brands/libraries/packages.js";
import { typeOf, type Model } from "../../brands/model.js";
import { bare, lastNameOf, nodesOf } from "../../brands/syntax.js";
import { symbolAt } from "../../brands/types.js";

/** One use of a pattern-matching library: what is matched, and against which patterns. */
export interface Matcher {
  subject: ts.Type;
  patterns: ts.Expression[];
  /** The claim that the patterns cover every value. */
  exhaustive?: ts.Node;
  /** Whether some case is decided by a function, whose reach we cannot know. */
  hasPredicate: boolean;
}

/** The library's own name for what an expression refers to, if the package declares it. */
export function libraryNameOf(model: Model, node: ts.Expression, packageName: string): string | undefined {
  const symbol = symbolAt(model, node);
  const file = symbol?.declarations?.[0]?.getSourceFile();
  return file && packageOf(file)?.name === packageName ? symbol!.name : undefined;
}

function chainAfter(call: ts.CallExpression): { name: string; call: ts.CallExpression }[] {
  const links = [];
  for (let node = call; ts.isPropertyAccessExpression(node.parent) && ts.isCallExpression(node.parent.parent);) {
    const { name } = node.parent;
    node = node.parent.parent;
    links.push({ name: name.text, call: node });
  }
  return links;
}

function tsPatternMatcher(model: Model, call: ts.CallExpression): Matcher | undefined {
  const links = chainAfter(call);
  const [first, second] = call.arguments;
  if (lastNameOf(call.expression) === TS_PATTERN.test && first && second) {
    const isLibrary = libraryNameOf(model, call.expression, TS_PATTERN.package) !== undefined;
    return isLibrary ? { subject: typeOf(model, second), patterns: [first], hasPredicate: false } : undefined;
  }
  if (!first || !links.some(({ name }) => name === TS_PATTERN.case)) return undefined;
  if (libraryNameOf(model, call.expression, TS_PATTERN.package) !== TS_PATTERN.start) return undefined;
  const end = links.find((link) => link.name === "exhaustive" && link.call.arguments.length === 0);
  return {
    subject: typeOf(model, first),
    patterns: links.flatMap((link) => (link.name === TS_PATTERN.case ? link.call.arguments.slice(0, -1) : [])),
    exhaustive: end && (end.call.expression as ts.PropertyAccessExpression).name,
    hasPredicate: links.some(({ name }) => name === "when"),
  };
}

function effectMatcher(model: Model, pipe: ts.CallExpression): Matcher | undefined {
  const callee = pipe.expression;
  const all =
    ts.isPropertyAccessExpression(callee) && ts.isCallExpression(bare(callee.expression))
      ? [callee.expression, ...pipe.arguments]
      : [...pipe.arguments];
  const [start, ...steps] = all.map(bare);
  const nameOf = (node: ts.Expression): string =>
    libraryNameOf(model, ts.isCallExpression(node) ? node.expression : node, EFFECT_MATCH.package) ?? "";
  if (
    !start ||
    !ts.isCallExpression(start) ||
    !EFFECT_MATCH.start.test(lastNameOf(start.expression) ?? "") ||
    !nameOf(start)
  )
    return undefined;
  const subject = start.arguments[0] ?? start.typeArguments?.[0];
  const cases = steps.filter(ts.isCallExpression).filter((step) => EFFECT_MATCH.case.test(nameOf(step)));
  return (
    subject && {
      subject: typeOf(model, subject),
      patterns: cases.flatMap((step) => step.arguments.slice(0, -1)),
      exhaustive: steps.find((step) => nameOf(step) === "exhaustive"),
      hasPredicate: false,
    }
  );
}

export function matchersIn(model: Model, file: ts.SourceFile): Matcher[] {
  return nodesOf(file, ts.isCallExpression).flatMap(
    (call) =>
      (lastNameOf(call.expression) === "pipe" ? effectMatcher(model, call) : tsPatternMatcher(model, call)) ?? [],
  );
}
