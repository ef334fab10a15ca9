import * as tsutils from "ts-api-utils";
import ts from "typescript";
import { missingMarks } from "../../brands/brand.js";
import { standsForSymbol } from "../../brands/recognition/keys.js";
import { namingMarks } from "../../brands/recognition/marks.js";
import { candidatesOf } from "../../compiler/calls/calls.js";
import { typeOf, type Model } from "../../compiler/model.js";
import {
  bare,
  contains,
  isAbsence,
  isAccess,
  isFunctionLiteral,
  lastNameOf,
  uncast,
  walk,
  type FunctionWithBody,
} from "../../compiler/syntax/nodes.js";
import { isEquality } from "../../compiler/syntax/operators.js";
import { builtInNameOf, isAny, primitiveKindOf, symbolAt, valueMembersOf } from "../../compiler/types.js";
import { NAMES } from "../../libraries/index.js";
import { typesAlong } from "../gains/source-places.js";
import type { Gain } from "../gains/type-gains.js";
import { mentionsAll } from "./mentions.js";

const { SyntaxKind } = ts;
const MAX_HOPS = 4;

function exits(statement: ts.Statement): boolean {
  const last = ts.isBlock(statement) ? statement.statements.at(-1) : statement;
  return last !== undefined && (ts.isThrowStatement(last) || ts.isReturnStatement(last));
}

/** Decides whether a type guard can return true only after the brand's companion has checked the value. */
class GuardProof {
  constructor(
    private readonly model: Model,
    private readonly guard: FunctionWithBody,
    private readonly subject: ts.ParameterDeclaration,
    private readonly gain: Gain,
    /** The other members of a claimed union, any of which the value may be instead. */
    private readonly alternatives: readonly Gain[],
  ) {}

  private declarationOf(node: ts.Node): ts.Declaration | undefined {
    const declaration = ts.isIdentifier(node) ? symbolAt(this.model, node)?.valueDeclaration : undefined;
    return declaration && ts.findAncestor(declaration, (one) => one === this.guard) ? declaration : undefined;
  }

  /** Whether an expression is the guarded parameter or, for a brand nested in it, a part that may hold the brand. */
  private isSubject(expression: ts.Expression): boolean {
    const node = uncast(expression);
    const declaration = this.declarationOf(node);
    if (declaration === this.subject) return true;
    if (this.gain.path.length === 0) {
      return (
        declaration !== undefined &&
        ts.isVariableDeclaration(declaration) &&
        declaration.initializer !== undefined &&
        this.declarationOf(uncast(declaration.initializer)) === this.subject
      );
    }
    const field = ts.isPropertyAccessExpression(node) ? node.name.text : undefined;
    const isOnPath =
      field === undefined || this.gain.path.some((place) => place.kind === "property" && place.property.name === field);
    return isOnPath && contains(node, (inner) => this.declarationOf(inner) !== undefined);
  }

  private isSymbol(node: ts.Expression): boolean {
    const type = typeOf(this.model, node);
    return primitiveKindOf(type) === "symbol" || (type.isStringLiteral() && standsForSymbol(type.value));
  }

  /** An object with a class or a symbol of the project's was built by typed code, which put the brands in its fields. */
  private showsOrigin(object: ts.Expression): boolean {
    return this.gain.path[0]?.kind === "property" && this.isSubject(object);
  }

  private involvesBrand(type: ts.Type): boolean {
    return [this.gain, ...this.alternatives].some(({ marks }) => mentionsAll(this.model, type, namingMarks(marks)));
  }

  /** Another guard of the value, for a type that has the brand in place, or is another member of the claimed union. */
  private narrowsEnough(call: ts.CallExpression): boolean {
    const { model, guard, gain } = this;
    // As declared, since a type argument would make a generic guard claim anything.
    const [signature, other] = candidatesOf(model, call);
    if (!signature || other || signature.getTypeParameters()) return false;
    const { type, parameterIndex } = model.checker.getTypePredicateOfSignature(signature) ?? {};
    const tested = call.arguments[parameterIndex ?? -1];
    if (!type || !tested || this.declarationOf(uncast(tested)) !== this.subject) return false;
    const held = typesAlong(model, type, gain.path).flatMap(valueMembersOf);
    if (held.length > 0 && held.every((one) => missingMarks(model, one, gain.brand).length === 0)) return true;
    const claim = guard.type && ts.isTypePredicateNode(guard.type) ? guard.type.type : undefined;
    const claimed = claim ? tsutils.unionConstituents(typeOf(model, claim)) : [];
    return tsutils.unionConstituents(type).every((member) => claimed.includes(member));
  }

  /** A call on the value of a guard, schema or constructor of the brand. */
  private isCheck(call: ts.CallExpression): boolean {
    const callee = bare(call.expression);
    const receiver = isAccess(callee) ? callee.expression : undefined;
    const [callback] = call.arguments;
    if (receiver && callback && lastNameOf(callee) === "every" && this.gain.path.length > 0) {
      return isFunctionLiteral(callback)
        ? this.holdsOnEveryYes(callback)
        : this.involvesBrand(typeOf(this.model, callback));
    }
    if (!call.arguments.some((argument) => this.isSubject(argument))) return false;
    const others = call.arguments.filter((argument) => !this.isSubject(argument));
    if (others.some((other) => this.isSymbol(other)) && call.arguments.some((one) => this.showsOrigin(one)))
      return true;
    return [callee, receiver && uncast(receiver), ...others].some(
      (node) => node && this.involvesBrand(typeOf(this.model, node)),
    );
  }

  private impliesByEquality(node: ts.BinaryExpression, isEqual: boolean, hops: number): boolean {
    return [
      [node.left, node.right],
      [node.right, node.left],
    ].some((sides) => {
      const [one, other] = sides.map(bare) as [ts.Expression, ts.Expression];
      if (other.kind === SyntaxKind.TrueKeyword || other.kind === SyntaxKind.FalseKeyword) {
        return this.implies(one, isEqual === (other.kind === SyntaxKind.TrueKeyword), hops);
      }
      // A value that is absent, or of another kind, is not the one that the brand is claimed for.
      if (ts.isTypeOfExpression(one) && ts.isStringLiteralLike(other)) {
        const kind = primitiveKindOf(this.gain.brand.type);
        const isOtherKind =
          other.text === "undefined" || (this.gain.path.length === 0 && kind !== undefined && kind !== other.text);
        return isEqual && isOtherKind && this.isSubject(one.expression);
      }
      if (!this.isSubject(one)) return isAbsence(other) && this.implies(one, !isEqual, hops);
      const type = typeOf(this.model, other);
      return (
        isEqual && (isAbsence(other) || (!isAny(type) && missingMarks(this.model, type, this.gain.brand).length === 0))
      );
    });
  }

  private implies(expression: ts.Expression, truth: boolean, hops = 0): boolean {
    const node = bare(expression);
    if (node.kind === (truth ? SyntaxKind.FalseKeyword : SyntaxKind.TrueKeyword)) return true;
    if (ts.isPrefixUnaryExpression(node))
      return node.operator === SyntaxKind.ExclamationToken && this.implies(node.operand, !truth, hops);
    if (ts.isConditionalExpression(node)) {
      const arm = (value: ts.Expression, taken: boolean): boolean =>
        this.implies(node.condition, taken, hops) || this.implies(value, truth, hops);
      return arm(node.whenTrue, true) && arm(node.whenFalse, false);
    }
    if (isEquality(node))
      return this.impliesByEquality(node, node.operatorToken.getText().startsWith("=") === truth, hops);
    if (ts.isBinaryExpression(node)) {
      const { left, right, operatorToken } = node;
      // Some schemas return an instance of an error class on failure, so `!(result instanceof Errors)` is a pass.
      if (operatorToken.kind === SyntaxKind.InstanceOfKeyword) {
        const isOwnClass = builtInNameOf(this.model, typeOf(this.model, right)) === undefined;
        return truth ? isOwnClass && this.showsOrigin(left) : this.implies(left, true, hops);
      }
      if (operatorToken.kind === SyntaxKind.InKeyword && truth) return this.isSymbol(left) && this.showsOrigin(right);
      if (operatorToken.kind === SyntaxKind.InKeyword) {
        return (
          ts.isStringLiteralLike(left) &&
          this.gain.path.some((place) => place.kind === "property" && place.property.name === left.text)
        );
      }
      const isAnd = operatorToken.kind === SyntaxKind.AmpersandAmpersandToken;
      if (!isAnd && operatorToken.kind !== SyntaxKind.BarBarToken) return false;
      return [left, right][isAnd === truth ? "some" : "every"]((side) => this.implies(side, truth, hops));
    }
    if (ts.isElementAccessExpression(node)) {
      return truth && this.isSymbol(node.argumentExpression) && this.showsOrigin(node.expression);
    }
    if (ts.isPropertyAccessExpression(node)) {
      if (NAMES.resultSuccess.test(node.name.text)) return this.implies(node.expression, truth, hops);
      if (NAMES.resultFailure.test(node.name.text)) return this.implies(node.expression, !truth, hops);
    }
    if (ts.isCallExpression(node)) {
      const name = lastNameOf(node.expression) ?? "";
      const wraps = (name === "Boolean" || NAMES.successTest.test(name)) && node.arguments[0];
      return wraps ? this.implies(wraps, truth, hops) : truth && (this.isCheck(node) || this.narrowsEnough(node));
    }
    const declaration = hops < MAX_HOPS ? this.declarationOf(node) : undefined;
    const value =
      declaration && ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const
        ? declaration.initializer
        : undefined;
    return value !== undefined && this.implies(value, truth, hops + 1);
  }

  /** Whether getting past a statement means that the check has passed. */
  private establishes(statement: ts.Statement): boolean {
    if (ts.isIfStatement(statement)) {
      const isOptionalPart =
        this.gain.path.length > 0 && !statement.elseStatement && this.establishes(statement.thenStatement);
      return isOptionalPart || (exits(statement.thenStatement) && this.implies(statement.expression, false));
    }
    if (ts.isBlock(statement)) return statement.statements.some((inner) => this.establishes(inner));
    if (ts.isTryStatement(statement))
      return this.establishes(statement.tryBlock) && (!statement.catchClause || exits(statement.catchClause.block));
    if (ts.isIterationStatement(statement, false))
      return this.gain.path.length > 0 && this.establishes(statement.statement);
    const value = ts.isExpressionStatement(statement)
      ? statement.expression
      : ts.isVariableStatement(statement)
        ? statement.declarationList.declarations[0]?.initializer
        : undefined;
    const call = value && bare(value);
    if (!call || !ts.isCallExpression(call)) return false;
    const signature = this.model.checker.getResolvedSignature(call);
    const predicate = signature && this.model.checker.getTypePredicateOfSignature(signature);
    const asserts = predicate?.kind === ts.TypePredicateKind.AssertsIdentifier;
    if (asserts && !predicate.type) return call.arguments[0] !== undefined && this.implies(call.arguments[0], true);
    const makesBrand =
      signature !== undefined && missingMarks(this.model, signature.getReturnType(), this.gain.brand).length === 0;
    return (asserts || makesBrand || NAMES.throwing.test(lastNameOf(call.expression) ?? "")) && this.isCheck(call);
  }

  private isReachedChecked(point: ts.Node, owner: ts.Node): boolean {
    for (let node = point; node !== owner; node = node.parent) {
      const { parent } = node;
      if (
        ts.isIfStatement(parent) &&
        node !== parent.expression &&
        this.implies(parent.expression, node === parent.thenStatement)
      )
        return true;
      const earlier =
        ts.isBlock(parent) || ts.isCaseClause(parent) ? parent.statements.filter(({ end }) => end <= node.pos) : [];
      if (earlier.some((statement) => this.establishes(statement))) return true;
    }
    return false;
  }

  holdsOnEveryYes(owner: FunctionWithBody, asserts = false): boolean {
    const { body } = owner;
    if (!ts.isBlock(body)) return asserts ? ts.isCallExpression(body) && this.isCheck(body) : this.implies(body, true);
    const returns: ts.ReturnStatement[] = [];
    walk(body, (node) => {
      if (ts.isReturnStatement(node)) returns.push(node);
      return !ts.isFunctionLike(node);
    });
    const isChecked = (node: ts.ReturnStatement): boolean =>
      (node.expression !== undefined && this.implies(node.expression, true)) || this.isReachedChecked(node, owner);
    return returns.every(isChecked) && (!asserts || exits(body) || this.establishes(body));
  }
}

export function provesGain(
  model: Model,
  guard: FunctionWithBody,
  subject: ts.ParameterDeclaration,
  gain: Gain,
  asserts: boolean,
  alternatives: readonly Gain[] = [],
): boolean {
  return new GuardProof(model, guard, subject, gain, alternatives).holdsOnEveryYes(guard, asserts);
}
