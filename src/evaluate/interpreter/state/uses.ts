import ts from "typescript";
import { hasModifier, isAccess, isAssignment, isWritten, writtenKey } from "../../../compiler/syntax/nodes.js";
import { isWrapper, unwrap } from "../../../compiler/syntax/wrappers.js";
import { isConst, isHole } from "../../../compiler/variables/declarations.js";
import { variableUses } from "../../../compiler/variables/locals.js";
import { isLibraryFile } from "../../schemas/imports.js";
import { MUTATORS, QUERIES, READERS, VISITORS, words } from "../builtins/method-names.js";
import { isGlobal } from "../origins.js";
import type { Project } from "../project.js";
import { classPrototypesOf, isObject, kindOf } from "../values.js";
import { holderOf, isMutable, itemsOf, keysOf, membersOf } from "./aliases.js";
import { mentionsOf, type Mention } from "./references.js";

const { SyntaxKind } = ts;

/** Past these caps, a value is assumed to reach code that may change it. */
const MAX_USES = 20_000;
const MAX_ALIAS_DEPTH = 8;

/** Global functions that only look at their arguments. */
const OBSERVERS = words(`
  Array.isArray Boolean JSON.stringify Math.max Math.min Number Object.hasOwn Object.is Object.keys String
  Object.prototype.hasOwnProperty.call console.debug console.error console.info console.log console.warn structuredClone`);
/** Global functions that put their arguments' items in a new container. */
const COPIERS = words("Array.from Map Object.entries Object.fromEntries Object.values Set");

/** Built-ins whose result holds the items at another depth. */
const REGROUPS = /[eE]ntries$|^(flat|flatMap|Map|reduce|reduceRight)$/;
export const WRITES_FIRST_ARGUMENT = /^(Reflect\.|Object\.(assign|define|setPrototypeOf))/;

/** Parents that only look at a child's value, or do not run. */
const LOOKS_ONLY = new Set([
  SyntaxKind.CaseClause,
  SyntaxKind.ComputedPropertyName,
  SyntaxKind.DoStatement,
  SyntaxKind.ExpressionStatement,
  SyntaxKind.ForInStatement,
  SyntaxKind.ForStatement,
  SyntaxKind.IfStatement,
  SyntaxKind.PrefixUnaryExpression,
  SyntaxKind.QualifiedName,
  SyntaxKind.SwitchStatement,
  SyntaxKind.TypeOfExpression,
  SyntaxKind.TypePredicate,
  SyntaxKind.TypeQuery,
  SyntaxKind.TypeReference,
  SyntaxKind.VoidExpression,
  SyntaxKind.WhileStatement,
]);
const PASSES_ON = new Set([
  SyntaxKind.AmpersandAmpersandToken,
  SyntaxKind.BarBarToken,
  SyntaxKind.CommaToken,
  SyntaxKind.QuestionQuestionToken,
]);

/** What is known on the way from a declaration to a use. */
export interface Trail {
  /** The value's type is read-only, so code that is out of sight cannot change it without a cast. */
  readonly readonly: boolean;
  readonly depth: number;
  /** For each function being followed, whether it is harmless for it to return these values. */
  readonly returns: ReadonlyMap<ts.Node, (held: readonly unknown[]) => boolean>;
}

export const startTrail = (readonly: boolean): Trail => ({ readonly, depth: 0, returns: new Map() });

/** Whether a callee is surely this function, and not something that replaced or overrode it. */
function isFixed(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isFunctionDeclaration(node) || ts.isObjectLiteralExpression(parent) || ts.isPropertyAssignment(parent))
    return true;
  return ts.isVariableDeclaration(parent) ? isConst(parent) : hasModifier(node, SyntaxKind.StaticKeyword);
}

/** Whether a call under this key runs a library's function, or one that the value or its class was written with. */
function hasMethod(value: unknown, key: string | undefined): boolean {
  if (kindOf(value) === "library") return true;
  if (!isObject(value) || key === undefined) return false;
  if (key.startsWith("#")) return kindOf(value) === "instance";
  return [value, ...classPrototypesOf(value)].some(
    (holder) => typeof Object.getOwnPropertyDescriptor(holder, key)?.value === "function",
  );
}

/**
 * Follows a value from an expression to wherever it goes, through variables, containers and the project's functions.
 * Each method says whether that is harmless: nothing changes the value, and it reaches no code that cannot be read.
 * `held` lists the objects that the expression may be.
 */
export class UseFollower {
  #uses = 0;

  constructor(private readonly project: Project) {}

  mention({ node, confirm, isModule }: Mention, held: readonly unknown[], trail: Trail): boolean {
    const isHarmless = ts.isBindingElement(node)
      ? this.#binding(node.name, held, trail)
      : !isWritten(node) && this.expression(node, isModule ? holderOf(held, true) : held, trail);
    return isHarmless || !confirm();
  }

  expression(node: ts.Node, values: readonly unknown[], trail: Trail): boolean {
    const held = values.filter(isMutable);
    const { parent } = node;
    if (held.length === 0 || LOOKS_ONLY.has(parent.kind)) return true;
    if (++this.#uses > MAX_USES) return false;

    if (isWrapper(parent)) {
      const isCast = ts.isAssertionExpression(parent) && !/^(const$|readonly |Readonly)/.test(parent.type.getText());
      return this.expression(parent, held, isCast ? { ...trail, readonly: false } : trail);
    }
    if (isAccess(parent)) return parent.expression !== node || this.#access(parent, held, trail);
    if (ts.isCallOrNewExpression(parent))
      return parent.expression === node || this.#argument(parent, node, held, trail);
    if (ts.isVariableDeclaration(parent)) return this.#binding(parent.name, held, trail);
    if (ts.isConditionalExpression(parent)) return parent.condition === node || this.expression(parent, held, trail);
    if (ts.isTemplateSpan(parent)) return !ts.isTaggedTemplateExpression(parent.parent.parent) || trail.readonly;
    if (ts.isBinaryExpression(parent)) {
      const operator = parent.operatorToken.kind;
      if (PASSES_ON.has(operator)) return this.expression(parent, held, trail);
      return !isAssignment(parent) || trail.readonly;
    }
    if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
      return parent.initializer.declarations.every(({ name }) => this.#binding(name, itemsOf(held), trail));
    }
    if (ts.isArrayLiteralExpression(parent)) return this.expression(parent, holderOf(held), trail);
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
      return this.expression(parent.parent, holderOf(held), trail);
    }
    if (ts.isSpreadElement(parent)) return this.expression(parent, itemsOf(held), trail);
    if (ts.isSpreadAssignment(parent)) return this.expression(parent.parent, holderOf(membersOf(held)), trail);
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
      return trail.returns.get(ts.findAncestor(parent, ts.isFunctionLike)!)?.(held) ?? trail.readonly;
    }
    return trail.readonly;
  }

  #binding(name: ts.BindingName, held: readonly unknown[], trail: Trail): boolean {
    if (!held.some(isMutable)) return true;
    if (trail.depth >= MAX_ALIAS_DEPTH) return false;
    if (ts.isIdentifier(name)) {
      const deeper = { ...trail, depth: trail.depth + 1 };
      return mentionsOf(name.parent as ts.NamedDeclaration, this.project).every((each) =>
        this.mention(each, held, deeper),
      );
    }
    return name.elements.every((element) => {
      if (isHole(element)) return true;
      const key = element.propertyName ?? element.name;
      const isNamed = ts.isObjectBindingPattern(name) && !element.dotDotDotToken && ts.isIdentifier(key);
      const taken = isNamed ? membersOf(held, key.text) : itemsOf(held);
      return this.#binding(element.name, element.dotDotDotToken ? holderOf(taken) : taken, trail);
    });
  }

  #access(access: ts.AccessExpression, held: readonly unknown[], trail: Trail): boolean {
    if (isWritten(access)) return false;
    const key = writtenKey(access);
    const call = ts.findAncestor(access.parent, (node) => !isWrapper(node))!;
    if (!ts.isCallExpression(call) || unwrap(call.expression) !== access) {
      return this.expression(access, membersOf(held, key), trail);
    }
    // What an object's own functions do with `this` is looked at once, with the declaration.
    const receivers = held.filter((value) => !hasMethod(value, key));
    if (receivers.length === 0) return true;
    if (key === undefined) return receivers.every((value) => kindOf(value) === "object") || trail.readonly;
    if (MUTATORS.includes(key)) return false;
    if (![...VISITORS, ...QUERIES, ...READERS].includes(key)) return trail.readonly;

    const [visitor] = call.arguments;
    if (VISITORS.includes(key) && visitor && !this.#visitor(call, key, receivers, trail)) return false;
    if (QUERIES.includes(key) || key === "map") return true;
    const items = key === "keys" ? receivers.flatMap(keysOf) : itemsOf(receivers);
    return this.expression(call, [...items, ...holderOf(items, REGROUPS.test(key))], trail);
  }

  #visitor(call: ts.CallExpression, method: string, receivers: readonly unknown[], trail: Trail): boolean {
    const items = itemsOf(receivers);
    const visitor = unwrap(call.arguments[0]!);
    if (this.#globalName(visitor) === "Boolean") return true;
    const declaration = ts.isFunctionLike(visitor) ? visitor : this.#functionNamed(visitor);
    if (!declaration) return items.length === 0 || trail.readonly;
    const keepsResults = /map|reduce/i.test(method);
    const returned = (held: readonly unknown[]): boolean =>
      !keepsResults || this.expression(call, [...held, ...holderOf(held, method !== "map")], trail);
    const inside = { ...trail, returns: new Map(trail.returns).set(declaration, returned) };
    const collectionIndex = method.startsWith("reduce") ? 3 : 2;
    return declaration.parameters.every(({ name, dotDotDotToken }, index) => {
      if (dotDotDotToken) return this.#binding(name, holderOf(receivers, true), inside);
      return this.#binding(name, index === collectionIndex ? receivers : items, inside);
    });
  }

  #functionNamed(name: ts.Expression): ts.SignatureDeclaration | undefined {
    const symbol = this.project
      .checkerAt(name)
      .getSymbolAtLocation(ts.isPropertyAccessExpression(name) ? name.name : name);
    for (const declaration of this.project.resolve(symbol, name)?.declarations ?? []) {
      const node = (declaration as ts.VariableDeclaration).initializer ?? declaration;
      if (ts.isFunctionLike(node) && (node as ts.FunctionLikeDeclaration).body && isFixed(node)) return node;
    }
    return undefined;
  }

  #globalName(callee: ts.Expression): string | undefined {
    let root = callee;
    while (ts.isPropertyAccessExpression(root)) root = root.expression;
    return ts.isIdentifier(root) && isGlobal(this.project.symbolRead(root)) ? callee.getText() : undefined;
  }

  #argument(
    call: ts.CallExpression | ts.NewExpression,
    node: ts.Node,
    held: readonly unknown[],
    trail: Trail,
  ): boolean {
    const args: readonly ts.Node[] = call.arguments ?? [];
    const index = args.indexOf(node);
    const global = this.#globalName(call.expression) ?? "";
    if (OBSERVERS.includes(global)) return true;
    if (global === "Object.freeze") return this.expression(call, held, trail);
    if (WRITES_FIRST_ARGUMENT.test(global) && index === 0) return false;
    if (COPIERS.includes(global) || global === "Object.assign") {
      const items = itemsOf(held);
      const isTraceable = args.length === 1 || items.length === 0;
      return isTraceable ? this.expression(call, holderOf(items, REGROUPS.test(global)), trail) : trail.readonly;
    }

    const callee = this.#functionNamed(unwrap(call.expression));
    if (!callee) {
      const signature = this.project.checkerAt(call).getResolvedSignature(call)?.declaration;
      return (signature !== undefined && isLibraryFile(signature.getSourceFile().fileName)) || trail.readonly;
    }
    if (args.slice(0, index + 1).some(ts.isSpreadElement) || variableUses(callee, "arguments").length > 0) {
      return trail.readonly;
    }
    const parameters = callee.parameters.filter(({ name }) => name.getText() !== "this");
    const parameter = parameters[index] ?? parameters.find(({ dotDotDotToken }) => dotDotDotToken);
    const returns = new Map(trail.returns).set(callee, (result) => this.expression(call, result, trail));
    return (
      !parameter ||
      this.#binding(parameter.name, parameter.dotDotDotToken ? holderOf(held) : held, { ...trail, returns })
    );
  }
}
