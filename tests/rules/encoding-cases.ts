/** One way to declare the brand `Id`. */
export interface Encoding {
  source: string;
  /** The packages that it imports. */
  libraries?: string[];
  /** What a suggestion should call, with `$` for the value. */
  make?: string;
}

const from = (library: string, clause: string, source: string, make?: string): Encoding => ({
  source: `import ${clause} from "${library}";\n${source}`,
  libraries: [library.split("/", library.startsWith("@") ? 2 : 1).join("/")],
  make,
});
const alias = (type: string, preamble = ""): Encoding => ({ source: `${preamble}\nexport type Id = ${type};` });
const helper = (library: string, name: string, type = `${name}<string, "X">`) =>
  from(library, `type { ${name} }`, `export type Id = ${type};`);
const schema = (value: string, type: string) => `export const Id = ${value};\nexport type Id = ${type};`;
const zod = (library: string) =>
  from(library, "{ z }", schema('z.string().brand<"X">()', "z.infer<typeof Id>"), "Id.parse($)");
const valibot = (action: string) =>
  from("valibot", "* as v", schema(`v.pipe(v.string(), v.${action}("X"))`, "v.InferOutput<typeof Id>"), "parse(Id, $)");
const effectBrand = (library: string, value: string) =>
  from(library, "{ Brand }", schema(value, 'string & Brand.Brand<"X">'), "Id($)");
const effectSchema = (library: string) =>
  from(library, "{ Schema }", schema('Schema.String.pipe(Schema.brand("X"))', "typeof Id.Type"), "Id.make($)");
const arktype = (value: string) => from("arktype", "{ type }", schema(value, "typeof Id.infer"), "Id.assert($)");
const runtime = (clause: string, source: string, make?: string) => ({
  ...from("eslint-plugin-newtype/runtime", clause, source, make),
  libraries: [],
});
const KEY = "declare const key: unique symbol;";
const MARKER = '{ readonly __brand: "X" }';

export const ENCODINGS: Record<string, Encoding> = {
  zod: zod("zod"),
  "zod mini": zod("zod/mini"),
  "zod 3": zod("zod/v3"),
  "valibot brand": valibot("brand"),
  "valibot flavor": { ...valibot("flavor"), make: undefined },
  "effect 3 Brand": effectBrand("effect3", 'Brand.refined<Id>((text) => text !== "", () => Brand.error("empty"))'),
  "effect 3 Schema": effectSchema("effect3"),
  "effect 4 Brand": effectBrand("effect", 'Brand.make<Id>((text) => text !== "")'),
  "effect 4 Schema": effectSchema("effect"),
  "effect 4 Newtype": from("effect", "type { Newtype }", 'export interface Id extends Newtype.Newtype<"X", string> {}'),
  "arktype brand": arktype('type("string").brand("X")'),
  "arktype hash": arktype('type("string#X")'),
  "io-ts": from(
    "io-ts",
    "* as t",
    `export interface XBrand { readonly X: unique symbol }
    ${schema('t.brand(t.string, (text): text is t.Branded<string, XBrand> => text !== "", "X")', "t.TypeOf<typeof Id>")}`,
  ),
  runtypes: from("runtypes", "* as r", schema('r.String.withBrand("X")', "r.Static<typeof Id>"), "Id.parse($)"),
  "type-fest Tagged": helper("type-fest", "Tagged"),
  "type-fest Opaque": helper("type-fest", "Opaque"),
  "ts-essentials": helper("ts-essentials", "Opaque"),
  "utility-types": helper("utility-types", "Brand"),
  "ts-brand": helper("ts-brand", "Brand"),
  "ts-brand with its own key": helper("ts-brand", "Brand", 'Brand<string, "X", "kind">'),
  "ts-opaque": helper("ts-opaque", "Opaque"),
  "newtype-ts": from(
    "newtype-ts",
    "type { Newtype }",
    "export interface Id extends Newtype<{ readonly X: unique symbol }, string> {}",
  ),
  "solana brand": helper("@solana/nominal-types", "Brand"),
  "solana encoding": helper("@solana/nominal-types", "EncodedString", 'EncodedString<string, "base58">'),
  "solana compression": helper("@solana/nominal-types", "CompressedData", 'CompressedData<Uint8Array, "zstd">'),
  "solana point": helper("@solana/nominal-types", "AffinePoint", 'AffinePoint<string, "valid">'),
  "coderspirit brand": helper("@coderspirit/nominal", "WithBrand"),
  "coderspirit flavor": helper("@coderspirit/nominal", "WithFlavor"),
  newtype: runtime("{ newtype, string, type Infer }", schema('newtype("X", string)', "Infer<typeof Id>"), "Id($)"),
  opaque: runtime("{ opaque, string, type Infer }", schema('opaque("X", string)', "Infer<typeof Id>"), "Id($)"),
  "runtime Brand": runtime("type { Brand }", 'export type Id = Brand<string, "X">;'),
  "runtime Opaque": runtime("type { Opaque }", 'export type Id = Opaque<string, "X">;'),
  "string key": alias(`string & ${MARKER}`),
  "one underscore": alias('string & { _brand: "X" }'),
  "plain key": alias('string & { kind: "X" }'),
  "no spaces": alias('string&{kind:"X"}'),
  "marker interface": alias("string & Marker", 'interface Marker { kind: "X" }'),
  "marker parameter": alias('Both<string, { kind: "X" }>', "type Both<A, B> = A & B;"),
  "conditional helper": alias('Mark<string, "X">', "type Mark<A, B> = A extends unknown ? A & { kind: B } : never;"),
  "symbol key": alias('string & { [key]: "X" }', KEY),
  "symbol as tag": alias("string & { [key]: true }", KEY),
  "symbol value": alias("string & { readonly __brand: unique symbol }"),
  "any value": alias("string & { __xBrand: any }"),
  "void value": alias("string & { __xBrand: void }"),
  "never value": alias("string & { __xBrand: never }"),
  Record: alias('string & Record<"__brand", "X">'),
  "mapped key": alias('Mark<string, "X">', "type Mark<A, B extends string> = A & { [K in `__${B}`]: true };"),
  flavor: alias('string & { __flavor?: "X" }'),
  "string and enum": alias("string & Tag", 'enum Tag { _ = "" }'),
  "number and enum": alias("number & Tag", "enum Tag {}"),
  "private class": alias("string & Tag", "declare class Tag { private x: true }"),
  "declared class": { source: "export declare class Id { private x: true }" },
  "symbol interface": { source: `${KEY} export interface Id { readonly [key]: true }` },
  "String interface": { source: "export interface Id extends String { _xBrand: string }" },
  template: alias(`\`id_\${string}\` & ${MARKER}`),
  "literal union": alias(`("a" | "b") & ${MARKER}`),
  ...Object.fromEntries(
    ["boolean", "bigint", "symbol", "{ x: number }", "string[]", "[1, 2]", "Date", "Uint8Array", "(() => void)"].map(
      (base) => [`on ${base}`, alias(`${base} & ${MARKER}`)],
    ),
  ),
  "recursive label": alias("Key<User>", "interface User { id: Id }\ntype Key<T> = string & { __table: T };"),
  stacked: alias('Mark<Mark<string, "W">, "X">', "type Mark<A, B extends string> = A & { __brand: Record<B, true> };"),
  "through Readonly": alias(`Readonly<{ x: number } & ${MARKER}>`),
  "through Omit": alias(`Omit<{ x: number; y: number } & ${MARKER}, "y">`),
};

/** The companion's text: the brand, and a cast that only it may make. */
export const companionOf = ({ source }: Encoding) => `${source}\nexport const sample = null as unknown as Id;\n`;
