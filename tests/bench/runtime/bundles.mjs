import { buildSync } from "esbuild";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

export const PORT_LIMIT = 1100;

/** Bundles a module as an application would: esbuild, minified, then gzipped at zlib's default level. */
export function bundle(contents) {
  const resolveDir = fileURLToPath(new URL(".", import.meta.url));
  const options = { stdin: { contents, resolveDir }, bundle: true, minify: true, format: "esm", write: false };
  const [{ text }] = buildSync(options).outputFiles;
  return { text, gzipped: gzipSync(text).length };
}

const RUNTIME = '"eslint-plugin-newtype/runtime"';

export const samples = {
  port: `import { newtype, number, int, between } from ${RUNTIME};
    export const Port = newtype("Port", number, int, between(1, 65535));`,
  posInt: `export { PosInt } from ${RUNTIME};`,
  everything: `export * from ${RUNTIME};`,
  nothing: `import * as unused from ${RUNTIME};`,
  valibot: `import * as v from "valibot";
    const Port = v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(65535), v.brand("Port"));
    export const parse = (value) => v.parse(Port, value);`,
  zodMini: `import * as z from "zod/mini";
    export const Port = z.int().check(z.gte(1), z.lte(65535)).brand("Port");`,
};

/** Texts from unused exports that are still in the bundles. */
export function leftovers() {
  const unused = [
    "NonNeg",
    "NegInt",
    "NonEmpty",
    "must be finite",
    "at most",
    "email",
    "json-schema",
    "hidden",
    '"boolean"',
    "literal",
    "union",
    "record",
    "could not be",
    "decimal",
    "bounds",
    "arithmetic",
    "toArbitrary",
  ];
  const left = [samples.port, samples.posInt].flatMap((sample) => {
    const { text } = bundle(sample);
    return unused.filter((word) => text.includes(word));
  });
  return [...left, bundle(samples.nothing).text.trim()].filter(Boolean);
}
