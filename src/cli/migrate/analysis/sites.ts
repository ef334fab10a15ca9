import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { hasBody, isAccess, isStep, walk } from "../../../compiler/syntax/nodes.js";
import { returnedBy } from "../../../fixes/expressions.js";
import { quoted, styleOf } from "../../../fixes/style.js";
import { COMPANION } from "../rewrite/changes.js";
import { alignAnnotation } from "./annotations.js";
import { fitCast } from "./casts.js";
import { WRAP } from "./conversions.js";
import { Fitter } from "./fit.js";
import { argumentSlots } from "./generic-calls.js";
import { removeNeedlessCall } from "./needless-calls.js";
import { fitOpaqueUses, isArithmeticAssignment } from "./opaque-uses.js";
import type { Round } from "./round.js";
import { parameterType, type Slot } from "./slot.js";
import { fitUpdate, type Update } from "./updates.js";
import { widenInferredVariable } from "./widening.js";

/** Visits every place in a file where a value meets a written type. */
export class SiteVisitor {
  readonly #fitter: Fitter;

  constructor(private readonly round: Round) {
    this.#fitter = new Fitter(round);
  }

  visit(file: ts.SourceFile): void {
    walk(file, (node) => {
      if (ts.isCallExpression(node) && removeNeedlessCall(this.round, node)) return false;
      this.#fitSite(node);
      if (this.round.probe.isOpaque) fitOpaqueUses(this.round, this.#fitter, node);
      return true;
    });
  }

  #fitSite(node: ts.Node): void {
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) this.#fitArguments(node);
    else if (ts.isBinaryExpression(node)) this.#fitAssignment(node);
    else if (isAccess(node)) this.#fitKey(node);
    else if (ts.isAssertionExpression(node)) fitCast(this.round, this.#fitter, node);
    else if (isStep(node)) this.#fitUpdate(node, node.operand);
    else if (ts.isJsxSpreadAttribute(node)) this.#fitter.fitSpreadProperties(node, this.#contextOf(node.parent));
    else if (ts.isBindingElement(node)) this.#fitDefault(node);
    else if (ts.isClassLike(node)) this.#fitHeritage(node);
    else for (const value of valuesWithContext(node)) this.#fitter.fit(value, this.#contextOf(value));
  }

  #contextOf(node: ts.Expression): Slot {
    return this.round.slotOf(this.round.checker.getContextualType(node));
  }

  #fitArguments(call: ts.CallExpression | ts.NewExpression): void {
    const { round } = this;
    const signature = call.arguments?.length ? round.checker.getResolvedSignature(call) : undefined;
    if (!signature) return;
    this.#fitter.fitList(call.arguments ?? [], (index) => round.slotOf(parameterType(round.checker, signature, index)));
    // An inferred type argument hides its constraint from the resolved signature.
    for (const [argument, slot] of argumentSlots(call, round.slotOf(undefined))) this.#fitter.fit(argument, slot);
  }

  #fitAssignment(node: ts.BinaryExpression): void {
    const { round } = this;
    const operator = node.operatorToken.kind;
    if (isArithmeticAssignment(operator)) this.#fitUpdate(node, node.left);
    else if (tsutils.isAssignmentKind(operator)) {
      const slot = this.#contextOf(node.right);
      const entersRaw = slot.takesBrand && round.probe.membersAt(node.right).some(round.probe.isRaw);
      if (!entersRaw || !widenInferredVariable(round, node.left)) this.#fitter.fit(node.right, slot);
    }
  }

  #fitUpdate(update: Update, target: ts.Expression): void {
    if (!widenInferredVariable(this.round, target)) fitUpdate(this.round, update);
  }

  #fitKey(node: ts.PropertyAccessExpression | ts.ElementAccessExpression): void {
    const { round } = this;
    if (round.probe.isOpaque) return;
    const object = round.slotOf(round.checker.getTypeAtLocation(node.expression));
    const key = object.key();
    if (!key.takesBrand) return;
    if (ts.isElementAccessExpression(node)) {
      const { argumentExpression } = node;
      const isDeclared = ts.isStringLiteralLike(argumentExpression) && hasProperty(object, argumentExpression.text);
      if (!isDeclared) this.#fitter.fit(argumentExpression, key);
    } else if (
      !hasProperty(object, node.name.text) &&
      round.verdictOn(node, key, round.checker.getStringType()) === WRAP
    ) {
      const text = `${node.questionDotToken ? "?." : ""}[${COMPANION}(${quoted(node.name.text, styleOf(node.getSourceFile()))})]`;
      round.add({
        node: node.name,
        edits: [{ start: node.name.pos - (node.questionDotToken ? 2 : 1), end: node.end, text }],
      });
    }
  }

  /** In `{ id = "none" }: User`, the default stands in for the property. */
  #fitDefault(node: ts.BindingElement): void {
    const { round } = this;
    if (!node.initializer) return;
    const whole = round.slotOf(round.checker.getTypeAtLocation(node.parent));
    const name = node.propertyName ?? node.name;
    const slot = ts.isArrayBindingPattern(node.parent)
      ? whole.element(node.parent.elements.indexOf(node))
      : whole.property(ts.isIdentifier(name) || ts.isStringLiteral(name) ? name.text : undefined);
    this.#fitter.fit(node.initializer, slot);
  }

  /** Members must fit what their class extends or implements. */
  #fitHeritage(node: ts.ClassLikeDeclaration): void {
    const { round } = this;
    const fields = node.members.find(ts.isConstructorDeclaration)?.parameters ?? [];
    const members = [...node.members, ...[...fields].filter((each) => ts.getModifiers(each)?.length)];
    for (const heritage of node.heritageClauses?.flatMap(({ types }) => [...types]) ?? []) {
      const inherited = round.slotOf(round.checker.getTypeAtLocation(heritage));
      for (const member of members) {
        if (!member.name || ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static) continue;
        this.#fitMember(member, inherited.property(member.name.getText()));
      }
    }
  }

  #fitMember(member: ts.Node, slot: Slot): void {
    const { round } = this;
    if (ts.isMethodDeclaration(member) || ts.isGetAccessor(member)) {
      const result = ts.isGetAccessor(member) ? slot : slot.returned();
      if (member.type) alignAnnotation(round, member.type, result);
      else this.#fitter.fitResults(member, result);
      member.parameters.forEach(({ type }, index) => {
        if (type && round.probe.isOpaque) alignAnnotation(round, type, slot.passed(index));
      });
    } else if (ts.isPropertyDeclaration(member) || ts.isParameter(member)) {
      if (member.type) alignAnnotation(round, member.type, slot);
      else if (member.initializer) this.#fitter.fit(member.initializer, slot);
    }
  }
}

function hasProperty(object: Slot, name: string): boolean {
  return object.types.some((type) => object.probe.checker.getPropertyOfType(type, name));
}

/** The expressions in `node` whose slot is their contextual type. */
function valuesWithContext(node: ts.Node): ts.Expression[] {
  if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isPropertyDeclaration(node)) {
    return node.initializer && (node.type || ts.isParameter(node)) ? [node.initializer] : [];
  }
  if (hasBody(node)) return node.type ? returnedBy(node) : [];
  if (ts.isSatisfiesExpression(node) || ts.isJsxExpression(node)) return node.expression ? [node.expression] : [];
  if (ts.isYieldExpression(node)) return node.expression ? [node.expression] : [];
  if (ts.isJsxAttribute(node))
    return node.initializer && ts.isStringLiteral(node.initializer) ? [node.initializer] : [];
  return ts.isTemplateSpan(node) && ts.isTaggedTemplateExpression(node.parent.parent) ? [node.expression] : [];
}
