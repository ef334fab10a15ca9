import ts from "typescript";
import { hasBody, isAssignment, isWritten, walk } from "../../../compiler/syntax/nodes.js";
import { returnedBy } from "../../../fixes/expressions.js";

/** A variable, parameter or field; or a function, for what it returns. */
export type Holder =
  | ts.VariableDeclaration
  | ts.ParameterDeclaration
  | ts.PropertyDeclaration
  | ts.PropertySignature
  | ts.FunctionLikeDeclaration;

/** `undefined` where some values come from places that cannot be listed. */
type Values = ts.Expression[] | undefined;

function joined(lists: Values[]): Values {
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

function isField(node: ts.Node): boolean {
  return (
    ts.isPropertyDeclaration(node) ||
    ts.isPropertySignature(node) ||
    ts.isParameterPropertyDeclaration(node, node.parent)
  );
}

function isOfClass(field: ts.Node): boolean {
  return !ts.isPropertySignature(field);
}

/** Lists the expressions whose values a declaration is given, or that are put into the collection it holds. */
export class Inflows {
  readonly #occurrences = new Map<string, ts.Node[]>();

  constructor(
    private readonly checker: ts.TypeChecker,
    files: readonly ts.SourceFile[],
  ) {
    const index = (node: ts.Node): void => {
      if (!ts.isMemberName(node) && node.kind !== ts.SyntaxKind.SuperKeyword) return;
      const name = ts.isMemberName(node) ? node.text : "super";
      if (!this.#occurrences.get(name)?.push(node)) this.#occurrences.set(name, [node]);
    };
    for (const file of files) walk(file, index);
  }

  /** The one declaration that a name refers to, or that a call calls. */
  declarationOf(node: ts.Node): ts.Declaration | undefined {
    const { checker } = this;
    if (ts.isCallOrNewExpression(node)) return checker.getResolvedSignature(node)?.declaration;
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return new Set(target?.declarations).size === 1 ? target?.valueDeclaration : undefined;
  }

  /** `position` says which argument of a map's `set` matters: 0 for the key, 1 for the value. */
  into(holder: Holder, position: number): Values {
    if (hasBody(holder)) return holder.asteriskToken || ts.isAccessor(holder) ? undefined : returnedBy(holder);
    if (ts.isFunctionLike(holder) || !ts.isMemberName(holder.name)) return undefined;
    if (ts.getCombinedModifierFlags(holder) & (ts.ModifierFlags.Ambient | ts.ModifierFlags.Abstract)) return undefined;
    if (isField(holder) && !isOfClass(holder) && this.#isCastTo(holder)) return undefined;
    const uses = this.#named(holder.name).filter(
      (use) => use !== holder.name && (isField(holder) || !ts.isParameter(holder) || isInside(use, holder.parent)),
    );
    return joined([
      "initializer" in holder && holder.initializer ? [holder.initializer] : [],
      ts.isParameter(holder) ? this.#argumentsFor(holder) : [],
      ...uses.map((use) => this.#writtenAt(use, holder, position)),
    ]);
  }

  #named(name: ts.Node | undefined): ts.Node[] {
    return (name && this.#occurrences.get(name.getText())) ?? [];
  }

  /** A cast to the type that has a field fills the field with anything. */
  #isCastTo(field: ts.Node): boolean {
    const owner = ts.findAncestor(field, (node) => ts.isStatement(node) || ts.isAssertionExpression(node));
    if (!owner || ts.isAssertionExpression(owner)) return true;
    return this.#named((owner as ts.DeclarationStatement).name).some((use) => {
      const cast = ts.findAncestor(use, ts.isAssertionExpression);
      return cast !== undefined && isInside(use, cast.type);
    });
  }

  #writtenAt(name: ts.Node, holder: Holder, position: number): Values {
    const { parent } = name;
    if (isField(holder) && (parent as ts.NamedDeclaration).name === name) {
      // An object of another type with a field of this name may be passed as this one, though seldom as a class.
      if (isOfClass(holder) && !ts.isPropertyAccessExpression(parent)) return [];
      if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
        return [ts.isPropertyAssignment(parent) ? parent.initializer : parent.name];
      }
      if (isField(parent) || ts.isJsxAttribute(parent) || ts.isAccessor(parent)) return undefined;
    }
    const use = (ts.isPropertyAccessExpression(parent) && parent.name === name ? parent : name) as ts.Expression;
    const values = valuesPutInto(use, position);
    return values?.length === 0 || this.declarationOf(name) === holder ? values : [];
  }

  #argumentsFor(parameter: ts.ParameterDeclaration): Values {
    const fn = parameter.parent;
    if (!hasBody(fn) || parameter.dotDotDotToken || ts.isAccessor(fn) || this.#isInherited(fn)) return undefined;
    const isConstructor = ts.isConstructorDeclaration(fn);
    const owner = isConstructor || (ts.isVariableDeclaration(fn.parent) && !fn.parent.type) ? fn.parent : fn;
    const { name } = owner as ts.NamedDeclaration;
    const index = fn.parameters.filter((each) => each.name.getText() !== "this").indexOf(parameter);
    const uses = [...this.#named(name), ...((isConstructor && this.#occurrences.get("super")) || [])];
    const passed = joined(
      uses.map((use) => {
        const { parent } = use;
        if (use === name || (ts.isImportOrExportSpecifier(parent) && !parent.propertyName)) return [];
        const callee = ts.isPropertyAccessExpression(parent) && parent.name === use ? parent : use;
        const call = callee.parent;
        if (!ts.isCallOrNewExpression(call) || call.expression !== callee) {
          return !isConstructor && this.declarationOf(use) === owner ? undefined : [];
        }
        const given = this.declarationOf(call) === fn ? (call.arguments ?? []) : [];
        return given.slice(0, index + 1).some(ts.isSpreadElement) ? undefined : given.slice(index, index + 1);
      }),
    );
    return passed?.length ? passed : undefined;
  }

  /** Whether a method can also be called through another type. */
  #isInherited(fn: ts.FunctionLikeDeclaration): boolean {
    if (!ts.isMethodDeclaration(fn)) return false;
    if (!ts.isClassLike(fn.parent)) return true;
    const heritage = fn.parent.heritageClauses?.flatMap(({ types }) => [...types]) ?? [];
    return heritage.some((each) => this.checker.getTypeAtLocation(each).getProperty(fn.name.getText()));
  }
}

function isInside(node: ts.Node, ancestor: ts.Node): boolean {
  return ts.findAncestor(node, (each) => each === ancestor) !== undefined;
}

/** What one use of a name assigns to it, or adds to its collection. */
function valuesPutInto(use: ts.Expression, position: number): Values {
  const { parent } = use;
  if (ts.isNonNullExpression(parent) || ts.isParenthesizedExpression(parent)) return valuesPutInto(parent, position);
  if (isAssignment(parent) && parent.left === use) {
    return /^(\?\?|\|\||&&)?=$/.test(parent.operatorToken.getText()) ? [parent.right] : undefined;
  }
  if (ts.isElementAccessExpression(parent) && parent.expression === use) return valuesPutInto(parent, position);
  if (ts.isPropertyAccessExpression(parent) && ts.isCallExpression(parent.parent)) {
    const given = parent.parent.expression === parent ? [...parent.parent.arguments] : [];
    if (/^(push|unshift|add|fill)$/.test(parent.name.text)) return given;
    if (parent.name.text === "splice") return given.slice(2);
    return parent.name.text === "set" ? given.slice(position, position + 1) : [];
  }
  return (parent as ts.NamedDeclaration).name !== use && isWritten(use) ? undefined : [];
}
