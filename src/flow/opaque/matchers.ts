import ts from "typescript";
import { typeOf, type Model } from "../../compiler/model.js";
import { callsNamed } from "../../compiler/syntax/nodes-by-name.js";
import { bare, lastNameOf, nodesOf } from "../../compiler/syntax/nodes.js";
import { EFFECT_MATCH, TS_PATTERN } from "../../libraries/pattern-matching.js";
import { libraryNameOf } from "./library-patterns.js";
import { valueUnder } from "./subjects.js";

/** One use of a pattern-matching library: what is matched, and against which patterns. */
export interface Matcher {
  subject: ts.Type;
  patterns: ts.Expression[];
  /** The cases that read one key of the subject, as `Match.tag` does. */
  discriminators?: { node: ts.Node; key: string }[];
  /** The claim that the patterns cover every value, where no other kind of case may cover some. */
  exhaustive?: ts.Node;
}

interface Link {
  name: ts.MemberName;
  arguments: readonly ts.Expression[];
}

function chainAfter(start: ts.CallExpression): Link[] {
  const links: Link[] = [];
  let access = start.parent;
  while (ts.isPropertyAccessExpression(access) && ts.isCallExpression(access.parent)) {
    if (access.parent.expression !== access) break;
    links.push({ name: access.name, arguments: access.parent.arguments });
    access = access.parent.parent;
  }
  return links;
}

/** `isMatching(pattern, value)` or `isMatching(pattern)(value)`. */
function tsPatternTest(model: Model, call: ts.CallExpression): Matcher | undefined {
  const { parent } = call;
  const curried = ts.isCallExpression(parent) && parent.expression === call ? parent.arguments : [];
  const [pattern, value] = [...call.arguments, ...curried];
  if (!pattern || !value || !libraryNameOf(model, call.expression, TS_PATTERN.package)) return undefined;
  return { subject: typeOf(model, valueUnder(model, value)), patterns: [pattern] };
}

function tsPatternMatcher(model: Model, call: ts.CallExpression): Matcher | undefined {
  const [value] = call.arguments;
  if (!value || call.arguments.length > 1) return undefined;
  const links = chainAfter(call);
  const cases = links.filter(({ name }) => name.text === TS_PATTERN.case);
  if (cases.length === 0) return undefined;
  if (libraryNameOf(model, call.expression, TS_PATTERN.package) !== TS_PATTERN.start) return undefined;
  const hasPredicate = links.some(({ name }) => name.text === TS_PATTERN.predicate);
  const end = links.find((link) => link.name.text === "exhaustive" && link.arguments.length === 0);
  return {
    subject: typeOf(model, valueUnder(model, value)),
    patterns: cases.flatMap((link) => link.arguments.slice(0, -1)),
    exhaustive: hasPredicate ? undefined : end?.name,
  };
}

function effectNameOf(model: Model, node: ts.Expression): string {
  return libraryNameOf(model, ts.isCallExpression(node) ? node.expression : node, EFFECT_MATCH.package) ?? "";
}

function discriminatorOf(model: Model, step: ts.CallExpression): { node: ts.Node; key: string } | [] {
  const callee = step.expression;
  if (EFFECT_MATCH.byTag.test(effectNameOf(model, step))) return { node: callee, key: EFFECT_MATCH.tagKey };
  const [key] =
    ts.isCallExpression(callee) && EFFECT_MATCH.byKey.test(effectNameOf(model, callee)) ? callee.arguments : [];
  return key && ts.isStringLiteralLike(key) ? { node: key, key: key.text } : [];
}

/** `Match.value(x).pipe(…)` or `pipe(Match.type<T>(), …)`. */
function effectMatcher(model: Model, pipe: ts.CallExpression): Matcher | undefined {
  const receiver = ts.isPropertyAccessExpression(pipe.expression) ? bare(pipe.expression.expression) : undefined;
  const piped = pipe.arguments.map(bare);
  const [start, ...steps] = receiver && ts.isCallExpression(receiver) ? [receiver, ...piped] : piped;
  if (!start || !ts.isCallExpression(start) || !EFFECT_MATCH.start.test(lastNameOf(start.expression) ?? "")) {
    return undefined;
  }
  const subject = start.arguments[0] ? valueUnder(model, start.arguments[0]) : start.typeArguments?.[0];
  if (!subject || !effectNameOf(model, start)) return undefined;
  const calls = steps.filter(ts.isCallExpression);
  const cases = calls.filter((step) => EFFECT_MATCH.case.test(effectNameOf(model, step)));
  const hasOtherCases = calls.some((step) => !EFFECT_MATCH.plainStep.test(effectNameOf(model, step)));
  return {
    subject: typeOf(model, subject),
    patterns: cases.flatMap((step) => step.arguments.slice(0, -1)),
    discriminators: calls.flatMap((step) => discriminatorOf(model, step)),
    exhaustive: hasOtherCases ? undefined : steps.find((step) => effectNameOf(model, step) === "exhaustive"),
  };
}

function matcherAt(model: Model, call: ts.CallExpression): Matcher | undefined {
  const name = lastNameOf(call.expression);
  if (name === "pipe") return effectMatcher(model, call);
  return name === TS_PATTERN.test ? tsPatternTest(model, call) : tsPatternMatcher(model, call);
}

const MATCHING_CALL = new RegExp(`^(pipe|${TS_PATTERN.test}|${TS_PATTERN.case})$`);

export function matchersIn(model: Model, file: ts.SourceFile): Matcher[] {
  if (callsNamed(file, MATCHING_CALL).length === 0) return [];
  return nodesOf(file, ts.isCallExpression).flatMap((call) => matcherAt(model, call) ?? []);
}
