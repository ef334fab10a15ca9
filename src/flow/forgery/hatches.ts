import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { brandOf } from "../../brands/brand.js";
import { constructorsOf } from "../../brands/companions/exports.js";
import { callsTo, candidatesOf } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { callsNamed } from "../../compiler/syntax/nodes-by-name.js";
import {
  armsOf,
  bare,
  contains,
  isAccess,
  isFunctionLiteral,
  lastNameOf,
  nodesOf,
  returnedExpressionsOf,
} from "../../compiler/syntax/nodes.js";
import { hasFlag, isOptional, symbolAt, unknownTypeOf, valueMembersOf } from "../../compiler/types.js";
import { LIBRARIES, libraryOf, NAMES } from "../../libraries/index.js";
import type { Hatch } from "../../libraries/library.js";
import { schemaOutputOf } from "../../libraries/schema-types.js";
import { foreignAmong } from "../gains/foreign.js";
import { typeGains, type Gain } from "../gains/type-gains.js";
import { assumesIn } from "./assumes.js";
import { calleeNames, libraryFunctionOf } from "./callees.js";
import type { Forgery } from "./forgery.js";
import { provesGain } from "./guard-proof.js";
import { involves, mentionsAll } from "./mentions.js";
import { secondSchema } from "./second-schemas.js";

function mintedGains(model: Model, node: ts.Node, type: ts.Type): Gain[] {
  return foreignAmong(model, node, typeGains(model, unknownTypeOf(model.checker), type, "claim"));
}

function mayBeOn(type: ts.Type): boolean {
  const members = valueMembersOf(type);
  return members.every((one) => hasFlag(one, ts.TypeFlags.BooleanLike)) && !members.every(tsutils.isFalseLiteralType);
}

/** Whether options may turn a check off. An optional switch does not count: such options only pass on a caller's choice. */
function disablesChecks(model: Model, options: ts.Expression, names: readonly string[] = []): boolean {
  const type = typeOf(model, options);
  const switches = names.flatMap((name) => model.checker.getPropertyOfType(type, name) ?? []);
  return mayBeOn(type) || switches.some((one) => !isOptional(one) && mayBeOn(model.checker.getTypeOfSymbol(one)));
}

function isGuardFor(model: Model, check: ts.Expression, gain: Gain): boolean {
  if (!isFunctionLiteral(check)) return mentionsAll(model, typeOf(model, check), gain.marks);
  // One with a type predicate of its own is judged as a guard.
  if (check.type && ts.isTypePredicateNode(check.type)) return true;
  const [subject] = check.parameters;
  return subject !== undefined && provesGain(model, check, subject, gain, false);
}

function brandInvolvedIn(model: Model, type: ts.Type): ts.Type | undefined {
  let found: ts.Type | undefined;
  involves(model, type, (part) => (found ??= brandOf(model, part)?.type) !== undefined);
  return found;
}

/** The checks in `call.refine(a).refine(b)`. */
function checksAfter(call: ts.CallExpression, method: RegExp | undefined): ts.Expression[] {
  const next = ts.isPropertyAccessExpression(call.parent) ? call.parent.parent : undefined;
  if (!next || !ts.isCallExpression(next) || next.expression !== call.parent) return [];
  if (!method?.test(lastNameOf(next.expression) ?? "")) return [];
  return [...next.arguments.slice(0, 1).map(bare), ...checksAfter(next, method)];
}

/** In `(text) => isSku(text) || "not a SKU"` the text is a refusal, though it would be a yes in a guard. */
function refusesInWords(model: Model, check: ts.Expression, gain: Gain): boolean {
  const isText = (node: ts.Node): boolean => ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);
  const asksCompanion = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && mentionsAll(model, typeOf(model, node.expression), gain.marks);
  return (
    isFunctionLiteral(check) &&
    returnedExpressionsOf(check).flatMap(armsOf).some(isText) &&
    contains(check, asksCompanion)
  );
}

function isVouchedFor(model: Model, { mints, checkedBy }: Hatch, call: ts.CallExpression, gain: Gain): boolean {
  if (checksAfter(call, checkedBy).some((check) => isGuardFor(model, check, gain))) return true;
  const [first] = call.arguments.map(bare);
  if (!first || mints === "always") return false;
  const hasBrand = (node: ts.Expression): boolean => mentionsAll(model, typeOf(model, node), gain.marks);
  // A value may have the brand already. A schema that mentions it is the one whose checks are off.
  if (mints === "whenDisabled") return hasBrand(first) && !schemaOutputOf(model, typeOf(model, first));
  if (mints === "whenTold") {
    const callee = bare(call.expression);
    if ((isAccess(callee) && hasBrand(callee.expression)) || refusesInWords(model, first, gain)) return true;
  }
  return isGuardFor(model, first, gain) || (mints === "asRival" && constructorsOf(model, gain.brand).length === 0);
}

function libraryHatch(model: Model, call: ts.CallExpression): Forgery[] {
  const [signature] = candidatesOf(model, call);
  const hatch = signature && libraryFunctionOf(model, signature);
  if (!hatch) return [];
  const { mints, switches } = hatch;
  if (mints === "never" || (mints === "whenTold" && !call.typeArguments)) return [];
  const [first, second] = call.arguments.map(bare);
  if (mints === "whenDisabled" && !(second && disablesChecks(model, second, switches))) return [];

  const written = mints === "whenDisabled" ? undefined : call.typeArguments?.[0];
  const made = written ? typeOf(model, written) : brandInvolvedIn(model, typeOf(model, call));
  const gain = made && mintedGains(model, call, made).find((one) => !isVouchedFor(model, hatch, call, one));
  const kind = first && mints !== "always" && mints !== "whenDisabled" ? "guard" : "hatch";
  return gain ? [{ kind, node: call, gain, names: calleeNames(call.expression, signature) }] : [];
}

/** A cast to a library's own type for claiming an output, as in `"number" as type.cast<Port>`. */
function libraryCast(model: Model, node: ts.AssertionExpression): Forgery[] {
  const { type } = node;
  if (!ts.isTypeReferenceNode(type)) return [];
  const library = LIBRARIES.find(({ castType }) => castType?.split(".").at(-1) === lastNameOf(type.typeName));
  const claimed = type.typeArguments?.[0];
  if (!claimed || !library?.castType || libraryOf(symbolAt(model, type.typeName)?.declarations?.[0]) !== library)
    return [];
  const [gain] = mintedGains(model, node, typeOf(model, claimed));
  return gain ? [{ kind: "hatch", node, gain, names: [library.castType] }] : [];
}

/** The uses of the brand libraries' own ways to skip a check. */
export function hatchesIn(model: Model, file: ts.SourceFile): Forgery[] {
  return [
    ...callsTo(model, file, (signature) => libraryFunctionOf(model, signature) !== undefined)
      .filter(ts.isCallExpression)
      .flatMap((call) => libraryHatch(model, call)),
    ...callsNamed(file, NAMES.labelling).flatMap((call) => secondSchema(model, call)),
    ...nodesOf(file, ts.isAssertionExpression).flatMap((node) => libraryCast(model, node)),
    ...assumesIn(model, file),
  ];
}
