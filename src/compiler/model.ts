import ts from "typescript";

/** What a user has configured. It is part of every cache's key. */
export interface Settings {
  /** Brand name, or `"*"`, to the globs of further companion files. */
  companions: Record<string, string[]>;
  brands: string[];
  opaque: string[];
  ignore: string[];
  loadSchemaLibraries: boolean;
  /** Whether arithmetic on a label, and a write to one, are gains. */
  checkLabels: boolean;
}

/** One version of a program under one set of settings. It owns the caches, so an edit that replaces the program drops them. */
export interface Model {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly settings: Settings;
  /** The folders that globs in the settings are relative to. */
  readonly roots: readonly string[];
  readonly caches: (Map<unknown, unknown> | undefined)[];
}

/** One file to check, in one version of its program. */
export interface Analysis {
  readonly model: Model;
  readonly file: ts.SourceFile;
}

const models = new WeakMap<ts.TypeChecker, Map<string, Model>>();

export function modelOf(program: ts.Program, settings: Settings, roots: readonly string[]): Model {
  const checker = program.getTypeChecker();
  const bySettings = models.get(checker) ?? new Map<string, Model>();
  const key = JSON.stringify([settings, roots]);
  const model = bySettings.get(key) ?? { program, checker, settings, roots, caches: [] };
  models.set(checker, bySettings.set(key, model));
  return model;
}

let cacheCount = 0;
/** Stands for a remembered `undefined`, so that an answer takes one look-up. */
const NOTHING = Symbol();

/** Gives each model a map of its own. */
export function modelCache<Key, Value>(): (model: Model) => Map<Key, Value> {
  const slot = cacheCount++;
  return (model) => (model.caches[slot] ??= new Map()) as Map<Key, Value>;
}

/** Remembers a function's answers for as long as the model lives. */
export function perModel<Key = void, Value = unknown>(
  compute: (model: Model, key: Key) => Value,
): (model: Model, key: Key) => Value {
  const slot = cacheCount++;
  return (model, key) => {
    const cache = (model.caches[slot] ??= new Map<unknown, unknown>());
    const known = cache.get(key);
    if (known !== undefined) return (known === NOTHING ? undefined : known) as Value;
    const value = compute(model, key);
    cache.set(key, value === undefined ? NOTHING : value);
    return value;
  };
}

/** Memoizes a function of syntax alone. An unchanged file keeps its nodes, so results survive edits to other files. */
export function perNode<Node extends ts.Node, Value>(compute: (node: Node) => Value): (node: Node) => Value {
  const cache = new WeakMap<Node, Value>();
  return (node) => {
    const known = cache.get(node);
    if (known !== undefined || cache.has(node)) return known as Value;
    const value = compute(node);
    cache.set(node, value);
    return value;
  };
}

/** `getTypeAtLocation`, memoized: the checker checks an expression again each time, and several rules ask. */
export const typeOf = perModel(({ checker }, node: ts.Node): ts.Type => {
  // It has no answer for the string in `<Avatar id="u_1" />`, only for the attribute.
  const isAttributeText = ts.isStringLiteral(node) && ts.isJsxAttribute(node.parent);
  return checker.getTypeAtLocation(isAttributeText ? node.parent : node);
});
