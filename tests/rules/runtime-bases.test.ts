import { expect, it } from "vitest";
import { expectMarked, lint } from "../lint-marked.js";

const PRELUDE = `
import * as nt from "eslint-plugin-newtype/runtime";
const Port = nt.newtype("Socket", nt.number, nt.int, nt.between(1, 65535));
const Slug = nt.newtype("Slug", nt.string, nt.matches(/^[a-z]+$/));
const Settings = nt.object({ port: nt.optional(Port), proxy: nt.optional(nt.nullable(nt.object({ port: Port }))) });
const Address = nt.union(nt.object({ kind: nt.literal("tcp"), port: Port }), nt.object({ kind: nt.literal("any") }));
declare const input: string;
`;
const check = (code) => expectMarked("constructors", "valid-refined-literal", PRELUDE + code);

it.each([
  "Settings.parse(«{ port: 0 }»); Settings.parse({}); Settings.parse({ port: undefined, proxy: null });",
  "Settings.parse(«{ proxy: { port: 0 } }»); Settings.parse({ proxy: { port: 1 } });",
  'Address.parse(«{ kind: "tcp", port: 0 }»); Address.parse({ kind: "any", port: 0 });',
  'const Either = nt.union(Port, Slug); Either.parse(«0»); Either.parse(«"A"»); Either.parse("a"); Either.parse(input);',
  "nt.nullable(Port).parse(null); nt.nullable(Port).parse(«0»); nt.optional(Slug).parse(undefined);",
  'nt.literal("a", 1).parse(«"b"»); nt.literal("a", 1).parse(1);',
  "nt.record(nt.string, Port).parse(«{ a: 0 }»); nt.record(nt.string, Port).parse({ a: 1 });",
  "nt.record(Slug, Port).parse(«{ A: 1 }»); nt.record(Slug, Port).parse({ a: 1 });",
  'nt.fromText(Port).parse(«"0"»); nt.fromText(Port).parse("80"); nt.fromText(Port).parse(input);',
  'declare const published: nt.FromText<nt.PosInt>; published.parse(«"0"»); published.parse(«"1x"»); published.parse("1");',
  'const text = nt.fromText(Port); text.parse(«"80px"»); text.safeParse("0");',
  'const slug = nt.decoder(nt.string, (text) => text.trim(), Slug); slug.parse(«" A "»); slug.parse(" a ");',
  'const Word = nt.refined(nt.string, nt.letter); Word.parse(`${input}\\u0301`); Word("हिन्दी"); Word(«"\\u0301"»);',
])("%s", (code) => {
  check(code);
});

it("accepts what decoders, bounds and arithmetic give, under every rule", () => {
  const code = `type Port = nt.Infer<typeof Port>;
    const { add, scale, sum } = nt.arithmetic(Port);
    const { min, max } = nt.bounds(Port);
    const text = nt.fromText(Port);
    export const ports: Port[] = [text.parse(input), add(min, scale(min, 2)), sum([min]), max];
    export const listed: Port[] = input.split(",").map(text.parse);
    export const fromJson: Port | undefined = nt.decoder(nt.string, JSON.parse, Settings).parse(input).port;
    export const both: nt.PosInt = nt.refined(nt.number, nt.even).parse(nt.PosInt(2));`;
  expect(lint("constructors", PRELUDE + code, { config: "strict" })).toEqual([]);
});

it.each([
  ['nt.array(Slug).parse(["A"]);', "is not a valid nt.array(Slug): [0] must match"],
  ['nt.newtype("None", nt.literal(1, 2), nt.gt(5));', "no value of its base can be greater than 5"],
])("words its report on %s", (code, words) => {
  expect(lint("constructors", PRELUDE + code).map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
});

it("sees through the overloads that keep facts", () => {
  const prelude = `import { Port, type Width } from "./domain.js";
    declare const width: Width;
    declare const loose: any;`;
  const code = `«Port.parse(width)»; «Port.from(width)»; «[width].map(Port.parse)»;
    const ports: Port[] = loose.map(Port.parse), later: Promise<Port> = loose.then(Port.parse);`;
  expectMarked("opaque", "no-mixed-brands", prelude + code);
});

it("names the field and the member that fail", () => {
  expect(check("Settings.parse(«{ port: 0 }»);")[0].message).toContain(".port must be between 1 and 65535");
});
