import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as nt from "../../src/runtime/index.js";
import { seeded } from "./define.js";

const Port = nt.newtype("Port", nt.number, nt.int, nt.between(1, 65535));
const Token = nt.opaque("Token", nt.string, nt.minLength(20));

function errorOf(type, value): nt.RefinementError {
  try {
    type.parse(value);
  } catch (error) {
    expect(error).toBeInstanceOf(nt.RefinementError);
    return error;
  }
  throw new Error("The value passed.");
}

describe("members", () => {
  test("work detached, and ignore what array methods add", () => {
    const { parse, safeParse, from, is, assume, unwrap, map, equals, compare, min, max } = Port;
    const ports = [443, 80, 8080].map(Port);
    expect([ports.map(parse), ports.map(unwrap)]).toEqual([ports, ports]);
    expect([safeParse(80), from(80), from(0), is(80), is("80"), assume(0)]).toEqual([
      { success: true, value: 80 },
      80,
      undefined,
      true,
      false,
      0,
    ]);
    expect([ports.reduce(min), ports.reduce(max), ports.toSorted(compare)]).toEqual([80, 8080, [80, 443, 8080]]);
    expect([equals(Port(1), Port(1)), equals(Port(1), Port(2)), map(Port(1), (port) => port + 1)]).toEqual([
      true,
      false,
      2,
    ]);
  });

  test("the direct call and map check", () => {
    expect(() => Port(0)).toThrow(nt.RefinementError);
    expect(() => Port.map(Port(1), (port) => port - 1)).toThrow("got 0");
  });

  test("a value is returned itself, with its other fields", () => {
    const value = { port: 80, extra: true };
    expect(nt.opaque("Server", nt.object({ port: Port })).parse(value)).toBe(value);
    expect([NaN, -0].map(nt.newtype("Width", nt.number))).toEqual([NaN, -0]);
  });

  test("names", () => {
    const types = [
      Port,
      nt.PosInt,
      nt.refined(Port, nt.even),
      nt.refined(nt.string),
      nt.newtype("__proto__", nt.string),
    ];
    expect(types.map(({ name }) => name)).toEqual(["Port", "PosInt", "Port", "string", "__proto__"]);
  });

  test("Standard Schema", () => {
    const { version, vendor, validate } = Port["~standard"];
    expect([version, vendor, validate(80)]).toEqual([1, "newtype", { value: 80 }]);
    expect(validate("80")).toEqual({ issues: [{ code: "number", message: 'must be a number, got "80"', path: [] }] });
  });

  test("a subtype has its base's constraints and leaves the base alone", () => {
    const UserPort = nt.newtype("UserPort", Port, nt.gte(1024));
    expect([80, 8080, 70000].map(UserPort.is)).toEqual([false, true, false]);
    expect(Port.is(80)).toBe(true);
  });

  test("equality and order follow the base", () => {
    const Version = nt.newtype("Version", nt.object({ name: nt.string, parts: nt.array(nt.number) }));
    const sorted = [
      ["a", [1]],
      ["a", [1, 0]],
      ["a", [2]],
      ["a", [10]],
      ["a", [NaN]],
      ["b", []],
    ].map(([name, parts]) => Version.parse({ name, parts }));
    expect(sorted.toReversed().sort(Version.compare)).toEqual(sorted);
    for (const a of sorted) for (const b of sorted) expect(Version.equals(a, structuredClone(b))).toBe(a === b);

    const Day = nt.newtype("Day", nt.instanceOf(Date));
    const [first, same, later] = [0, 0, 1].map((time) => Day(new Date(time)));
    expect([Day.equals(first, same), Day.equals(first, later), Day.max(first, later)]).toEqual([true, false, later]);
    const Cache = nt.newtype("Cache", nt.instanceOf(Map));
    expect(Cache.equals(Cache(new Map()), Cache(new Map()))).toBe(false);
  });

  test.each([
    [() => nt.newtype("A", nt.int as never), "Expected a base or companion"],
    [() => nt.array(undefined as never), "Expected a base or companion"],
    [() => nt.object({ a: nt.array as never }), "Expected a base or companion"],
    [() => nt.object(null as never), "object: expected an object"],
    [() => nt.instanceOf("Date" as never), 'instanceOf: expected a class, got "Date"'],
  ])("a bad base is rejected: %s", (define, message) => {
    expect(define).toThrow(message);
  });
});

describe("errors", () => {
  test("carry the type's name and every issue", () => {
    expect(errorOf(Port, -0.5)).toMatchObject({
      name: "RefinementError",
      typeName: "Port",
      message: "Invalid Port: must be a safe integer, got -0.5; must be between 1 and 65535, got -0.5",
      issues: [{ path: [] }, { path: [] }],
    });
  });

  test("give paths, and ask an object's own constraints only once its fields pass", () => {
    const shape = nt.object({ lines: nt.array(nt.object({ quantity: nt.PosInt })), note: nt.string });
    const Order = nt.newtype(
      "Order",
      shape,
      nt.check(({ lines }) => lines.length > 2, "must be large"),
    );
    const error = errorOf(Order, { lines: [{ quantity: 1 }, { quantity: 0 }], note: null });
    expect(error.message).toBe(
      "Invalid Order: lines.1.quantity: must be greater than 0, got 0; note: must be a string, got null",
    );
    expect(error.issues.map(({ path }) => path)).toEqual([["lines", 1, "quantity"], ["note"]]);
    expect(errorOf(Order, { lines: [{ quantity: 1 }], note: "", other: "x" }).message).toBe(
      'Invalid Order: must be large, got { lines: [{ quantity: 1 }], note: "" }',
    );
  });

  test("stay short, while the issues stay whole", () => {
    expect(errorOf(Port, "x".repeat(1e6)).message).toBe(`Invalid Port: must be a number, got "${"x".repeat(60)}…"`);
    expect(errorOf(nt.refined(nt.array(Port), nt.length(1)), Array(1e4).fill(80)).message.length).toBeLessThan(130);
    const error = errorOf(nt.array(Port), Array(200_000).fill(0));
    expect([error.issues.length, error.message.split("; ").length]).toEqual([200_000, 10]);
  });

  const secret = "hunter2";
  const long = secret.repeat(3);
  const never = nt.check(() => false, "must not be");
  test.each([
    ["alone", Token, secret],
    ["of the wrong base", nt.opaque("Pin", nt.number), secret],
    ["under a newtype", nt.newtype("Session", Token), secret],
    ["under refined", nt.refined(Token, never), long],
    ["as a field", nt.object({ token: Token }), { token: secret }],
    ["in a failing object", nt.refined(nt.object({ token: Token }), never), { token: long }],
    ["in a failing array", nt.refined(nt.array(Token), never), [long]],
    ["in place of its array", nt.array(Token), secret],
    ["in place of its object", nt.object({ all: nt.array(Token) }), JSON.stringify({ all: [secret] })],
    [
      "as a part of an opaque value",
      nt.opaque("Keys", nt.object({ all: nt.array(nt.object({ pin: Port })) })),
      { all: [{ pin: secret }] },
    ],
  ])("never show an opaque value: %s", (_, type, value) => {
    const error = errorOf(type, value);
    expect(error.message).toContain("a hidden value");
    expect(JSON.stringify([error, error.stack, type.safeParse(value)])).not.toContain(secret);
  });

  test("still show an opaque field's neighbours", () => {
    expect(errorOf(nt.object({ token: Token, port: Port }), { token: secret, port: 0 }).message).toContain("got 0");
  });
});

describe("awkward values", () => {
  const types = [
    Port,
    Token,
    nt.bigint,
    nt.boolean,
    nt.NonEmptyArray,
    nt.array(Port),
    nt.object({ a: nt.array(nt.string) }),
    nt.instanceOf(Date),
    nt.refined(nt.string, nt.email, nt.last(nt.digit)),
    nt.refined(nt.number, nt.multipleOf(0.1), nt.divisorOf(4n)),
  ];

  function expectConsistent(value) {
    for (const type of types) {
      const result = type.safeParse(value);
      expect(type.is(value)).toBe(result.success);
      if ("from" in type) expect(type.from(value as never) !== undefined).toBe(result.success);
      if (result.success) continue;
      expect(result.issues.length).toBeGreaterThan(0);
      expect(errorOf(type, value).issues).toEqual(result.issues);
    }
  }

  const fail = () => {
    throw new Error("touched");
  };
  const revoked = Proxy.revocable([], {});
  revoked.revoke();
  const cycle: unknown[] = [];
  cycle.push(cycle);

  test.each(
    Object.entries({
      symbol: () => Symbol("a"),
      "null prototype": () => Object.create(null),
      "boxed number": () => Object(80),
      "huge sparse array": () => new Array(2 ** 32 - 1),
      "revoked proxy": () => revoked.proxy,
      "throwing proxy": () => new Proxy([1], { get: fail, has: fail, getPrototypeOf: fail }),
      "throwing getter": () => Object.defineProperty({}, "a", { get: fail }),
      "throwing conversions": () => ({ toString: fail, toJSON: fail, valueOf: fail }),
      "invalid date": () => new Date(NaN),
      cycle: () => cycle,
    }),
  )("%s", (_, make) => expectConsistent(make()));

  test("anything at all", () => {
    const all = {
      withBigInt: true,
      withBoxedValues: true,
      withDate: true,
      withMap: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
    };
    seeded(fc.anything(all), expectConsistent);
  });

  test("holes, boxes and arrays in place of objects are invalid", () => {
    expect(nt.array(nt.number).safeParse(Object.assign([1], { 2: 3 })).issues).toEqual([
      { code: "number", message: "must be a number, got undefined", path: [1] },
    ]);
    expect([
      Port.is(Object(80)),
      nt.object({}).is([]),
      nt.object({}).is(null),
      nt.object({}).is(Object.create(null)),
    ]).toEqual([false, false, false, true]);
  });
});
