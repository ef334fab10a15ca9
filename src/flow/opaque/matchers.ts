import ts from "typescript";
import { typeOf, type Model } from "../../compiler/model.js";
import { callsNamed } from "../../compiler/syntax/nodes-by-name.js";
import { bare, lastNameOf, nodesOf } from "../../compiler/syntax/nodes.js";
import { MATCHING_LIBRARIES } from "../../libraries/index.js";
import type { ChainedMatch, Library, PipedMatch } from "../../libraries/library.js";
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
function patternTest(model: Model, call: ts.CallExpression, library: Library): Matcher | undefined {
  const { parent } = call;
  const curried = ts.isCallExpression(parent) && parent.expression === call ? parent.arguments : [];
  const [pattern, value] = [...call.arguments, ...curried];
  if (!pattern || !value || !libraryNameOf(model, call.expression, library)) return undefined;
  return { subject: typeOf(model, valueUnder(model, value)), patterns: [pattern] };
}

/** `match(value).with(pattern, handler).exhaustive()`. */
function chainedMatcher(
  model: Model,
  call: ts.CallExpression,
  library: Library,
  names: ChainedMatch,
): Matcher | undefined {
  const [value] = call.arguments;
  if (!value || call.arguments.length > 1) return undefined;
  const links = chainAfter(call);
  const cases = links.filter(({ name }) => name.text === names.case);
  if (cases.length === 0) return undefined;
  if (libraryNameOf(model, call.expression, library) !== names.start) return undefined;
  const hasPredicate = links.some(({ name }) => name.text === names.predicate);
  const end = links.find((link) => link.name.text === names.exhaustive && link.arguments.length === 0);
  return {
    subject: typeOf(model, valueUnder(model, value)),
    patterns: cases.flatMap((link) => link.arguments.slice(0, -1)),
    exhaustive: hasPredicate ? undefined : end?.name,
  };
}

/** `Match.value(x).pipe(…)` or `pipe(Match.type<T>(), …)`. */
function pipedMatcher(model: Model, pipe: ts.CallExpression, library: Library, names: PipedMatch): Matcher | undefined {
  const nameOf = (node: ts.Expression): string =>
    libraryNameOf(model, ts.isCallExpression(node) ? node.expression : node, library) ?? "";
  const discriminatorOf = (step: ts.CallExpression): { node: ts.Node; key: string } | [] => {
    const callee = step.expression;
    if (names.byTag.test(nameOf(step))) return { node: callee, key: names.tagKey };
    const [key] = ts.isCallExpression(callee) && names.byKey.test(nameOf(callee)) ? callee.arguments : [];
    return key && ts.isStringLiteralLike(key) ? { node: key, key: key.text } : [];
  };
  const receiver = ts.isPropertyAccessExpression(pipe.expression) ? bare(pipe.expression.expression) : undefined;
  const piped = pipe.arguments.map(bare);
  const [start, ...steps] = receiver && ts.isCallExpression(receiver) ? [receiver, ...piped] : piped;
  if (!start || !ts.isCallExpression(start) || !names.start.test(lastNameOf(start.expression) ?? "")) {
    return undefined;
  }
  const subject = start.arguments[0] ? valueUnder(model, start.arguments[0]) : start.typeArguments?.[0];
  if (!subject || !nameOf(start)) return undefined;
  const given = typeOf(model, subject);
  const matched = names.selectingStart.test(nameOf(start)) ? given.getCallSignatures()[0]?.getReturnType() : given;
  if (!matched) return undefined;
  const calls = steps.filter(ts.isCallExpression);
  const cases = calls.filter((step) => names.case.test(nameOf(step)));
  const hasOtherCases = calls.some((step) => !names.plainStep.test(nameOf(step)));
  return {
    subject: matched,
    patterns: cases.flatMap((step) => step.arguments.slice(0, -1)),
    discriminators: calls.flatMap(discriminatorOf),
    exhaustive: hasOtherCases ? undefined : steps.find((step) => names.exhaustive.test(nameOf(step))),
  };
}

function matcherAt(model: Model, call: ts.CallExpression, library: Library): Matcher | undefined {
  const { chainedMatch, pipedMatch } = library;
  const name = lastNameOf(call.expression);
  if (name === "pipe") return pipedMatch && pipedMatcher(model, call, library, pipedMatch);
  if (!chainedMatch) return undefined;
  return name === chainedMatch.test
    ? patternTest(model, call, library)
    : chainedMatcher(model, call, library, chainedMatch);
}

const CHAINED_CALLS = MATCHING_LIBRARIES.flatMap(({ chainedMatch: names }) => (names ? [names.test, names.case] : []));
const MATCHING_CALL = new RegExp(`^(pipe|${CHAINED_CALLS.join("|")})$`);

export function matchersIn(model: Model, file: ts.SourceFile): Matcher[] {
  if (callsNamed(file, MATCHING_CALL).length === 0) return [];
  return nodesOf(file, ts.isCallExpression).flatMap((call) =>
    MATCHING_LIBRARIES.flatMap((library) => matcherAt(model, call, library) ?? []),
  );
}
