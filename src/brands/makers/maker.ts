import ts from "typescript";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import {
  armsOf,
  bare,
  contains,
  declaredNameOf,
  isCast,
  returnedExpressionsOf,
  walk,
  type FunctionWithBody,
} from "../../compiler/syntax/nodes.js";
import { wordsOf } from "../../compiler/syntax/words.js";
import {
  constraintOf,
  holdsAnything,
  isAny,
  isOptional,
  primitiveKindOf,
  propertiesOf,
  valueMembersOf,
} from "../../compiler/types.js";
import { NAMES } from "../../libraries/index.js";
import { brandsOf, hasOtherBrand, missingMarks, type Brand } from "../brand.js";
import { nameOf } from "../definitions/names.js";
import { testsArgument } from "./argument-tests.js";
import {
  derivationOf,
  isBrandingHelperCall,
  isFromArgument,
  LOOK_UP,
  NORMALISING_NAME,
  type Derivation,
} from "./derivation.js";
import { productsOf } from "./products.js";
import { constrains } from "./schema-constraints.js";

/** A named function whose job is to turn its argument into a brand, or to generate a fresh value of it. */
export interface Maker {
  readonly node: FunctionWithBody;
  /** As a caller writes it: `parseSku`, or `Sku.parse`. */
  readonly name: string;
  readonly brand: Brand;
  readonly isGuard: boolean;
  readonly derivation: Derivation;
  /** Whether it changes the base, or tests it for more than its type. */
  readonly checks: boolean;
  /** Whether it takes the brand already, and so only calculates with it. */
  readonly isOperation: boolean;
}

/** The declaration that names a function: itself, or the variable or property that holds it. */
export function holderOf(node: FunctionWithBody): ts.Node {
  let outer: ts.Node = node;
  while (ts.isExpression(outer.parent) && bare(outer.parent) === node) outer = outer.parent;
  const isHeld = (outer.parent as ts.VariableDeclaration).initializer === outer && !ts.isJsxAttribute(outer.parent);
  return isHeld ? outer.parent : node;
}

function callableNameOf(node: FunctionWithBody): string | undefined {
  if (schemaBefore(node)) {
    const schema = ts.findAncestor(
      node.parent,
      (one) => !ts.isCallExpression(one) && !ts.isPropertyAccessExpression(one),
    );
    return schema && ts.isVariableDeclaration(schema) ? `${schema.name.getText()}.parse` : undefined;
  }
  const holder = holderOf(node);
  const name = declaredNameOf(holder);
  if (name === undefined || ts.isAccessor(holder) || ts.isParameter(holder)) return undefined;
  if (!ts.isClassElement(holder) && !ts.isObjectLiteralElement(holder)) return name;
  const container = ts.findAncestor(holder.parent, (one) => !ts.isExpression(one) || isArgument(one));
  const owner = container && !isArgument(container) ? declaredNameOf(container) : undefined;
  // A member of an object that is passed to a function is a callback, whose name is that function's choice.
  return owner === undefined ? undefined : `${owner}.${name}`;
}

function isArgument(node: ts.Node): boolean {
  return ts.isCallOrNewExpression(node.parent) && !/^Object\.(freeze|assign)$/.test(node.parent.expression.getText());
}

function isOf(model: Model, type: ts.Type, brand: Brand): boolean {
  return brandsOf(model, type).some((other) => missingMarks(model, other.type, brand).length === 0);
}

/** The values that a function makes pass for a brand: by a cast, by a generic helper, or by returning them as they are. */
function mintedIn(model: Model, node: FunctionWithBody, brand: Brand): ts.Expression[] {
  const minted: ts.Expression[] = [];
  walk(node, (inner) => {
    if (isCast(inner) && isOf(model, typeOf(model, inner), brand)) minted.push(inner.expression);
    else if (ts.isCallExpression(inner) && isBrandingHelperCall(model, inner)) {
      const [value] = inner.arguments;
      if (isOf(model, typeOf(model, inner), brand) && !isOf(model, typeOf(model, value!), brand)) minted.push(value!);
    }
  });
  const slipsThrough = (value: ts.Expression): boolean => {
    const type = typeOf(model, value);
    return isAny(type) || (brand.weak && primitiveKindOf(type) !== undefined && !isOf(model, type, brand));
  };
  return [...minted, ...returnedExpressionsOf(node).flatMap(armsOf).filter(slipsThrough)];
}

function takesBase(model: Model, input: ts.Type, brand: Brand): boolean {
  const base = brand.hiddenBase ?? brand.bases[0];
  const fits = (type: ts.Type): boolean => {
    if (holdsAnything(type) || !base) return true;
    const kind = primitiveKindOf(constraintOf(model, base));
    if (kind ?? primitiveKindOf(type)) return kind === primitiveKindOf(type);
    if (model.checker.isArrayLikeType(base)) return model.checker.isArrayLikeType(type);
    return [...propertiesOf(model, base)].every(([key, one]) => isOptional(one) || propertiesOf(model, type).has(key));
  };
  return valueMembersOf(input).some(fits);
}

const GENERATING = /^(new|create|generate|gen|make|mk|next|random|fresh|mint|unique)$/;

function isJobOf(model: Model, node: FunctionWithBody, name: string, brand: Brand, derivation: Derivation): boolean {
  const words = wordsOf(name);
  const isNamedForBrand = wordsOf(nameOf(model, brand)).some((word) => words.includes(word));
  if (!isFromArgument(derivation)) {
    const isCalledFresh = derivation === "fetched" && words.some((word) => GENERATING.test(word));
    return isNamedForBrand && (derivation === "fresh" || (isCalledFresh && node.parameters.length === 0));
  }
  if (derivation !== "converts") return true;
  // A function that waits for its result has mostly asked another system for it.
  const waits = contains(node.body, ts.isAwaitExpression);
  return !waits || (isNamedForBrand && !LOOK_UP.test(name.replace(/.*\./, "")));
}

function derivationOfProduct(
  model: Model,
  node: FunctionWithBody,
  name: string,
  minted: ts.Expression[],
  brand: Brand,
): Derivation {
  const returned = returnedExpressionsOf(node)
    .flatMap(armsOf)
    .filter((value) => isOf(model, typeOf(model, value), brand));
  // What is cast may be only a step on the way to the result, or the fallback beside a call of another maker.
  const derivation = derivationOf(model, node, [...minted, ...returned]);
  return derivation === "converts" && NORMALISING_NAME.test(name) ? "normalises" : derivation;
}

/** The schema that a function is a step of, as in `schema.transform((text) => text as Sku)`. */
function schemaBefore(node: FunctionWithBody): ts.Expression | undefined {
  const callee = ts.isCallExpression(node.parent) ? node.parent.expression : undefined;
  const isStep = callee && ts.isPropertyAccessExpression(callee) && NAMES.converting.test(callee.name.text);
  return isStep ? callee.expression : undefined;
}

function makerOf(model: Model, node: FunctionWithBody, name: string, brand: Brand, isSole: boolean): Maker | undefined {
  const predicate = node.type && ts.isTypePredicateNode(node.type) ? node.type : undefined;
  const subject = predicate
    ? node.parameters.find((one) => declaredNameOf(one) === predicate.parameterName.getText())
    : node.parameters[0];
  const minted = predicate ? [] : mintedIn(model, node, brand);
  const derivation = predicate ? "keeps" : derivationOfProduct(model, node, name, minted, brand);
  if (predicate ? !subject : minted.length === 0 || !isJobOf(model, node, name, brand, derivation)) return undefined;

  const input = subject && constraintOf(model, typeOf(model, subject));
  const members = input ? valueMembersOf(input) : [];
  const isOperation = members.length > 0 && members.every((member) => isOf(model, member, brand));
  // A function that can return several brands is not taken to check any of them.
  const mayCheck =
    input !== undefined && isSole && !isOperation && !members.every((member) => hasOtherBrand(model, member, brand));
  const changes = derivation === "normalises" || derivation === "converts";
  const schema = schemaBefore(node);
  const isTested = (): boolean =>
    derivation === "verifies" || testsArgument(model, node, brand) || (!!schema && constrains(schema, brand));
  const checks = mayCheck && (isTested() || (changes && takesBase(model, input, brand)));
  return { node, name, brand, isGuard: predicate !== undefined, derivation, checks, isOperation };
}

/** A function as the maker of each brand that it makes, whether or not it has the right to. */
export const makersAt = perModel((model, node: FunctionWithBody): Maker[] => {
  const name = callableNameOf(node);
  const signature = name === undefined ? undefined : model.checker.getSignatureFromDeclaration(node);
  // An inferred result loses the brand of one branch where another gives the plain base.
  const casts = signature && !node.type ? returnedExpressionsOf(node).flatMap(armsOf).filter(isCast) : [];
  const claimed = casts.flatMap((cast) => brandsOf(model, typeOf(model, cast)));
  const products = signature ? [...new Set([...productsOf(model, signature), ...claimed])] : [];
  // `boolean & Marker` is a union of two types with the same marks.
  const isSole = products.every(({ marks }) => marks.every((mark) => products[0]!.marks.includes(mark)));
  return products.flatMap((brand) => makerOf(model, node, name!, brand, isSole) ?? []);
});
