import { call } from "../calls.js";
import type { Callable } from "../closures.js";
import { LIMITS, UNITS_PER_STEP } from "../limits.js";
import { convertible, toText } from "../operators.js";
import { giveUp, onHost, step } from "../run.js";
import {
  chargeDeep,
  chargeSize,
  ERROR_CLASSES,
  iterate,
  ITERATOR_PROTOTYPES,
  kindOf,
  requireAtMost,
  requireWritable,
  sharedValues,
  sized,
  type Kind,
} from "../values.js";
import { isOwnDate } from "./dates.js";
import { defineBuiltin, guarded, matching, metered } from "./guard.js";
import { DATE_METHODS, MUTATORS, QUERIES, READERS, STRING_METHODS, VISITORS, words } from "./method-names.js";

type Member = readonly [key: string, read: (receiver: unknown) => unknown];
type Method = (host: Callable, self: unknown, args: readonly unknown[]) => unknown;

const callHost: Method = (host, self, args) => metered(args, () => Reflect.apply(host, self, args));

/** The listed methods that this version of Node has. Each works only on its own kind of value. */
function methods(
  prototype: object,
  names: readonly string[],
  fits: (self: unknown) => boolean,
  run = callHost,
): Member[] {
  return names.flatMap((name): Member[] => {
    const host = Reflect.get(prototype, name) as Callable | undefined;
    if (typeof host !== "function") return [];
    const method = defineBuiltin(
      name,
      { call: (self, args) => (fits(self) ? run(host, self, args) : giveUp()) },
      host.length,
    );
    return [[name, () => method]];
  });
}

function properties(names: string): Member[] {
  return words(names).map((name) => [
    name,
    (receiver) => onHost(() => Reflect.get(receiver as object, name) as unknown),
  ]);
}

const isKind =
  (...kinds: Kind[]) =>
  (self: unknown): boolean =>
    kinds.includes(kindOf(self));
const isType =
  (type: string) =>
  (self: unknown): boolean =>
    typeof self === type;

/** A `g` or `y` pattern starts where its last use ended, and the last use of a shared one could be anywhere. */
function isStateful(pattern: unknown): boolean {
  return pattern instanceof RegExp && (pattern.global || pattern.sticky) && sharedValues.has(pattern);
}

const PATTERN_METHODS = words("match matchAll replace replaceAll search split");

function callWithPattern(host: Callable, text: string, args: readonly unknown[]): unknown {
  const [pattern, replacement] = args;
  const startsOver = host.name !== "matchAll" && pattern instanceof RegExp && pattern.global;
  if (isStateful(pattern) && !startsOver) giveUp();
  if (host.name.startsWith("replace") && typeof replacement !== "function") {
    // Every position may match, and "$'" stands for the rest of the text.
    const inserted = toText(replacement);
    const longest = inserted.length * (/\$[`'&<\d]/.test(inserted) ? text.length : 1);
    requireAtMost(text.length * longest, 100 * LIMITS.stringLength);
  }
  return metered(args, () =>
    matching(pattern, text, () => {
      const result = Reflect.apply(host, text, args);
      // The matches are found now, while the timer runs.
      return host.name === "matchAll" ? sized([...(result as Iterable<unknown>)]).values() : result;
    }),
  );
}

const callOnString: Method = (host, self, args) => {
  const text = self as string;
  const count = (): number => onHost(() => Number(convertible(args[0])));
  if (!/^(at|charAt|charCodeAt|codePointAt)$/.test(host.name)) chargeSize(text);
  // A search can take the product of the two lengths.
  if (typeof args[0] === "string") step((text.length * args[0].length) / UNITS_PER_STEP ** 3);
  if (host.name === "repeat") requireAtMost(count() * text.length, LIMITS.stringLength);
  if (host.name.startsWith("pad")) requireAtMost(count(), LIMITS.stringLength);
  const isPlainSplit = host.name === "split" && typeof args[0] === "string";
  return PATTERN_METHODS.includes(host.name) && !isPlainSplit
    ? callWithPattern(host, text, args)
    : callHost(host, self, args);
};

const callOnRegExp: Method = (host, self, args) => {
  if (isStateful(self)) giveUp();
  return metered(args, () => matching(self, args[0], () => Reflect.apply(host, self, args)));
};

/** These store or compare their arguments as they are, whatever they hold. */
const TAKES_ANY_VALUE = words("add delete get has push set unshift");
const CONVERTS_ITEMS = words("flat join sort toSorted toString");

const callOnCollection: Method = (host, self, args) => {
  if (MUTATORS.includes(host.name)) requireWritable(self);
  if (CONVERTS_ITEMS.includes(host.name)) convertible(self);
  if (host.name === "join")
    requireAtMost((self as unknown[]).length * toText(args[0]).length, 10 * LIMITS.stringLength);
  if (!/^(add|at|delete|get|has|pop|push|set)$/.test(host.name)) chargeSize(self);
  step();
  const result = TAKES_ANY_VALUE.includes(host.name)
    ? onHost(() => Reflect.apply(host, self, args))
    : callHost(host, self, args);
  sized(self);
  return result;
};

const COLLECTION_METHODS = [...new Set([...MUTATORS, ...VISITORS, ...QUERIES, ...READERS])];

function collection(prototype: object, kind: Kind): Member[] {
  const own = COLLECTION_METHODS.filter((name) => Object.hasOwn(prototype, name));
  return methods(prototype, own, isKind(kind), callOnCollection);
}

function functionMethod(name: string, run: (callee: unknown, args: readonly unknown[]) => unknown): Member {
  const method = defineBuiltin(name, { call: run });
  return [name, () => method];
}

const isInspectable = (self: unknown): boolean => !isKind("function", "library", "foreign")(self);

function listPrototypes(): [object, Member[]][] {
  const numeric = words("toString valueOf toFixed toPrecision toExponential");
  const objectMethods = words("hasOwnProperty toString valueOf");
  const errorToString = guarded(Reflect.get(Error.prototype, "toString") as Callable, (self) => chargeDeep(self));
  return [
    [Object.prototype, methods(Object.prototype, objectMethods, isInspectable)],
    [String.prototype, methods(String.prototype, STRING_METHODS, isType("string"), callOnString)],
    [Number.prototype, methods(Number.prototype, numeric, isType("number"))],
    [BigInt.prototype, methods(BigInt.prototype, numeric, isType("bigint"))],
    [Boolean.prototype, methods(Boolean.prototype, numeric, isType("boolean"))],
    [Symbol.prototype, []],
    [Date.prototype, methods(Date.prototype, DATE_METHODS, isOwnDate)],
    [Array.prototype, collection(Array.prototype, "array")],
    [Set.prototype, [...collection(Set.prototype, "set"), ...properties("size")]],
    [Map.prototype, [...collection(Map.prototype, "map"), ...properties("size")]],
    [
      RegExp.prototype,
      [
        ...methods(RegExp.prototype, words("test exec"), isKind("regExp"), callOnRegExp),
        ...methods(RegExp.prototype, ["toString"], isKind("regExp")),
        ...properties("source flags global ignoreCase multiline dotAll unicode sticky"),
      ],
    ],
    [
      URL.prototype,
      [
        ...methods(URL.prototype, words("toString toJSON"), isKind("url")),
        ...properties("href origin protocol username password host hostname port pathname search searchParams hash"),
      ],
    ],
    [
      URLSearchParams.prototype,
      [
        ...methods(
          URLSearchParams.prototype,
          words("get getAll has keys values entries toString"),
          isKind("searchParams"),
        ),
        ...properties("size"),
      ],
    ],
    [
      Function.prototype,
      [
        functionMethod("call", (callee, [self, ...args]) => call(callee, self, args)),
        functionMethod("apply", (callee, [self, args]) => call(callee, self, [...iterate(args ?? [])])),
      ],
    ],
    ...ERROR_CLASSES.map(({ prototype }): [object, Member[]] => [
      prototype,
      [...properties("name message"), ["toString", () => errorToString]],
    ]),
    ...ITERATOR_PROTOTYPES.flatMap((prototype): [object, Member[]][] => [
      [prototype, methods(prototype, ["next"], isKind("iterator"))],
      [Object.getPrototypeOf(prototype) as object, []],
    ]),
  ];
}

let prototypes: Map<object, ReadonlyMap<string | symbol, Member[1]>> | undefined;

/** The members that may be read from one of the host's prototypes, or `undefined` for any other object. */
export function builtinMembers(holder: object): ReadonlyMap<string | symbol, Member[1]> | undefined {
  prototypes ??= new Map(listPrototypes().map(([prototype, members]) => [prototype, new Map(members)]));
  return prototypes.get(holder);
}
