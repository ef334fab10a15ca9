import ts from "typescript";
import { typeOf, type Model } from "../../compiler/model.js";
import {
  armsOf,
  bare,
  globalMethodOf,
  isAbsence,
  isAccess,
  isAssignment,
  isCast,
  isLiteral,
  isStep,
  lastNameOf,
  returnedExpressionsOf,
  uncast,
  type Access,
  type FunctionWithBody,
} from "../../compiler/syntax/nodes.js";
import { hasFlag, implementationOf, primitiveKindOf } from "../../compiler/types.js";
import { localNamed, rootOf, usesOf, writesTo, type Local } from "../../compiler/variables/locals.js";
import { schemaOutputOf } from "../../libraries/schema-types.js";

/**
 * Where a function gets a value from. The last four come from an argument, and each does more to it than the one
 * before: `verifies` hands it to a validator, and `normalises` gives the same thing in a standard form.
 */
const DERIVATIONS = ["constant", "fetched", "field", "fresh", "keeps", "verifies", "normalises", "converts"] as const;

export type Derivation = (typeof DERIVATIONS)[number];

export function isFromArgument(derivation: Derivation): boolean {
  return DERIVATIONS.indexOf(derivation) >= DERIVATIONS.indexOf("keeps");
}

function strongest(derivations: Derivation[]): Derivation {
  return DERIVATIONS[Math.max(0, ...derivations.map((one) => DERIVATIONS.indexOf(one)))]!;
}

/** A value that is one of several. Falling back on another value is a way to normalise. */
function oneOf(derivations: Derivation[]): Derivation {
  const hasFallback = derivations.some(isFromArgument) && !derivations.every(isFromArgument);
  return strongest(hasFallback ? [...derivations, "normalises"] : derivations);
}

/** A value that is worked out from others. */
function computedFrom(derivations: Derivation[]): Derivation {
  return derivations.some(isFromArgument) ? "converts" : strongest(derivations);
}

/** A text, a list or an object that is put together. Unlike a calculation, that may take fields of an argument. */
function assembledFrom(derivations: Derivation[]): Derivation {
  return derivations.includes("field") ? "converts" : computedFrom(derivations);
}

export const LOOK_UP = /^(get|find|fetch|load|read|query|select|look[uU]p|request|retrieve|use)(?![a-z])/;
const FRESH_SOURCE = /random|uuid|nanoid|cuid|ulid|^(v[47]|now|Date|Symbol|(create|generate|new|next)Id)$/i;
const VALIDATOR = /^(parse|assert|validate|check|ensure|verify|require)(?![a-z]|Int$|Float$)/;
const SAME_VALUE = /^(String|Number|BigInt|toString|valueOf|freeze|structuredClone)$/;
const NORMALISER = /^(trim(Start|End)?|to(Locale)?(Lower|Upper)Case|sort|toSorted|round|floor|ceil|trunc|min|max)$/;
export const NORMALISING_NAME = /(^|\.)(clamp|clean|(normali|saniti|canonicali)[sz]e)(?![a-z])/;

/** How many variables and functions one value is followed through. */
const MAX_STEPS = 200;

class Deriver {
  private steps = 0;
  private readonly open = new Set<ts.Node>();

  constructor(
    private readonly model: Model,
    private readonly owner: FunctionWithBody,
  ) {}

  of(expression: ts.Expression): Derivation {
    if (++this.steps > MAX_STEPS) return "fetched";
    const arms = armsOf(uncast(expression)).filter((arm) => !isAbsence(arm));
    return oneOf(arms.map((arm) => (isCast(arm) ? this.of(arm) : this.ofArm(arm))));
  }

  private all(nodes: readonly ts.Expression[]): Derivation[] {
    return nodes.map((node) => this.of(node));
  }

  private ofArm(node: ts.Expression): Derivation {
    if (isLiteral(node)) return "constant";
    if (ts.isIdentifier(node)) return this.ofLocal(localNamed(this.model, node));
    if (isAccess(node)) return this.ofMember(node);
    if (ts.isCallOrNewExpression(node)) return this.ofCall(node);
    if (ts.isAwaitExpression(node) || ts.isSpreadElement(node)) return this.of(node.expression);
    if (isStep(node)) return "fresh";
    if (ts.isPrefixUnaryExpression(node)) return computedFrom([this.of(node.operand)]);
    if (ts.isBinaryExpression(node)) return computedFrom(this.all([node.left, node.right]));
    if (ts.isTemplateExpression(node)) return assembledFrom(this.all(node.templateSpans.map((one) => one.expression)));
    const parts = ts.isArrayLiteralExpression(node)
      ? node.elements
      : ts.isObjectLiteralExpression(node) && node.properties;
    if (!parts) return "fetched";
    const derivations = this.all(parts.flatMap(valueOfPart));
    const isCopy = parts.length === 1 && (ts.isSpreadElement(parts[0]!) || ts.isSpreadAssignment(parts[0]!));
    return isCopy ? derivations[0]! : assembledFrom(derivations);
  }

  /** The variables of a callback count too, but its parameters are not the function's arguments. */
  private isOwn(root: ts.Node): boolean {
    return ts.isParameter(root) ? root.parent === this.owner : !!ts.findAncestor(root, (node) => node === this.owner);
  }

  private ofLocal(local: Local | undefined): Derivation {
    const root = local && rootOf(local);
    if (!local || !root || !this.isOwn(root)) return "fetched";
    // In `text = text.trim()`, the name on the right has the value that it started with.
    const writes = this.open.has(local) ? [] : writesTo(this.model, local);
    if (writes.length > 0) this.open.add(local);
    const later = writes.map((write) => {
      const isPlain = isAssignment(write) && write.operatorToken.kind === ts.SyntaxKind.EqualsToken;
      return isPlain ? this.of(write.right) : "converts";
    });
    if (writes.length > 0) this.open.delete(local);
    if (ts.isParameter(root)) return root === local ? oneOf(["keeps", ...later]) : "field";
    const first = root.initializer && this.of(root.initializer);
    if (first && !isFromArgument(first) && this.isFedArgument(local)) return "converts";
    const own = first && (root === local ? first : this.memberOf(first));
    return strongest(own ? [own, ...later] : later);
  }

  /** Whether a local object is handed an argument to work on, as by `hash.update(text)`. */
  private isFedArgument(local: Local): boolean {
    const isMade = ts.isVariableDeclaration(local) && local.initializer && ts.isCallOrNewExpression(local.initializer);
    if (!isMade || this.open.has(local)) return false;
    this.open.add(local);
    const isFed = usesOf(this.model, local).some(({ parent: { parent: call } }) => {
      const isStatement = ts.isCallExpression(call) && ts.isExpressionStatement(call.parent);
      return isStatement && this.all(call.arguments).some(isFromArgument);
    });
    this.open.delete(local);
    return isFed;
  }

  private memberOf(holder: Derivation): Derivation {
    return holder === "keeps" ? "field" : holder;
  }

  private ofMember({ expression }: Access): Derivation {
    const holder = this.of(expression);
    const isPrimitive = holder === "keeps" && primitiveKindOf(typeOf(this.model, expression)) !== undefined;
    if (isPrimitive) return "converts";
    // What is read from an awaited result, such as a new row's id, came from the other side.
    return this.isAwaited(expression) ? "fetched" : this.memberOf(holder);
  }

  private isAwaited(expression: ts.Expression): boolean {
    const node = uncast(expression);
    const local = localNamed(this.model, node);
    const value = isAccess(node) ? node.expression : local && rootOf(local).initializer;
    return ts.isAwaitExpression(node) || (value !== undefined && ++this.steps < MAX_STEPS && this.isAwaited(value));
  }

  private ofCall(call: ts.CallExpression | ts.NewExpression): Derivation {
    const callee = bare(call.expression);
    const name = lastNameOf(callee) ?? "";
    const receiver = isAccess(callee) ? this.of(callee.expression) : "constant";
    const given = this.all(call.arguments ?? []);
    const input = strongest([receiver, ...given]);
    if (!isFromArgument(input)) return FRESH_SOURCE.test(name) ? "fresh" : strongest([input, "fetched"]);
    if (LOOK_UP.test(name)) return "fetched";
    if (SAME_VALUE.test(name) && (name !== "toString" || given.length === 0)) return input;
    if (NORMALISER.test(name) || NORMALISING_NAME.test(name) || removesText(call))
      return strongest([input, "normalises"]);
    const inner = given[0] === input ? this.ofCallee(call, name) : "converts";
    return isFromArgument(inner) ? strongest([input, inner]) : "fetched";
  }

  /** What a function does with its first argument. */
  private ofCallee(call: ts.CallExpression | ts.NewExpression, name: string): Derivation {
    const callee = bare(call.expression);
    if (globalMethodOf(call, "JSON") ?? globalMethodOf(call, "Date")) return "converts";
    const [signature] = typeOf(this.model, callee).getCallSignatures();
    const only = signature?.declaration && implementationOf(this.model, signature.declaration);
    if (only && !this.open.has(only)) {
      const inner = new Deriver(this.model, only);
      inner.steps = this.steps;
      for (const node of [...this.open, this.owner]) inner.open.add(node);
      const result = oneOf(inner.all(returnedExpressionsOf(only)));
      this.steps = inner.steps;
      return result === "keeps" && VALIDATOR.test(name) ? "verifies" : result;
    }
    const holder = isAccess(callee) ? callee.expression : callee;
    if (VALIDATOR.test(name) || schemaOutputOf(this.model, typeOf(this.model, holder))) return "verifies";
    return isBrandingHelperCall(this.model, call) ? "keeps" : "converts";
  }
}

/** Whether a call such as `brand<Sku>(text)` gives its one argument whatever type is asked for. */
export function isBrandingHelperCall(model: Model, call: ts.CallExpression | ts.NewExpression): boolean {
  const signatures = call.arguments?.length === 1 ? typeOf(model, call.expression).getCallSignatures() : [];
  return signatures.some((signature) => hasFlag(signature.getReturnType(), ts.TypeFlags.TypeParameter));
}

/** `text.replace(/\s/g, "")` drops what does not count. */
function removesText(call: ts.CallExpression | ts.NewExpression): boolean {
  const replacement = /^replace(All)?$/.test(lastNameOf(call.expression) ?? "") ? call.arguments?.[1] : undefined;
  return replacement !== undefined && ts.isStringLiteralLike(replacement) && replacement.text.trim() === "";
}

function valueOfPart(part: ts.Expression | ts.ObjectLiteralElementLike): ts.Expression[] {
  if (ts.isPropertyAssignment(part)) return [part.initializer];
  if (ts.isShorthandPropertyAssignment(part)) return [part.name];
  if (ts.isSpreadAssignment(part)) return [part.expression];
  return ts.isExpression(part) ? [part] : [];
}

/** Where a function gets a value from, which is one of the given expressions within it. */
export function derivationOf(model: Model, owner: FunctionWithBody, values: readonly ts.Expression[]): Derivation {
  return oneOf(values.map((value) => new Deriver(model, owner).of(value)));
}
