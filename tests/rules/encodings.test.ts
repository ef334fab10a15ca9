import { describe, expect, it } from "vitest";
import { applySuggestion, expectMarked, lint } from "../lint-marked.js";
import { compilerErrors, projectWith } from "../temp-project.js";
import { companionOf, ENCODINGS } from "./encoding-cases.js";

// One program holds them all, so each gets a label and a name of its own.
const cases = Object.entries(ENCODINGS).map(([title, encoding], index) => {
  const own = (text) => text?.replaceAll(/\bId\b/g, `Id${index}`).replaceAll(/\bX\b|(?<=__)x(?=Brand)/g, `X${index}`);
  return {
    title,
    name: `Id${index}`,
    module: `id${index}`,
    text: own(companionOf(encoding)),
    make: own(encoding.make),
  };
});
const named = (title) => cases.find((one) => one.title === title);
const libraries = [...new Set(Object.values(ENCODINGS).flatMap((encoding) => encoding.libraries ?? []))];

const sources = Object.fromEntries(cases.map(({ module, text }) => [`${module}.ts`, text]));
const project = projectWith(sources, { libraries });

function publish() {
  const build = projectWith(sources, { libraries });
  const options = { emitDeclarationOnly: true, skipLibCheck: true, noCheck: true };
  expect(build.compile(Object.keys(sources), options)).toBe("");
  const files = cases.map(({ module }) => [`node_modules/ids/${module}.d.ts`, build.read(`out/${module}.d.ts`)]);
  const manifest = { "node_modules/ids/package.json": '{ "name": "ids", "type": "module" }' };
  return projectWith({ ...manifest, ...Object.fromEntries(files) }, { libraries });
}

// In a declaration file every class and symbol is only declared, so that is no evidence there.
const evident = cases.filter(({ title }) => title !== "declared class" && title !== "symbol interface");

describe.each([
  ["in the project", ".", project, cases],
  ["in a dependency's declarations", "ids", publish(), evident],
])("%s", (_, home, { folder }, cases) => {
  const importOf = ({ name, module }) => `import type { ${name} } from "${home}/${module}.js";`;
  const each = (use, some = cases) =>
    `declare const loose: any, text: string;\n${some.map((one) => `${importOf(one)} ${use(one.name)} // ${one.title}`).join("\n")}`;

  it("reports a cast to each encoding, by its name", () => {
    const reports = expectMarked(
      folder,
      "no-brand-cast",
      each((name) => `«loose as ${name}»;`),
    );
    const shown = reports.map(
      ({ message }, index) => `${cases[index].title}: ${/into (.*?) without/.exec(message)[1]}`,
    );
    expect(shown).toEqual(cases.map(({ title, name }) => `${title}: ${name}`));
  });

  it("reports any in a slot of each, and points to its companion", () => {
    const reports = expectMarked(
      folder,
      "no-raw-primitive",
      each((name) => `(): ${name} => «loose»;`),
    );
    const astray = cases.filter(
      ({ name, module }, index) =>
        !new RegExp(`with (parse\\()?${name}|${module}\\.ts|from ids`).test(reports[index].message),
    );
    expect(astray.map(({ title }) => title)).toEqual([]);
  });

  it("accepts a value that has the brand", () => {
    expect(
      lint(
        folder,
        each((name) => `(id: ${name} | undefined): ${name}[] => [id as ${name}];`),
      ),
    ).toEqual([]);
  });

  it("suggests each library's constructor, and the result compiles", () => {
    // valibot's adds an import at the top, so it goes first, where its edit overlaps none.
    const made = [named("valibot brand"), ...cases.filter((one) => one.make && one !== named("valibot brand"))];
    const code = each((name) => `text as unknown as ${name};`, made);
    const fixed = lint(folder, code).reduceRight((text, report) => applySuggestion(text, report), code);
    for (const { make } of made) expect(fixed).toContain(make.replace("$", "text"));
    expect(compilerErrors(folder, fixed)).toEqual([]);
  });
});

it("lets each companion cast to its brand", () => {
  const reports = cases.flatMap(({ title, module, text }) =>
    lint(project.folder, text, { file: `${module}.ts` }).map(({ message }) => `${title}: ${message}`),
  );
  expect(reports).toEqual([]);
});

it("takes no look-alike for a brand", () => {
  const types = [
    "string & {}",
    '"a" | (string & {})',
    "string & { _?: never }",
    "string & Record<never, never>",
    "string & { length: 3 }",
    "string & { [index: number]: string }",
    "string & { toJSON(): string }",
    "number & { toFixed(): string }",
    'string & { "typia.tag"?: { target: "string"; kind: "format"; value: "uuid" } }',
    '{ _tag: "Some"; value: number }',
    '{ name: string } & { __typename: "User" }',
    "{ name: string } & { _id: string }",
    '{ model: string } & { brand: "Fiat" }',
    "{ brandName: string; opaque: boolean; flavor: string }",
    "{ name: string } & { [real]: true }",
    "{ [Symbol.toStringTag]: string }",
    "`id_${string}`",
    "Uppercase<string>",
    "Colour",
    "string & Empty",
    '{ __brand: "A" } & { __brand: "B" } & string',
    "Account",
    "Brand",
    "Promise<string> & { cancel(): void }",
    "(() => void) & { displayName: string }",
    'import("effect").Option.Option<string>',
    'import("effect").Effect.Effect<string>',
    'import("effect").Duration.Duration',
    'import("effect3").Option.Option<string>',
    'import("effect3").Chunk.Chunk<string>',
    'import("zod").ZodString',
    'import("type-fest").LiteralUnion<"a", string>',
    'import("type-fest").EmptyObject',
    'import("zod").infer<typeof untagged>',
  ];
  const code = `
    import { z } from "zod";
    declare const loose: any;
    const real = Symbol(), untagged = z.string().brand();
    enum Colour { Red = "red" }
    enum Empty {}
    class Account { private balance = 0 }
    type Brand = string;
    export type All = [${types.join(", ")}];
  `;
  const { folder } = projectWith({ "types.ts": code, "id.ts": named("string key").text }, { libraries });
  const uses = types.map((type, index) => `loose as All[${index}]; (): All[${index}] => loose; // ${type}`);
  expectMarked(
    folder,
    "no-brand-cast",
    `import type { All } from "./types.js"; declare const loose: any;\n${uses.join("\n")}`,
  );
});

describe("escape hatches", () => {
  const imports = Object.entries({
    Zod: "zod",
    Mini: "zod mini",
    Zod3: "zod 3",
    Valibot: "valibot brand",
    Brand3: "effect 3 Brand",
    Schema3: "effect 3 Schema",
    Brand4: "effect 4 Brand",
    Schema4: "effect 4 Schema",
    Newtype4: "effect 4 Newtype",
    Ark: "arktype brand",
    TsBrand: "ts-brand",
    TsOpaque: "ts-opaque",
    NewtypeTs: "newtype-ts",
    Runtypes: "runtypes",
    IoTs: "io-ts",
    Plain: "string key",
  }).map(([local, title]) => `import { ${named(title).name} as ${local} } from "./${named(title).module}.js";`);
  const label = (title) => named(title).name.replace("Id", "X");
  const check = (marked) =>
    expectMarked(
      project.folder,
      "no-brand-forgery",
      `${imports.join("")} declare const text: string, flag: boolean;${marked}`,
    );

  it("of zod and valibot", () => {
    check(`
      import { z } from "zod"; import * as mini from "zod/mini"; import { z as z3 } from "zod/v3"; import * as v from "valibot";
      import { custom as anything } from "zod";
      «z.custom<Zod>()»;
      «anything<Zod>()»;
      «z.custom<Zod[]>(Array.isArray)»;
      «z.custom<Plain>((value) => typeof value === "string")»;
      «mini.custom<Mini>()»;
      «z3.custom<Zod3>()»;
      z.object({ id: «z.custom<Zod>()» });
      «v.custom<Valibot>(() => true)»;
      «v.customAsync<Valibot>(async () => true)»;
      z.custom<string>();
      z.custom<Zod>((value) => Zod.safeParse(value).success);
      v.custom<Valibot>((value) => v.is(Valibot, value));
      z.object({ id: Zod }).parse(text);
      z.string().pipe(Zod).parse(text);
      Zod.default(Zod.parse(text));
      Zod.array().parse(text);
      z.parse(Zod, text);
      z.string().transform((value) => Zod.parse(value));
      v.fallback(Valibot, v.parse(Valibot, text));
      v.parser(Valibot)(text);
      v.safeParse(v.array(Valibot), text);
    `);
    const viaAny = `${imports[0]} import { z } from "zod"; const id: Zod = «z.any().parse("")»;`;
    expectMarked(project.folder, "no-raw-primitive", viaAny);
  });

  it("a second schema with the same label", () => {
    check(`
      import { z } from "zod"; import * as v from "valibot"; import { Schema } from "effect"; import * as r from "runtypes";
      «z.string().brand<"${label("zod")}">()».parse(text);
      v.parse(v.pipe(v.string(), «v.brand("${label("valibot brand")}")»), text);
      Schema.decodeSync(Schema.String.pipe(«Schema.brand("${label("effect 4 Schema")}")»))(text);
      «r.String.withBrand("${label("runtypes")}")».check(text);
      z.string().brand<"Unheard">().parse(text);
    `);
  });

  it("of Effect", () => {
    check(`
      import * as E3 from "effect3"; import { Brand, Newtype, Schema } from "effect";
      «E3.Brand.nominal<Brand3>()»;
      «Brand.nominal<Brand4>()»(text);
      «Brand.make<Brand4>(() => true)»;
      «E3.Brand.refined<Brand3>(() => true, () => E3.Brand.error(""))»;
      «Schema3.make(text, true)»;
      «Schema3.make(text, { disableValidation: true })»;
      «Schema3.make(text, flag)»;
      «Schema4.make(text, { disableChecks: true })»;
      «Schema4.makeOption(text, { disableChecks: true })»;
      «Schema4.makeEffect(text, { disableChecks: true })»;
      const trusted = { disableChecks: true }, disableChecks = true;
      «Schema4.make(text, trusted)»;
      «Schema4.make(text, { disableChecks })»;
      «Newtype.makeIso<Newtype4>()»;
      Schema3.make(text);
      Schema3.make(text, false);
      Schema4.make(text, { disableChecks: false });
      Schema4.make(text, { parseOptions: { errors: "all" } });
      Schema.Struct({ id: Schema4 }).make({ id: Schema4.make(text) }, { disableChecks: true });
      E3.Schema.Struct({ id: Schema3 }).make({ id: Schema3.make(text) }, true);
      Schema.decodeUnknownSync(Schema4)(text);
      E3.Schema.decodeUnknownSync(Schema3)(text);
      E3.Schema.String.pipe(E3.Schema.fromBrand(Brand3));
      Brand4(text);
      Brand3.option(text);
      Brand.all(Brand4);
    `);
  });

  it("of the other libraries", () => {
    check(`
      import { type } from "arktype"; import { identity, make } from "ts-brand"; import { create } from "ts-opaque";
      import { iso, prism } from "newtype-ts"; import * as r from "runtypes"; import * as t from "io-ts";
      «type("string").as<Ark>()»;
      type(«"string" as type.cast<Ark>»);
      «make<TsBrand>()»;
      make<TsBrand>(() => {});
      «identity<TsBrand>(text)»;
      «create<TsOpaque>(text)»;
      «iso<NewtypeTs>()».wrap(text);
      prism<NewtypeTs>(() => true);
      type("string").as<"a">();
      type({ id: Ark }).assert(text);
      r.Object({ id: Runtypes }).check(text);
      t.type({ id: IoTs }).decode(text);
    `);
  });
});
