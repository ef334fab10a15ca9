import { LIBRARIES, NAMES, SYNC_TWINS } from "../../libraries/index.js";
import type { Loading } from "../../libraries/library.js";
import { builtinOf, defineBuiltin } from "../interpreter/builtins/guard.js";
import type { Callable } from "../interpreter/closures.js";
import { timed } from "../interpreter/deadline.js";
import { currentRun, giveUp, handling, onHost, step } from "../interpreter/run.js";
import {
  chargeDeep,
  closureOf,
  contentsOf,
  ERROR_CLASSES,
  facades,
  isObject,
  kindOf,
  libraryValues,
  reachableFrom,
  sharedValues,
} from "../interpreter/values.js";

// Every value that passes between interpreted code and a library is checked here.

/** A library reads whatever keys its schema names, and these lead to the host. */
const HOST_KEYS = /constructor|prototype|^__\w+__\W?$/;

const SCHEMA_KEYS = LIBRARIES.flatMap(({ loading }) => loading?.schemaKeys ?? []);

/** Whether a plain object is a library's schema or schema step, and not data. */
export function isSchemaObject(value: object): boolean {
  return SCHEMA_KEYS.some((keys) => keys.every((key) => Object.hasOwn(value, key)));
}

/** A schema may hold the host's own classes, `Date` among them. */
function isHostGlobal(value: object): boolean {
  return typeof value === "function" && Reflect.get(globalThis, value.name) === value;
}

function isOffLimits(value: object): boolean {
  if (value === globalThis || value === process || value instanceof Date || value instanceof Promise) return true;
  const isFunctionMaker = value === Function || Object.getPrototypeOf(value) === Function;
  const constructor: unknown = Object.getOwnPropertyDescriptor(value, "constructor")?.value;
  const isPrototype = typeof constructor === "function" && constructor.prototype === value;
  return isFunctionMaker || isPrototype || isHostGlobal(value) || value === Reflect;
}

/** Takes in a value from a library. Plain data stays data; anything else can only be read and called through here. */
export function admit<T>(value: T): T {
  const pending = new Set<object>(isObject(value) ? [value] : []);
  for (const object of pending) {
    step();
    if (libraryValues.has(object) || facades.has(object) || closureOf(object) || builtinOf(object)) continue;
    if (isOffLimits(object)) giveUp();
    const kind = kindOf(object);
    if (kind === "function" || kind === "foreign" || (kind === "object" && isSchemaObject(object))) {
      libraryValues.add(object);
    } else {
      for (const item of contentsOf(object)) if (isObject(item)) pending.add(item);
    }
  }
  return value;
}

/** Checks values on their way to a library, which may keep them for as long as the schema lives. */
export function release(values: readonly unknown[]): void {
  values.forEach((value) => chargeDeep(value));
  for (const object of reachableFrom([values])) {
    const kind = kindOf(object);
    // Some libraries leave `lastIndex` as it is, so that a `g` pattern's answer depends on earlier calls.
    if (kind === "foreign" || kind === "date" || (object instanceof RegExp && (object.global || object.sticky)))
      giveUp();
    const texts = [...contentsOf(object), ...(kind === "object" ? Object.keys(object) : [])];
    if (texts.some((text) => typeof text === "string" && HOST_KEYS.test(text))) giveUp();
  }
  currentRun()
    .initialising.at(-1)
    ?.retained.push(...values);
}

/** Libraries refuse a value with errors of their own. A bare `TypeError` is a schema gone wrong, which decides nothing. */
function isMalfunction(error: unknown): boolean {
  const prototype: unknown = isObject(error) && Object.getPrototypeOf(error);
  const isBare = ERROR_CLASSES.some((host) => host !== Error && host.prototype === prototype);
  return (isBare && !("issues" in (error as object))) || error instanceof ReferenceError || error instanceof EvalError;
}

/** The loaded entries that remember earlier calls. Node keeps a module loaded, so this outlives any one program. */
export const isolators = new Map<object, NonNullable<Loading["isolate"]>>();

/** Runs a library's code under a time cap. */
export function inLibrary<T>(action: () => T): T {
  const run = currentRun();
  const guardedAction = (): T => {
    run.inLibrary = true;
    try {
      return action();
    } catch (error) {
      if (!run.thrown.has(error) && isMalfunction(error)) giveUp("limit");
      throw error;
    } finally {
      run.inLibrary = false;
    }
  };
  const restorers = [...isolators].map(([entry, isolate]) => isolate(entry));
  try {
    return onHost(() => handling(() => timed("library", guardedAction)));
  } catch (error) {
    if (!run.stop) throw admit(error);
    // The library was stopped half way, so neither this run nor a later one can go on with its schemas.
    run.project.forgetValues();
    return giveUp("limit");
  } finally {
    // Two entries may share their state, so the last one set aside is put back first.
    for (const restore of restorers.reverse()) restore();
  }
}

export function callLibrary(callee: Callable, self: unknown, args: readonly unknown[]): unknown {
  release(args);
  // A method is only ever run on the library's own objects, or on the plain ones that it hands to callbacks.
  const receiver = ["library", "object"].includes(kindOf(self)) ? self : undefined;
  return admit(inLibrary(() => Reflect.apply(callee, receiver, args)));
}

const MAKERS = LIBRARIES.flatMap(({ loading }) => loading?.throwingMakers ?? []);

/** Stands for a function that gives a promise, or for the maker of one, and runs its synchronous twin. */
export function promising(name: string, twin: unknown): Callable {
  const run = (self: unknown, args: readonly unknown[]): unknown =>
    typeof twin === "function" ? callLibrary(twin as Callable, self, args) : giveUp();
  const make = (self: unknown, args: readonly unknown[]): unknown => promising("", run(self, args));
  return defineBuiltin(name, MAKERS.includes(name) ? { call: make } : { callAwaited: run });
}

/** Reads a member of a library's object. What it gives is the library's own, and may not be changed. */
export function readLibrary(target: object, key: string | symbol): unknown {
  const twin = typeof key === "string" && kindOf(target) === "library" ? SYNC_TWINS.get(key) : undefined;
  if (twin) return promising(twin, readLibrary(target, twin));
  const isHidden = typeof key === "symbol" || (NAMES.hiddenMember.test(key) && !NAMES.readableMember.test(key));
  if (isHidden && kindOf(target) !== "object") giveUp();
  const own = Object.getOwnPropertyDescriptor(target, key);
  const value: unknown = admit(own && "value" in own ? own.value : inLibrary((): unknown => Reflect.get(target, key)));
  for (const object of reachableFrom([value])) sharedValues.add(object);
  return value;
}
