import ts from "typescript";
import { callSignaturesOf } from "../../compiler/calls/calls.js";
import { perModel, typeOf } from "../../compiler/model.js";
import { bare, hasBody, isAccess, isFunctionLiteral, lastNameOf, uncast } from "../../compiler/syntax/nodes.js";
import { builtInNameOf, hasFlag, primitiveKindOf, symbolAt, valueMembersOf } from "../../compiler/types.js";
import { plainSignatures } from "../../libraries/runtime.js";
import { involvesAnyBrand } from "../forgery/mentions.js";
import { guardedFacts, runCheck } from "./checks.js";
import { callOnCollection, viewMadeBy } from "./collections.js";
import { whereYes } from "./comparisons.js";
import type { Turn } from "./loops.js";
import { isSymbolKey } from "./parts.js";
import { ask, either, isYes, TRUTHY } from "./questions.js";
import { derivedFrom, NotFollowed, UNDEFINED, UNKNOWN, UNTRACED } from "./state.js";
import type { Outcome, Run, State, Value } from "./state.js";

/** A call as written, or one that a method such as `every` makes of its callback. */
interface Application {
  callee: ts.Expression;
  signature: ts.Signature | undefined;
  receiver: Value;
  values: readonly Value[];
  call?: ts.CallExpression;
}

const resolvedSignatureOf = perModel(({ checker }, call: ts.CallExpression) => checker.getResolvedSignature(call));

function holdsSubject(value: Value): boolean {
  if (value.kind === "literal") return [...value.parts.values()].some(holdsSubject);
  return value.kind === "subject" || value.kind === "items" || value.kind === "untraced";
}

/** The types of what takes part in a call, other than the subject, where they have to do with a brand. */
function witnessesOf({ model }: Run, { callee, receiver, values, call }: Application): ts.Type[] {
  const owner = isAccess(callee) && !holdsSubject(receiver) ? [uncast(callee.expression)] : [];
  const others = call?.arguments.filter((_, index) => !holdsSubject(values[index]!)) ?? [];
  return [callee, ...owner, ...others].map((node) => typeOf(model, node)).filter((one) => involvesAnyBrand(model, one));
}

/** Runs a function of the project's own, if it can tell anything about the subject. */
function followBody(run: Run, state: State, { signature, values }: Application): Outcome[] | undefined {
  const callee = signature?.declaration;
  if (!callee || !hasBody(callee)) return undefined;
  const isInner = ts.findAncestor(callee.parent, (node) => node === run.guard) !== undefined;
  const isTold = values.some((value) => value.kind === "literal" || holdsSubject(value));
  return isInner || isTold ? run.invoke(state, callee, values) : undefined;
}

function applyPredicate(run: Run, state: State, application: Application, predicate: ts.TypePredicate): Outcome[] {
  const { type, parameterIndex, kind } = predicate;
  const { This, AssertsThis, AssertsIdentifier } = ts.TypePredicateKind;
  const isAboutThis = kind === This || kind === AssertsThis;
  const value = isAboutThis ? application.receiver : (application.values[parameterIndex ?? -1] ?? UNKNOWN);
  const asserts = kind === AssertsThis || kind === AssertsIdentifier;
  let answers = ask(run, { state, value }, type ? { is: "type", type } : TRUTHY);
  if (type && holdsSubject(value)) {
    const witnesses = witnessesOf(run, application);
    // The type that a helper such as `isDefined<T>` narrows to says less than its body does.
    const isHelper = !asserts && witnesses.length === 0 && application.signature?.declaration?.typeParameters;
    const results = isHelper ? followBody(run, state, application) : undefined;
    if (results) return results.flatMap((result) => ask(run, result, TRUTHY));
    if (value.kind === "subject") answers = whereYes(answers, guardedFacts(run.model, value.path, type, witnesses));
    else if (witnesses.length > 0) throw new NotFollowed();
  }
  if (!asserts) return answers;
  run.thrown.push(...answers.filter((answer) => !isYes(answer)).map((answer) => answer.state));
  return answers.filter(isYes);
}

function apply(run: Run, state: State, application: Application): Outcome[] {
  const { model } = run;
  const { callee, signature, receiver, values, call } = application;
  const local = ts.isIdentifier(callee) ? symbolAt(model, callee)?.valueDeclaration : undefined;
  const held = local && state.locals.get(local);
  const literal = held?.kind === "function" ? held.node : callee;
  // One with a type predicate of its own is judged as a guard.
  if (isFunctionLiteral(literal) && !(literal.type && ts.isTypePredicateNode(literal.type))) {
    return run.invoke(state, literal, values);
  }
  const [first = UNDEFINED] = values;
  if (ts.isIdentifier(callee) && callee.text === "Boolean") return ask(run, { state, value: first }, TRUTHY);
  // A callback is also given the index, which is not what it checks.
  const given = call ? values : [first];
  const subject = given.find((value) => value.kind === "subject");
  if (subject && call?.arguments.some((argument) => isSymbolKey(run, argument))) {
    return either(state, [{ kind: "origin", path: subject.path }]);
  }
  const predicate = signature && model.checker.getTypePredicateOfSignature(signature);
  if (predicate) return applyPredicate(run, state, application, predicate);

  const result = call && ts.isAwaitExpression(call.parent) ? typeOf(model, call.parent) : signature?.getReturnType();
  if (result && hasFlag(result, ts.TypeFlags.Never)) {
    run.thrown.push(state);
    return [];
  }
  const witnesses = given.some(holdsSubject) ? witnessesOf(run, application) : [];
  if (result && witnesses.length > 0) {
    const subjects = given.filter(holdsSubject);
    if (!subject || subjects.length > 1) throw new NotFollowed();
    // What a collection has under a key is no result of checking that key.
    const isLookup = isAccess(callee) && /Map$/.test(builtInNameOf(model, typeOf(model, callee.expression)) ?? "");
    if (!isLookup || lastNameOf(callee) !== "get") return runCheck(run, state, subject.path, result, witnesses);
    return either(state, [{ kind: "vouched", path: subject.path, witnesses }]).map((answer) =>
      isYes(answer) ? { ...answer, value: UNKNOWN } : { ...answer, value: UNDEFINED },
    );
  }
  const followed = followBody(run, state, application);
  if (followed) return followed;
  run.thrown.push(state);
  const givesData = result !== undefined && !valueMembersOf(result).every(primitiveKindOf);
  const isUntraced = givesData && (receiver === UNTRACED || given.some(holdsSubject));
  return [{ state, value: isUntraced ? UNTRACED : derivedFrom([receiver, ...values]) }];
}

/** The name of a method, unless it is a string's or a result's, or looks the subject up among branded values. */
function listMethodOf(
  { model }: Run,
  callee: ts.Expression,
  receiver: Value,
  values: readonly Value[],
): string | undefined {
  if (!ts.isPropertyAccessExpression(callee) || (receiver.kind === "other" && receiver.presumed.length > 0))
    return undefined;
  const { text } = callee.name;
  const owner = typeOf(model, callee.expression);
  const isLookup = text === "includes" && values[0]?.kind === "subject" && involvesAnyBrand(model, owner);
  // In `lists.every(items, test)` the list is the argument.
  const isStatic = text !== "includes" && receiver === UNKNOWN && values.some(holdsSubject);
  return isLookup || isStatic || primitiveKindOf(owner) ? undefined : text;
}

/** The outcomes of a call whose receiver and arguments have been evaluated. */
export function evaluateCall(run: Run, on: Outcome, call: ts.CallExpression, values: readonly Value[]): Outcome[] {
  const { model } = run;
  const { state, value: receiver } = on;
  const view = viewMadeBy(run, call, values);
  if (view) return [{ state, value: view }];
  const callee = bare(call.expression);
  const argument = call.arguments[0] && uncast(call.arguments[0]);
  const callback: Turn | undefined =
    argument &&
    ((from, item, key) => {
      const [signature] = plainSignatures(callSignaturesOf(model, typeOf(model, argument)));
      return apply(run, from, { callee: argument, signature, receiver: UNKNOWN, values: [item, key] });
    });
  const method = listMethodOf(run, callee, receiver, values);
  return (
    (method === undefined ? undefined : callOnCollection(run, on, method, values[0], callback)) ??
    apply(run, state, { callee, signature: resolvedSignatureOf(model, call), receiver, values, call })
  );
}
