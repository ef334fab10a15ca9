import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { afterAll, describe, expect, test } from "vitest";
import { compilers, createProject, root } from "./project.js";

const project = createProject({
  copies: ["eslint-plugin-newtype", "second-copy"],
  libraries: ["@standard-schema/spec", "fast-check"],
});
afterAll(project.remove);

project.write("types.ts", fs.readFileSync(path.join(root, "tests/fixtures/runtime/types.ts"), "utf8"));
project.write(
  "copies.ts",
  `import * as one from "eslint-plugin-newtype/runtime";
  import * as two from "second-copy/runtime";
  const Port = one.newtype("Port", one.number, one.int, one.gt(0));
  const SamePort = two.newtype("Port", two.number, two.int, two.gt(0));
  const Token = one.opaque("Token", one.string, one.minLength(9));
  const SameToken = two.opaque("Token", two.string, two.minLength(9));
  export const port: two.PosInt = SamePort.max(Port(80), SamePort(443));
  export const text = Token.unwrap(SameToken("long enough"));
  // @ts-expect-error names still count
  export const other = () => Port.unwrap(two.PosInt(1));
  export const Mixed = two.object({ port: two.newtype("Low", Port, one.lt(9)), token: Token });
  export const schema = two.toJsonSchema(Port);`,
);
project.write(
  "wrong.ts",
  `import { Pid, type Port, type Token } from "./types.js";
  export const raw: Port = 80;
  export const swapped: Port = Pid(80);
  export const hidden = (token: Token): Port => token;`,
);

describe.each(Object.entries(compilers))("%s", (_, compiler) => {
  test("accepts and rejects what it should, and emits declarations that compile", () => {
    expect(
      project.compile(["types.ts", "copies.ts"], { compiler, exactOptionalPropertyTypes: true, lib: ["es2022"] }),
    ).toBe("");
    const declarations = project.read("out/types.d.ts");
    expect(declarations).toMatch(/const Port: nt\.Companion<"Port", number, nt\.Newtype<"Port", number, [^<>]{27}>>;/);
    expect(declarations).not.toContain("node_modules");
    expect(project.compile(["out/types.d.ts", "out/copies.d.ts"], { compiler, noEmit: true })).toBe("");
  });

  test("names the types in its errors", () => {
    const errors = project.compile(["wrong.ts"], { compiler, noEmit: true });
    expect(errors.match(/(?<=error TS2322: ).*/g)).toEqual([
      "Type 'number' is not assignable to type 'Port'.",
      expect.stringMatching(/^Type 'Newtype<"Pid", number, [^<>]+>' is not assignable to type 'Port'\.$/),
      "Type 'Token' is not assignable to type 'Port'.",
    ]);
  });
});

test("a hover names the type, and shows no marker", () => {
  project.write(
    "hover.ts",
    `import { Port, Token, UserPort } from "./types.js";
    declare const port: Port;
    declare const tokens: Token[];
    export const hovered = { port, token: tokens.pop(), made: Token("a"), subtype: UserPort(8080) };`,
  );
  const program = ts.createProgram([project.at("hover.ts")], { strict: true, module: ts.ModuleKind.NodeNext });
  const checker = program.getTypeChecker();
  const { name } = program.getSourceFile(project.at("hover.ts")).statements.at(-1).declarationList.declarations[0];
  const fields = checker.getTypeAtLocation(name).getProperties();
  expect(fields.map((field) => checker.typeToString(checker.getTypeOfSymbol(field)))).toEqual([
    "Port",
    "Token | undefined",
    'Newtype<"Token", Hidden<string>, "nonEmpty">',
    expect.stringMatching(/^Newtype<"UserPort", Newtype<"Port", number, [^<>]+>, "gte\(1024\)">$/),
  ]);
});

test.each(Object.values(compilers))("an arbitrary fits fast-check's own types with %s", (compiler) => {
  project.write(
    "arbitrary.ts",
    `import * as nt from "eslint-plugin-newtype/runtime";
    import fc from "fast-check";
    export const counts = nt.toArbitrary(fc, nt.PosInt);
    export const own: fc.Arbitrary<nt.PosInt> = counts;
    export const sampled: nt.PosInt[] = fc.sample(counts);
    export const pairs: fc.Arbitrary<{ a: nt.PosInt }> = fc.record({ a: counts.chain((one) => fc.constant(one)) });
    fc.property(counts, fc.array(counts), (count, list) => {
      // @ts-expect-error neither any nor never
      const text: string = count;
      return count.toFixed() !== text && list.includes(count);
    });`,
  );
  expect(project.compile(["arbitrary.ts"], { compiler, skipLibCheck: true })).toBe("");
});

test("companions of two installed copies work together", async () => {
  expect(project.compile(["copies.ts"])).toBe("");
  const { port, text, Mixed, schema } = await project.load("out/copies.js");
  expect([port, text, schema.exclusiveMinimum]).toEqual([443, "long enough", 0]);
  expect(Mixed.safeParse({ port: 0, token: "short" }).issues).toEqual([
    { code: "gt", message: "must be greater than 0, got 0", path: ["port"] },
    { code: "minLength", message: "must have a length of at least 9, got a hidden value", path: ["token"] },
  ]);
});

// A count, unlike a time, is the same on every machine. Some ways of typing the constraint list take over 1,000.
test("a definition costs the compiler few instantiations", () => {
  const count = 200;
  const define = (_, index) =>
    `export const T${index} = nt.newtype("T${index}", nt.number, nt.int, nt.between(0, ${index}));`;
  project.write(
    "many.ts",
    ['import * as nt from "eslint-plugin-newtype/runtime";', ...Array.from({ length: count }, define)].join("\n"),
  );
  const report = project.compile(["many.ts"], { noEmit: true, skipLibCheck: true, extendedDiagnostics: true });
  expect(report).not.toContain("error");
  expect(Number(/Instantiations:\s+(\d+)/.exec(report)![1]) / count).toBeLessThan(250);
});
