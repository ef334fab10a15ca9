import ts from "typescript";
import { standsForSymbol } from "../../brands/recognition/keys.js";
import { typeOf } from "../../compiler/model.js";
import { declaredNameOf } from "../../compiler/syntax/nodes.js";
import { holdsAnything, primitiveKindOf, propertyTypeOf } from "../../compiler/types.js";
import { constant, derivedFrom, keyOf, knowing, NotFollowed, partOf } from "./state.js";
import { POSITIVE, storing, UNDEFINED, UNKNOWN } from "./state.js";
import type { Items, Outcome, Path, Run, State, Value } from "./state.js";

/** All the items at a path, of which one new symbolic item stands for each. */
export function itemsAt(run: Run, path: Path, view: (item: Value, key: Value) => Value = (item) => item): Items {
  const item = partOf(path, `#${run.itemCount++}`);
  const value = view({ kind: "subject", path: item }, { kind: "subject", path: keyOf(item) });
  return { kind: "items", path, item, kept: [{ facts: [], value }], dropped: [] };
}

export function isSymbolKey({ model }: Run, node: ts.Expression): boolean {
  const type = typeOf(model, node);
  return primitiveKindOf(type) === "symbol" || (type.isStringLiteral() && standsForSymbol(type.value));
}

export function readProperty(run: Run, { state, value }: Outcome, name: string): Value {
  const isCount = name === "length" || name === "size";
  switch (value.kind) {
    case "subject":
      if (run.matters(name) || /^\d+$/.test(name)) return { kind: "subject", path: partOf(value.path, name) };
      return isCount ? { kind: "length", of: itemsAt(run, value.path) } : UNKNOWN;
    case "untraced":
      return value;
    case "items":
      if (!isCount) throw new NotFollowed();
      return { kind: "length", of: value };
    case "literal":
      if (value.node && state.locals.get(value.node) === POSITIVE) return isCount ? POSITIVE : UNKNOWN;
      return value.parts.get(name) ?? (isCount ? constant(value.parts.size) : UNDEFINED);
    case "constant":
      return value.value === undefined || value.value === null ? UNDEFINED : UNKNOWN;
    case "other": {
      const { type: holder } = value;
      if (!holder || holder.isUnion() || holdsAnything(holder)) return derivedFrom([value]);
      const type = propertyTypeOf(run.model, holder, name);
      if (type) return { ...value, type };
      return holder.getStringIndexType() || holder.getNumberIndexType() ? derivedFrom([value]) : UNDEFINED;
    }
    default:
      return UNKNOWN;
  }
}

export function readElement(run: Run, holder: Outcome, key: Value, keyNode: ts.Expression): Outcome[] {
  const { state, value } = holder;
  if (value.kind === "subject" && isSymbolKey(run, keyNode)) {
    return [
      { state: knowing(state, [{ kind: "origin", path: value.path }]), value: POSITIVE },
      { state, value: UNDEFINED },
    ];
  }
  if (key.kind === "constant") return [{ state, value: readProperty(run, holder, String(key.value)) }];
  if (value.kind === "other") return [{ state, value: derivedFrom([value, key]) }];
  const item = key.kind === "subject" ? key.path.slice(0, -keyOf("").length) : undefined;
  const isOwnKey = value.kind === "subject" && item?.replace(/\/#\d+$/, "") === value.path;
  if (!isOwnKey) throw new NotFollowed();
  return [{ state, value: { kind: "subject", path: item } }];
}

/** Gives a value to a variable or parameter, or its parts to the names in a pattern. */
export function bind(run: Run, state: State, target: ts.Node & { name: ts.BindingName }, value: Value): State {
  const { name } = target;
  if (ts.isIdentifier(name)) return storing(state, target, value);
  let bound = state;
  for (const [index, element] of name.elements.entries()) {
    if (!ts.isBindingElement(element) || !element.name) continue;
    const isList = ts.isArrayBindingPattern(name);
    const key = isList ? String(index) : (element.propertyName?.getText() ?? declaredNameOf(element));
    if (key === undefined || !/^[\w$]+$/.test(key) || (isList && element.dotDotDotToken)) throw new NotFollowed();
    bound = bind(run, bound, element, element.dotDotDotToken ? value : readProperty(run, { state, value }, key));
  }
  return bound;
}
