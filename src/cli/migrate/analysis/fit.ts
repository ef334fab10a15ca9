import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { isStep, withoutParentheses } from "../../../compiler/syntax/nodes.js";
import { isArrayOrTuple } from "../../../compiler/types.js";
import { insertion, replacement } from "../../../fixes/edits.js";
import { isAsync, isLogicalOperator, isRepeatable, returnedBy } from "../../../fixes/expressions.js";
import { quoted, styleOf } from "../../../fixes/style.js";
import { convertExpression } from "../rewrite/apply-conversion.js";
import { COMPANION } from "../rewrite/changes.js";
import { alignAnnotation } from "./annotations.js";
import { adaptParameters, adaptReference } from "./callbacks.js";
import { IMPOSSIBLE, nullSafe, UNWRAP, WRAP, type Conversion } from "./conversions.js";
import { argumentSlots } from "./generic-calls.js";
import { arrayBehind, isInLoop, unannotatedOrigin } from "./origins.js";
import { retypeCollection, retypeHolders } from "./retyping.js";
import type { Round } from "./round.js";
import { isObjectLike, nameOfType, typeArgumentsOf, type Slot } from "./slot.js";

/** How many declarations a value is followed back through. */
const MAX_HOPS = 6;
const SHORT_TUPLE = 4;

/** Makes expressions fit slots, changing the smallest part that will do. Each method says whether it changed one. */
export class Fitter {
  #hops = 0;

  constructor(private readonly round: Round) {}

  fit(node: ts.Expression, slot: Slot): boolean {
    if (slot.isEmpty || ts.isOmittedExpression(node)) return false;
    this.round.placed.add(node);
    if (slot.isOpen || !(this.round.probe.isOpaque || slot.mentionsBrand || this.#takesFunction(slot))) return false;

    if (ts.isParenthesizedExpression(node)) return this.fit(node.expression, slot);
    // `id++` is about to be spelled out, and will then have the brand.
    if (isStep(node) && this.round.probe.membersAt(node.operand).some(this.round.probe.isBranded)) return false;
    if (ts.isConditionalExpression(node)) return this.#fitEach([node.whenTrue, node.whenFalse], slot);
    if (ts.isArrayLiteralExpression(node) && this.round.probe.isArray && slot.takesBrand)
      return this.#fitWhole(node, slot);
    if (ts.isArrayLiteralExpression(node)) return this.fitList(node.elements, (index) => slot.element(index));
    if (ts.isObjectLiteralExpression(node)) return this.#fitProperties(node, slot);
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return this.#fitFunction(node, slot);
    if (ts.isBinaryExpression(node)) {
      const operands = this.#operandsToFit(node, slot);
      if (operands) return this.#fitEach(operands, slot);
    }
    return this.#fitWhole(node, slot);
  }

  /** Fits arguments or elements. */
  fitList(nodes: readonly ts.Expression[], slotAt: (index: number) => Slot): boolean {
    const { checker } = this.round;
    let position = 0;
    return nodes
      .map((node) => {
        if (!ts.isSpreadElement(node)) return this.fit(node, slotAt(position++));
        const type = checker.getTypeAtLocation(node.expression);
        const items = checker.isTupleType(type) ? typeArgumentsOf(checker, type) : undefined;
        const slots = items?.map(() => slotAt(position++)) ?? [slotAt(position)];
        const [first = slotAt(position)] = slots;
        const isUniform = slots.every((slot) => slot.takesBrand === first.takesBrand);
        // A mapped tuple is an array, which fits only a rest parameter.
        const isShort = items && (items.length <= SHORT_TUPLE || !isUniform);
        return (
          (isShort && this.#spellOutTuple(node, items, slots)) || (isUniform && this.#fitSpread(node.expression, first))
        );
      })
      .includes(true);
  }

  /** Turns `...pair` into `Name(pair[0]), pair[1]`. */
  #spellOutTuple(spread: ts.SpreadElement, items: readonly ts.Type[], slots: Slot[]): boolean {
    const { round } = this;
    const tuple = spread.expression;
    const type = round.checker.getTypeAtLocation(tuple);
    const isFixed = tsutils.isTupleTypeReference(type) && type.target.minLength === items.length;
    const verdicts = slots.map((slot, index) => nullSafe(round.probe, round.verdictOn(tuple, slot, items[index])));
    if (!isFixed || !isRepeatable(round.checker, tuple) || !verdicts.some((each) => typeof each === "object"))
      return false;
    const written = verdicts.map((verdict, index) => {
      const item = `${tuple.getText()}[${index}]`;
      return typeof verdict === "object" ? verdict.write(item) : item;
    });
    return round.add({ node: spread, edits: [replacement(spread, written.join(", "))] });
  }

  /** Fits each item of `...node`. */
  #fitSpread(node: ts.Expression, item: Slot): boolean {
    const { round } = this;
    const { checker } = round;
    const inner = withoutParentheses(node);
    if (ts.isArrayLiteralExpression(inner)) return this.fitList(inner.elements, () => item);
    if (ts.isConditionalExpression(inner)) {
      return [inner.whenTrue, inner.whenFalse].map((arm) => this.#fitSpread(arm, item)).includes(true);
    }
    const type = checker.getTypeAtLocation(node);
    const isArray = isArrayOrTuple(checker, type);
    const items = nameOfType(type).endsWith("Map")
      ? undefined
      : (type.getNumberIndexType() ?? typeArgumentsOf(checker, type)[0]);
    const verdict = items && nullSafe(round.probe, round.verdictOn(node, item, items));
    if (verdict === IMPOSSIBLE) return this.#fitAtOrigin(node, item.asArray()) || this.#leaveObject(node);
    if (!verdict) return false;
    if (item.takesBrand && retypeHolders(round, node)) return true;
    const callback = verdict.callee ?? `(item) => ${verdict.write("item")}`;
    const write = (value: string): string =>
      isArray ? `${value}.map(${callback})` : `Array.from(${value}, ${callback})`;
    return round.add(convertExpression(checker, node, { write }));
  }

  fitResults(fn: ts.FunctionLikeDeclaration, slot: Slot): boolean {
    if (fn.asteriskToken) return false;
    return this.#fitEach(returnedBy(fn), isAsync(fn) ? slot.promised() : slot);
  }

  #takesFunction(slot: Slot): boolean {
    return slot.types.some((type) => type.getCallSignatures().length > 0);
  }

  #fitEach(nodes: readonly ts.Expression[], slot: Slot): boolean {
    return nodes.map((node) => this.fit(node, slot)).includes(true);
  }

  /** The operands that become the result, unless one call around the whole is simpler. */
  #operandsToFit(node: ts.BinaryExpression, slot: Slot): ts.Expression[] | undefined {
    const { probe } = this.round;
    const operator = node.operatorToken.kind;
    if (operator === ts.SyntaxKind.CommaToken) return [node.right];
    if (!isLogicalOperator(operator)) return undefined;
    const left = probe.membersAt(node.left);
    if (operator === ts.SyntaxKind.AmpersandAmpersandToken) {
      return left.some(probe.isRaw) && slot.takesBrand ? undefined : [node.right];
    }
    const whole = this.round.verdictOn(node, slot);
    const isAlike = left.some(probe.isBranded) === probe.membersAt(node.right).some(probe.isBranded);
    return (whole === WRAP || whole === UNWRAP) && isAlike ? undefined : [node.left, node.right];
  }

  /** The members of a union that the literal's discriminants allow. */
  #discriminate(node: ts.ObjectLiteralExpression, slot: Slot): Slot {
    const { checker } = this.round;
    let objects = slot.where(isObjectLike);
    for (const property of node.properties) {
      if (objects.parts.length < 2 || !ts.isPropertyAssignment(property)) continue;
      const value = checker.getTypeAtLocation(property.initializer);
      if (!(value.flags & ts.TypeFlags.Unit)) continue;
      const matching = objects.where((type) => {
        const declared = type.getProperty(nameOf(property) ?? "");
        return declared !== undefined && checker.isTypeAssignableTo(value, checker.getTypeOfSymbol(declared));
      });
      if (!matching.isEmpty) objects = matching;
    }
    return objects;
  }

  #fitProperties(node: ts.ObjectLiteralExpression, union: Slot): boolean {
    const slot = this.#discriminate(node, union);
    return node.properties
      .map((property) => {
        if (ts.isSpreadAssignment(property)) return this.fitSpreadProperties(property, slot);
        if (this.#fitKey(property, slot)) return true;
        const inner = slot.property(nameOf(property));
        if (ts.isPropertyAssignment(property)) return this.fit(property.initializer, inner);
        if (ts.isShorthandPropertyAssignment(property)) return this.fit(property.name, inner);
        if (ts.isGetAccessor(property)) return !property.type && this.fitResults(property, inner);
        return ts.isMethodDeclaration(property) && this.#fitFunction(property, inner);
      })
      .includes(true);
  }

  /** In a record keyed by the alias, `ann: 1` becomes `[Name("ann")]: 1`. */
  #fitKey(property: ts.ObjectLiteralElementLike, slot: Slot): boolean {
    const { round } = this;
    const key = slot.key();
    if (!property.name || round.verdictOn(property, key, round.probe.baseType) !== WRAP) return false;
    if (ts.isComputedPropertyName(property.name)) return this.fit(property.name.expression, key);
    const name = nameOf(property) ?? "";
    if (slot.types.some((type) => type.getProperty(name))) return false;
    const literal = round.probe.base === "string" ? quoted(name, styleOf(property.getSourceFile())) : name;
    const value = ts.isShorthandPropertyAssignment(property) ? `: ${name}` : "";
    return round.add({
      node: property.name,
      edits: [replacement(property.name, `[${COMPANION}(${literal})]${value}`)],
    });
  }

  /** A spread is a copy already, so the properties that misfit can be written again after it. */
  fitSpreadProperties(spread: ts.SpreadAssignment | ts.JsxSpreadAttribute, slot: Slot): boolean {
    const { round } = this;
    const { checker } = round;
    const source = spread.expression;
    if (!isRepeatable(checker, source)) return this.fit(source, slot);
    const later = new Set([...spread.parent.properties].filter(({ pos }) => pos > spread.pos).map(nameOf));
    const overrides: string[] = [];
    for (const property of checker.getTypeAtLocation(source).getProperties()) {
      const { name } = property;
      const verdict =
        !later.has(name) && round.verdictOn(source, slot.property(name), checker.getTypeOfSymbol(property));
      if (!verdict) continue;
      // Writing an optional property again would add it where it was absent.
      if (verdict === IMPOSSIBLE || property.flags & ts.SymbolFlags.Optional || !/^[a-z_$][\w$]*$/i.test(name)) {
        return this.#fitAtOrigin(source, slot) || this.#leaveObject(source);
      }
      const value = nullSafe(round.probe, verdict).write(`${source.getText()}.${name}`);
      overrides.push(ts.isJsxSpreadAttribute(spread) ? ` ${name}={${value}}` : `, ${name}: ${value}`);
    }
    return overrides.length > 0 && round.add({ node: spread, edits: [insertion(spread.end, overrides.join(""))] });
  }

  #fitFunction(fn: ts.FunctionLikeDeclaration, slot: Slot): boolean {
    const adapted = adaptParameters(this.round, fn, slot);
    if (adapted) return this.round.add(adapted);
    return fn.type ? alignAnnotation(this.round, fn.type, slot.returned()) : this.fitResults(fn, slot.returned());
  }

  #fitWhole(node: ts.Expression, slot: Slot): boolean {
    const { round } = this;
    const adapted = this.#takesFunction(slot) && adaptReference(round, node, slot);
    if (adapted) return round.add(adapted);

    const type = ts.isJsxAttribute(node.parent) ? round.checker.getStringType() : undefined;
    const verdict = round.verdictOn(node, slot, type);
    if (!verdict || round.probe.isCompanionCall(node)) return false;
    if (slot.mentionsBrand && retypeHolders(round, node)) return true;
    // A `!` checks nothing, so the conversion goes inside it, where the type shows what may be missing.
    if (verdict === WRAP && ts.isNonNullExpression(node)) return this.fit(node.expression, slot);
    const isPrimitive = round.probe.membersAt(node).every((member) => !isObjectLike(member));
    if (!isPrimitive && verdict !== WRAP && this.#fitInside(node, slot)) return true;

    if (verdict === IMPOSSIBLE) return this.#fitAtOrigin(node, slot) || this.#leaveObject(node);
    if (verdict.copies && round.sharing.isShared(node)) {
      const reason = `This collection is changed in place, so a mapped copy would behave differently. Use ${round.name} on both sides.`;
      return this.#fitAtOrigin(node, slot) || round.leave(node, reason);
    }
    if (verdict.copies && isInLoop(node)) {
      const reason = `A mapped copy would be made on every turn of the loop. Use ${round.name} where this collection is made.`;
      return this.#fitAtOrigin(node, slot) || retypeCollection(round, node) || round.leave(node, reason);
    }
    return this.#convert(node, verdict);
  }

  #convert(node: ts.Expression, conversion: Conversion): boolean {
    const { round } = this;
    if (ts.isJsxAttribute(node.parent) && /&#?\w+;|\n/.test(node.getText())) {
      return round.leave(node, `JSX decodes this text. Write it as a string, inside {${round.name}(…)}.`);
    }
    return round.add(convertExpression(round.checker, node, round.safeFor(node, conversion)));
  }

  /** Goes into the expressions whose type is inferred from a part of them. */
  #fitInside(node: ts.Expression, slot: Slot): boolean {
    const isConstCast = ts.isAssertionExpression(node) && ts.isConstTypeReference(node.type);
    if (isConstCast || ts.isSatisfiesExpression(node) || ts.isNonNullExpression(node) || ts.isAwaitExpression(node)) {
      const inner = withoutParentheses(node.expression);
      return ts.isAwaitExpression(node)
        ? this.#fitInside(inner, slot) ||
            (this.round.verdictOn(node, slot) === IMPOSSIBLE && this.#fitAtOrigin(inner, slot))
        : this.fit(inner, slot);
    }
    if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return false;
    return argumentSlots(node, slot)
      .map(([argument, inner]) => this.fit(argument, inner))
      .includes(true);
  }

  #fitAtOrigin(node: ts.Expression, slot: Slot): boolean {
    if (this.#hops >= MAX_HOPS) return false;
    this.#hops += 1;
    const changed = this.#followBack(withoutParentheses(node), slot);
    this.#hops -= 1;
    return changed;
  }

  #followBack(node: ts.Expression, slot: Slot): boolean {
    if (ts.isNonNullExpression(node)) return this.#followBack(node.expression, slot);
    const array = arrayBehind(this.round.checker, node);
    if (array)
      return ts.isArrayLiteralExpression(array)
        ? this.fit(array, slot.asArray())
        : this.#fitAtOrigin(array, slot.asArray());
    const origin = unannotatedOrigin(this.round, node);
    if (!origin) return false;
    if (ts.isCallExpression(node) && ts.isFunctionLike(origin)) return this.fitResults(origin, slot);
    return ts.isExpression(origin) && this.fit(origin, slot);
  }

  #leaveObject(node: ts.Expression): false {
    const { checker, name } = this.round;
    const type = checker.typeToString(checker.getTypeAtLocation(node));
    return this.round.leave(
      node,
      `\`${type}\` differs from its destination in where it says ${name}, and a copy would be another object. Make the two types agree, or build a new value here.`,
    );
  }
}

function nameOf(member: ts.ObjectLiteralElementLike | ts.JsxAttributeLike): string | undefined {
  const name = "name" in member ? member.name : undefined;
  return name && "text" in name ? name.text : undefined;
}
