import ts from "typescript";
import { brandsOf, missingMarks, type Brand } from "../../brands/brand.js";
import { survivesChange } from "../../brands/makers/checked.js";
import { isFact } from "../../brands/recognition/marks.js";
import { typeOf, type Model } from "../../compiler/model.js";
import {
  armsOf,
  globalMethodOf,
  isAssignment,
  isCast,
  isFunctionLiteral,
  isLiteral,
  isStep,
  lastNameOf,
  returnedExpressionsOf,
} from "../../compiler/syntax/nodes.js";
import { constraintOf, primitiveKindOf, valueMembersOf } from "../../compiler/types.js";
import { localNamed, writesTo } from "../../compiler/variables/locals.js";
import { elementTypesOf } from "../gains/source-places.js";

/** How a number stands to a label: it has that unit, it has no unit, or it has some other. A literal suits any unit. */
type Unit = "literal" | "plain" | "same" | "other";

const KEEPS_UNIT = /^(min|max|abs|floor|ceil|round|trunc|fround|hypot)$/;
const MAX_STEPS = 500;

/** The unit of a sum. */
function added(units: Unit[]): Unit {
  return (["other", "same", "plain"] as const).find((unit) => units.includes(unit)) ?? "literal";
}

/** The unit of a value that is one of several. One raw alternative makes it raw. */
function either(units: Unit[]): Unit {
  return (["other", "plain", "same"] as const).find((unit) => units.includes(unit)) ?? "literal";
}

function combined(operator: string, left: Unit, right: Unit): Unit {
  if (operator === "+" || operator === "-") return added([left, right]);
  if (left === "other" || right === "other" || !/^[*/%]$/.test(operator)) return "other";
  if (right !== "same") return added([left, right]);
  if (operator === "*") return left === "same" ? "other" : "same";
  if (operator === "/") return left === "same" ? "plain" : "other";
  return left;
}

class Measure {
  private steps = 0;
  /** The variables whose unit is being worked out. In `total = total + width`, the old total adds nothing. */
  private readonly open = new Set<ts.Node>();

  constructor(
    private readonly model: Model,
    private readonly label: Brand,
  ) {}

  of(expression: ts.Expression): Unit {
    return ++this.steps > MAX_STEPS ? "other" : either(armsOf(expression).map((arm) => this.ofArm(arm)));
  }

  private ofTypes(types: ts.Type[]): Unit {
    const { model, label } = this;
    const unitOf = (type: ts.Type): Unit => {
      if (primitiveKindOf(type) !== primitiveKindOf(label.type)) return "other";
      if (missingMarks(model, type, label).length === 0) return "same";
      return brandsOf(model, type).some(({ marks }) => !marks.every(isFact)) ? "other" : "plain";
    };
    return either(types.flatMap((type) => valueMembersOf(constraintOf(model, type))).map(unitOf));
  }

  private ofArm(node: ts.Expression): Unit {
    if (isLiteral(node)) return "literal";
    if (ts.isSpreadElement(node)) return this.ofTypes(elementTypesOf(this.model, typeOf(this.model, node.expression)));
    if (isStep(node)) return this.of(node.operand);
    if (ts.isPrefixUnaryExpression(node)) return /^[-+]/.test(node.getText()) ? this.of(node.operand) : "other";
    if (ts.isBinaryExpression(node)) {
      const operator = node.operatorToken.getText().replace(/=$/, "");
      return operator === "" ? this.of(node.right) : combined(operator, this.of(node.left), this.of(node.right));
    }
    const declared = this.ofTypes([typeOf(this.model, node)]);
    if (declared !== "plain" || isCast(node)) return declared;
    return ts.isCallExpression(node) ? this.ofCall(node) : this.ofVariable(node);
  }

  private ofCall(call: ts.CallExpression): Unit {
    if (KEEPS_UNIT.test(globalMethodOf(call, "Math") ?? "")) return added(call.arguments.map((one) => this.of(one)));
    const [step, start] = call.arguments;
    if (!/^reduce(Right)?$/.test(lastNameOf(call.expression) ?? "") || !step || !isFunctionLiteral(step))
      return "plain";
    if (step.parameters[0]) this.open.add(step.parameters[0]);
    return added([...returnedExpressionsOf(step), start ?? []].flat().map((one) => this.of(one)));
  }

  private ofVariable(name: ts.Expression): Unit {
    const local = localNamed(this.model, name);
    if (local && this.open.has(local)) return "literal";
    if (!local || !ts.isVariableDeclaration(local) || ts.isForOfStatement(local.parent.parent)) return "plain";
    const writes = writesTo(this.model, local).filter((write) => !isStep(write));
    if (!writes.every(isAssignment) || (!local.initializer && writes.length === 0)) return "plain";
    this.open.add(local);
    const isUpdate = ({ operatorToken }: ts.BinaryExpression): boolean =>
      operatorToken.kind !== ts.SyntaxKind.EqualsToken;
    const values = [local.initializer ?? [], writes.filter((write) => !isUpdate(write))].flat();
    let unit = either(values.map((value) => this.of(value)));
    for (const { operatorToken, right } of writes.filter(isUpdate)) {
      unit = combined(operatorToken.getText().slice(0, -1), unit, this.of(right));
    }
    this.open.delete(local);
    return unit;
  }
}

/** Whether a number is worked out from values of a label by arithmetic that keeps its unit. */
export function keepsLabel(model: Model, value: ts.Expression, brand: Brand): boolean {
  const kind = primitiveKindOf(brand.type);
  return (
    (kind === "number" || kind === "bigint") &&
    new Measure(model, brand).of(value) === "same" &&
    survivesChange(model, brand)
  );
}
