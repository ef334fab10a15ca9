import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { brandOf } from "../../brands/brand.js";
import { constructorsOf } from "../../brands/companions/exports.js";
import { callsTo, candidatesOf } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import { packageOf } from "../../compiler/packages.js";
import { callsNamed } from "../../compiler/syntax/nodes-by-name.js";
import { bare, isFunctionLiteral, lastNameOf, nodesOf } from "../../compiler/syntax/nodes.js";
import { hasFlag, isOptional, symbolAt, unknownTypeOf, valueMembersOf } from "../../compiler/types.js";
import { DISABLING_OPTIONS, type LibraryFunction } from "../../libraries/escape-hatches.js";
import { LABELLING_CALL } from "../../libraries/schemas.js";
import { foreignAmong } from "../gains/foreign.js";
import { typeGains, type Gain } from "../gains/type-gains.js";
import { assumesIn } from "./assumes.js";
import { calleeNames, libraryFunctionOf } from "./callees.js";
import type { Forgery } from "./forgery.js";
import { provesGain } from "./guard-proof.js";
import { involves, mentionsMark } from "./mentions.js";
import { secondSchema } from "./second-schemas.js";

function mintedGains(model: Model, node: ts.Node, type: ts.Type): Gain[] {
  return foreignAmong(model, node, typeGains(model, unknownTypeOf(model.checker), type, "claim"));
}

function mayBeOn(type: ts.Type): boolean {
  const members = valueMembersOf(type);
  return members.every((one) => hasFlag(one, ts.TypeFlags.BooleanLike)) && !members.every(tsutils.isFalseLiteralType);
}

/** Options that are only handed on, with every switch optional, are the caller's to answer for. */
function disablesChecks(model: Model, options: ts.Expression): boolean {
  const type = typeOf(model, options);
  const switches = DISABLING_OPTIONS.flatMap((name) => model.checker.getPropertyOfType(type, name) ?? []);
  return mayBeOn(type) || switches.some((one) => !isOptional(one) && mayBeOn(model.checker.getTypeOfSymbol(one)));
}

function bringsBrand(model: Model, value: ts.Expression, { marks }: Gain): boolean {
  return marks.every((mark) => mentionsMark(model, typeOf(model, value), mark) === true);
}

function isGuardFor(model: Model, check: ts.Expression, gain: Gain): boolean {
  if (!isFunctionLiteral(check)) return bringsBrand(model, check, gain);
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

function isVouchedFor(model: Model, mints: LibraryFunction["mints"], first: ts.Expression, gain: Gain): boolean {
  if (mints === "always") return false;
  if (mints === "whenDisabled") return bringsBrand(model, first, gain);
  return isGuardFor(model, first, gain) || (mints === "asRival" && constructorsOf(model, gain.brand).length === 0);
}

function libraryHatch(model: Model, call: ts.CallExpression): Forgery[] {
  const [signature] = candidatesOf(model, call);
  const mints = signature && libraryFunctionOf(model, signature)?.mints;
  if (!mints || mints === "never") return [];
  const [first, second] = call.arguments.map(bare);
  if (mints === "whenDisabled" && !(second && disablesChecks(model, second))) return [];

  const written = mints === "whenDisabled" ? undefined : call.typeArguments?.[0];
  const made = written ? typeOf(model, written) : brandInvolvedIn(model, typeOf(model, call));
  const gain = made && mintedGains(model, call, made).find((one) => !first || !isVouchedFor(model, mints, first, one));
  const kind = first && (mints === "unlessGuarded" || mints === "asRival") ? "guard" : "hatch";
  return gain ? [{ kind, node: call, gain, names: calleeNames(call.expression, signature) }] : [];
}

/** arktype's `"number" as type.cast<Port>`. */
function arktypeCast(model: Model, node: ts.AssertionExpression): Forgery[] {
  const { type } = node;
  if (!ts.isTypeReferenceNode(type) || lastNameOf(type.typeName) !== "cast") return [];
  const claimed = type.typeArguments?.[0];
  const home = symbolAt(model, type.typeName)?.declarations?.[0]?.getSourceFile();
  if (!claimed || !home || packageOf(home)?.name !== "arktype") return [];
  const [gain] = mintedGains(model, node, typeOf(model, claimed));
  return gain ? [{ kind: "hatch", node, gain, names: ["type.cast"] }] : [];
}

/** The ways round a check that the brand libraries themselves offer. */
export function hatchesIn(model: Model, file: ts.SourceFile): Forgery[] {
  return [
    ...callsTo(model, file, (signature) => libraryFunctionOf(model, signature) !== undefined)
      .filter(ts.isCallExpression)
      .flatMap((call) => libraryHatch(model, call)),
    ...callsNamed(file, LABELLING_CALL).flatMap((call) => secondSchema(model, call)),
    ...nodesOf(file, ts.isAssertionExpression).flatMap((node) => arktypeCast(model, node)),
    ...assumesIn(model, file),
  ];
}
