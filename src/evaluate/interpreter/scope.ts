const UNSET = Symbol("unset");

/** Names that no variable can have. */
export const THIS = "this";
export const NEW_TARGET = "new.target";
export const IS_AWAITED = "await()";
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
    return this.isSet(name) ? this.#variables.get(name) : undefined;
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
