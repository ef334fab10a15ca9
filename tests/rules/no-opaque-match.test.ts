import { describe, expect, it } from "vitest";
import { expectFixed } from "../expect-fixed.js";
import { expectMarked } from "../lint-marked.js";

const PRELUDE = `import { Match, pipe, Predicate } from "effect";
import { isMatching, match, match as choose, P } from "ts-pattern";
import { anonymous, isHandle, Token, type Bin, type Cursor, type Handle, type Point, type Sku, type Span, type Tagged } from "./domain.js";
import type { Secret, Yards } from "./libraries.js";
declare const token: Token, tokenOrText: Token | string, tokenOrError: Token | Error, maybeToken: Token | undefined;
declare const handle: Handle, cursor: Cursor, cursorOrEnd: Cursor | "end", point: Point, secret: Secret, text: string;
declare const sku: Sku, gift: Sku, skuOrBin: Sku | Bin, skuOrCount: Sku | number, span: Span, tagged: Tagged, yards: Yards;
declare const line: { sku: Sku; kind: "a" | "b" }, page: { cursor: Cursor; point: Point };
const one = () => 1;
`;
const check = (code, options) => expectMarked("opaque", "no-opaque-match", PRELUDE + code, options);

describe("an opaque type", () => {
  it("is not tested by an operator", () => {
    check(`
      «typeof tokenOrText === "string"»; «"object" !== typeof tokenOrText»; «typeof (token as unknown) == "string"»;
      const kind = «typeof token»; «typeof token === text»;
      «handle instanceof Date»; «tokenOrError instanceof Date»; «Array.isArray(handle)»;
      «"length" in handle»; «text in point»; «Object.hasOwn(point, "x")»; «point.hasOwnProperty("x")»;
      «cursor === ""»; «text != page.cursor»; «secret === \`a\${text}\`»; «(token as any) === "root"»; «Object.is(cursor, "")»;
      switch («cursor») { case "a": case "b": }
      switch («typeof tokenOrText») { case "undefined": case "string": }
      function generic<T extends Cursor>(value: T) { return «value === ""»; }
    `);
  });

  it("is not taken apart", () => {
    check(`
      const «{ x }» = point; const { point: «{ y }» } = page; const «[head]» = cursor; const «{ length }» = token as any;
      for (const «{ x }» of [point]) {}
      [point].map((«{ x, ...rest }») => x);
      let z: number; («{ x: z }» = point); ({ point: «{ x: z }» } = page);
    `);
  });

  it("is not matched by ts-pattern", () => {
    check(
      `
      match(cursor).with(«"end"», one).with("start", one).otherwise(one);
      choose(tokenOrText).returnType<number>().with(P.nullish, «P.string», one).otherwise(one);
      match(cursor).with(P.union(«"a"», "b"), one).otherwise(one);
      match(cursor).with(P.not(«""»), one).otherwise(one);
      match(page).with({ cursor: P.select("found", «P.string.regex(/a/)») }, one).otherwise(one);
      match(page).with({ point: «{ x: 0 }» }, one).otherwise(one);
      match([cursor]).with(P.array(«"a"»), one).otherwise(one);
      match([text, cursor] as const).with(["a", «"b"»], one).otherwise(one);
      match([cursor]).with([P._, ...P.array(«P.string.minLength(1)»)], one).otherwise(one);
      match(handle).with(«P.instanceOf(Date)», one).otherwise(one);
      const atEnd = { cursor: "end" } as const;
      match(page).with(«atEnd», one).otherwise(one);
      isMatching({ cursor: «"a"» }, page); isMatching(«P.string»)(token);
    `,
    );
  });

  it("is not matched by Effect", () => {
    check(`
      Match.fn((at: Cursor) => at).pipe(Match.when(«"end"», one), Match.orElse(one));
      Match.type<Cursor>().pipe(Match.when(«"end"», one), Match.orElse(one));
      pipe(Match.value(page), Match.when({ cursor: «Match.nonEmptyString» }, one), Match.orElse(one));
      Match.value(tokenOrText).pipe(Match.not(«Predicate.isString», one), Match.orElse(one));
      Match.value(cursor).pipe(Match.when(Match.is(«"a"», "b"), one), Match.orElse(one));
    `);
  });

  it("may be told from absence, from plain members and from its own kind", () => {
    check(`
      token === anonymous; maybeToken == null; maybeToken !== void 0; typeof maybeToken === "undefined";
      tokenOrError instanceof Error; cursorOrEnd === "end"; tokenOrText === "x"; Object.is(token, anonymous);
      declare const lazy: Token | (() => Token), tokens: Token | Token[], tokenOrCount: Token | number;
      typeof lazy === "function"; Array.isArray(tokens); typeof tokenOrCount === "number"; const kind = typeof tokenOrCount;
      const { cursor: held } = page; const [first] = [token]; const copy = { ...page };
      match(page).with({ cursor }, one).with({ cursor: P.select() }, one).otherwise(one);
      match(tokenOrText).with(P.when(Token.is), one).otherwise(one);
      match(tokenOrError).with(P.instanceOf(Error), one).with({ message: "a" }, one).otherwise(one);
      Match.value(tokenOrText).pipe(Match.when(Token.is, one), Match.orElse(one));
      declare const other: { match(value: unknown): { with(pattern: unknown, then: unknown): void } };
      other.match(cursor).with("end", one);
    `);
  });

  it("is open to its companion, and may be named in the settings", () => {
    check(`/** @companion Cursor */ function isEnd(value: Cursor) { return value === "end"; }`);
    check(`«sku === "gift"»; cursor === "";`, { settings: { newtype: { opaque: ["Sku"], ignore: ["Cursor"] } } });
  });
});

describe("any brand", () => {
  it("has no marker to read", () => {
    check(`
      «skuOrBin.__brand» === "Sku"; «line?.sku.__brand»; «sku["__brand"]»; «(sku as any).__brand»; «tagged._tag»;
      «yards["~effect/Brand"]»; «cursor.__brand»;
      «"__brand" in span»; «Object.hasOwn(span, "__brand")»; «Object.prototype.hasOwnProperty.call(span, "__brand")»;
      const { lo, «__brand: label» } = span;
      match(span).with({ «__brand: "Span"» }, one).otherwise(one);
      Match.value(skuOrBin).pipe(Match.discriminator(«"__brand"»)("Sku", one), Match.orElse(one));
      Match.value(tagged).pipe(«Match.tag»("Tagged", one), Match.orElse(one));
    `);
  });

  it("is not exhausted by constants", () => {
    check(`
      match(sku).with(gift, one).«exhaustive»();
      match(sku).with(P.union(gift, sku), one).«exhaustive»();
      match(skuOrCount).with(gift, one).with(P.number, one).«exhaustive»();
      match(maybeToken).with(anonymous, one).with(undefined, one).«exhaustive»();
      match(line).with({ sku: gift }, one).«exhaustive»();
      match(line).with({ sku: gift, kind: "a" }, one).with({ kind: "b" }, one).«exhaustive»();
      Match.value(sku).pipe(Match.when(gift, one), «Match.exhaustive»);

      match(sku).with(gift, one).with(P.string, one).exhaustive();
      match(sku).with(gift, one).with(P._, one).exhaustive();
      match(sku).with(gift, one).exhaustive(one);
      match(line).with({ sku: gift }, one).with({ kind: "a" }, one).with({ kind: "b" }, one).exhaustive();
      match(line).with({ sku: gift, kind: "a" }, one).with({ kind: P.union("a", "b") }, one).exhaustive();
      Match.value(sku).pipe(Match.when(gift, one), Match.when((value) => value.length >= 0, one), Match.exhaustive);
    `);
  });

  it("may be matched by value where it is transparent", () => {
    check(`
      sku === "gift"; typeof skuOrCount === "string"; "lo" in span; const { lo, ...rest } = span;
      declare const event: { _tag: "Click" }; event._tag;
      match(span).with({ lo: 0 }, one).otherwise(one);
      Match.value(event).pipe(Match.tag("Click", one), Match.exhaustive);
    `);
  });
});

it("names the brand and the way out", () => {
  expect(check(`«Array.isArray(handle)»; «cursor === ""»; «span.__brand»;`).map(({ message }) => message)).toEqual([
    "This test depends on how Handle is represented, which is opaque. Use isHandle.",
    "This compares the opaque Cursor with a raw value. Compare it with another Cursor, such as a constant from domain.ts.",
    "`__brand` marks Span for the compiler and does not exist at run time. Use a guard from domain.ts, or keep a real tag beside the value.",
  ]);
});

it.each([
  [`typeof value === "string"`, "Token.is(value)"],
  [`typeof value !== "string"`, "!Token.is(value)"],
  [`typeof value === "object"`, "Token.is(value)"],
])("suggests the guard for %s", (test, guard) => {
  const file = (keyword, code) =>
    `import ${keyword}{ Token } from "./token.js";\nexport const test = (value: Token | number) => ${code};`;
  expectFixed("hidden-base", file("type ", test), file("", guard));
});
