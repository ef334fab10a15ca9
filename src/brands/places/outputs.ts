import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { parametersOf } from "../../compiler/calls/calls.js";
import { perModel, type Model } from "../../compiler/model.js";
import { lastNameOf } from "../../compiler/syntax/nodes.js";
import {
  builtInNameOf,
  hasObjectFlag,
  isShapedByArguments,
  propertiesOf,
  uninstantiated,
} from "../../compiler/types.js";
import { LIBRARIES } from "../../libraries/index.js";
import { schemaOutputOf } from "../../libraries/schema-types.js";
import { isPrivateOrProtected } from "../recognition/keys.js";

// An observable, a query and a schema hold no data, but stand for the data that they will give: their output.

const MAX_DEPTH = 4;

/** Whether a value of a type is, or has as data, a value of a type parameter. A callback's parameter is not data. */
function holds(model: Model, type: ts.Type, parameter: ts.Type, depth = 0): boolean {
  const some = (types: readonly ts.Type[]): boolean =>
    depth < MAX_DEPTH && types.some((inner) => holds(model, inner, parameter, depth + 1));
  if (type === parameter) return true;
  if (type.isUnionOrIntersection()) return some(type.types);
  if (isShapedByArguments(type)) return some(type.aliasTypeArguments ?? []);
  if (tsutils.isTypeReference(type)) {
    const isContainer = tsutils.isTupleTypeReference(type) || builtInNameOf(model, type) !== undefined;
    return isContainer && some(model.checker.getTypeArguments(type));
  }
  return (
    hasObjectFlag(type, ts.ObjectFlags.Anonymous) &&
    some([
      ...type.getCallSignatures().map((signature) => signature.getReturnType()),
      ...[...propertiesOf(model, type).values()].map((member) => model.checker.getTypeOfSymbol(member)),
    ])
  );
}

function signaturesOf(model: Model, member: ts.Symbol): readonly ts.Signature[] {
  return isPrivateOrProtected(member.declarations?.[0])
    ? []
    : model.checker.getTypeOfSymbol(member).getCallSignatures();
}

function inputsOf(model: Model, signature: ts.Signature): ts.Type[] {
  const { positional, rest } = parametersOf(model, signature);
  return rest ? [...positional, rest] : positional;
}

/** The type parameters of a generic class or interface whose values its methods accept, as a subject's `next` does. */
const acceptedBy = perModel((model, target: ts.GenericType): ts.Type[] => {
  const inputs = [...propertiesOf(model, target).values()]
    .flatMap((member) => signaturesOf(model, member))
    .flatMap((signature) => inputsOf(model, signature));
  return (target.typeParameters ?? []).filter((parameter) => inputs.some((input) => holds(model, input, parameter)));
});

function isOwnGeneric(model: Model, type: ts.Type): type is ts.TypeReference {
  return tsutils.isTypeReference(type) && !tsutils.isTupleTypeReference(type) && !builtInNameOf(model, type);
}

/** The type arguments of which an object takes no values in. Any that it gives out must come from elsewhere. */
export function unacceptedArgumentsOf(model: Model, type: ts.Type): ts.Type[] {
  if (!isOwnGeneric(model, type)) return [];
  const given = model.checker.getTypeArguments(type);
  return (type.target.typeParameters ?? []).flatMap((parameter, index) =>
    acceptedBy(model, type.target).includes(parameter) ? [] : (given[index] ?? []),
  );
}

/** Whether a method is written like `execute(): Promise<Row[]>`: it needs nothing, and answers later. */
function isFetching(node: ts.Node): boolean {
  if (!ts.isMethodSignature(node) && !ts.isMethodDeclaration(node)) return false;
  const result = node.type && ts.isTypeReferenceNode(node.type) ? lastNameOf(node.type.typeName) : undefined;
  return (
    /^(Promise|AsyncItera)/.test(result ?? "") && node.parameters.every((one) => one.questionToken ?? one.initializer)
  );
}

/** The position of the type parameter whose values a generic type sends to subscribers or fetches, or else -1. */
const outputIndexOf = perModel((model, target: ts.GenericType): number => {
  const parameters = target.typeParameters ?? [];
  if (parameters.length === 0) return -1;
  const indexAmong = (types: ts.Type[]): number =>
    parameters.findIndex((parameter) => types.some((type) => holds(model, type, parameter)));
  const members = propertiesOf(model, target);
  const subscribe = members.get("subscribe" as ts.__String);
  const sent = (subscribe ? signaturesOf(model, subscribe) : [])
    .flatMap((signature) => inputsOf(model, signature).slice(0, 1))
    .flatMap(tsutils.unionConstituents)
    .flatMap((listener) => listener.getCallSignatures())
    .flatMap((signature) => inputsOf(model, signature));
  if (indexAmong(sent) >= 0) return indexAmong(sent);
  const fetchers = [...members.values()].filter(({ declarations }) => declarations?.some(isFetching));
  const index = indexAmong(fetchers.flatMap((one) => signaturesOf(model, one)).map((one) => one.getReturnType()));
  // One that also accepts such values is a repository: a service, which no cast or `any` fills with data.
  return index >= 0 && !acceptedBy(model, target).includes(parameters[index]!) ? index : -1;
});

/** The keys of the schemas that have no methods, and so show their output at no other place. */
const BARE_SCHEMA_KEYS = LIBRARIES.flatMap(({ parser }) => (parser?.key ?? []) as ts.__String | []);

/** What an observable sends, a query fetches or a schema gives. */
export function outputOf(model: Model, type: ts.Type): ts.Type | undefined {
  const declared = uninstantiated(type);
  if (!declared.isClassOrInterface() || builtInNameOf(model, type)) return undefined;
  if (BARE_SCHEMA_KEYS.some((key) => propertiesOf(model, declared).has(key))) return schemaOutputOf(model, type);
  if (!isOwnGeneric(model, type)) return undefined;
  const index = outputIndexOf(model, type.target);
  return index < 0 ? undefined : model.checker.getTypeArguments(type)[index];
}
