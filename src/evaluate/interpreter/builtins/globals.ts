import type { Callable } from "../closures.js";
import { LIMITS } from "../limits.js";
import { getMember, ownKeys, setMember } from "../members.js";
import { toText } from "../operators.js";
import { currentRun, giveUp, raise } from "../run.js";
import { ERROR_CLASSES, facadeOf, facades, iterate, kindOf, requireAtMost } from "../values.js";
import { createDate, parseDate } from "./dates.js";
import { defineBuiltin, guarded, metered, type Builtin, type Check } from "./guard.js";
import { words } from "./method-names.js";
import { builtinMembers } from "./prototypes.js";

type Members = Record<string, unknown>;
type Host = { readonly name: string; readonly prototype: unknown };

/** The listed constants and functions that this version of Node has. */
function pick(host: object, names: readonly string[], check?: Check): Members {
  return Object.fromEntries(
    names
      .filter((name) => name in host)
      .map((name) => {
        const member: unknown = Reflect.get(host, name);
        return [name, typeof member === "function" ? guarded(member.bind(host) as Callable, check) : member];
      }),
  );
}

const reader =
  (members: Members) =>
  (key: string): unknown =>
    Object.hasOwn(members, key) ? members[key] : giveUp();

/** Stands in for a host class. It shares the prototype, so that `instanceof` works in libraries too. */
function standIn(host: Host, builtin: Builtin, members: Members = {}): Callable {
  const handle = defineBuiltin(host.name, builtin);
  handle.prototype = host.prototype;
  facades.set(handle, reader({ name: host.name, ...members }));
  return handle;
}

function calling(host: Host): Builtin {
  return { call: (_self, args) => metered(args, () => Reflect.apply(host as Callable, undefined, args)) };
}

function constructing(host: Host, prepare = (args: readonly unknown[]) => args): Builtin {
  const construct: Builtin["construct"] = (args, newTarget) => {
    const prepared = prepare(args);
    return metered(prepared, () => Reflect.construct(host as Callable, prepared, newTarget) as unknown);
  };
  return { construct };
}

/** For the classes that make an instance without `new` too. */
function callingOrConstructing(host: Host, prepare?: (args: readonly unknown[]) => readonly unknown[]): Builtin {
  const { construct } = constructing(host, prepare);
  return { construct, call: (_self, args) => construct?.(args, host as Callable) };
}

const builtinFunction = (name: string, run: (...args: readonly unknown[]) => unknown): Callable =>
  defineBuiltin(name, { call: (_self, args) => run(...args) });

/** Listing the members of a function or a library's object would expose native internals. */
const inspects: Check = (_self, [target]) => {
  if (["function", "library", "foreign"].includes(kindOf(target))) giveUp();
};

function objectMembers(): Members {
  const inherited = builtinMembers(Object.prototype);
  return {
    ...pick(Object, words("keys hasOwn"), inspects),
    ...pick(Object, words("fromEntries groupBy")),
    is: builtinFunction("is", (a, b) => Object.is(a, b)),
    values: builtinFunction("values", (source) => entriesOf(source).map(([, value]) => value)),
    entries: builtinFunction("entries", entriesOf),
    create: builtinFunction("create", (...args) =>
      args.length === 1 && args[0] === null ? Object.create(null) : giveUp(),
    ),
    assign: builtinFunction("assign", (target, ...sources) => {
      for (const source of sources) for (const key of ownKeys(source)) setMember(target, key, getMember(source, key));
      return target;
    }),
    freeze: builtinFunction("freeze", (target) =>
      ["object", "array", "instance"].includes(kindOf(target)) ? Object.freeze(target) : target,
    ),
    // Serves `Object.prototype.hasOwnProperty.call(…)`, without giving the prototype itself.
    prototype: facadeOf((key) => (inherited?.get(key) ?? giveUp())(undefined)),
  };
}

function entriesOf(source: unknown): [string, unknown][] {
  const keys = ownKeys(source ?? giveUp()).filter((key) => typeof key === "string");
  return keys.map((key) => [key, getMember(source, key)]);
}

function arrayArguments(args: readonly unknown[]): readonly unknown[] {
  if (args.length === 1 && typeof args[0] === "number") requireAtMost(args[0], LIMITS.collectionSize);
  return args;
}

const hasBoundedLength: Check = (_self, [source]) => {
  if (!["object", "instance"].includes(kindOf(source))) return;
  const length: unknown = Object.getOwnPropertyDescriptor(source, "length")?.value;
  requireAtMost(typeof length === "number" ? length : giveUp(), LIMITS.collectionSize);
};

const collectionArguments = ([items]: readonly unknown[]): unknown[] => [[...iterate(items ?? [])]];

/** A getter, a replacer or `toJSON` is charged for its result, but an array of keys or a function's members are not. */
const isPlainJson: Check = (_self, [value, replacer]) => {
  if (typeof value === "function" || Array.isArray(replacer)) giveUp();
};

function regExpArguments(args: readonly unknown[]): readonly unknown[] {
  try {
    Reflect.construct(
      RegExp,
      args.map((arg) => (arg instanceof RegExp || arg === undefined ? arg : toText(arg))),
    );
    return args;
  } catch {
    // The syntax may be newer than the Node that runs the linter.
    return giveUp();
  }
}

function listGlobals(): Members {
  const numberMembers = words(`
    isFinite isInteger isNaN isSafeInteger parseFloat parseInt EPSILON MAX_SAFE_INTEGER MAX_VALUE MIN_SAFE_INTEGER
    MIN_VALUE NaN NEGATIVE_INFINITY POSITIVE_INFINITY`);
  const functions = words(`
    isFinite isNaN parseFloat parseInt decodeURI decodeURIComponent encodeURI encodeURIComponent`);
  const mathMembers = Object.getOwnPropertyNames(Math).filter((name) => name !== "random");
  const captureStackTrace = builtinFunction("captureStackTrace", () => undefined);
  const hasBoundedWidth: Check = (_self, [bits]) =>
    requireAtMost(typeof bits === "number" ? bits : giveUp(), LIMITS.bigIntBits);
  return {
    undefined,
    NaN,
    Infinity,
    ...pick(globalThis, functions),
    Math: facadeOf(reader(pick(Math, mathMembers))),
    JSON: facadeOf(reader({ ...pick(JSON, ["parse"]), ...pick(JSON, ["stringify"], isPlainJson) })),
    Number: standIn(Number, calling(Number), pick(Number, numberMembers)),
    String: standIn(String, calling(String), {
      ...pick(String, words("fromCharCode fromCodePoint")),
      ...pick(String, ["raw"], (_self, [strings]) => Array.isArray(getMember(strings, "raw")) || giveUp()),
    }),
    Boolean: standIn(Boolean, { call: (_self, [value]) => Boolean(value) }),
    BigInt: standIn(BigInt, calling(BigInt), pick(BigInt, words("asIntN asUintN"), hasBoundedWidth)),
    Symbol: standIn(Symbol, calling(Symbol)),
    Object: standIn(Object, {}, objectMembers()),
    Array: standIn(Array, callingOrConstructing(Array, arrayArguments), {
      isArray: builtinFunction("isArray", (value) => Array.isArray(value)),
      ...pick(Array, ["of"]),
      ...pick(Array, ["from"], hasBoundedLength),
    }),
    Set: standIn(Set, constructing(Set, collectionArguments)),
    Map: standIn(Map, constructing(Map, collectionArguments)),
    RegExp: standIn(RegExp, callingOrConstructing(RegExp, regExpArguments)),
    URL: standIn(URL, constructing(URL), pick(URL, words("canParse parse"))),
    URLSearchParams: standIn(URLSearchParams, constructing(URLSearchParams)),
    Date: standIn(
      Date,
      { construct: createDate },
      { parse: builtinFunction("parse", parseDate), ...pick(Date, ["UTC"]) },
    ),
    ...Object.fromEntries(
      ERROR_CLASSES.map((host) => [host.name, standIn(host, callingOrConstructing(host), { captureStackTrace })]),
    ),
  };
}

let globals: Members | undefined;

/** The value of a global that may be used. */
export function globalValue(name: string): { value: unknown } | undefined {
  globals ??= listGlobals();
  return Object.hasOwn(globals, name) ? { value: globals[name] } : undefined;
}

/** Stands in for `node:assert`. Its error has only a message, so the result is unknown if a `try` could catch it. */
function assertModule(): Callable {
  const ok = builtinFunction("ok", (condition, message = "Assertion failed") => {
    if (condition) return;
    if (message instanceof Error) raise(message);
    const error = facadeOf((key) => (key === "message" && typeof message === "string" ? message : giveUp()));
    raise(currentRun().handlers > 0 ? giveUp() : error);
  });
  facades.set(ok, (key) => (["ok", "strict", "default"].includes(key) ? ok : giveUp()));
  return ok;
}

/** The pure parts of one of Node's modules. */
export function nodeModule(specifier: string): unknown {
  const name = specifier.replace(/^node:/, "");
  if (name === "assert" || name === "assert/strict") return assertModule();
  return name === "url"
    ? facadeOf((key) => (key.startsWith("URL") ? globalValue(key)?.value : undefined) ?? giveUp())
    : undefined;
}
