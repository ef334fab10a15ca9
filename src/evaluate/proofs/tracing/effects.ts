import ts from "typescript";
import { perModel, typeOf, type Model } from "../../../compiler/model.js";
import { bare, isFunctionLiteral, walk } from "../../../compiler/syntax/nodes.js";
import { builtInNameOf, hasFlag, primitiveKindOf, valueMembersOf } from "../../../compiler/types.js";
import { memberOf } from "../../facts/companion.js";
import { globalNameOf } from "../../facts/origin.js";
import { symbolOf, writerOf } from "./variables.js";

/** Stands for a property whose name is computed, and for the contents of a collection. */
export const ANY_PROPERTY = "*";

/** What running some code may change, besides the variables that it assigns by name. */
export interface Effects {
  /** Whether it calls or awaits code that is not analysed. */
  readonly runsOtherCode: boolean;
  readonly writtenProperties: ReadonlySet<string>;
}

const HARMLESS_GLOBALS =
  /^(?:Math|Number|String|BigInt|Boolean|Array|Date|JSON|console|isNaN|isFinite|parseInt|parseFloat|RegExp|Map|Set|\w*Error)$/;
const COLLECTIONS = /^(?:(?:Readonly)?(?:Array|Map|Set)|RegExp)$/;
const MUTATORS = new Set("push pop shift unshift splice sort reverse fill copyWithin add set delete clear".split(" "));

export const isPrimitive = (type: ts.Type): boolean => valueMembersOf(type).every(primitiveKindOf);

function isCollection(model: Model, type: ts.Type): boolean {
  const isOne = (part: ts.Type): boolean =>
    model.checker.isTupleType(part) || COLLECTIONS.test(builtInNameOf(model, part) ?? "");
  return valueMembersOf(type).every((member) => (member.isIntersection() ? member.types.some(isOne) : isOne(member)));
}

/** This covers only the callee. A function literal among the arguments is analysed separately. */
function effectOfCall(model: Model, call: ts.CallExpression | ts.NewExpression): "none" | "contents" | "unknown" {
  const callee = bare(call.expression);
  const mayBeCalled = (argument: ts.Expression): boolean => {
    if (isFunctionLiteral(bare(argument)) || HARMLESS_GLOBALS.test(globalNameOf(model, argument) ?? "")) return false;
    const type = typeOf(model, argument);
    return (
      hasFlag(type, ts.TypeFlags.Any) || valueMembersOf(type).some((member) => member.getCallSignatures().length > 0)
    );
  };
  const receiver = ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
  const global = globalNameOf(model, receiver ?? callee);
  if (global === "Math" || global === "Number") return "none";
  const member = memberOf(model, callee);
  if (member !== undefined && member !== "map") return "none";
  if (call.arguments?.some(mayBeCalled)) return "unknown";
  if (HARMLESS_GLOBALS.test(global ?? "")) return "none";
  if (!ts.isPropertyAccessExpression(callee)) return "unknown";
  const type = typeOf(model, callee.expression);
  if (isPrimitive(type)) return "none";
  return !isCollection(model, type) ? "unknown" : MUTATORS.has(callee.name.text) ? "contents" : "none";
}

export function isAccessor(model: Model, { name }: ts.PropertyAccessExpression): boolean {
  const symbol = symbolOf(model, name);
  const file = symbol && symbol.flags & ts.SymbolFlags.Accessor ? symbol.declarations?.[0]?.getSourceFile() : undefined;
  return file !== undefined && !model.program.isSourceFileDefaultLibrary(file);
}

function runsOtherCode(model: Model, node: ts.Node): boolean {
  if (ts.isPropertyAccessExpression(node)) return isAccessor(model, node);
  if (ts.isForOfStatement(node) || ts.isSpreadElement(node)) {
    const type = typeOf(model, node.expression);
    return (
      (ts.isForOfStatement(node) && node.awaitModifier !== undefined) ||
      !(isPrimitive(type) || isCollection(model, type))
    );
  }
  return (
    ts.isAwaitExpression(node) ||
    ts.isYieldExpression(node) ||
    ts.isTaggedTemplateExpression(node) ||
    ts.isDecorator(node)
  );
}

export const effectsOf = perModel((model, root: ts.Node): Effects => {
  const effects = { runsOtherCode: false, writtenProperties: new Set<string>() };
  walk(root, (node) => {
    // A function that is only defined does nothing until other code calls it.
    if (ts.isFunctionLike(node)) return isFunctionLiteral(node) && !ts.isVariableDeclaration(node.parent);
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      const effect = effectOfCall(model, node);
      if (effect === "contents") effects.writtenProperties.add(ANY_PROPERTY);
      effects.runsOtherCode ||= effect === "unknown";
    }
    if (ts.isPropertyAccessExpression(node) && writerOf(node)) effects.writtenProperties.add(node.name.text);
    if (ts.isElementAccessExpression(node) && writerOf(node)) effects.writtenProperties.add(ANY_PROPERTY);
    effects.runsOtherCode ||= runsOtherCode(model, node);
    return true;
  });
  return effects;
});
