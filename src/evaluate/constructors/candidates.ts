import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { brandsOf } from "../../brands/brand.js";
import { nameOf } from "../../brands/companions/names.js";
import { isIgnored } from "../../brands/companions/ownership.js";
import { holdsBrand } from "../../brands/holds-brand.js";
import { schemaOutputOf } from "../../brands/libraries/schemas.js";
import { SCHEMA_LIBRARIES, type SchemaLibrary } from "../../brands/libraries/throwing-calls.js";
import { perModel, typeOf, type Model } from "../../brands/model.js";
import { runtimeMemberOf } from "../../brands/runtime-members.js";
import { hasBody, returnedExpressionsOf } from "../../brands/syntax.js";
import { isBuiltIn, symbolAt } from "../../brands/types.js";
import { unwrap } from "../interpreter/syntax.js";
import { installedPackageOf } from "../schemas/imports.js";

// Which calls are worth evaluating, by their types. What is cached for a type is asked first.

function assertedBy({ checker }: Model, signature: ts.Signature | undefined): ts.Type | undefined {
  const predicate = signature && checker.getTypePredicateOfSignature(signature);
  return predicate?.kind === ts.TypePredicateKind.AssertsIdentifier ? predicate.type : undefined;
}

/** `fail<T>(reason): T` takes on whatever type is wanted, because it never returns. */
function onlyThrows({ declaration }: ts.Signature): boolean {
  const promisesValue = declaration?.type !== undefined && !ts.isTypePredicateNode(declaration.type);
  return promisesValue && hasBody(declaration) && returnedExpressionsOf(declaration).length === 0;
}

const mayMakeBrand = perModel((model, callee: ts.Type): boolean =>
  tsutils
    .unionConstituents(callee)
    .flatMap((type) => type.getCallSignatures())
    // The runtime's own calls are judged by their types.
    .filter((signature) => runtimeMemberOf(signature) === undefined)
    .some(
      (signature) =>
        (Boolean(signature.getTypeParameters()?.length) && !onlyThrows(signature)) ||
        holdsBrand(model, assertedBy(model, signature) ?? signature.getReturnType()),
    ),
);

/** The library that declares a function or method, and its name there. Built-ins are a library with no constructors. */
function declarerOf(model: Model, callee: ts.Expression): { name: string; library?: SchemaLibrary } | undefined {
  const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
  const symbol = ts.isIdentifier(name) ? symbolAt(model, name) : undefined;
  const file = symbol?.declarations?.[0]?.getSourceFile();
  if (!symbol || !file?.isDeclarationFile) return undefined;
  const library = SCHEMA_LIBRARIES.get(installedPackageOf(file.fileName) ?? "");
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
function mayThrow(model: Model, { expression }: ts.CallExpression): boolean {
  const callee = unwrap(expression);
  const isMade = ts.isCallExpression(callee);
  const declarer = declarerOf(model, isMade ? unwrap(callee.expression) : callee);
  return (
    !declarer || (declarer.library?.[isMade ? "throwingMakers" : "throwingCalls"].includes(declarer.name) ?? false)
  );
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

/** What a call makes or vouches for, if it is a constructor that could throw. */
export function productOf(model: Model, call: ts.CallExpression): Product | undefined {
  if (!mayMakeBrand(model, typeOf(model, call.expression)) || !mayThrow(model, call)) return undefined;
  const result = typeOf(model, call);
  if (!(result.flags & ts.TypeFlags.Void)) return productOfType(model, result);

  const asserted = assertedBy(model, model.checker.getResolvedSignature(call));
  if (!asserted) return undefined;
  // valibot's `assert` narrows to the schema's input, which has no brand.
  const output = schemaOutputOf(model, typeOf(model, call.arguments[0]!));
  return productOfType(model, asserted) ?? (output && productOfType(model, output));
}
