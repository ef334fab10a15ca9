import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { perModel, typeOf, type Model } from "../model.js";
import { bare, isJavaScript, lastNameOf } from "../syntax/nodes.js";
import { constraintOf, hasFlag, isAny, isGeneric, uninstantiated, valueMembersOf, valueNamed } from "../types.js";
import { possibleTestsOf, type PossibleTest } from "./tested-names.js";

// To type a name, the checker walks the control flow back from it, looking for narrowings. Often the declared type will do.

/** `let value` and the items of `const list = []` are declared `any`, and take the type of what is put in. */
function mayEvolve({ checker }: Model, type: ts.Type): boolean {
  if (hasFlag(type, ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return true;
  return checker.isArrayType(type) && checker.getTypeArguments(type as ts.TypeReference).some(isAny);
}

/** The type in which `node.b` looks up `b`. Undefined if narrowing could change it. */
function ownerOf(model: Model, node: ts.Expression): ts.Type | undefined {
  if (ts.isCallExpression(node)) return typeOf(model, node);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return constraintOf(model, typeOf(model, node));
  const type = mayBeTested(model, node) ? undefined : declaredTypeOf(model, node);
  const members = type?.isUnion() ? valueMembersOf(type) : undefined;
  return members?.length === 1 ? members[0] : type;
}

/** The type that `a` or `a.b.c` is declared with. Undefined if it is generic, may evolve, or depends on how `a` is narrowed. */
export function declaredTypeOf(model: Model, node: ts.Node): ts.Type | undefined {
  let symbol: ts.Symbol | undefined;
  if (ts.isIdentifier(node)) symbol = valueNamed(model, node);
  else if (ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.name)) {
    const owner = ownerOf(model, node.expression);
    symbol = owner && tsutils.isObjectType(owner) ? model.checker.getPropertyOfType(owner, node.name.text) : undefined;
  }
  const type = symbol && model.checker.getTypeOfSymbol(symbol);
  return type && !mayEvolve(model, type) && !isGeneric(type) ? type : undefined;
}

/** The type of the method `a.b`. It ignores narrowing of `a`, because the caller is working out whether `a` is narrowed. */
function methodTypeOf(model: Model, callee: ts.Expression): ts.Type | undefined {
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const receiver = declaredTypeOf(model, callee.expression);
  const [member, other] = receiver ? valueMembersOf(receiver) : [];
  if (!member || other) return undefined;
  // A method is a guard in every instance of its generic type, or in none.
  const method = model.checker.getPropertyOfType(uninstantiated(member), callee.name.text);
  return method && method.flags & ts.SymbolFlags.Method ? model.checker.getTypeOfSymbol(method) : undefined;
}

function mayNarrow(model: Model, { node, role }: PossibleTest): boolean {
  if (!ts.isCallExpression(node)) return true;
  const callee = bare(node.expression);
  if (callee.kind === ts.SyntaxKind.SuperKeyword || callee.kind === ts.SyntaxKind.ImportKeyword) return false;
  // The compiler infers a guard for a function with no written result, but never an assertion or a guard of `this`.
  const mayBeGuard = ({ declaration }: ts.Signature): boolean => {
    if (!declaration || isJavaScript(declaration)) return true;
    const { type } = declaration;
    if (!type) return role === "argument";
    return ts.isTypePredicateNode(type) && ts.isThisTypeNode(type.parameterName) === (role === "receiver");
  };
  const type = (role === "receiver" ? methodTypeOf : declaredTypeOf)(model, callee) ?? typeOf(model, callee);
  return valueMembersOf(constraintOf(model, type)).some((member) => member.getCallSignatures().some(mayBeGuard));
}

/** Limits recursion: whether `b.test(a)` narrows `a` depends on whether `b` is narrowed. */
const MAX_OPEN_QUESTIONS = 8;

const questionsIn = perModel<ts.SourceFile, { answers: Map<string, boolean>; open: number }>(() => ({
  answers: new Map(),
  open: 0,
}));

/** Whether `instanceof`, a guard or an assertion may narrow `a` or `a.b` to a subtype. */
export function mayBeTested(model: Model, node: ts.Node): boolean {
  const name = lastNameOf(node);
  if (name === undefined) return true;
  const file = node.getSourceFile();
  const isMember = !ts.isIdentifier(node);
  const questions = questionsIn(model, file);
  const key = isMember ? `.${name}` : name;
  const known = questions.answers.get(key);
  if (known !== undefined || questions.open >= MAX_OPEN_QUESTIONS) return known ?? true;
  questions.answers.set(key, true);
  questions.open++;
  const answer = possibleTestsOf(file, name, isMember).some((test) => mayNarrow(model, test));
  questions.open--;
  questions.answers.set(key, answer);
  return answer;
}
