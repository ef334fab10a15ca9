import ts from "typescript";
import { brandsOf } from "../../brands/brand.js";
import { isIgnored } from "../../brands/companions/ownership.js";
import { nameOf } from "../../brands/definitions/names.js";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import { perModel, perNode, typeOf, type Model } from "../../compiler/model.js";
import { shortcuts } from "../../compiler/shortcuts.js";
import { isInstalled } from "../../compiler/packages.js";
import { contains, hasBody, isAccess, isCast, isLiteral, returnedExpressionsOf } from "../../compiler/syntax/nodes.js";
import { unwrap, withWrappers } from "../../compiler/syntax/wrappers.js";
import {
  builtInNameOf,
  constraintOf,
  holdsAnything,
  isBuiltIn,
  primitiveKindOf,
  symbolAt,
  valueMembersOf,
} from "../../compiler/types.js";
import { libraryNamed, libraryOf, SYNC_TWINS } from "../../libraries/index.js";
import type { Loading } from "../../libraries/library.js";
import { runtimeMemberOf } from "../../libraries/runtime.js";
import { schemaOutputOf } from "../../libraries/schema-types.js";
import { isAwaited } from "../interpreter/awaiting.js";
import { installedPackageOf } from "../schemas/imports.js";
import { mayHaveConstantArguments } from "./constant-syntax.js";

// Decides from types which calls may be constructors of a brand, and so are worth evaluating.

function assertedBy({ checker }: Model, signature: ts.Signature | undefined): ts.Type | undefined {
  // Asked of any other function, the checker would try to infer a predicate from its body.
  const written = signature?.declaration?.type;
  const predicate =
    written && ts.isTypePredicateNode(written) ? checker.getTypePredicateOfSignature(signature) : undefined;
  return predicate?.kind === ts.TypePredicateKind.AssertsIdentifier ? predicate.type : undefined;
}

/** `fail<T>(reason): T` takes on whatever type is wanted, because it never returns. */
function onlyThrows({ declaration }: ts.Signature): boolean {
  const promisesValue = declaration?.type !== undefined && !ts.isTypePredicateNode(declaration.type);
  return promisesValue && hasBody(declaration) && returnedExpressionsOf(declaration).length === 0;
}

/** Whether running a function could end in a throw of its own, or of something that it calls. */
export const mayRefuse = perNode((body: ts.Node): boolean =>
  contains(body, (node) => ts.isThrowStatement(node) || ts.isCallOrNewExpression(node)),
);

/** False for a function that cannot throw, and for an installed generic one that is not part of a schema library. */
const isEvaluable = perModel((_, signature: ts.Signature): boolean => {
  const { declaration } = signature;
  // The runtime's own calls are judged by their types.
  if (!declaration || runtimeMemberOf(signature) !== undefined) return false;
  if (hasBody(declaration))
    return mayRefuse(declaration.body) && !(signature.getTypeParameters() && onlyThrows(signature));
  const file = declaration.getSourceFile();
  return !isInstalled(file) || !signature.getTypeParameters() || libraryOf(file)?.loading !== undefined;
});

function resultOf(model: Model, signature: ts.Signature): ts.Type {
  const result = assertedBy(model, signature) ?? signature.getReturnType();
  const isPromise = builtInNameOf(model, result) === "Promise";
  return (isPromise ? model.checker.getTypeArguments(result as ts.TypeReference)[0] : undefined) ?? result;
}

/** Whether a function returns a brand. The parameters are tested first, as the return type may need inferring. */
const isConstructor = perModel((model, signature: ts.Signature): boolean => {
  const file = signature.declaration!.getSourceFile();
  if (file.isDeclarationFile && libraryOf(file)?.loading) return true;
  const isFlag = (type: ts.Type): boolean =>
    primitiveKindOf(type) === "boolean" && signature.getParameters().length > 1;
  const mayBeRaw = (parameter: ts.Symbol): boolean =>
    valueMembersOf(constraintOf(model, model.checker.getTypeOfSymbol(parameter))).some(
      (type) => holdsAnything(type) || (primitiveKindOf(type) && !isFlag(type)),
    );
  const isWorthAsking = signature.declaration!.type !== undefined || signature.getParameters().some(mayBeRaw);
  return isWorthAsking && brandsOf(model, resultOf(model, signature)).length > 0;
});

/** False if the signature alone shows that no call of it constructs a brand, which holds for most functions. */
export const mayConstruct = perModel((model, signature: ts.Signature): boolean => {
  if (!isEvaluable(model, signature)) return false;
  const isOpen = signature.declaration!.type === undefined || signature.getTypeParameters() !== undefined;
  return isOpen || isConstructor(model, signature) || holdsBrand(model, resultOf(model, signature));
});

/** `createUser("bad")` and `validate(Port, 0)` hand a literal on to a constructor. */
function mayPassOnLiteral(model: Model, call: ts.CallExpression, signature: ts.Signature): boolean {
  const isWrittenOut = (node: ts.Node): boolean => ts.isLiteralExpression(node) || ts.isPrefixUnaryExpression(node);
  const hasLiteral = (node: ts.Expression): boolean => isWrittenOut(node) || (!isCast(node) && isLiteral(node));
  if (!call.arguments.some(hasLiteral) || !mayHaveConstantArguments(model, call)) return false;
  return signature.getTypeParameters() !== undefined || holdsBrand(model, resultOf(model, signature));
}

/** The library that declares a function or method, and its name there. Built-ins are a library with no constructors. */
export function declarerOf(model: Model, callee: ts.Expression): { name: string; library?: Loading } | undefined {
  const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
  const symbol = ts.isIdentifier(name) ? symbolAt(model, name) : undefined;
  const file = symbol?.declarations?.[0]?.getSourceFile();
  if (!symbol || !file?.isDeclarationFile) return undefined;
  const library = libraryNamed(installedPackageOf(file.fileName))?.loading;
  return library || isBuiltIn(model, symbol) ? { name: symbol.name, library } : undefined;
}

/** A look-up such as `ports.get("a")` constructs nothing. */
export function isBuiltInCall(model: Model, { expression }: ts.CallExpression): boolean {
  const declarer = declarerOf(model, unwrap(expression));
  return declarer !== undefined && !declarer.library;
}

export function isLibraryCall(model: Model, { expression }: ts.CallExpression): boolean {
  const callee = unwrap(expression);
  return declarerOf(model, ts.isCallExpression(callee) ? unwrap(callee.expression) : callee)?.library !== undefined;
}

/** Whether a call is the project's own, or one of the library calls that throw. */
export function mayThrow(model: Model, call: ts.CallExpression): boolean {
  const callee = unwrap(call.expression);
  const isMade = ts.isCallExpression(callee);
  const declarer = declarerOf(model, isMade ? unwrap(callee.expression) : callee);
  if (!declarer) return true;
  const name = (isAwaited(call) && SYNC_TWINS.get(declarer.name)) || declarer.name;
  return declarer.library?.[isMade ? "throwingMakers" : "throwingCalls"]?.includes(name) ?? false;
}

/** The type of what a call gives, once it is awaited if it is. */
export function settledTypeOf(model: Model, call: ts.CallExpression): ts.Type {
  return typeOf(model, isAwaited(call) ? withWrappers(call).parent : call);
}

/** What a call makes: a brand, or with no name, a value that holds one. */
export interface Product {
  readonly name: string | undefined;
}

export function productOfType(model: Model, type: ts.Type): Product | undefined {
  if (!holdsBrand(model, type)) return undefined;
  const brands = brandsOf(model, type);
  if (brands.length === 0) return type.getCallSignatures().length > 0 ? undefined : { name: undefined };
  const brand = brands.find((each) => !isIgnored(model, each));
  return brand && { name: nameOf(model, brand) };
}

/** Whether a chain such as `expect(a).toBe(b)` starts with a call of something that has no source to interpret. */
function isOfUnknownCode(model: Model, { expression }: ts.CallExpression): boolean {
  let root = unwrap(expression);
  while (isAccess(root)) root = unwrap(root.expression);
  if (!ts.isCallExpression(root) || !ts.isIdentifier(root.expression)) return false;
  const file = symbolAt(model, root.expression)?.valueDeclaration?.getSourceFile();
  if (!file?.isDeclarationFile || model.program.isSourceFileDefaultLibrary(file)) return false;
  return !libraryOf(file)?.loading;
}

/** What a call returns or asserts, if it is a constructor that could throw. */
export function productOf(
  model: Model,
  call: ts.CallExpression,
  signatures: readonly ts.Signature[],
): Product | undefined {
  if (shortcuts.unknownCode && isOfUnknownCode(model, call)) return undefined;
  const mayMakeBrand = (signature: ts.Signature): boolean =>
    isEvaluable(model, signature) && (isConstructor(model, signature) || mayPassOnLiteral(model, call, signature));
  if (!signatures.some(mayMakeBrand) || !mayThrow(model, call)) return undefined;
  const result = settledTypeOf(model, call);
  if (!(result.flags & ts.TypeFlags.Void)) return productOfType(model, result);

  const asserted = assertedBy(model, model.checker.getResolvedSignature(call));
  if (!asserted) return undefined;
  // A library's `assert(schema, value)` may narrow to the schema's input, which has no brand.
  const output = schemaOutputOf(model, typeOf(model, call.arguments[0]!));
  return productOfType(model, asserted) ?? (output && productOfType(model, output));
}
