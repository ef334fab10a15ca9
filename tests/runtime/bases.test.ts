import Ajv from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as nt from "../../src/runtime/index.js";
import { seeded } from "./define.js";

const Port = nt.newtype("Port", nt.number, nt.int, nt.between(1, 65535));
const Token = nt.opaque("Token", nt.string, nt.minLength(9));
const Address = nt.union(
  nt.object({ kind: nt.literal("tcp"), port: Port }),
  nt.object({ kind: nt.literal("file"), name: nt.string }),
);
const Settings = nt.object({ port: nt.optional(Port), proxy: nt.nullable(Port) });
const Listed = nt.refined(nt.union(Port, nt.literal(0)), nt.lt(80));
const Ports = nt.record(nt.NonEmptyString, Port);
const cycle = {};
cycle.self = cycle;
const fail = () => {
  throw new Error("unreadable");
};
const unreadable = (value, key) => Object.defineProperty(value, key, { get: fail });
const faults = (type, value) => type.safeParse(value).issues?.map(({ code, path }) => [code, ...path].join(" "));

test.each([
  [Settings, { proxy: null }, undefined],
  [Settings, { port: 0 }, ["between port", "number proxy"]],
  [Settings, { port: null, proxy: 1.5 }, ["number port", "int proxy"]],
  [Address, { kind: "tcp", port: 0 }, ["between port"]],
  [Address, { kind: "udp" }, ["union kind"]],
  [nt.union(Port, nt.string), 0, ["between"]],
  [nt.literal("a", null), undefined, ["literal"]],
  [nt.instanceOf(Date), 1, ["instanceOf"]],
  [Ports, { "": 1, a: 0 }, ["nonEmpty ", "between a"]],
  [Ports, JSON.parse('{ "__proto__": { "a": 1 } }'), ["number __proto__"]],
  [Ports, Object.create({ a: 0 }), ["record"]],
  [Settings, unreadable({ proxy: null }, "port"), ["object port"]],
  [nt.array(Port), unreadable([1, 1, 0], 1), ["array 1", "between 2"]],
  [nt.record(nt.string, nt.optional(Port)), unreadable({}, "a"), ["record a"]],
  [Ports, { a: Symbol("a") }, ["number a"]],
  [Ports, cycle, ["number self"]],
  [Ports, new Map(), ["record"]],
  [Ports, Object.create(null), undefined],
])("issues have codes and paths, case %#", (type, value, expected) => {
  expect(faults(type, value)).toEqual(expected);
});

test.each([
  [Address, { kind: "udp" }, 'kind: must be "tcp", or must be "file", got "udp"'],
  [Address, 1, "must be an object, got 1"],
  [nt.union(Port, nt.NegInt), 0, "must be between 1 and 65535, or must be less than 0, got 0"],
  [
    nt.union(nt.object({ a: Port }), nt.object({ b: nt.string })),
    { b: 1 },
    "a: must be a number, got undefined, or b: must be a string, got 1",
  ],
])("a union says what each near member asks, case %#", (type, value, message) => {
  expect(() => type.parse(value)).toThrow(`Invalid union: ${message}`);
});

test("a proxy that throws at any step gets issues", () => {
  const types = [Address, Settings, Ports, nt.array(Ports), nt.decoder(Ports, structuredClone, Ports)];
  const traps = fc.subarray(["get", "has", "ownKeys", "getPrototypeOf", "getOwnPropertyDescriptor"]);
  seeded(fc.constantFrom(...types), traps, fc.constantFrom({ port: 0 }, [{ port: 0 }]), (type, names, target) => {
    const value = new Proxy(target, Object.fromEntries(names.map((name) => [name, fail])));
    expect(faults(type, value).length).toBeGreaterThan(0);
    expect(() => type.parse(value)).toThrow(nt.RefinementError);
  });
});

test("an own __proto__ stays an ordinary key of a record", () => {
  const parsed = nt.record(nt.string, Ports).parse(JSON.parse('{ "__proto__": { "polluted": 1 } }'));
  expect([Object.keys(parsed), parsed.polluted, {}.polluted]).toEqual([["__proto__"], undefined, undefined]);
});

test("any input gets a value or issues, and JSON Schema agrees", () => {
  const part = fc.constantFrom(0, 80, null, "tcp", "file");
  const near = fc.dictionary(fc.constantFrom("kind", "port", "proxy", "name", ""), part);
  const { proxy: revoked, revoke } = Proxy.revocable({}, {});
  revoke();
  for (const type of [Address, Settings, Ports, nt.nullable(nt.literal(0, "tcp")), Listed]) {
    const validate = new Ajv.default({ strictTypes: true }).compile(nt.toJsonSchema(type));
    seeded(fc.oneof(near, part, fc.jsonValue()), (value) => validate(value) === type.is(value));
    seeded(fc.anything(), (value) => type.is(value) || faults(type, value).length > 0);
    expect(faults(type, revoked)).toHaveLength(1);
  }
});

test("a secret appears in no issue", () => {
  const results = [
    nt.optional(Token).safeParse("secret"),
    nt.union(Token, nt.literal("a")).safeParse("secret"),
    nt.union(nt.array(Token), nt.refined(nt.string, nt.uuid)).safeParse("secret"),
    nt.record(Token, Port).safeParse({ secret: 0 }),
    nt.decoder(nt.string, JSON.parse, Token).safeParse("secret"),
  ];
  expect(results.filter(({ success }) => success)).toEqual([]);
  expect(JSON.stringify(results)).not.toContain("secret");
});

test("unions and records compare by their contents", () => {
  const { equals, compare } = nt.refined(nt.record(nt.string, nt.union(nt.number, nt.array(nt.number))));
  const value = fc.dictionary(fc.constantFrom("a", "b"), fc.constantFrom(1, 2, [1], [2]), { noNullPrototype: true });
  seeded(value, value, (a, b) => {
    expect(equals(a, structuredClone(a))).toBe(true);
    expect(compare(a, b) + compare(b, a)).toBe(0);
    expect(equals(a, b)).toBe(compare(a, b) === 0);
  });
});

test("NonEmptyArray compares its items deeply, cycles included", () => {
  const { equals, compare } = nt.NonEmptyArray;
  seeded(fc.jsonValue(), (item) => equals([item], [structuredClone(item)]) && !equals([[item, 1]], [[item, 2]]));
  expect(compare([[2]], [[10]])).toBe(-1);
  const [a, b] = [[new Date(0)], [new Date(0)]].map((list) => Object.assign(list, { 1: list }));
  expect(equals(a, b)).toBe(true);
});

test("fromText reads back what String writes", () => {
  seeded(fc.double({ noNaN: true, noDefaultInfinity: true }), (n) => nt.fromText(nt.number).parse(String(n)) === n);
  seeded(fc.bigInt(), (n) => nt.fromText(nt.bigint).parse(String(n)) === n);
  expect(["true", "false"].map(nt.fromText(nt.boolean).parse)).toEqual([true, false]);
});

test.each(["", " 80", "80\n", "80px", "0x50", "8_0", "Infinity", "NaN", "1e999"])("fromText refuses %j", (text) => {
  expect(faults(nt.fromText(nt.number), text)).toEqual(["fromText"]);
});

test("a decoder checks, converts and checks again", () => {
  const Json = nt.decoder(nt.string, JSON.parse, Settings);
  expect([1, "{", '{ "proxy": 0 }'].map((input) => faults(Json, input))).toEqual([
    ["string"],
    ["decoder"],
    ["between proxy"],
  ]);
  expect(nt.fromText(Port)["~standard"].validate("80")).toEqual({ value: 80 });
  expect(() => nt.fromText(Port).parse("0")).toThrow("Invalid Port: must be between 1 and 65535, got 0");
  expect(() => nt.fromText(nt.string)).toThrow(TypeError);
});
