import ts from "typescript";
import { giveUp } from "./run.js";
import { boundNames } from "./syntax.js";

const UNSET = Symbol("unset");

/** Names that no variable can have. */
export const THIS = "this";
export const NEW_TARGET = "new.target";
export const SUPER_CALL = "super()";
export const SUPER_MEMBERS = "super.";

/** The variables of a running function or block. Names found in no scope are left to the checker. */
export class Scope {
  readonly #variables: Map<string, unknown>;

  constructor(
    readonly parent: Scope | undefined,
    names: Iterable<string> = [],
  ) {
    this.#variables = new Map();
    for (const name of names) this.#variables.set(name, UNSET);
  }

  holderOf(name: string): Scope | undefined {
    return this.#variables.has(name) ? this : this.parent?.holderOf(name);
  }

  isSet(name: string): boolean {
    return this.#variables.has(name) && this.#variables.get(name) !== UNSET;
  }

  get(name: string): unknown {
    return this.isSet(name) ? this.#variables.get(name) : giveUp();
  }

  set(name: string, value: unknown): void {
    this.#variables.set(name, value);
  }

  /** Each turn of a `for` loop has its own variables, which closures can tell. */
  copy(): Scope {
    const copy = new Scope(this.parent);
    for (const [name, value] of this.#variables) copy.set(name, value);
    return copy;
  }
}

export function isBlockScoped(list: ts.VariableDeclarationList): boolean {
  return (list.flags & ts.NodeFlags.BlockScoped) !== 0;
}

export function namesIn(list: ts.VariableDeclarationList): string[] {
  return list.declarations.flatMap(({ name }) => boundNames(name).map(({ text }) => text));
}

export function blockNames(statements: readonly ts.Statement[]): string[] {
  return statements.flatMap((statement) => {
    if (ts.isVariableStatement(statement)) {
      return isBlockScoped(statement.declarationList) ? namesIn(statement.declarationList) : [];
    }
    const declares =
      ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement) || ts.isEnumDeclaration(statement);
    return declares && statement.name ? [statement.name.text] : [];
  });
}

const hoisted = new WeakMap<ts.Node, string[]>();

/** The `var`s of a function's body. */
export function hoistedNames(body: ts.Node): string[] {
  const known = hoisted.get(body);
  if (known) return known;
  const names: string[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isVariableDeclarationList(node) && !isBlockScoped(node)) names.push(...namesIn(node));
    else if (!ts.isFunctionLike(node)) node.forEachChild(visit);
  };
  visit(body);
  hoisted.set(body, names);
  return names;
}
