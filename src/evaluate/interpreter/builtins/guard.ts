import type { Callable } from "../closures.js";
import { timed } from "../deadline.js";
import { convertible } from "../operators.js";
import { giveUp, onHost, step } from "../run.js";
import { chargeDeep, chargeSize, kindOf, sharedValues, sized } from "../values.js";

/** A built-in function wrapped in checks. Interpreted code never gets the native function itself. */
export interface Builtin {
  readonly call?: (self: unknown, args: readonly unknown[]) => unknown;
  /** For a function that gives a promise: what awaiting that gives. */
  readonly callAwaited?: Builtin["call"];
  readonly construct?: (args: readonly unknown[], newTarget: Callable) => unknown;
}

/** Refuses a call that would be too large, or would depend on more than its arguments. */
export type Check = (self: unknown, args: readonly unknown[]) => void;

const builtins = new WeakMap<object, Builtin>();

export function builtinOf(value: unknown): Builtin | undefined {
  return typeof value === "function" ? builtins.get(value) : undefined;
}

/**
 * Gives a wrapper function its name and length. Its source is the linter's, so converting it to a string is unknown.
 */
export function disguise<T extends object>(callable: T, name: string, length: number): T {
  return Object.defineProperties(callable, {
    name: { value: name },
    length: { value: length },
    [Symbol.toPrimitive]: { value: () => giveUp() },
  });
}

export function defineBuiltin(name: string, builtin: Builtin, length = 1): Callable {
  function handle(this: unknown, ...args: unknown[]): unknown {
    return (builtin.call ?? giveUp())(this, args);
  }
  builtins.set(handle, builtin);
  sharedValues.add(handle);
  return disguise(handle, name, length);
}

/** Runs a host function that may convert or search its arguments, and charges for the data it handles. */
export function metered(args: readonly unknown[], action: () => unknown): unknown {
  step();
  for (const arg of args) {
    if (typeof arg === "string") chargeDeep(arg);
    else if (typeof arg !== "function") convertible(arg);
  }
  const result = sized(onHost(action));
  chargeSize(result);
  return result;
}

export function guarded(host: Callable, check?: Check): Callable {
  const call = (self: unknown, args: readonly unknown[]): unknown => {
    check?.(self, args);
    return metered(args, () => Reflect.apply(host, self, args));
  };
  return defineBuiltin(host.name, { call }, host.length);
}

/** With no group and one repetition, a pattern is at worst quadratic: on a short text it needs no timer. */
function isQuick({ source }: RegExp, text: unknown): boolean {
  return typeof text === "string" && text.length <= 256 && !/\(|[*+?{].*[*+?{]/.test(source);
}

/** Runs a match under the time cap. */
export function matching<T>(pattern: unknown, text: unknown, action: () => T): T {
  return kindOf(pattern) === "regExp" && isQuick(pattern as RegExp, text) ? action() : timed("regExp", action);
}
