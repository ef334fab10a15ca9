import ts from "typescript";
import { isOpenMark } from "../../brands/definitions/definition.js";
import { holdsBrand } from "../../brands/places/holds-brand.js";
import {
  argumentsOf,
  callSignaturesOf,
  callsTo,
  candidatesOf,
  isCall,
  parametersOf,
  parameterTypeAt,
} from "../../compiler/calls/calls.js";
import { perModel, typeOf, type Model } from "../../compiler/model.js";
import { shortcuts } from "../../compiler/shortcuts.js";
import {
  bare,
  declaredNameOf,
  hasModifier,
  isAssignment,
  isCast,
  isFunctionLiteral,
  nodesOf,
  outermost,
} from "../../compiler/syntax/nodes.js";
import {
  constraintOf,
  hasFlag,
  holdsAnything,
  isAny,
  isGeneric,
  symbolAt,
  valueMembersOf,
  valueNamed,
} from "../../compiler/types.js";
import { foreignAmong } from "../gains/foreign.js";
import { passesCompiler, typeGains, type Gain } from "../gains/type-gains.js";
import { emptyAccumulatorOf } from "../no-gain/filled-containers.js";
import { visitsFittingItems } from "../no-gain/list-items.js";
import { guardsParameter, standsBesideSchema } from "./checked-parameters.js";

// A callback or an overriding method can declare a branded parameter although it is called through a type that passes
// a raw value. Such a parameter "claims" the brand.

export interface ParameterClaim extends Gain {
  readonly node: ts.Node;
  /** `result` is an unannotated member of type `any`, where the inherited member has a brand. */
  readonly via: "callback" | "override" | "result";
}

const takesBrand = perModel((model, signature: ts.Signature): boolean => {
  const { positional, rest } = parametersOf(model, signature);
  return [...positional, rest].some((type) => type && holdsBrand(model, type));
});

function claimsAgainst(
  model: Model,
  own: ts.Signature,
  known: readonly ts.Signature[],
  fallback: ts.Node,
  via: ParameterClaim["via"],
): ParameterClaim[] {
  if (known.length !== 1) return [];
  return own.getParameters().flatMap((parameter, position) => {
    const [claimed, given] = [parameterTypeAt(model, own, position), parameterTypeAt(model, known[0]!, position)];
    // If the expected signature is generic, each call decides what the parameter gets.
    if (!claimed || !given || (isGeneric(given) && known[0]!.getTypeParameters())) return [];
    // `...options: unknown[]` leaves it to each implementation to say what it takes.
    const isLeftOpen = via === "override" && position >= parametersOf(model, known[0]!).positional.length;
    const declaration = parameter.valueDeclaration;
    if ((isLeftOpen && holdsAnything(given)) || (declaration && declaration === emptyAccumulatorOf(fallback.parent)))
      return [];
    const isWrittenHere = declaration && ts.findAncestor(declaration, (ancestor) => ancestor === fallback);
    const node = isWrittenHere ? declaration : fallback;
    // A method may narrow a union of brands, as a subclass that handles one kind does.
    const gains = typeGains(model, given, claimed, "claim").filter(({ marks }) => !marks.every(isOpenMark));
    const isChecked = (gain: Gain): boolean =>
      (position === 0 && visitsFittingItems(model, fallback, claimed)) ||
      standsBesideSchema(model, fallback, gain) ||
      (!!declaration && guardsParameter(model, declaration, gain));
    const gain = foreignAmong(model, node, gains).find((one) => !isChecked(one));
    return gain ? { ...gain, node, via } : [];
  });
}

function inheritedClaims(model: Model, holder: ts.ClassLikeDeclaration | ts.InterfaceDeclaration): ParameterClaim[] {
  const { checker } = model;
  const parents = holder.heritageClauses?.flatMap((clause) => clause.types) ?? [];
  if (parents.length === 0) return [];
  const members: readonly (ts.ClassElement | ts.TypeElement)[] = holder.members;
  return members.flatMap((member) => {
    const name = declaredNameOf(member);
    if (name === undefined || hasModifier(member, ts.SyntaxKind.StaticKeyword)) return [];
    const inherited = parents.flatMap((parent) => checker.getPropertyOfType(typeOf(model, parent), name) ?? []);
    return inherited.flatMap((property): ParameterClaim[] => {
      const wanted = checker.getTypeOfSymbol(property);
      const known = callSignaturesOf(model, wanted);
      const own = known.length === 1 ? callSignaturesOf(model, typeOf(model, member.name!)) : [];
      const claims =
        own.length === 1 && takesBrand(model, own[0]!) ? claimsAgainst(model, own[0]!, known, member, "override") : [];
      const promised = known.length === 1 ? known[0]!.getReturnType() : wanted;
      if (claims.length > 0 || (member as ts.MethodDeclaration).type || !holdsBrand(model, promised)) return claims;
      const actual = known.length === 1 ? own[0]?.getReturnType() : typeOf(model, member.name!);
      const gains = actual ? typeGains(model, actual, promised, "flow").filter(passesCompiler) : [];
      return foreignAmong(model, member, gains).map((gain) => ({ ...gain, node: member.name!, via: "result" }));
    });
  });
}

function hasBrandedAnnotation(model: Model, { parameters }: ts.SignatureDeclaration): boolean {
  return parameters.some(({ type }) => type && holdsBrand(model, typeOf(model, type)));
}

/** Whether a name is declared as a function with a branded parameter. Far cheaper than inferring its type. */
function namesClaimingFunction(model: Model, node: ts.Expression): boolean {
  const declaration = (ts.isIdentifier(node) ? valueNamed(model, node) : symbolAt(model, node))?.valueDeclaration;
  const { initializer, type } = (declaration ?? {}) as Partial<ts.VariableDeclaration>;
  const written =
    declaration && ts.isFunctionLike(declaration) ? declaration : (type ?? (initializer && bare(initializer)));
  const claims = (one: ts.Node | undefined): boolean =>
    one !== undefined && ts.isFunctionLike(one) && !ts.isAccessor(one) && hasBrandedAnnotation(model, one);
  return written && ts.isTypeReferenceNode(written)
    ? callSignaturesOf(model, typeOf(model, written)).some((signature) => claims(signature.declaration))
    : claims(written);
}

/** The one signature of a function value that takes a brand. */
function claimingSignatureOf(model: Model, node: ts.Expression): ts.Signature | undefined {
  if (isFunctionLiteral(node) && !hasBrandedAnnotation(model, node)) return undefined;
  // An argument gets here only if its parameter takes a function. Most other names are not functions at all.
  const isLikelyFunction = isFunctionLiteral(node) || isCall(outermost(node).parent);
  if (shortcuts.callbackSyntax && !isLikelyFunction && !namesClaimingFunction(model, node)) return undefined;
  const [signature, other] = callSignaturesOf(model, typeOf(model, node));
  return signature && !other && takesBrand(model, signature) ? signature : undefined;
}

function isCastAway(node: ts.Node): boolean {
  return ts.isObjectLiteralExpression(node) && isCast(outermost(node).parent);
}

function functionValuesIn(model: Model, file: ts.SourceFile): ts.Expression[] {
  const takesFunction = (signature: ts.Signature, position: number): boolean => {
    const type = parameterTypeAt(model, signature, position);
    return type !== undefined && !isGeneric(type) && callSignaturesOf(model, type).length > 0;
  };
  const mayClaim = (written: ts.Expression): boolean => {
    const value = bare(written);
    if (isFunctionLiteral(value)) return value.parameters.some(({ type }) => type);
    return ts.isIdentifier(value) || ts.isPropertyAccessExpression(value);
  };
  const members = nodesOf(file, ts.isObjectLiteralExpression).flatMap((literal) =>
    isCastAway(literal) ? [] : literal.properties,
  );
  return [
    ...callsTo(model, file, (one) => one.getParameters().some((_, position) => takesFunction(one, position))).flatMap(
      (call) =>
        argumentsOf(call).filter(
          (value, position) => mayClaim(value) && candidatesOf(model, call).some((one) => takesFunction(one, position)),
        ),
    ),
    ...[
      ...members.flatMap((member) =>
        ts.isPropertyAssignment(member)
          ? member.initializer
          : ts.isShorthandPropertyAssignment(member)
            ? member.name
            : [],
      ),
      ...nodesOf(file, ts.isVariableDeclaration).flatMap(({ type, initializer }) => (type && initializer) ?? []),
      ...nodesOf(file, ts.isBinaryExpression).flatMap((node) => (isAssignment(node) ? node.right : [])),
      ...nodesOf(file, ts.isJsxExpression).flatMap(({ expression }) => expression ?? []),
    ].filter(mayClaim),
  ].map(bare);
}

/** `(...args: any[]) => any` stands for "some function", and promises no call with anything. */
function meansAnyFunction(model: Model, signature: ts.Signature): boolean {
  const { positional, rest } = parametersOf(model, signature);
  const result = signature.getReturnType();
  return (
    positional.length === 0 &&
    rest !== undefined &&
    isAny(rest) &&
    hasFlag(result, ts.TypeFlags.Any | ts.TypeFlags.Unknown)
  );
}

function callbackClaims(model: Model, file: ts.SourceFile): ParameterClaim[] {
  const { checker } = model;
  const against = (
    own: ts.Signature | undefined,
    node: ts.Node,
    expected: () => ts.Type | undefined,
  ): ParameterClaim[] => {
    const type = own && expected();
    const known = type ? callSignaturesOf(model, type).filter((signature) => !meansAnyFunction(model, signature)) : [];
    return own ? claimsAgainst(model, own, known, node, "callback") : [];
  };
  const methods = nodesOf(file, ts.isMethodDeclaration).filter(
    (method) =>
      ts.isObjectLiteralExpression(method.parent) && !isCastAway(method.parent) && hasBrandedAnnotation(model, method),
  );
  const expectedOf = (method: ts.MethodDeclaration): ts.Type | undefined => {
    const object = checker.getContextualType(method.parent as ts.ObjectLiteralExpression);
    const [member, other] = object ? valueMembersOf(constraintOf(model, object)) : [];
    const property = member && !other ? checker.getPropertyOfType(member, declaredNameOf(method) ?? "") : undefined;
    return property && checker.getTypeOfSymbol(property);
  };
  return [
    ...functionValuesIn(model, file).flatMap((node) =>
      against(claimingSignatureOf(model, node), node, () => checker.getContextualType(node)),
    ),
    ...methods.flatMap((method) =>
      against(checker.getSignatureFromDeclaration(method), method, () => expectedOf(method)),
    ),
  ];
}

/** Where a function asks for a brand that those who call it do not have to give. One claim for each node. */
export const parameterClaimsIn = perModel((model, file: ts.SourceFile): ParameterClaim[] => {
  const holders = [...nodesOf(file, ts.isClassLike), ...nodesOf(file, ts.isInterfaceDeclaration)];
  const claims = [...holders.flatMap((holder) => inheritedClaims(model, holder)), ...callbackClaims(model, file)];
  return [...new Map(claims.reverse().map((claim) => [claim.node, claim])).values()];
});
