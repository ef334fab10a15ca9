import ts from "typescript";
import { brandsOf, type Brand } from "../../brands/brand.js";
import { isOpaque } from "../../brands/opacity.js";
import { factorBetween } from "../../brands/units/algebra.js";
import { isNumeric, knownUnitOf } from "../../brands/units/brand-units.js";
import { candidatesOf } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import {
  armsOf,
  globalMethodOf,
  hasBody,
  isAbsence,
  isAssignment,
  isCast,
  isFunctionLiteral,
  isStep,
  lastNameOf,
  returnedExpressionsOf,
} from "../../compiler/syntax/nodes.js";
import { constraintOf, primitiveKindOf, symbolAt, valueMembersOf } from "../../compiler/types.js";
import { localNamed, writesTo, type Local } from "../../compiler/variables/locals.js";
import { elementTypesOf } from "../gains/source-places.js";
import { isNamed } from "../mixing/clashes.js";
import { outlineOf } from "../outlines.js";
import { isFixedAmount } from "./fixed-amounts.js";
import { mismatchOf, type IsAllowed, type Mismatch } from "./mismatches.js";
import { platformResultOf } from "./platform.js";
import {
  constant,
  either,
  EXEMPT,
  PLAIN,
  power,
  product,
  productOf,
  quotient,
  sum,
  UNKNOWN,
  type Measure,
  type Quantity,
} from "./quantities.js";

/** The functions of `Math` whose arguments must share a unit, which the result then has. */
export const KEEPS_UNIT = /^(min|max|hypot|abs|floor|ceil|round|trunc|fround)$/;
const ROOTS: Record<string, number | undefined> = { sqrt: 1 / 2, cbrt: 1 / 3 };

/** How many expressions one question may look at, and how many variables and functions deep it may go. */
const MAX_STEPS = 5000;
const MAX_OPEN = 24;

/** An operator without the `=` of a compound assignment. Comparisons keep theirs. */
export function operatorOf(node: ts.BinaryExpression): string {
  const text = ts.tokenToString(node.operatorToken.kind) ?? "";
  return isAssignment(node) ? text.slice(0, -1) : text;
}

export function measureOf(model: Model, brand: Brand, origin: ts.Node): Measure {
  return { kind: "measure", unit: knownUnitOf(model, brand), brands: [brand], factors: [], origin };
}

/** Works out the unit of an expression, through variables, branches, sums, `Math` and the inferred results of functions. */
export class Inference {
  private steps = 0;
  /** An answer that rests on an unfinished variable or function holds only while that one is open. */
  private readonly known = new Map<ts.Node, { quantity: Quantity; restsOn: ts.Node | undefined }>();
  /** The variables and functions that are being worked out. In `total = total + width`, the old total adds nothing. */
  private readonly open: ts.Node[] = [];
  /** The place in `open` of the outermost one that the answer at hand rests on. */
  private outermostMet = Infinity;

  constructor(
    private readonly model: Model,
    private readonly isAllowed: IsAllowed = () => false,
  ) {}

  /** Starts a new question. Ask about inner expressions first, so that a long sum never recurses deeply. */
  ask(expression: ts.Expression): Quantity {
    this.steps = 0;
    return this.of(expression);
  }

  /** The sum of some terms, or the first two of them that do not go together. */
  add(node: ts.Node, terms: readonly Quantity[]): Quantity | Mismatch {
    let total = terms[0] ?? PLAIN;
    for (const term of terms.slice(1)) {
      const mismatch = mismatchOf(this.model, node, [total, term], this.isAllowed);
      if (mismatch) return mismatch;
      total = sum(total, term);
    }
    return total;
  }

  /** The quantity of each type that a value may have. An opaque brand has none: another rule reports its arithmetic. */
  ofTypes(types: readonly ts.Type[], origin: ts.Node): Quantity[] {
    const { model } = this;
    const members = types.flatMap((type) => valueMembersOf(constraintOf(model, type)));
    return members.map((type) => {
      const [brand] = brandsOf(model, type).filter(isNamed);
      if (primitiveKindOf(type) === "string") return EXEMPT;
      if (brand) return isNumeric(brand) && !isOpaque(model, brand) ? measureOf(model, brand, origin) : UNKNOWN;
      return type.isNumberLiteral() && members.length === 1 ? constant(type.value) : PLAIN;
    });
  }

  private of(expression: ts.Expression): Quantity {
    const known = this.known.get(expression);
    if (known && (!known.restsOn || this.meetsAgain(known.restsOn))) return known.quantity;
    if (++this.steps > MAX_STEPS || this.open.length > MAX_OPEN) {
      this.outermostMet = 0;
      return UNKNOWN;
    }
    const earlier = this.outermostMet;
    this.outermostMet = Infinity;
    const arms = armsOf(expression).filter((arm) => !isAbsence(arm));
    const quantity = either(arms.map((arm) => this.ofArm(arm)));
    this.known.set(expression, { quantity, restsOn: this.open[this.outermostMet] });
    this.outermostMet = Math.min(earlier, this.outermostMet);
    return quantity;
  }

  private meetsAgain(node: ts.Node): boolean {
    const place = this.open.indexOf(node);
    if (place >= 0) this.outermostMet = Math.min(place, this.outermostMet);
    return place >= 0;
  }

  private total(node: ts.Node, terms: readonly Quantity[]): Quantity {
    const total = this.add(node, terms);
    return "kind" in total ? total : EXEMPT;
  }

  private ofArm(node: ts.Expression): Quantity {
    const { model } = this;
    if (ts.isNumericLiteral(node) || ts.isBigIntLiteral(node)) return constant(Number.parseFloat(node.text));
    if (ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)) return EXEMPT;
    if (isStep(node)) return this.of(node.operand);
    if (ts.isPrefixUnaryExpression(node)) return this.ofSigned(node);
    if (ts.isBinaryExpression(node)) {
      const operator = operatorOf(node);
      return operator === "" ? this.of(node.right) : this.ofOperation(node, this.of(node.left), this.of(node.right));
    }
    if (ts.isSpreadElement(node))
      return either(this.ofTypes(elementTypesOf(model, typeOf(model, node.expression)), node));
    // Whether a union is narrowed to a string matters too.
    const outline = outlineOf(model, node);
    const type = outline.isUnion() ? typeOf(model, node) : outline;
    const declared = either(this.ofTypes([type], node));
    if (declared.kind !== "plain" || isCast(node) || !valueMembersOf(type).every(primitiveKindOf)) return declared;
    const traced = ts.isCallExpression(node) ? this.ofCall(node) : this.ofName(node);
    return traced.kind === "measure" && !ts.isCallExpression(node) ? { ...traced, origin: node } : traced;
  }

  private ofSigned({ operator, operand }: ts.PrefixUnaryExpression): Quantity {
    if (operator !== ts.SyntaxKind.MinusToken && operator !== ts.SyntaxKind.PlusToken) return UNKNOWN;
    const quantity = this.of(operand);
    const isNegated = quantity.kind === "constant" && operator === ts.SyntaxKind.MinusToken;
    return isNegated ? product(quantity, constant(-1)) : quantity.kind === "exempt" ? UNKNOWN : quantity;
  }

  private ofOperation(node: ts.BinaryExpression, left: Quantity, right: Quantity): Quantity {
    const operator = operatorOf(node);
    if (operator === "+" || operator === "-") {
      if (left.kind !== "constant" || right.kind !== "constant") return this.total(node, [left, right]);
      return constant(productOf(left.factors) + productOf(right.factors) * (operator === "+" ? 1 : -1));
    }
    if (operator === "%") return left.kind === "constant" ? PLAIN : left;
    const combine = { "*": product, "/": quotient, "**": power }[operator];
    const result = combine?.(...this.factorsOf(node, left, right)) ?? UNKNOWN;
    return result.kind === "measure" && result.isDerived ? { ...result, origin: node } : result;
  }

  /** In `minutes * MINUTE_IN_MS`, the constant is a conversion factor, although it is branded as a time. */
  private factorsOf(node: ts.BinaryExpression, left: Quantity, right: Quantity): [Quantity, Quantity] {
    const [a, b] = [left, right].map((one) => (one.kind === "measure" ? one.unit : undefined));
    if (!a || !b || factorBetween(a, b) === undefined) return [left, right];
    if (isFixedAmount(this.model, node.right)) return [left, PLAIN];
    return isFixedAmount(this.model, node.left) ? [PLAIN, right] : [left, right];
  }

  private within(node: ts.Node, work: () => Quantity): Quantity {
    this.open.push(node);
    const quantity = work();
    this.open.pop();
    return quantity;
  }

  private ofCall(call: ts.CallExpression): Quantity {
    const { model } = this;
    const unit = platformResultOf(model, call);
    if (unit) return { kind: "measure", unit, brands: [], factors: [], origin: call };
    const math = globalMethodOf(call, "Math");
    if (math !== undefined) {
      const given = call.arguments.map((argument) => this.of(argument));
      const exponent = math === "pow" ? given[1] : ROOTS[math] === undefined ? undefined : constant(ROOTS[math]);
      if (exponent && given[0]) return power(given[0], exponent);
      return KEEPS_UNIT.test(math) ? this.total(call, given) : PLAIN;
    }
    const [step, start] = call.arguments;
    const isFold = /^reduce(Right)?$/.test(lastNameOf(call.expression) ?? "") && step && isFunctionLiteral(step);
    const [signature, other] = isFold ? [] : candidatesOf(model, call);
    const callee = isFold ? step : other ? undefined : signature?.declaration;
    if (!callee || !hasBody(callee) || (callee.type && !isFold) || this.meetsAgain(callee)) return PLAIN;
    const result = this.within(callee, () => either(returnedExpressionsOf(callee).map((value) => this.of(value))));
    const whole = isFold && start ? this.total(call, [this.of(start), result]) : result;
    return whole.kind === "measure" ? { ...whole, origin: call } : whole;
  }

  private ofName(name: ts.Expression): Quantity {
    if (ts.isPropertyAccessExpression(name) && name.getText() === "Math.PI") return constant(Math.PI);
    const local = localNamed(this.model, name);
    const declaration = local ?? (lastNameOf(name) ? symbolAt(this.model, name)?.valueDeclaration : undefined);
    if (!declaration) return PLAIN;
    if (this.meetsAgain(declaration)) return constant(0);
    if (local) return this.within(local, () => this.ofLocal(local, name));
    // Of what other files and objects hold, only a constant is sure to keep its value.
    const isConstant = ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
    const value = isConstant ? declaration.initializer : undefined;
    return value ? this.within(declaration, () => this.of(value)) : PLAIN;
  }

  /** All that is ever assigned to a variable must agree. The updates before a use then add to that. */
  private ofLocal(local: Local, use: ts.Node): Quantity {
    const writes = writesTo(this.model, local).filter((write) => !isStep(write));
    if (!writes.every(isAssignment)) return PLAIN;
    const isUpdate = (write: ts.BinaryExpression): boolean => !/^(\?\?|\|\||&&|)$/.test(operatorOf(write));
    const isGivenElsewhere =
      !ts.isVariableDeclaration(local) || (ts.isIterationStatement(local.parent.parent, false) && !local.initializer);
    const values = [
      local.initializer ?? [],
      writes.filter((write) => !isUpdate(write)).map(({ right }) => right),
    ].flat();
    const start = either([...(isGivenElsewhere ? [PLAIN] : []), ...values.map((value) => this.of(value))]);
    const updates = writes.filter((write) => isUpdate(write) && write.end <= use.pos);
    const quantity = updates.reduce((held, write) => this.ofOperation(write, held, this.of(write.right)), start);
    // A variable that changes is no conversion factor, and an update that may not run leaves its scale in doubt.
    const changes = writesTo(this.model, local).length > 0;
    if (quantity.kind === "constant") return changes ? PLAIN : quantity;
    const isRescaled = writes.some((write) => /^[*/]/.test(operatorOf(write)));
    return quantity.kind === "measure" && isRescaled ? { ...quantity, isScaled: true } : quantity;
  }
}
