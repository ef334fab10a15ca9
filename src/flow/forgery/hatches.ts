import ts from "typescript";
import { brandOf, type Brand } from "../../brands/brand.js";
import { declarationsMentioning, isDeclaration } from "../../brands/companions/declaration-index.js";
import { definitionAt } from "../../brands/companions/definitions.js";
import { isGranted, labelOf } from "../../brands/companions/ownership.js";
import { DISABLING_OPTIONS, LIBRARY_FUNCTIONS, type LibraryFunction } from "../../brands/libraries/escape-hatches.js";
import { isInstalled, packageOf } from "../../brands/libraries/packages.js";
import { perModel, typeOf, type Model } from "../../brands/model.js";
import { runtimeMemberOf } from "../../brands/runtime-members.js";
import { bare, declaredNameOf, isFunctionLiteral, lastNameOf, nodesOf, outermost } from "../../brands/syntax.js";
import { symbolAt, valueMembersOf, unknownTypeOf } from "../../brands/types.js";
import { callSignaturesOf, candidatesOf } from "../calls.js";
import { foreignAmong } from "../foreign.js";
import { typeGains, type Gain } from "../type-gains.js";
import type { Forgery } from "./forgery.js";
import { provesGain } from "./guard-proof.js";
import { involves, mentionsMark } from "./mentions.js";

/** The name that a function was declared under, be it a declaration, a method or a typed constant. */
function declaredNameOfSignature({ declaration }: ts.Signature): string | undefined {
  return declaration && (declaredNameOf(declaration) ?? declaredNameOf(declaration.parent));
}

export const libraryFunctionOf = perModel((_, signature: ts.Signature): LibraryFunction | undefined => {
  const name = declaredNameOfSignature(signature) ?? "";
  const named = LIBRARY_FUNCTIONS.filter((entry) => entry.name.test(name));
  const from = named.length > 0 ? packageOf(signature.declaration!.getSourceFile())?.name : undefined;
  return named.find(({ packages }) => packages.includes(from ?? ""));
});

export function calleeNames(callee: ts.Expression, signature: ts.Signature): string[] {
  const written = callee.getText();
  const shown = /^[\w$.]{1,40}$/.test(written) ? written : undefined;
  return [shown, lastNameOf(callee), declaredNameOfSignature(signature), "This call"].filter(
    (name) => name !== undefined,
  );
}

function mintedGains(model: Model, node: ts.Node, type: ts.Type): Gain[] {
  return foreignAmong(model, node, typeGains(model, unknownTypeOf(model.checker), type, "claim"));
}

function disablesChecks(option: ts.Expression | undefined): boolean {
  const isOn = (node: ts.Node | undefined): boolean => node?.kind === ts.SyntaxKind.TrueKeyword;
  if (!option || !ts.isObjectLiteralExpression(option)) return isOn(option);
  return option.properties.some(
    (member) =>
      ts.isPropertyAssignment(member) &&
      DISABLING_OPTIONS.test(declaredNameOf(member) ?? "") &&
      isOn(member.initializer),
  );
}

function isGuardFor(model: Model, check: ts.Expression | undefined, gain: Gain): boolean {
  if (!check) return false;
  if (!isFunctionLiteral(check))
    return gain.marks.every((mark) => mentionsMark(model, typeOf(model, check), mark) === true);
  // One with a type predicate of its own is judged as a guard.
  const [subject] = check.parameters;
  return (
    (check.type !== undefined && ts.isTypePredicateNode(check.type)) ||
    (subject !== undefined && provesGain(model, check, subject, gain, false))
  );
}

function brandInvolvedIn(model: Model, type: ts.Type): Brand | undefined {
  let found: Brand | undefined;
  involves(model, type, (part) => (found ??= brandOf(model, part)) !== undefined);
  return found;
}

function libraryHatch(model: Model, call: ts.CallExpression, { mints }: LibraryFunction): Gain | undefined {
  const [first, second] = call.arguments.map(bare);
  if (mints === "never" || (mints === "withoutCheck" && first) || (mints === "whenDisabled" && !disablesChecks(second)))
    return undefined;
  const [written] = mints === "whenDisabled" ? [] : (call.typeArguments ?? []);
  const made = written ? typeOf(model, written) : brandInvolvedIn(model, typeOf(model, call))?.type;
  const gains = made ? mintedGains(model, call, made) : [];
  return gains.find((gain) => mints !== "unlessGuarded" || !isGuardFor(model, first, gain));
}

function assumed(
  model: Model,
  node: ts.Node,
  callee: ts.Expression,
  signatures: ts.Signature[],
  value?: ts.Expression,
): Forgery[] {
  const signature = signatures.find((one) => runtimeMemberOf(one) === "assume");
  if (!signature) return [];
  const result = ts.isCallExpression(node) ? typeOf(model, node) : signature.getReturnType();
  const source = value ? typeOf(model, value) : unknownTypeOf(model.checker);
  const [gain] = foreignAmong(model, node, typeGains(model, source, result, "claim"));
  return gain ? [{ kind: "hatch", node, gain, names: calleeNames(callee, signature) }] : [];
}

/** `Port.assume` that is not called where it stands: whoever gets it can mint at will. */
function passedAssumes(model: Model, file: ts.SourceFile): Forgery[] {
  if (!file.text.includes("assume")) return [];
  const members = nodesOf(file, ts.isPropertyAccessExpression).filter((node) => node.name.text === "assume");
  const detached = nodesOf(file, ts.isCallExpression).flatMap((call) => call.arguments.filter(ts.isIdentifier));
  return [...members, ...detached].flatMap((node) => {
    const { parent } = outermost(node);
    const isKeptOrCalled = ts.isCallExpression(parent)
      ? bare(parent.expression) === node
      : ts.isVariableDeclaration(parent) && !ts.isSourceFile(parent.parent.parent.parent);
    return isKeptOrCalled ? [] : assumed(model, node, node, callSignaturesOf(model, typeOf(model, node)));
  });
}

/** arktype's `"number" as type.cast<Port>`. */
function arktypeCasts(model: Model, file: ts.SourceFile): Forgery[] {
  return nodesOf(file, ts.isAssertionExpression).flatMap((node): Forgery | [] => {
    const { type } = node;
    const claimed =
      ts.isTypeReferenceNode(type) && lastNameOf(type.typeName) === "cast" ? type.typeArguments?.[0] : undefined;
    const declared =
      claimed && symbolAt(model, (type as ts.TypeReferenceNode).typeName)?.declarations?.[0]?.getSourceFile();
    const [gain] =
      declared && packageOf(declared)?.name === "arktype" ? mintedGains(model, node, typeOf(model, claimed)) : [];
    return gain ? { kind: "hatch", node, gain, names: ["type.cast"] } : [];
  });
}

/** A schema written in passing with the label of one that is defined elsewhere. One with a name is a duplicate definition. */
function secondSchema(model: Model, call: ts.CallExpression): Forgery[] {
  const label = labelOf(call);
  const holder = label === undefined ? undefined : ts.findAncestor(call, isDeclaration);
  if (label === undefined || (holder && definitionAt(model, holder))) return [];
  const library = candidatesOf(model, call)[0]?.declaration?.getSourceFile();
  const definitions = declarationsMentioning(model, label).flatMap((node) => definitionAt(model, node) ?? []);
  const owners = definitions.filter(
    ({ isSchema, introduced }) => isSchema && introduced.some((mark) => mark.label === label),
  );
  if (!library || owners.some(({ node }) => node.getSourceFile() === call.getSourceFile())) return [];
  const isSameLibrary = ({ markers }: Brand): boolean =>
    markers.some(({ property }) =>
      property.declarations?.some((node) => packageOf(node.getSourceFile())?.folder === packageOf(library)?.folder),
    );
  const brands = owners
    .filter(({ node }) => !isInstalled(node.getSourceFile()))
    .flatMap(({ type }) => valueMembersOf(type).flatMap((one) => brandOf(model, one) ?? []));
  const brand = brands.find(isSameLibrary);
  if (!brand || isGranted(model, call, brand, brand.marks[0]!)) return [];
  return [
    { kind: "secondSchema", node: call, names: [], gain: { brand, marks: brand.marks, source: brand.type, path: [] } },
  ];
}

export function hatchesIn(model: Model, file: ts.SourceFile): Forgery[] {
  const calls = nodesOf(file, ts.isCallExpression).flatMap((call): Forgery[] => {
    const signatures = candidatesOf(model, call);
    const entry = signatures[0] && libraryFunctionOf(model, signatures[0]);
    const gain = entry && libraryHatch(model, call, entry);
    if (gain) return [{ kind: "hatch", node: call, gain, names: calleeNames(call.expression, signatures[0]!) }];
    return [...assumed(model, call, call.expression, signatures, call.arguments[0]), ...secondSchema(model, call)];
  });
  return [...calls, ...passedAssumes(model, file), ...arktypeCasts(model, file)];
}
