import { expect, it } from "vitest";
import { expectFixed } from "../expect-fixed.js";
import { expectMarked } from "../lint-marked.js";

const PRELUDE = `import { isCursor, Token, type Cursor, type Handle, type Logarithm, type Point, type Sku, type Stack } from "./domain.js";
import type { Secret } from "./libraries.js";
declare const token: Token, tokens: Token[], tokenOrText: Token | string, handle: Handle, secret: Secret, sku: Sku;
declare const a: Logarithm, b: Logarithm, logs: Logarithm[], cursor: Cursor, cursors: Cursor[], point: Point, stack: Stack;
declare let text: string, total: number, flag: boolean;
declare function send(text: string, more?: string): void;
`;
const check = (code, options) => expectMarked("opaque", "no-opaque-unwrap", PRELUDE + code, options);

it("reports casts out", () => {
  check(`
    «token as unknown as string»; «<number>(<any>handle)»; «cursor as string»; «tokens as unknown as string[]»;
    «point as { x: number }»; («token as unknown as string») === "root";
    token as unknown; tokenOrText as string; tokenOrText as Token; cursor as Cursor | undefined; sku as string;
  `);
});

it("reports calculation, ordering and text, once for each expression", () => {
  check(`
    «a + b»; «a * b - a»; «a» % 2; -«a»; «-a + b»; total += «a»; «a < b»; 0 >= «a»; («handle as any») + 1;
    text + «cursor»; text += «secret»; \`a \${«token»}\`; «\`\${token} \${cursor}\`»; \`\${flag ? «token» : ""}\`;
    String(«token»); Number(«handle»); BigInt(«a»); «tokens».join(); «cursors».map(String);
    !cursor; flag ? a : b; cursor ?? text;
  `);
});

it("reports members and iteration", () => {
  check(`
    «cursor».length; «cursor»[0]; «point»?.x; «token».toString(); («token as any»).size; «secret».trim().length;
    «stack».join(); [...«stack»]; for (const item of «stack») {} for (const key in «point») {}
    cursors.length; tokens.map((one) => one); const copy = { ...point };
  `);
});

it("reports passing it as its base", () => {
  check(`
    send(«cursor»); «send(cursor, secret)»; send(«token as any»); send(flag ? «cursor» : text); Math.max(«...logs»);
    text = «cursor»; const list: string[] = «cursors»; const plain: { x: number } = «point»; new URL(«cursor»);
    const body: { next: string; page: { at: string } } = { next: text, page: { at: «cursor» } };
    function read(): string { return «cursor»; }
    async function later(): Promise<string> { return «cursor»; }
    parseInt(«secret»);
  `);
});

it("lets it be logged, serialised, stored and given to its companion", () => {
  check(`
    console.log(token, cursor, ...cursors); JSON.stringify({ cursor }); structuredClone(point); Promise.resolve(cursor);
    const kept: unknown = cursor, either: Cursor | string = cursor, object: object = point, some: {} = cursor;
    const bag: Record<string, unknown> = { cursor }; new Map([[cursor, a]]); new Set(cursors).has(cursor);
    cursors.push(cursor, ...cursors); cursors.includes(cursor); [cursor].concat(cursors); Object.freeze(point);
    declare function keep<T extends string>(value: T): T; keep(cursor);
    declare function sql(parts: TemplateStringsArray, ...values: unknown[]): void; sql\`a \${cursor}\`;
    isCursor(cursor); Token.is(token); Token.unwrap(token).length; sku.length; sku + text; send(sku);
    /** @companion Logarithm */ function times(x: Logarithm, y: Logarithm) { return x + y; }
  `);
});

it("follows the settings", () => {
  check(`«sku».length; cursor.length;`, { settings: { newtype: { opaque: ["Sku"], ignore: ["Cursor"] } } });
});

it("works where no type is tagged", () => {
  expectMarked(
    "hidden-base",
    "no-opaque-unwrap",
    `import { anonymous } from "./token.js";
    encodeURI(«anonymous»); «anonymous».length; «anonymous» + ""; console.log(anonymous);`,
  );
});

it("names the brand and the way out, and suggests nothing that would not compile", () => {
  const reports = check(`«a» * 2; «cursor».length; «token as unknown as number»; «tokens».join();`);
  expect(reports.map(({ message, suggestions = [] }) => [message, suggestions.length])).toEqual([
    ["Logarithm is opaque, so it is no number to calculate with. Use a function of domain.ts, or add one there.", 0],
    ["This reads from the representation of Cursor, which is opaque. Use unwrapCursor.", 1],
    ["This cast exposes what Token is made of, which is opaque. Use Token.unwrap.", 0],
    ["This converts the opaque Token by its representation. Use Token.unwrap.", 0],
  ]);
});

it.each([
  ["a as unknown as number", "Level.unwrap(a)"],
  ["a + b", "Level.unwrap(a) + Level.unwrap(b)"],
  ["a >= b", "Level.compare(a, b) >= 0"],
  ["(Date.now() ? a : b) < 1", "(Date.now() ? Level.unwrap(a) : Level.unwrap(b)) < 1"],
  ["Math.abs(a as any)", "Math.abs(Level.unwrap(a))"],
  ["`${a}`", "`${Level.unwrap(a)}`"],
])("suggests the companion's function for %s", (use, fixed) => {
  const file = (keyword, code) =>
    `import ${keyword}{ Level } from "./token.js";\nexport const use = (a: Level, b: Level) => ${code};`;
  expectFixed("hidden-base", file("type ", use), file("", fixed));
});
